"""Solve one case."""

from posixpath import splitext
from typing import Any

from sqlalchemy import Row

import strutline
from strutline._derivation import switch_off
from strutline._report.extent import cells_of
from strutline._validation.lengths import check_lengths, may_hold_long_text

from .._store import states
from .._store.compression import decompress
from .._store.ledger import Outcome
from .._store.results import pack_result
from .._store.transitions import task_row

_UNASKED_CELLS = 150_000
"""A single job's report is built at once only if it is this small: a few seconds' work."""


def read(job: Row[Any]) -> strutline.Case:
    return read_input(job.name, job.options, decompress(job.zstd))


def read_input(name: str, options: dict[str, Any], data: bytes) -> strutline.Case:
    case = strutline.parse_case(data, name=name, units=options.get("units"), encoding=options.get("encoding"))
    if options.get("limit_texts") and may_hold_long_text(data):
        check_lengths(case)
    return switch_off(case, options.get("off", ()))


def solve(task: Row[Any], job: Row[Any], case: strutline.Case) -> Outcome:
    result = strutline.analyse(case)
    fields = {
        "title": result.title,
        "units": result.units,
        "summary": result.summary,
        "warnings": [warning.to_dict() for warning in result.warnings],
        "error": result.failure and result.failure.to_dict(),
        "file_name": result.case.project.file_name or splitext(job.name.rpartition("/")[2])[0],
    }
    outcome = Outcome(task, fields=fields, files={"result": pack_result(result)})
    # A batch's reports are built at once only where the client said so.
    if (lang := job.options.get("report")) and (
        task.lane == states.BULK or sum(map(cells_of, result.phases)) <= _UNASKED_CELLS
    ):
        outcome.following.append(task_row(job.id, "report", task.client, max(task.lane, states.PROMPT), lang))
    return outcome
