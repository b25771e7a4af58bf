"""A flood day from the desktop icon to Quit, against a stand-in for the agencies."""

import io
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pypdf
import pytest

import scour_core
from tests.browser.driver import serving
from tests.gauges.agencies import HANG, feature, gauge, page, status
from tests.gauges.cases import A
from tests.helpers import TIMBER

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the icon would go on the real desktop")


@pytest.fixture
def project(tmp_path):
    bridges = {"bridge_id": ["B1", "B2"], "gauge_id": [A, "AAAT2"], "closure_discharge_cfs": 1000}
    bridges |= {"latitude": [32.5, 32.6], "longitude": -86.5}
    bents = pd.DataFrame([{"bridge_id": "B1", "bent_id": "2", **TIMBER}])
    (tmp_path / "Scourmap").mkdir()
    return scour_core.Project.create(tmp_path / "Scourmap" / "Lee.gpkg", scour_core.load(pd.DataFrame(bridges), bents))


@pytest.fixture
def click(tmp_path, agencies):
    """Runs what the icon runs, in a home that holds someone's own dashboard.py. Its browser prints the address."""
    (tmp_path / "dashboard.py").write_text("raise SystemExit('not ours')", encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if name not in ("SCOURMAP_HOME", "SUDO_USER")}
    environment |= {"HOME": str(tmp_path), "BROWSER": "echo"}
    where = {"env": environment, "cwd": tmp_path, "stdout": subprocess.PIPE, "text": True}
    subprocess.run([sys.executable, "-m", "scour_core", "shortcut"], check=True, **where)
    entry = Path(tmp_path, "Desktop", "Scourmap.desktop").read_text(encoding="utf-8")
    started = []

    def run():
        started.append(subprocess.Popen(shlex.split(entry.partition("Exec=")[2]), **where))
        return started[-1], next(line.strip() for line in started[-1].stdout if line.startswith("http"))

    yield run
    for process in started:
        process.kill()
        process.communicate()


@pytest.mark.slow
def test_a_flood_day(project, click, agencies, new_tab):
    agencies.usgs(page(feature(A, 100)))
    agencies.noaa("AAAT2", gauge(status(1.2), status(2), name="<i>Mill</i> **Creek**"))
    server, url = click()
    second, same = click()
    assert (same, second.wait(60)) == (url, 0)

    tab = new_tab(f"{url}/flood_day")
    tab.sees("The gauges have not been read")
    tab.sees("Lee", ".st-key-banner")
    assert agencies.requests == []
    tab.press("Read the gauges")
    tab.sees("1,200 of 1,000 cfs (120%)", ".watch-row")
    tab.sees("min ago · forecast 2,000 cfs", ".watch-row")
    tab.map(markers=2)
    assert tab.page.inner_text("body").count("doesn't replace looking at the bridge") == 1
    tab.press("Crew sheet")
    assert "CLOSE." in pypdf.PdfReader(io.BytesIO(tab.download("Crew sheet (PDF)"))).pages[0].extract_text()
    tab.page.keyboard.press("Escape")

    tab.press("Close…")
    tab.sees("AAAT2 is <i>Mill</i> **Creek**")
    tab.page.get_by_label("Closed by").fill("A. Engineer")
    tab.press("Record as closed")
    tab.sees("is recorded as closed")
    closures = scour_core.Project.open(project.path).inventory.records.closures
    assert closures[["bridge_key", "action", "by"]].to_numpy().tolist() == [["B2", "closed", "A. Engineer"]]

    agencies.usgs(HANG)
    tab.press("Read again")
    tab.sees("Reading the gauges")
    tab.press("Desktop icon, Quit")
    tab.press("Quit Scourmap")
    tab.page.get_by_text("Scourmap has stopped").wait_for()
    assert server.wait(60) == 0


@pytest.mark.slow
def test_tape_readings_outlast_a_change_of_screen_and_a_depth_of_scour_is_queried(project, new_tab, tmp_path):
    def select():
        tab.page.locator(".dvn-scroller").click(position={"x": 1260, "y": 50}, delay=60)
        return tab.page.wait_for_selector("td[aria-selected=true]", state="attached", timeout=3000)

    def tape(text):
        tab.sees("Save the readings")
        tab.until(select)
        tab.page.keyboard.press("Enter")
        tab.page.locator("#portal textarea").fill(text)
        tab.page.keyboard.press("Enter")

    with serving(tmp_path, "--project", project.path) as url:
        tab = new_tab(f"{url}/flood_day?tab=Tape+readings")
        tape("3.6")
        tab.sees("Is it a depth of scour")
        tab.go("Export")
        tab.sees("Every file covers")
        tab.page.reload()
        tab.press("Not saved: tape readings")
        tab.sees("3.6 ft from the top of the cap puts the bed 12.4 ft above")
        tab.press("Save the readings")
        tab.sees("Nothing has been saved")
        tape("19'6\"")
        tab.press("Save the readings")
        tab.sees("Saved 1 reading: 19.5 ft")
        assert "Not saved" not in tab.page.inner_text("body")
    assert scour_core.Project.open(project.path).soundings("B1")["scour_ft"].tolist() == [3.5]
