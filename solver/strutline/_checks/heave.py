"""Basal heave: the least factor of the circles about the lowest support that pass the toe and cross clay."""

from itertools import pairwise
from math import inf, isfinite, isnan
from typing import get_args

import numpy as np

from .._compiled import Table
from .._result.checks import Check
from .._result.record import FrozenDict
from .._soil.bands import PitSoil
from .._staging.ground import Ground
from .._staging.pit import Pit
from ..aids._common import BLOWS_PER_TF, PER_TF
from ..case import Case
from ..case._criteria import SandRule
from .circles import (
    arc_strength,
    both_sides,
    circle_factor,
    first_met,
    kinks,
    overburden,
    surcharge_within,
    weakest_circle,
)
from .outcome import amended, meets, no_factor, noted, outcome

RULES: tuple[SandRule, ...] = get_args(SandRule)
_SMALLEST_RADIUS = 1e-3
_STRIPS = 64
"""About as many stand for a load that is not uniform."""
_DEEPER = np.array([1.0, 3.0, 30.0, 1000.0])
"""Multiples of the last radius. At the greatest, only the last layer counts."""


def heave(pit: Pit, case: Case, soil: PitSoil) -> Check:
    criteria = case.checks
    required, rule = criteria.heave, criteria.heave_sand
    centre = pit.dug.depth if pit.prop is None else pit.prop
    toe_radius = max(pit.toe - centre, _SMALLEST_RADIUS)
    last_radius = case.layers[-1].bottom - centre
    widest = max(min(last_radius, criteria.pit_width or inf), toe_radius)
    clay, sand, unmarked, no_strength, no_blows = first_met(*soil, centre, widest)
    if clay == inf:
        return no_factor("no_clay" if unmarked == inf else "missing_drainage", required)

    smallest = max(toe_radius, clay)
    known_radius = min(widest, no_strength, no_blows if rule == "spt" else inf)
    lacking = None if known_radius == widest else "missing_su" if known_radius == no_strength else "missing_n"
    if lacking and known_radius < smallest:
        return no_factor(lacking, required)
    circles = _Circles(pit, case, soil, centre, (smallest, known_radius))
    factor, radius = circles.weakest(rule)
    if factor == inf:
        return no_factor(lacking or "not_driven", required)
    if lacking and meets(factor, required):
        return no_factor(lacking, required)  # a deeper circle may fail

    check = outcome(factor, required, **circles.terms(radius, toe_radius, rule))
    if sand < inf:
        factors = {other: factor if other == rule else circles.weakest(other)[0] for other in RULES}
        known: dict[str, float | None] = {
            name: None if isnan(value) else value for name, value in factors.items()
        }
        check = amended(check, by_sand_rule=FrozenDict(known))
    if radius < widest or not circles.falls_at(radius, rule):
        return check
    if criteria.pit_width and criteria.pit_width <= last_radius:
        return noted(check, "at_pit_width", width=criteria.pit_width)
    return _at_last_layer(check, case.layers[-1].bottom, circles.endless(rule))


def strength_per_blow(case: Case) -> float:
    """Of sand under the rule "spt", F/m²."""
    return PER_TF[case.units] / BLOWS_PER_TF


def _at_last_layer(check: Check, bottom: float, endless: float) -> Check:
    """The search ran out of soil while the factor still fell, so it shows no pass."""
    terms = FrozenDict((check.terms or {}) | {"endless_factor": endless})
    passed = None if check.passed else False
    return noted(amended(check, passed=passed, terms=terms), "at_last_layer", bottom=bottom)


