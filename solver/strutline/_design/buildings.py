"""The damage category of a building, as a deep beam that follows the settlement (Burland and Wroth, 1974)."""

from bisect import bisect_left
from collections.abc import Sequence
from math import hypot
from typing import Any

import numpy as np

from .._checks.settlement import settlement_at
from .._result.checks import Assessment, Trough
from .._result.design import CrossCheck
from .._wording import Phrase
from ..case import Building
from ..case._design import DAMAGE
from .cross_check import cross_check
from .member import Terms

_LIMITS = (0.0005, 0.00075, 0.0015, 0.003)
"""The greatest tensile strain in each category but the last."""
_SAMPLES = 401


def strains(deflection_ratio: float, building: Building, *, hogging: bool) -> Terms:
    """The neutral axis is at the base in hogging, and at mid-height in sagging."""
    slenderness, stiffness = building.length / building.height, building.modulus_ratio
    if hogging:
        bending = deflection_ratio / (slenderness / 12 + stiffness / (2 * slenderness))
        diagonal = deflection_ratio / (1 + slenderness**2 / (6 * stiffness))
    else:
        bending = deflection_ratio / (slenderness / 6 + stiffness / (4 * slenderness))
        diagonal = deflection_ratio / (1 + 2 * slenderness**2 / (3 * stiffness))
    horizontal = building.horizontal_strain or 0.0
    return {
        "hogging_ratio" if hogging else "sagging_ratio": deflection_ratio,
        "bending_strain": bending,
        "diagonal_strain": diagonal,
        "horizontal_strain": horizontal,
        "tensile_strain": max(bending + horizontal, 0.35 * horizontal + hypot(0.65 * horizontal, diagonal)),
    }


def category_of(strain: float) -> str:
    return DAMAGE[bisect_left(_LIMITS, strain)]


def _on_trough(building: Building, trough: Trough) -> Terms:
    distances = building.distance + np.linspace(0.0, building.length, _SAMPLES)
    settlement = np.array([settlement_at(trough, distance) for distance in distances.tolist()])
    sag = (settlement - np.linspace(settlement[0], settlement[-1], _SAMPLES)) / 1000 / building.length
    modes = (
        strains(max(-sag.min(), 0.0), building, hogging=True),
        strains(max(sag.max(), 0.0), building, hogging=False),
    )
    return {"greatest_settlement": settlement.max()} | max(modes, key=lambda terms: terms["tensile_strain"])


def damage(
    number: int, building: Building, assessments: Sequence[Assessment], *, complete: bool
) -> CrossCheck:
    allowed = DAMAGE.index(building.allowed) if building.allowed else None
    required = _LIMITS[allowed] if allowed is not None and allowed < len(_LIMITS) else None
    fields: dict[str, Any] = {"id": f"building_{number}", "name": building.name, "required": required}
    phases = [
        (_on_trough(building, one.settlement), phase)
        for phase, one in enumerate(assessments, 1)
        if one.settlement
    ]
    if not phases:
        return cross_check("building", note=Phrase("member.not_dug"), **fields)
    terms, phase = max(phases, key=lambda found: found[0]["tensile_strain"])
    doubt = None if complete else Phrase("member.incomplete")
    if building.horizontal_strain is None:
        doubt = Phrase("member.no_horizontal_strain")
    strain = float(terms["tensile_strain"])
    passed = None if required is None else strain <= required and (None if doubt else True)
    return cross_check(
        "building",
        terms,
        doubt,
        phase=phase,
        value=strain,
        category=category_of(strain),
        passed=passed,
        **fields,
    )
