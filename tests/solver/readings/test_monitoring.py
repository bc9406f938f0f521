import io

import numpy as np
import pytest
from openpyxl import load_workbook

import strutline
from strutline.studies import build_study_report, run_study
from tests.paths import EXAMPLES
from tests.samples import COLLAPSING, document
from tests.solver.readings.files import READINGS

SCHEDULE = [{"phase": 1, "date": "1150220"}, {"phase": 2, "date": "2026-03-15"}]
FORCE = abs(strutline.analyse(strutline.read_case(READINGS / "wall.json")).phases[1].supports[0].force)
CONTROL = np.loadtxt(READINGS / "00-control.csv", delimiter=",", skiprows=1)


def monitor(**changes):
    spec = {"kind": "monitoring", "case": "wall.json", "relative_to_toe": True, "positive": "left"}
    spec |= {"readings": [{"file": "01-long-format.csv"}], "schedule": SCHEDULE}
    return run_study(spec | changes, folder=READINGS)


def codes(study):
    return [warning["code"] for warning in study["warnings"]]


def test_each_survey_lies_over_its_own_phase():
    study = monitor()
    march, april = study["surveys"]
    assert [(s["date"], s["phase"], s["is_latest"]) for s in (march, april)] == [
        ("2026-03-01", 1, False),
        ("2026-04-01", 2, True),
    ]
    assert [s["share"] for s in (march, april)] == pytest.approx([1, 1], abs=0.001)
    assert april["displacement"] == {"value": 10.51, "depth": 5}
    np.testing.assert_allclose(april["predicted"], april["read"], atol=0.0051)
    change = np.loadtxt(READINGS / "12-gbk.csv", delimiter=",", skiprows=1, encoding="gbk")[:, 2]
    assert (march["rate"], april["rate"]["days"]) == (None, 31)
    assert april["rate"]["value"] == pytest.approx(np.abs(change).max() / 31, abs=0.001)
    assert (study["status"], codes(study)) == (None, ["no_levels"])


@pytest.mark.parametrize(
    ("levels", "status"),
    [
        ({"displacement": {"alert": 11, "action": 12}}, "normal"),
        ({"displacement": {"alert": 10.51, "action": 12}}, "alert"),
        ({"displacement": {"alert": 20}, "rate": {"action": 0.2}}, "action"),
        ({"share": {"alert": 0.8, "action": 1.2}}, "alert"),
    ],
)
def test_the_levels(levels, status):
    study = monitor(levels=levels)
    assert (study["status"], codes(study)) == (status, [f"{status}_level"] * (status != "normal"))
    assert ("reached" in study["answer"]) == (status != "normal")


def test_a_level_that_was_reached_earlier_is_not_forgotten():
    readings = [
        {"rows": (CONTROL * [1, k]).tolist(), "date": day, "casing": "A"}
        for k, day in ((2, "1150401"), (1, "1150402"))
    ]
    study = monitor(readings=readings, levels={"displacement": {"action": 15}})
    assert (study["status"], study["gravest_status"], "Earlier" in study["answer"]) == (
        "normal",
        "action",
        True,
    )


def test_each_casing_has_its_own_latest_survey_and_may_have_its_own_levels():
    own = {
        "rows": CONTROL.tolist(),
        "date": "1150320",
        "casing": "SI-9",
        "levels": {"displacement": {"alert": 5}},
    }
    study = monitor(
        readings=[{"file": "01-long-format.csv", "casing": "SI-1"}, own],
        levels={"displacement": {"alert": 50}},
    )
    assert (study["status"], "SI-9 (2026-03-20)" in study["answer"], study["surveys"][-1]["rate"]) == (
        "alert",
        True,
        None,
    )


def test_a_level_that_cannot_be_checked_is_never_normal():
    levels = {"displacement": {"alert": 50}, "rate": {"alert": 2}}
    assert monitor(readings=[{"file": "00-control.csv", "phase": 2}], levels=levels)["status"] == "unchecked"
    fallen = monitor(
        case=COLLAPSING.decode(),
        readings=[{"rows": [[0, 1], [16, 0]], "phase": 3}],
        levels={"share": {"alert": 1}},
    )
    assert (fallen["status"], "no_prediction" in codes(fallen)) == ("unchecked", True)


def test_readings_below_the_toe_count_against_the_levels():
    study = monitor(
        readings=[{"rows": [[0, 1], [14, 2], [16, 30], [20, 0]], "phase": 2}],
        levels={"displacement": {"action": 25}},
    )
    assert study["status"] == "action"


def test_doubts_about_the_readings_are_warnings():
    assert {"opposite_sign", "unit_assumed"} <= set(
        codes(monitor(readings=[{"file": "15-date-headings.xlsx"}], positive="right"))
    )


