"""Whose work goes to Celery next. Celery's queues are first in, first out, and know nothing of clients."""

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from uuid import uuid4

from sqlalchemy import Connection, Select, func, select, update

from .database import Database
from .tables import tasks
from .transitions import GROUP, locked

RECEIVER_SLOTS = 2
"""Webhooks under way to one receiver, so that a deaf one cannot take every process."""


class Message(NamedTuple):
    """One Celery task. Its rows carry its id as their claim."""

    id: str
    kind: str
    queue: str
    subjects: list[str]
    argument: str
    lane: int
    party: str


def release(database: Database, queue: str, last_served: Mapping[int, str]) -> Message | None:
    """Mark as sent the oldest work of the next party, in the most urgent lane that has any.

    The parties go round in the order of their names. `last_served` has the last of each lane.
    """
    with database.read() as connection:
        if (turn := _next_turn(connection, queue, last_served)) is None:
            return None
        lane, party = turn
        oldest = (
            select(tasks).filter_by(state="queued", queue=queue, lane=lane, party=party).order_by(tasks.c.seq)
        )
        size = _group_size(connection, oldest) if queue == "batch" else 1
    oldest = oldest.with_only_columns(
        tasks.c.seq, tasks.c.subject, tasks.c.kind, tasks.c.argument, tasks.c.together
    )
    claim = str(uuid4())
    with database.write() as connection:
        if not (found := connection.execute(oldest.limit(size).with_for_update(skip_locked=True)).all()):
            return None
        chosen = _group(found)
        send = update(tasks).where(tasks.c.seq.in_([task.seq for task in chosen]))
        connection.execute(send.values(state="sent", claim=claim, started_at=time.time()))
    first = chosen[0]
    return Message(claim, first.kind, queue, [task.subject for task in chosen], first.argument, lane, party)


def _next_turn(connection: Connection, queue: str, last_served: Mapping[int, str]) -> tuple[int, str] | None:
    queued = select(tasks.c.lane, tasks.c.party).filter_by(state="queued", queue=queue)
    if queue == "webhooks":
        queued = queued.where(tasks.c.party.not_in(busy_receivers(connection)))
    if (first := connection.execute(queued.order_by(tasks.c.lane, tasks.c.party).limit(1)).first()) is None:
        return None
    later = queued.where(tasks.c.lane == first.lane, tasks.c.party > last_served.get(first.lane, ""))
    turn = connection.execute(later.order_by(tasks.c.party).limit(1)).first() or first
    return turn.lane, turn.party


def busy_receivers(connection: Connection) -> Sequence[str]:
    under_way = select(tasks.c.party).where(
        tasks.c.state.in_(("sent", "running")), tasks.c.queue == "webhooks"
    )
    return connection.scalars(under_way.group_by(tasks.c.party).having(func.count() >= RECEIVER_SLOTS)).all()


def _group_size(connection: Connection, oldest: Select[Any]) -> int:
    """At most half of what is left, so that every worker gets some of a batch's end."""
    ahead = oldest.with_only_columns(tasks.c.together).limit(2 * GROUP).subquery()
    left = connection.execute(select(func.count()).select_from(ahead)).scalar_one()
    first_allows = connection.scalar(oldest.with_only_columns(tasks.c.together).limit(1)) or 1
    return max(min((left + 1) // 2, first_allows), 1)


def _group(found: Sequence[Any]) -> Sequence[Any]:
    """As many as each of them allows."""
    most = len(found)
    for size, task in enumerate(found, 1):
        most = min(most, task.together)
        if size > most:
            return found[: size - 1]
    return found


def take_back(database: Database, claims: Sequence[str]) -> None:
    """Queue again what was sent, but reached no worker."""
    lost = locked(tasks.c.claim.in_(claims), tasks.c.state == "sent", if_free=True)
    with database.write() as connection:
        connection.execute(update(tasks).where(lost).values(state="queued", claim=None))
