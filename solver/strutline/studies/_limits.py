"""Which limits a study holds its runs to."""

from collections.abc import Container
from dataclasses import replace
from typing import Any

from .._result import QUANTITIES
from .._staging.site import deepest_dig, stages
from ..case import Case, Criteria
from ..case._criteria import CHECKS

_ALWAYS_WRITTEN = {
    "embedment",
    "heave",
    "boiling",
    "piping",
    "uplift",
    "embedment_moment",
    "settlement_ratio",
}
"""By `case_to_dict`, of any release."""


def own_limits(case: Case, document: dict[str, Any] | None) -> dict[str, float]:
    """Those that the case itself sets, by the names that a verdict gives them.

    A default is not set by the case, even where a document that was written out in full repeats it.
    """
    typed = document.get("checks", {}) if document else {}
    return _limits(case, () if typed.keys() >= _ALWAYS_WRITTEN else typed)


def verdict_limits(case: Case) -> dict[str, float]:
    """All that its verdict requires, but for its design."""
    return _limits(case, CHECKS)


def _limits(case: Case, typed: Container[str]) -> dict[str, float]:
    criteria, defaults = case.checks, Criteria()
    limits: dict[str, float] = {
        name: value
        for name in (*CHECKS, *QUANTITIES)
        if (value := getattr(criteria, name))
        and (name in typed or value != getattr(defaults, name))
        and name not in criteria.off
    }
    if displacement := criteria._displacement_limit(deepest_dig(case, stages(case))):
        limits["displacement"] = displacement
    return limits | {
        f"support_{n}": most
        for n, s in enumerate(case._supports(), 1)
        if (most := s.capacity or s.yield_force)
    }


def requiring(case: Case, limits: dict[str, float]) -> Case:
    """The case, with the factors that a study names required, even of checks that it switches off."""
    required: dict[str, Any] = {name: factor for name, factor in limits.items() if name in CHECKS}
    off = tuple(name for name in case.checks.off if name not in required)
    return replace(case, checks=replace(case.checks, off=off, **required))
