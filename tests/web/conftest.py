import pytest
from playwright.sync_api import expect, sync_playwright

from tests.needs import needed

from .user import User

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    chromium = needed("chromium", "chromium-browser")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture
def new_tab(browser, server):
    """It fails on any script error, breach of the content policy, or request to another host."""
    faults = []
    with browser.new_context(viewport={"width": 1440, "height": 900}, locale="en") as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.on("weberror", lambda error: faults.append(error.error))
        context.on(
            "console", lambda said: "Content Security Policy" in said.text and faults.append(said.text)
        )
        context.on("request", lambda request: server.url not in request.url and faults.append(request.url))

        def open_at(address=server.url):
            page = context.new_page()
            page.goto(address)
            expect(page.get_by_role("main")).to_be_visible()
            return User(page)

        yield open_at
    assert faults == []


@pytest.fixture
def user(new_tab):
    return new_tab()
