"""What the routes reach the rest of the service through."""

from typing import Any, NamedTuple

import orjson
from flask import Response, current_app, g

from strutline_worker._queue.broker import Broker
from strutline_worker._queue.dispatcher import dispatch
from strutline_worker._settings import Settings
from strutline_worker._store.client_work import Store
from strutline_worker._store.database import Database
from strutline_worker._store.submissions import Intake


class Service(NamedTuple):
    settings: Settings
    database: Database
    broker: Broker
    open_without_keys: bool


def service() -> Service:
    return current_app.extensions["strutline"]


def store() -> Store:
    """Of the client that is asking."""
    return Store(service().database, g.client, service().broker.revoke)


def intake() -> Intake:
    return Intake(service().database, g.client, service().settings.max_queued_jobs)


def send_work(*queues: str) -> None:
    dispatch(service().database, service().broker, *queues)


def answer(document: Any, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    return Response(orjson.dumps(document), status, headers, mimetype="application/json")
