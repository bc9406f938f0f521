"""Connections to SQLite or PostgreSQL, and their schema."""

from contextlib import AbstractContextManager
from importlib import import_module
from typing import Any

import orjson
from sqlalchemy import (
    Connection,
    Engine,
    Table,
    bindparam,
    delete,
    false,
    func,
    literal,
    make_url,
    select,
    text,
    update,
)
from sqlalchemy.dialects import postgresql, sqlite

from .compression import compress_json
from .errors import NOT_MIGRATED, Unusable
from .tables import REVISION, batch_files, counters, files, jobs


class Database:
    def __init__(self, url: str) -> None:
        self._url = url
        self._is_sqlite = make_url(url).get_backend_name() == "sqlite"
        self._backend = import_module(".sqlite" if self._is_sqlite else ".postgres", __package__)
        self.engine = self._make_engine()
        self._writer = self.engine.execution_options(writes=True)
        # A reader holds no transaction open, so one that stalls is in nobody's way.
        outside = {} if self._is_sqlite else {"isolation_level": "AUTOCOMMIT"}
        self._reader = self.engine.execution_options(**outside)

    def _make_engine(self, *, patient: bool = False) -> Engine:
        return self._backend.make_engine(
            self._url,
            patient=patient,
            pool_timeout=10,
            hide_parameters=True,
            json_serializer=lambda value: orjson.dumps(value).decode(),
            json_deserializer=orjson.loads,
        )

    def read(self) -> Connection:
        return self._reader.connect()

    def write(self) -> AbstractContextManager[Connection]:
        return self._writer.begin()

    def insert(self, table: Table) -> sqlite.Insert | postgresql.Insert:
        """An insert that can say what to do on a conflict."""
        return self._backend.insert(table)

    def add_jobs(self, connection: Connection, shared: dict[str, Any], names: dict[str, str]) -> None:
        """Jobs that differ only in their ids and names. One statement is far quicker than a row for each."""
        given = self._backend.pairs(names)
        values = [literal(value, jobs.c[column].type) for column, value in shared.items()]
        rows = select(given.c.key, given.c.value, *values)
        connection.execute(jobs.insert().from_select(["id", "name", *shared], rows))

    def set_outcomes(self, connection: Connection, outcomes: dict[str, Any]) -> None:
        """By the job's id. PostgreSQL gets one statement for them all."""
        if self._is_sqlite:
            rows = [{"job_id": job_id, "outcome": outcome} for job_id, outcome in outcomes.items()]
            connection.execute(update(jobs).where(jobs.c.id == bindparam("job_id")), rows)
            return
        ids = bindparam("ids", list(outcomes), postgresql.ARRAY(jobs.c.id.type))
        stored = bindparam(
            "stored", [*map(compress_json, outcomes.values())], postgresql.ARRAY(files.c.zstd.type)
        )
        given = func.unnest(ids, stored).table_valued("id", "outcome").render_derived()
        connection.execute(update(jobs).where(jobs.c.id == given.c.id).values(outcome=given.c.outcome))

    def stored(self, subject: str, name: str, *, of_batch: bool = False) -> bytes | None:
        """A job's file, or a batch's, still compressed."""
        table, owner = (batch_files, batch_files.c.batch_id) if of_batch else (files, files.c.job_id)
        with self.read() as connection:
            return connection.scalar(select(table.c.zstd).where(owner == subject, table.c.name == name))

    def check(self) -> None:
        """Raises one of `UNAVAILABLE` unless it would take a job."""
        with self.write() as connection:
            if connection.scalar(text("SELECT version_num FROM alembic_version")) != REVISION:
                raise Unusable(NOT_MIGRATED)
            connection.execute(delete(counters).where(false()))

    def tend(self) -> None:
        """What this kind of database needs done every second or so."""
        self._backend.tend(self._reader)

    def migrate(self) -> None:
        """Bring the schema up to date, in one transaction."""
        from alembic import command  # slow to import
        from alembic.config import Config

        config, engine = Config(), self._make_engine(patient=True)
        config.set_main_option("script_location", "strutline_worker._store:migrations")
        try:
            self._backend.prepare_to_migrate(engine)
            with engine.execution_options(writes=True).begin() as connection:
                if not self._is_sqlite:
                    connection.execute(text("SELECT pg_advisory_xact_lock(1937011317)"))  # one host at a time
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        finally:
            engine.dispose()
