"""What is particular to SQLite."""

import logging
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import Connection, Engine, TableValuedAlias, create_engine, event, func
from sqlalchemy.dialects.sqlite import insert

from .errors import Unusable

__all__ = ["insert", "make_engine", "pairs", "prepare_to_migrate", "tend"]

log = logging.getLogger(__name__)

_OLDEST = (3, 35)
"""The first to have RETURNING."""
_INCREMENTAL = 2
_PRAGMAS = (
    "page_size=8192",
    "journal_mode=WAL",
    "synchronous=FULL",
    "foreign_keys=ON",
    "journal_size_limit=4000000",
    "cache_size=-8000",
)
_SPARE_PAGES = 256
_PAGES_A_SWEEP = 10_000


def make_engine(url: str, *, patient: bool = False, **options: Any) -> Engine:
    if sqlite3.sqlite_version_info < _OLDEST:
        raise Unusable(
            f"Strutline needs SQLite 3.35 or later, and this Python has {sqlite3.sqlite_version}. "
            "Use a newer Python, or PostgreSQL."
        )
    engine = create_engine(url, connect_args={"timeout": 600 if patient else 20}, max_overflow=40, **options)
    event.listen(engine, "connect", _tune)
    event.listen(engine, "begin", _begin)
    return engine


def _tune(connection: Any, _: Any) -> None:
    connection.isolation_level = None  # `_begin` starts the transactions
    for pragma in _PRAGMAS:
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    # A writer takes the lock first: one that upgrades from reading fails without waiting.
    if connection.get_execution_options().get("writes"):
        connection.exec_driver_sql("BEGIN IMMEDIATE")


def pairs(texts: dict[str, str]) -> TableValuedAlias:
    """As a table of `key` and `value`, in their order."""
    return func.json_each(orjson.dumps(texts).decode()).table_valued("key", "value")


def prepare_to_migrate(engine: Engine) -> None:
    """Make a file that can shrink. One from release 1.0 must be written afresh for that, once."""
    if engine.url.database and "uri" not in engine.url.query:
        Path(engine.url.database).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with engine.connect() as connection:
        if connection.exec_driver_sql("PRAGMA auto_vacuum").scalar() == _INCREMENTAL:
            return
    try:
        _run_script(engine, f"PRAGMA auto_vacuum={_INCREMENTAL}; VACUUM")
    except sqlite3.OperationalError as error:
        log.warning("The database could not be written afresh, so it will not shrink yet: %s", error)


def tend(engine: Engine) -> None:
    """Give back the room of what was deleted, a little at a time."""
    with engine.connect() as connection:
        spare = connection.exec_driver_sql("PRAGMA freelist_count").scalar_one()
    if spare > _SPARE_PAGES:
        _run_script(engine, f"PRAGMA incremental_vacuum({_PAGES_A_SWEEP}); PRAGMA wal_checkpoint(PASSIVE)")


def _run_script(engine: Engine, script: str) -> None:
    """Only a script runs each statement to its end."""
    with closing(engine.raw_connection()) as connection:
        connection.executescript(script)