class _Circles:
    """Those of one phase, between two radii."""

    def __init__(
        self,
        pit: Pit,
        case: Case,
        soil: PitSoil,
        centre: float,
        radii: tuple[float, float],
    ) -> None:
        self._centre = centre
        self._layers = soil.layers
        self._sides = both_sides(soil.retained, soil.dug, centre, radii[1])
        self._per_blow = strength_per_blow(case)
        self._overburden = overburden(soil.retained, pit.dug.depth)
        self._loads: Table = np.array([(0.0, inf, self._overburden), *_surcharges(pit.retained)], float)
        self._radii = kinks(self._sides, self._loads, centre, *radii)

    def weakest(self, rule: SandRule) -> tuple[float, float]:
        """The least factor, and its radius."""
        return weakest_circle(
            self._sides,
            self._layers,
            self._loads,
            self._centre,
            self._radii,
            RULES.index(rule),
            self._per_blow,
        )

    def _factor(self, radius: float, rule: SandRule) -> float:
        return circle_factor(
            self._sides, self._layers, self._loads, self._centre, radius, RULES.index(rule), self._per_blow
        )

    def falls_at(self, radius: float, rule: SandRule) -> bool:
        return self._factor(radius, rule) < self._factor(0.9999 * radius, rule) - 1e-12

    def endless(self, rule: SandRule) -> float:
        """The least factor of the deeper circles, were the last layer to go on without end."""
        sides = self._sides.copy()
        sides["bottom"][sides["bottom"] == sides["bottom"].max()] = inf
        radii = self._radii[-1] * _DEEPER
        return weakest_circle(
            sides, self._layers, self._loads, self._centre, radii, RULES.index(rule), self._per_blow
        )[0]

    def terms(self, radius: float, toe_radius: float, rule: SandRule) -> dict[str, float]:
        clay, sand = arc_strength(
            self._sides, self._layers, self._centre, radius, RULES.index(rule), self._per_blow
        )
        weight = surcharge_within(self._loads, radius)
        toe_factor = self._factor(toe_radius, rule)
        return {
            "pivot_depth": self._centre,
            "radius": radius,
            "clay_moment": radius**2 * clay,
            "drained_moment": radius**2 * sand,
            "overburden": self._overburden,
            "surcharge": weight - self._overburden,
            "driving_force": weight * radius,
            "driving_arm": radius / 2,
            "driving_moment": weight * radius**2 / 2,
            "toe_radius": toe_radius,
        } | ({"toe_factor": toe_factor} if isfinite(toe_factor) else {})


def surcharge_beside(ground: Ground, width: float) -> float:
    """The mean of the loads within a distance of the wall, F/m²."""
    return sum(load * (min(far, width) - min(near, width)) for near, far, load in _surcharges(ground)) / width


def _surcharges(ground: Ground) -> list[tuple[float, float, float]]:
    """Each load beside the pit: its near and far edges, m, and its pressure."""
    loads = [(0.0, inf, ground.surcharge)]
    loads += [(strip.near, strip.far, strip.pressure) for strip in ground.strips]
    loads += [(spread.near, inf, spread.pressure) for spread in ground.spreads]
    for load in ground.surface_loads:
        loads += _as_strips([(point.distance, point.pressure) for point in load.points])
    if ground.surface:
        # Ground that falls away is not counted on.
        weight = max(
            ground.unit_weight(s.natural, ground.depth) for s in ground.column if s.top <= ground.depth
        )
        distances, depths = ground.outline
        rise = [
            (x, max(ground.depth - depth, 0.0) * weight) for x, depth in zip(distances, depths, strict=True)
        ]
        loads += [*_as_strips(rise), (rise[-1][0], inf, rise[-1][1])]
    if (bank := ground.slope) and bank.depth < ground.depth:
        weight = (ground.depth - bank.depth) * ground.column[0].natural.unit_weight
        loads.append(((bank.near + bank.far) / 2, inf, weight))
    return loads


def _as_strips(line: list[tuple[float, float]]) -> list[tuple[float, float, float]]:
    """A load that is straight between distances, as uniform strips."""
    strips = []
    for (near, first), (far, last) in pairwise(line):
        count = 1 if first == last else max(_STRIPS // len(line), 1)
        for index in range(count if far > near else 0):
            start, end = (near + (far - near) * share / count for share in (index, index + 1))
            strips.append((start, end, first + (last - first) * (index + 0.5) / count))
    return strips
