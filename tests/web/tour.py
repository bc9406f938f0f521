"""A walk through every view of the page."""

from playwright.sync_api import expect

from harness.cases import SMALL
from tests.paths import EXAMPLES
from tests.samples import BAD, GOOD

from .user import as_file


def tour(user):
    """Gives each view's name while it is on show. It finds its way in either language."""
    page = user.page

    def follow(address, then):
        page.locator(f'a[href*="{address}"]').first.click()
        expect(page.locator(then).first).to_be_visible()

    def submit(then):
        page.locator("main p > .primary").click()
        expect(page.locator(then).first).to_be_visible()

    yield "blank"
    user.example("design/sheet-piles.json")
    expect(page.locator("img.section")).to_be_visible()
    yield "case"
    page.locator('button[data-pointer="/phases/1/actions/0"]').click()
    user.enter(user.field("/layers/0/bottom"), "x")
    yield "row"
    page.keyboard.press("Control+z")
    for tab in ("settings", "checks", "design", "project", "text"):
        follow(f"tab={tab}", f'[aria-current][href*="tab={tab}"]')
        yield tab
    user.run()
    expect(page.locator(".profiles img")).to_be_visible()
    yield "results"
    follow("view=checks", ".working")
    for index in (0, 8):
        page.locator(".working summary").nth(index).click()
    yield "workings"

    user.example("sheet-pile-two-struts.json")
    user.run()
    follow("view=studies", ".tabs")
    for kind in ("shortest_wall", "preloads", "lightest_design", "monte_carlo", "back_analysis", "sweep"):
        follow(f"kind={kind}", f'[aria-current][href*="{kind}"]')
        yield kind
    user.field("/variables/0/pointer").select_option("/layers/2/effective_phi")
    user.enter(user.field("/variables/0/values"), "30; 32; 34")
    submit(".answer")
    yield "answer"
    follow("kind=monitoring", "main input[type=file]")
    page.locator("main input[type=file]").set_input_files(EXAMPLES / "studies/synthetic-surveys.csv")
    expect(page.locator(".understood")).to_be_visible()
    yield "monitoring"

    follow("view=history", "main table input")
    for index in (1, 0):
        page.locator("main table input").nth(index).check()
    yield "history"
    page.locator("main .bar button").first.click()
    expect(page.locator(".pair")).to_be_visible()
    yield "compare"
    files = {"a.RIO": GOOD, "b.RIO": SMALL, "c.RIO": BAD}
    page.locator(".toolbar input[type=file]").set_input_files([as_file(*file) for file in files.items()])
    expect(page.locator(".sorted")).to_be_visible()
    yield "batch"
    follow("view=cases", "main table")
    yield "cases"
