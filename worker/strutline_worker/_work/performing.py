"""From claimed rows to their outcomes. Whatever goes wrong with one is its own outcome."""

import logging
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from sqlalchemy import Row

import strutline

from .._settings import Settings
from .._store.database import Database
from .._store.documents import NotBuilt
from .._store.errors import UNAVAILABLE
from .._store.ledger import Outcome
from . import reports, solving, studies, webhooks
from .failures import failure

log = logging.getLogger(__name__)

_GROUP_SECONDS = 1.5
"""After this a group of jobs leaves those that it has not begun, for other workers to share."""
_BURST_SECONDS = 0.25


@dataclass
class _Course:
    task: Row[Any]
    job: Any
    value: Any = None
    """What the last step gave. Once it is an `Outcome`, no other step is taken."""
    seconds: float = 0.0


Step = Callable[[_Course], Any]


def perform(
    claimed: Sequence[Row[Any]], jobs: Mapping[str, Any], database: Database, settings: Settings
) -> Iterator[Outcome]:
    """In the order of the rows. The first is done alone, so a time limit that passes in it is its own."""
    deadline = time.monotonic() + _GROUP_SECONDS
    *early, last = _steps(claimed[0].kind, database, settings)
    courses: Iterator[_Course] = (_Course(task, jobs.get(task.subject)) for task in claimed)
    for step in early:
        courses = _in_bursts(_through(step, _until(deadline, courses), settings))
    for course in _through(last, _until(deadline, courses), settings):
        course.value.seconds = course.seconds
        yield course.value


def _steps(kind: str, database: Database, settings: Settings) -> list[Step]:
    limit = settings.time_limit_seconds
    steps: dict[str, list[Step]] = {
        "solve": [
            lambda course: solving.read(course.job),
            lambda course: solving.solve(course.task, course.job, course.value),
        ],
        "report": [lambda course: reports.build_report(course.task, course.job, database)],
        "table": [lambda course: reports.build_table(course.task, database)],
        "chunk": [lambda course: studies.run_chunk(course.task, course.job, database, limit)],
        "finish": [lambda course: studies.finish(course.task, course.job, database, limit)],
        "webhook": [lambda course: webhooks.deliver(course.task, database, settings)],
    }
    return steps[kind]


def _until(deadline: float, courses: Iterator[_Course]) -> Iterator[_Course]:
    yield from islice(courses, 1)
    while time.monotonic() < deadline and (course := next(courses, None)):
        yield course


def _in_bursts(courses: Iterator[_Course]) -> Iterator[_Course]:
    """Reading many cases and then solving them is a tenth quicker than taking turns, for the caches' sake."""
    yield from islice(courses, 1)
    burst, until = [], time.monotonic() + _BURST_SECONDS
    for course in courses:
        burst.append(course)
        if time.monotonic() > until:
            yield from burst
            burst, until = [], time.monotonic() + _BURST_SECONDS
    yield from burst


def _through(step: Step, courses: Iterator[_Course], settings: Settings) -> Iterator[_Course]:
    for course in courses:
        if not isinstance(course.value, Outcome):
            started = time.monotonic()
            course.value = _attempt(step, course, settings)
            course.seconds += time.monotonic() - started
        yield course


def _attempt(step: Step, course: _Course, settings: Settings) -> Any:
    task = course.task
    if course.job is None and task.kind not in ("table", "webhook"):
        return Outcome(task)  # deleted since it was claimed
    try:
        return step(course)
    except strutline.CaseError as error:
        errors = [problem.to_dict() for problem in error.problems]
        return failure(task, settings, "invalid_case", str(error.problems[0]), errors=errors)
    except NotBuilt as error:
        return failure(task, settings, **error.fields)
    except UNAVAILABLE:
        raise
    except Exception as error:
        log.exception("The %s task failed", task.kind, extra={"job_id": task.subject})
        return failure(
            task, settings, "internal_error", f"An unexpected {type(error).__name__} stopped the work."
        )
