"""The staging table."""

import pytest
from playwright.sync_api import expect

import strutline
from strutline._formats.schema import ACTIONS
from tests.samples import GOOD, logged
from tests.solver.analysis.builders import rio

from .user import LOG, STAGING, WALL

LAYERS = "SF\t3\tD\t1.9\t8\t0\t29\nSM\t12\tD\t1.95\t16\t0\t31\nSP\t35\tD\t2\t30\t0\t35\n"
STEPS = (
    "Dig\t2.5\nStrut\t1.5\t\tH350\t1\t6\t15\t40\nDig\t5.5\nStrut\t4.5\t\tH350\t2\t6\t15\t80\n"
    "Dig\t8.5\nStrut\t7.5\t\tH400\t2\t6\t15\t100\nDig\t11\n"
)


def actions(case):
    return [action for phase in case["phases"] for action in phase["actions"]]


@pytest.mark.parametrize("how", ["pasted", "typed"])
def test_three_layers_and_three_struts_take_five_clicks_and_leave_a_dry_pit(user, how):
    user.page.evaluate("addEventListener('mousedown', () => (window.clicks = (window.clicks ?? 0) + 1))")
    tables = {(LOG, "Name 1"): LAYERS, (STAGING, "Step 1"): STEPS}
    user.field("/water/level").click()
    user.keys("2")
    user.cell(WALL, "Bottom 1").click()
    user.keys("22\t\t0.8\n")
    for place, text in tables.items():
        user.cell(*place).click()
        if place[0] == STAGING:
            user.page.keyboard.press("Escape")  # the menu that the click opened
        user.paste(text) if how == "pasted" else user.keys(text)
    job = user.run()

    assert user.page.evaluate("window.clicks") == 5
    assert job["status"] == "succeeded"
    # None of a flooded pit or a slack strut. This one is of the mesh, where a preload leaves little moment.
    assert [warning["code"] for warning in job["warnings"]] == ["large_leftover"]
    assert [(s["depth"], s["preload"]) for s in job["summary"]["supports"]] == [
        (1.5, 40),
        (4.5, 80),
        (7.5, 100),
    ]
    case = user.saved()
    assert ["water" in phase for phase in case["phases"]] == [True, False] * 3 + [True]
    struts = [action for action in actions(case) if "section" in action]
    assert [(strut["pushes"], strut["section"]["count"]) for strut in struts[1:]] == [("right", 2)] * 2


def test_a_new_strut_faces_a_pit_on_the_right(user):
    case = logged()
    case["phases"] = [{"water": "planned", "actions": [{"type": "excavate", "side": "right", "depth": 2}]}]
    user.open("right.json", case)
    user.paste("Strut\t1\t\tH300\t1\t5\t10\nDig\t4", user.cell(STAGING, "Step 2"))
    expect(user.cell(STAGING, "Depth 3")).to_have_value("4")
    _, strut, dig = actions(user.saved())
    assert (strut["pushes"], dig["side"]) == ("left", "right")


@pytest.fixture
def staged(user):
    """Its last phase removes the strut at 3 m."""
    steps = "EXC(1) 4 | STR(2) 1 1 0 0 900 | STR(2) 2 1 0 0 900 | STR(2) 3 1 0 0 900 | STR(0,3)"
    user.open("staged.RIO", strutline.format_case(rio(steps), "rio")[0].encode())
    return user


def removed_depth(user):
    user.settle()
    steps = actions(user.saved())
    supports = [action for action in steps if action["type"] == "install_support"]
    return supports[steps[-1]["support"] - 1]["depth"]


