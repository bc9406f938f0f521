"""Tables behave as a spreadsheet's do."""

import pytest
from playwright.sync_api import expect

from .user import ANALYSED, LOG

EXPECTED = [
    {
        "name": "SF",
        "bottom": 3,
        "drainage": "drained",
        "unit_weight": 1.9,
        "N": 8,
        "effective_phi": 28,
        "kh": 1200,
    },
    {
        "name": "CL",
        "bottom": 30,
        "drainage": "undrained",
        "unit_weight": 1.85,
        "effective_phi": 27,
        "Su": 6,
        "kh": 12500,
    },
]
BLOCKS = {
    "English": (
        "Soil\tDepth (m)\tD/U\tkh (tf/m3)\tγt\tSPT-N\tφ' (°)\tSu\r\n"
        "SF\t3\tD\t1,200\t1.9\t8\t28\t-\r\nCL\t30\tU\t12,500\t1.85\t—\t27\t6\r\n"
    ),
    "Chinese": (
        '土層\t"深度\n(m)"\t排水條件\t單位重γt\tＮ值\t摩擦角\t不排水剪力強度\t地盤反力係數\n'
        "SF\t0～3\t排水\t1.9\t８\t28°\t－\t1,200\nCL\t3～30\t不排水\t1.85\t\t27\t6\t12,500\n"
    ),
    "decimal commas, and a row of units": (
        "Name\tBottom\tDrainage\tUnit weight\tN\tphi\tSu\tkh\n\tm\t\ttf/m3\t\t°\ttf/m2\ttf/m3\n"
        "SF\t3,0\tsand\t1,9\t8\t28\t\t1.200\nCL\t30,0\tclay\t1,85\t\t27\t6\t12 500\n"
    ),
}
ALWAYS = {"active_friction_ratio": 0.5, "passive_friction_ratio": 0.5, "effective_cohesion": 0}


@pytest.mark.parametrize("block", BLOCKS.values(), ids=BLOCKS)
def test_a_block_pastes_by_its_headings(user, block):
    user.paste(block, user.cell(LOG, "N 1"))
    expect(user.cell(LOG, "Name 2")).to_have_value("CL")
    assert user.saved()["layers"] == [ALWAYS | layer for layer in EXPECTED]
    expect(user.page.locator(".trouble .notice")).to_have_count(0)
    user.press("Undo")
    assert user.saved()["layers"] == []


@pytest.mark.parametrize("heading", ["", "\r\nkh\r\n"])
def test_blank_cells_in_a_pasted_column_keep_their_rows(user, heading):
    user.example("sheet-pile-two-struts.json")
    user.paste(heading + "\r\n\r\n700\r\n\r\n\r\n", user.cell(ANALYSED, "kh 1"))
    expect(user.cell(ANALYSED, "kh 3")).to_have_value("700")
    assert [layer.get("kh") for layer in user.saved()["layers"]] == [None, None, 700]


def test_what_has_no_place_is_named(user):
    user.paste("Soil\tDepth\tD/U\tPI\nSF\t3\tmaybe\t12\n", user.cell(LOG, "Name 1"))
    expect(user.page.locator(".trouble")).to_contain_text("“PI”, “maybe” in row 1 Drainage")


def test_headings_in_another_unit_are_asked_about(user):
    user.paste("Soil\tDepth (m)\tγ (kN/m3)\nSF\t3\t19\n", user.cell(LOG, "Name 1"))
    expect(user.page.get_by_role("dialog")).to_contain_text("γ (kN/m3)")
    user.press("Cancel")
    assert user.saved()["layers"] == []


@pytest.mark.parametrize("answer", ["1950", "1.95"])
def test_an_ambiguous_number_is_asked_about(user, answer):
    user.example("sheet-pile-two-struts.json")
    user.cell(ANALYSED, "kh 1").fill("1,950")
    user.keys("\n")
    user.press(answer)
    expect(user.cell(ANALYSED, "kh 1")).to_have_value(answer)
    user.paste("1,950\n2,000\n", user.cell(ANALYSED, "kh 2"))
    user.press(answer)
    expect(user.cell(ANALYSED, "kh 3")).to_have_value("2000" if answer == "1950" else "2")


def test_enter_and_the_arrows_move(user):
    user.example("sheet-pile-two-struts.json")
    user.cell(LOG, "Bottom 1").click()
    moves = {
        "Enter": "Bottom 2",
        "ArrowRight": "Drainage 2",
        "ArrowDown": "Drainage 3",
        "ArrowLeft": "Bottom 3",
    }
    for key, name in (moves | {"ArrowUp": "Bottom 2", "Shift+Enter": "Bottom 1"}).items():
        user.page.keyboard.press(key)
        expect(user.cell(LOG, name)).to_be_focused()
    user.keys("25")
    for key in ("ArrowLeft", ".", "Enter", "9", "Escape", "Enter"):
        user.page.keyboard.press(key)
    assert [(layer["bottom"], layer["drainage"]) for layer in user.saved()["layers"]][:2] == [
        (2.5, "drained"),
        (8.3, "undrained"),
    ]


NUMBERS = {
    "1,234.5": [1234.5],
    "1.234,5": [1234.5],
    "1,234,567": [1234567],
    "0,125": [0.125],
    "−１.５": [-1.5],
    "1.950": [1.95],
    "1e3": [1000],
    "1,950": [1950, 1.95],
    "1,23,4": [],
    "0x10": [],
    "1e999": [],
    ">50": [],
}
LISTS = {
    "1,000, 2,000": [[1000, 2000]],
    "1000; 2000": [[1000, 2000]],
    "28,30,32": [[28, 30, 32]],
    "1.5 2.5": [[1.5, 2.5]],
    "1,5; 2,5": [[1.5, 2.5]],
    "3; –; 5": [[3, None, 5]],
    "28,30": [[28.3], [28, 30]],
    "100,200": [[100200], [100.2], [100, 200]],
    "one": [],
}


@pytest.mark.parametrize(("reader", "expected"), [("readNumber", NUMBERS), ("readList", LISTS)])
def test_every_meaning_of_a_text(user, reader, expected):
    script = """async ([reader, texts]) => {
        const numbers = await import("/static/core/numbers.js");
        return Object.fromEntries(texts.map((text) => [text, numbers[reader](text)]));
    }"""
    assert user.page.evaluate(script, [reader, list(expected)]) == expected
