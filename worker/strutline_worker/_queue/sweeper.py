"""Recovery and upkeep. Every worker host sweeps; any number may do so at once."""

import logging
import time
from collections import defaultdict
from itertools import groupby
from typing import Any

from sqlalchemy import Row, select

from .._settings import Settings
from .._store import counters, states, turns
from .._store.client_work import remove
from .._store.database import Database
from .._store.ledger import Ledger, Outcome
from .._store.tables import batches, jobs, tasks
from .._store.transitions import close_batches, locked, requeue
from .._work.failures import failure, out_of_time
from .broker import Broker
from .configuration import time_limit
from .dispatcher import dispatch

log = logging.getLogger(__name__)

_AT_ONCE = 5_000
"""Rows in one statement, which may have only so many parameters."""
_GROUP_SPLIT = 20
_UNCLAIMED_SECONDS = 3
"""A message that has left the broker is claimed well within this, unless its worker has stalled."""
_RENEWAL_SECONDS = 3
"""Live workers renew their leases within this of the database's coming back."""


class Sweeper:
    def __init__(self, database: Database, broker: Broker, settings: Settings) -> None:
        self._database = database
        self._broker = broker
        self._settings = settings
        self._judge_from = 0.0

    def sweep(self) -> None:
        database, broker, settings = self._database, self._broker, self._settings
        self._tend()
        while time.monotonic() > self._judge_from and _recover(database, settings) == _AT_ONCE:
            pass
        _resend(database, broker)
        close_batches(database)
        dispatch(database, broker, *states.QUEUES)
        counters.fold(database)
        if settings.retention_days:
            for subject in _expired(database, time.time() - 86_400 * settings.retention_days):
                remove(database, subject, broker.revoke)

    def _tend(self) -> None:
        """A lease that lapsed while the database was away says nothing of its worker."""
        started, answered = time.monotonic(), False
        try:
            self._database.tend()
            answered = time.monotonic() - started < _RENEWAL_SECONDS
        finally:
            if not answered:
                self._judge_from = time.monotonic() + _RENEWAL_SECONDS


def _recover(database: Database, settings: Settings) -> int:
    """Queue again tasks whose worker stopped renewing its claim, and retries that Celery has lost.

    Gives the number that it dealt with.
    """
    due = tasks.c.state.in_(("running", "waiting")), tasks.c.due_at < time.time()
    with database.read() as connection:
        found = connection.execute(select(tasks).where(*due).order_by(tasks.c.claim).limit(_AT_ONCE)).all()
    again, given_up = defaultdict[int, list[int]](list), 0
    for _, group in groupby(found, lambda task: task.claim):
        rows = list(group)
        if rows[0].state == "running":
            details = rows[0].attempts, rows[0].kind
            log.warning(
                "A worker was lost in attempt %d at a %s task", *details, extra={"job_id": rows[0].subject}
            )
        # Jobs that were lost together are not all to blame. They go on in smaller groups, and then alone.
        if len(rows) == 1 and (outcome := _given_up(rows[0], settings)):
            Ledger(database, settings.lease_seconds).settle(rows, [outcome])
            given_up += 1
        else:
            again[max(len(rows) // _GROUP_SPLIT, 1)] += [task.seq for task in rows]
    if not again:
        return given_up
    with database.write() as connection:
        return given_up + sum(
            requeue(connection, locked(tasks.c.seq.in_(seqs), *due, if_free=True), together=size)
            for size, seqs in again.items()
        )


def _given_up(task: Row[Any], settings: Settings) -> Outcome | None:
    if task.state != "running":
        return None
    last_renewed = task.due_at - settings.lease_seconds
    if task.started_at and last_renewed - task.started_at > time_limit(task.kind, settings):
        return out_of_time(task, settings)  # Celery killed it, and records nothing
    if task.attempts < settings.max_attempts:
        return None
    detail = f"The worker died or stalled in each of {task.attempts} attempts; it may have run out of memory."
    return failure(task, settings, "worker_lost", detail)


def _resend(database: Database, broker: Broker) -> None:
    """Take back what was sent, and is now neither in the broker nor claimed."""
    overdue = tasks.c.state == "sent", tasks.c.started_at < time.time() - _UNCLAIMED_SECONDS
    with database.read() as connection:
        sent = connection.execute(
            select(tasks.c.queue, tasks.c.claim).where(*overdue).distinct().limit(_AT_ONCE)
        ).all()
    for queue in {message.queue for message in sent}:
        if (waiting := broker.waiting(queue)) is not None and (
            lost := [
                message.claim for message in sent if message.queue == queue and message.claim not in waiting
            ]
        ):
            turns.take_back(database, lost)


def _expired(database: Database, before: float) -> list[str]:
    """A batch goes whole, counted from its end."""
    single = select(jobs.c.id).where(jobs.c.batch_id.is_(None), jobs.c.finished_at < before)
    with database.read() as connection:
        return [
            *connection.scalars(select(batches.c.id).where(batches.c.finished_at < before).limit(2)),
            *connection.scalars(single.limit(100)),
        ]
