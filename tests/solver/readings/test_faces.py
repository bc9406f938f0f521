"""Raw faces, less a base survey."""

import numpy as np
import pytest

from tests.solver.readings.files import content, notes, refusal, survey, surveys, workbook

DEPTHS = np.arange(1, 21) / 2
CROOKED = np.random.default_rng(1).integers(-300, 300, 20)
MOVED = 4 * np.arange(20, 0, -1)
"""Counts of 20,000, so that each is 0.025 mm in its half metre."""
EXPECTED = np.append(0.025 * MOVED[::-1].cumsum()[::-1], 0)
HEADS = ["Depth", "A0", "A180", "B0", "B180"]


def rows(counts):
    return [
        [z, count + 7, 7 - count, 50, -50] for z, count in zip(DEPTHS.tolist(), counts.tolist(), strict=True)
    ]


def geokon(table, date="4/1/26", scale="2.0"):
    head = f"***\nGK 604M(v1.3,01/26);{scale};FORMAT II\nHOLE NO. :7\n"
    head += f"DATE     :{date}\nFLEVEL,    A+,    A-,    B+,    B-\n"
    return head + "".join(",".join(map(str, row)) + "\n" for row in reversed(table))


def rst(table):
    head = "RST Digital Inclinometer Data\nBorehole,SI-7\nReading Date(m/d/y),04/01/2026,10:00:00\n"
    head += "Depth,-10,-0.5\n"
    head += (
        "Interval,0.5\nDepth Units,meters\nReading Units,meters\n\nDepth,Face A+,Face A-,Face B+,Face B-\n"
    )
    return head + "".join(
        ",".join(map(str, [-z, *(count * 2.5e-5 for count in faces)])) + "\n" for z, *faces in table
    )


@pytest.mark.parametrize("write", [geokon, rst])
def test_the_base_survey_is_subtracted(write):
    found = survey(write(rows(CROOKED + MOVED)), base=content(write(rows(CROOKED))))
    assert (found["depth"], found["date"], "no_base" in notes(found)) == ([0, *DEPTHS], "2026-04-01", False)
    np.testing.assert_allclose(found["displacement"], EXPECTED, atol=1e-8)
    assert "no_base" in notes(survey(write(rows(MOVED))))


def test_the_earliest_in_a_file_is_the_base_and_the_constant_is_never_guessed():
    sheets = {"1150401": [HEADS, *rows(CROOKED + MOVED)], "1150301": [HEADS, *rows(CROOKED)]}
    assert refusal(workbook(sheets)).pointer == "/constant"
    found = survey(workbook(sheets), constant=20000)
    assert (found["date"], found["base"]["date"]) == ("2026-04-01", "2026-03-01")
    np.testing.assert_allclose(found["displacement"], EXPECTED, atol=1e-8)
    undated = workbook({"now": sheets["1150401"], "first": sheets["1150301"]})
    assert refusal(undated, constant=20000).pointer == "/base"
    assert survey(undated, constant=20000, base={"sheet": "first"})["displacement"] == found["displacement"]


def test_the_other_scale_and_the_other_axis():
    np.testing.assert_allclose(
        survey(geokon(rows(MOVED), scale="2.5"))["displacement"], 0.8 * EXPECTED, atol=1e-8
    )
    assert survey(geokon(rows(MOVED)), axis="B")["displacement"][0] == pytest.approx(20 * 50 * 0.025)


@pytest.mark.parametrize("spoiled", [0, 1], ids=["in the survey", "in its base"])
def test_a_bad_checksum_is_flagged_and_bridged(spoiled):
    tables = [rows(CROOKED + MOVED), rows(CROOKED)]
    tables[spoiled][8][1] += 900
    found = survey(geokon(tables[0]), base=content(geokon(tables[1], "3/1/26")))
    (note,) = [note for note in found["notes"] if note["code"] == "bad_checksum"]
    assert "rows 17" in note["detail"]
    np.testing.assert_allclose(found["displacement"], EXPECTED, atol=1e-8)


def test_a_fault_of_the_base_is_placed_there():
    assert refusal(geokon(rows(MOVED)), base={"text": "Depth,mm\n0,1\n1,2\n"}).pointer == "/base"
    assert refusal(geokon(rows(MOVED)), base={"date": "2020-01-01"}).pointer == "/base/date"


def test_displacements_can_have_a_base_too():
    data = "Depth,2026-03-01,2026-04-01\n0,1,4\n1,2,7\n"
    assert [found["displacement"] for found in surveys(data, base={"date": "1150301"})] == [[3, 5]]


def test_a_survey_and_its_base_each_have_their_own_encoding():
    now, first = (f"深度(m),累積位移(公分)\n0,{top}\n1,0\n" for top in (3, 1))
    assert survey(now, base=content(first.encode("cp950")))["displacement"] == [20, 0]
    assert survey(now.encode("cp950"), encoding="cp950", base=content(first))["displacement"] == [20, 0]
