"""Nothing is discarded unasked."""

import json

from playwright.sync_api import expect

import strutline
from harness.service import serve
from strutline_worker._store import keys
from strutline_worker._store.database import Database
from tests.paths import DATA
from tests.samples import GOOD, document, logged

from .user import LOG, STAGING, User


def test_opening_an_example_keeps_the_unfinished_case(user):
    user.enter(user.page.get_by_label("Name of the case"), "Shaft B")
    user.enter(user.field("/title"), "<img src=x>")
    user.example("cantilever-berm.json")
    user.visit("My cases")
    expect(user.table("My cases")).to_contain_text("<img src=x>")
    user.visit("Shaft B")
    expect(user.field("/title")).to_have_value("<img src=x>")
    for _ in range(2):
        user.page.go_back()
    expect(user.page.get_by_label("Name of the case")).to_have_value("cantilever-berm")


def test_a_reload_loses_not_even_the_cell_in_hand(user):
    user.example("sheet-pile-two-struts.json")
    user.enter(user.cell(LOG, "Bottom 1"), "")
    user.cell(LOG, "N 2").fill("9")
    user.page.reload()
    expect(user.cell(LOG, "N 2")).to_have_value("9")
    expect(user.cell(LOG, "Bottom 1")).to_have_attribute("aria-invalid", "true")


def test_unfinished_work_is_saved_and_opened_again(user):
    user.enter(user.cell(LOG, "Name 1"), "SF")
    saved = user.saved()
    user.open("begun.json", saved)
    assert user.saved() == saved


def test_two_tabs_never_overwrite_each_other(new_tab):
    first = new_tab()
    first.example("sheet-pile-two-struts.json")
    second, third = new_tab(first.page.url), new_tab()
    for tab, blows in ((second, 11), (first, 12)):
        tab.enter(tab.cell(LOG, "N 1"), blows)
    expect(first.page.locator(".trouble")).to_contain_text("Both are kept")
    third.enter(third.field("/title"), "Another")
    for tab in (first, second, third):
        tab.page.reload()
    assert [tab.saved()["layers"][0]["N"] for tab in (first, second)] == [12, 11]
    assert third.saved()["title"] == "Another"


def test_everything_can_be_undone_and_done_again(user):
    user.example("sheet-pile-two-struts.json")
    states = [user.saved()]
    for step in (
        lambda: user.enter(user.cell(LOG, "N 1"), 9),
        lambda: user.command(STAGING, 5, "Delete"),
        lambda: user.field("/units").select_option("kN"),
        lambda: user.enter(user.cell(LOG, "Bottom 1"), "x"),
    ):
        step()
        user.settle()
        states.append(user.saved())
    for key, expected in (("z", states[-2::-1]), ("y", states[1:])):
        for state in expected:
            user.page.keyboard.press(f"Control+{key}")
            assert user.saved() == state


def test_a_case_s_steps_can_be_undone_after_another_case_was_opened(user):
    user.example("sheet-pile-two-struts.json")
    user.enter(user.field("/water/level"), 2)
    user.example("cantilever-berm.json")
    user.page.go_back()
    expect(user.field("/water/level")).to_have_value("2")
    user.press("Undo")
    expect(user.field("/water/level")).to_have_value("0.5")


def test_a_case_is_deleted_only_when_that_is_confirmed(user):
    user.example("cantilever-berm.json")
    user.visit("My cases")
    for answer, left in (("Cancel", 1), ("Delete", 0)):
        user.press("Delete")
        user.page.get_by_role("dialog").get_by_role("button", name=answer).click()
        expect(user.table("My cases").locator("tbody tr")).to_have_count(left)


def test_the_case_that_release_1_0_s_page_kept_is_taken_over(user):
    user.page.evaluate(
        "(text) => localStorage.setItem('strutline', text)", json.dumps({"doc": logged(), "fileName": "old"})
    )
    user.page.reload()
    user.visit("old")
    assert user.run()["summary"] == strutline.analyse(strutline.case_from_dict(logged())).summary


def test_the_case_that_release_1_1_s_page_kept_opens_with_its_study(user):
    kept = document(DATA / "release-1.1/browser/storage.json")
    user.page.evaluate("(kept) => Object.assign(localStorage, kept)", kept)
    user.page.reload()
    user.visit("My cases")
    user.visit("basement")
    expect(user.cell(LOG, "N 2")).to_have_value("11")
    user.visit("Studies")
    user.visit("Lightest design")
    expect(user.field("/toe_depths")).to_have_value("11; 12")


def test_an_edit_made_while_the_service_is_away_is_not_lost(user):
    user.example("sheet-pile-two-struts.json")
    user.page.route("**/v1/cases/edit", lambda route: route.abort(), times=1)
    user.enter(user.cell(STAGING, "Preload 3"), 44)
    expect(user.page.locator("aside")).to_contain_text("cannot be reached")
    assert user.run()["summary"]["supports"][0]["preload"] == 44


def test_a_file_is_saved_as_rio(user):
    user.open("wall.RIO", GOOD)
    assert strutline.parse_case(user.download("Save .RIO")).phases == strutline.parse_case(GOOD).phases


def test_it_asks_for_a_key_once(browser, tmp_path):
    with serve(tmp_path) as server, browser.new_context(locale="en") as context:
        key = keys.create(Database(f"sqlite:///{tmp_path}/data/strutline.db"), "test")
        user, held = User(context.new_page()), []
        # This request leaves without the key, and is answered only once that has been typed.
        user.page.route("**/v1/cases/edit", lambda route: held.append(route), times=1)
        with user.page.expect_request("**/v1/cases/edit"):
            user.page.goto(server.url)
        user.page.get_by_label("API key", exact=True).fill(key)
        user.press("Continue")
        with user.page.expect_response(lambda response: "edit" in response.url and response.status == 422):
            held[0].continue_()
        user.example("cantilever-berm.json")
        expect(user.page.get_by_role("img", name="Section")).to_be_visible()
