"""A design reaches the API, the batch table, the workbook and the command line."""

import csv
import io
import json
import re

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

import strutline
from strutline_api._cli import main
from tests.solver.design.schemes import EXAMPLE, analysed, example
from tests.solver.design.test_diaphragm import zone


def overstressed():
    document = example()
    document["phases"][3]["actions"][0]["section"]["name"] = "H200x200"
    return document


def test_a_job_gives_its_members_and_says_which_fails(service):
    http = service.http
    job = http.post("/v1/jobs", json=overstressed()).json
    service.work()
    job = http.get(job["links"]["self"]).json
    assert job["verdict"]["failed"] == ["strut_2"]
    assert job["verdict"]["findings"][0]["detail"].startswith(
        "For strut 2, the utilisation in compression is"
    )
    assert job["verdict"]["findings"][0]["detail_zh"].startswith("第 2 支撐")
    result, direct = http.get(job["links"]["result"]).json, analysed(overstressed()).to_dict()
    for part in ("members", "design_situations", "cross_checks"):
        assert result[part] == direct[part]


def test_the_batch_table_has_the_governing_member_and_situation(service):
    http = service.http
    files = [
        (io.BytesIO(json.dumps(document).encode()), f"{index}.json")
        for index, document in enumerate((overstressed(), example() | {"design": None}))
    ]
    batch = http.post("/v1/batches", data={"file": files}).json
    service.work()
    table = f"/v1/batches/{batch['id']}/table"
    designed, plain = csv.DictReader(io.StringIO(http.get(f"{table}.csv").data.decode("utf-8-sig")))
    assert (designed["verdict"], designed["member"], designed["situation"]) == ("fail", "strut_2", "DA1-2")
    assert float(designed["member_utilisation"]) > 1
    assert (plain["member"], plain["design_moment"]) == ("", "")
    rows = list(load_workbook(io.BytesIO(http.get(f"{table}.xlsx?lang=zh-TW").data)).active.values)
    assert "第 2 支撐" in rows[2]


def test_the_study_runs_as_a_job(service):
    http = service.http
    job = http.post("/v1/studies", json={"kind": "lightest_design", "case": example()}).json
    service.work()
    found = http.get(http.get(job["links"]["self"]).json["links"]["result"]).json
    assert analysed(found["case"]).summary.verdict.passed


def test_the_catalogue_gives_details_on_request(http):
    assert set(http.get("/v1/aids/sections").json["sheet_pile"]["SP-IV"]) == {"inertia"}
    assert (
        http.get("/v1/aids/sections?details=true").json["sheet_pile"]["SP-IV"]["section_modulus"] == 2.27e-3
    )


def sheet_of(document, lang, name):
    report = strutline.build_report(analysed(document), lang=lang)
    return [
        cell
        for row in load_workbook(io.BytesIO(report))[name].iter_rows()
        for cell in row
        if cell.value is not None
    ]


def test_the_workbook_has_every_term():
    values = [cell.value for cell in sheet_of(example(), "en", "Design")]
    numbers = [value for value in values if not isinstance(value, str)]
    for member in analysed(example()).members:
        assert all(pytest.approx(value) in numbers for value in member.terms.values())
    assert {"Design situation DA1-2", "Allowable axial stress Fa", "tf/cm²"} <= set(values)


def test_the_input_sheet_keeps_the_design():
    assert any('"unbraced_length": 6' in str(cell.value) for cell in sheet_of(example(), "en", "Input"))


def test_the_chinese_workbook_is_chinese_and_names_stay_text():
    document = example()
    section = {"type": "diaphragm", "thickness": 0.6, "concrete_strength": 280, "reduction": 0.6}
    document["wall"]["segments"][0]["section"] = section
    document["design"] |= {"diaphragm": {"cage": [zone(15)]}, "situations": [{"name": "=1+{x}"}]}
    document["design"]["cross_checks"]["buildings"][0]["name"] = "{甲}"
    cells = sheet_of(document, "zh-TW", "設計")
    assert not [cell.value for cell in cells if re.search("[a-z]{4}", str(cell.value))]
    assert [cell.data_type for cell in cells if cell.value == "=1+{x}"] == ["s"]


def test_the_command_line(tmp_path):
    def strutline_run(*words):
        return CliRunner().invoke(main, ["run", *map(str, words), "--strict"])

    passing = strutline_run(EXAMPLE)
    assert passing.exit_code == 0
    assert re.search(r"Strut 1 +0\.586 +3  Pass; H300x300x10x15", passing.stdout)
    (tmp_path / "light.json").write_text(json.dumps(overstressed()))
    failing = strutline_run(tmp_path / "light.json", "--lang", "zh-TW")
    assert failing.exit_code == 4
    assert re.search("第 2 支撐 .* 不通過", failing.stdout)


def test_the_command_line_saves_the_lightest_case(tmp_path):
    spec, saved = EXAMPLE.parents[1] / "studies" / "lightest-design.json", tmp_path / "light.json"
    assert CliRunner().invoke(main, ["study", str(spec), "--save-case", str(saved)]).exit_code == 0
    assert strutline.analyse(strutline.read_case(saved)).summary.verdict.passed
