"""The sums behind a stability check, row by row."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from math import asin, degrees
from typing import Any

import numpy as np

from .._checks.circles import arc_strength
from .._checks.heave import RULES, strength_per_blow
from .._report.table import Cell, Shown, Table
from .._report.words import Words, clipped
from .._result import Array, PhaseResult
from .._soil.bands import Bands, SoilTables
from .._staging.pit import Pit
from ..case import Case

_MOST_PIECES = 8
_STRAIGHT = 0.01
"""Of the greatest pressure: a line that strays less from its chord is one piece."""


def _numbers(*values: float) -> list[Cell]:
    return [Shown(float(value), 2) for value in values]


def _corners(depth: Array, pressure: Array) -> list[int]:
    """The rows at which a pressure jumps or bends most."""
    rows = [0, len(depth) - 1]

    def stray(first: int, last: int) -> tuple[float, int]:
        if depth[first] == depth[last]:
            return 0.0, first
        chord = np.interp(depth[first:last], depth[[first, last]], pressure[[first, last]])
        misses = np.abs(pressure[first:last] - chord)
        return float(misses.max()), first + int(misses.argmax())

    while len({depth[row] for row in rows}) <= _MOST_PIECES:
        miss, row = max(stray(*ends) for ends in pairwise(rows))
        if miss <= _STRAIGHT * np.abs(pressure).max():
            break
        rows = sorted({*rows, *np.flatnonzero(depth == depth[row]).tolist()})
    return rows


def _pieces(depth: Array, pressure: Array, width: Array, pivot: float) -> Iterator[tuple[float, ...]]:
    """Each with its depths, its pressures there, and its force and its moment about the pivot."""
    lengths, upper, lower = np.diff(depth) * width, pressure[:-1], pressure[1:]
    forces = lengths * (upper + lower) / 2
    moments = forces * (depth[:-1] - pivot) + lengths * np.diff(depth) * (upper + 2 * lower) / 6
    for first, last in pairwise(_corners(depth, pressure)):
        if force := forces[first:last].sum():
            ends = depth[first], depth[last], pressure[first], pressure[last]
            yield *ends, force, abs(moments[first:last].sum())


def lever_table(case: Case, phase: PhaseResult, pit: Pit, pivot: float, words: Words) -> Table:
    """The limit pressures of the embedment check, with the water."""
    start = 0 if pit.prop is None else int(np.abs(phase.depth - pivot).argmin())
    depth, segments = phase.depth[start:], case.wall.segments
    within = np.searchsorted([segment.bottom for segment in segments[:-1]], (depth[1:] + depth[:-1]) / 2)
    width = np.array([segment.acting_width or 1.0 for segment in segments])[within]
    dug, retained = (phase.left, phase.right) if pit.side == "left" else (phase.right, phase.left)
    rows: list[list[Cell]] = []
    for name, limit, side in (("Driving", retained.active, retained), ("Resisting", dug.passive, dug)):
        pieces = list(_pieces(depth, (np.maximum(limit, 0) + side.water)[start:], width, pivot))
        for index, (*ends, force, moment) in enumerate(pieces):
            rows.append(["" if index else words(name), *_numbers(*ends, force, moment / force, moment)])
        force, moment = (sum(piece[column] for piece in pieces) for column in (-2, -1))
        total = [Shown(force, 2, "total"), None, Shown(moment, 2, "total")]
        rows.append([Shown(words("Sum"), style="total"), *[None] * 4, *total])
    pressure, force_unit = words.unit("F/m²"), words.wall_units["shear"]
    heads = [
        *("", words("From\n(m)"), words("To\n(m)")),
        *(f"{words(name)}\n({pressure})" for name in ("top_pressure", "bottom_pressure")),
        *(f"{words('force')}\n({force_unit})", words("Arm\n(m)")),
        f"{words('Moment of force')}\n({words.wall_units['moment']})",
    ]
    return Table("", heads, rows, note=words.say("working.lever"))


class Soils:
    """Of one phase."""

    def __init__(self, case: Case, tables: SoilTables, pit: Pit, words: Words) -> None:
        self._case, self._tables, self._words = case, tables, words
        self.dug, self.retained, _ = tables.of_pit(pit)

    def _name(self, row: int) -> str:
        number = f"({row}) " if row <= len(self._case.layers) else ""
        return clipped(number + self._tables.soils[row - 1].name, 24) or "–"

    def weight_table(self, bands: Bands, bottom: float) -> Table:
        """Of all that lies over a depth."""
        words, rows = self._words, list[list[Cell]]()
        soil = [band for band in bands if band["natural"] and band["top"] < bottom - 1e-9]
        total = float(soil[0]["stress"]) if soil else 0.0
        if total:
            rows.append([words("Free water"), None, None, None, *_numbers(total)])
        for (row, weight), alike in groupby(soil, lambda band: (int(band["natural"]), band["unit_weight"])):
            run = list(alike)
            top, end = run[0]["top"], min(run[-1]["bottom"], bottom)
            total += weight * (end - top)
            cells = [*_numbers(top, end), Shown(float(weight), 3), *_numbers(weight * (end - top))]
            rows.append([self._name(row), *cells])
        rows.append([Shown(words("Sum"), style="total"), None, None, None, Shown(float(total), 2, "total")])
        heads = words("Layer"), words("From\n(m)"), words("To\n(m)")
        return Table("", (*heads, words.unit("γ\n(F/m³)"), words.unit("γ·h\n(F/m²)")), rows)

    def arc_table(self, centre: float, radius: float) -> Table:
        words, rows, total = self._words, list[list[Cell]](), 0.0
        for name, bands in (("Behind the wall", self.retained), ("In the pit", self.dug)):
            for index, (row, top, bottom, strength) in enumerate(self._arcs(bands, centre, radius)):
                first, last = (asin(min((depth - centre) / radius, 1.0)) for depth in (top, bottom))
                turn = last - first
                total += strength * radius**2
                figures = _numbers(top, bottom, degrees(turn), turn * radius, strength / turn)
                rows.append(
                    ["" if index else words(name), self._name(row), *figures, *_numbers(strength * radius**2)]
                )
        rows.append([Shown(words("Sum"), style="total"), *[None] * 6, Shown(total, 2, "total")])
        heads = "", words("Layer"), words("From\n(m)"), words("To\n(m)"), "Δθ\n(°)", "s\n(m)"
        note = words.say("working.arc", rule=words.say(f"working.sand.{self._case.checks.heave_sand}"))
        return Table("", (*heads, words.unit("τ\n(F/m²)"), words.unit("τ·s·X\n(F·m/m)")), rows, note=note)

    def _arcs(self, bands: Bands, centre: float, radius: float) -> Iterator[tuple[Any, ...]]:
        """In each soil: its row, the arc's depths, and ∫τ dθ."""
        crossed = (bands["natural"] > 0) & (bands["bottom"] > centre + 1e-9)
        crossed &= bands["top"] < centre + radius - 1e-6
        rule, per_blow = RULES.index(self._case.checks.heave_sand), strength_per_blow(self._case)
        for row, indices in groupby(np.flatnonzero(crossed), lambda index: int(bands["natural"][index])):
            run = bands[list(indices)]
            strength = sum(arc_strength(run, self._tables.layers, centre, radius, rule, per_blow))
            yield row, max(run["top"][0], centre), min(run["bottom"][-1], centre + radius), strength
