"""What is on the screen is what is analysed."""

import re

import pytest
from playwright.sync_api import expect

import strutline
from tests import shi
from tests.paths import EXAMPLES
from tests.samples import BAD, COLLAPSING, GOOD, document, logged

from .user import ANALYSED, LOG, STAGING, WALL


def displacement(summary):
    return max(abs(end["value"]) for end in summary["displacement"].values())


def edited(case, values):
    edits = [{"op": "replace", "path": path, "value": value} for path, value in values.items()]
    return strutline.analyse(strutline.edit_case(case, edits)).summary


def test_an_h_pile_s_inertia_goes_with_its_type(user):
    user.example("diaphragm-bottom-up.json")
    user.cell(WALL, "Type 1").select_option("h_pile")
    user.command(WALL, 1, None)
    user.enter(user.field("/wall/segments/0/section/inertia"), 0.0004)
    user.command(WALL, 1, None)
    user.cell(WALL, "Type 1").select_option("diaphragm")
    for name, value in {"Thickness or diameter 1": 0.7, "fc' 1": 245}.items():
        user.enter(user.cell(WALL, name), value)
    assert displacement(user.run()["summary"]) == pytest.approx(48, abs=0.5)


def test_a_value_that_a_file_hides_in_a_section_is_shown(user):
    case = document(EXAMPLES / "diaphragm-bottom-up.json")
    case["wall"]["segments"][0]["section"]["inertia"] = 0.0004
    user.open("hidden.json", case)
    expect(user.table(WALL)).to_contain_text("I 0.0004")


def test_a_typed_number_outlives_a_change_of_the_log_until_it_is_handed_back(user):
    user.example("sheet-pile-two-struts.json")
    kh, Kp = user.cell(ANALYSED, "kh 3"), user.cell(ANALYSED, "Kp 3")
    expect(kh).to_have_class(re.compile("derived"))
    for control, value in ((kh, 3000), (Kp, 4), (user.cell(LOG, "N 3"), 30), (user.cell(LOG, "φ' 3"), 34)):
        user.enter(control, value)
    expect(user.page.locator("aside")).to_contain_text(
        re.compile(r"Layer 3 \(SM\).*modulus kh.*Layer 3 \(SM\).*Kp")
    )
    expect(kh).not_to_have_class(re.compile("derived"))
    assert [user.saved()["layers"][2][name] for name in ("kh", "Kp")] == [3000, 4]
    user.table(ANALYSED).get_by_label("Hand back: derive this number").last.click()
    expect(kh).to_have_attribute("placeholder", str(125 * 30))
    expect(Kp).to_have_value("4")


def test_a_file_s_coefficients_and_water_follow_its_log_its_level_and_its_dig(user):
    user.open("wall.RIO", GOOD)
    Ka = user.cell(ANALYSED, "Ka 3")
    before = Ka.get_attribute("placeholder")
    values = {"/layers/2/effective_phi": 34, "/water/level": 1.5, "/phases/4/actions/0/depth": 7.5}
    for pointer, value in values.items():
        user.enter(user.field(pointer), value)
    assert Ka.get_attribute("placeholder") < before
    expect(user.page.locator("aside")).not_to_contain_text("stay as they were")
    assert user.run()["summary"] == edited(strutline.parse_case(GOOD), values)


def test_deleting_a_layer_leaves_a_pumping_level_on_its_aquifer(user):
    case = logged()
    case["phases"][4]["water"] = {"left_levels": [None, 9]}
    user.open("pumped.json", case)
    user.command(LOG, 1, "Delete")
    assert user.saved()["phases"][4]["water"] == {"left_levels": [9]}


@pytest.mark.parametrize("name", ["top-down-buttresses.RIO", "design/sheet-piles.json"])
def test_the_switch_to_kn_converts_every_number(user, name):
    user.example(name)
    user.field("/units").select_option("kN")
    expect(user.table(LOG)).to_contain_text("kN/m³")
    ours, theirs = user.run()["summary"], strutline.analyse(strutline.read_case(EXAMPLES / name)).summary
    assert displacement(ours) == pytest.approx(displacement(theirs))
    assert ours["moment"]["max"]["value"] == pytest.approx(9.80665 * theirs.moment.max.value)


def test_so_it_does_in_a_case_that_is_just_begun(user):
    user.field("/units").select_option("kN")
    expect(user.table(LOG)).to_contain_text("kN/m³")
    assert user.saved()["water"] == {"unit_weight": 9.80665}


