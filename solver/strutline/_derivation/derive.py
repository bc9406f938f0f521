"""The one step from the case as given to the valid case that is analysed."""

from .._limits import MAX_PROBLEMS
from .._places import with_place
from .._problems import CaseError, Problem
from .._validation import refuse, review, size_problems
from .._wording import Phrase
from ..case import Case, Derivation
from .actions import Actions, method_of
from .numbers import Numbers
from .records import changed, origin_of, records


def derive(given: Case, *, add: bool = True) -> tuple[Case, list[Problem]]:
    """The case with every number, each with its origin; and its warnings. Raises `CaseError`.

    A number is derived if it is None, or was derived before. With `add`, so are the actions that water
    plans and buttresses call for; without, only those of them that the case already has.
    """
    refuse(given, size_problems(given))
    numbers = Numbers(given)
    case, warnings = _completed(numbers, add=add)
    derived = [_entry(case, pointer, *found) for pointer, found in numbers.found]
    actions = [
        (pointer, record)
        for pointer, record in records(case)
        if (origin := origin_of(record)) and origin.value == origin.by_rule
    ]
    derived += [_entry(case, pointer, None, "", method_of(action)) for pointer, action in actions]
    return changed(case, derived=tuple(derived)), warnings


class Variants:
    """Derives many cases that differ a little from one, and reuses what they share with it.

    It gives what `derive` does, but for the warnings and the list of what was derived.
    """

    def __init__(self, base: Case) -> None:
        self._base = base
        parts = [base.checks, base.project, base.datum, base.aids, base.design, base.wall, *base.phases]
        self._shared = frozenset(map(id, [*parts, *(record for _, record in records(base))]))

    def derive(self, given: Case) -> Case:
        base = self._base
        numbers = Numbers(given, self._shared if _rules_of(given) == _rules_of(base) else ())
        same_ground = given.phases is base.phases and _planned_from(given) == _planned_from(base)
        return _completed(numbers, add=True, sound=self._shared, water_settled=same_ground)[0]


def _rules_of(case: Case) -> tuple[object, ...]:
    return case.units, case.earth_pressure, case.undrained, case.aids, case.water.unit_weight


def _planned_from(case: Case) -> tuple[object, ...]:
    """All that water is planned from, but for the phases."""
    layers = [(layer.bottom, layer.drainage, layer.unit_weight) for layer in case.layers]
    return case.water, case.ground, case.wall.toe, case.undrained, layers


def _completed(
    numbers: Numbers, *, add: bool, sound: frozenset[int] = frozenset(), water_settled: bool = False
) -> tuple[Case, list[Problem]]:
    case = numbers.case
    if numbers.problems:
        raise CaseError(
            [*(with_place(p, case) for p in numbers.problems), *_also_wrong(numbers)][:MAX_PROBLEMS]
        )
    warnings = review(case, sound)
    actions = Actions(case, add=add, water_settled=water_settled)
    refuse(case, actions.problems)
    if actions.case is not case:
        review(actions.case, sound)
    return actions.case, warnings


def _also_wrong(numbers: Numbers) -> list[Problem]:
    """What is wrong with a case, besides the numbers that could not be derived."""
    try:
        review(numbers.case)
    except CaseError as error:
        taken = {problem.pointer for problem in numbers.problems}
        return [p for p in error.problems if p.code != "not_a_number" and p.pointer not in taken]
    return []


def _entry(case: Case, pointer: str, value: float | None, unit: str, method: Phrase) -> Derivation:
    return Derivation(
        pointer=pointer,
        value=value,
        unit=unit.replace("F", case.units),
        method=method.say("en"),
        method_zh=method.say("zh-TW"),
    )
