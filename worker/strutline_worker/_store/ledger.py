"""The workers' side of the database: claim tasks, keep the claim alive, store each outcome once."""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, Row, delete, select, update

from . import states, webhooks
from .counters import count
from .database import Database
from .tables import batch_files, files, jobs, tasks
from .transitions import add_tasks, after_ending, close_batches, locked, move, requeue, task_row
from .turns import busy_receivers

DURATION_BUCKETS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, float("inf"))


@dataclass
class Outcome:
    task: Row[Any]
    seconds: float = 0.0
    fields: dict[str, Any] | None = None
    """What the job shows, if this ends it."""
    files: dict[str, bytes] = field(default_factory=dict)
    """Compressed, by name."""
    following: list[dict[str, Any]] = field(default_factory=list)
    """Rows of the tasks to do next."""
    progress: tuple[int, int] | None = None
    """A study's steps that this did, and the number in all."""
    retry_in: float | None = None
    """Seconds until a webhook is tried again."""
    gone: str | None = None
    """A webhook's address that wants no more."""


class Ledger:
    def __init__(self, database: Database, lease_seconds: float) -> None:
        self._database = database
        self._lease_seconds = lease_seconds

    def claim(self, claim: str) -> list[Row[Any]]:
        """The rows of one Celery task. There are none if it is stale, cancelled or a duplicate."""
        now, mine = time.time(), tasks.c.claim == claim
        take = update(tasks).where(locked(mine, tasks.c.state.in_(("sent", "waiting")))).returning(tasks)
        lease = {"started_at": now, "due_at": now + self._lease_seconds}
        with self._database.write() as connection:
            # A retry comes straight from Celery. Where its receiver is busy, it must wait for a turn.
            retried = connection.scalar(select(tasks.c.party).where(mine, tasks.c.state == "waiting"))
            if retried is not None and retried in busy_receivers(connection):
                requeue(connection, mine)
                return []
            claimed = connection.execute(
                take.values(state="running", attempts=tasks.c.attempts + 1, **lease)
            ).all()
            if begun := [task.subject for task in claimed if task.kind in ("solve", "chunk")]:
                move(connection, jobs.c.id.in_(begun), states.RUNNING, started_at=now)
        return sorted(claimed, key=lambda task: task.seq)

    def inputs(self, claimed: Sequence[Row[Any]]) -> dict[str, Any]:
        """By the job's id, each with its input still compressed as `zstd`."""
        query = select(jobs.c.id, jobs.c.name, jobs.c.kind, jobs.c.options, files.c.zstd).join(files)
        query = query.where(jobs.c.id.in_([task.subject for task in claimed]), files.c.name == "input")
        with self._database.read() as connection:
            return {job.id: job for job in connection.execute(query)}

    def renew(self, claim: str) -> int:
        """Gives the number of rows that it still holds."""
        held = update(tasks).where(locked(tasks.c.claim == claim, tasks.c.state == "running"))
        with self._database.write() as connection:
            return connection.execute(held.values(due_at=time.time() + self._lease_seconds)).rowcount

    def settle(self, claimed: Sequence[Row[Any]], outcomes: Sequence[Outcome]) -> None:
        """Store the outcomes of one claim, and hand back the rows that have none.

        Rows that were cancelled, or claimed again since, are passed over.
        """
        amounts = defaultdict[str, float](float)
        mine = tasks.c.claim == claimed[0].claim, tasks.c.state == "running"
        with self._database.write() as connection:
            held = set(
                connection.scalars(select(tasks.c.seq).where(*mine).order_by(tasks.c.seq).with_for_update())
            )
            kept = [outcome for outcome in outcomes if outcome.task.seq in held]
            self._clear_rows(connection, kept)
            if unreached := [task.seq for task in claimed[len(outcomes) :] if task.seq in held]:
                # They go on in groups of the size that there was time for.
                values = {"attempts": tasks.c.attempts - 1, "together": max(len(outcomes), 1)}
                requeue(connection, tasks.c.seq.in_(unreached), **values)
            self._store_files(connection, kept)
            add_tasks(
                self._database, connection, [row for o in kept for row in self._following(connection, o)]
            )
            self._end_jobs(connection, kept, amounts)
            for outcome in kept:
                bucket = next(bound for bound in DURATION_BUCKETS if outcome.seconds <= bound)
                amounts[f"seconds:{outcome.task.kind}:sum"] += outcome.seconds
                amounts[f"seconds:{outcome.task.kind}:{bucket}"] += 1
            count(connection, amounts)
        if claimed[0].queue == "batch":
            close_batches(self._database)

    def _clear_rows(self, connection: Connection, outcomes: list[Outcome]) -> None:
        done = [outcome.task.seq for outcome in outcomes if outcome.retry_in is None]
        connection.execute(delete(tasks).where(tasks.c.seq.in_(done)))
        for outcome in outcomes:
            if outcome.gone:
                webhooks.mark_gone(self._database, connection, outcome.task.client, outcome.gone)
            if outcome.retry_in is not None:
                # The sweeper steps in only if Celery's retry has not come by then.
                due = time.time() + outcome.retry_in + self._lease_seconds
                connection.execute(
                    update(tasks).filter_by(seq=outcome.task.seq).values(state="waiting", due_at=due)
                )

    def _store_files(self, connection: Connection, outcomes: list[Outcome]) -> None:
        of_batch = any(outcome.task.kind == "table" for outcome in outcomes)
        table, owner = (batch_files, "batch_id") if of_batch else (files, "job_id")
        rows = [
            {owner: outcome.task.subject, "name": name, "zstd": stored}
            for outcome in outcomes
            for name, stored in outcome.files.items()
        ]
        if rows:
            insert = self._database.insert(table)
            replacing = insert.on_conflict_do_update(
                index_elements=[owner, "name"], set_={"zstd": insert.excluded.zstd}
            )
            connection.execute(replacing, rows)

    def _following(self, connection: Connection, outcome: Outcome) -> list[dict[str, Any]]:
        """A study is finished by the chunk that does its last step."""
        if outcome.progress:
            task, (done, total) = outcome.task, outcome.progress
            advance = update(jobs).filter_by(id=task.subject).values(done=jobs.c.done + done, total=total)
            if connection.scalar(advance.returning(jobs.c.done)) == total:
                return [task_row(task.subject, "finish", task.client, states.PROMPT)]
        return outcome.following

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
            self._database.set_outcomes(connection, {job.id: shown[job.id] for job in ended})
        after_ending(self._database, connection, ended)
        for job in ended:
            amounts[f"ended:{job.status}:{shown[job.id]['error']['code'] if job.id in failed else ''}"] += 1
