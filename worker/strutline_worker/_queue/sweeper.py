"""Recovery. Every worker host sweeps; any number may do so at once."""

import logging
import time

from sqlalchemy import select, update

from .._settings import Settings
from .._store import states
from .._store.client_work import remove
from .._store.database import Database
from .._store.ledger import Ledger
from .._store.tables import batches, jobs, tasks
from .._store.transitions import close_batches, move
from .handlers import failure

log = logging.getLogger(__name__)


def sweep(database: Database, settings: Settings) -> None:
    _recover(database, settings)
    close_batches(database)
    if settings.retention_days:
        _expire(database, time.time() - 86_400 * settings.retention_days)


def _recover(database: Database, settings: Settings) -> None:
    """Queue again what is due: webhooks to retry, and tasks whose worker stopped renewing its claim."""
    due = tasks.c.state.in_(("running", "waiting")), tasks.c.due_at < time.time()
    with database.read() as connection:
        found = connection.execute(select(tasks).where(*due)).all()
    again = []
    for task in found:
        if task.state == "running":
            log.warning(
                "A worker was lost in attempt %d at a %s task",
                task.attempts,
                task.kind,
                extra={"job_id": task.subject},
            )
        if task.state == "running" and task.attempts >= settings.max_attempts:
            detail = (
                f"The worker died or stalled in each of {task.attempts} attempts; "
                "it may have run out of memory."
            )
            Ledger(database, settings).settle([failure(task, "worker_lost", detail)])
        else:
            again.append(task.seq)
    if again:
        with database.write() as connection:
            free = update(tasks).where(tasks.c.seq.in_(again), *due).values(state="queued", claim=None)
            freed = connection.execute(free.returning(tasks.c.subject, tasks.c.kind)).all()
            move(
                connection,
                jobs.c.id.in_([task.subject for task in freed if task.kind == "solve"]),
                states.QUEUED,
            )


def _expire(database: Database, before: float) -> None:
    """A batch goes whole, counted from its end."""
    with database.read() as connection:
        old = [
            *connection.scalars(select(batches.c.id).where(batches.c.finished_at < before).limit(2)),
            *connection.scalars(
                select(jobs.c.id).where(jobs.c.batch_id.is_(None), jobs.c.finished_at < before).limit(100)
            ),
        ]
    for subject in old:
        remove(database, subject)
