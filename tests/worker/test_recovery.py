"""Nothing is lost, with real processes: on SQLite and on PostgreSQL, with two workers."""

import os
from contextlib import ExitStack
from unittest.mock import patch

import psutil
import pytest
import redis

from harness.cases import SMALL, many, variant, zipped
from harness.processes import each, until
from harness.service import serve
from tests.samples import LARGE

COUNT = 2000
"""Enough that a batch is still running when the mishap comes."""


def broker_url(server):
    return (server.log.parent / "data/broker-url").read_text()


def kill(processes):
    assert processes
    each(processes, psutil.Process.kill)


def broker_of(server):
    return redis.Redis.from_url(broker_url(server).replace("redis+socket", "unix"))


def repeat_messages(server):
    broker = broker_of(server)
    for message in until(lambda: broker.lrange("strutline.batch", 0, -1)):
        broker.rpush("strutline.batch", message, message)


MISHAPS = {
    "a pool child killed": lambda server: kill(server.parts("general")[1:2]),
    "a worker killed": lambda server: kill(server.parts("general")[:1]),
    "the API killed": lambda server: kill(server.parts("gunicorn")[:1]),
    "the broker killed": lambda server: kill(server.parts("valkey-server")),
    "the broker wiped": lambda server: broker_of(server).flushall(),
    "messages delivered twice": repeat_messages,
}


POISON = """
import os, sys
if "batch" in sys.orig_argv:
    import strutline
    parse = strutline.parse_case

    def poisoned(data, **options):
        if options["name"] == "poison.RIO":
            os.kill(os.getpid(), 9)
        return parse(data, **options)

    strutline.parse_case = poisoned
"""


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request, tmp_path_factory):
    """It must come through each test fit for the next. A case called poison.RIO kills its worker."""
    folder = tmp_path_factory.mktemp("recovery")
    (folder / "sitecustomize.py").write_text(POISON)
    url = request.getfixturevalue("postgres").new_database() if request.param == "postgresql" else ""
    with ExitStack() as stack:
        with patch.dict(os.environ, PYTHONPATH=str(folder)):
            server = stack.enter_context(serve(folder, database_url=url, lease_seconds=3, max_attempts=3))
        yield server


def batch_under_way(server):
    link = server.http.post("/v1/batches", content=many(COUNT)).headers["Location"]
    until(lambda: server.http.get(link).json()["counts"]["succeeded"])
    return link


@pytest.mark.slow
@pytest.mark.parametrize("mishap", MISHAPS)
def test_each_job_of_a_batch_ends_once_whatever_happens(server, mishap):
    before = server.jobs_ended()
    link = batch_under_way(server)
    MISHAPS[mishap](server)
    assert server.ended(link)["counts"]["succeeded"] == server.jobs_ended() - before == COUNT


def test_a_study_outlives_its_worker(server):
    variable = {"pointer": "/layers/0/kh", "min": 100, "max": 300, "count": 6000}
    spec = {"kind": "sweep", "case": SMALL.decode(), "variables": [variable]}
    link = server.http.post("/v1/studies", json=spec).headers["Location"]
    until(lambda: server.http.get(link).json()["progress"]["done"])
    kill(server.parts("general"))
    assert server.ended(link)["summary"]["answer"] == "6000 of 6000 runs stood."


def test_a_job_is_accepted_while_the_broker_is_frozen_or_down(server):
    (broker,) = server.parts("valkey-server")
    broker.suspend()
    frozen = server.http.post("/v1/jobs", content=SMALL)
    assert (frozen.status_code, server.http.get("/readyz").status_code) == (202, 503)
    launcher = psutil.Process(server.host.process.pid)
    launcher.suspend()  # so that the broker stays down
    try:
        broker.kill()
        down = server.http.post("/v1/jobs", content=SMALL)
    finally:
        launcher.resume()
    assert [server.ended(job.headers["Location"])["status"] for job in (frozen, down)] == ["succeeded"] * 2


def test_a_job_that_kills_its_worker_fails_alone_with_the_reason(server):
    files = {"poison.RIO" if number == 5 else f"{number}.RIO": variant(number) for number in range(20)}
    batch = server.ended(server.http.post("/v1/batches", content=zipped(files)).headers["Location"])
    assert batch["counts"]["succeeded"] == 19
    (job,) = server.http.get(f"{batch['links']['jobs']}&status=failed").json()["items"]
    assert (job["name"], job["error"]["code"]) == ("poison.RIO", "worker_lost")
    assert "3 attempts" in job["error"]["detail"]


def test_the_database_out_of_reach(tmp_path, postgres):
    with serve(tmp_path, database_url=postgres.new_database(), lease_seconds=3) as server:
        link = batch_under_way(server)
        postgres.stop()
        try:
            refused = server.http.post("/v1/jobs", content=SMALL)
            assert (refused.status_code, server.http.get("/readyz").status_code) == (503, 503)
            assert refused.headers["Retry-After"]
        finally:
            postgres.start()
        assert server.ended(link)["counts"]["succeeded"] == server.jobs_ended() == COUNT
        assert server.http.get("/v1/jobs?batch=none").json()["items"] == []


def test_a_single_job_past_its_time_limit(tmp_path, database_url):
    with serve(tmp_path, database_url=database_url, time_limit_seconds=0.005) as server:
        job = server.ended(server.http.post("/v1/jobs", content=LARGE).headers["Location"])
    assert (job["status"], job["error"]["code"]) == ("failed", "time_limit")
