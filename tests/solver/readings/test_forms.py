"""The forms in which readings come."""

from datetime import datetime

import pytest

from strutline.studies import describe_readings
from tests.solver.readings.files import content, notes, pairs, refusal, survey, surveys, workbook

PROFILE = [(0.5, 12.5), (1.0, -11.0), (1.5, 4.0)]


def lines(head, pattern, scale=1.0, depth=lambda z: z):
    return (
        head
        + "\n"
        + "".join(pattern.format(z=depth(z), x=x * scale, n=n) + "\n" for n, (z, x) in enumerate(PROFILE, 1))
    )


PLAIN = "{z:g},{x:g}"
FORMS = {
    "no heading": lines("", PLAIN),
    "depth last": lines("A\tDepth", "{x}\t{z}"),
    "a preamble and a footer": lines("孔號 SI-1\n日期,2026/1/5\n深度(m),變位(mm)", PLAIN)
    + "最大,12.5\n最大位移深度,0.5\n",
    "spaces": lines("Depth (m) Displacement (cm)", "  {z:.2f}   {x:.3f}", 0.1),
    "spaces and long headings": lines("Depth   Cumulative displacement in cm   Rate", "{z} {x:g} 1", 0.1),
    "spaces and headings that do not line up": lines("depth in m displacement in cm", "{z} {x:g}", 0.1),
    "spaces and decimal commas": lines("Tiefe Weg", "{z} {x}").replace(".", ","),
    "quoted decimal commas": lines("Depth,Displacement", '"{z}";"{x:.3f}"')
    .replace(".", ",")
    .replace(";", ","),
    "a space after each comma": lines("Depth, May", "{z:g}, {x:g}") + "Mean, 1.8\n",
    "humps": lines("DepthM,CumDispBCm,CumDispCm", "{z},9,{x:g}", 0.1).replace("BCm", "B"),
    "a unit after a number": lines("Depth,Survey 2 cm", PLAIN, 0.1),
    "an average at the foot": lines("No,Depth,mm", "#{n},{z},{x}") + "Average,1.25,1.8\n",
    "levels from the ground": lines("高程(GL m),位移(mm)", "-{z},{x}"),
    "bars": lines("| Depth | Displacement |\n|---|---|", "| {z} | {x} |"),
    "full-width": lines("深度（m），位移（cm）", PLAIN, 0.1)
    .replace(",", "，")
    .replace("-", "－")
    .replace("1", "１"),
    "a wrapped heading": lines('"Depth\n(m)","Displacement\n(cm)"', PLAIN, 0.1),
    "two languages": lines("深度,累積位移\nDepth,Displacement\nm,cm", PLAIN, 0.1),
    "units in the cells": lines("Depth,Displacement", "{z} m,{x:g}cm", 0.1),
    "a column of units": lines("Depth,Value,Unit", "{z},{x:g},cm", 0.1),
    "units in a footnote": lines("深度,位移", PLAIN, 0.1) + "註:位移單位為公分\n",
    "both units in one line": lines("單位:深度 cm,位移 公分\n深度,位移", PLAIN, 0.1, lambda z: 100 * z),
    "a corner cell": lines("深度(m)\\位移(cm),1150402", PLAIN, 0.1),
    "hundredths": lines("Depth (m),Displacement (0.01 mm)", PLAIN, 100),
    "after a slash": lines("深度/m,位移/cm", PLAIN, 0.1),
    "inches": lines("Depth (ft),Deflection (in)", "{z},{x}", 1 / 25.4, lambda z: z / 0.3048),
    "metres for both": lines("Unit: m\nDepth,Displacement", PLAIN, 0.001),
    "a level that is no unit": lines("Alert level 2.5 cm\nDepth,Displacement", PLAIN),
    "ground levels": lines("深度,位移(mm)", "GL-{z},{x}"),
    "row numbers and an unknown language": lines("Nr;Djup;Rörelse", "{n};{z};{x}"),
    "row numbers alone": lines("", "{n},{z},{x}") + "4,2.0,n/a\n",
    "a casing in each row": lines("", "SI-1,{z},{x}"),
    "a date in each row": lines("", "1150402,{z},{x}"),
    "elevations beside depths": lines("Elevation (m),Depth (m),Displacement (mm)", "9{n},{z},{x}"),
    "the change beside the sum": lines(
        "深度,本次位移(mm),累積位移(mm),前次累積位移(mm),速率(mm/天)", "{z},1,{x},2,3"
    ),
    "levels beside the readings": lines(
        "深度(m),位移量(mm),警戒值(mm),行動值(mm),備註", "{z},{x},30,40,良好"
    ),
    "axis B first": lines("depth_m,disp_b_mm,disp_a_mm", "{z},9,{x}"),
    "axes under a merged heading": lines(
        "深度(m),本次變化量(mm),,累積變位(cm),\n,A向,B向,A向,B向", "{z},7,8,{x:g},9", 0.1
    ),
    "axes over a merged heading": lines(",B軸,,A軸,\n深度,累計,本次,累計,本次", "{z},7,8,{x},9"),
    "an axis in each row": lines("Depth,Axis,Displacement", "{z},A,{x}\n{z},B,9"),
    "a second page": "Depth,mm\n0.5,12.5\n1,-11\n\nPage 2\nDepth,mm\n1.5,4\n",
    "voids": lines("Depth,mm", PLAIN) + "2,-9999\n2.5,\n3,N/A\n3.5,缺測\n4,999.9\n4.5,#DIV/0!\n5,-\n",
    "a repeated row": lines("Depth,mm", PLAIN) + "1.5,4\n",
    "an accountant's minus": "Depth,mm\n0.5,12.5\n1,(11.0)\n1.5,+4\n",
    "a cover that lists casings": workbook(
        {
            "Site": [["Casing", "Depth", "Easting"], ["SI-1", 30, 1200.5], ["SI-2", 32, 1300.5]],
            "SI-1": [["Depth", "mm"], *PROFILE],
        }
    ),
    "units on the cover": workbook(
        {"說明": [["位移單位", "cm"]], "資料": [["深度", "位移"], *((z, x / 10) for z, x in PROFILE)]}
    ),
    "numbers as text, far from the corner": workbook(
        {"a": [[]] * 4100 + [[None] * 120 + [str(c) for c in row] for row in (("Depth", "mm"), *PROFILE)]}
    ),
}


