"""The governing values of all phases."""

from .checks import Check, SettlementPoint, Utilisation, Verdict
from .design import DesignSummary
from .record import FrozenDict, FrozenList, Record


class Extreme(Record):
    value: float
    depth: float
    phase: int


class Extremes(Record):
    min: Extreme
    max: Extreme


class SupportSummary(Record):
    number: int
    name: str
    depth: float
    extreme_force: float
    phase: int
    preload: float
    """The largest that it was jacked to."""
    preload_ratio: float | None


class PassiveShare(Record):
    value: float
    phase: int


class Settlement(Record):
    method: str
    shape: str
    maximum: float
    points: FrozenList[SettlementPoint]
    phase: int


class Summary(Record):
    """The extremes are None, and `checks` is empty, if no phase stood."""

    verdict: Verdict
    displacement: Extremes | None
    moment: Extremes | None
    shear: Extremes | None
    supports: FrozenList[SupportSummary]
    checks: FrozenDict[Check]
    passive_share: PassiveShare | None
    utilisation: FrozenDict[Utilisation]
    settlement: Settlement | None
    design: DesignSummary | None


def greatest(summary: Summary, name: str) -> float | None:
    """Of the displacement, the moment or the shear, in size."""
    return max(abs(end["value"]) for end in summary[name].values()) if summary[name] else None
