"""Moments of the limit pressures below the lowest support and about it; with none, about the toe."""

from functools import cache
from math import exp, inf, log
from typing import NamedTuple

import numpy as np

from .._compiled import Table, Vector, compiled, inner_helper
from .._result.checks import Check
from .._soil.layers import Layers
from .._soil.points import Soil
from .._soil.springs import clip
from .._soil.weakening import new_strengths, weaken, weakened_limits
from .._staging.pit import Pit
from .._wall.columns import element_resultant
from .._wall.wall import Equilibrium, StagedWall
from ..case import Criteria
from .outcome import largest_reduction, no_factor, noted, outcome

_LEAST_FACTOR = 0.1
_NOTHING = 1e-9


class Lever(NamedTuple):
    """The part of the wall that turns."""

    dug: int
    """The pit's side: 0 left, 1 right."""
    first: int
    """Its first point."""
    pivot: float
    sense: float
    """+1 if it hangs from the pivot, −1 if it stands on it."""
    applied: float
    """The moment of the loads that drive it, F·m/m."""


def find_lever(pit: Pit, wall: StagedWall, phase: Equilibrium) -> Lever:
    pivot, sense = (pit.toe, -1.0) if pit.prop is None else (pit.prop, 1.0)
    first = 0 if pit.prop is None else 2 * wall.mesh.node_at(pit.prop)
    applied = 0.0
    if phase.site.pressures:
        applied = _moment_of(wall.mesh.points, phase.loading.applied, first, pivot)
    for load in phase.site.loads:
        if load.depth >= (pit.prop or 0.0):
            width = wall.mesh.width_for(load.depth)
            applied += (load.force * (load.depth - pivot) - load.moment) * width
    # A load that helps may not be there.
    driving = max(sense * pit.inwards * applied, 0.0)
    if phase.site.axial and len(axial := phase.loading.axial[first // 2 :]):
        sway = float(axial @ np.diff(wall.position[first::2]))
        driving += max(sense * pit.inwards * sway, 0.0)
    return Lever(int(pit.side == "right"), first, pivot, sense, driving)


def embedment(lever: Lever, wall: StagedWall, criteria: Criteria) -> Check:
    """(Mp + Ms) / Ma."""
    resisting_force, resisting, driving_force, driving = _limit_resultants(
        wall.mesh.points, wall.soil, lever.dug, lever.first, lever.pivot
    )
    resisting, driving = lever.sense * resisting, lever.sense * driving
    if driving + lever.applied < _NOTHING:
        return no_factor("not_driven", criteria.embedment)
    return outcome(
        (resisting + criteria.embedment_moment) / (driving + lever.applied),
        criteria.embedment,
        pivot_depth=lever.pivot,
        resisting_force=resisting_force,
        resisting_arm=resisting / resisting_force if resisting_force else 0.0,
        resisting_moment=resisting,
        wall_moment=criteria.embedment_moment,
        driving_force=driving_force,
        driving_arm=driving / driving_force if driving_force else 0.0,
        driving_moment=driving,
        applied_moment=lever.applied,
    )


def embedment_strength(lever: Lever, wall: StagedWall, criteria: Criteria, by_moments: float | None) -> Check:
    """The F by which tan φ, c and Su can be divided before Mp + Ms falls to Ma.

    `by_moments` is their ratio at full strength, if anything drives the wall then.
    """
    required, wall_moment = criteria.embedment_strength, criteria.embedment_moment
    most = largest_reduction(required)
    if wall.limits.has_wedges:
        factor, resisting, driving = _balance_wedges(lever, wall, wall_moment, most)
    else:
        factor, resisting, driving = _balance(
            wall.mesh.points, wall.soil, wall.tables.layers, *lever, wall_moment, by_moments or 0.0, most
        )
    if factor == inf:
        return no_factor("at_cap", required, most=most)
    check = outcome(
        factor,
        required,
        pivot_depth=lever.pivot,
        resisting_moment=resisting,
        wall_moment=wall_moment,
        driving_moment=driving,
        applied_moment=lever.applied,
    )
    return check if factor else noted(check, "at_floor", least=_LEAST_FACTOR)


def _balance_wedges(
    lever: Lever, wall: StagedWall, wall_moment: float, most: float
) -> tuple[float, float, float]:
    """As `_balance`, but that the wedges are sought again at each strength."""
    from scipy.optimize import brentq  # slow to import, and seldom needed

    @cache
    def moments(log_factor: float) -> tuple[float, float]:
        soil = wall.limits.weakened(exp(log_factor))
        found = _limit_resultants(wall.mesh.points, soil, lever.dug, lever.first, lever.pivot)
        return lever.sense * found[1], lever.sense * found[3]

    def margin(log_factor: float) -> float:
        resisting, driving = moments(log_factor)
        if driving + lever.applied < _NOTHING:
            return 5.0
        return clip(log(max(resisting + wall_moment, 1e-300) / (driving + lever.applied)), -5.0, 5.0)

    holds = margin(0.0) > 0
    bound = log(most if holds else _LEAST_FACTOR)
    if (margin(bound) > 0) == holds:
        return inf if holds else 0.0, *moments(bound)
    root = brentq(margin, 0.0, bound, xtol=1e-5)
    return exp(root), *moments(root)


@compiled
def _moment_of(depths: Vector, pressure: Vector, first: int, pivot: float) -> float:
    moment = 0.0
    for upper in range(first, len(depths), 2):
        lower = upper + 1
        moment += element_resultant(depths[upper], depths[lower], pressure[upper], pressure[lower], pivot)[1]
    return moment


@compiled
def _limit_resultants(
    depths: Vector, soil: Soil, dug: int, first: int, pivot: float
) -> tuple[float, float, float, float]:
    """The force and the moment of passive and water pressure in the pit, then of active and water behind."""
    resisting_force = resisting = driving_force = driving = 0.0
    for index in range(first, len(depths), 2):
        top, bottom = depths[index], depths[index + 1]
        upper, lower = soil[dug, index], soil[dug, index + 1]
        force, moment = element_resultant(
            top, bottom, max(upper.passive, 0.0) + upper.water, max(lower.passive, 0.0) + lower.water, pivot
        )
        resisting_force, resisting = resisting_force + force, resisting + moment
        upper, lower = soil[1 - dug, index], soil[1 - dug, index + 1]
        force, moment = element_resultant(
            top, bottom, max(upper.active, 0.0) + upper.water, max(lower.active, 0.0) + lower.water, pivot
        )
        driving_force, driving = driving_force + force, driving + moment
    return resisting_force, resisting, driving_force, driving


@inner_helper
def _weakened_moment(
    depths: Vector, soil: Soil, strengths: Table, side: int, limit: int, first: int, pivot: float
) -> float:
    """Of one side's water, and its active (0) or passive (1) pressure."""
    moment = 0.0
    for index in range(first, len(depths), 2):
        upper, lower = soil[side, index], soil[side, index + 1]
        at_upper = weakened_limits(upper, strengths)[limit] + upper.water
        at_lower = weakened_limits(lower, strengths)[limit] + lower.water
        moment += element_resultant(depths[index], depths[index + 1], at_upper, at_lower, pivot)[1]
    return moment


@compiled
def _balance(
    depths: Vector,
    soil: Soil,
    layers: Layers,
    dug: int,
    first: int,
    pivot: float,
    sense: float,
    applied: float,
    wall_moment: float,
    at_full_strength: float,
    most: float,
) -> tuple[float, float, float]:
    """F, with Mp and Ma there. F is ∞ if they do not meet by `most`, and 0 if not by the least factor.

    ln(Mp/Ma) falls nearly straight with ln F, so the secant method is used on those, within a bracket.
    It starts from Mp/Ma `at_full_strength`, unless that is 0.
    """
    strengths = new_strengths(layers)
    lowest, highest = log(_LEAST_FACTOR), log(most)
    holds, fails = -inf, inf
    here = before = margin_before = resisting = driving = 0.0
    if at_full_strength:
        margin_before = clip(log(at_full_strength), -5.0, 5.0)
        here = clip(margin_before / 1.5, lowest, highest)
    for attempt in range(60):
        weaken(strengths, layers, exp(here))
        resisting = sense * _weakened_moment(depths, soil, strengths, dug, 1, first, pivot)
        driving = sense * _weakened_moment(depths, soil, strengths, 1 - dug, 0, first, pivot)
        margin = 5.0
        if driving + applied >= _NOTHING:
            margin = clip(log(max(resisting + wall_moment, 1e-300) / (driving + applied)), -5.0, 5.0)
        if abs(margin) < 1e-6 or fails - holds < 1e-7:
            break
        if margin > 0:
            holds = here
        else:
            fails = here
        if holds == highest or fails == lowest:
            return inf if margin > 0 else 0.0, resisting, driving
        slope = (margin - margin_before) / (here - before) if here != before else -1.5
        before, margin_before = here, margin
        here = clip(here - margin / min(slope, -1e-9), lowest, highest)
        if not holds < here < fails or (attempt > 8 and fails - holds < inf):
            here = (max(holds, lowest) + min(fails, highest)) / 2
    return exp(here), resisting, driving


def passive_share(lever: Lever, wall: StagedWall) -> float | None:
    """The soil's reaction on the dug side as a share of its passive limit."""
    reaction, limit = _reaction_and_limit(wall.mesh.lengths, wall.soil, lever.dug)
    return reaction / limit if limit > 0 else None


@compiled
def _reaction_and_limit(lengths: Vector, soil: Soil, side: int) -> tuple[float, float]:
    reaction = limit = 0.0
    for index in range(soil.shape[1]):
        point, half = soil[side, index], lengths[index // 2] / 2
        reaction, limit = reaction + point.pressure * half, limit + point.passive * half
    return reaction, limit
