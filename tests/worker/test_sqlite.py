import sqlite3

import pytest
from click.testing import CliRunner

from harness.cases import SMALL, many
from strutline_api._cli import main
from strutline_api._http.app import create_app
from strutline_worker._settings import Settings
from tests.samples import restore_release_1_0


@pytest.mark.parametrize("command", [["migrate"], ["serve", "--port=0"]], ids=lambda words: words[0])
def test_an_old_sqlite_is_refused_at_the_start(tmp_path, monkeypatch, command):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr("strutline_api._cli.serve.log_as_json", lambda: None)
    run = CliRunner().invoke(main, [*command, f"--data-dir={tmp_path}"])
    assert (run.exit_code, "needs SQLite 3.35" in run.stderr) == (1, True)


def app_on(url):
    settings = Settings(database_url=url, broker_url="redis+socket:///nonexistent/broker.sock")
    return create_app(settings, open_without_keys=True).test_client()


def test_a_read_only_file_is_not_ready(make_service, tmp_path):
    make_service()
    http = app_on(f"sqlite:///file:{tmp_path}/strutline.db?mode=ro&uri=true")
    assert [r.json["code"] for r in (http.post("/v1/jobs", data=SMALL), http.get("/readyz"))] == [
        "database_unavailable"
    ] * 2


def test_nor_is_one_that_was_not_migrated(tmp_path):
    restore_release_1_0(tmp_path)
    assert "strutline migrate" in app_on(f"sqlite:///{tmp_path}/strutline.db").get("/readyz").json["detail"]


@pytest.mark.parametrize("is_old", [False, True], ids=["new", "from release 1.0"])
def test_the_file_shrinks_after_a_delete(make_service, tmp_path, is_old):
    if is_old:
        restore_release_1_0(tmp_path)
    service, key = make_service(), {"Authorization": "Bearer sl_611c1555_not-a-secret"}
    link = service.http.post("/v1/batches", data=many(600), headers=key).location
    service.work(["batch"])
    full = (tmp_path / "strutline.db").stat().st_size
    service.http.delete(link, headers=key)
    service.sweep()
    assert (tmp_path / "strutline.db").stat().st_size < full / 10