@pytest.mark.parametrize("data", FORMS.values(), ids=FORMS)
def test_it_reads_as_the_clean_file_does(data):
    assert pairs(survey(data)) == PROFILE


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp950", "gbk"])
def test_any_encoding(encoding):
    text = lines("深度(m),本次位移(公分),累積位移(公分)", "{z},1,{x:g}", 0.1).replace("\n", "\r\n")
    assert pairs(survey(text.encode(encoding))) == PROFILE


def test_elevations_heights_and_a_casing_top():
    elevations = lines("高程(m),位移(mm)", PLAIN, depth=lambda z: 101.2 - z)
    assert (
        refusal(elevations).pointer
        == refusal(elevations.replace("高程", "Level")).pointer
        == "/top_elevation"
    )
    assert pairs(survey(elevations, top_elevation=101.2)) == PROFILE
    heights = lines("Height above bottom (m),Displacement (mm)", PLAIN, depth=lambda z: 1.5 - z)
    assert pairs(survey(heights, casing_top=0.5)) == PROFILE


APRIL = "2026-04-02"


@pytest.mark.parametrize(
    "written",
    [
        "2026/4/2",
        "2026.04.02",
        "20260402",
        "115/4/2",
        "115.04.02",
        "1150402",
        "民國115年4月2日",
        "2-Apr-26",
        "April 2 2026",
        1150402,
        46114,
        datetime(2026, 4, 2),
    ],
    ids=str,
)
def test_a_date_is_known_wherever_it_stands(written):
    files = [
        {"a": [["Depth", written], *PROFILE]},
        {"a": [["日期", "深度", "位移"], *([written, *row] for row in PROFILE)]},
        {
            "a": [
                ["Date", "Depth", "Displacement"],
                [written, *PROFILE[0]],
                *([None, *row] for row in PROFILE[1:]),
            ]
        },
    ]
    if written != 46114:
        files += [
            {"a": [["初始值日期", "2025/1/1", "觀測日期", written], ["Depth", "mm"], *PROFILE]},
            {"a": [["Date", *(z for z, _ in PROFILE)], [written, *(x for _, x in PROFILE)]]},
            {str(written).replace("/", "-").split(" 00")[0]: [["Depth", "mm"], *PROFILE]},
        ]
    for sheets in files:
        found = survey(workbook(sheets))
        assert (found["date"], pairs(found)) == (APRIL, PROFILE), sheets


