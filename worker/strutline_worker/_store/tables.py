"""The tables. A change here needs a migration. Times are seconds since 1970."""

from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    text,
)

from .compression import CompressedJSON

REVISION = "0002"
"""The migration that makes these."""

metadata = MetaData()

_Serial = BigInteger().with_variant(Integer, "sqlite")


def _only(condition: str) -> dict[str, Any]:
    """For an index of some rows."""
    return {"sqlite_where": text(condition), "postgresql_where": text(condition)}


keys = Table(
    "keys",
    metadata,
    Column("id", Text, primary_key=True),
    Column("client", Text, nullable=False),
    Column("digest", Text, nullable=False, unique=True),
    Column("created_at", Double, nullable=False),
    Column("revoked_at", Double),
)
batches = Table(
    "batches",
    metadata,
    Column("seq", _Serial, primary_key=True),
    Column("id", Text, nullable=False, unique=True),
    Column("client", Text, nullable=False),
    Column("reference", Text),
    Column("webhook", Text),
    Column("created_at", Double, nullable=False),
    Column("finished_at", Double),
    Index("batches_by_client", "client", "seq"),
    Index("batches_by_end", "finished_at"),
)
jobs = Table(
    "jobs",
    metadata,
    Column("seq", _Serial, primary_key=True),
    Column("id", Text, nullable=False, unique=True),
    Column("client", Text, nullable=False),
    Column("kind", Text, nullable=False),  # "case", or the kind of study
    Column("listing", Text, nullable=False),  # "single", "batch" or "study"
    Column("batch_id", Text, ForeignKey("batches.id")),
    Column("name", Text, nullable=False),
    Column("reference", Text),
    Column("webhook", Text),
    Column("options", JSON, nullable=False),
    Column("status", Text, nullable=False),
    Column("done", Integer, nullable=False),
    Column("total", Integer, nullable=False),
    Column("created_at", Double, nullable=False),
    Column("started_at", Double),
    Column("finished_at", Double),
    Column("outcome", CompressedJSON),  # title, units, summary, warnings, error and the report's file name
    Index("jobs_by_listing", "client", "listing", "seq"),
    Index("jobs_by_status", "client", "listing", "status", "seq"),
    Index("jobs_by_reference", "client", "reference", "seq", **_only("reference IS NOT NULL")),
    Index("jobs_by_batch", "batch_id", "seq"),
    Index("jobs_by_batch_status", "batch_id", "status", "seq"),
    Index("jobs_by_end", "finished_at", **_only("batch_id IS NULL")),
)
files = Table(
    "files",
    metadata,
    Column("job_id", Text, ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Text, primary_key=True),  # input, result, report.WHICH, error.WHICH, chunk.N or memo.N
    Column("zstd", LargeBinary, nullable=False),
)
batch_files = Table(
    "batch_files",
    metadata,
    Column("batch_id", Text, ForeignKey("batches.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Text, primary_key=True),  # table.WHICH or error.WHICH
    Column("zstd", LargeBinary, nullable=False),
)
tasks = Table(
    "tasks",  # the work still to do: a row goes in the transaction that stores its outcome
    metadata,
    Column("seq", _Serial, primary_key=True),
    Column("subject", Text, nullable=False),  # the id of a job, a batch or a webhook message
    Column("kind", Text, nullable=False),  # solve, report, table, chunk, finish or webhook
    Column("argument", Text, nullable=False),
    Column("client", Text, nullable=False),
    Column("lane", Integer, nullable=False),
    Column("state", Text, nullable=False),  # queued; or sent, running or waiting, until `due_at`
    Column("attempts", Integer, nullable=False),
    Column("claim", Text),  # the id of the Celery task that it was sent in
    Column("due_at", Double, nullable=False),
    Column("queue", Text, nullable=False),
    Column("party", Text, nullable=False),  # who takes turns: the client, or a webhook's receiver
    Column("together", Integer, nullable=False),  # the most rows that one Celery task may take with it
    Column("started_at", Double),
    Index("tasks_once", "subject", "kind", "argument", unique=True),
    Index("tasks_in_turn", "state", "queue", "lane", "party", "seq"),
    Index("tasks_by_claim", "claim", **_only("claim IS NOT NULL")),
)
idempotency = Table(
    "idempotency",
    metadata,
    Column("client", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("fingerprint", Text, nullable=False),
    Column("subject", Text, nullable=False, index=True),
)
counters = Table(
    "counters",  # a count is the sum of its rows, so that no two workers change the same one
    metadata,
    Column("seq", _Serial, primary_key=True),
    Column("name", Text, nullable=False),
    Column("value", Double, nullable=False),
)
webhook_secrets = Table(
    "webhook_secrets",
    metadata,
    Column("client", Text, primary_key=True),
    Column("secret", Text, nullable=False),
)
gone_webhooks = Table(
    "gone_webhooks",  # addresses that answered 410
    metadata,
    Column("client", Text, primary_key=True),
    Column("url", Text, primary_key=True),
)
