"""What the checks find in a phase, and the verdict over all phases."""

from typing import NamedTuple

from .record import FrozenDict, FrozenList, Record

UNDECIDED = frozenset(
    ("missing_su", "missing_n", "missing_drainage", "at_last_layer", "no_mechanism", "not_covered")
)
"""The codes of a check that has no verdict but might fail, for all that the case says."""


class Check(Record):
    """A factor of safety. `passed` is None where it does not apply, or could not be decided."""

    factor: float | None
    required: float | None
    passed: bool | None
    terms: FrozenDict[float] | None = None
    """The forces, arms and depths behind the factor."""
    code: str | None = None
    """Why there is no factor, or what to know about it."""
    reason: str | None = None
    reason_zh: str | None = None
    by_sand_rule: FrozenDict[float | None] | None = None
    """Of heave, where sand lies on a circle: the factor under each rule for its strength."""
    phase: int | None = None
    """In the summary, the phase that governs."""


class Utilisation(Record):
    value: float
    limit: float
    utilisation: float
    passed: bool
    phase: int | None = None
    """In the summary, the phase that governs."""


class SettlementPoint(Record):
    distance: float
    settlement: float
    angular_distortion: float


class Trough(Record):
    """The settlement behind the wall, mm, at distances in m. Areas are in mm·m."""

    method: str
    shape: str
    maximum: float
    dig_depth: float
    cantilever_area: float
    bulge_area: float
    distance: FrozenList[float]
    settlement: FrozenList[float]
    points: FrozenList[SettlementPoint]


class Assessment(NamedTuple):
    """Of one phase."""

    checks: FrozenDict[Check]
    passive_share: float | None
    utilisation: FrozenDict[Utilisation]
    settlement: Trough | None


class Verdict(Record):
    """Over every check and limit that is required."""

    passed: bool | None
    """None where nothing failed, but something is unchecked."""
    failed: FrozenList[str]
    unchecked: FrozenList[str]
    off: FrozenList[str] | None = None
    """The checks that the case switches off, if any."""


def applies(check: Check) -> bool:
    """It has a factor, or would have one if it could be decided."""
    return check.factor is not None or check.code in UNDECIDED
