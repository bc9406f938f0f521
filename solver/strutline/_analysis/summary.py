"""The extremes of all phases, with the verdict."""

from math import inf

from .._checks.verdict import governing_checks, governing_utilisation, verdict
from .._result import Failure, SupportResult
from .._result.checks import Assessment
from .._result.record import FrozenList
from .._result.summary import Extreme, Extremes, PassiveShare, Settlement, Summary, SupportSummary
from .._wall.rows import TIE
from .._wall.wall import Equilibrium
from ..case import Criteria


def summarise(
    criteria: Criteria,
    phases: list[Equilibrium],
    assessments: list[Assessment],
    failure: Failure | None,
    dig: float,
) -> Summary:
    checks, utilisation = governing_checks(assessments), governing_utilisation(assessments)
    return Summary(
        verdict=verdict(criteria, checks, utilisation, failure, dig),
        displacement=_extremes(phases, 0),
        moment=_extremes(phases, 1),
        shear=_extremes(phases, 2),
        supports=_supports(phases),
        checks=checks,
        passive_share=_passive_share(assessments),
        utilisation=utilisation,
        settlement=_settlement(assessments),
        design=None,
    )


def _extremes(phases: list[Equilibrium], quantity: int) -> Extremes | None:
    if not phases:
        return None
    least, greatest = (inf, 0.0, 0), (-inf, 0.0, 0)
    for number, phase in enumerate(phases, 1):
        low, low_depth, high, high_depth = phase.peaks[quantity]
        if low < least[0] - TIE:
            least = low, low_depth, number
        if high > greatest[0] + TIE:
            greatest = high, high_depth, number
    return Extremes(
        min=Extreme(value=least[0], depth=least[1], phase=least[2]),
        max=Extreme(value=greatest[0], depth=greatest[1], phase=greatest[2]),
    )


def _supports(phases: list[Equilibrium]) -> FrozenList[SupportSummary]:
    """Each support's largest force, and the largest that it was jacked to."""
    hardest: dict[int, tuple[SupportResult, int]] = {}
    preloads: dict[int, float] = {}
    for number, phase in enumerate(phases, 1):
        for support in phase.supports:
            before = hardest.get(support.number)
            if before is None or abs(support.force) > abs(before[0].force) + TIE:
                hardest[support.number] = support, number
            if before is None or abs(support.preload) > abs(preloads[support.number]):
                preloads[support.number] = support.preload
    return FrozenList(
        SupportSummary(
            number=number,
            name=support.name,
            depth=support.depth,
            extreme_force=support.force,
            phase=phase,
            preload=preloads[number],
            preload_ratio=preloads[number] / support.force if preloads[number] and support.force else None,
        )
        for number, (support, phase) in hardest.items()
    )


def _passive_share(assessments: list[Assessment]) -> PassiveShare | None:
    most = None
    for number, phase in enumerate(assessments, 1):
        share = phase.passive_share
        if share is not None and (most is None or share > most["value"] + TIE):
            most = PassiveShare(value=share, phase=number)
    return most


def _settlement(assessments: list[Assessment]) -> Settlement | None:
    deepest, governing = None, 0
    for number, phase in enumerate(assessments, 1):
        trough = phase.settlement
        if trough and (deepest is None or trough["maximum"] > deepest["maximum"] + TIE):
            deepest, governing = trough, number
    if deepest is None:
        return None
    return Settlement(
        method=deepest.method,
        shape=deepest.shape,
        maximum=deepest.maximum,
        points=deepest.points,
        phase=governing,
    )
