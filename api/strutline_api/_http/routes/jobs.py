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
from strutline_worker._store.compression import decompress
from strutline_worker._store.documents import Document
from strutline_worker._store.editions import Edition
from strutline_worker._store.results import result_json
from strutline_worker._store.submissions import Upload, Uploads
from strutline_worker._work.solving import read_input

from .. import openapi, queries, schemas, specs, uploads
from ..context import answer, intake, send_work, service, store
from ..downloads import gathered, stored_file, streamed
from ..errors import Refusal
from ..waiting import wait_for, wait_for_file
from .common import (
    ask_for,
    describe,
    find_job,
    need_result,
    page,
    paging,
    section_picture,
    show,
    still_building,
)

jobs = Blueprint("jobs", __name__, url_prefix="/v1/jobs", description="Analyse one case")
studies = Blueprint("studies", __name__, url_prefix="/v1/studies", description="Run a case many times")

_MEDIA = {"xlsx": openapi.XLSX, "pdf": openapi.PDF, "workings": "application/json"}
_NOT_YET = "A worker has yet to build it"
_HEADERS = [openapi.IDEMPOTENCY_KEY, openapi.PREFER]


@jobs.route("", methods=["POST"])
@jobs.arguments(queries.JobQuery, location="query")
@jobs.response(202, schemas.Job)
@jobs.alt_response(200, schema=schemas.Job, description="It ended within the wait", success=True)
@jobs.doc(requestBody=openapi.case_body(), headers=_HEADERS)
def submit_job(query: dict[str, Any]) -> Response:
    """Submit a .RIO or .shi file, or a JSON case"""
    upload, _ = uploads.one_case(query)
    with closing(Uploads([upload])) as files:
        job_id = intake().add_job(files, uploads.order_for(files, query, query.get("lang", "en")))
    send_work("single")
    return show(lambda: find_job(job_id), created=True)


@jobs.route("")
@jobs.arguments(queries.JobListQuery, location="query")
@jobs.response(200, schemas.JobPage)
def list_jobs(query: dict[str, Any]) -> Response:
    """List jobs, the newest first"""
    limit, cursor = paging(query)
    batch = query.pop("batch", None)
    listings = ["single", "batch"] if batch is None else ["single"] if batch == "none" else ["batch"]
    query |= {"batch_id": batch} if listings == ["batch"] else {}
    return page(store().list_jobs(listings, limit + 1, cursor, **query), limit, describe)


@studies.route("", methods=["POST"])
@studies.arguments(queries.OrderQuery, location="query")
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
    headers=_HEADERS,
)
def submit_study(query: dict[str, Any]) -> Response:
    """Submit a study, with its case inline"""
    spec, steps = specs.checked_spec()
    with closing(Uploads([Upload("study.json", json.dumps(spec).encode())])) as files:
        study_id = intake().add_study(files, uploads.order_for(files, query, None), spec["kind"], steps)
    send_work("studies")
    return show(lambda: find_job(study_id, study=True), created=True)


@studies.route("")
@studies.arguments(queries.StudyListQuery, location="query")
@studies.response(200, schemas.JobPage)
def list_studies(query: dict[str, Any]) -> Response:
    """List studies, the newest first"""
    limit, cursor = paging(query)
    return page(store().list_jobs(["study"], limit + 1, cursor, **query), limit, describe)


def _stored(job_id: str, name: str) -> bytes:
    if (stored := service().database.stored(job_id, name)) is None:
        raise Refusal(404, "not_found", "It has just been deleted.")
    return stored


def _in_its_language(job: Row[Any], query: dict[str, Any]) -> dict[str, Any]:
    return {"lang": job.options.get("lang", "en")} | query


def _report(job: Row[Any], kind: str, query: dict[str, Any]) -> Response:
    need_result(job)
    document = Document("report", job.id, Edition(kind, **_in_its_language(job, query)).which)
    look = partial(document.stored, service().database)
    if (stored := look()) is None:
        ask_for(document)
        stored = wait_for(look, wait_for_file())
    if stored is None:
        return still_building(describe(job))
    name = None if kind == "workings" else f"{job.outcome['file_name']}.{kind}"
    return stored_file(stored, _MEDIA[kind], name)


@jobs.route("/<id>/report.pdf")
@jobs.arguments(queries.BookQuery, location="query")
@jobs.alt_response(202, schema=schemas.Job, description=_NOT_YET, success=True)
@jobs.doc(responses={"200": openapi.file_answer(openapi.PDF)}, headers=[openapi.PREFER])
def get_book(query: dict[str, Any], id: str) -> Response:
    """The calculation book"""
    return _report(find_job(id), "pdf", query)


@jobs.route("/<id>/workings")
@jobs.arguments(queries.LanguageQuery, location="query")
@jobs.response(200, schemas.Workings)
@jobs.alt_response(202, schema=schemas.Job, description=_NOT_YET, success=True)
@jobs.doc(headers=[openapi.PREFER])
def get_workings(query: dict[str, Any], id: str) -> Response:
    """Each check and member as the book works it: its formula, with the numbers in it"""
    return _report(find_job(id), "workings", query)


@jobs.route("/<id>/section.svg")
@jobs.arguments(queries.PhaseQuery, location="query")
@jobs.doc(responses={"200": openapi.file_answer(openapi.SVG)})
def get_section(query: dict[str, Any], id: str) -> Response:
    """The section to scale, in any phase of its case"""
    job = find_job(id)
    case = read_input(job.name, job.options, decompress(_stored(id, "input")))
    return section_picture(case, _in_its_language(job, query))


def _add_item_routes(blueprint: Blueprint, result: type[Schema], *, study: bool) -> None:
    @blueprint.route("/<id>")
    @blueprint.response(200, schemas.Job)
    @blueprint.doc(headers=[openapi.PREFER])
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
    @blueprint.arguments(queries.LanguageQuery if study else queries.ReportQuery, location="query")
    @blueprint.alt_response(202, schema=schemas.Job, description=_NOT_YET, success=True)
    @blueprint.doc(responses={"200": openapi.file_answer(openapi.XLSX)}, headers=[openapi.PREFER])
    def get_report(query: dict[str, Any], id: str) -> Response:
        """The Excel report"""
        return _report(find_job(id, study=study), "xlsx", query)

    @blueprint.route("/<id>/input")
    @blueprint.doc(responses={"200": openapi.file_answer("application/octet-stream")})
    def get_input(id: str) -> Response:
        """The bytes as uploaded"""
        name = find_job(id, study=study).name.rpartition("/")[2]
        return stored_file(_stored(id, "input"), "application/octet-stream", name)


_add_item_routes(jobs, schemas.Result, study=False)
_add_item_routes(studies, schemas.StudyResult, study=True)
