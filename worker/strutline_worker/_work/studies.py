"""A study, in chunks that are sized by time.

A chunk's argument is a range of steps, such as 40:90; the first chunk has none, and stands for them all.
A chunk that runs out of time cuts up what is left, at the pace that it saw.
"""

import time
from functools import lru_cache
from statistics import median
from typing import Any

import orjson
from sqlalchemy import Row, select

from strutline.studies import _load_study
from strutline.studies._memo import Memo, Paused
from strutline.studies._study import Study

from .._store import states
from .._store.compression import compress, decompress
from .._store.database import Database
from .._store.ledger import Outcome
from .._store.tables import files
from .._store.transitions import task_row

_CHUNK_SECONDS = 1.0
_SEARCH_SECONDS = 5.0
"""A search goes on for this long before it is put by, since taking it up again has a cost."""
_FEW_STEPS = 8
"""So few are shared out at once, as each may be a whole search."""


def run_chunk(task: Row[Any], job: Row[Any], database: Database, time_limit: float) -> Outcome:
    study = _study(job.zstd)
    start, stop = map(int, task.argument.split(":")) if task.argument else (0, study.step_count)
    if not task.argument and 1 < stop <= _FEW_STEPS:
        return Outcome(task, progress=(0, stop), following=_chunks(task, start, stop, 1))

    outcome, steps, times = Outcome(task), [], list[float]()
    for index in range(start, stop):
        if times and sum(times) + median(times[-9:]) > min(1.5 * _CHUNK_SECONDS, time_limit / 4):
            break
        started = time.monotonic()
        memo = study.memo = _memo(database if stop - start == 1 else None, job.id, index, time_limit)
        try:
            steps.append(study.run_step(index))
        except Paused:
            outcome.files[f"memo.{index}"] = _packed(memo.known)
            break
        times.append(time.monotonic() - started)
    if steps:
        outcome.files[f"chunk.{start}"] = _packed(steps)
    size = max(int(_CHUNK_SECONDS / max(median(times), 1e-4)), 1) if times else 1
    outcome.following = _chunks(task, start + len(steps), stop, size)
    outcome.progress = len(steps), study.step_count
    return outcome


def finish(task: Row[Any], job: Row[Any], database: Database, time_limit: float) -> Outcome:
    study = _load_study(orjson.loads(decompress(job.zstd)))
    memo = study.memo = _memo(database, job.id, "finish", time_limit)
    with database.read() as connection:
        rows = connection.execute(
            select(files).where(files.c.job_id == job.id, files.c.name.like("chunk.%"))
        ).all()
    chunks = sorted(rows, key=lambda row: int(row.name.partition(".")[2]))
    try:
        document = study.finish([step for chunk in chunks for step in orjson.loads(decompress(chunk.zstd))])
    except Paused:
        again = task_row(job.id, "finish", task.client, states.BULK)
        return Outcome(task, files={"memo.finish": _packed(memo.known)}, following=[again])
    fields = {key: document[key] for key in ("title", "units", "warnings")}
    fields |= {"summary": {key: document[key] for key in ("answer", "answer_zh")}, "file_name": job.kind}
    return Outcome(task, fields=fields, files={"result": _packed(document)})


@lru_cache(maxsize=4)
def _study(stored_spec: bytes) -> Study:
    return _load_study(orjson.loads(decompress(stored_spec)))


def _chunks(task: Row[Any], start: int, stop: int, size: int) -> list[dict[str, Any]]:
    return [
        task_row(task.subject, "chunk", task.client, states.BULK, f"{first}:{min(first + size, stop)}")
        for first in range(start, stop, size)
    ]


def _memo(database: Database | None, job_id: str, step: int | str, time_limit: float) -> Memo:
    """Only a step that is a chunk by itself can have been put by before."""
    stored = database and database.stored(job_id, f"memo.{step}")
    return Memo(orjson.loads(decompress(stored)) if stored else {}, min(_SEARCH_SECONDS, time_limit / 4))


def _packed(value: Any) -> bytes:
    return compress(orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY))
