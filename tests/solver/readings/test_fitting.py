"""Back-analysis of readings as they come, and what it says when they do not fit."""

import io

import numpy as np
import pytest
from openpyxl import load_workbook

import strutline
from strutline.studies import build_study_report, run_study
from tests.samples import document
from tests.solver.readings.files import READINGS

CONTROL = np.loadtxt(READINGS / "00-control.csv", delimiter=",", skiprows=1)
CHOSEN = {"01-long-format": {"date": "2026-04-01"}, "14-sheet-per-date": {"sheet": "2026-04-01"}}
SPECS = [path for path in sorted(READINGS.glob("[0-9]*.json")) if path.stem != "18-wrong-sign"]


def fit(*readings, **changes):
    spec = document(READINGS / "00-control.json") | changes
    entries = [{"phase": 2} | (r if isinstance(r, dict) else {"rows": r.tolist()}) for r in readings]
    return run_study(spec | {"readings": entries}, folder=READINGS)


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_each_form_gives_the_true_soil(path):
    spec = document(path)
    if choice := CHOSEN.get(path.stem):
        with pytest.raises(
            strutline.CaseError, match=f'`{next(iter(choice))}` \\("2026-03-01", "2026-04-01"\\)'
        ):
            run_study(spec, folder=READINGS)
        spec["readings"][0] |= choice
    study = run_study(spec, folder=READINGS)
    # Whole counts are rounded, and the readings in feet were interpolated between those in metres.
    assert study["values"][0]["value"] == pytest.approx(
        30, abs=0.04 if path.stem[:3] in ("09-", "02e") else 0.005
    )
    assert [warning["code"] for warning in study["warnings"]] == ["no_base"] * (path.stem[:2] in ("08", "09"))
    assert (study["poor_fit"], len(study["forecast"])) == (None, 1)
    assert study["readings"][0]["detail"] in str(study["display"]).replace("\\'", "'")


def test_a_casing_may_stand_proud_and_go_on_below_the_toe():
    absolute = np.loadtxt(READINGS / "03-below-toe.csv", delimiter=",", skiprows=1)
    rows = [[0, 99], *(absolute + np.array([1.0, 0])).tolist()]
    study = fit({"rows": rows, "casing_top": -1})
    assert study["values"][0]["value"] == pytest.approx(30, abs=0.005)
    assert [entry["reason"] for entry in study["readings"][0]["left_out"]] == ["above_top", "below_toe"]
    with pytest.raises(strutline.CaseError, match="all off the wall"):
        fit(CONTROL + np.array([20, 0]))


def wild(size):
    rows = CONTROL.copy()
    rows[5, 1] += size
    return rows


@pytest.mark.parametrize(
    ("readings", "changes", "expected", "words"),
    [
        ([{"file": "18-wrong-sign.csv"}], {}, {"cause": "sign"}, "sign"),
        ([CONTROL * [1, 0.1]], {}, {"cause": "unit", "factor": 10}, "multiplied by 10"),
        ([CONTROL * [1, 0.001]], {}, {"cause": "unit", "factor": 1000}, "multiplied by 1000"),
        ([CONTROL * [1, 1000]], {}, {"cause": "unit", "factor": 0.001}, "unit"),
        ([CONTROL * [1, -1 / 25.4]], {}, {"cause": "unit", "factor": -25.4}, "unit"),
        ([CONTROL, CONTROL * [1, -1]], {}, {"cause": "sign", "pointer": "/readings/1"}, "/readings/1"),
        ([wild(5)], {}, {"cause": "wild_reading", "depth": 5, "row": 6}, "at 5 m"),
        ([wild(800)], {}, {"cause": "wild_reading", "depth": 5}, "at 5 m"),
        (
            [CONTROL],
            {"strut_loads": [{"phase": 2, "support": 1, "force": 900, "sd": 5}]},
            {"cause": "wild_load"},
            "/strut_loads/0",
        ),
        (
            [CONTROL],
            {"variables": [{"pointer": "/layers/0/effective_phi", "min": 37, "max": 40}]},
            {"cause": "bound"},
            "bound",
        ),
        ([CONTROL + np.c_[np.zeros(15), 4 * np.sin(2 * np.arange(15))]], {}, {"cause": None}, "No cause"),
    ],
    ids=range(11),
)
def test_a_poor_fit_comes_first_with_its_cause_and_no_forecast(readings, changes, expected, words):
    study = fit(*readings, **changes)
    assert study["poor_fit"].items() >= expected.items()
    assert (study["warnings"][0]["code"], words in study["warnings"][0]["detail"]) == ("poor_fit", True)
    assert study["answer"].startswith("Poor fit")
    assert (study["forecast"], study["values"][0]["determined"]) == ([], False)


def test_the_workbook_says_so_first():
    sheet = load_workbook(io.BytesIO(build_study_report(fit(CONTROL * [1, -1]), lang="zh-TW"))).worksheets[0]
    assert (sheet["A2"].value[:4], sheet["A2"].style) == ("擬合不良", "alarm")


def test_honest_noise_is_no_poor_fit():
    noises = np.random.default_rng(0).normal(0, 0.5, (8, 15))
    assert [fit(CONTROL + np.c_[np.zeros(15), noise])["poor_fit"] for noise in noises] == [None] * 8
