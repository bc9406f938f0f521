"""The phase that governs each check and limit, and the one verdict over them all."""

from collections.abc import Mapping, Sequence
from math import inf
from operator import itemgetter

from .._result import Failure
from .._result.checks import UNDECIDED, Assessment, Check, Utilisation, Verdict
from .._result.record import FrozenDict, FrozenList
from .._wall.rows import TIE
from ..case import Criteria
from ..case._criteria import CHECKS
from .outcome import amended, meets, noted

_each_check = itemgetter(*CHECKS)


def governing_checks(phases: Sequence[Assessment]) -> FrozenDict[Check]:
    names = CHECKS if phases else ()
    by_check = zip(*[_each_check(phase.checks) for phase in phases], strict=True)
    return FrozenDict(zip(names, map(_worst, by_check), strict=True))


def _worst(checks: Sequence[Check]) -> Check:
    """The lowest factor. It cannot show as passed while another phase might fail."""
    worst = doubtful = capped = None
    lowest = inf
    for index, check in enumerate(checks):
        factor = check["factor"]
        if factor is not None and factor < lowest - TIE:
            worst, lowest = index, factor
        if check["passed"] is None:
            code = check["code"]
            if code == "at_cap":
                capped = index
            elif doubtful is None and code in UNDECIDED and _might_fail(check):
                doubtful = index
    if doubtful is not None and (worst is None or checks[worst]["passed"]):
        if worst is not None and checks[doubtful]["code"] == "no_mechanism":
            # The method has a factor for some phases. The other checks cover the rest.
            return amended(noted(checks[worst], "some_phases", first=doubtful + 1), phase=worst + 1)
        worst = doubtful
    if worst is None:
        # A search that ran to its cap says more than a phase in which the check does not apply.
        worst = len(checks) - 1 if capped is None else capped
    return amended(checks[worst], phase=worst + 1)


def _might_fail(check: Check) -> bool:
    """A circle that ran out of soil might not, if it would hold even were the last layer endless."""
    return check["code"] != "at_last_layer" or not meets(check["terms"]["endless_factor"], check["required"])


def governing_utilisation(phases: Sequence[Assessment]) -> FrozenDict[Utilisation]:
    worst: dict[str, Utilisation] = {}
    for number, phase in enumerate(phases, 1):
        for name, use in phase.utilisation.items():
            before = worst.get(name)
            if not before or use.utilisation > before.utilisation + TIE or before.passed > use.passed:
                worst[name] = Utilisation(**use, phase=number)
    return FrozenDict(worst)


def verdict(
    criteria: Criteria,
    checks: FrozenDict[Check],
    utilisation: FrozenDict[Utilisation],
    failure: Failure | None,
    dig: float,
) -> Verdict:
    failed, unchecked = [], []
    for name, entry in (*checks.items(), *utilisation.items()):
        if entry["passed"] is False:
            failed.append(name)
        elif entry["passed"] is None and entry["code"] in UNDECIDED:
            unchecked.append(name)
    if criteria.displacement_ratio and not dig:
        unchecked.append("displacement_ratio")
    if failure:
        (failed if failure.code == "wall_collapse" else unchecked).insert(0, failure.code)
    passed = False if failed else None if unchecked else True
    found = Verdict(passed=passed, failed=FrozenList(failed), unchecked=FrozenList(unchecked))
    if criteria.off:
        return Verdict(**found, off=FrozenList(name for name in CHECKS if name in criteria.off))
    return found


def extended(before: Verdict, outcomes: Mapping[str, bool | None]) -> Verdict:
    """With more that is required, by name."""
    failed = FrozenList([*before.failed, *(name for name, passed in outcomes.items() if passed is False)])
    unchecked = FrozenList(
        [*before.unchecked, *(name for name, passed in outcomes.items() if passed is None)]
    )
    passed = False if failed else None if unchecked else True
    return Verdict(**before | {"passed": passed, "failed": failed, "unchecked": unchecked})
