"""Nothing is lost, with real processes: on SQLite and on PostgreSQL, with two workers."""

import psutil
import pytest
import redis

from harness.cases import SMALL, many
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


@pytest.mark.slow
def test_each_job_of_a_batch_ends_once_whatever_happens(tmp_path, database_url):
    with serve(tmp_path, database_url=database_url, lease_seconds=3) as server:
        for done, (name, mishap) in enumerate(MISHAPS.items(), 1):
            link = server.http.post("/v1/batches", content=many(COUNT)).headers["Location"]
            until(lambda link=link: server.http.get(link).json()["counts"]["succeeded"])
            mishap(server)
            assert server.ended(link)["counts"]["succeeded"] == COUNT, name
            assert server.jobs_ended() == done * COUNT, name


def test_a_study_outlives_its_worker(tmp_path):
    variable = {"pointer": "/layers/0/kh", "min": 100, "max": 300, "count": 6000}
    with serve(tmp_path, lease_seconds=3) as server:
        link = server.http.post(
            "/v1/studies", json={"kind": "sweep", "case": SMALL.decode(), "variables": [variable]}
        ).headers["Location"]
        until(lambda: server.http.get(link).json()["progress"]["done"])
        kill(server.parts("general"))
        assert server.ended(link)["summary"]["answer"] == "6000 of 6000 runs stood."


def test_a_job_is_accepted_while_the_broker_is_frozen_or_down(tmp_path, database_url):
    with serve(tmp_path, database_url=database_url) as server:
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
        assert [server.ended(job.headers["Location"])["status"] for job in (frozen, down)] == [
            "succeeded"
        ] * 2


def test_a_job_that_kills_its_worker_fails_alone_with_the_reason(tmp_path, database_url, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\n"
        "if 'batch' in sys.orig_argv:\n"
        "    import strutline\n"
        "    parse = strutline.parse_case\n"
        "    strutline.parse_case = lambda data, **o: os.kill(os.getpid(), "
        "9) if o['name'] == '5.RIO' else parse(data, **o)\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with serve(tmp_path, database_url=database_url, lease_seconds=2, max_attempts=3) as server:
        link = server.http.post("/v1/batches", content=many(20)).headers["Location"]
        assert server.ended(link)["counts"]["succeeded"] == 19
        (job,) = server.http.get("/v1/jobs?status=failed").json()["items"]
    assert (job["name"], job["error"]["code"], "3 attempts" in job["error"]["detail"]) == (
        "5.RIO",
        "worker_lost",
        True,
    )


def test_a_job_past_its_time_limit(tmp_path, database_url):
    with serve(tmp_path, database_url=database_url, time_limit_seconds=0.005) as server:
        job = server.ended(server.http.post("/v1/jobs", content=LARGE).headers["Location"])
    assert (job["status"], job["error"]["code"]) == ("failed", "time_limit")


def test_the_database_out_of_reach(tmp_path, postgres):
    with serve(tmp_path, database_url=postgres.new_database(), lease_seconds=3) as server:
        link = server.http.post("/v1/batches", content=many(COUNT)).headers["Location"]
        until(lambda: server.http.get(link).json()["counts"]["succeeded"])
        postgres.stop()
        try:
            refused = server.http.post("/v1/jobs", content=SMALL)
            assert (refused.status_code, server.http.get("/readyz").status_code) == (503, 503)
            assert refused.headers["Retry-After"]
        finally:
            postgres.start()
        assert server.ended(link)["counts"]["succeeded"] == server.jobs_ended() == COUNT
        assert server.http.get("/v1/jobs?batch=none").json()["items"] == []
