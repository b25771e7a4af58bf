import pandas as pd
import pytest

import scour_core
from scour_core import export
from tests.browser import driver
from tests.helpers import TIMBER

NAMES = ["=1+1", "<b>bold</b>", "${window.ran=1}", "{{7*7}}", "Peña Creek", "</script><img src=x>", "*a* :red[b] :x:"]


def load(tab, path, slot=0):
    tab.upload(path, slot)
    tab.press("Load and screen")
    tab.sees(f"Loaded {path.name}")


@pytest.mark.slow
def test_five_sessions_at_once_each_see_only_their_own_upload(new_tab, demo, tmp_path):
    tabs = [new_tab(f"{demo}/data") for _ in range(5)]
    for number, tab in enumerate(tabs, start=1):
        path = tmp_path / f"county{number}.csv"
        ids = [f"C{number}-{n}" for n in range(number)]
        pd.DataFrame({"bridge_id": ids, "latitude": 32.5, "longitude": -86.6, "item_113": 3}).to_csv(path, index=False)
        tab.upload(path)
    for tab in tabs:
        tab.press("Load and screen")
    for number, tab in enumerate(tabs, start=1):
        shown = tab.map(number).evaluate("Scourmap.shown.bridges.map(bridge => bridge.key)")
        assert {key.split("-")[0] for key in shown} == {f"C{number}"}


@pytest.mark.slow
def test_a_bad_file_is_explained_and_an_unclear_column_is_chosen(new_tab, demo, tmp_path):
    (tmp_path / "photo.csv").write_bytes(bytes(range(256)) * 20)
    (tmp_path / "mine.csv").write_text("Asset,bent_id,embedment_ft,scour_ft\nA7,1,10,9\n", encoding="utf-8")
    tab = new_tab(f"{demo}/data")
    tab.upload(tmp_path / "photo.csv", 1)
    tab.sees("photo.csv", ".notice.error")
    tab.upload(tmp_path / "mine.csv", 1)
    tab.choose("Which column is Bridge ID", "Asset")
    tab.press("Load and screen")
    tab.sees("1 with no location is in the list only")


@pytest.mark.slow
def test_names_stay_plain_text_on_the_page_and_in_the_saved_map(new_tab, demo, tmp_path):
    places = {"bridge_id": NAMES, "latitude": 32.5, "longitude": [-86.6 + n / 20 for n in range(len(NAMES))]}
    bents = pd.DataFrame(places).assign(**TIMBER, bent_id=NAMES)
    bents.to_csv(tmp_path / "names.csv", index=False)
    (tmp_path / "map.html").write_bytes(export.to_bytes(scour_core.screen(bents=bents), "html"))

    saved = new_tab((tmp_path / "map.html").as_uri())
    for name in NAMES:
        driver.click_marker(saved.page.main_frame, name)
        assert f"Bridge {name}" in saved.page.locator(".scour-list").inner_text()
        saved.page.evaluate("void Scourmap.shown._map.closePopup().setView([32.5, -86.45], 10, {animate: false})")
    assert saved.page.evaluate("window.ran") is None

    tab = new_tab(f"{demo}/data")
    load(tab, tmp_path / "names.csv", 1)
    for name in NAMES[1::5]:
        tab.click_marker(name)
        tab.sees(f"Bridge {name}", "h2")
        assert name in tab.page.get_by_test_id("stButtonGroup").inner_text().replace("\u2060", "")
        tab.go("Map")
        tab.sees("Click a marker or a row")