def test_no_casing_or_date_is_dropped_for_another_s_better_column():
    first = "Casing: SI-1\nDate: 2026-03-20\nDepth,Cumulative A (mm)\n0,1\n14,0\n"

    def with_second(label, heading):
        text = f"{first}{label}\nDate: 2026-04-01\nDepth,{heading} (mm)\n0,90\n14,0\n"
        return monitor(readings=[{"text": text}], levels={"displacement": {"action": 50}})

    study = with_second("Casing: SI-2", "Cumulative B")
    assert (study["status"], "axis_b" in codes(study)) == ("action", True)
    for label in ("Casing: SI-2", "Casing: SI-1"):
        with pytest.raises(strutline.CaseError, match="not the cumulative displacement"):
            with_second(label, "Change A")


def test_strut_loads():
    loads = [
        {"support": 1, "date": "2026-04-03", "force": 1.5 * FORCE, "action": 1.4 * FORCE},
        {"support": 1, "date": "2026-04-01", "force": FORCE},
    ]
    study = monitor(readings=[], strut_loads=loads, levels={"support_force": {"alert": 1.2 * FORCE}})
    found = [(load["share"], load["rate"], load["status"]) for load in study["strut_loads"]]
    assert found == [
        (pytest.approx(1), None, "normal"),
        (pytest.approx(1.5), pytest.approx(FORCE / 4), "action"),
    ]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"schedule": []}, "/readings/0/phase"),
        ({"schedule": [{"phase": 1, "date": "1/2/26"}]}, "/schedule/0/date"),
        ({"schedule": [{"phase": 4, "date": "1150101"}]}, "/schedule/0/phase"),
        ({"schedule": [*SCHEDULE, {"phase": 3, "date": "1150101"}]}, "/schedule"),
        ({"readings": [{"file": "01-long-format.csv", "phase": 2}]}, "/readings/0/date"),
        ({"readings": [{"file": "17-dig-depth-row.csv", "phase": 2}]}, "/readings/0/column"),
        ({"readings": [{"file": "01-long-format.csv"}] * 2}, "/readings/1/casing"),
        ({"limits": {"displacement": 5}}, "/limits"),
        ({"readings": []}, "/readings"),
        ({"levels": {"rate": {"alert": 3, "action": 2}}}, "/levels/rate"),
        ({"strut_loads": [{"support": 1, "date": "1150301", "force": 1}]}, "/strut_loads/0/support"),
    ],
    ids=range(11),
)
def test_a_spec_that_cannot_be_followed(changes, pointer):
    with pytest.raises(strutline.CaseError) as error:
        monitor(**changes)
    assert error.value.problems[0].pointer == pointer


@pytest.mark.parametrize(("lang", "word"), [("en", "Alert"), ("zh-TW", "達警戒值")])
def test_the_example_s_workbook(lang, word):
    study = run_study(document(EXAMPLES / "studies/monitoring.json"), folder=EXAMPLES / "studies")
    sheet = load_workbook(io.BytesIO(build_study_report(study, lang=lang))).worksheets[0]
    assert {cell.style for row in sheet.iter_rows() for cell in row if cell.value == word} == {"doubt"}
    assert len(sheet._charts) == 5 + 2 + 2


def test_a_casing_s_name_stays_text():
    study = monitor(readings=[{"rows": CONTROL.tolist(), "phase": 2, "casing": "=1+1"}])
    cells = [
        c
        for sheet in load_workbook(io.BytesIO(build_study_report(study)))
        for row in sheet.iter_rows()
        for c in row
    ]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Depth (m),2026-04-01 (mm),2026-04-08 (mm)\n0,4,缺測\n5,9,缺測\n9,1,\n", '"2026-04-08"'),
        ("Depth (m),2026-04-01 A (mm),2026-04-08 B (mm)\n0,4,1\n5,9,1\n9,1,0\n", '"2026-04-08"'),
        (
            "Casing,Date,Depth (m),Displacement (mm)\n"
            "SI-1,2026-04-01,0,4\nSI-1,2026-04-01,5,9\nSI-2,2026-04-01,0,N/A\nSI-2,2026-04-01,5,N/A\n",
            '"SI-2 2026-04-01"',
        ),
        ("Depth (m),2026-03-20 (mm),2026-04-01 (mm)\n0,-,4\n5,-,9\n9,-,1\n", None),
    ],
    ids=["void", "axis B alone", "another casing", "an earlier date"],
)
def test_a_later_date_with_no_reading_is_named(text, named):
    study = monitor(readings=[{"text": text}], relative_to_toe=False)
    said = [warning["detail"] for warning in study["warnings"] if warning["code"] == "survey_missing"]
    assert [detail.rpartition(": ")[2] for detail in said] == ([f"{named}."] if named else [])
