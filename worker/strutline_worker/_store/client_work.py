"""What clients do with their jobs, batches and studies. Each call sees one client's work alone."""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, Row, Select, Table, delete, select, union_all, update

from . import states
from .database import Database
from .submissions import make_room
from .tables import batch_files, batches, files, idempotency, jobs, tasks
from .transitions import (
    add_tasks,
    after_ending,
    close_batches,
    count_by_status,
    drop_tasks,
    move,
    task_row,
    within,
)

Revoke = Callable[[set[str]], None]
"""Stops the Celery tasks that have these ids."""

_READ_AT_ONCE = 20
"""Jobs. One that release 1.0 stored may hold megabytes of text."""
_DELETED_AT_ONCE = 250


class Store:
    def __init__(self, database: Database, client: str, revoke: Revoke) -> None:
        self._database = database
        self._client = client
        self._revoke = revoke

    def _one(self, table: Table, subject: str) -> Row[Any] | None:
        with self._database.read() as connection:
            row = connection.execute(select(table).where(table.c.id == subject)).first()
        return row if row and row.client == self._client else None

    def job(self, job_id: str) -> Row[Any] | None:
        return self._one(jobs, job_id)

    def batch(self, batch_id: str) -> Row[Any] | None:
        return self._one(batches, batch_id)

    def counts(self, batch_id: str) -> dict[str, int]:
        with self._database.read() as connection:
            return count_by_status(connection, batch_id)

    def list_jobs(
        self, listings: Sequence[str], limit: int, cursor: int | None, **filters: str
    ) -> Iterator[Row[Any]]:
        """The newest first. Each listing is read from its own index, so that size does not matter."""
        pages = []
        for listing in listings:
            page = select(jobs.c.seq).filter_by(**filters)
            if filters.keys() & {"batch_id", "reference"}:
                # The joins keep the planner on the narrower index.
                client = jobs.c.client + "" if "batch_id" in filters else jobs.c.client
                page = page.where(client == self._client, jobs.c.listing + "" == listing)
            else:
                page = page.filter_by(client=self._client, listing=listing)
            page = page if cursor is None else page.where(jobs.c.seq < cursor)
            pages.append(select(page.order_by(jobs.c.seq.desc()).limit(limit).subquery()))
        newest = select(jobs.c.seq).where(jobs.c.seq.in_(union_all(*pages))).order_by(jobs.c.seq.desc())
        return _read_jobs(self._database, newest.limit(limit))

    def list_batches(self, limit: int, cursor: int | None, **filters: str) -> Sequence[Row[Any]]:
        query = (
            select(batches)
            .filter_by(client=self._client, **filters)
            .order_by(batches.c.seq.desc())
            .limit(limit)
        )
        with self._database.read() as connection:
            return connection.execute(query if cursor is None else query.where(batches.c.seq < cursor)).all()

    def cancel(self, subject: str) -> None:
        """A job, a study or a whole batch. What has ended stays as it is."""
        unfinished = select(jobs.c.id).where(within(subject), jobs.c.status.in_(states.UNFINISHED))
        with self._database.write() as connection:
            running = drop_tasks(connection, tasks.c.subject.in_(unfinished))
            after_ending(self._database, connection, move(connection, within(subject), states.CANCELLED))
        self._revoke(running)
        close_batches(self._database)

    def retry(self, batch_id: str, max_queued: int) -> None:
        """Queue a batch's failed jobs again, but for those whose file could not be unpacked."""
        which = (
            (jobs.c.batch_id == batch_id) & jobs.c.started_at.is_not(None) & (jobs.c.status == states.FAILED)
        )
        failed = select(jobs.c.id).where(which)
        with self._database.write() as connection:
            running = drop_tasks(connection, tasks.c.subject.in_(failed))
            connection.execute(delete(files).where(files.c.job_id.in_(failed), files.c.name != "input"))
            again = move(connection, which, states.QUEUED, outcome=None, started_at=None, finished_at=None)
            if again:
                make_room(connection, self._client, "batch", len(again), max_queued)
                work = [task_row(job.id, "solve", self._client, states.BULK) for job in again]
                add_tasks(self._database, connection, work)
                running |= _forget_tables(connection, batch_id)
                connection.execute(update(batches).where(batches.c.id == batch_id).values(finished_at=None))
        self._revoke(running)

    def delete(self, subject: str) -> None:
        remove(self._database, subject, self._revoke)


def batch_jobs(database: Database, batch_id: str) -> Iterator[Row[Any]]:
    """In the order submitted."""
    return _read_jobs(database, select(jobs.c.seq).where(jobs.c.batch_id == batch_id).order_by(jobs.c.seq))


def _read_jobs(database: Database, seqs: Select[Any]) -> Iterator[Row[Any]]:
    """A few at a time, with no connection held in between."""
    with database.read() as connection:
        wanted = connection.scalars(seqs).all()
    for start in range(0, len(wanted), _READ_AT_ONCE):
        part = wanted[start : start + _READ_AT_ONCE]
        with database.read() as connection:
            found = {job.seq: job for job in connection.execute(select(jobs).where(jobs.c.seq.in_(part)))}
        yield from (found[seq] for seq in part if seq in found)


def _forget_tables(connection: Connection, batch_id: str) -> set[str]:
    running = drop_tasks(connection, tasks.c.subject == batch_id)
    connection.execute(delete(batch_files).filter_by(batch_id=batch_id))
    return running


def remove(database: Database, subject: str, revoke: Revoke) -> None:
    """Delete a job, a study or a batch, with all that it holds.

    A large batch goes a part at a time, since one transaction for its gigabytes would hold up the rest.
    """
    with database.write() as connection:
        connection.execute(update(batches).filter_by(id=subject).values(webhook=None))
        connection.execute(delete(idempotency).filter_by(subject=subject))
    while True:
        with database.write() as connection:
            part = connection.execute(
                select(jobs.c.id, jobs.c.batch_id).where(within(subject)).limit(_DELETED_AT_ONCE)
            ).all()
            ids = [job.id for job in part]
            running = drop_tasks(connection, tasks.c.subject.in_(ids))
            connection.execute(delete(jobs).where(jobs.c.id.in_(ids)))
            running |= _forget_tables(connection, (part and part[0].batch_id) or subject)
            if is_last := len(part) < _DELETED_AT_ONCE:
                connection.execute(delete(batches).filter_by(id=subject))
        revoke(running)
        if is_last:
            return
        time.sleep(0.01)  # SQLite gives its lock to nobody in particular
