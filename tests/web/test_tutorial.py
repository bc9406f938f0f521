"""The tutorial's steps on the page."""

from playwright.sync_api import expect

from tests.paths import EXAMPLES
from tests.pdf import pages_of

from .user import LOG, WALL

FILES = EXAMPLES / "tutorial"


def study(user, kind):
    user.visit("Studies")
    user.visit(kind)


def test_from_a_boring_log_to_a_signed_design_and_its_readings(user):
    user.open("wall.json", (FILES / "wall.json").read_bytes())
    expect(user.cell(LOG, "N 2")).to_have_value("11")
    assert user.run()["verdict"]["failed"] == ["embedment", "embedment_strength", "strut_2"]
    user.visit("Checks")
    expect(user.main).to_contain_text("FS = 1.25 < 1.50")

    study(user, "Lightest design")
    user.enter(user.field("/wall_sections"), "SP-III; SP-IV")
    user.enter(user.field("/toe_depths"), "11; 12; 13; 14; 15")
    user.press("Run the study")
    expect(user.page.locator(".answer")).to_contain_text("2,290 kg")
    user.press("Apply to the case")
    expect(user.cell(WALL, "Bottom 1")).to_have_value("12")

    assert user.run()["verdict"]["passed"]
    assert "passes every required check" in pages_of(user.download("Calculation book (PDF)"))[2]

    study(user, "Monitoring")
    user.upload("Add readings", {"surveys.csv": (FILES / "surveys.csv").read_bytes()})
    expect(user.page.locator(".understood li")).to_have_count(4)
    user.paste(
        "1\t2026-03-02\n3\t2026-03-19\n5\t2026-04-09\n", user.cell("When each phase begins", "Phase 1")
    )
    for pointer, choice in {"/relative_to_toe": "true", "/positive": "left"}.items():
        user.field(pointer).select_option(choice)
    for pointer in ("/levels", "/levels/displacement"):
        user.field(pointer).check()
    for name, level in {"alert": 32, "action": 40}.items():
        user.enter(user.field(f"/levels/displacement/{name}"), level)
    user.press("Run the study")
    expect(user.page.locator(".answer")).to_contain_text("An alert level is reached: SI-1 (2026-04-17)")
