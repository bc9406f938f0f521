"""What jobs, studies and batches share in their routes."""

from collections.abc import Callable, Iterable
from typing import Any

import orjson
from flask import Response, g
from sqlalchemy import Row

from strutline import Case, draw_section
from strutline_worker._store import states
from strutline_worker._store.documents import Document
from strutline_worker._store.transitions import timestamp
from strutline_worker._work.shortening import shorten
from strutline_worker._work.verdicts import worded_verdict

from ..context import answer, send_work, service, store
from ..errors import Refusal
from ..openapi import SVG
from ..waiting import preferred_wait, wait_for

_OF_A_CASE = ("report.pdf", "workings", "section.svg")
_PAGE_BYTES = 8_000_000
"""A page of a listing ends early when it passes this."""


def found(row: Row[Any] | None) -> Row[Any]:
    if row is None:
        raise Refusal(404, "not_found", "You have nothing with this id.")
    g.job_id = row.id
    return row


def find_job(job_id: str, *, study: bool = False) -> Row[Any]:
    job = store().job(job_id) if job_id.isalnum() else None
    return found(job if job and (job.listing == "study") == study else None)


def describe(job: Row[Any]) -> dict[str, Any]:
    outcome, link = job.outcome or {}, f"/v1/{'studies' if job.listing == 'study' else 'jobs'}/{job.id}"
    return {
        "id": job.id,
        "verdict": worded_verdict(job),
        **{name: getattr(job, name) for name in ("kind", "name", "reference", "batch_id", "status")},
        "progress": {"done": job.total if "summary" in outcome else job.done, "total": job.total},
        **{name: timestamp(getattr(job, name)) for name in ("created_at", "started_at", "finished_at")},
        **{name: outcome.get(name) for name in ("title", "units", "summary", "error")},
        "warnings": outcome.get("warnings", []),
        "links": {
            "self": link,
            "result": f"{link}/result",
            "report": f"{link}/report.xlsx",
            "input": f"{link}/input",
            **{name.replace(".", "_"): f"{link}/{name}" for name in _OF_A_CASE if job.kind == "case"},
        },
    }


def show(
    find: Callable[[], Row[Any]],
    describe_row: Callable[[Row[Any]], dict[str, Any]] = describe,
    *,
    created: bool = False,
) -> Response:
    """A job or a batch, once it has ended if the client prefers to wait."""
    seconds = preferred_wait()
    if seconds:
        wait_for(lambda: find().finished_at, seconds)
    document = describe_row(find())
    finished = document["status"] not in states.UNFINISHED
    headers = {"Location": document["links"]["self"]} if created else {}
    headers |= {"Preference-Applied": f"wait={seconds:.0f}"} if seconds else {}
    headers |= {} if finished else {"Retry-After": "1"}
    return answer(document, 202 if created and not (finished and seconds) else 200, headers)


def page(
    rows: Iterable[Row[Any]], limit: int, describe_row: Callable[[Row[Any]], dict[str, Any]]
) -> Response:
    """`rows` holds one more than the limit if there is a next page."""
    items, size, last, cursor = list[orjson.Fragment](), 0, None, None
    for row in rows:
        if len(items) == limit or size > _PAGE_BYTES:
            cursor = str(last)
            break
        item = orjson.dumps(shorten(describe_row(row)))
        items.append(orjson.Fragment(item))
        size, last = size + len(item), row.seq
    return answer({"items": items, "next_cursor": cursor})


def paging(query: dict[str, Any]) -> tuple[int, int | None]:
    """Takes the limit and the cursor out of a query, which leaves its filters."""
    return query.pop("limit"), int(query.pop("cursor")) if "cursor" in query else None


def has_result(job: Row[Any]) -> bool:
    return "summary" in (job.outcome or {})


def need_result(job: Row[Any]) -> None:
    if job.status in states.UNFINISHED:
        raise Refusal(409, "not_finished", f"The job is {job.status}.", {"Retry-After": "1"})
    if not has_result(job):
        raise Refusal(409, "no_result", f"The job has no result: it is {job.status}.")


def ask_for(document: Document) -> None:
    document.ask(service().database, g.client)
    send_work("reports")


def still_building(document: dict[str, Any]) -> Response:
    return answer(document, 202, {"Retry-After": "2"})


def section_picture(case: Case, query: dict[str, Any]) -> Response:
    if query.get("phase", 1) > len(case.phases):
        raise Refusal(422, "bad_parameter", f"The case has phases 1 to {len(case.phases)}.")
    picture = draw_section(case, query.get("phase"), lang=query.get("lang", "en"))
    return Response(picture, mimetype=SVG, headers={"Content-Security-Policy": "default-src 'none'"})
