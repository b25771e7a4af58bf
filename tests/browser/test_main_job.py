import io
from urllib.parse import urlparse

import pandas as pd
import pypdf
import pytest

import scour_core
from scour_core.rating import verdicts

VIEW = "[map.getZoom(), map.getCenter().lat, map.getCenter().lng]"
PIXEL_DEG = 0.0014
"""Leaflet rounds the centre to a pixel, which is this wide at the demo's zoom of 10."""


@pytest.fixture(scope="module")
def county():
    return scour_core.screen(scour_core.load_demo())


def test_filter_click_a_marker_read_the_verdict_and_download_the_list(new_tab, demo, county):
    tab, outside = new_tab(demo), []
    tab.page.on(
        "request", lambda r: outside.append(r.url) if urlparse(r.url).hostname not in ("127.0.0.1", None) else 0
    )
    tab.sees("Made-up data")
    frame = tab.map(len(county.bridges))
    view = frame.evaluate(f"map.zoomOut(0.5, {{animate: false}}) && {VIEW}")

    critical = county.bridges[county.bridges["status"] == "critical"]
    tab.choose("Status", "Scour critical")
    assert tab.map(len(critical)).evaluate(VIEW) == pytest.approx(view, abs=PIXEL_DEG)
    tab.sees(f"{len(critical)} of {len(county.bridges)} bridges")

    # Markers that overlap open a list, so the one farthest from any other is clicked.
    points = (critical["latitude"] + 1j * critical["longitude"]).dropna()
    key = critical.loc[points.map(lambda point: (points - point).abs().nsmallest(2).max()).idxmax(), "bridge_key"]
    tab.click_marker(key)
    tab.sees(verdicts.bridge_title(county.bridge(key)), "h2")
    tab.sees(county.bridge(key)["verdict"].split(". ")[0])
    assert f"id={key}" in tab.page.url

    tab.go("Map")
    assert tab.map(len(critical)).evaluate("map.getZoom()") == view[0]
    listed = pd.read_csv(io.BytesIO(tab.download("At-risk list")))
    assert listed["bridge_id"].tolist() == critical.sort_values("priority")["bridge_id"].tolist()
    assert not outside


@pytest.mark.slow
def test_a_row_of_the_list_opens_its_bridge_and_back_returns(new_tab, demo, county):
    tab = new_tab(demo)
    tab.map()
    tab.page.locator(".dvn-scroller").click(position={"x": 300, "y": 50})
    tab.sees(county.at_risk["bridge_id"][0], ".muted >> nth=1")
    tab.page.go_back()
    tab.sees("Click a marker or a row")


@pytest.mark.slow
def test_a_bridges_own_url_its_slider_and_its_report(new_tab, demo, county):
    bents = county.bents.loc[county.bridges["governing_index"][county.bridges["trigger"] == ""].loc[lambda at: at >= 0]]
    key = bents["bridge_key"][(bents["status"] == "critical") & (bents["critical_scour_ft"] > 1)].iloc[0]
    tab = new_tab(f"{demo}/bridge?id={key}")
    tab.sees("Fails", "table.modes")
    tab.page.get_by_role("slider").press("Home")
    tab.sees("at 0.0 ft of scour", ".blocks")
    assert "Fails" not in tab.page.locator("table.modes").inner_text()
    tab.press("Report (PDF)")
    assert key in pypdf.PdfReader(io.BytesIO(tab.download("Bridge report"))).pages[0].extract_text()


@pytest.mark.slow
def test_exports_follow_the_filters(new_tab, demo):
    tab = new_tab(demo)
    tab.type("Search", "demo-00")
    tab.map(9)
    tab.go("Export")
    tab.sees("the filtered selection: 9 bridges")
    assert len(pd.read_excel(io.BytesIO(tab.download("Excel workbook")), None, engine="calamine")) > 3
    assert len(pd.read_csv(io.BytesIO(tab.download("All bridges")))) == 9
