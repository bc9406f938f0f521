"""A reviewer with a calculator gets each printed result from the printed numbers."""

import math
import re
from functools import cache

import pytest

import strutline
from strutline._report.table import shown
from strutline._report.words import Words
from strutline._workings import workings_document, workings_of
from strutline._workings.calculation import Calculation, Working
from strutline._workings.members import _PARTS
from strutline._workings.stability import at_most_one
from tests.paths import FAULTS

from .cases import CASES

KEYS = {
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "π": math.pi,
    "atan": lambda slope: math.degrees(math.atan(slope)),
    **{
        name: lambda angle, name=name: getattr(math, name)(math.radians(angle))
        for name in ("sin", "cos", "tan")
    },
}
SIGNS = {"×": "*", "−": "-", "√": "sqrt", "°": "", "^": "**", "≤": "<=", "≥": ">="}
SIGNS |= {raised: f"**{digit}" for raised, digit in zip("²³⁴⁵", "2345", strict=True)}


def calculator(text):
    return eval(text.translate(str.maketrans(SIGNS)), {"__builtins__": {}}, KEYS)


@cache
def analysed(name):
    return strutline.analyse(CASES[name]())


def every(result):
    return [one for group in workings_of(result, Words("en", result.case)) for one in group]


@pytest.mark.parametrize("name", CASES)
def test_each_step_follows_from_its_printed_numbers(name):
    document = workings_document(analysed(name), "en")
    steps = [step for group in document.values() for one in group for step in one["steps"] if step["numbers"]]
    for step in steps:
        assert calculator(step["numbers"]) == pytest.approx(calculator(step["value"]), rel=4e-3, abs=1e-9), (
            step
        )
        assert all(calculator(condition.partition(": ")[2]) for condition in step["conditions"]), step
    assert steps


@pytest.mark.parametrize("name", CASES)
def test_every_value_of_the_solver_has_its_formula(name):
    """But for a member past its buckling load, whose ratios are a cap."""
    workings = [one for one in every(analysed(name)) if "999" not in (one.outcome or [""])[0]]
    assert {one.title: one.unexplained for one in workings if one.unexplained} == {}


@pytest.mark.parametrize("name", CASES)
def test_the_tables_add_up_to_the_terms(name):
    result = analysed(name)
    for one in workings_of(result, Words("en", result.case)).checks:
        terms = one.tables and result.summary.checks[one.id].terms
        sums = [row[-1].value for table in one.tables for row in table.rows if shown(row[0]).style == "total"]
        if one.id == "embedment" and terms:
            assert sums == pytest.approx([terms["driving_moment"], terms["resisting_moment"]], abs=1e-6)
        elif one.id == "heave" and terms:
            assert sums == pytest.approx(
                [terms["clay_moment"] + terms["drained_moment"], terms["overburden"]]
            )
        elif terms:
            assert sums == pytest.approx([terms["overburden"]])


@pytest.mark.parametrize("name", CASES)
def test_the_workings_agree_with_the_verdict(name):
    result = analysed(name)
    verdict, workings = result.summary.verdict, every(result)
    failed, undecided = (
        {w.id for w in workings if w.outcome and w.outcome.verdict == word} for word in ("fail", "undecided")
    )
    assert failed == set(verdict.failed) - {"wall_collapse"}
    assert undecided - failed == set(verdict.unchecked)


def test_the_cases_cover_every_part_of_every_member():
    worked = {
        (member.kind, part)
        for name in CASES
        for member in analysed(name).members
        for part, utilisation in member.parts.items()
        if utilisation is not None
    }
    assert {(kind, part) for kind, parts in _PARTS.items() for part in parts} - worked == {
        ("sheet_pile", "shear")
    }


def test_the_published_uplift():
    result = strutline.analyse(strutline.read_case(FAULTS / "exam-2017-uplift.json"))
    (uplift,) = (one for one in workings_document(result, "en")["checks"] if one["id"] == "uplift")
    assert (uplift["steps"][-1]["formula"], uplift["steps"][-1]["numbers"]) == ("σv / u", "4.315 / 9.32")
    assert (uplift["result"], uplift["verdict"]) == ("FS = 0.46 < 1.20", "fail")


def test_a_part_is_worked_in_its_own_phase():
    (anchor,) = (member for member in analysed("anchored").members if member.kind == "anchor")
    phases = [one.phase for one in every(analysed("anchored")) if one.id == anchor.id]
    assert phases == list(anchor.part_phases.values())
    assert anchor.part_phases[anchor.governing] == anchor.phase


def test_a_formula_that_misses_the_solver_s_value_is_not_shown():
    working = Working("", "", None)
    calculation = Calculation(working, Words("en"), {"length": 2.0, "span": 5.0})
    calculation.take(L="length")
    calculation.step("S", "span", "2 * L")
    assert (working.steps[-1].value, working.steps[-1].formula, working.unexplained) == (5, None, ["S"])


def test_a_narrow_failure_never_prints_as_one():
    assert at_most_one(1.0002, False).statement == "U = 1.0002 > 1"


@pytest.mark.parametrize("name", ["members", "anchored", "diaphragm", "in clay"])
def test_chinese_workings_hold_no_english(name):
    workings = [one for group in workings_document(analysed(name), "zh-TW").values() for one in group]
    labels = {step["label"] for one in workings for step in one["steps"]}
    labels |= {head for one in workings for table in one["tables"] for head in table["heads"]}
    assert {label for label in labels if re.search("[a-z]{4}", label)} == set()
