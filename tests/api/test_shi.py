"""A .shi file goes wherever a case does."""

import io
import json
import zipfile

from click.testing import CliRunner
from openpyxl import load_workbook

from strutline_api._cli import main
from tests.shi import anchored

SHI = anchored()


def test_a_job_from_a_raw_body(service):
    http = service.http
    job = http.post("/v1/jobs", data=SHI).json
    service.work()
    job = http.get(job["links"]["self"]).json
    assert (job["status"], job["name"]) == ("succeeded", "case.shi")
    assert http.get(job["links"]["result"]).json["phases"][2]["section"]["left"]["limit_method"] == "culmann"
    book = load_workbook(io.BytesIO(http.get(job["links"]["report"]).data))
    assert (2, "[INPUT DATA]") in book["Input"].values


def test_a_batch_from_a_zip(service):
    http = service.http
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("a.shi", SHI)
        archive.writestr("pile.SHI", anchored(model={0: 1}))
    batch = http.post("/v1/batches", data={"file": (io.BytesIO(packed.getvalue()), "walls.zip")}).json
    service.work()
    counts = http.get(f"/v1/batches/{batch['id']}").json["counts"]
    assert (counts["succeeded"], counts["failed"]) == (1, 1)


def test_convert_gives_json_and_refuses_rio(http):
    assert http.post("/v1/cases/convert", data=SHI).json["format"] == "json"
    answer = http.post("/v1/cases/convert?to=rio", data=SHI)
    assert (answer.status_code, answer.json["errors"][0]["code"]) == (422, "beyond_rio")


def test_the_command_line(tmp_path):
    source = tmp_path / "wall.shi"
    source.write_bytes(SHI)

    def strutline(*words):
        return CliRunner().invoke(main, list(map(str, words)))

    assert strutline("convert", source, tmp_path / "wall.json").exit_code == 0
    first, second = (
        json.loads(strutline("run", path, "--json").stdout) for path in (source, tmp_path / "wall.json")
    )
    assert first["phases"] == second["phases"]
    assert (
        strutline("convert", source, tmp_path / "wall.RIO").exit_code,
        (tmp_path / "wall.RIO").exists(),
    ) == (2, False)