STACKED = {
    "under labels": "Depth,mm\nDate: 2026-03-01\n0,1\n1,2\nDate: 2026-04-02\n0,3\n1,4\n",
    "under labels in two cells": "Depth,mm\nDate,2026-03-01\n0,1\n1,2\nDate,2026-04-02\n0,3\n1,4\n",
    "in tables": "日期:115/3/1\n深度,位移\n0,1\n1,2\n\n日期:115/4/2\n深度,位移\n0,3\n1,4\n",
    "side by side": "2026-03-01,,2026-04-02,\nDepth,mm,Depth,mm\n0,1,0,3\n1,2,1,4\n",
    "over pairs of columns": ",1150301,,1150402,\n深度,累積,本次,累積,本次\n0,1,1,3,2\n1,2,2,4,2\n",
    "under the headings": "深度,第1次,第2次\n日期,1150301,1150402\n開挖深度,3,7\n0,1,3\n1,2,4\n",
    "by depth": "Depth,Date,mm\n0,2026-03-01,1\n0,2026-04-02,3\n1,2026-03-01,2\n1,2026-04-02,4\n",
    "across": "Date,0 m,1 m,2 m\n2026-03-01,1,2,\n2026-04-02,3,4,\n",
}


@pytest.mark.parametrize("data", STACKED.values(), ids=STACKED)
def test_several_dates_are_never_pooled(data):
    choice = describe_readings(content(data))["choice"]
    assert (choice["pointer"], '"2026-03-01", "2026-04-02"' in choice["detail"]) == ("/date", True)
    assert pairs(survey(data, date=1150402)) == pairs(survey(data, date=APRIL)) == [(0, 3), (1, 4)]
    assert '"2026-03-01"' in refusal(data, date="2026-05-01").detail


@pytest.mark.parametrize(
    ("data", "field", "value"),
    [
        ("Depth,May,June\n0,1,3\n1,2,4\n", "column", "june"),
        ("0,1,3\n1,2,4\n", "column", 3),
        ("Depth,Wall A,Wall B\n0,1,3\n1,2,4\n", "column", "Wall B"),
        ("Depth,SI-1 (mm),SI-2 (mm)\n0,1,3\n1,2,4\n", "casing", "si-2"),
        ("孔號,深度,位移\n北1,0,1\n北1,1,2\n南1,0,3\n南1,1,4\n", "casing", "南1"),
        ("Depth,mm\n0,1\n1,2\n0,3\n1,4\n", "survey", 2),
        (
            workbook(
                {"North": [["Depth", "mm"], [0, 1], [1, 2]], "South": [["Depth", "mm"], [0, 3], [1, 4]]}
            ),
            "sheet",
            "South",
        ),
    ],
    ids=range(7),
)
def test_the_message_names_the_field_that_chooses(data, field, value):
    choice = describe_readings(content(data))["choice"]
    assert (choice["pointer"], str(value).lower() in choice["detail"].lower()) == (f"/{field}", True)
    assert pairs(survey(data, **{field: value})) == [(0, 3), (1, 4)]


