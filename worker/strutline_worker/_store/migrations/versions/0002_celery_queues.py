"""Tasks go to Celery's queues, counters have no shared rows, and outcomes are compressed."""

from urllib.parse import urlsplit

import orjson
import sqlalchemy as sa
from alembic import op

from strutline_worker._store.compression import compress_json

revision = "0002"
down_revision = "0001"

_SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_PAGE = 50


def upgrade() -> None:
    op.drop_table("clients")
    _add_tables()
    _restart_studies()
    _give_tasks_queues()
    _unshare_counters()
    _compress_outcomes()
    _narrow_indexes()
    op.execute("DELETE FROM files WHERE name LIKE 'error.%'")  # those reports are tried again on request


def _add_tables() -> None:
    op.create_table(
        "batch_files",
        sa.Column("batch_id", sa.Text(), sa.ForeignKey("batches.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("name", sa.Text(), primary_key=True),
        sa.Column("zstd", sa.LargeBinary(), nullable=False),
    )
    op.create_table(
        "webhook_secrets",
        sa.Column("client", sa.Text(), primary_key=True),
        sa.Column("secret", sa.Text(), nullable=False),
    )
    op.create_table(
        "gone_webhooks",
        sa.Column("client", sa.Text(), primary_key=True),
        sa.Column("url", sa.Text(), primary_key=True),
    )


def _restart_studies() -> None:
    """Chunks were of a fixed size, and their runs had no verdict."""
    unfinished = "listing = 'study' AND status IN ('queued', 'running')"
    op.execute("DELETE FROM tasks WHERE kind IN ('chunk', 'finish')")
    op.execute("DELETE FROM files WHERE name LIKE 'chunk.%'")
    op.execute(f"UPDATE jobs SET done = 0 WHERE {unfinished}")
    op.execute(
        "INSERT INTO tasks (subject, kind, argument, client, lane, state, attempts, due_at) "
        f"SELECT id, 'chunk', '', client, 2, 'queued', 0, created_at FROM jobs "
        f"WHERE {unfinished} ORDER BY seq"
    )


def _give_tasks_queues() -> None:
    op.drop_index("tasks_in_turn", "tasks")
    op.add_column("tasks", sa.Column("queue", sa.Text(), nullable=False, server_default=""))
    op.add_column("tasks", sa.Column("party", sa.Text(), nullable=False, server_default=""))
    op.add_column("tasks", sa.Column("together", sa.Integer(), nullable=False, server_default="1"))
    op.add_column("tasks", sa.Column("started_at", sa.Double()))
    op.execute("""
        UPDATE tasks SET party = client,
        together = CASE WHEN kind = 'solve' AND lane = 2 AND attempts = 0 THEN 500 ELSE 1 END,
        queue = CASE kind WHEN 'report' THEN 'reports' WHEN 'chunk' THEN 'studies'
            WHEN 'webhook' THEN 'webhooks' ELSE CASE lane WHEN 2 THEN 'batch' ELSE 'single' END END
    """)
    connection = op.get_bind()
    hooks = connection.execute(sa.text("SELECT seq, argument FROM tasks WHERE kind = 'webhook'")).all()
    for seq, argument in hooks:
        receiver = urlsplit(orjson.loads(argument)["url"]).netloc.lower()
        connection.execute(
            sa.text("UPDATE tasks SET party = :party WHERE seq = :seq"), {"party": receiver, "seq": seq}
        )
    op.create_index("tasks_in_turn", "tasks", ["state", "queue", "lane", "party", "seq"])
    claimed = sa.text("claim IS NOT NULL")
    op.create_index("tasks_by_claim", "tasks", ["claim"], sqlite_where=claimed, postgresql_where=claimed)


def _unshare_counters() -> None:
    counts = op.get_bind().execute(sa.text("SELECT name, value FROM counters")).mappings().all()
    op.drop_table("counters")
    table = op.create_table(
        "counters",
        sa.Column("seq", _SERIAL, primary_key=True),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
    )
    op.bulk_insert(table, [dict(count) for count in counts])


def _compress_outcomes() -> None:
    op.add_column("jobs", sa.Column("compressed", sa.LargeBinary()))
    page = sa.text(
        f"SELECT seq, CAST(outcome AS TEXT) FROM jobs WHERE seq > :last ORDER BY seq LIMIT {_PAGE}"
    )
    store = sa.text("UPDATE jobs SET compressed = :compressed, outcome = NULL WHERE seq = :seq")
    connection, last = op.get_bind(), 0
    while rows := connection.execute(page, {"last": last}).all():
        last = rows[-1].seq
        outcomes = {seq: orjson.loads(stored or "null") for seq, stored in rows}
        if changes := [{"seq": seq, "compressed": compress_json(o)} for seq, o in outcomes.items() if o]:
            connection.execute(store, changes)
    op.execute("ALTER TABLE jobs DROP COLUMN outcome")
    op.execute("ALTER TABLE jobs RENAME COLUMN compressed TO outcome")


def _narrow_indexes() -> None:
    """Most jobs are of a batch and have no reference, and these two are never asked about such jobs."""
    for name, columns, condition in (
        ("jobs_by_reference", ["client", "reference", "seq"], "reference IS NOT NULL"),
        ("jobs_by_end", ["finished_at"], "batch_id IS NULL"),
    ):
        op.drop_index(name, "jobs")
        op.create_index(
            name, "jobs", columns, sqlite_where=sa.text(condition), postgresql_where=sa.text(condition)
        )
