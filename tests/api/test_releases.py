"""What users rely on from one release to the next: the public names, and what they have stored."""

import json
import pkgutil
import sqlite3
from contextlib import closing
from dataclasses import fields, replace
from importlib import import_module

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine, text

import strutline
from harness.cases import SMALL
from strutline_worker._settings import Settings
from tests.paths import ROOT
from tests.samples import BAD, restore_release_1_0

STORED = ROOT / "tests/data/release-1.0"


def test_only_the_documented_modules_are_public():
    public = {
        f"{package}.{module.name}"
        for package in ("strutline", "strutline_worker", "strutline_api")
        for module in pkgutil.iter_modules(import_module(package).__path__)
        if not module.name.startswith("_")
    }
    assert public == {
        "strutline_worker.celery",
        "strutline.aids",
        "strutline.case",
        "strutline.studies",
        "strutline_api.wsgi",
    }


def test_a_result_shows_only_what_its_document_does():
    def shown(record):
        names = {*dir(type(record)), *(field.name for field in fields(record))}
        return {name for name in names if not name.startswith("_")}

    result = strutline.analyse(replace(strutline.parse_case(SMALL), design=strutline.case.Design()))
    document = result.to_dict()
    assert shown(result) - set(document) == {"case", "to_dict", "to_json"}
    assert shown(result.phases[0]) - set(document["phases"][0]) == {"leftover_moment", "leftover_shear"}


def holds(whole, part):
    """Whether a document has all that another has."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) >= len(part) and all(map(holds, whole, part))
    return whole == part


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_a_stored_case_opens_whole(path):
    case = strutline.read_case(path)
    stored = json.loads(path.read_text(encoding="utf-8").replace('"planned"', "{}"))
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


def test_a_stored_database_opens_whole_and_its_waiting_work_runs(make_service, tmp_path, database_url):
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
