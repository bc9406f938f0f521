"""The workers' side of the database: claim tasks, keep the claim alive, store each outcome once."""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import zstandard
from sqlalchemy import Connection, Row, bindparam, delete, exists, select, update

from .._settings import Settings
from . import states
from .database import Database
from .tables import clients, files, jobs, tasks
from .transitions import add_tasks, after_ending, close_batches, count, move, task_row

GROUP = 64
"""Batch jobs claimed at once. One transaction each would cost more than the solves."""
DURATION_BUCKETS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, float("inf"))
WEBHOOK_ATTEMPTS = 14


@dataclass
class Outcome:
    task: Row[Any]
    seconds: float = 0.0
    fields: dict[str, Any] | None = None
    """What the job shows, if this ends it."""
    files: list[dict[str, Any]] = field(default_factory=list)
    report: str | None = None
    """The language of a report to build next."""
    try_again: bool = False


class Ledger:
    def __init__(self, database: Database, settings: Settings) -> None:
        self._database = database
        self._settings = settings

    def first_lane(self) -> int | None:
        with self._database.read() as connection:
            return connection.scalar(
                select(tasks.c.lane).filter_by(state="queued").order_by(tasks.c.lane).limit(1)
            )

    def claim(self, lane: int) -> Sequence[Row[Any]]:
        """The oldest tasks of the client in this lane that has waited longest for a turn."""
        now, queued = time.time(), (tasks.c.state == "queued", tasks.c.lane == lane)
        waiting = select(clients.c.name).where(exists().where(*queued, tasks.c.client == clients.c.name))
        with self._database.write() as connection:
            client = connection.scalar(waiting.order_by(clients.c.served_at).limit(1))
            oldest = select(tasks).where(*queued, tasks.c.client == client).order_by(tasks.c.seq)
            found = connection.execute(
                oldest.limit(GROUP if lane == states.BULK else 1).with_for_update(skip_locked=True)
            ).all()
            if not found:
                return []
            # A task that was lost before runs alone, so that if it kills its worker it fails alone.
            fresh = [task for task in found if task.kind == "solve" and not task.attempts]
            chosen = fresh if fresh and fresh[0] is found[0] else found[:1]
            take = update(tasks).where(tasks.c.seq.in_([task.seq for task in chosen])).returning(tasks)
            lease = {"claim": uuid4().hex, "due_at": now + self._settings.lease_seconds}
            claimed = connection.execute(
                take.values(state="running", attempts=tasks.c.attempts + 1, **lease)
            ).all()
            move(
                connection, jobs.c.id.in_([task.subject for task in claimed]), states.RUNNING, started_at=now
            )
            connection.execute(update(clients).where(clients.c.name == client).values(served_at=now))
        return claimed

    def inputs(self, claimed: Sequence[Row[Any]]) -> dict[str, tuple[Any, bytes]]:
        query = select(jobs.c.id, jobs.c.name, jobs.c.kind, jobs.c.total, jobs.c.options, files.c.zstd).join(
            files
        )
        query = query.where(jobs.c.id.in_([task.subject for task in claimed]), files.c.name == "input")
        with self._database.read() as connection:
            return {job.id: (job, zstandard.decompress(job.zstd)) for job in connection.execute(query)}

    def renew(self, claim: str) -> None:
        with self._database.write() as connection:
            held = update(tasks).filter_by(state="running", claim=claim)
            connection.execute(held.values(due_at=time.time() + self._settings.lease_seconds))

    def settle(self, outcomes: Sequence[Outcome]) -> None:
        """Store the outcomes of one claim. Those cancelled, or claimed again since, are dropped."""
        database, amounts = self._database, defaultdict[str, float](float)
        mine = (
            tasks.c.seq.in_([outcome.task.seq for outcome in outcomes]),
            tasks.c.claim == outcomes[0].task.claim,
        )
        with database.write() as connection:
            held = set(connection.scalars(delete(tasks).where(*mine).returning(tasks.c.seq)))
            kept = [outcome for outcome in outcomes if outcome.task.seq in held]
            if stored := [row for outcome in kept for row in outcome.files]:
                connection.execute(database.insert(files).on_conflict_do_nothing(), stored)
            self._end_jobs(connection, kept, amounts)
            following = [task for outcome in kept for task in self._apply(connection, outcome, amounts)]
            add_tasks(database, connection, following)
            count(database, connection, amounts)
        if outcomes[0].task.lane == states.BULK:
            close_batches(database)

    def _end_jobs(self, connection: Connection, outcomes: list[Outcome], amounts: dict[str, float]) -> None:
        """In a few statements for them all, which cost less to build than one for each."""
        shown = {outcome.task.subject: outcome.fields for outcome in outcomes if outcome.fields is not None}
        failed = {job_id for job_id, fields in shown.items() if fields.get("error")}
        ended = [
            job
            for status, which in ((states.SUCCEEDED, shown.keys() - failed), (states.FAILED, failed))
            if which
            for job in move(connection, jobs.c.id.in_(which), status)
        ]
        if ended:
            show = update(jobs).where(jobs.c.id == bindparam("job_id"))
            connection.execute(show, [{"job_id": job.id, "outcome": shown[job.id]} for job in ended])
        after_ending(self._database, connection, ended)
        for job in ended:
            amounts[f"ended:{job.status}:{shown[job.id]['error']['code'] if job.id in failed else ''}"] += 1

    def _apply(
        self, connection: Connection, outcome: Outcome, amounts: dict[str, float]
    ) -> list[dict[str, Any]]:
        """Count an outcome, and give the tasks that follow from it."""
        task = outcome.task
        amounts[f"seconds:{task.kind}:sum"] += outcome.seconds
        amounts[f"seconds:{task.kind}:{next(b for b in DURATION_BUCKETS if outcome.seconds <= b)}"] += 1
        if task.kind == "chunk" and outcome.fields is None:
            advance = update(jobs).where(jobs.c.id == task.subject).values(done=jobs.c.done + 1)
            if connection.scalar(advance.returning(jobs.c.done == jobs.c.total)):
                return [task_row(task.subject, "finish", task.client, states.PROMPT)]
        elif outcome.try_again and task.attempts < WEBHOOK_ATTEMPTS:
            due = time.time() + self._settings.webhook_retry_seconds * 2 ** (task.attempts - 1)
            again = task_row(task.subject, task.kind, task.client, task.lane, task.argument)
            return [again | {"state": "waiting", "attempts": task.attempts, "due_at": due}]
        if outcome.report:
            return [
                task_row(task.subject, "report", task.client, max(task.lane, states.PROMPT), outcome.report)
            ]
        return []
