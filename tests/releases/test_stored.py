"""What users stored with a release opens whole."""

import io
import json
import lzma
import sqlite3
import zipfile
from contextlib import closing

import psycopg
import pytest
from alembic import command
from alembic.config import Config
from openpyxl import load_workbook
from sqlalchemy import MetaData, create_engine, text

import strutline
from strutline_worker._settings import Settings
from tests.paths import RELEASES
from tests.pdf import pages_of
from tests.samples import BAD, restore_release_1_0

from .record import CASE, FILES, KEYS, REPEATED


def holds(whole, part):
    """Whether a document has all that another has."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) >= len(part) and all(map(holds, whole, part))
    return whole == part


@pytest.mark.parametrize(
    "path",
    [path for release in RELEASES for path in sorted(release.glob("*.json"))],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_a_stored_case_opens_whole(path):
    case = strutline.read_case(path)
    stored = json.loads(path.read_text(encoding="utf-8").replace('"planned"', "{}"))
    assert tuple(stored.pop("follows", case._follows)) == case._follows
    assert holds(strutline.case_to_dict(case), stored)
    assert strutline.analyse(case).phases


def copy_to_postgres(folder, url):
    """Into the tables that release 1.0's migration makes there."""
    config, engine = Config(), create_engine(Settings(database_url=url).database)
    config.set_main_option("script_location", "strutline_worker._store:migrations")
    with engine.begin() as target, create_engine(f"sqlite:///{folder}/strutline.db").connect() as source:
        config.attributes["connection"] = target
        command.upgrade(config, "0001")
        tables = MetaData()
        tables.reflect(source, only=lambda name, _: name != "alembic_version")
        for table in tables.sorted_tables:
            for row in source.execute(table.select()).mappings():
                target.execute(table.insert(), dict(row))
            if "seq" in table.c:
                target.execute(text(f"SELECT setval('{table.name}_seq_seq', 100)"))
    engine.dispose()


def test_work_that_release_1_0_had_under_way_goes_on(make_service, tmp_path, database_url):
    restore_release_1_0(tmp_path)
    with closing(sqlite3.connect(tmp_path / "strutline.db")) as connection, connection:
        hook = json.dumps({"url": "http://127.0.0.1:9/", "payload": {"data": {"id": "1"}}})
        connection.execute(
            "INSERT INTO tasks VALUES (9, 'msg_1', 'webhook', ?, 'local', 1, 'waiting', 1, NULL, 0)", [hook]
        )
        connection.execute("UPDATE tasks SET state = 'running', attempts = 1, claim = 'lost' WHERE seq = 1")
        connection.execute("UPDATE tasks SET due_at = 0")
    if database_url:
        copy_to_postgres(tmp_path, database_url)
    service = make_service(database_url=database_url)
    service.sweep()
    assert {message.kind for message in service.work()} == {"solve", "report", "chunk", "finish", "webhook"}

    def get(path):
        return service.http.get(path, headers={"Authorization": "Bearer sl_611c1555_not-a-secret"})

    (batch,) = get("/v1/batches?reference=night").json["items"]
    bad, good = get(batch["links"]["jobs"]).json["items"]
    assert (get(bad["links"]["input"]).data, bad["error"]["errors"][0]["line"]) == (BAD, 16)
    assert get(good["links"]["result"]).json["summary"] == good["summary"]
    for listing in ("jobs", "studies"):
        assert [job["status"] for job in get(f"/v1/{listing}?reference=waiting").json["items"]] == [
            "succeeded"
        ]
    assert 'strutline_jobs_ended_total{error="invalid_case",status="failed"} 1.0' in get("/metrics").text
    # It ran before the newer checks, so it can show no pass.
    assert (good["verdict"]["passed"], "run this job again" in good["verdict"]["detail"]) == (None, True)
    assert get(batch["links"]["table"]).json["rows"][0]["verdict"] == "undecided"


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def upgraded(request, make_service, tmp_path, database_url):
    """The service on a release's database, and what its client knew then."""
    sample = request.param / f"{'postgresql' if database_url else 'sqlite'}.json.xz"
    known = json.loads(lzma.decompress(sample.read_bytes()))
    if database_url:
        with psycopg.connect(database_url) as connection:
            connection.execute(known["dump"])
    else:
        with closing(sqlite3.connect(tmp_path / "strutline.db")) as connection:
            connection.executescript(known["dump"])
    service = make_service(database_url=database_url, max_wait_seconds=0.01)
    service.http.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {known['key']}"
    return service, known


def test_finished_work_and_keys_answer_as_they_did(upgraded):
    service, known = upgraded
    http, link = service.http, known["repeated"]
    for row in (row for then in known["answers"].values() for row in then.get("rows", ())):
        if row["error"] == "wall_collapse":  # release 1.0 left it out of the failed checks
            row["failed_checks"] = row["failed_checks"] or "wall_collapse"
    assert [path for path, then in known["answers"].items() if not holds(http.get(path).json, then)] == []
    statuses = [http.get(link, headers={"Authorization": f"Bearer {known[key]}"}).status_code for key in KEYS]
    assert statuses == [200, 404, 401]
    assert http.post("/v1/jobs", data=CASE, headers=REPEATED["headers"]).location == link
    (batch,) = http.get("/v1/batches?reference=finished").json["items"]
    jobs = http.get(batch["links"]["jobs"]).json["items"]
    assert {job["name"]: http.get(job["links"]["input"]).data for job in jobs} == FILES


def test_waiting_work_runs_and_all_work_gets_its_reports(upgraded, monkeypatch):
    service, known = upgraded
    http = service.http

    def built(path):
        http.get(path, headers={"Prefer": "respond-async"})
        service.work()
        answer = http.get(path)
        assert answer.status_code == 200, path
        return answer.data

    # What was sent to the broker of that time is not in this one, and is overdue by any clock.
    with service.database.write() as connection:
        connection.execute(text("UPDATE tasks SET due_at = 0, started_at = 0"))
    monkeypatch.setattr(service.broker, "waiting", lambda queue: set())
    service.sweep()
    service.work()
    job, batch, *studies = (http.get(link).json for link in known["waiting"])
    assert {work["status"] for work in (job, *studies)} == {"succeeded"}
    assert (batch["counts"]["succeeded"], batch["counts"]["failed"]) == (1, 2)
    then = known["answers"][known["repeated"]]["summary"]
    assert job["summary"]["moment"]["max"] == pytest.approx(then["moment"]["max"])

    for study in http.get("/v1/studies").json["items"]:
        first = load_workbook(io.BytesIO(built(study["links"]["report"]))).worksheets[0]
        assert first["A2"].value[:6] == study["summary"]["answer_zh"][:6]
    assert load_workbook(io.BytesIO(built(f"{known['repeated']}/report.xlsx"))).sheetnames[0] == "Summary"
    assert "Calculation book" in pages_of(built(f"{known['repeated']}/report.pdf"))[0]
    (batch,) = http.get("/v1/batches?reference=finished").json["items"]
    archive = zipfile.ZipFile(io.BytesIO(built(batch["links"]["reports_zip"])))
    assert sorted(archive.namelist()) == ["MISSING.txt", "falls.xlsx", "wall.xlsx"]
