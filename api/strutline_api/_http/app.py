"""The Flask application."""

import gc
import logging
import re
import time
from uuid import uuid4

from flask import Flask, Response, g, request
from flask_cors import CORS
from flask_swagger_ui import get_swaggerui_blueprint

from strutline_worker._logs import log_as_json
from strutline_worker._queue.broker import Broker
from strutline_worker._settings import Settings, SettingsError
from strutline_worker._store.database import Database

from . import access, bodies, errors, web
from .context import Service, answer
from .openapi import Description
from .routes import aids, batches, cases, health, jobs, readings, webhooks

log = logging.getLogger(__name__)


def create_app(settings: Settings | None = None, *, open_without_keys: bool = False) -> Flask:
    """`open_without_keys` is for a server that listens on loopback alone."""
    if settings is None:
        log_as_json()
        settings = Settings.from_environment()
        gc.set_threshold(100_000)  # or the collector takes most of the time of reading a large document
    if not settings.broker_url:
        raise SettingsError("Set STRUTLINE_BROKER_URL, or use `strutline serve`.")
    app = Flask(__name__, static_folder=None)
    app.extensions["strutline"] = Service(
        settings, Database(settings.database), Broker(settings.broker_url), open_without_keys
    )
    app.before_request(_begin)
    app.before_request(bodies.limit_stalls)
    app.before_request(access.guard)
    app.after_request(bodies.read_on_after)
    app.after_request(_finish)
    if settings.cors_origins:
        exposed = ["Location", "Retry-After", "Content-Disposition", "X-Request-Id"]
        CORS(
            app,
            origins=[f"^{re.escape(o)}$" for o in settings.cors_origins],
            expose_headers=exposed,
            always_send=False,
        )

    description = Description(app)
    for blueprint in (
        jobs.jobs,
        batches.blueprint,
        jobs.studies,
        cases.blueprint,
        readings.blueprint,
        aids.blueprint,
        webhooks.blueprint,
        health.blueprint,
    ):
        description.register_blueprint(blueprint)
    document = description.document()
    app.add_url_rule("/openapi.json", "openapi", lambda: answer(document))
    docs = get_swaggerui_blueprint(
        "/docs", "/openapi.json", config={"app_name": "Strutline", "validatorUrl": None}
    )
    app.register_blueprint(docs)
    for rule in app.url_map.iter_rules():
        rule.strict_slashes = rule.rule != "/docs/"
    app.register_blueprint(web.blueprint)
    errors.register(app)
    return app


def _begin() -> None:
    given = request.headers.get("X-Request-Id", "")
    g.request_id = given if re.fullmatch(r"[\w.-]{1,64}", given, re.ASCII) else uuid4().hex
    g.started = time.monotonic()


def _finish(response: Response) -> Response:
    response.headers["X-Request-Id"] = g.request_id
    response.headers["X-Content-Type-Options"] = "nosniff"
    if request.path.startswith("/v1/"):
        response.headers["Cache-Control"] = "no-store"
    # Polls, probes and the editor's checks would drown the rest.
    if response.status_code >= 400 or (request.method != "GET" and "job_id" in g):
        details = {"request_id": g.request_id, "job_id": g.get("job_id"), "client": g.get("client")}
        details |= {"status": response.status_code, "seconds": round(time.monotonic() - g.started, 4)}
        log.info("%s %s", request.method, request.path, extra=details)
    return response
