import pytest
from playwright.sync_api import expect, sync_playwright

from harness.service import serve
from tests.needs import needed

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


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serve(tmp_path_factory.mktemp("web")) as server:
        yield server


@pytest.fixture
def page(browser, server):
    """Fails on any script error, breach of the content policy, or request to another host."""
    faults = []
    with browser.new_context(viewport={"width": 1440, "height": 900}, locale="en") as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "console",
            lambda message: "Content Security Policy" in message.text and faults.append(message.text),
        )
        page.on("request", lambda request: server.url not in request.url and faults.append(request.url))
        page.goto(server.url)
        yield page
    assert faults == []
