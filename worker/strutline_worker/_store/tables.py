"""The tables. A change here needs a migration. Times are seconds since 1970."""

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
)

metadata = MetaData()

_Serial = BigInteger().with_variant(Integer, "sqlite")

clients = Table(
    "clients",
    metadata,
    Column("name", Text, primary_key=True),
    Column("served_at", Double, nullable=False),
)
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
    Column("outcome", JSON),  # title, units, summary, warnings, error and the report's file name
    Index("jobs_by_listing", "client", "listing", "seq"),
    Index("jobs_by_status", "client", "listing", "status", "seq"),
    Index("jobs_by_reference", "client", "reference", "seq"),
    Index("jobs_by_batch", "batch_id", "seq"),
    Index("jobs_by_batch_status", "batch_id", "status", "seq"),
    Index("jobs_by_end", "batch_id", "finished_at"),
)
files = Table(
    "files",
    metadata,
    Column("job_id", Text, ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Text, primary_key=True),  # input, result, report.LANG, error.LANG or chunk.N
    Column("zstd", LargeBinary, nullable=False),
)
tasks = Table(
    "tasks",  # the work still to do: a row goes in the transaction that stores its outcome
    metadata,
    Column("seq", _Serial, primary_key=True),
    Column("subject", Text, nullable=False),  # a job's id, or a webhook message's
    Column("kind", Text, nullable=False),  # solve, report, chunk, finish or webhook
    Column("argument", Text, nullable=False),
    Column("client", Text, nullable=False),
    Column("lane", Integer, nullable=False),
    Column("state", Text, nullable=False),  # queued; or running or waiting, until `due_at`
    Column("attempts", Integer, nullable=False),
    Column("claim", Text),
    Column("due_at", Double, nullable=False),
    Index("tasks_once", "subject", "kind", "argument", unique=True),
    Index("tasks_in_turn", "state", "lane", "client", "seq"),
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
    "counters",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Double, nullable=False),
)
