"""Checks on the water under the floor."""

from math import inf

from .._compiled import compiled, helper
from .._result.checks import Check
from .._soil.bands import Bands, PitSoil, band_at
from .._soil.layers import Layers
from .._staging.pit import Pit
from ..case import Criteria
from .outcome import meets, no_factor, not_covered, noted, outcome


def boiling_and_piping(pit: Pit, soil: PitSoil, criteria: Criteria) -> tuple[Check, Check]:
    """The formulas take the head between two water levels, round a toe that is under the floor."""
    boiling, piping = _by_head(pit, soil, criteria)
    if pit.dug.depth > pit.toe:
        return not_covered(boiling, "ground_under_toe"), not_covered(piping, "ground_under_toe")
    if (pit.dug.excess or pit.retained.excess) and boiling.get("code") != "sealed":
        return not_covered(boiling, "excess_pressure"), not_covered(piping, "excess_pressure")
    return boiling, piping


def _by_head(pit: Pit, soil: PitSoil, criteria: Criteria) -> tuple[Check, Check]:
    depth, water = max(pit.toe - pit.dug.depth, 0.0), pit.dug.water.unit_weight
    sealed, column, outside = _round_the_toe(*soil, pit.toe, water)
    head = 0.0 if sealed else min(pit.dug.water.surface, pit.toe) - outside
    if head < 1e-3:
        reason = "sealed" if sealed else "no_head"
        return no_factor(reason, criteria.boiling), no_factor(reason, criteria.piping)
    weight = column / (depth or 1.0)
    terms = {
        "submerged_unit_weight": weight,
        "embedment": depth,
        "head_difference": head,
        "water_unit_weight": water,
    }
    return (
        outcome(2 * weight * depth / (water * head), criteria.boiling, **terms),
        outcome(weight * (head + 2 * depth) / (water * head), criteria.piping, **terms),
    )


@compiled
def _round_the_toe(
    dug: Bands, retained: Bands, layers: Layers, toe: float, water_weight: float
) -> tuple[bool, float, float]:
    """From the floor to the toe, whether there is clay, and ∫γ' dz; and the head in the toe's aquifer.

    That is the level to which water would rise from it, behind the wall.
    """
    sealed, column, level = False, 0.0, toe
    for band in dug:
        if band.top < toe:
            sealed |= layers[band.natural].clay
            column += layers[band.natural].submerged_unit_weight * (min(band.bottom, toe) - band.top)
    for band in retained:
        if band.top < toe and layers[band.natural].clay:
            level = toe
        elif band.top < toe and (band.water or band.water_gradient):
            level = min(level, band.top - band.water / water_weight)
    return sealed, column, level


def uplift(pit: Pit, soil: PitSoil, required: float) -> Check:
    """The worst covered aquifer. Soil that may be clay leaves it undecided, if as a cover it would lift."""
    factor, depth, weight, pressure, doubtful, unrelieved = _worst_aquifer(
        *soil, pit.toe, pit.dug.water.depths[-1]
    )
    if meets(factor, required) and not meets(doubtful, required):
        return no_factor("missing_drainage", required)
    if factor == inf:
        check = no_factor("no_aquifer", required)
    else:
        check = outcome(factor, required, aquifer_depth=depth, overburden=weight, water=pressure)
    assumed = meets(factor, required) and not meets(unrelieved, required)
    return noted(check, "relief_assumed") if assumed else check


@helper
def _is_cut_off(dug: Bands, layers: Layers, top: float, toe: float) -> bool:
    """Whether the wall goes through the aquifer under a depth, into clay."""
    cut_off = False
    for band in dug:
        cut_off |= top < band.top < toe and layers[band.natural].clay
    return cut_off


@compiled
def _worst_aquifer(
    dug: Bands, retained: Bands, layers: Layers, toe: float, last_point: float
) -> tuple[float, float, float, float, float, float]:
    """The least factor, with its aquifer's depth, cover and pressure. Then the least factors if unmarked
    soil were clay, and if pumping in the pit relieved no aquifer. Each factor is ∞ if there is none.

    The pit's water points say nothing of an aquifer below `last_point`. If the wall does not reach it,
    it keeps the head outside.
    """
    least = doubtful = unrelieved = inf
    depth = weight = worst_pressure = 0.0
    for index in range(1, len(dug)):
        band, cover = dug[index], layers[dug[index - 1].natural]
        if band.natural == dug[index - 1].natural or layers[band.natural].clay:
            continue
        pressure = band.given_water
        if band.top > last_point:
            beside = retained[band_at(retained, band.top)]
            outside = beside.given_water + beside.given_gradient * (band.top - beside.top)
            if band.top > toe:
                pressure = max(pressure, outside)
            elif cover.clay and outside > 0 and not _is_cut_off(dug, layers, band.top, toe):
                unrelieved = min(unrelieved, band.stress / outside)
        factor = band.stress / pressure if pressure > 1e-9 else inf
        if cover.may_be_clay:
            doubtful = min(doubtful, factor)
        elif cover.clay and factor < least:
            least, depth, weight, worst_pressure = factor, band.top, band.stress, pressure
    return least, depth, weight, worst_pressure, doubtful, unrelieved
