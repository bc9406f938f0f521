"""Counts that many workers add to. Each adds rows of its own, and the sweeper sums them up."""

from collections import Counter
from collections.abc import Mapping

from sqlalchemy import Connection, delete, func, insert, select

from .database import Database
from .tables import counters

_MOST_ROWS = 300


def count(connection: Connection, amounts: Mapping[str, float]) -> None:
    if amounts:
        connection.execute(insert(counters), [{"name": name, "value": amounts[name]} for name in amounts])


def totals(connection: Connection) -> dict[str, float]:
    sums = select(counters.c.name, func.sum(counters.c.value)).group_by(counters.c.name)
    return {row[0]: row[1] for row in connection.execute(sums)}


def fold(database: Database) -> None:
    with database.read() as connection:
        if connection.execute(select(func.count()).select_from(counters)).scalar_one() <= _MOST_ROWS:
            return
    free = select(counters.c.seq).with_for_update(skip_locked=True)
    with database.write() as connection:
        sums = Counter[str]()
        for row in connection.execute(delete(counters).where(counters.c.seq.in_(free)).returning(counters)):
            sums[row.name] += row.value
        count(connection, sums)
