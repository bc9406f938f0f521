"""The catalogues are whole, and the code keeps no wording of its own."""

import ast
import io
import re
from dataclasses import replace
from string import Formatter

import polib
import pytest
from openpyxl import load_workbook

import strutline
from strutline._wording import LANGUAGES, catalogue
from strutline.case import Criteria
from strutline.studies import build_study_report, run_study
from tests.english import english_in
from tests.paths import EXAMPLES, FAULTS, ROOT
from tests.samples import document, logged

ENGLISH, CHINESE = map(catalogue, LANGUAGES)
SOURCES = [path for folder in ("solver", "worker", "api") for path in (ROOT / folder).rglob("*.py")]
PAGE = ROOT / "api/strutline_api/page"
SCRIPTS = "".join(
    path.read_text(encoding="utf-8") for path in PAGE.rglob("*.js") if path.parent.name != "vendor"
)
HAN = re.compile("[\u4e00-\u9fff]")


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def literals(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    return [
        node.value
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "solver/strutline/_wording").glob("*.po")), ids=lambda p: p.stem
)
def test_each_catalogue_has_every_key_once_and_none_is_unfinished(path):
    entries = polib.pofile(path, check_for_duplicates=True)
    assert {entry.msgid for entry in entries} == ENGLISH.keys()
    assert [entry.msgid for entry in entries if not entry.translated()] == []


def test_a_translation_keeps_the_values():
    python_s_own_words = {"file.bad_json"}
    assert {key for key in ENGLISH if fields(ENGLISH[key]) != fields(CHINESE[key])} == python_s_own_words


def test_nothing_is_half_translated():
    assert {key: words for key, text in CHINESE.items() if (words := english_in(text))} == {}
    sentences = [key for key, text in ENGLISH.items() if re.search("[a-z]{3}", re.sub(r"\{.*?\}", "", text))]
    names = {"field.padfield-mair", "field.coulomb", "field.caquot-kerisel"}
    assert {key for key in sentences if not HAN.search(CHINESE[key])} == names
    assert [key for key, text in ENGLISH.items() if HAN.search(text)] == []


def test_the_only_chinese_in_the_code_is_what_files_are_read_by():
    assert {path.name for path in SOURCES if HAN.search("".join(literals(path)))} == {
        "xdo.py",
        "words.py",
    }


def test_every_key_that_the_code_names_is_in_the_catalogue():
    names = {key.partition(".")[2] for key in ENGLISH}
    code = "".join(path.read_text(encoding="utf-8") for path in SOURCES)
    named = set(
        re.findall(
            r'\b(?:message|_error|_fail|(?:line|start|end)\.fail|_?refuse|refusal|no_factor)\(\s*"([^"]+)"',
            code,
        )
    )
    assert len(named) > 80
    assert named - names == set()
    assert set(re.findall(r'Phrase\(\s*"([^"]+)"', code)) - ENGLISH.keys() == set()
    phrases = re.findall(r'\bt\(\s*"([^"]+)"', SCRIPTS)
    assert [text for text in phrases if not {f"page.{text}", f"label.{text}"} & ENGLISH.keys()] == []


def test_every_message_of_the_catalogue_is_used():
    code = "\n".join(text for path in SOURCES for text in literals(path)) + SCRIPTS
    code += (ROOT / "solver/strutline/_book/method.py").read_text(
        encoding="utf-8"
    )  # it names them as keywords
    made_from_parts = ("field.", "help.", "alias.", "place.", "phrase.from_", "verdict.")
    names = {key: key.partition(".")[2] for key in ENGLISH if not key.startswith(made_from_parts)}
    assert [key for key, name in names.items() if not all(part in code for part in name.split("."))] == []


def texts(workbook):
    sheets = [sheet for sheet in load_workbook(io.BytesIO(workbook)) if sheet.title != "輸入指令"]
    return {cell for sheet in sheets for row in sheet.values for cell in row if isinstance(cell, str)}


def untranslated(found):
    return {
        text
        for text in found
        if not text.startswith("/") and (english_in(text) or re.fullmatch("[A-Z][a-z]{3,}.*", text))
    }


def test_a_chinese_report_holds_no_english():
    case = strutline.read_case(FAULTS / "three-struts-never-dewatered.json")
    checks = Criteria(moment=1, strength_reduction=1.2, settlement_distances=(2.0,), off=("piping",))
    result = strutline.analyse(replace(case, title="", checks=checks))
    found = untranslated(texts(strutline.build_report(result, lang="zh-TW")))
    assert {text for text in found if not re.match("Strutline|Jaky|Coulomb|Padfield", text)} == set()


@pytest.mark.parametrize("path", sorted((EXAMPLES / "studies").glob("*.json")), ids=lambda path: path.stem)
def test_nor_does_a_study_s(path):
    found = texts(build_study_report(run_study(document(path), folder=path.parent), lang="zh-TW"))
    assert untranslated(found) == set()
    assert [text for text in found if re.search("/(layers|wall|phases|readings)/", text)] == []


@pytest.mark.parametrize("value", [None, "x", [], {}, True, 1e400, -5, 1.5])
@pytest.mark.parametrize("field", ["version", "units", "title", "wall", "layers", "element_length", "aids"])
def test_nor_does_an_error(field, value):
    try:
        problems = strutline.case_from_dict(logged() | {field: value}).notes
    except strutline.CaseError as error:
        problems = error.problems
    keys = {field, "segments", "undrained", "drainage", "coefficients"}
    assert {word for problem in problems for word in english_in(problem.detail_zh)} <= keys
