"""The route and the command that show what would be read."""

import io
import json

from click.testing import CliRunner

from strutline.studies import run_study
from strutline_api._cli import main
from tests.paths import EXAMPLES, FAULTS
from tests.samples import document

BOOK = FAULTS / "readings/14-sheet-per-date.xlsx"


def test_the_route_takes_a_file_or_a_reading_and_makes_no_job(http):
    both = http.post("/v1/readings", data={"file": (io.BytesIO(BOOK.read_bytes()), "a.xlsx")}).json
    assert ([survey["date"] for survey in both["surveys"]], both["choice"]["pointer"]) == (
        ["2026-03-01", "2026-04-01"],
        "/date",
    )
    (second,) = http.post("/v1/readings?sheet=2&casing_top=0.5", data=BOOK.read_bytes()).json["surveys"]
    assert (second["depth"][0], second["displacement"][0]) == (0.5, 4.84)
    assert http.post("/v1/readings?unit=cm", json={"text": "0,1\n1,2"}).json["surveys"][0][
        "displacement"
    ] == [10, 20]
    assert http.get("/v1/studies").json["items"] == []


def test_it_reads_no_file_of_the_server_s_and_has_a_limit(http):
    for reading in ({"file": str(BOOK)}, {"text": "0,1", "base": {"file": str(BOOK)}}):
        assert "cannot be named" in http.post("/v1/readings", json=reading).json["detail"]
    assert http.post("/v1/readings", data=b"\n" * 4_000_001).status_code == 413


def test_the_command():
    def run(*words):
        return CliRunner().invoke(main, ["readings", str(BOOK), *words])

    assert "Choose one by `date`" in run().stdout
    assert (
        "工作表「2026-04-01」" in (shown := run("--date=1150401", "--lang=zh-TW").stdout) and "10.51" in shown
    )
    assert (
        json.loads(run("--base-date=2026-03-01", "--json").stdout)["surveys"][0]["displacement"][0]
        == 4.84 - 10.06
    )
    missing = run("--sheet=May")
    assert (missing.exit_code, '"2026-03-01"' in missing.stderr) == (2, True)


def test_a_monitoring_study_gives_the_library_s_answer(make_service):
    service, folder = make_service(), EXAMPLES / "studies"
    spec = document(folder / "monitoring.json")
    inline = {
        "case": document(folder / spec["case"]),
        "readings": [{"text": (folder / "synthetic-surveys.csv").read_text("utf-8")}],
    }
    link = service.http.post("/v1/studies", json=spec | inline).location
    service.work()
    assert service.http.get(f"{link}/result").json == run_study(spec, folder=folder)
