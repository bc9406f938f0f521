"""The examples in the manual run, and its links lead somewhere."""

import json
import re

import pytest

import strutline
from strutline.studies import _load_study
from tests.docs import blocks
from tests.paths import EXAMPLES, ROOT


def test_the_json_case():
    assert (
        len(strutline.analyse(strutline.parse_case(blocks("json-format.md", "json")[0].encode())).phases) == 3
    )


def test_the_python_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(blocks("usage.md", "python")[0], names)
    assert names["workbook"].startswith(b"PK")


def test_the_editing_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(blocks("editing.md", "python")[0], names)
    assert (names["edited"].notes, names["in_kn"].units) == ((), "kN")
    assert names["edited"].layers[2].Kp > names["case"].layers[2].Kp


@pytest.mark.parametrize("block", blocks("studies.md", "json"), ids=lambda block: json.loads(block)["kind"])
def test_the_study_specs(block):
    block = block.replace("wall.json", "sheet-pile-two-struts.json").replace(
        "wall.RIO", "cantilever-berm.RIO"
    )
    spec = json.loads(
        block.replace("inclinometer.xlsx", "studies/synthetic-readings.csv").replace(
            "surveys.csv", "studies/synthetic-surveys.csv"
        )
    )
    assert _load_study(spec, EXAMPLES).step_count > 0


def test_the_design():
    case = json.loads((EXAMPLES / "sheet-pile-two-struts.json").read_text(encoding="utf-8"))
    result = strutline.analyse(
        strutline.case_from_dict(case | {"design": json.loads(blocks("design.md", "json")[0])})
    )
    assert (len(result.members), len(result.design_situations)) == (2, 2)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page",
    sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), EXAMPLES / "README.md"]),
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_every_link_leads_to_a_file_and_a_heading(page):
    broken = []
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{name}#{anchor}")
    assert broken == []
