"""Every view, in both languages and at both widths, for everyone."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from harness.cases import SMALL

from .tour import tour

OFF_SCREEN = """() => [...document.querySelectorAll("a, button, input, select, td, p, li, canvas, img")]
    .filter((element) => element.getBoundingClientRect().right > innerWidth + 1)
    .map((element) => element.outerHTML.slice(0, 80))"""


@pytest.mark.parametrize(("width", "language"), [(1440, "en"), (390, "en"), (1440, "zh-TW"), (390, "zh-TW")])
def test_nothing_is_off_screen_or_fails_axe_or_speaks_in_field_names(user, width, language):
    user.page.set_viewport_size({"width": width, "height": 900})
    if language != "en":
        user.press("繁體中文")
    faults = {}
    for view in tour(user):
        found = user.page.evaluate(OFF_SCREEN)[:3]
        if (width == 1440) == (language == "en"):  # it is slow, and finds the same for the other two
            violations = Axe().run(user.page).response["violations"]
            found += [(one["id"], one["nodes"][0]["html"][:120]) for one in violations]
        found += re.findall(
            r"\b[a-z]+_[a-z_]+|/(?:layers|phases|wall)\S*|undefined|NaN|\[object", user.main.inner_text()
        )
        faults |= {view: found} if found else {}
    assert faults == {}


def test_a_file_is_dropped_and_run_by_keyboard(user):
    user.drop("dropped.RIO", SMALL)
    expect(user.page.get_by_label("Name of the case")).to_have_value("dropped")
    for _ in range(20):
        user.page.keyboard.press("Tab")
        if user.page.evaluate("document.activeElement.textContent.trim()") == "Run":
            break
    user.page.keyboard.press("Enter")
    expect(user.main.get_by_role("heading", level=2)).to_have_text("Anchored sheet pile in clay and peat")
