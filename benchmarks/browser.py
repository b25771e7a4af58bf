"""The dashboard's answers, timed in a browser from the action to its result on the page.

uv run --group benchmarks python -m benchmarks.browser AZ19.txt     # any state's delimited NBI file
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from playwright.sync_api import Browser, sync_playwright

import scour_core
from benchmarks import made_up
from tests.browser.driver import Tab, launch, serving
from tests.helpers import TIMBER

REPEATS = 5


def timed(action: Callable[[], object]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def report(what: str, measure: Callable[[int], float]) -> None:
    seconds = [measure(repeat) for repeat in range(REPEATS)]
    print(f"{what}: {statistics.median(seconds):.2f} s (first {seconds[0]:.2f}, slowest {max(seconds):.2f})")


def shows(tab: Tab, text: str) -> None:
    tab.page.wait_for_function("text => document.body.textContent.includes(text)", arg=text, polling=20)


def opening(browser: Browser, url: str) -> float:
    """A new session with an empty browser cache, until its bridges are on the map."""
    tab = Tab(browser, "about:blank")
    seconds = timed(lambda: (tab.page.goto(url, wait_until="commit"), tab.map()))
    tab.page.close()
    return seconds


def filtering(tab: Tab, repeat: int) -> float:
    """Ticking a filter on or off, until the map has its new markers."""
    frame = tab.map()
    frame.evaluate("void (window.before = Scourmap.shown)")
    box = tab.page.get_by_text("On the at-risk list")
    if not repeat:
        tab.press("More filters")
        box.wait_for()
    tab.page.wait_for_timeout(700)
    box.hover()
    tab.page.mouse.down()
    return timed(lambda: (tab.page.mouse.up(), frame.wait_for_function("Scourmap.shown !== before", polling=20)))


def clicking(tab: Tab, repeat: int) -> float:
    """A marker, until that bridge's verdict is on the page."""
    tab.go("Map")
    shows(tab, "Click a marker")
    frame = tab.map()
    tab.page.wait_for_timeout(700)
    point = frame.evaluate("n => map.latLngToContainerPoint(Scourmap.shown.bridges.at(-1 - n))", repeat)
    corner = tab.page.locator("iframe").bounding_box()
    x, y = corner["x"] + point["x"], corner["y"] + point["y"]
    seconds = timed(lambda: (tab.page.mouse.click(x, y), shows(tab, "Suggested")))
    tab.settle()
    return seconds


def sliding(tab: Tab, repeat: int) -> float:
    """The scour slider, until the working is for the new depth."""
    slider = tab.page.get_by_role("slider")
    if not repeat:
        tab.choose("Bridge", "DEMO-095")
        tab.sees("DEMO-095 ·")
        slider.press("Home")
    tab.page.wait_for_timeout(1000)
    return timed(lambda: (tab.page.keyboard.press("ArrowRight"), shows(tab, f"at 0.{repeat + 1} ft of scour")))


def saving(tab: Tab, repeat: int) -> float:
    """A bridge's six supports with a new scour, until its new verdict is on the page."""
    scour_ft = 5 + repeat
    tab.cell("Expected scour (ft)", "all", scour_ft)
    tab.sees("Not saved yet")
    tab.page.wait_for_timeout(1500)
    saved = f"document.querySelector('.st-key-bridge-verdict')?.textContent.includes('{scour_ft}.0 ft is expected')"
    tab.page.get_by_role("button", name="Save").first.hover()
    tab.page.mouse.down()
    return timed(lambda: (tab.page.mouse.up(), tab.page.wait_for_function(saved, polling=20)))


def project_of_a_state(sample: Path, path: Path) -> str:
    """The whole file with one bridge entered, and that bridge's key."""
    bridges = scour_core.load(sample).bridges
    bridge = bridges[bridges["span_count"] == 5].iloc[0]
    bents = pd.DataFrame([TIMBER | {"bridge_id": bridge["bridge_id"], "bent_id": "1-6", "soil": "stiff_clay"}])
    scope = {"county": bridge["county"], "owner": bridge["owner"]}
    scour_core.Project.create(path, scour_core.load(sample, bents)).remember("scope", scope)
    return bridge["bridge_key"]


def main(sample: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright, launch(playwright) as browser:
        tab, started = Tab(browser, "about:blank"), time.perf_counter()
        with serving(folder, NUMBA_CACHE_DIR=folder) as url:
            tab.page.goto(url, wait_until="commit")
            tab.page.get_by_role("progressbar").first.wait_for()
            print(f"First start, with nothing compiled: progress after {time.perf_counter() - started:.1f} s", end="")
            tab.map()
            print(f", the map after {time.perf_counter() - started:.1f} s", end="")
            tab.page.get_by_role("button", name="At-risk list").wait_for()
            print(f", and every bent after {time.perf_counter() - started:.0f} s")
            report("The demo county's map", lambda repeat: opening(browser, url))
            report("A filter", lambda repeat: filtering(tab, repeat))
            tab.page.keyboard.press("Escape")
            report("A click on a marker", lambda repeat: clicking(tab, repeat))
            report("The scour slider", lambda repeat: sliding(tab, repeat))
            tab.page.close()
        key = project_of_a_state(sample, Path(folder, "state.gpkg"))
        with serving(folder, "--project", Path(folder, "state.gpkg")) as url:
            tab = Tab(browser, f"{url}/data?tab=Bents&id={key}")
            report("Saving one bridge in a state's project", lambda repeat: saving(tab, repeat))
            tab.page.close()
        made_up.write_nbi(sample, Path(folder, "state.txt"), 16_000)
        with serving(folder, "--bridges", Path(folder, "state.txt")) as url:
            tab = Tab(browser, url)
            tab.map()
            report("A map of 16,000 bridges", lambda repeat: opening(browser, url))
            report("A filter on them", lambda repeat: filtering(tab, repeat))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
