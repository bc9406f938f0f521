"""Record what a release offers and stores: `python -m tests.releases.record FOLDER [ITS_EXAMPLES]`.

It drives the release that Python imports through its command line and HTTP alone. For an earlier one, put
that checkout's solver, worker and api on PYTHONPATH.
"""

import json
import lzma
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from harness.cases import EXAMPLES, SMALL, zipped
from harness.postgres import Postgres
from harness.processes import STRUTLINE, each, environment, until
from harness.service import serve

from .surface import surface

CASE = SMALL.replace(b"2 0.25", b"2 1")
FILES = {
    "wall.RIO": CASE,
    "地下室/bad.RIO": CASE.replace(b"EXC(1) 7", b"EXC(1) 7x"),
    "falls.RIO": CASE.replace(b"EXC(1) 7", b"EXC(1) 14").replace(b"WAT(1) 7", b"WAT(1) 14"),
}
REPEATED = {"content": CASE, "headers": {"Idempotency-Key": "once"}}
KEYS = ("key", "other_key", "revoked_key")
_KH = {"pointer": "/layers/0/kh", "min": 100, "max": 300}
_READINGS = {"readings": [{"phase": 3, "rows": [[0, 5], [4, 20], [8, 25]]}], "sd": 20}
STUDIES = {
    "sweep": {"variables": [_KH | {"count": 3}]},
    "shortest_wall": {"limits": {"displacement": 200}, "step": 2},
    "preloads": {"supports": [1]},
    "monte_carlo": {"samples": 10, "variables": [_KH | {"distribution": "uniform"}]},
    "back_analysis": {"variables": [_KH], "relative_to_toe": False, "positive": "left"} | _READINGS,
}


def _submit_each_kind(http, reference):
    """The links of a job, a batch and a study of each kind."""
    requests = [
        ("jobs", {"files": {"file": ("北側.RIO", CASE)}}),
        ("batches", {"content": zipped(FILES)}),
        *(("studies", {"json": {"kind": k, "case": CASE.decode()} | spec}) for k, spec in STUDIES.items()),
    ]
    query = {"reference": reference, "lang": "zh-TW"}
    return [
        http.post(f"/v1/{route}", params=query, **body).raise_for_status().headers["Location"]
        for route, body in requests
    ]


def _answers(http, links):
    """All that can be read of some finished work, by address."""
    found = {}
    for link in links:
        work = found[link] = http.get(link).json()
        if "jobs" in work["links"]:
            found[work["links"]["table"]] = http.get(work["links"]["table"]).json()
            found |= _answers(
                http, [job["links"]["self"] for job in http.get(work["links"]["jobs"]).json()["items"]]
            )
        elif work["summary"]:
            found[f"{link}/result"] = http.get(f"{link}/result").json()
    return found


def _use(folder, database_url):
    """Leaves finished and waiting work behind, as a power cut would. Gives what a client then knew."""

    def keys(*words):
        settings = environment(database_url=database_url, data_dir=folder / "data")
        return subprocess.check_output([*STRUTLINE, "keys", *words], env=settings, text=True).strip()

    known = {name: keys("create", "other" if name == "other_key" else "firm") for name in KEYS}
    keys("revoke", known["revoked_key"].split("_")[1])
    with serve(folder, database_url=database_url) as server:
        http = server.http
        http.headers["Authorization"] = f"Bearer {known['key']}"
        known["repeated"] = http.post("/v1/jobs", **REPEATED).headers["Location"]
        finished = [known["repeated"], *_submit_each_kind(http, "finished")]
        for link in finished:
            server.ended(link)
        until(lambda: all(http.get(f"{link}/report.xlsx").status_code == 200 for link in finished[:2]))
        each(server.parts("celery_app"), psutil.Process.suspend)
        known["waiting"] = _submit_each_kind(http, "waiting")
        cancelled = http.post("/v1/jobs", content=CASE).headers["Location"]
        http.post(f"{cancelled}/cancel").raise_for_status()
        known["answers"] = _answers(http, [*finished, cancelled])
        described = http.get("/openapi.json").json(), http.get("/metrics").text
        server.host.kill()
    return known, described


def _save(path, known, dump):
    path.write_bytes(lzma.compress(json.dumps(known | {"dump": dump}).encode()))


def record(target, examples):
    target.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as folder:
        known, described = _use(Path(folder), "")
        with closing(sqlite3.connect(f"{folder}/data/strutline.db")) as connection:
            _save(target / "sqlite.json.xz", known, "\n".join(connection.iterdump()))
    with TemporaryDirectory() as folder, closing(Postgres()) as postgres:
        url = postgres.new_database()
        _save(target / "postgresql.json.xz", _use(Path(folder), url)[0], postgres.dump(url))
    facts = sorted(surface(*described, examples))
    (target / "surface.txt").write_text("".join(f"{fact}\n" for fact in facts), encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else EXAMPLES)
