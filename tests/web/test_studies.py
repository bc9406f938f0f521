"""Studies."""

import re

import pytest
from playwright.sync_api import expect

from tests.paths import EXAMPLES

from .user import ANALYSED, LOG, WALL

VARIABLES = "Values to vary"


def begin(user, kind, example="sheet-pile-two-struts.json"):
    user.example(example)
    user.visit("Studies")
    user.visit(kind)


def answer(user):
    user.press("Run the study")
    return user.page.locator(".answer")


@pytest.fixture
def sweep(user):
    begin(user, "Sweep")
    user.cell(VARIABLES, "What to vary 1").select_option(label="Layer 3 (SM), kh")
    user.enter(user.cell(VARIABLES, "Values 1"), "1,000, 2,000")
    return user


def test_a_sweep_takes_thousands_and_names_its_variable_and_a_run_can_be_used(sweep):
    expect(answer(sweep)).to_be_visible()
    runs = sweep.table("Runs")
    expect(runs.locator("tr > :first-child")).to_have_text(["Layer 3 (SM), kh", "1000", "2000"])
    assert "/layers" not in sweep.main.inner_text()
    runs.get_by_role("button", name="Use").last.click()
    expect(sweep.cell(ANALYSED, "kh 3")).to_have_value("2000")


def test_an_answer_is_marked_once_its_case_changes_and_is_gone_under_another(sweep):
    expect(answer(sweep)).to_be_visible()
    expect(sweep.page.locator(".stale")).to_have_count(0)
    sweep.visit("Case")
    sweep.enter(sweep.cell(LOG, "N 1"), 9)
    sweep.page.go_back()
    expect(sweep.page.locator(".stale")).to_be_visible()
    begin(sweep, "Sweep", "cantilever-berm.json")
    expect(sweep.table(VARIABLES).locator("tbody")).to_have_count(1)
    expect(sweep.page.locator(".answer")).to_have_count(0)


@pytest.mark.parametrize("change", ["layer", "units"])
def test_a_study_does_not_run_on_what_has_shifted_under_it(sweep, change):
    sweep.visit("Case")
    sweep.command(LOG, 1, "Delete") if change == "layer" else sweep.field("/units").select_option("kN")
    sweep.settle()
    sweep.page.go_back()
    sweep.press("Run the study")
    expect(sweep.page.locator(".trouble")).to_contain_text(re.compile("variable 1|typed in tf"))


def test_the_shortest_wall_starts_from_the_case_s_limits_and_is_applied(user):
    begin(user, "Shortest wall", "design/sheet-piles.json")
    for name, limit in {"displacement": "40", "embedment": "1.5"}.items():
        expect(user.field(f"/limits/{name}")).to_have_attribute("placeholder", limit)
    user.enter(user.field("/step"), 0.5)
    expect(answer(user)).to_contain_text("The shortest wall")
    toe = re.search(r"([\d.]+) m", user.page.locator(".answer").inner_text())[1]
    user.press("Apply to the case")
    assert float(user.cell(WALL, "Bottom 1").input_value()) == float(toe) < 15
    assert user.run()["verdict"]["passed"]


def test_the_lightest_design_opens_as_a_new_case_from_its_link(user, new_tab):
    begin(user, "Lightest design", "design/sheet-piles.json")
    expect(answer(user)).to_contain_text("kg")
    user.visit("Link to this run")
    colleague = new_tab(user.page.url)
    colleague.press("Open as a new case")
    expect(colleague.page.get_by_label("Name of the case")).to_have_value(re.compile("Lightest design"))
    assert colleague.saved()["phases"][1]["actions"][0]["design"]["wale"].startswith("H")


def test_monte_carlo(user):
    begin(user, "Monte Carlo")
    user.paste(
        "Layer 3 (SM), φ'\tnormal\t31\t1\nLayer 2 (CL), Su\tlognormal\t4\t0.5\n",
        user.cell(VARIABLES, "What to vary 1"),
    )
    user.cell("Correlations", "Variable 1 1").select_option(index=1)
    user.cell("Correlations", "Variable 2 1").select_option(index=2)
    user.enter(user.cell("Correlations", "Value 1"), 0.3)
    user.enter(user.field("/samples"), 20)
    expect(answer(user)).to_contain_text("20")


def test_readings_are_shown_as_understood_and_then_fitted(user):
    begin(user, "Back-analysis")
    user.paste("Layer 2 (CL), φ'\t26\t34\n", user.cell(VARIABLES, "What to vary 1"))
    user.drop("SI-1.csv", (EXAMPLES / "studies/synthetic-readings.csv").read_bytes(), "main h3")
    expect(user.page.locator(".understood")).to_contain_text('column "Phase 1 (mm)"')
    user.press("Run the study")
    expect(user.field("/readings/0/phase")).to_have_attribute("aria-invalid", "true")
    for pointer, choice in {
        "/readings/0/survey": "1",
        "/readings/0/phase": "1",
        "/relative_to_toe": "true",
        "/positive": "left",
    }.items():
        user.field(pointer).select_option(choice)
    expect(user.page.locator(".understood li")).to_have_count(1)
    expect(answer(user)).to_contain_text("The fit misses")
    link = user.page.get_by_role("link", name="Link to this run").evaluate("(link) => link.href")
    found = user.page.request.get(link.replace("?study=", "v1/studies/") + "/result").json()
    user.press("Apply to the case")
    phi = found["edits"][0]["value"]
    expect(user.cell(LOG, "φ' 2")).to_have_value(f"{phi:.6g}")
    user.cell(LOG, "φ' 2").focus()
    expect(user.cell(LOG, "φ' 2")).to_have_value(str(phi))
    assert user.saved()["layers"][1]["effective_phi"] == phi


def test_monitoring(user):
    begin(user, "Monitoring")
    user.upload("Add readings", {"surveys.csv": (EXAMPLES / "studies/synthetic-surveys.csv").read_bytes()})
    expect(user.page.locator(".understood li")).to_have_count(8)
    user.paste("1\t115/3/2\n3\t115/3/19\n5\t115/4/9\n", user.cell("When each phase begins", "Phase 1"))
    for pointer, choice in {"/relative_to_toe": "true", "/positive": "left"}.items():
        user.field(pointer).select_option(choice)
    for pointer in ("/levels", "/levels/displacement"):
        user.field(pointer).check()
    user.enter(user.field("/levels/displacement/alert"), 80)
    expect(answer(user)).to_contain_text("An alert level is reached: SI-1 (2026-04-17)")


def test_a_doubt_about_readings_is_put_in_plain_words(user):
    begin(user, "Monitoring")
    user.upload("Add readings", {"odd.csv": b"Depth (m)\tDisplacement (mm)\n0\t4,840\n1\t6,100\n2\t1,250\n"})
    expect(user.page.get_by_role("alert")).to_contain_text("Set “Decimal mark” to “Comma” or “Point”")
    user.field("/readings/0/decimal").select_option("comma")
    expect(user.page.locator(".understood")).to_contain_text("3 rows")
