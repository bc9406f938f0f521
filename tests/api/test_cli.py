import json
import subprocess
import sys

import pytest
from click.testing import CliRunner
from jsonpointer import resolve_pointer

from strutline_api._cli import main
from tests.english import english_in
from tests.paths import EXAMPLES, FAULTS
from tests.samples import BAD, COLLAPSING, GOOD, document


def strutline(*words):
    return CliRunner().invoke(main, list(map(str, words)))


@pytest.mark.parametrize(
    ("data", "code", "words"),
    [(GOOD, 0, "Warning"), (BAD, 2, "line 16"), (COLLAPSING, 3, "phase 3")],
    ids=["good", "bad", "collapsing"],
)
def test_exit_codes_and_messages(tmp_path, data, code, words):
    (tmp_path / "case.RIO").write_bytes(data)
    run = strutline("run", tmp_path / "case.RIO", "--json", "--report", tmp_path / "out.xlsx")
    assert (run.exit_code, words in run.stderr, (tmp_path / "out.xlsx").exists()) == (code, True, code != 2)
    assert run.stdout == "" if code == 2 else json.loads(run.stdout)["phases"]


def test_the_readable_summary():
    text = strutline("run", EXAMPLES / "sheet-pile-two-struts.RIO").stdout
    assert all(words in text for words in ("-113.26", "47.9%", "Uplift", "empirical"))


def test_the_verdict_comes_first_and_strict_exits_with_4_unless_it_passes(tmp_path):
    failing = FAULTS / "three-struts.json"
    run = strutline("run", failing)
    assert (run.exit_code, run.stdout.splitlines()[0]) == (0, "The wall does not pass. Failed: basal heave.")
    assert strutline("run", failing, "--lang", "zh-tw").stdout.startswith("判定：不通過")
    (tmp_path / "falls.RIO").write_bytes(COLLAPSING)
    cases = (
        failing,
        EXAMPLES / "anchored-clay-peat.RIO",
        EXAMPLES / "cantilever-berm.RIO",
        tmp_path / "falls.RIO",
    )
    assert [strutline("run", case, "--strict", "--json").exit_code for case in cases] == [4, 4, 0, 3]
    excused = strutline("run", failing, "--strict", "--off", "heave")
    assert (excused.exit_code, "Switched off: basal heave" in excused.stdout) == (0, True)


def test_convert_to_the_other_unit(tmp_path):
    strutline("convert", EXAMPLES / "sheet-pile-two-struts.RIO", tmp_path / "kn.RIO", "--to-units", "kN")
    summary = json.loads(strutline("run", tmp_path / "kn.RIO", "--json").stdout)["summary"]
    assert summary["moment"]["max"]["value"] == pytest.approx(32.21 * 9.80665, abs=0.1)


def imported_by(*arguments):
    report = subprocess.run([sys.executable, "-X", "importtime", *arguments], capture_output=True, text=True)
    return {line.rpartition("|")[2].strip() for line in report.stderr.splitlines()}


def test_run_imports_no_server_code():
    imported = imported_by("-m", "strutline_api", "run", EXAMPLES / "flooded-pit.RIO")
    assert "numba" in imported
    assert not imported & {"flask", "celery", "sqlalchemy", "openpyxl"}


def test_what_solves_nothing_never_waits_for_the_compiler(tmp_path):
    (tmp_path / "bad.RIO").write_bytes(BAD)
    for arguments in (
        ("-m", "strutline_api", "run", tmp_path / "bad.RIO"),
        ("-m", "strutline_api", "--help"),
        ("-c", "import strutline_api._http.app"),
    ):
        assert imported_by(*arguments) & {"numpy", "numba"} == {"numpy"}


def test_convert_there_and_back(tmp_path):
    source = EXAMPLES / "top-down-buttresses.RIO"
    assert strutline("convert", source, tmp_path / "a.json").exit_code == 0
    assert strutline("convert", tmp_path / "a.json", tmp_path / "b.RIO").stderr == ""
    assert strutline("run", tmp_path / "b.RIO", "--json").stdout == strutline("run", source, "--json").stdout


@pytest.mark.parametrize("spec", sorted((EXAMPLES / "studies").glob("*.json")), ids=lambda path: path.stem)
def test_the_example_studies_run(spec, tmp_path):
    run = strutline("study", spec, "--report", tmp_path / "out.xlsx", "--lang", "zh-TW")
    assert run.exit_code == 0, run.output
    assert (tmp_path / "out.xlsx").stat().st_size


def test_tables_and_errors_come_in_the_language_asked_for(tmp_path):
    (tmp_path / "bad.RIO").write_bytes(BAD)
    said = [
        strutline(*words, "--lang=zh-TW").output
        for words in (
            ("run", tmp_path / "bad.RIO"),
            ("run", EXAMPLES / "design/sheet-piles.json"),
            ("study", EXAMPLES / "studies/sweep.json"),
        )
    ]
    assert said[0].startswith("第 16 行")
    title = document(EXAMPLES / "design/sheet-piles.json")["title"]
    assert [english_in(text.replace(title, "")) for text in said] == [[], [], []]


@pytest.mark.parametrize("name", ["shortest-wall", "preloads", "back-analysis", "lightest-design"])
def test_a_study_s_answer_is_saved_into_its_case(name, tmp_path):
    run = strutline("study", EXAMPLES / f"studies/{name}.json", "--json", "--save-case", tmp_path / "a.json")
    saved = document(tmp_path / "a.json")
    found = [edit for edit in json.loads(run.stdout)["edits"] if edit["op"] == "replace"]
    assert found
    assert [resolve_pointer(saved, edit["path"]) for edit in found] == [edit["value"] for edit in found]
    assert strutline("run", tmp_path / "a.json").exit_code == 0
