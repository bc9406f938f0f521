"""Results, checks and history."""

import io
import re
import zipfile

from openpyxl import load_workbook
from playwright.sync_api import expect

from harness.cases import SMALL
from tests.pdf import pages_of
from tests.samples import BAD, GOOD, logged

from .user import STAGING


def test_results_open_with_the_verdict_and_a_check_can_be_switched_off(user):
    user.example("diaphragm-bottom-up.RIO")
    user.run()
    first = user.page.locator("main > section > :first-child")
    expect(first).to_contain_text("The wall does not pass. Failed: embedment, basal heave.")
    for name in ("Case", "Checks and limits"):
        user.visit(name)
    for name in ("Embedment", "Basal heave"):
        user.page.get_by_role("checkbox", name=name, exact=True).check()
    user.run()
    expect(first).to_contain_text(
        "passes every required check and limit. Switched off: embedment, basal heave."
    )
    user.press("繁體中文")
    expect(first).to_contain_text("已關閉：貫入深度、底面隆起")


def test_both_reports_download_and_the_previous_run_can_be_laid_over(user):
    user.open("wall.RIO", GOOD)
    user.run()
    forces = user.table("Support forces (tf a support)")
    expect(forces).to_contain_text("104.39")
    user.visit("Case")
    user.enter(user.field("/phases/1/actions/0/preload"), 61.5)
    user.run()
    expect(forces).to_contain_text("61.50")
    user.page.get_by_label("Lay the previous run over this one").check()
    expect(user.page.locator(".legend")).to_contain_text("Previous run")
    assert any(
        61.5 in row for row in load_workbook(io.BytesIO(user.download("Workbook (Excel)")))["Summary"].values
    )
    assert "61.50" in "".join(pages_of(user.download("Calculation book (PDF)")))


def test_the_plots_share_the_section_s_depth_axis(user):
    user.example("sheet-pile-two-struts.json")
    user.run()
    script = """() => {
        const picture = document.querySelector(".profiles img");
        const edges = decodeURIComponent(picture?.src).match(/data-top="(.*?)" data-bottom="(.*?)"/);
        if (!edges) return false;
        const [top, bottom, box] = [edges[1], edges[2], picture.getBoundingClientRect()];
        const miss = (canvas, depth) =>
            canvas.getBoundingClientRect().top + Chart.getChart(canvas)?.scales.y.getPixelForValue(depth)
            - box.top - (box.height * (depth - top)) / (bottom - top);
        const plots = [...document.querySelectorAll(".profiles canvas")];
        return plots.length === 4 && plots.every((plot) => Math.hypot(miss(plot, 0), miss(plot, 16)) < 2);
    }"""
    assert user.page.wait_for_function(script).json_value()


def test_only_stale_results_are_marked(user):
    user.example("sheet-pile-two-struts.json")
    user.run()
    for pointer, value, is_stale in (
        ("/title", "New", False),
        ("/water/level", 2, True),
        ("/water/level", 0.5, False),
    ):
        user.visit("Case")
        user.enter(user.field(pointer), value)
        user.visit("Results")
        user.job()
        expect(user.page.locator(".stale")).to_have_count(int(is_stale))
    user.page.reload()
    address = user.page.url
    user.example("cantilever-berm.json")
    user.page.goto(address)
    user.job()
    expect(user.page.locator(".stale")).to_have_count(0)


def test_a_link_opens_a_job_for_a_colleague_and_back_works(user, server):
    link = server.http.post("/v1/jobs", content=GOOD).json()["id"]
    user.page.goto(f"{server.url}/?job={link}")
    expect(user.table("Extremes")).to_contain_text("−113.26")
    for name in ("Checks", "History"):
        user.visit(name)
    user.page.go_back()
    expect(user.main).to_contain_text("empirical estimate")
    user.page.go_back()
    user.press("Open its input")
    expect(user.cell(STAGING, "Step 1")).to_be_visible()
    user.page.goto(f"{server.url}/?job=gone")
    expect(user.page.get_by_role("alert")).to_contain_text("may have been deleted")


def test_members_and_situations_show_their_formulas(user):
    user.example("sheet-pile-two-struts.json")
    user.visit("Design")
    for pointer in ("/design", "/design/struts"):
        user.field(pointer).check()
    user.enter(user.field("/design/struts/unbraced_length"), 6)
    user.field("/design/approach").select_option("DA1")
    user.run()
    user.visit("Checks")
    strut = user.page.locator(".working", has_text="Strut 1")
    strut.locator("summary").click()
    expect(strut.locator("dd", has_text="N = P / n + NT")).to_have_text(
        re.compile(r"= 104\.\d / 1 \+ 30 = 134")
    )
    expect(user.page.get_by_role("region", name="Design situations")).to_contain_text("atan(tan(28°) / 1.25)")


def test_history_shows_key_results_and_compares_any_two_runs(user):
    for title, units, level in (("First wall", "tf", 0.5), ("Second wall", "kN", 3)):
        user.open(f"{units}.json", logged() | {"title": title, "water": {"level": level, "unit_weight": 1}})
        user.field("/units").select_option(units)
        user.settle()
        job = user.run()
    user.visit("History")
    row = user.table("Jobs").get_by_role("row", name=re.compile("Second wall"))
    expect(row).to_contain_text(
        re.compile(rf"(Pass|Fail).*{job['summary']['moment']['max']['value']:.2f} kN·m/m")
    )
    for title in ("First wall", "Second wall"):
        user.page.get_by_label(f"Compare {title}").check()
    user.press("Compare the two that are ticked")
    expect(user.table("Key results")).to_contain_text(
        f"{job['summary']['moment']['max']['value'] / 9.80665:.2f}"
    )
    expect(user.table("What differs in the input").locator("tbody td:first-child")).to_have_text(
        ["Title", "Water, Water level"]
    )


def test_a_batch_is_sorted_and_gives_its_books(user):
    user.visit("History")
    user.upload("Run many files or a zip", {"a.RIO": GOOD, "b.RIO": SMALL, "c.RIO": BAD})
    names = user.table("Comparison table").locator("tbody td:first-child")
    expect(names).to_have_text(["a.RIO", "b.RIO", "c.RIO"])
    user.press("Displacement (mm)")
    expect(names).to_have_text(["b.RIO", "a.RIO", "c.RIO"])
    archive = zipfile.ZipFile(io.BytesIO(user.download("All calculation books")))
    assert archive.namelist() == ["a.pdf", "b.pdf", "MISSING.txt"]
    user.press("繁體中文")
    expect(user.table("比較表")).not_to_contain_text("is not a finite number")
    expect(user.table("比較表")).to_contain_text("7x")
