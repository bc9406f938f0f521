"""What the design of a case finds: its members, design situations and cross-checks."""

from typing import TYPE_CHECKING, Any

from .record import FrozenDict, FrozenList, Record

if TYPE_CHECKING:
    from .summary import Summary


class Member(Record):
    id: str
    """Its name in a verdict."""
    kind: str
    support: int | None
    segment: int | None
    section: str
    phase: int | None
    utilisation: float | None
    """The greatest of `parts`. It passes up to 1."""
    passed: bool | None
    governing: str | None
    parts: FrozenDict[float | None]
    """The utilisation in each of its checks; None where that lacks a value."""
    part_phases: FrozenDict[int | None]
    """The phase that governs each."""
    terms: FrozenDict[float]
    code: str | None = None
    """What it lacks, or what to know about it."""
    reason: str | None = None
    reason_zh: str | None = None
    profile: FrozenDict[FrozenList[float | None]] | None = None
    """Of a diaphragm wall: the steel that it needs down its depth."""


class Situation(Record):
    id: str
    name: str
    governs: bool
    factors: FrozenDict[Any]
    overdig: FrozenList[float]
    """m, in each phase."""
    soils: FrozenList[FrozenDict[Any]]
    """Each soil's design values, and the rule that gave its coefficients."""
    summary: "Summary"
    failure: FrozenDict[Any] | None


class CrossCheck(Record):
    id: str
    kind: str
    name: str
    phase: int | None
    value: float | None
    ours: float | None
    """What the analysis itself gives for the same thing."""
    required: float | None
    passed: bool | None
    """None too where nothing is required."""
    terms: FrozenDict[float]
    support: int | None = None
    category: str | None = None
    code: str | None = None
    reason: str | None = None
    reason_zh: str | None = None


def is_judged(check: CrossCheck) -> bool:
    """Whether it counts in the verdict: a value is required of it, and it applies."""
    return check.required is not None and check.code != "no_clay"


class DesignSummary(Record):
    """The same lists, without their workings."""

    members: FrozenList[FrozenDict[Any]]
    situations: FrozenList[FrozenDict[Any]]
    cross_checks: FrozenList[FrozenDict[Any]]
