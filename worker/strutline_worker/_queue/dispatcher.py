"""Feeds Celery's queues from the database, and keeps them short, so that a newcomer's turn comes soon."""

import logging

from .._store import turns
from .._store.database import Database
from .._store.errors import UNAVAILABLE
from .broker import Broker

log = logging.getLogger(__name__)

_WINDOW = 2
"""Messages left waiting in a queue. Each task that starts sends more, so any number of workers fill up."""


def dispatch(database: Database, broker: Broker, *queues: str) -> None:
    """This never raises: the work is safe in the database, and every sweep calls this again."""
    try:
        for queue in queues:
            _top_up(database, broker, queue)
    except UNAVAILABLE as error:
        log.warning("The database is out of reach: %s", error)


def _top_up(database: Database, broker: Broker, queue: str) -> None:
    if (backlog := broker.backlog(queue)) is None:
        return
    for _ in range(_WINDOW - backlog.messages):
        if (message := turns.release(database, queue, backlog.last_served)) is None:
            return
        if not broker.send(message):
            turns.take_back(database, [message.id])
            return
        backlog.last_served[message.lane] = message.party
