"""New jobs, studies and batches. A submission is stored whole, or not at all."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from tempfile import SpooledTemporaryFile
from typing import Any, NamedTuple
from uuid import uuid4

from sqlalchemy import Connection, func, insert, select

from . import states, webhooks
from .compression import compress, decompress
from .database import Database
from .tables import batches, files, idempotency, jobs, tasks
from .transitions import add_tasks_for, move, task_row, within

_HELD_BYTES = 4_000_000
"""Of input, in memory or in one statement."""
_HELD_ROWS = 2_000


class QueueFull(Exception):
    """There will be room when some of the client's work has run."""


class NeverFits(Exception):
    """More jobs than a client may have waiting, even with nothing else in the queue."""


class KeyReused(Exception):
    """An idempotency key came again with another request."""


class Upload(NamedTuple):
    name: str
    data: bytes
    error: dict[str, Any] | None = None
    """Why the file could not even be unpacked."""


class Uploads:
    """The files of one submission, compressed, and on disk if they are many."""

    def __init__(self, uploads: Iterable[Upload]) -> None:
        self._spool = SpooledTemporaryFile(_HELD_BYTES)  # noqa: SIM115  (closed by `close`)
        self._entries: list[tuple[str, int, dict[str, Any] | None]] = []
        try:
            for upload in uploads:
                self._entries.append((upload.name, self._spool.write(compress(upload.data)), upload.error))
        except BaseException:
            self.close()
            raise

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Upload]:
        return (
            upload._replace(data=decompress(upload.data)) for part in self.compressed() for upload in part
        )

    def compressed(self) -> Iterator[list[Upload]]:
        """A few at a time."""
        self._spool.seek(0)
        part: list[Upload] = []
        held = 0
        for name, size, error in self._entries:
            if part and (held + size > _HELD_BYTES or len(part) == _HELD_ROWS):
                yield part
                part, held = [], 0
            part.append(Upload(name, self._spool.read(size), error))
            held += size
        yield part

    def close(self) -> None:
        self._spool.close()


@dataclass(frozen=True)
class Order:
    """What comes with a submission.

    `options` may hold units, encoding, off, lang, report (a language) and limit_texts.
    """

    options: dict[str, Any] = field(default_factory=dict)
    reference: str | None = None
    webhook: str | None = None
    key: str | None = None
    fingerprint: str = ""
    has_fingerprint: Callable[[str], bool] = lambda _: False
    """Whether an earlier release would have given this request that fingerprint."""


class Intake:
    """Each call gives the id of what it added, or of the first submission with the same key."""

    def __init__(self, database: Database, client: str, max_queued: int) -> None:
        self._database = database
        self._client = client
        self._max_queued = max_queued

    def add_job(self, upload: Uploads, order: Order) -> str:
        return self._add(upload, order, "solve", states.SINGLE, listing="single")

    def add_study(self, upload: Uploads, order: Order, kind: str, steps: int) -> str:
        return self._add(upload, order, "chunk", states.BULK, listing="study", kind=kind, total=steps)

    def add_batch(self, uploads: Uploads, order: Order) -> str:
        return self._add(uploads, order, "solve", states.BULK, listing="batch")

    def _add(self, uploads: Uploads, order: Order, task: str, lane: int, /, **columns: Any) -> str:
        if order.key and (earlier := self._earlier(order)):
            return earlier
        subject = uuid4().hex
        common = {"client": self._client, "created_at": time.time()}
        common |= {"reference": order.reference, "webhook": order.webhook}
        job = common | {"kind": "case", "options": order.options, "done": 0, "total": 1} | columns
        ids: Iterator[str] = iter([subject])
        with self._database.write() as connection:
            if not order.key or self._claim_key(connection, order, subject):
                make_room(
                    connection, self._client, states.queue_of(task, lane), len(uploads), self._max_queued
                )
                if order.webhook:
                    webhooks.revive(connection, self._client, order.webhook)
                if job["listing"] == "batch":
                    connection.execute(insert(batches), common | {"id": subject})
                    job |= {"batch_id": subject, "webhook": None}
                    ids = _neighbouring_ids(len(uploads))
                for part in uploads.compressed():
                    _insert(self._database, connection, job, {next(ids): upload for upload in part})
                runnable = within(subject), jobs.c.finished_at.is_(None)
                add_tasks_for(self._database, connection, task_row("", task, self._client, lane), *runnable)
                return subject
        return self._add(uploads, order, task, lane, **columns)  # another request with its key came first

    def _earlier(self, order: Order) -> str | None:
        with self._database.read() as connection:
            first = connection.execute(
                select(idempotency).filter_by(client=self._client, key=order.key)
            ).first()
        if first and first.fingerprint != order.fingerprint and not order.has_fingerprint(first.fingerprint):
            raise KeyReused
        return first.subject if first else None

    def _claim_key(self, connection: Connection, order: Order, subject: str) -> bool:
        row = {"client": self._client, "key": order.key, "fingerprint": order.fingerprint, "subject": subject}
        claim = self._database.insert(idempotency).values(row).on_conflict_do_nothing()
        return connection.scalar(claim.returning(idempotency.c.subject)) is not None


def _insert(
    database: Database, connection: Connection, job: dict[str, Any], uploads: dict[str, Upload]
) -> None:
    names = {job_id: upload.name for job_id, upload in uploads.items()}
    database.add_jobs(connection, job | {"status": states.QUEUED}, names)
    inputs = [{"job_id": job_id, "name": "input", "zstd": upload.data} for job_id, upload in uploads.items()]
    connection.execute(insert(files), inputs)
    if failed := {job_id: {"error": upload.error} for job_id, upload in uploads.items() if upload.error}:
        move(connection, jobs.c.id.in_(failed), states.FAILED)
        database.set_outcomes(connection, failed)


def _neighbouring_ids(count: int) -> Iterator[str]:
    """A batch's jobs then share the pages of each index, where random ids would dirty a page each."""
    first = uuid4().int >> 1
    return (f"{first + number:032x}" for number in range(count))


def make_room(connection: Connection, client: str, queue: str, count: int, most: int) -> None:
    """Each queue has its own allowance, so that a full night's batch leaves room for a single job."""
    if count > most:
        raise NeverFits(count, most)
    waiting = (
        select(func.count())
        .select_from(tasks)
        .where(tasks.c.state.in_(("queued", "sent")))
        .filter_by(queue=queue, party=client)
    )
    if connection.execute(waiting).scalar_one() + count > most:
        raise QueueFull
