"""What an engineer does on the page."""

import json
import re

from playwright.sync_api import expect

LOG, ANALYSED, STAGING, WALL = "Soil: the boring log", "Soil: as analysed", "Staging", "Wall"


def as_file(name, content):
    data = json.dumps(content).encode() if isinstance(content, dict) else content
    return {"name": name, "mimeType": "text/plain", "buffer": data}


class User:
    def __init__(self, page):
        self.page = page
        self.main = page.get_by_role("main")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def visit(self, name):
        self.page.get_by_role("link", name=name, exact=True).first.click()

    def table(self, name):
        return self.page.get_by_role("table", name=name, exact=True)

    def cell(self, table, name):
        """By its column and its row, such as "Depth 2"."""
        return self.table(table).get_by_label(name, exact=True)

    def field(self, pointer):
        return self.page.locator(f':is(input, select)[data-pointer="{pointer}"]').first

    def settle(self):
        expect(self.page.locator('aside[aria-busy="true"], .toolbar progress')).to_have_count(0)

    def enter(self, control, text):
        control.fill(str(text))
        control.blur()
        self.settle()

    def keys(self, text):
        """A tab and a new line are those keys."""
        for piece in re.split(r"([\t\n])", text):
            if piece in ("\t", "\n"):
                self.page.keyboard.press("Tab" if piece == "\t" else "Enter")
            else:
                self.page.keyboard.type(piece)

    def paste(self, text, control=None):
        if control:
            control.focus()
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+V")

    def command(self, table, row, name):
        more = self.table(table).get_by_label(f"More of row {row}", exact=True)
        if more.get_attribute("aria-expanded") != "true":
            more.click()
        if name:
            self.table(table).get_by_role("button", name=name, exact=True).first.click()
        self.settle()

    def _await_case(self, name):
        stem = re.escape(name.rpartition("/")[2].rpartition(".")[0])
        expect(self.page.locator(".toolbar .name")).to_have_value(re.compile(stem))
        self.settle()

    def example(self, name):
        self.page.locator(".toolbar select").select_option(name)
        self._await_case(name)

    def upload(self, label, files):
        self.page.get_by_label(label, exact=True).set_input_files([as_file(*file) for file in files.items()])

    def open(self, name, content):
        self.upload("Open", {name: content})
        self._await_case(name)

    def drop(self, name, data, selector="body"):
        script = """(element, [name, bytes]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
            element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }"""
        self.page.locator(selector).first.evaluate(script, [name, list(data)])

    def download(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.path().read_bytes()

    def saved(self):
        return json.loads(self.download("Save JSON"))

    def run(self):
        """Gives the job."""
        before = self.page.url
        self.page.locator(".toolbar .primary").click()
        self.page.wait_for_url(lambda url: "job=" in url and url != before)
        return self.job()

    def job(self):
        expect(self.page.locator(".verdict")).to_be_visible()
        return self.page.request.get(self.page.url.partition("&")[0].replace("?job=", "v1/jobs/")).json()
