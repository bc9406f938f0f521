import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from harness.cases import SMALL
from harness.service import serve
from strutline import format_case
from strutline_worker._store import keys
from strutline_worker._store.database import Database
from tests.paths import EXAMPLES
from tests.samples import BAD, COLLAPSING, GOOD
from tests.solver.analysis.builders import rio


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def field(page, pointer):
    return page.locator(f'[data-pointer="{pointer}"]')


def example(page, name):
    page.get_by_label("Examples").select_option(name)
    expect(page.locator(".bar > .help").first).to_have_text(name.rpartition(".")[0])


def upload(page, label, files):
    page.get_by_label(label, exact=True).set_input_files(
        [{"name": n, "mimeType": "text/plain", "buffer": d} for n, d in files.items()]
    )


def test_change_a_strut_and_download_the_report(page):
    example(page, "sheet-pile-two-struts.RIO")
    press(page, "Run")
    supports = page.get_by_role("table", name="Supports")
    expect(supports).to_contain_text("104.39")
    for name in ("Case", "Phases", "2. STR"):
        press(page, name)
    field(page, "/phases/1/actions/0/preload").fill("61.5")
    press(page, "Run")
    expect(supports).to_contain_text("61.50")
    page.get_by_label("Lay the previous run over this one").check()
    expect(page.locator("figcaption").first).to_contain_text("Previous run")
    with page.expect_download() as download:
        press(page, "Download the report")
    with download.value.path().open("rb") as file:
        assert any(61.5 in row for row in load_workbook(file)["Summary"].values)
    press(page, "Checks")
    expect(page.locator("main")).to_contain_text("empirical estimate")
    press(page, "繁體中文")
    expect(page.locator("main")).to_contain_text("底面隆起")


def test_build_a_case_from_nothing_and_keep_it_through_a_reload(page):
    field(page, "/title").fill("<img src=x>")
    press(page, "Layers")
    field(page, "/layers/0/name").evaluate(
        """(cell, text) => { const clipboardData = new DataTransfer(); clipboardData.setData("text", text);
        cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true })); }""",
        "SF\t3\tD\t1.9\t8\t0\t28\t\t0.5\t0.5\r\nSM\t30\tD\t2\t20\t0\t33\t\t0.5\t0.5\r\n",
    )
    expect(field(page, "/layers/1/kh")).to_have_attribute("placeholder", "2500")
    press(page, "Phases")
    page.get_by_label("Add a command").select_option("excavate")
    depth = field(page, "/phases/0/actions/0/depth")
    depth.fill("13")
    expect(page.locator("small.error")).to_contain_text("below the toe")
    depth.fill("")
    depth.press_sequentially("3.5")
    page.reload()
    press(page, ".RIO text")
    text = page.get_by_role("textbox", name=".RIO text")
    expect(text).to_have_value(re.compile(r"EXC\(1\) 3\.5"))
    press(page, "Run")
    expect(page.locator("h2")).to_have_text("<img src=x>")
    expect(page.locator("canvas")).to_have_count(4)


def test_changing_the_log_clears_only_the_numbers_that_rest_on_it(page):
    example(page, "sheet-pile-two-struts.RIO")
    press(page, "Layers")
    kh, Ka = field(page, "/layers/2/kh"), field(page, "/layers/2/Ka")
    given = Ka.input_value()
    field(page, "/layers/2/N").fill("30")
    expect(kh).to_have_value("")
    expect(kh).to_have_attribute("placeholder", str(125 * 30))
    assert Ka.input_value() == given != ""
    field(page, "/layers/2/effective_phi").fill("35")
    expect(Ka).to_have_value("")


def test_a_typed_number_outlives_a_change_of_the_log(page):
    example(page, "sheet-pile-two-struts.json")
    press(page, "Layers")
    field(page, "/layers/2/kh").fill("3000")
    expect(field(page, "/layers/2/kh")).to_have_attribute("placeholder", "3000")
    field(page, "/layers/2/N").fill("30")
    expect(page.get_by_role("status")).to_contain_text(re.compile(r"Layer 3 \(SM\).*modulus kh"))
    expect(field(page, "/layers/2/kh")).to_have_value("3000")


def test_moving_a_phase_keeps_a_removal_on_its_strut(page):
    staged = rio("EXC(1) 4 | STR(2) 1 1 0 0 900 | STR(2) 2 1 0 0 900 | STR(0,2)")
    upload(page, "Open", {"staged.RIO": format_case(staged, "rio")[0].encode()})
    expect(page.locator("main > .bar")).to_contain_text("staged")
    for name in ("Phases", "4. STR"):
        press(page, name)
    page.locator(".phases li").nth(2).get_by_label("Move up").click()
    expect(field(page, "/phases/3/actions/0/support")).to_have_value("1")


def test_the_verdict_stands_first_and_a_check_can_be_switched_off(page):
    example(page, "diaphragm-bottom-up.RIO")
    press(page, "Run")
    verdict = page.locator("main > section > :first-child")
    expect(verdict).to_contain_text("The wall does not pass. Failed: embedment, basal heave.")
    expect(page.locator(".pass")).to_have_count(0)
    for name in ("Case", "Limits"):
        press(page, name)
    for name in ("Embedment", "Basal heave"):
        page.get_by_role("checkbox", name=name, exact=True).check()
    press(page, "Run")
    expect(verdict).to_contain_text(
        "passes every required check and limit. Switched off: embedment, basal heave."
    )
    press(page, "繁體中文")
    expect(verdict).to_contain_text("已關閉：貫入深度、底面隆起")


def test_every_command_has_a_form(page):
    press(page, "Phases")
    menu = page.get_by_label("Add a command")
    for index in range(1, 19):
        menu.select_option(index=index)
    expect(page.locator(".item > .help:not(:empty)")).to_have_count(18)


