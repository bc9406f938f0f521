"""Which phases a report gives in full, and how large that makes it."""

import re
from collections.abc import Collection

from .._result import PhaseResult, Result

MOST_CELLS = 1_200_000
"""A workbook of this many is built in well under 1 GB. A real case has under 200,000."""
MOST_BOOK_PHASES = 60
"""So is a calculation book with a page for this many."""
_CELLS_A_ROW = 39
_CELLS_A_SUPPORT = 13
_CHART_CELLS = 600
"""A phase's charts take the memory of as many cells."""
_RANGE = re.compile(r"([1-9][0-9]{0,2})(?:-([1-9][0-9]{0,2}))?")


def parse_phases(text: str) -> list[int]:
    """From such as "1-3,8". Raises `ValueError`."""
    numbers: set[int] = set()
    for part in text.replace(" ", "").split(","):
        match = _RANGE.fullmatch(part)
        if not match or not (run := range(int(match[1]), int(match[2] or match[1]) + 1)):
            raise ValueError("Give phases as numbers and ranges, such as 1-3,8.")
        numbers.update(run)
    return sorted(numbers)


def format_phases(numbers: Collection[int]) -> str:
    given = set(numbers)
    starts = sorted(number for number in given if number - 1 not in given)
    ends = sorted(number for number in given if number + 1 not in given)
    return ",".join(
        f"{start}-{end}" if end > start else str(start) for start, end in zip(starts, ends, strict=True)
    )


def chosen_phases(result: Result, numbers: Collection[int] | None) -> list[PhaseResult]:
    return [phase for phase in result.phases if numbers is None or phase.number in numbers]


def cells_of(phase: PhaseResult) -> int:
    """Nearly all of a large report is its phases' tables and charts."""
    return _CELLS_A_ROW * len(phase.depth) + _CELLS_A_SUPPORT * len(phase.supports) + _CHART_CELLS


def phases_that_fit(phases: list[PhaseResult]) -> list[int]:
    """The numbers of the first ones, as many as `MOST_CELLS` allows."""
    room = MOST_CELLS
    return [phase.number for phase in phases if (room := room - cells_of(phase)) >= 0]


def phases_that_fit_a_book(phases: list[PhaseResult], *, nodes: bool) -> list[int]:
    return (phases_that_fit(phases) if nodes else [phase.number for phase in phases])[:MOST_BOOK_PHASES]
