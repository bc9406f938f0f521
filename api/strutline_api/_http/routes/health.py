"""Health and metrics."""

from flask import Response
from flask_smorest import Blueprint
from prometheus_client import CONTENT_TYPE_LATEST

from strutline_worker._store import metrics, states

from .. import schemas
from ..context import answer, service
from ..errors import Refusal

blueprint = Blueprint("health", __name__, description="For monitors")


@blueprint.route("/healthz")
@blueprint.response(200, schemas.Health)
def alive() -> Response:
    """The API process answers"""
    return answer({"status": "ok"})


@blueprint.route("/readyz")
@blueprint.response(200, schemas.Health)
def ready() -> Response:
    """A job would run: the database takes writes, and a worker takes single jobs. `queues` shows the rest."""
    service().database.check()
    if (pulses := service().broker.pulses(states.QUEUES)) is None:
        raise Refusal(503, "not_ready", "The broker is out of reach.", {"Retry-After": "1"})
    queues = {queue: age is not None for queue, age in pulses.items()}
    if not queues["single"]:
        raise Refusal(503, "not_ready", "No worker is taking jobs.", {"Retry-After": "1"}, queues=queues)
    return answer({"status": "ready", "queues": queues})


@blueprint.route("/metrics")
@blueprint.doc(
    responses={"200": {"description": "Metrics", "content": {"text/plain": {"schema": {"type": "string"}}}}}
)
def exposition() -> Response:
    """Prometheus metrics"""
    return Response(metrics.exposition(service().database), content_type=CONTENT_TYPE_LATEST)
