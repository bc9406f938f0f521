"""What is particular to PostgreSQL: above all, that no stalled peer holds up the rest.

Nothing is set for a whole session and no statement is prepared, so a pooler may share the connections.
"""

import logging
import time
from collections.abc import Generator
from typing import Any

import psycopg
from sqlalchemy import JSON, Connection, Engine, TableValuedAlias, cast, create_engine, event, func, text
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.engine import ExceptionContext

from .errors import NOT_MIGRATED, Unusable

__all__ = ["insert", "make_engine", "pairs", "prepare_to_migrate", "tend"]

log = logging.getLogger(__name__)

_STALLED_SECONDS = 5
"""A transaction whose client says nothing for this long is ended, which frees its locks."""
_LOCK_SECONDS = 10
_SILENT_SECONDS = 15
"""A server that says nothing for this long is taken to be down."""
_APPLICATION = "strutline"

_LIMITS = (
    f"SELECT set_config('lock_timeout', '{_LOCK_SECONDS}s', true), "
    f"set_config('idle_in_transaction_session_timeout', '{_STALLED_SECONDS}s', true)"
)
# The timeout above misses a client that stalls halfway through sending a statement or reading its answer.
_END_STALLED = text(f"""
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND usename = current_user AND application_name = '{_APPLICATION}'
    AND backend_xid IS NOT NULL AND wait_event IN ('ClientRead', 'ClientWrite')
    AND state_change < clock_timestamp() - interval '{_STALLED_SECONDS} seconds'
""")


def make_engine(url: str, *, patient: bool = False, **options: Any) -> Engine:
    """A `patient` engine has no time limits."""
    arguments = {
        "application_name": f"{_APPLICATION} migration" if patient else _APPLICATION,
        "client_encoding": "utf8",
        "connect_timeout": 3,
        "keepalives_idle": 10,
        "keepalives_interval": 2,
        "tcp_user_timeout": 10_000,
        "prepare_threshold": None,
    }
    engine = create_engine(url, connect_args=arguments, pool_pre_ping=True, max_overflow=10, **options)
    engine.dialect.use_insertmanyvalues_wo_returning = True  # many rows go in one statement
    event.listen(engine, "handle_error", _name_the_cause)
    if not patient:
        event.listen(engine, "do_connect", lambda _, __, args, named: _Impatient.connect(*args, **named))
        event.listen(engine, "begin", _set_limits)
    return engine


def _set_limits(connection: Connection) -> None:
    if connection.get_execution_options().get("writes"):
        connection.exec_driver_sql(_LIMITS)


def _name_the_cause(context: ExceptionContext) -> None:
    match context.original_exception:
        case psycopg.errors.ReadOnlySqlTransaction():
            raise Unusable("The database is read-only.")
        case psycopg.errors.UndefinedTable() | psycopg.errors.UndefinedColumn():
            raise Unusable(NOT_MIGRATED)
        case psycopg.errors.IdleInTransactionSessionTimeout():
            context.is_disconnect = True
            raise Unusable("This host stalled in a transaction, so the database ended it.")


class _Impatient(psycopg.Connection[Any]):
    """A frozen server's kernel still acknowledges packets, so no TCP setting notices it."""

    def wait(self, gen: Any, *arguments: Any, **named: Any) -> Any:
        return super().wait(self._until_silent(gen), *arguments, **named)

    def _until_silent(self, exchange: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        heard = time.monotonic()
        try:
            wanted = next(exchange)
            while True:
                if ready := (yield wanted):
                    heard = time.monotonic()
                elif time.monotonic() - heard > _SILENT_SECONDS:
                    self.pgconn.finish()
                    raise psycopg.OperationalError(f"the server said nothing for {_SILENT_SECONDS} s")
                wanted = exchange.send(ready)
        except StopIteration as end:
            return end.value


def pairs(texts: dict[str, str]) -> TableValuedAlias:
    """As a table of `key` and `value`, in their order."""
    return func.json_each_text(cast(texts, JSON)).table_valued("key", "value")


def prepare_to_migrate(engine: Engine) -> None:
    with engine.connect() as connection:
        encoding = connection.scalar(text("SHOW server_encoding"))
    if encoding != "UTF8":
        raise Unusable(
            f"The database's encoding is {encoding}, and Strutline needs UTF8. "
            "Make one with `createdb --encoding=UTF8 --template=template0`."
        )


def tend(engine: Engine) -> None:
    with engine.connect() as connection:
        if ended := connection.execute(_END_STALLED).all():
            log.warning("Ended %d transactions of a host that has stalled", len(ended))
