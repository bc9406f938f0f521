"""The heaviest requests that the limits let in, or have to refuse: what each costs the API and a worker."""

import base64
import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import psutil

from harness import large
from harness.cases import EXAMPLES, SMALL, many, zipped
from harness.processes import until
from harness.service import Api, serve

from .timing import Figure


def _cost(server: Api, part: str, work: Callable[[], object]) -> tuple[float, float, float]:
    """The most memory added to one of a part's processes, and its peak, MB; and the seconds of them all."""
    processes = server.parts(part)[1:]
    before = {process: (process.memory_info().rss, sum(process.cpu_times()[:2])) for process in processes}
    peaks, seconds, done = (
        {p: rss for p, (rss, _) in before.items()},
        dict.fromkeys(processes, 0.0),
        threading.Event(),
    )

    def sample() -> None:
        while not done.wait(0.005):
            for process in processes:
                with suppress(psutil.Error):
                    peaks[process] = max(peaks[process], process.memory_info().rss)
                    seconds[process] = sum(process.cpu_times()[:2]) - before[process][1]

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        work()
    finally:
        done.set()
        sampler.join()
    return (
        max(peaks[p] - before[p][0] for p in processes) / 1e6,
        max(peaks.values()) / 1e6,
        sum(seconds.values()),
    )


def _list_of(item: bytes, size: int) -> bytes:
    return b"[" + b",".join([item] * (size // (len(item) + 1) - 1)) + b"]"


def _uploads(size: int) -> Iterator[tuple[str, str, int, dict[str, Any]]]:
    """What is sent, where, the status that is due, and the request."""
    case = (EXAMPLES / "top-down-buttresses.json").read_bytes().ljust(10_100)
    yield "a list of empty objects", "batches", 413, {"content": _list_of(b"{}", size // 2)}
    yield "a list of real cases", "batches", 202, {"content": _list_of(case, size)}
    yield (
        "a list of the most intricate cases",
        "batches",
        202,
        {"content": _list_of(_list_of(b"[]", 990_000), size // 7)},
    )
    files = [("file", (f"{number}.RIO", SMALL.ljust(9_800))) for number in range(size // 10_000)]
    yield "many multipart files", "batches", 202, {"files": files}
    titled = json.dumps(json.loads(case) | {"title": "x" * 980_000}).encode()
    yield (
        "a zip of long titles",
        "batches",
        202,
        {"content": zipped({f"{n}.json": titled for n in range(size // 10**6)})},
    )
    yield "the most intricate spec", "studies", 422, {"content": _list_of(b"{}", 7_990_000)}
    styles = zipped({"xl/styles.xml": b"<xf/>" * 1_200_000})
    spec = {"kind": "back_analysis", "case": SMALL.decode(), "relative_to_toe": False, "positive": "left"}
    spec["variables"] = [{"pointer": "/layers/0/kh", "min": 100, "max": 300}]
    spec["readings"] = [{"phase": 1, "base64": base64.b64encode(styles).decode()}] * 30
    yield "readings that unpack to 180 MB", "studies", 202, {"json": spec}
    days = [f"{date(2020, 1, 1) + timedelta(number)}" for number in range(size // 201_000)]
    table = "\n".join(
        ",".join(row) for row in [["Depth", *days], *([f"{z}", *["1.25"] * len(days)] for z in range(200))]
    )
    yield "the largest file of readings, described", "readings", 200, {"content": table.encode()}
    yield "the slowest case to read", "jobs", 202, {"json": large.many_layers()}
    yield "the same, to JSON in kN", "cases/convert?to=json&to_units=kN", 200, {"json": large.many_layers()}
    edits = [{"op": "replace", "path": "/layers/1/Su", "value": 9}] * 400
    yield "the same, edited", "cases/edit", 200, {"json": {"case": large.many_layers(), "edits": edits}}
    yield "the largest sections", "cases/validate", 200, {"json": large.many_loads()}


def _send(server: Api, route: str, status: int, request: dict[str, Any], made: list[str]) -> None:
    response = server.http.post(f"/v1/{route}", **request)
    if response.status_code != status:
        raise SystemExit(f"{route} answered {response.status_code}: {response.text[:300]}")
    made += [response.headers["Location"]] if status == 202 else []


def _fetch(server: Api, path: str) -> httpx.Response:
    return until(
        lambda: (response := server.http.get(path, timeout=300)).status_code != 202 and response, 600
    )


def _requests(server: Api, short: bool) -> Iterator[tuple[str, Callable[[], object]]]:
    for name, route, status, request in _uploads(14_000_000 if short else 199_000_000):
        made: list[str] = []
        yield name, partial(_send, server, route, status, request, made)
        for link in made:
            server.http.delete(link)
    job = server.ended(server.http.post("/v1/jobs", json=large.many_loads()).headers["Location"])
    yield "the largest result", partial(_fetch, server, job["links"]["result"])
    batch = server.ended(
        server.http.post("/v1/batches", content=many(400 if short else 20_000)).headers["Location"]
    )
    for name in ("table", "table_xlsx"):
        yield f"the {name} of the largest batch", partial(_fetch, server, batch["links"][name])


def _largest_report(server: Api) -> Iterator[Figure]:
    job = server.ended(server.http.post("/v1/jobs", json=large.many_phases()).headers["Location"])
    links = {
        "PDF": f"{job['links']['report_pdf']}?nodes=true",
        "workbook": f"{job['links']['report']}?lang=en",
    }
    for name, link in links.items():
        path = f"{link}&phases={_fetch(server, link).json()['phases']}"
        started = time.monotonic()
        _, peak, _ = _cost(server, "general", lambda path=path: _fetch(server, path).raise_for_status())
        yield f"Heavy: the largest {name} that is built, s", time.monotonic() - started, "at most 600"
        yield "Heavy: its worker's memory, MB", peak, "at most 1000"


def measure(short: bool) -> Iterator[Figure]:
    with TemporaryDirectory() as folder, serve(Path(folder)) as server:
        for name, work in _requests(server, short):
            added, _, seconds = _cost(server, "gunicorn", work)
            yield f"Heavy: {name}, MB added to the API", added, "at most 150"
            yield "Heavy: its processor time in the API, s", seconds, ""
        if not short:
            yield from _largest_report(server)
