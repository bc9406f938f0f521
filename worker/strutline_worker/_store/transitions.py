"""Changes to jobs and tasks that both clients and workers make, within their transactions."""

import time
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any
from urllib.parse import urlsplit
from uuid import uuid4

import orjson
from sqlalchemy import ColumnElement, Connection, Row, Select, delete, exists, func, literal, select, update

from . import states
from .database import Database
from .tables import batches, files, jobs, tasks

GROUP = 500
"""Batch jobs in one Celery task. A message and a transaction each would cost more than the solves."""


def timestamp(seconds: float | None) -> str | None:
    return (
        None if seconds is None else datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
    )


def within(subject: str) -> ColumnElement[bool]:
    """A job, or the jobs of a batch."""
    return (jobs.c.id == subject) | (jobs.c.batch_id == subject)


def task_row(subject: str, kind: str, client: str, lane: int, argument: str = "") -> dict[str, Any]:
    row = {"subject": subject, "kind": kind, "argument": argument, "client": client, "lane": lane}
    queue = states.queue_of(kind, lane)
    row |= {"queue": queue, "party": client, "together": GROUP if queue == "batch" else 1}
    return row | {"state": "queued", "attempts": 0, "due_at": time.time()}


def locked(*which: ColumnElement[bool], if_free: bool = False) -> ColumnElement[bool]:
    """The same tasks, locked in their order so that two transactions cannot deadlock."""
    chosen: Select[Any] = select(tasks.c.seq).where(*which).order_by(tasks.c.seq).correlate(None)
    return tasks.c.seq.in_(chosen.with_for_update(skip_locked=if_free))


def drop_tasks(connection: Connection, *which: ColumnElement[bool]) -> set[str]:
    """Gives the ids of the Celery tasks that were running them."""
    dropped = connection.execute(delete(tasks).where(locked(*which)).returning(tasks.c.state, tasks.c.claim))
    return {task.claim for task in dropped if task.state == "running"}


def requeue(connection: Connection, which: ColumnElement[bool], **values: Any) -> int:
    """Gives the number of rows."""
    change = update(tasks).where(which).values(state="queued", claim=None, due_at=time.time(), **values)
    freed = connection.execute(change.returning(tasks.c.subject, tasks.c.kind)).all()
    if solves := [task.subject for task in freed if task.kind == "solve"]:
        move(connection, jobs.c.id.in_(solves), states.QUEUED)
    return len(freed)


def add_tasks(database: Database, connection: Connection, rows: list[dict[str, Any]]) -> None:
    if rows:
        connection.execute(database.insert(tasks).on_conflict_do_nothing(), rows)


def add_tasks_for(
    database: Database, connection: Connection, row: dict[str, Any], *which: ColumnElement[bool]
) -> None:
    """A task like `row` for each of some jobs, in one statement."""
    columns = [jobs.c.id if name == "subject" else literal(value) for name, value in row.items()]
    rows = select(*columns).where(*which).order_by(jobs.c.seq)
    connection.execute(database.insert(tasks).from_select(list(row), rows).on_conflict_do_nothing())


def move(
    connection: Connection, which: ColumnElement[bool], status: str, **values: Any
) -> Sequence[Row[Any]]:
    """Move the jobs that may go to a status, and give them."""
    if status not in states.UNFINISHED:
        values["finished_at"] = time.time()
    change = (
        update(jobs)
        .where(which, jobs.c.status.in_(states.REACHED_FROM[status]))
        .values(status=status, **values)
    )
    shown = (
        jobs.c.id,
        jobs.c.client,
        jobs.c.listing,
        jobs.c.batch_id,
        jobs.c.status,
        jobs.c.reference,
        jobs.c.webhook,
    )
    return connection.execute(change.returning(*shown)).all()


def after_ending(database: Database, connection: Connection, ended: Sequence[Row[Any]]) -> None:
    """Queue the webhooks of jobs that have just ended, and clear what studies leave behind."""
    for job in ended:
        if job.listing == "study":
            drop_tasks(connection, tasks.c.subject == job.id)
            partial = files.c.name.like("chunk.%") | files.c.name.like("memo.%")
            connection.execute(delete(files).where(files.c.job_id == job.id, partial))
    hooks = [
        _webhook("study" if job.listing == "study" else "job", job, job.status)
        for job in ended
        if job.webhook
    ]
    add_tasks(database, connection, hooks)


def _webhook(noun: str, subject: Row[Any], status: str) -> dict[str, Any]:
    data = {"id": subject.id, "status": status, "reference": subject.reference}
    payload = {"type": f"{noun}.{status}", "timestamp": timestamp(time.time()), "data": data}
    argument = orjson.dumps({"url": subject.webhook, "payload": payload}).decode()
    row = task_row(f"msg_{uuid4().hex}", "webhook", subject.client, states.PROMPT, argument)
    return row | {"party": urlsplit(subject.webhook).netloc.lower()}


def count_by_status(connection: Connection, batch_id: str) -> dict[str, int]:
    from_index = select(jobs.c.status, func.count())
    found = connection.execute(from_index.where(jobs.c.batch_id == batch_id).group_by(jobs.c.status))
    return dict.fromkeys(states.STATUSES, 0) | {row[0]: row[1] for row in found}


def close_batches(database: Database) -> None:
    """End each batch whose last job has ended.

    This is a transaction of its own: two that each end a job would each see the other's unfinished.
    """
    unfinished = exists().where(jobs.c.batch_id == batches.c.id, jobs.c.status.in_(states.UNFINISHED))
    ready = batches.c.finished_at.is_(None), ~unfinished
    with database.read() as connection:
        if connection.scalar(select(batches.c.id).where(*ready).limit(1)) is None:
            return
    with database.write() as connection:
        free = select(batches.c.id).where(*ready).with_for_update(skip_locked=True, key_share=True)
        close = update(batches).where(batches.c.id.in_(connection.scalars(free).all()), *ready)
        closed = connection.execute(close.values(finished_at=time.time()).returning(batches))
        hooks = [
            _webhook("batch", batch, states.batch_status(count_by_status(connection, batch.id)))
            for batch in closed.all()
            if batch.webhook
        ]
        add_tasks(database, connection, hooks)