def test_a_removal_stays_on_its_strut_while_another_is_added_before_it(staged):
    staged.command(STAGING, 2, "Insert above")
    staged.cell(STAGING, "Step 2").select_option("strut")
    expect(staged.cell(STAGING, "Depth 2")).to_have_attribute("aria-invalid", "true")
    expect(staged.cell(STAGING, "Support 6").locator(":checked")).to_have_text("S4, at 3 m")
    staged.paste("0.5\t\tH300\t1\t5\t10", staged.cell(STAGING, "Depth 2"))
    expect(staged.page.locator("[aria-invalid]")).to_have_count(0)
    assert removed_depth(staged) == 3


@pytest.mark.parametrize(
    ("row", "command"),
    [(2, "Delete"), (4, "Move up"), (3, "Move down"), (2, "Duplicate"), (3, "Join the phase above")],
)
def test_and_when_phases_are_deleted_or_reordered(staged, row, command):
    staged.command(STAGING, row, command)
    assert removed_depth(staged) == 3


def test_a_removal_whose_strut_is_deleted_asks_for_another(staged):
    staged.command(STAGING, 2, "Duplicate")
    staged.command(STAGING, 5, "Delete")
    expect(staged.table(STAGING)).to_contain_text("The edit deletes support")
    staged.cell(STAGING, "Support 5").select_option(label="S3, at 2 m")
    assert removed_depth(staged) == 2


def test_a_support_is_removed_by_its_name(staged):
    staged.enter(staged.cell(STAGING, "Support 2"), "Top")
    staged.paste("拆除\t\tTop", staged.cell(STAGING, "Step 6"))
    expect(staged.cell(STAGING, "Support 6").locator(":checked")).to_have_text("S1 Top, at 1 m")
    assert removed_depth(staged) == 1


def test_a_preload_gets_its_own_phase(user):
    user.open(
        "shared.RIO", strutline.format_case(rio("EXC(1) 2 | STR(2) 1 1 0 0 900; EXC(1) 4"), "rio")[0].encode()
    )
    user.enter(user.cell(STAGING, "Preload 2"), 10)
    kinds = [[action["type"] for action in phase["actions"]] for phase in user.saved()["phases"]]
    assert kinds == [["excavate"], ["install_support"], ["excavate"]]


def test_switching_the_pumping_off_and_on_loses_nothing(user):
    case = logged()
    case["phases"][0]["water"] = {"drawdown": 1.5}
    user.open("planned.json", case)
    for choice in ("As before", "Pumped"):
        user.cell(STAGING, "Water 2").select_option(label=choice)
        user.settle()
    assert user.saved()["phases"][0]["water"] == {"drawdown": 1.5}


def test_ticking_and_unticking_the_plan_leaves_a_file_s_own_water(user):
    user.open("given.RIO", GOOD)
    before = user.run()["summary"]
    user.visit("Case")
    user.command(STAGING, 1, None)
    for _ in range(2):
        user.page.get_by_label("Plan the water").click()
        user.settle()
    assert user.run()["summary"] == before


def test_a_backfill_starts_on_the_floor(user):
    user.example("sheet-pile-two-struts.json")
    user.cell(STAGING, "Step 7").select_option("backfill")
    user.enter(user.cell(STAGING, "Depth 7"), 5)
    layer = "/phases/5/actions/0/layer"
    expect(user.field(f"{layer}/bottom")).to_have_value("7.1")
    user.field(f"{layer}/drainage").select_option("drained")
    for name, value in {"unit_weight": 1.9, "N": 10, "effective_phi": 30}.items():
        user.enter(user.field(f"{layer}/{name}"), value)
    assert user.run()["status"] == "succeeded"


def test_every_action_is_within_reach(user):
    user.example("cantilever-berm.json")
    step = user.cell(STAGING, "Step 3")
    kinds = step.locator("option").evaluate_all("(options) => options.map((option) => option.value)")
    assert set(ACTIONS) - set(kinds) == {"install_support"}
    for kind in filter(None, kinds):
        user.cell(STAGING, "Step 3").select_option(kind)
        user.command(STAGING, 3, None)
        expect(user.page.locator(".panel > .help")).not_to_be_empty()