@pytest.mark.parametrize(("language", "words"), [(None, "must be a number"), ("繁體中文", "必須是數")])
def test_errors_stand_at_their_cells_in_plain_words(user, language, words):
    user.example("sheet-pile-two-struts.json")
    if language:
        user.press(language)
    for pointer, text in {
        "/layers/0/unit_weight": "",
        "/layers/1/effective_phi": "3o",
        "/phases/1/actions/0/spacing": "",
    }.items():
        user.enter(user.field(pointer), text)
        expect(user.field(pointer)).to_have_attribute("aria-invalid", "true")
    messages = user.page.locator(".grid small.error")
    expect(messages.nth(1)).to_contain_text(words)
    said = "".join(messages.all_inner_texts()).replace("First strut", "")  # the phase's own name
    assert not re.search("[_/`]|[a-z]{4}" if language else "[_/`]", said)
    user.page.locator(".toolbar .primary").click()
    expect(user.page.locator(".trouble li")).to_have_count(4)
    assert "job" not in user.page.url


def test_a_number_that_cannot_be_derived_is_marked_where_it_comes_from(user):
    user.example("design/sheet-piles.json")
    user.enter(user.cell(LOG, "φ' 1"), 5)
    expect(user.cell(LOG, "φ' 1")).to_have_attribute("aria-invalid", "true")
    expect(user.table(LOG)).to_contain_text("10° ≤ φ < 60°")


def test_an_error_leads_to_its_field_in_another_tab(user):
    user.open("odd.json", logged() | {"checks": {"heave": -1}})
    user.page.locator("aside").get_by_role("button", name=re.compile("heave")).click()
    expect(user.field("/checks/heave")).to_be_focused()


def test_the_section_follows_the_row_in_hand(user):
    user.example("sheet-pile-two-struts.json")
    user.enter(user.cell(STAGING, "Depth 4"), 5.5)
    expect(user.page.get_by_role("img", name="Section")).to_have_attribute("src", re.compile("Floor%205.50"))


def test_a_bad_file_is_explained_and_the_case_stays(user):
    user.example("cantilever-berm.json")
    user.upload("Open", {"bad.RIO": BAD})
    expect(user.page.get_by_role("alert")).to_contain_text(re.compile("bad.RIO was not opened.*Line 16"))
    assert user.saved() == document(EXAMPLES / "cantilever-berm.json")


def test_the_rio_text_replaces_the_case_once_it_reads(user):
    user.open("wall.RIO", GOOD)
    user.visit(".RIO text")
    text = user.page.get_by_role("textbox", name=".RIO text")
    expect(text).to_have_value(re.compile(r"EXC\(1\) 2\.4"))
    text.fill(BAD.decode())
    user.press("Run")
    expect(user.page.locator(".trouble")).to_contain_text("Line 16")
    text.fill(COLLAPSING.decode())
    assert user.run()["error"]["phase"] == 3
    expect(user.page.locator(".verdict")).to_contain_text("collapses in phase 3")


def test_text_that_would_drop_a_design_is_asked_about(user):
    user.example("design/sheet-piles.json")
    user.visit(".RIO text")
    text = user.page.get_by_role("textbox", name=".RIO text")
    expect(text).to_be_editable()
    user.enter(text, GOOD.decode())
    user.press("Cancel")
    assert "design" in user.saved()


def test_a_shi_file_opens_with_its_mechanics_on_show_and_can_be_edited(user):
    data = shi.anchored()
    user.drop("wall.shi", data)
    expect(user.table(STAGING)).to_contain_text("Culmann")
    user.enter(user.field("/layers/0/unit_weight"), 17)
    assert user.run()["summary"] == edited(strutline.parse_case(data), {"/layers/0/unit_weight": 17})


def test_points_are_a_table_too(user):
    user.example("sheet-pile-two-struts.json")
    user.cell(STAGING, "Step 7").select_option("set_axial_load")
    user.paste("Depth\tForce\n0\t5\n8\t12\n", user.cell("Points", "Depth 1"))
    expect(user.cell("Points", "Force 2")).to_have_value("12")
    assert user.saved()["phases"][5]["actions"][0]["points"] == [
        {"depth": 0, "force": 5},
        {"depth": 8, "force": 12},
    ]
