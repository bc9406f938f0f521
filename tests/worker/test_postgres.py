"""What only a real PostgreSQL, and a real PgBouncer before it, can show."""

import subprocess
import sys
from contextlib import closing, contextmanager

import psycopg
import pytest
from click.testing import CliRunner
from sqlalchemy import func, insert, select

from harness.cases import SMALL, many
from harness.cluster import Cluster, until_served
from harness.postgres import Postgres
from harness.processes import free_port, is_listening, running, until
from strutline_api._cli import main
from strutline_worker._store.tables import tasks
from strutline_worker._store.transitions import task_row
from tests.needs import if_installed, needed

# It locks every task and job, and then stops: between two statements, or halfway through sending one.
FREEZING = """
import os, signal, sys
from strutline_worker._store.database import Database
with Database(sys.argv[1]).write() as connection:
    connection.exec_driver_sql("UPDATE tasks SET lane = lane")
    connection.exec_driver_sql("UPDATE jobs SET done = done")
    if sys.argv[2] == "active":
        raw = connection.connection.driver_connection.pgconn
        raw.enter_pipeline_mode()
        raw.send_query_params(b"SELECT 1", None)
        raw.flush()
    print("frozen", flush=True)
    os.kill(os.getpid(), signal.SIGSTOP)
"""


@contextmanager
def frozen_host(service, state):
    command = [sys.executable, "-c", FREEZING, service.settings.database, state]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"frozen\n"
            yield
        finally:
            process.kill()


def test_a_host_that_freezes_between_statements_loses_its_locks(make_service, postgres):
    service = make_service(database_url=postgres.new_database())
    link = service.http.post("/v1/batches", data=many(3)).location
    with frozen_host(service, "idle"):
        other = service.http.post("/v1/jobs", data=SMALL).location
        service.work(["single", "batch"])
        assert service.http.get(other).json["status"] == "succeeded"
        assert service.http.post(f"{link}/cancel").json["status"] == "cancelled"


def test_one_that_freezes_within_a_statement_is_ended_by_another_host_s_sweeper(make_service, postgres):
    service = make_service(database_url=postgres.new_database())
    link = service.http.post("/v1/batches", data=many(3)).location
    with frozen_host(service, "active"):
        assert service.work() == []
        until(lambda: service.sweep() or service.work())
        assert service.http.get(link).json["status"] == "succeeded"


@pytest.mark.slow
def test_a_frozen_server_gives_503_and_then_serves_again(make_service):
    with if_installed(), closing(Postgres()) as postgres:
        http = make_service(database_url=postgres.new_database()).http
        assert http.post("/v1/jobs", data=SMALL).status_code == 202
        postgres.freeze()
        assert http.post("/v1/jobs", data=SMALL).json["code"] == "database_unavailable"
        postgres.thaw()
        assert len(http.get("/v1/jobs").json["items"]) == 1


def test_a_read_only_database_is_not_ready_and_still_shows_its_jobs(make_service, postgres):
    url = postgres.new_database()
    service = make_service(database_url=url)
    link = service.http.post("/v1/jobs", data=SMALL).location
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"ALTER DATABASE {connection.info.dbname} SET default_transaction_read_only = on")
        others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
        connection.execute(f"SELECT pg_terminate_backend(pid, 5000) FROM {others}")
    for response in (service.http.post("/v1/jobs", data=SMALL), service.http.get("/readyz")):
        assert (response.status_code, "read-only" in response.json["detail"]) == (503, True)
    assert service.http.get(link).status_code == 200


def test_a_database_in_sql_ascii_is_refused_by_name(postgres):
    url = postgres.new_database("--encoding=SQL_ASCII", "--template=template0", "--locale=C")
    run = CliRunner().invoke(main, ["migrate"], env={"STRUTLINE_DATABASE_URL": url})
    assert (run.exit_code, "is SQL_ASCII, and Strutline needs UTF8" in run.stderr) == (1, True)


def test_more_lost_tasks_than_a_statement_has_parameters(service):
    lost = {"state": "running", "attempts": 1, "due_at": 0}
    rows = [task_row(f"{n}", "solve", "local", 2) | lost | {"claim": f"{n // 256}"} for n in range(70_000)]
    with service.database.write() as connection:
        connection.execute(insert(tasks), rows)
    service.sweep()
    with service.database.read() as connection:
        assert connection.execute(select(tasks.c.state, func.count()).group_by("state")).all() == [
            ("queued", 70_000)
        ]


@pytest.mark.slow
def test_through_pgbouncer_in_transaction_mode(tmp_path, postgres):
    port, name = free_port(), postgres.new_database().rpartition("/")[2]
    settings = postgres.folder / f"{name}.ini"
    settings.write_text(
        f"[databases]\n{name} = host=127.0.0.1 port={postgres.port} user=test\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        "auth_type = any\npool_mode = transaction\ndefault_pool_size = 3\nserver_round_robin = 1\n"
    )
    with running([needed("pgbouncer"), settings], tmp_path / "pgbouncer.log", **postgres.as_its_user):
        until(lambda: is_listening(port))
        with Cluster(tmp_path, f"postgresql://test@127.0.0.1:{port}/{name}") as cluster:
            api, worker = cluster.add_api(), cluster.add_worker()
            until_served(api)
            batch = api.ended(api.http.post("/v1/batches", content=many(1000)).headers["Location"])
            assert {api.http.get(batch["links"]["jobs"]).status_code for _ in range(20)} == {200}
            assert batch["counts"]["succeeded"] == api.jobs_ended() == 1000
    assert "prepared" not in worker.log.read_text() + api.log.read_text()
