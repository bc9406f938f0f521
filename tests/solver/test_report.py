import io
from dataclasses import replace
from hashlib import sha256

import pytest
from openpyxl import load_workbook

import strutline
from strutline._report.pages import Flow, paginate
from strutline.case import Criteria, Project
from tests.paths import EXAMPLES
from tests.samples import COLLAPSING, GOOD
from tests.solver.analysis.builders import rio


def book(case, **options):
    return load_workbook(io.BytesIO(strutline.build_report(strutline.analyse(case), **options)))


def values(sheet):
    return [value for row in sheet.values for value in row if value is not None]


@pytest.fixture(scope="module")
def appendix():
    return book(strutline.parse_case(GOOD), source=GOOD)


def test_the_sheets_hold_the_numbers_in_full(appendix):
    assert appendix.sheetnames == [
        "Summary",
        "Phases",
        "Springs",
        "Input",
        "Information",
        "Symbols",
        "Checks",
        "Input tables",
    ]
    moment = strutline.analyse(strutline.parse_case(GOOD)).summary["moment"]["max"]["value"]
    for name in ("Summary", "Phases"):
        assert pytest.approx(moment, rel=1e-14) in values(appendix[name])
    assert {sha256(GOOD).hexdigest(), "PJ-1234567"} <= set(values(appendix["Information"]))
    assert "STR(2) 4.2 5 0 100 28380" in values(appendix["Input"])


def test_charts_are_tied_to_cells_with_depth_running_down(appendix):
    assert [len(appendix[name]._charts) for name in ("Summary", "Phases")] == [3, 30]
    chart = appendix["Summary"]._charts[0]
    assert (chart.y_axis.scaling.orientation, chart.x_axis.delete, len(chart.series)) == ("maxMin", False, 5)
    cells = appendix["Phases"][chart.series[4].xVal.numRef.f.partition("!")[2].replace("$", "")]
    assert min(cell.value for (cell,) in cells) == pytest.approx(-113.26, abs=0.015)


def test_it_prints_on_a4_with_each_phase_on_a_new_page(appendix):
    sheet = appendix["Phases"]
    breaks = {entry.id for entry in sheet.row_breaks.brk}
    assert {
        cell.row - 1 for cell in sheet["A"] if cell.value in ("Phase 2", "Phase 3", "Phase 4", "Phase 5")
    } <= breaks
    assert not any(
        chart.anchor._from.row < row < chart.anchor.to.row for chart in sheet._charts for row in breaks
    )
    assert (sheet.page_setup.paperSize, sheet.print_title_rows, sheet.oddHeader.left.text) == (
        9,
        "$2:$3",
        "測試案例",
    )


def test_a_collapse_is_stated_at_the_top():
    for case in (strutline.parse_case(COLLAPSING), rio("EXC(1) 13")):
        assert any("collapses in phase" in text for text in values(book(case)["Summary"])[:4])


@pytest.mark.parametrize("text", ["=SUM(1)", "#N/A", "a\x01\ufffe\ud800<&>{0}&P"])
def test_users_text_is_never_a_formula(text):
    case = rio("EXC(1) 3")
    case = replace(
        case,
        title=text,
        project=Project(name=text, remark=text),
        phases=(replace(case.phases[0], name=text),),
    )
    workbook = book(case)
    assert not [cell for sheet in workbook for row in sheet for cell in row if cell.data_type in "fe"]
    assert workbook["Information"]["B2"].value[0] == text[0]


def test_chinese_with_derived_numbers_limits_and_a_custom_heading():
    case = strutline.read_case(EXAMPLES / "cantilever-berm.json")
    project = Project(heading="custom", heading_project="甲", heading_subject="乙")
    workbook = book(
        replace(case, project=project, checks=Criteria(moment=1, settlement_distances=(2.0,))), lang="zh-TW"
    )
    assert values(workbook["綜合分析結果"])[1:3] == ["計畫名稱: 甲", "主題: 乙"]
    assert "125·N, N = 10" in values(workbook["資訊"])
    assert {"不通過", "角變量"} <= set(values(workbook["穩定檢核"]))


def test_an_attached_wall_s_share():
    assert "Attached wall" in values(book(rio("EXC(1) 2 | AIN(1) 9000; EXC(1) 3"))["Phases"])


def test_the_input_tables_tell_given_numbers_from_derived():
    case = strutline.read_case(EXAMPLES / "sheet-pile-two-struts.json")
    cells = {cell.value: cell for row in book(case)["Input tables"] for cell in row}
    layer = case.layers[1]
    assert [cells[value].font.i for value in (layer.unit_weight, layer.Kp)] == [False, True]
    assert "S2; Depth 4.2 m; Preload 100 tf" in cells


def test_each_phase_s_springs_take_one_page():
    sheet = book(strutline.read_case(EXAMPLES / "diaphragm-bottom-up.RIO"))["Springs"]
    assert [sheet.cell(entry.id + 1, 1).value for entry in sheet.row_breaks.brk] == [
        f"Phase {number}" for number in range(2, 14)
    ]


@pytest.mark.parametrize(
    ("flow", "scale", "expected"),
    [
        (Flow([10.0] * 100), 1.0, (1.0, [])),
        (Flow([10.0] * 104), 1.0, (0.95, [])),
        (Flow([10.0] * 208), 0.5, (1.0, [104])),
        (Flow([10.0] * 170), 1.0, (1.0, [100])),
        (Flow([10.0] * 170, together=[range(90, 110)]), 1.0, (1.0, [90])),
        (Flow([10.0] * 170, together=[range(170)]), 1.0, (1.0, [100])),
        (Flow([10.0] * 280, repeated=range(5)), 1.0, (1.0, [100, 195])),
        (Flow([10.0] * 20, page_starts=[5]), 1.0, (1.0, [5])),
    ],
)
def test_a_page_is_never_a_few_rows_that_ran_over(flow, scale, expected):
    assert paginate(flow, 1000, scale) == expected
