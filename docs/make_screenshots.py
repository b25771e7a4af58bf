"""Takes the manual's screenshots, on the demo county.

uv run python -m docs.make_screenshots
"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import Tab, launch, serving

SHOTS = {
    "map": ("", "Click a marker"),
    "bridge": ("bridge?id=DEMO-095", "Demand over capacity"),
    "enter": ("data?tab=Bents&id=DEMO-095", "Modes and working"),
    "plan": ("plan", "Record as planned"),
    "flood-day": ("flood_day", "looking at the bridge"),
}


def main() -> None:
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright, serving(home) as url:
        browser = launch(playwright)
        for name, (address, last_words) in SHOTS.items():
            tab = Tab(browser, f"{url}/{address}")
            tab.sees(last_words)
            tab.page.wait_for_timeout(4000)  # Maps and charts draw themselves after the script has ended.
            tab.page.screenshot(path=Path(__file__).with_name("images") / f"{name}.png")


if __name__ == "__main__":
    main()
