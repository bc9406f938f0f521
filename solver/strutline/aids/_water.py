"""Water planning: aquifer levels, drawdown, relief pumping and seepage round the toe."""

from dataclasses import dataclass, replace
from itertools import groupby
from math import floor

from .._problems import CaseError
from .._staging.ground import Ground
from .._staging.site import Site, stages
from .._wording import Phrase
from ..case import Case, SetWater, Side, WaterPlan, WaterPoint
from ._common import message, require, tidy


@dataclass
class _Zone:
    """A run of layers on one side. An aquifer has a level; a seal has none."""

    top: float
    bottom: float
    level: float | None
    total_stress: bool


def plan_water(case: Case, phase: int, plan: WaterPlan) -> tuple[SetWater, SetWater]:
    """The water pressures of the left and the right side in a phase, counted from 1."""
    require(
        1 <= phase <= len(case.phases),
        "phase",
        phase,
        Phrase("field.WaterPlan"),
        f"1 ≤ phase ≤ {len(case.phases)}",
    )
    return plan_site(case, stages(replace(case, phases=case.phases[:phase]))[-1], plan)


def plan_site(case: Case, site: Site, plan: WaterPlan) -> tuple[SetWater, SetWater]:
    weight = case.water.unit_weight
    left = _zones(case, site.left, plan, plan.left_levels)
    right = _zones(case, site.right, plan, plan.right_levels)
    toe_pressure = _seepage(left, right, site.toe, weight) if plan.seepage else None
    sides: tuple[tuple[Side, list[_Zone]], ...] = (("left", left), ("right", right))
    first, second = (SetWater(side=side, points=_points(zones, case, toe_pressure)) for side, zones in sides)
    return first, second


def _zones(case: Case, ground: Ground, plan: WaterPlan, chosen: tuple[float | None, ...]) -> list[_Zone]:
    natural = case.water.aquifer_levels or (case.water.level,)
    dug = ground.depth > case.ground
    zones: list[_Zone] = []
    top, number, strata = case.ground, 0, ground.strata
    for drainage, run in groupby(case.layers, lambda layer: layer.drainage):
        if drainage is None:
            raise CaseError([message("missing_value.drainage", pointer="/drainage")])
        bottom = list(run)[-1].bottom
        level = None
        if drainage == "drained":
            level = natural[min(number, len(natural) - 1)]
            if number < len(chosen) and chosen[number] is not None:
                level = chosen[number]
            elif dug and top <= ground.depth:
                level = max(level, ground.depth + plan.drawdown)
            elif dug:
                cover = sum(
                    stratum.natural.unit_weight * (min(stratum.bottom, top) - stratum.top)
                    for stratum in strata
                    if stratum.top < top
                )
                # Pumped to the next whole centimetre, as in the published cases.
                head = floor(100 * cover / plan.uplift_factor / case.water.unit_weight + 1e-6) / 100
                level = max(level, top - head)
            number += 1
        if bottom > ground.depth:
            # Backfill may stand above the layers' own top.
            upper = max(top, ground.depth) if zones else ground.depth
            zones.append(_Zone(upper, bottom, level, level is None and case.undrained == "total"))
        top = bottom
    return zones


def _seepage(left: list[_Zone], right: list[_Zone], toe: float, weight: float) -> float | None:
    """The one pressure at a toe in an aquifer: the head is lost evenly down one side and up the other."""
    columns = []
    for zones in (left, right):
        zone = next((zone for zone in zones if zone.top < toe <= zone.bottom), None)
        if zone is None or zone.level is None or zone.level >= toe:
            return None
        columns.append((weight * (toe - zone.level), toe - max(zone.level, zone.top)))
    (u_left, left_length), (u_right, right_length) = columns
    return u_left - left_length * (u_left - u_right) / (left_length + right_length)


def _points(zones: list[_Zone], case: Case, toe_pressure: float | None) -> tuple[WaterPoint, ...]:
    weight, toe = case.water.unit_weight, case.wall.toe

    def static(zone: _Zone, depth: float) -> float:
        return 0.0 if zone.level is None else weight * max(depth - zone.level, 0.0)

    pairs: list[tuple[float, float]] = []
    for index, zone in enumerate(zones):
        if zone.level is not None:
            if index == 0 and zone.level < zone.top:
                pairs.append((zone.level, 0.0))  # free water
            depths = sorted(
                {zone.top, zone.bottom} | {z for z in (zone.level, toe) if zone.top < z < zone.bottom}
            )
            seeps = toe_pressure is not None and zone.top < toe <= zone.bottom
            shift = toe_pressure - static(zone, toe) if seeps and toe_pressure is not None else 0.0
            # Under the toe the pressure is hydrostatic from its value there.
            pairs += [(z, static(zone, z) + (shift if z >= toe else 0.0)) for z in depths]
        elif zone.total_stress:
            pairs += [(zone.top, 0.0), (zone.bottom, 0.0)]
        else:
            # Pressure runs straight from the aquifer above, or from zero, to the aquifer below.
            if not pairs or not pairs[-1][1]:
                pairs.append((min(max(zone.top, case.water.level), zone.bottom), 0.0))
            if index + 1 == len(zones):
                depth, pressure = pairs[-1]
                pairs.append((zone.bottom, pressure + weight * (zone.bottom - depth)))
    return _as_points(pairs, case.water.level)


def _as_points(pairs: list[tuple[float, float]], level: float) -> tuple[WaterPoint, ...]:
    # Soil above the first point counts as dry, so that point is the last dry one above the water table.
    while len(pairs) > 1 and not pairs[1][1] and pairs[0][0] < level:
        if pairs[1][0] > level:
            pairs[0] = (level, 0.0)
        else:
            pairs.pop(0)
    points = []
    for depth, same in groupby(pairs, lambda pair: pair[0]):
        pressures = [tidy(pressure) for _, pressure in same]
        below = pressures[-1] if abs(pressures[-1] - pressures[0]) > 1e-9 else None
        points.append(WaterPoint(depth=round(depth, 9), pressure=pressures[0], pressure_below=below))
    return tuple(points) or (WaterPoint(depth=level, pressure=0.0),)
