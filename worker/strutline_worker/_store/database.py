"""Connections to SQLite or PostgreSQL, and their schema."""

import threading
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import orjson
import zstandard
from sqlalchemy import Connection, Table, create_engine, event, exc, make_url, select, text
from sqlalchemy.dialects import postgresql, sqlite

from .tables import files

UNREACHABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
"""What a database that is down, locked or full raises."""


class Database:
    def __init__(self, url: str) -> None:
        self._url = make_url(url)
        self._is_sqlite = self._url.get_backend_name() == "sqlite"
        patience = {"connect_timeout": 3, "tcp_user_timeout": 10_000, "keepalives_idle": 10}
        self.engine = create_engine(
            url,
            connect_args={"timeout": 20} if self._is_sqlite else patience,
            pool_pre_ping=not self._is_sqlite,
            max_overflow=40 if self._is_sqlite else 10,
            pool_timeout=10,
            hide_parameters=True,
            json_serializer=lambda value: orjson.dumps(value).decode(),
            json_deserializer=orjson.loads,
        )
        self._writer = self.engine.execution_options(writes=True)
        if self._is_sqlite:
            event.listen(self.engine, "connect", _tune_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)

    def read(self) -> Connection:
        return self.engine.connect()

    def write(self) -> AbstractContextManager[Connection]:
        return self._writer.begin()

    def insert(self, table: Table) -> sqlite.Insert | postgresql.Insert:
        """An insert that can say what to do on a conflict."""
        return (sqlite if self._is_sqlite else postgresql).insert(table)

    def file(self, job_id: str, name: str) -> bytes | None:
        with self.read() as connection:
            data = connection.scalar(
                select(files.c.zstd).where(files.c.job_id == job_id, files.c.name == name)
            )
        return None if data is None else zstandard.decompress(data)

    def migrate(self) -> None:
        """Bring the schema up to date, in one transaction."""
        from alembic import command  # slow to import
        from alembic.config import Config

        if self._is_sqlite and self._url.database:
            Path(self._url.database).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        config = Config()
        config.set_main_option("script_location", "strutline_worker._store:migrations")
        with self.write() as connection:
            if not self._is_sqlite:
                connection.execute(text("SELECT pg_advisory_xact_lock(1937011317)"))  # one host at a time
            config.attributes["connection"] = connection
            command.upgrade(config, "head")


class _PerThread(threading.local):
    def __init__(self) -> None:
        self.compressor = zstandard.ZstdCompressor(level=1)  # slow to make, and not safe to share


_PER_THREAD = _PerThread()


def file_row(job_id: str, name: str, data: bytes) -> dict[str, Any]:
    return {"job_id": job_id, "name": name, "zstd": _PER_THREAD.compressor.compress(data)}


def _tune_sqlite(connection: Any, _: Any) -> None:
    connection.isolation_level = None  # `_begin_sqlite` starts the transactions
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # A writer takes the lock first: one that upgrades from reading fails without waiting.
    if connection.get_execution_options().get("writes"):
        connection.exec_driver_sql("BEGIN IMMEDIATE")