def test_a_date_of_unknown_order_is_not_guessed():
    data = "Depth,1/3/2026,2/4/2026\n0,1,3\n1,2,4\n"
    assert [found["date"] for found in surveys(data)] == [None, None]
    assert refusal(data, date=APRIL).pointer == "/date_order"
    assert (
        survey(data, date=APRIL, date_order="dmy")["column_number"]
        == survey(data, date="2/4/2026")["column_number"]
        == 3
    )
    assert [found["date"] for found in surveys(data.replace("1/3", "25/3"))] == ["2026-03-25", APRIL]


def test_nor_is_a_comma_that_could_mark_thousands():
    data = 'Depth,mm\n1,"4,840"\n2,"6,100"\n'
    assert refusal(data).pointer == "/decimal"
    assert [survey(data, decimal=mark)["displacement"][0] for mark in ("comma", "point")] == [4.84, 4840]


def test_a_change_is_never_taken_for_the_cumulative_displacement():
    data = (
        "Date,Depth,Change since last (mm)\n2026-03-01,0,1\n2026-03-01,1,2\n2026-04-02,0,2\n2026-04-02,1,2\n"
    )
    assert refusal(data, date=APRIL).pointer == "/quantity"
    assert pairs(survey(data, date=APRIL, quantity="change")) == [(0, 3), (1, 4)]
    increments = "Depth,Incremental displacement (mm)\n1,1\n2,2\n"
    assert refusal(increments).pointer == "/quantity"
    assert pairs(survey(increments, quantity="incremental")) == [(0, 3), (1, 2), (2, 0)]


def test_the_statement():
    rows = [
        ["Casing:", "SI-3"],
        ["Depth (m)", "A (cm)", "B (cm)"],
        [0, 1, 5],
        [1, -9999, 5],
        [2, None, 5],
        [3, 2, 5],
        ["Max", 2],
    ]
    document = describe_readings(content(workbook({"Info": [["Site"]], "115.04.02": rows})))
    (found,) = document["surveys"]
    assert found["detail"] == (
        'Read: sheet "115.04.02", casing SI-3, date 2026-04-02, column "A (cm)", axis A, in cm, '
        'depths from column "Depth (m)", in m, 2 rows (3, 6). Left out: rows 4 (marked as no reading), '
        'rows 5 (no value), rows 7 (no depth). No survey was found on "Info".'
    )
    assert (found["rows_used"], found["left_out"][0]) == (2, {"reason": "void", "rows": [[4, 4]]})
    assert [other["column"] for other in document["others"]] == ["B (cm)"]
    assert notes(survey("Depth,B\n0,1\n1,2\n")) == ["unit_assumed", "axis_b"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("Depth,mm\n0,1\n1,2.O\n", 'Row 3 holds "2.O"'),
        ("Depth,mm\n0,1\n1.O,2\n2,3\n", 'Row 3 holds "1.O"'),
        ("Depth,mm\n0,1\n1,2\n1,3\n2,4\n", "Rows 3 and 4"),
        ('Depth,mm\n0,1\n1,"2\n2,3\n3,4\n', "row 3 is never closed"),
        ("Depth,mm\n0,0,4,84\n1,0,6,10\n", "commas parted both"),
        ("Depth,mm\n0,1\n1400,2\n", "`depth_unit`"),
        (workbook({"a": [["Depth", "mm"], [0, 1], [1, "=B2"]]}), "Row 3 (a) has a formula"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "Save it as .xlsx"),
        ("Depth,A,B\n,1,2\n,3,4\n", "No rows"),
        (b"%PDF-1.7", "neither text nor"),
        (workbook({"a": [["Depth", 1150301, 1150402], [0, 1, "=B2"], [1, 2, "=B3"]]}), "has a formula"),
        ("Depth,1150301,1150402\n0,1,~2\n1,2,~3\n", 'holds "~2"'),
        ("Nothing here\n", "No rows"),
    ],
    ids=range(13),
)
def test_a_fault_is_named(data, words):
    assert words in refusal(data).detail
