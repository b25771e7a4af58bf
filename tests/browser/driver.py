"""Runs the dashboard as a user would, and works it in a real browser that can reach nothing else."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Error, expect

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge")
_INSTALLED = (
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)
PATIENCE_MS = 120_000
"""Enough for a busy machine to compile the solver, as the first start does."""


def find_browser():
    return next(filter(None, map(shutil.which, (*_BROWSERS, *_INSTALLED))), None)


def launch(playwright):
    # Every host but this computer fails to resolve, as it would offline.
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return playwright.chromium.launch(executable_path=find_browser(), args=[offline, "--disable-gpu"])


@contextmanager
def serving(home, *arguments, **environment):
    """The dashboard's address. It is killed at the end, with no chance to tidy up."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "scour_core", "--no-browser", "--port", str(port), *map(str, arguments)]
    environment = {**os.environ, "SCOURMAP_HOME": str(home), **environment}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            if not any(line.startswith("Scourmap is at") for line in server.stdout):
                raise RuntimeError("The dashboard did not start.")
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


class Tab:
    """One browser session on a 1366 by 768 screen."""

    def __init__(self, browser, url):
        self.page = browser.new_page(viewport={"width": 1366, "height": 768})
        self.page.set_default_timeout(PATIENCE_MS)
        self.errors = []
        self.entries = 0
        """How many boxes, cells and lists have been filled in."""
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.goto(url)

    def sees(self, text, where="body"):
        expect(self.page.locator(where).first).to_contain_text(text, timeout=PATIENCE_MS)
        self.settle()

    def holds(self, box, value):
        expect(box).to_have_value(value, timeout=PATIENCE_MS)

    def settle(self):
        self.page.wait_for_selector("[data-testid=stApp][data-test-script-state=notRunning]")

    def go(self, screen):
        self.page.get_by_role("link", name=screen).click()

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()

    def box(self, label):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, textarea"))

    def type(self, label, value):
        self.entries += 1
        box = self.box(label)
        box.fill(str(value))
        box.press("Enter")

    def choose(self, label, option):
        self.entries += 1
        box = self.page.get_by_role("combobox", name=label).first
        is_multiple = box.evaluate("box => Boolean(box.closest('[data-testid=stMultiSelect]'))")

        def pick():
            box.click()
            box.fill(option)
            self.page.get_by_role("option", name=option).first.click(timeout=10_000)
            return True

        self.until(pick)  # A page that is still being drawn may close the list.
        if is_multiple:  # Its list stays open. Escape would empty any other box.
            self.page.keyboard.press("Escape")

    def cell(self, column, support, value=None):
        """A cell of the grid, typed into or chosen from if a value is given."""
        cell = self.page.get_by_label(f"{column} of {support}", exact=True)
        if value is not None:
            self.entries += 1
            cell.focus()
            if cell.evaluate("cell => cell.tagName") == "SELECT":
                cell.select_option(label=value)
            else:
                cell.fill(str(value))
                cell.press("Tab")
        return cell

    def paste(self, text):
        """Put text on the clipboard, as Excel would, and press Ctrl+V."""
        self.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+V")

    def upload(self, path, slot=0):
        self.page.locator("input[type=file]").nth(slot).set_input_files(path)

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return Path(started.value.path()).read_bytes()

    def map(self, markers=None):
        """The frame that holds the map, once it shows bridges (or exactly this many)."""
        ready = "n => !!window.Scourmap?.shown?._map && (n === null || Scourmap.shown.bridges.length === n)"
        return self.until(lambda: next((frame for frame in self.page.frames if frame.evaluate(ready, markers)), None))

    def until(self, attempt):
        """What an attempt gives once it works. An element or a frame may be replaced while it is in use."""
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while time.monotonic() < deadline:
            with suppress(Error):
                if found := attempt():
                    return found
            self.page.wait_for_timeout(100)
        raise TimeoutError(f"The page never got there. It says: {self.page.locator('body').inner_text()}")

    def click_marker(self, key):
        click_marker(self.map(), key)


def click_marker(frame, key):
    point = "key => Scourmap.shown._map.latLngToContainerPoint(Scourmap.shown.bridges.find(b => b.key === key))"
    frame.locator(".leaflet-container").click(position=frame.evaluate(point, key))
