"""`strutline serve`, through gunicorn, the broker and the workers."""

import io
import json
import signal
import subprocess
import zipfile

import psutil
import pytest
from openpyxl import load_workbook

from harness.cases import SMALL, many
from harness.cluster import outside_broker
from harness.processes import STRUTLINE, environment, is_alive, until
from harness.service import serve
from tests.pdf import pages_of
from tests.samples import BAD, GOOD


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a-long-name-" * 8)
    with serve(folder) as server:
        yield server


def strutline(*words):
    return subprocess.run(
        [*STRUTLINE, *map(str, words)], capture_output=True, text=True, env=environment(), timeout=120
    )


def test_upload_poll_and_download(server):
    link = server.http.post("/v1/jobs", files={"file": ("wall.RIO", GOOD)}).headers["Location"]
    assert server.ended(link)["summary"]["moment"]["max"]["value"] == pytest.approx(32.21, abs=0.015)
    assert "Phases" in load_workbook(io.BytesIO(server.http.get(f"{link}/report.xlsx").content)).sheetnames
    logged = [json.loads(line) for line in server.log.read_text().splitlines() if link[-32:] in line]
    assert any("request_id" in entry for entry in logged)


def test_waiting_gives_the_finished_job(server):
    response = server.http.post("/v1/jobs", content=SMALL, headers={"Prefer": "wait=30"})
    assert (response.status_code, response.json()["status"]) == (200, "succeeded")


def test_a_batch_s_reports_are_built_as_they_are_streamed(server):
    link = server.http.post("/v1/batches", content=many(3)).headers["Location"]
    server.ended(link)
    archive = zipfile.ZipFile(io.BytesIO(server.http.get(f"{link}/reports.zip").content))
    assert (archive.namelist(), archive.testzip()) == (["0.xlsx", "1.xlsx", "2.xlsx"], None)


def test_a_second_start_says_why_it_cannot(server, tmp_path):
    same_folder = strutline("serve", "--port=0", "--data-dir", server.log.parent / "data")
    same_port = strutline("serve", "--port", server.url.rpartition(":")[2], "--data-dir", tmp_path)
    assert (same_folder.returncode, "already running" in same_folder.stderr) == (1, True)
    assert (same_port.returncode, "already in use" in same_port.stderr) == (1, True)


def test_submit_resumes_without_submitting_twice(server, tmp_path):
    for name, data in {"in/a.RIO": SMALL, "in/地下室/b.rio": SMALL, "in/bad.RIO": BAD}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    words = "submit", tmp_path / "in", "--url", server.url, "--out", tmp_path / "out"
    first = strutline(*words)
    assert (first.returncode, "2 of 3" in first.stderr) == (2, True)
    batches = server.http.get("/v1/batches").json()
    (tmp_path / "out/地下室/b.xlsx").unlink()
    strutline(*words, "--pdf", "--revision", "B")
    assert "Revision B" in pages_of((tmp_path / "out/a.pdf").read_bytes())[0]
    assert "another cover" in strutline(*words, "--pdf", "--revision", "C").stderr
    assert server.http.get("/v1/batches").json() == batches
    assert all(
        (tmp_path / "out" / name).exists() for name in ("地下室/b.xlsx", "a.result.json", "comparison.csv")
    )


def test_jobs_outlive_the_launcher_and_no_process_does(tmp_path):
    links = []
    for stop in (signal.SIGINT, signal.SIGKILL):
        with serve(tmp_path) as server:
            links.append(server.http.post("/v1/batches", content=many(600)).headers["Location"])
            until(lambda server=server: server.http.get(links[-1]).json()["counts"]["succeeded"])
            parts = psutil.Process(server.host.process.pid).children(recursive=True)
            server.host.process.send_signal(stop)
            assert server.host.process.wait(60) == (0 if stop == signal.SIGINT else -stop)
            until(lambda parts=parts: not any(map(is_alive, parts)))
    with serve(tmp_path) as server:
        assert [server.ended(link)["counts"]["succeeded"] for link in links] == [600, 600]


def test_the_rate_limit(make_service, tmp_path):
    with outside_broker(tmp_path) as (_, url):
        http = make_service(broker_url=url, requests_per_minute=3).http
        refused = [answer for answer in (http.get("/v1/jobs") for _ in range(8)) if answer.status_code == 429]
    assert 0 < int(refused[0].headers["Retry-After"]) <= 60
