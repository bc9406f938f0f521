"""Health and metrics."""

from flask import Response
from flask_smorest import Blueprint
from prometheus_client import CONTENT_TYPE_LATEST

from strutline_worker._store import keys, metrics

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
    """A job would run: the database answers, and a worker has just taken a message or is at work"""
    keys.any_made(service().database)
    pulse = service().broker.has_pulse()
    if not pulse:
        detail = "The broker is out of reach." if pulse is None else "No worker is taking jobs."
        raise Refusal(503, "not_ready", detail, {"Retry-After": "1"})
    return answer({"status": "ready"})


@blueprint.route("/metrics")
@blueprint.doc(
    responses={"200": {"description": "Metrics", "content": {"text/plain": {"schema": {"type": "string"}}}}}
)
def exposition() -> Response:
    """Prometheus metrics"""
    return Response(metrics.exposition(service().database), content_type=CONTENT_TYPE_LATEST)
