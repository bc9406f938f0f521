"""Every error as an RFC 9457 problem."""

import logging
from contextlib import suppress
from http import HTTPStatus
from typing import Any

import orjson
from flask import Flask, Response, g
from werkzeug.exceptions import HTTPException

from strutline import CaseError
from strutline._editing import Unfinished
from strutline._formats.fields import to_problems
from strutline_worker._store.documents import RUN_AGAIN, TOO_LARGE, NotBuilt
from strutline_worker._store.errors import UNAVAILABLE, Unusable
from strutline_worker._store.submissions import KeyReused, NeverFits, QueueFull

log = logging.getLogger(__name__)


class Refusal(Exception):
    def __init__(
        self, status: int, code: str, detail: str, headers: dict[str, str] | None = None, **more: Any
    ) -> None:
        self.status, self.headers = status, headers
        self.fields = {"code": code, "detail": detail, **more}

    def response(self) -> Response:
        body = {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            **self.fields,
        }
        return Response(orjson.dumps(body), self.status, self.headers, mimetype="application/problem+json")


def _unfinished(error: CaseError) -> dict[str, Any]:
    if isinstance(error, Unfinished) and isinstance(error.document, dict):
        with suppress(orjson.JSONEncodeError):  # a huge number, or a broken character
            return {"given": orjson.Fragment(orjson.dumps(error.document))}
    return {}


def _refusal(error: Exception) -> Refusal:
    ids = {"request_id": g.get("request_id")}
    match error:
        case Refusal():
            return error
        case CaseError():
            errors = [problem.to_dict() for problem in error.problems]
            return Refusal(422, "invalid_case", str(error.problems[0]), errors=errors, **_unfinished(error))
        case QueueFull():
            return Refusal(
                429,
                "queue_full",
                "Too many of your jobs are waiting. Try again later.",
                {"Retry-After": "30"},
            )
        case NeverFits(args=(count, most)):
            detail = (
                f"These are {count:,} jobs, and you may never have over {most:,} waiting. Send fewer at once."
            )
            return Refusal(413, "too_large", detail)
        case NotBuilt(fields={"code": code, "detail": detail}):
            status = {TOO_LARGE: 422, RUN_AGAIN: 409}.get(code)
            return Refusal(status, **error.fields) if status else Refusal(500, "report_failed", detail)
        case KeyReused():
            return Refusal(
                422, "idempotency_key_reused", "This Idempotency-Key was used for a different request."
            )
        case HTTPException(code=int(status)):
            if messages := getattr(error, "data", {}).get("messages"):
                problems = list(to_problems(messages))
                return Refusal(
                    status, "bad_parameter", problems[0].detail, errors=[p.to_dict() for p in problems]
                )
            allowed = {name: value for name, value in error.get_headers() if name == "Allow"}
            return Refusal(status, HTTPStatus(status).name.lower(), error.description or "", allowed)
        case _ if isinstance(error, UNAVAILABLE):
            log.warning("The database is unavailable: %s", error, extra=ids)
            cause = (
                str(error)
                if isinstance(error, Unusable)
                else "The database is out of reach, or cannot be written."
            )
            return Refusal(503, "database_unavailable", f"{cause} Try again.", {"Retry-After": "5"})
    log.error("A request failed", exc_info=error, extra=ids)
    return Refusal(500, "internal_error", f"Something went wrong. The request's id is {g.get('request_id')}.")


def register(app: Flask) -> None:
    for kind in (Exception, HTTPException):
        app.register_error_handler(kind, lambda error: _refusal(error).response())
