"""Celery's part: queues for each host, real work in its tools, revoking, and each worker's health."""

import json
import subprocess
import sys

import httpx
import pytest

from harness.cases import SMALL, many
from harness.cluster import Cluster, until_served
from harness.processes import STRUTLINE, environment, free_port, until
from harness.service import serve
from strutline_worker._queue.configuration import TASKS
from strutline_worker._store.states import QUEUES

CELERY = [sys.executable, "-m", "celery", "-A", "strutline_worker"]


def active(settings):
    """The name and arguments of each task that `celery inspect` shows."""
    run = subprocess.run(
        [*CELERY, "inspect", "--json", "--timeout=3", "active"], env=settings, capture_output=True
    )
    workers = json.loads(run.stdout or "{}")
    return [
        (task["name"], task["args"]) for tasks in workers.values() for task in tasks if task["name"] in TASKS
    ]


def status(api, work):
    return api.http.get(work["links"]["self"]).json()["status"]


@pytest.mark.slow
def test_a_host_takes_only_its_queues_and_submit_says_why_it_waits(tmp_path, postgres):
    (tmp_path / "a.RIO").write_bytes(SMALL)
    with Cluster(tmp_path, postgres.new_database()) as cluster:
        api = cluster.add_api()
        cluster.add_worker("--queues=single,reports")
        until_served(api, "reports")
        served = api.http.get("/readyz").json()["queues"]
        assert served == {queue: queue in ("single", "reports") for queue in QUEUES}
        words = ["submit", "a.RIO", f"--url={api.url}", "--out=out", f"--key={cluster.key}"]
        submit = cluster.run("submit", [*STRUTLINE, *words])
        until(lambda: "Waiting: no worker is taking the batch queue." in submit.log.read_text())
        job = api.ended(api.http.post("/v1/jobs", content=SMALL).headers["Location"])
        assert api.http.get(job["links"]["report"]).status_code == 200
        assert api.http.get("/v1/batches").json()["items"][0]["status"] == "queued"
        cluster.add_worker("--queues=batch")
        assert submit.process.wait(120) == 0
    assert (tmp_path / "out/a.xlsx").exists()


def test_an_unknown_queue_is_refused_with_the_known_ones():
    run = subprocess.run([*STRUTLINE, "worker", "--queues=solves"], capture_output=True, text=True)
    assert (run.returncode, "single, batch, reports, studies, webhooks" in run.stderr) == (2, True)


@pytest.mark.slow
def test_inspect_and_flower_show_the_work_and_cancelling_revokes_it(tmp_path, postgres, endless):
    # With so long a lease only Celery's revoke, or a renewal that finds the rows gone, can end the task.
    with Cluster(tmp_path, postgres.new_database(), lease_seconds=600) as cluster:
        api, port = cluster.add_api(), free_port()
        cluster.add_worker("--queues=single")
        until_served(api, "single")
        options = ["--address=127.0.0.1", f"--port={port}"]
        cluster.run("flower", [*CELERY, "flower", *options], FLOWER_UNAUTHENTICATED_API="true")

        def in_flower():
            tasks = httpx.get(f"http://127.0.0.1:{port}/api/tasks", trust_env=False).json().values()
            return {(task["name"], task["state"]) for task in tasks if task["name"]}

        def solve_one():
            api.ended(api.http.post("/v1/jobs", content=SMALL).headers["Location"])
            return in_flower()

        until(lambda: ("strutline.solve", "SUCCESS") in solve_one())
        job = api.http.post("/v1/jobs", json=endless).json()
        assert until(lambda: active(cluster.environment)) == [("strutline.solve", [job["id"]])]
        api.http.post(f"{job['links']['self']}/cancel")
        revoked = [*CELERY, "inspect", "--json", "--timeout=3", "revoked"]
        assert [
            len(ids) for ids in json.loads(subprocess.check_output(revoked, env=cluster.environment)).values()
        ] == [1]
        assert {name for name, _ in solve_one()} == {"strutline.solve"}
        assert status(api, job) == "cancelled"


def test_cancelling_or_deleting_frees_the_only_worker(tmp_path, endless):
    sweep = {"kind": "sweep", "case": endless, "variables": [{"pointer": "/layers/0/N", "values": [8]}]}
    with serve(tmp_path, workers=1) as server:
        for route, body, method, ending in (
            ("studies", sweep, "DELETE", ""),
            ("studies", sweep, "POST", "/cancel"),
            ("batches", [endless], "DELETE", ""),
        ):
            work = server.http.post(f"/v1/{route}", json=body).json()
            until(lambda work=work: status(server, work) == "running")
            behind = server.http.post("/v1/batches", content=many(3)).headers["Location"]
            server.http.request(method, work["links"]["self"] + ending)
            assert server.ended(behind)["status"] == "succeeded"

        # The others of its group are handed back, and lose nothing.
        sound = endless | {"title": "sound"}
        batch = server.http.post("/v1/batches", json=[sound, endless, *[sound] * 6]).json()
        until(lambda: status(server, batch) == "running")
        stuck = server.http.get(batch["links"]["table"]).json()["rows"][1]["id"]
        settings = environment(broker_url=(tmp_path / "data/broker-url").read_text())
        assert [(name, stuck in ids) for name, ids in until(lambda: active(settings))] == [
            ("strutline.solve_batch", True)
        ]
        server.http.post(f"/v1/jobs/{stuck}/cancel")
        counts = server.ended(batch["links"]["self"])["counts"]
    assert (counts["succeeded"], counts["cancelled"]) == (7, 1)


def test_only_the_job_that_is_too_slow_fails_for_its_time(tmp_path, endless):
    sound = endless | {"title": "sound"}
    with serve(tmp_path, time_limit_seconds=3) as server:
        batch = server.http.post("/v1/batches", json=[sound, sound, endless, *[sound] * 7])
        rows = server.http.get(server.ended(batch.headers["Location"])["links"]["table"]).json()["rows"]
    assert [row["error"] for row in rows] == [None, None, "time_limit", *[None] * 7]


@pytest.mark.slow
def test_a_deaf_worker_is_started_again_though_another_host_works(tmp_path, postgres):
    with Cluster(tmp_path, postgres.new_database()) as cluster:
        api = cluster.add_api()
        deaf = cluster.add_worker("--queues=single,batch")
        until_served(api)
        sound = cluster.add_worker("--queues=single,reports")
        until_served(api, "reports")
        (parent, *_), others = deaf.parts("general"), [*deaf.parts("express"), *sound.parts("celery_app")]
        parent.suspend()
        assert (
            api.ended(api.http.post("/v1/batches", content=many(3)).headers["Location"])["status"]
            == "succeeded"
        )
        assert "taking no messages" in deaf.log.read_text()
        assert all(process.is_running() for process in others)