def test_the_text_cannot_be_typed_over_before_it_has_come(page):
    held = []
    page.route("**/convert?to=rio", lambda route: held.append(route))
    with page.expect_request("**/convert?to=rio"):
        press(page, ".RIO text")
    text = page.get_by_role("textbox", name=".RIO text")
    expect(text).not_to_be_editable()
    for route in held:
        route.continue_()
    page.unroute_all()
    expect(text).to_be_editable()


def test_a_bad_file_and_a_collapse_are_explained(page):
    upload(page, "Open", {"bad.RIO": BAD})
    expect(page.get_by_role("alert")).to_contain_text(re.compile("bad.RIO was not opened.*Line 16"))
    press(page, ".RIO text")
    page.get_by_role("textbox", name=".RIO text").fill(COLLAPSING.decode())
    press(page, "Run")
    expect(page.get_by_role("alert")).to_contain_text("collapses in phase 3")


def test_run_a_batch_and_sort_its_table(page):
    press(page, "History")
    upload(page, "Run many files or a zip", {"a.RIO": GOOD, "b.RIO": SMALL, "c.RIO": BAD})
    names = page.get_by_role("table", name="Comparison table").locator("tbody td:first-child")
    expect(names).to_have_text(["a.RIO", "b.RIO", "c.RIO"])
    press(page, "Displacement")
    expect(names).to_have_text(["b.RIO", "a.RIO", "c.RIO"])


def test_studies(page):
    example(page, "sheet-pile-two-struts.json")
    press(page, "Studies")
    field(page, "/limits/displacement").fill("120")
    press(page, "Run the study")
    expect(page.locator(".answer")).to_contain_text("The shortest wall")
    press(page, "Back-analysis")
    for pointer in ("/variables", "/readings"):
        field(page, pointer).click()
    entries = {"variables/0/pointer": "/layers/1/effective_phi", "variables/0/min": 26, "variables/0/max": 34}
    for pointer, value in (entries | {"readings/0/phase": 1, "readings/0/column": "Phase 1 (mm)"}).items():
        field(page, f"/{pointer}").fill(str(value))
    field(page, "/readings/0/base64").set_input_files(EXAMPLES / "studies" / "synthetic-readings.csv")
    page.wait_for_function("() => localStorage.strutline.includes('base64')")
    press(page, "Run the study")
    expect(page.locator(".answer")).to_contain_text("The fit misses")
    expect(page.locator("canvas")).to_have_count(5)


def test_monitoring(page):
    example(page, "sheet-pile-two-struts.json")
    press(page, "Studies")
    press(page, "Monitoring")
    for pointer in ("/readings", "/relative_to_toe", "/levels", "/levels/displacement"):
        field(page, pointer).click()
    field(page, "/positive").select_option("left")
    for pointer, value in {"readings/0/phase": 5, "levels/displacement/alert": 80}.items():
        field(page, f"/{pointer}").fill(str(value))
    field(page, "/readings/0/base64").set_input_files(EXAMPLES / "studies" / "synthetic-surveys.csv")
    page.wait_for_function("() => localStorage.strutline.includes('base64')")
    press(page, "Run the study")
    expect(page.locator("small.error")).to_contain_text("2026-04-17")
    field(page, "/readings/0/date").fill("1150417")
    press(page, "Run the study")
    expect(page.locator(".answer")).to_contain_text("An alert level is reached: SI-1 (2026-04-17)")


@pytest.mark.parametrize("view", ["Case", "Studies", "History"])
def test_nothing_overflows_a_phone(page, view):
    page.set_viewport_size({"width": 380, "height": 800})
    press(page, view)
    assert page.evaluate("document.documentElement.scrollWidth") == 380


def test_it_asks_for_a_key(browser, tmp_path):
    with serve(tmp_path) as server, browser.new_context(locale="en") as context:
        key = keys.create(Database(f"sqlite:///{tmp_path}/data/strutline.db"), "test")
        page = context.new_page()
        # The first request to check the case leaves without the key, and is answered only once it is typed.
        held = []
        page.route("**/v1/cases/validate", lambda route: held.append(route), times=1)
        with page.expect_request("**/v1/cases/validate"):
            page.goto(server.url)
        page.get_by_label("API key").fill(key)
        press(page, "Continue")
        expect(page.get_by_role("img", name="Section")).to_be_visible()
        with page.expect_response(lambda response: response.status == 401):
            held[0].continue_()
        press(page, "History")
        expect(page.get_by_role("table", name="Jobs")).to_be_visible()


def test_drop_a_file_and_run_it_by_keyboard(page):
    expect(page.get_by_role("img", name="Section")).to_be_visible()
    page.evaluate(
        """(text) => { const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "dropped.RIO"));
        dispatchEvent(new DragEvent("drop", { dataTransfer })); }""",
        SMALL.decode(),
    )
    expect(page.locator("main > .bar")).to_contain_text("dropped")
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.textContent") == "Run":
            break
    page.keyboard.press("Enter")
    expect(page.locator("h2")).to_have_text("Anchored sheet pile in clay and peat")


def test_design_the_struts(page):
    example(page, "sheet-pile-two-struts.json")
    press(page, "Design")
    for pointer in ("/design", "/design/struts"):
        field(page, pointer).check()
    field(page, "/design/struts/unbraced_length").fill("6")
    field(page, "/design/approach").select_option("DA1")
    press(page, "Run")
    expect(page.get_by_role("table", name="Supports")).to_be_visible()
    press(page, "Checks")
    expect(page.get_by_role("table", name="Members")).to_contain_text("Strut 2")
    expect(page.get_by_role("table", name="Design situations")).to_contain_text("DA1-2")
