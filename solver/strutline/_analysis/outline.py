"""All that a study needs of a case: its phases, its design, and their summary."""

from typing import TYPE_CHECKING, NamedTuple

from .._result import Failure
from .._result.checks import Assessment
from .._result.summary import Summary
from .._staging import Staging
from .._wall.wall import Equilibrium
from ..case import Case
from .phases import solve

if TYPE_CHECKING:
    from .designed import Designed


class Outline(NamedTuple):
    phases: list[Equilibrium]
    """Those that stood."""
    assessments: list[Assessment]
    failure: Failure | None
    summary: Summary
    design: "Designed | None" = None


def outline(case: Case, staging: Staging, *, with_soil: bool = False) -> Outline:
    """Of a valid case."""
    solved = solve(case, staging, with_soil=with_soil or case.design is not None)
    if case.design is None:
        return Outline(solved.phases, solved.assessments, solved.failure, solved.summary)
    from .designed import design  # most cases have none, and need not load it

    found = design(case, staging, solved)
    return Outline(solved.phases, solved.assessments, solved.failure, found.summary, found)
