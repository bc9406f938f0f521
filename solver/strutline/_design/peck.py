"""Peck's (1969) apparent pressure at the deepest dig, and the strut loads that it gives."""

from itertools import pairwise
from math import radians, tan

import numpy as np

from .._result.design import CrossCheck
from .._staging.pit import Pit
from .._wall.columns import element_resultant
from .._wall.wall import Equilibrium
from ..case import CrossChecks
from .cross_check import cross_check
from .member import Terms, lacking
from .works import Level, Works

Line = list[tuple[float, float]]
"""Depths, each with a pressure."""


def _deepest(works: Works) -> tuple[Equilibrium, Pit, list[Level]] | None:
    """The first phase of the deepest dig, with the supports that then hold the wall above its floor."""
    if not (pits := works.pits):
        return None
    phase, pit = max(pits, key=lambda found: found[1].dug.depth)
    held = [
        level
        for level in works.levels
        if phase.site.number in level.forces
        and level.action.pushes != pit.side
        and level.action.depth < pit.dug.depth
    ]
    return (phase, pit, held) if held and pit.dug.depth > pit.retained.depth else None


def peck_loads(works: Works, settings: CrossChecks) -> list[CrossCheck]:
    if not (deepest := _deepest(works)):
        return []
    phase, pit, levels = deepest
    found = _envelope(works, pit, settings)
    if found is None:
        return [cross_check("peck", note=lacking("peck", "Su").lack, required=1.0 if settings.peck else None)]
    envelope, terms = found
    depths = sorted({level.action.depth for level in levels})
    # Water and surcharges are no part of his envelopes, and add to them.
    behind, inside = works.retained(phase, pit), works.side(phase, pit.side)
    extra = np.maximum(behind.water - inside.water, 0.0) * terms["drained"] + behind.surcharge_pressure
    above = phase.depth <= pit.dug.depth
    lines = envelope, list(zip(phase.depth[above].tolist(), extra[above].tolist(), strict=True))
    earth, others = (_hinged(line, depths, pit.dug.depth) for line in lines)
    middles = [-1e9, *((upper + lower) / 2 for upper, lower in pairwise([*depths, pit.dug.depth]))]
    del terms["drained"]

    checks = []
    for level in levels:
        index, action = depths.index(level.action.depth), level.action
        share = (
            action.spacing
            / np.cos(radians(action.angle))
            / sum(other.action.depth == action.depth for other in levels)
        )
        forces = {"envelope_force": earth[index] * share, "added_force": others[index] * share}
        top, bottom = middles[index : index + 2]
        tributary = share * sum(_resultant(line, top, bottom, 0.0)[0] for line in lines)
        checks.append(
            cross_check(
                "peck",
                terms | forces | {"tributary_force": tributary},
                id=f"peck_{level.number}",
                name=action.name,
                support=level.number,
                phase=phase.site.number,
                value=float(sum(forces.values())),
                ours=level.peak()[0],
            )
        )
    return checks


def _envelope(works: Works, pit: Pit, settings: CrossChecks) -> tuple[Line, Terms] | None:
    """Sand's, where sand is over half of the dig; else clay's, with its sand as an equal strength."""
    top, floor = pit.retained.depth, pit.dug.depth
    height, pieces = floor - top, list(works.slices(pit.retained, top, floor))
    quarter = top + height / 4
    if sum(piece.thickness for piece in pieces if not piece.is_clay) > height / 2:
        sand = [piece for piece in pieces if not piece.is_clay]
        Ka = float(
            np.average(
                [tan(radians(45 - p.soil.phi / 2)) ** 2 for p in sand], weights=[p.thickness for p in sand]
            )
        )
        stress = max(
            works.overburden(pit.retained, floor) - pit.retained.water.pressure(floor, above=True), 0.0
        )
        peak = 0.65 * Ka * stress
        terms = {
            "dig_depth": height,
            "overburden": stress,
            "Ka": Ka,
            "apparent_pressure": peak,
            "drained": 1.0,
        }
        return [(top, peak), (floor, peak)], terms
    if any(piece.is_clay and piece.Su is None for piece in pieces):
        return None
    strength = (
        sum(
            ((piece.Su or 0.0) if piece.is_clay else piece.effective * tan(radians(piece.soil.phi)))
            * piece.thickness
            for piece in pieces
        )
        / height
    )
    stress = works.overburden(pit.retained, floor)
    if stress > 4 * strength:
        peak = max(stress - 4 * strength, 0.3 * stress)
        line = [(top, 0.0), (quarter, peak), (floor, peak)]
    else:
        peak = settings.stiff_clay_share * stress
        line = [(top, 0.0), (quarter, peak), (floor - height / 4, peak), (floor, 0.0)]
    return line, {
        "dig_depth": height,
        "overburden": stress,
        "Su": strength,
        "apparent_pressure": peak,
        "drained": 0.0,
    }


def _hinged(line: Line, supports: list[float], floor: float) -> list[float]:
    """The force on each, F/m, with hinges at all but the outer two bearings.

    The floor is a bearing too, unless the wall can overhang to it: by half of its last span at most.
    """
    overhangs = len(supports) > 1 and floor - supports[-1] <= (supports[-1] - supports[-2]) / 2 + 1e-9
    bearings = supports if overhangs else [*supports, floor]
    cuts = [-1e9, *bearings[1:-1], 1e9]
    forces = [0.0] * len(bearings)
    for index, (upper, lower) in enumerate(pairwise(bearings)):
        force, moment = _resultant(line, cuts[index], cuts[index + 1], upper)
        forces[index] += force - moment / (lower - upper)
        forces[index + 1] += moment / (lower - upper)
    return forces[: len(supports)]


def _resultant(line: Line, top: float, bottom: float, pivot: float) -> tuple[float, float]:
    force = moment = 0.0
    for (start, first), (end, last) in pairwise(line):
        if (upper := max(start, top)) < (lower := min(end, bottom)):
            high, low = (first + (last - first) * (depth - start) / (end - start) for depth in (upper, lower))
            piece = element_resultant(upper, lower, high, low, pivot)
            force, moment = force + piece[0], moment + piece[1]
    return force, moment


def system_stiffness(works: Works) -> list[CrossCheck]:
    """Clough's EI/(γw·h⁴), with h the mean height between supports, and from the lowest to the floor."""
    if not (deepest := _deepest(works)):
        return []
    phase, pit, levels = deepest
    depths = sorted({level.action.depth for level in levels})
    spacing = (pit.dug.depth - depths[0]) / len(depths)
    tops = [0.0, *(segment.bottom for segment in works.case.wall.segments)]
    stiffness = min(EI for EI, top in zip(phase.site.stiffness, tops, strict=False) if top < pit.dug.depth)
    value = stiffness / (works.case.water.unit_weight * spacing**4)
    terms = {"wall_stiffness": stiffness, "support_height": spacing}
    return [cross_check("system_stiffness", terms, phase=phase.site.number, value=value)]
