"""Jobs and studies, which are polled and fetched in the same way."""

import json
from contextlib import closing
from functools import partial
from typing import Any

from flask import Response
from flask_smorest import Blueprint
from marshmallow import Schema
from sqlalchemy import Row

from strutline.studies._schemas import KINDS
from strutline_worker._store.results import result_json
from strutline_worker._store.submissions import Upload, Uploads
from strutline_worker._store.workbooks import Workbook

from .. import openapi, schemas, specs, uploads
from ..context import answer, intake, send_work, service, store
from ..downloads import gathered, stored_file, streamed
from ..errors import Refusal
from ..waiting import wait_for, wait_for_file
from .common import ask_for, describe, find_job, need_result, page, paging, show, still_building

jobs = Blueprint("jobs", __name__, url_prefix="/v1/jobs", description="Analyse one case")
studies = Blueprint("studies", __name__, url_prefix="/v1/studies", description="Run a case many times")

_HEADERS = [openapi.IDEMPOTENCY_KEY, openapi.PREFER]


@jobs.route("", methods=["POST"])
@jobs.arguments(schemas.JobQuery, location="query")
@jobs.response(202, schemas.Job)
@jobs.alt_response(200, schema=schemas.Job, description="It ended within the wait", success=True)
@jobs.doc(requestBody=openapi.case_body(), parameters=_HEADERS)
def submit_job(query: dict[str, Any]) -> Response:
    """Submit a .RIO or .shi file, or a JSON case"""
    upload, _ = uploads.one_case(query)
    with closing(Uploads([upload])) as files:
        job_id = intake().add_job(files, uploads.order_for(files, query, query.get("lang", "en")))
    send_work("single")
    return show(lambda: find_job(job_id), created=True)


@jobs.route("")
@jobs.arguments(schemas.JobListQuery, location="query")
@jobs.response(200, schemas.JobPage)
def list_jobs(query: dict[str, Any]) -> Response:
    """List jobs, the newest first"""
    limit, cursor = paging(query)
    batch = query.pop("batch", None)
    listings = ["single", "batch"] if batch is None else ["single"] if batch == "none" else ["batch"]
    query |= {"batch_id": batch} if listings == ["batch"] else {}
    return page(store().list_jobs(listings, limit + 1, cursor, **query), limit, describe)


@studies.route("", methods=["POST"])
@studies.arguments(schemas.OrderQuery, location="query")
@studies.response(202, schemas.Job)
@studies.alt_response(200, schema=schemas.Job, description="It ended within the wait", success=True)
@studies.doc(
    requestBody=openapi.body(
        {"application/json": {"oneOf": list(KINDS.values())}},
        {
            "kind": "shortest_wall",
            "case": openapi.example("cantilever-berm.json"),
            "limits": {"displacement": 50},
            "step": 0.5,
        },
    ),
    parameters=_HEADERS,
)
def submit_study(query: dict[str, Any]) -> Response:
    """Submit a study, with its case inline"""
    spec, steps = specs.checked_spec()
    with closing(Uploads([Upload("study.json", json.dumps(spec).encode())])) as files:
        study_id = intake().add_study(files, uploads.order_for(files, query, None), spec["kind"], steps)
    send_work("studies")
    return show(lambda: find_job(study_id, study=True), created=True)


@studies.route("")
@studies.arguments(schemas.StudyListQuery, location="query")
@studies.response(200, schemas.JobPage)
def list_studies(query: dict[str, Any]) -> Response:
    """List studies, the newest first"""
    limit, cursor = paging(query)
    return page(store().list_jobs(["study"], limit + 1, cursor, **query), limit, describe)


def _stored(job_id: str, name: str) -> bytes:
    if (stored := service().database.stored(job_id, name)) is None:
        raise Refusal(404, "not_found", "It has just been deleted.")
    return stored


def _report(job: Row[Any], query: dict[str, Any]) -> Response:
    need_result(job)
    lang = query.get("lang") or job.options.get("lang", "en")
    workbook = Workbook("report", job.id, f"{lang}.{query['phases']}" if "phases" in query else lang)
    look = partial(workbook.stored, service().database)
    if (book := look()) is None:
        ask_for(workbook)
        book = wait_for(look, wait_for_file())
    if book is None:
        return still_building(describe(job))
    return stored_file(book, openapi.XLSX, f"{job.outcome['file_name']}.xlsx")


def _add_item_routes(blueprint: Blueprint, result: type[Schema], *, study: bool) -> None:
    @blueprint.route("/<id>")
    @blueprint.response(200, schemas.Job)
    @blueprint.doc(parameters=[openapi.PREFER])
    def get(id: str) -> Response:
        """Its status, and its summary once it has ended"""
        return show(lambda: find_job(id, study=study))

    @blueprint.route("/<id>", methods=["DELETE"])
    @blueprint.response(204)
    def delete(id: str) -> Response:
        """Delete it, with its input, result and reports"""
        store().delete(find_job(id, study=study).id)
        return Response(status=204)

    @blueprint.route("/<id>/cancel", methods=["POST"])
    @blueprint.response(200, schemas.Job)
    def cancel(id: str) -> Response:
        """Cancel it, unless it has ended"""
        store().cancel(find_job(id, study=study).id)
        send_work("webhooks")
        return answer(describe(find_job(id, study=study)))

    @blueprint.route("/<id>/result")
    @blueprint.response(200, result)
    def get_result(id: str) -> Response:
        """The result document"""
        need_result(job := find_job(id, study=study))
        return streamed(gathered(result_json(_stored(id, "result"), job.outcome)), "application/json")

    @blueprint.route("/<id>/report.xlsx")
    @blueprint.arguments(schemas.LanguageQuery if study else schemas.ReportQuery, location="query")
    @blueprint.alt_response(202, schema=schemas.Job, description="A worker has yet to build it", success=True)
    @blueprint.doc(responses={"200": openapi.file_answer(openapi.XLSX)}, parameters=[openapi.PREFER])
    def get_report(query: dict[str, Any], id: str) -> Response:
        """The Excel report"""
        return _report(find_job(id, study=study), query)

    @blueprint.route("/<id>/input")
    @blueprint.doc(responses={"200": openapi.file_answer("application/octet-stream")})
    def get_input(id: str) -> Response:
        """The bytes as uploaded"""
        name = find_job(id, study=study).name.rpartition("/")[2]
        return stored_file(_stored(id, "input"), "application/octet-stream", name)


_add_item_routes(jobs, schemas.Result, study=False)
_add_item_routes(studies, schemas.StudyResult, study=True)
