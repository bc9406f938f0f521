"""Jobs and studies, which are polled and fetched in the same way."""

import json
from typing import Any

from flask import Response
from flask_smorest import Blueprint
from marshmallow import Schema

from strutline.studies import _load_study
from strutline.studies._schemas import KINDS
from strutline_worker._store.client_work import Upload

from .. import openapi, schemas, uploads
from ..context import answer, service, store
from .common import describe, download, find_job, need_result, page, paging, report, show

jobs = Blueprint("jobs", __name__, url_prefix="/v1/jobs", description="Analyse one case")
studies = Blueprint("studies", __name__, url_prefix="/v1/studies", description="Run a case many times")

_SPEC_BYTES = 8_000_000
_HEADERS = [openapi.IDEMPOTENCY_KEY, openapi.PREFER]


@jobs.route("", methods=["POST"])
@jobs.arguments(schemas.JobQuery, location="query")
@jobs.response(202, schemas.Job)
@jobs.alt_response(200, schema=schemas.Job, description="It ended within the wait", success=True)
@jobs.doc(requestBody=openapi.case_body(), parameters=_HEADERS)
def submit_job(query: dict[str, Any]) -> Response:
    """Submit a .RIO file or a JSON case"""
    upload, _ = uploads.one_case(query)
    job_id = store().add_job(upload, uploads.order_for([upload], query, query.get("lang", "en")))
    service().broker.wake(job_id, express=True)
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
    spec = uploads.json_body(_SPEC_BYTES)
    study = _load_study(spec)
    upload = Upload("study.json", json.dumps(spec).encode())
    study_id = store().add_study(
        upload, uploads.order_for([upload], query, None), spec["kind"], study.chunk_count
    )
    service().broker.wake(study_id)
    return show(lambda: find_job(study_id, study=True), created=True)


@studies.route("")
@studies.arguments(schemas.StudyListQuery, location="query")
@studies.response(200, schemas.JobPage)
def list_studies(query: dict[str, Any]) -> Response:
    """List studies, the newest first"""
    limit, cursor = paging(query)
    return page(store().list_jobs(["study"], limit + 1, cursor, **query), limit, describe)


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
        return answer(describe(find_job(id, study=study)))

    @blueprint.route("/<id>/result")
    @blueprint.response(200, result)
    def get_result(id: str) -> Response:
        """The result document"""
        need_result(find_job(id, study=study))
        return Response(service().database.file(id, "result"), mimetype="application/json")

    @blueprint.route("/<id>/report.xlsx")
    @blueprint.arguments(schemas.LanguageQuery, location="query")
    @blueprint.alt_response(202, schema=schemas.Job, description="A worker has yet to build it", success=True)
    @blueprint.doc(responses={"200": openapi.file_answer(openapi.XLSX)})
    def get_report(query: dict[str, Any], id: str) -> Response:
        """The Excel report"""
        return report(find_job(id, study=study), query.get("lang"))

    @blueprint.route("/<id>/input")
    @blueprint.doc(responses={"200": openapi.file_answer("application/octet-stream")})
    def get_input(id: str) -> Response:
        """The bytes as uploaded"""
        name = find_job(id, study=study).name.rpartition("/")[2]
        return download(service().database.file(id, "input") or b"", "application/octet-stream", name)


_add_item_routes(jobs, schemas.Result, study=False)
_add_item_routes(studies, schemas.StudyResult, study=True)
