"""Batches."""

import io
import time
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from flask import Response, stream_with_context
from flask_smorest import Blueprint
from sqlalchemy import Row

from strutline_worker._store import states
from strutline_worker._store.transitions import timestamp

from .. import comparison, openapi, schemas, uploads
from ..context import answer, service, store
from ..errors import Refusal
from ..names import UniqueNames
from .common import download, found, has_result, page, paging, show, stored_report

blueprint = Blueprint("batches", __name__, url_prefix="/v1/batches", description="Analyse many cases")


def _find(batch_id: str) -> Row[Any]:
    return found(store().batch(batch_id) if batch_id.isalnum() else None)


def _describe(batch: Row[Any]) -> dict[str, Any]:
    counts, link = store().counts(batch.id), f"/v1/batches/{batch.id}"
    total = sum(counts.values())
    return {
        "id": batch.id,
        "reference": batch.reference,
        "status": states.batch_status(counts),
        "counts": counts,
        "progress": {"done": total - counts[states.QUEUED] - counts[states.RUNNING], "total": total},
        "created_at": timestamp(batch.created_at),
        "finished_at": timestamp(batch.finished_at),
        "links": {
            "self": link,
            "jobs": f"/v1/jobs?batch={batch.id}",
            **{
                name.replace(".", "_"): f"{link}/{name}"
                for name in ("table", "table.csv", "table.xlsx", "reports.zip")
            },
        },
    }


@blueprint.route("", methods=["POST"])
@blueprint.arguments(schemas.BatchQuery, location="query")
@blueprint.response(202, schemas.Batch)
@blueprint.alt_response(200, schema=schemas.Batch, description="It ended within the wait", success=True)
@blueprint.doc(
    requestBody=openapi.body(
        {
            "multipart/form-data": openapi.multipart({"type": "array", "items": openapi.BINARY}),
            "application/json": {
                "type": "array",
                "minItems": 1,
                "items": {"description": "A JSON case. Anything else is accepted, and fails alone."},
            },
            "application/zip": openapi.BINARY,
        }
    ),
    parameters=[openapi.IDEMPOTENCY_KEY, openapi.PREFER],
)
def submit(query: dict[str, Any]) -> Response:
    """Submit many files, a zip, or a JSON list of cases. A bad one fails alone."""
    files = uploads.many_files()
    report = query.get("lang", "en") if query.get("reports") == "now" else None
    batch_id = store().add_batch(files, uploads.order_for(files, query, report))
    service().broker.wake(batch_id)
    return show(lambda: _find(batch_id), _describe, created=True)


@blueprint.route("")
@blueprint.arguments(schemas.PageQuery, location="query")
@blueprint.response(200, schemas.BatchPage)
def list_batches(query: dict[str, Any]) -> Response:
    """List batches, the newest first"""
    limit, cursor = paging(query)
    return page(store().list_batches(limit + 1, cursor, **query), limit, _describe)


@blueprint.route("/<id>")
@blueprint.response(200, schemas.Batch)
@blueprint.doc(parameters=[openapi.PREFER])
def get(id: str) -> Response:
    """Its counts and progress"""
    return show(lambda: _find(id), _describe)


@blueprint.route("/<id>", methods=["DELETE"])
@blueprint.response(204)
def delete(id: str) -> Response:
    """Delete it, with all its jobs"""
    store().delete(_find(id).id)
    return Response(status=204)


@blueprint.route("/<id>/cancel", methods=["POST"])
@blueprint.response(200, schemas.Batch)
def cancel(id: str) -> Response:
    """Cancel the jobs that have not ended"""
    store().cancel(_find(id).id)
    return answer(_describe(_find(id)))


@blueprint.route("/<id>/retry", methods=["POST"])
@blueprint.response(200, schemas.Batch)
def retry(id: str) -> Response:
    """Run the failed jobs again"""
    store().retry(_find(id).id)
    service().broker.wake(id)
    return answer(_describe(_find(id)))


def _rows(batch_id: str) -> Iterator[dict[str, Any]]:
    return map(comparison.table_row, store().batch_jobs(_find(batch_id).id))


@blueprint.route("/<id>/table")
@blueprint.response(200, schemas.Table)
def table(id: str) -> Response:
    """The comparison table, a row for each case"""
    return answer({"rows": list(_rows(id))})


@blueprint.route("/<id>/table.csv")
@blueprint.doc(responses={"200": openapi.file_answer("text/csv")})
def table_csv(id: str) -> Response:
    """The comparison table as CSV"""
    return download(comparison.as_csv(_rows(id)), "text/csv", "comparison.csv")


@blueprint.route("/<id>/table.xlsx")
@blueprint.arguments(schemas.LanguageQuery, location="query")
@blueprint.doc(responses={"200": openapi.file_answer(openapi.XLSX)})
def table_xlsx(query: dict[str, Any], id: str) -> Response:
    """The comparison table as a workbook"""
    return download(
        comparison.as_workbook(_rows(id), query.get("lang", "en")), openapi.XLSX, "comparison.xlsx"
    )


@blueprint.route("/<id>/reports.zip")
@blueprint.arguments(schemas.LanguageQuery, location="query")
@blueprint.doc(responses={"200": openapi.file_answer("application/zip")})
def reports(query: dict[str, Any], id: str) -> Response:
    """All the reports, streamed as workers build them. MISSING.txt names any case without one."""
    if _describe(_find(id))["status"] in states.UNFINISHED:
        raise Refusal(409, "not_finished", "The batch has not ended.", {"Retry-After": "1"})
    first = next(store().batch_jobs(id), None)
    lang = query.get("lang") or (first and first.options.get("lang")) or "en"
    store().ask_for_reports(id, lang, states.BULK)
    service().broker.wake(id)
    headers = {"Content-Disposition": "attachment; filename=reports.zip"}
    return Response(stream_with_context(_zip_reports(id, lang)), headers=headers, mimetype="application/zip")


class _Pipe(io.RawIOBase):
    """Cannot seek, so zipfile writes each entry whole and never comes back to it."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)


def _zip_reports(batch_id: str, lang: str) -> Iterator[bytes]:
    pipe, unique, missing = _Pipe(), UniqueNames(), []
    with zipfile.ZipFile(pipe, "w") as archive:
        for job in store().batch_jobs(batch_id):
            try:
                name = unique(str(PurePosixPath(job.name).with_suffix("")))
                archive.writestr(f"{name}.xlsx", _await_report(job, lang))
            except Refusal as refusal:
                missing.append(f"{job.name}: {refusal.fields['detail']}\r\n")
            yield pipe.drain()
        if missing:
            archive.writestr("MISSING.txt", "".join(missing))
    yield pipe.drain()


def _await_report(job: Row[Any], lang: str) -> bytes:
    if not has_result(job):
        raise Refusal(409, "no_result", ((job.outcome or {}).get("error") or {}).get("detail", job.status))
    started, hurried = time.monotonic(), False
    while (book := stored_report(job.id, lang)) is None:
        waited = time.monotonic() - started
        if waited > 2 * service().settings.time_limit_seconds:
            raise TimeoutError("No worker built the report")  # the download breaks, rather than seem whole
        if waited > 2 and not hurried:  # it may lie behind this client's next batch
            found(store().job(job.id))
            store().ask_for_reports(job.id, lang, states.PROMPT)
            hurried = True
        time.sleep(0.05)
    return book
