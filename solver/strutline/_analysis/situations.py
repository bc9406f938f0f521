"""Solve a case's design situations, and find the one that governs."""

from dataclasses import asdict

from .._checks.verdict import extended
from .._derivation import recognise
from .._design.factored_loads import unmarked_loads
from .._design.factored_soil import SCALED
from .._design.factors import situations_of
from .._design.situation import factored
from .._problems import Messages, Problem
from .._result.checks import Utilisation
from .._result.design import Situation
from .._result.record import FrozenDict, FrozenList
from .._result.summary import Summary, greatest
from .._staging import Staging, stage
from .._wording import Listed
from ..case import Case, PartialFactors
from .phases import solve

_message = Messages("design")


def solve_situations(case: Case, staging: Staging) -> tuple[list[Situation], list[Problem]]:
    assert case.design
    if not (sets := situations_of(case.design)):
        return [], []
    if (known := recognise(case)) is not case:
        case, staging = known, stage(known)
    found = [_situation(case, staging, factors) for factors in sets]
    governing = max(found, key=_gravity)
    warnings = [_message("unmarked_load", pointer=pointer) for pointer in list(unmarked_loads(case))[:1]]
    if scaled := [one.name for one in found if any(soil["rule"] == SCALED for soil in one.soils)]:
        warnings.append(_message("coefficients_scaled", pointer="/design", names=Listed(*scaled)))
    return [Situation(**one | {"governs": one is governing}) for one in found], warnings


def _gravity(situation: Situation) -> tuple[bool, float, float]:
    """The first to collapse; or else that with the greatest moment."""
    failure = situation.failure
    return bool(failure), -failure["phase"] if failure else 0, greatest(situation.summary, "moment") or 0.0


def _situation(case: Case, staging: Staging, factors: PartialFactors) -> Situation:
    design = factored(case, staging, factors)
    solved = solve(design.case, design.staging, on_effects=factors.on_effects)
    return Situation(
        id=f"situation_{factors.name}",
        name=factors.name,
        governs=False,
        factors=FrozenDict({name: value for name, value in asdict(factors).items() if name != "name"}),
        overdig=FrozenList(design.overdig),
        soils=FrozenList(map(FrozenDict, design.soils)),
        summary=_with_passive_limit(solved.summary, factors.passive_share),
        failure=FrozenDict(solved.failure.to_dict()) if solved.failure else None,
    )


def _with_passive_limit(summary: Summary, limit: float | None) -> Summary:
    if not limit or not (share := summary.passive_share):
        return summary
    use = Utilisation(
        value=share.value,
        limit=limit,
        utilisation=share.value / limit,
        passed=share.value <= limit,
        phase=share.phase,
    )
    verdict = extended(summary.verdict, {"passive_share": use.passed})
    return Summary(
        **summary
        | {"utilisation": FrozenDict(summary.utilisation | {"passive_share": use}), "verdict": verdict}
    )
