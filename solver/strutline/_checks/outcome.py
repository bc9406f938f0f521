"""How a check's finding is recorded."""

from functools import lru_cache

from .._result.checks import Check
from .._result.record import FrozenDict
from .._wording import Phrase

_PRINTED = 0.005
"""Factors are compared as they are printed, to two decimals."""


def meets(factor: float, required: float) -> bool:
    return factor >= required - _PRINTED


def outcome(factor: float, required: float, **terms: float) -> Check:
    passed = meets(factor, required)
    check = Check(factor=factor, required=required, passed=passed, terms=FrozenDict(terms))
    return noted(check, "rounded") if passed and factor < required - 1e-6 else check


def amended(check: Check, **changes: object) -> Check:
    return Check(check, **changes)  # type: ignore[call-arg, arg-type]  # as a dictionary is copied


def noted(check: Check, code: str, **values: object) -> Check:
    """The check, with a word on what to know about it."""
    reason = Phrase(f"reason.{code}", **values)
    return amended(check, code=code, reason=reason.say("en"), reason_zh=reason.say("zh-TW"))


def not_covered(check: Check, feature: str) -> Check:
    """A check whose method leaves out something that the phase has. It can still fail, but not pass."""
    if check["passed"] is False:
        return check
    return noted(amended(check, passed=None), "not_covered", feature=Phrase(f"phrase.{feature}"))


@lru_cache(maxsize=256)
def no_factor(code: str, required: float | None, **values: float) -> Check:
    """A check that does not apply, or that lacks a value."""
    return noted(Check(factor=None, required=required, passed=None), code, **values)


def largest_reduction(required: float) -> float:
    """How far a search divides the soil's strength."""
    return max(10.0, required)
