"""Batches."""

import time
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from flask import Response, g
from flask_smorest import Blueprint
from sqlalchemy import Row

from strutline_worker._store import states
from strutline_worker._store.client_work import batch_jobs
from strutline_worker._store.compression import compress, decompress
from strutline_worker._store.documents import Document, NotBuilt, ask_for_reports
from strutline_worker._store.editions import Edition
from strutline_worker._store.submissions import Uploads
from strutline_worker._store.transitions import timestamp
from strutline_worker._work import comparison
from strutline_worker._work.shortening import shorten

from .. import openapi, queries, schemas, uploads
from ..batch_uploads import many_files
from ..context import answer, intake, send_work, service, store
from ..downloads import ending_in_list, gathered, stored_file, streamed, zipped
from ..errors import Refusal
from ..names import UniqueNames
from ..waiting import begin_long_wait, poll
from .common import ask_for, found, has_result, page, paging, show, still_building

_ROWS_BUILT_HERE = 300
"""A worker builds the workbook of a longer table."""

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
@blueprint.arguments(queries.BatchQuery, location="query")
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
    headers=[openapi.IDEMPOTENCY_KEY, openapi.PREFER],
)
def submit(query: dict[str, Any]) -> Response:
    """Submit many files, a zip, or a JSON list of cases. A bad one fails alone."""
    report = query.get("lang", "en") if query.get("reports") == "now" else None
    with closing(Uploads(many_files(query.get("encoding")))) as files:
        batch_id = intake().add_batch(files, uploads.order_for(files, query, report))
    send_work("batch")
    return show(lambda: _find(batch_id), _describe, created=True)


@blueprint.route("")
@blueprint.arguments(queries.PageQuery, location="query")
@blueprint.response(200, schemas.BatchPage)
def list_batches(query: dict[str, Any]) -> Response:
    """List batches, the newest first"""
    limit, cursor = paging(query)
    return page(store().list_batches(limit + 1, cursor, **query), limit, _describe)


@blueprint.route("/<id>")
@blueprint.response(200, schemas.Batch)
@blueprint.doc(headers=[openapi.PREFER])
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
    send_work("webhooks")
    return answer(_describe(_find(id)))


@blueprint.route("/<id>/retry", methods=["POST"])
@blueprint.response(200, schemas.Batch)
def retry(id: str) -> Response:
    """Run the failed jobs again"""
    store().retry(_find(id).id, service().settings.max_queued_jobs)
    send_work("batch")
    return answer(_describe(_find(id)))


def _rows(batch_id: str) -> Iterator[dict[str, Any]]:
    return map(comparison.table_row, batch_jobs(service().database, _find(batch_id).id))


@blueprint.route("/<id>/table")
@blueprint.response(200, schemas.Table)
def table(id: str) -> Response:
    """The comparison table, a row for each case"""
    return ending_in_list({}, "rows", _rows(id))


@blueprint.route("/<id>/table.csv")
@blueprint.doc(responses={"200": openapi.file_answer("text/csv")})
def table_csv(id: str) -> Response:
    """The comparison table as CSV"""
    return streamed(gathered(comparison.as_csv(_rows(id))), "text/csv", "comparison.csv")


@blueprint.route("/<id>/table.xlsx")
@blueprint.arguments(queries.LanguageQuery, location="query")
@blueprint.alt_response(202, schema=schemas.Batch, description="A worker has yet to build it", success=True)
@blueprint.doc(responses={"200": openapi.file_answer(openapi.XLSX)}, headers=[openapi.PREFER])
def table_xlsx(query: dict[str, Any], id: str) -> Response:
    """The comparison table as a workbook"""
    batch, lang = _describe(_find(id)), query.get("lang", "en")
    if batch["progress"]["total"] <= _ROWS_BUILT_HERE:
        book = compress(comparison.as_workbook(_rows(id), lang))
    elif (built := _built_table(id, lang, batch["status"] in states.UNFINISHED)) is None:
        return still_building(batch)
    else:
        book = built
    return stored_file(book, openapi.XLSX, "comparison.xlsx")


def _built_table(batch_id: str, lang: str, is_unfinished: bool) -> bytes | None:
    """The table of a batch that is still running is good for one download."""
    database = service().database
    document = Document("table", batch_id, f"{lang}.so_far" if is_unfinished else lang)
    if (book := document.stored(database)) is None:
        ask_for(document)
        if end_wait := begin_long_wait():
            try:
                book = poll(partial(document.stored, database), 4 * service().settings.max_wait_seconds)
            finally:
                end_wait()
    if book and is_unfinished:
        document.discard(database)
    return book


@blueprint.route("/<id>/reports.zip")
@blueprint.arguments(queries.ArchiveQuery, location="query")
@blueprint.alt_response(202, schema=schemas.Batch, description="Workers are building them", success=True)
@blueprint.doc(responses={"200": openapi.file_answer("application/zip")}, headers=[openapi.PREFER])
def reports(query: dict[str, Any], id: str) -> Response:
    """All the reports, streamed as workers build them. MISSING.txt names any case without one."""
    batch, database = _describe(_find(id)), service().database
    if batch["status"] in states.UNFINISHED:
        raise Refusal(409, "not_finished", "The batch has not ended.", {"Retry-After": "1"})
    first = next(batch_jobs(database, id), None)
    lang = query.pop("lang", None) or (first and first.options.get("lang")) or "en"
    formats = dict.fromkeys(query.pop("format", None) or ["xlsx"])
    editions = [Edition(kind, lang, **query) for kind in formats]
    end_wait = None
    if sum(ask_for_reports(database, g.client, id, edition.which) for edition in editions):
        send_work("reports")
        if (end_wait := begin_long_wait()) is None:
            return still_building(batch)
    response = streamed(zipped(_reports(id, editions)), "application/zip", "reports.zip")
    if end_wait:
        response.call_on_close(end_wait)
    return response


def _reports(batch_id: str, editions: list[Edition]) -> Iterator[tuple[str, bytes]]:
    unique, missing = UniqueNames(), []
    for job in batch_jobs(service().database, batch_id):
        name = unique(str(PurePosixPath(job.name).with_suffix("")))
        for edition in editions:
            try:
                yield f"{name}.{edition.format}", _await_report(job, edition.which)
            except (NotBuilt, Refusal) as error:
                missing.append(f"{job.name}: {shorten(error.fields['detail'])}\r\n")
    if missing:
        yield "MISSING.txt", "".join(dict.fromkeys(missing)).encode()


def _await_report(job: Row[Any], which: str) -> bytes:
    if not has_result(job):
        raise Refusal(409, "no_result", ((job.outcome or {}).get("error") or {}).get("detail", job.status))
    document, started = Document("report", job.id, which), time.monotonic()
    while (book := poll(partial(document.stored, service().database), 2)) is None:
        if time.monotonic() - started > 2 * service().settings.time_limit_seconds:
            raise TimeoutError("No worker built the report")  # the download breaks, rather than seem whole
        found(store().job(job.id))
        ask_for(document)  # it may lie behind this client's next batch
    return decompress(book)
