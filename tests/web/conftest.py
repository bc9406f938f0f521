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


@pytest.fixture(scope="module")
def profile(browser):
    """Tests share it, since a new one takes longer to start than most of them to run."""
    with browser.new_context(viewport={"width": 1440, "height": 900}, locale="en") as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        yield context, context.new_cdp_session(context.new_page())


@pytest.fixture
def new_tab(profile, server):
    """Its storage is empty. It fails on a script error, a breach of the content policy, or another host."""
    (context, control), faults, pages = profile, [], []
    control.send("Storage.clearDataForOrigin", {"origin": server.url, "storageTypes": "local_storage"})

    def open_at(address=server.url):
        pages.append(page := context.new_page())
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: server.url not in request.url and faults.append(request.url))
        page.goto(address)
        expect(page.get_by_role("main")).to_be_visible()
        return User(page)

    yield open_at
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def user(new_tab):
    return new_tab()
