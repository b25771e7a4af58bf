"""The grid under a real keyboard and clipboard."""

import pandas as pd
import pytest

from tests.browser import driver
from tests.helpers import TIMBER


@pytest.mark.slow
def test_a_half_typed_bridge_outlasts_a_reload_and_a_killed_program(new_tab, tmp_path):
    bridges = {"bridge_id": ["A1", "B2"], "latitude": 32.5, "longitude": -86.6, "span_count": 5, "item_113": [3, 8]}
    pd.DataFrame(bridges).to_csv(tmp_path / "bridges.csv", index=False)
    with driver.serving(tmp_path / "projects", "--bridges", tmp_path / "bridges.csv") as url:
        tab = new_tab(f"{url}/data?tab=Bents&id=B2")
        tab.cell("ID", "2", "2-5")
        tab.cell("Material", "2-5", "Timber")
        tab.cell("Embedment (ft)", "2-5").focus()
        for text in ("12", "10'6\""):
            tab.page.keyboard.type(text)
            tab.page.keyboard.press("Tab")
        tab.sees("kicks out at 9.5 ft of scour", ".verdict")
        tab.page.reload()
        tab.holds(tab.cell("Expected scour (ft)", "2-5"), "10'6\"")
        tab.page.close()
    with driver.serving(tmp_path / "projects") as url:
        tab = new_tab(f"{url}/data?tab=Bents&id=A1")
        tab.sees("Typed but not saved")
        tab.press("B2")
        tab.holds(tab.cell("Embedment (ft)", "2-5"), "12")
        tab.press("Save")
        tab.sees("4 supports saved")
        tab.sees("Bent 2 kicks out at 9.5 ft of scour or less; 10.5 ft is expected", ".st-key-bridge-verdict")
        tab.page.close()


@pytest.mark.slow
def test_paste_undo_rename_and_copy(new_tab, demo, tmp_path):
    rows = [TIMBER | {"bridge_id": "A1", "bent_id": 2, "soil": "stiff clay"}, {"bridge_id": "B2", "bent_id": 1}]
    pd.DataFrame(rows).to_csv(tmp_path / "bents.csv", index=False)
    tab = new_tab(f"{demo}/data")
    tab.upload(tmp_path / "bents.csv", 1)
    tab.press("Load and screen")
    tab.sees("Loaded bents.csv")
    tab.go("Data")
    tab.press("Bents", "tab")
    tab.cell("Height (ft)", "1").wait_for()
    tab.choose("Bridge", "A1")

    tab.cell("Height (ft)", "2").focus()
    tab.paste("6'6\"\t13\r\n2 m\t14\r\n")
    tab.holds(tab.cell("Butt diameter (in)", "3"), "14")
    tab.sees("= 6.5 ft", ".grid")
    tab.press("Undo")
    tab.holds(tab.cell("Height (ft)", "2"), "16")

    tab.cell("ID", "2", "7")
    tab.press("Add a copy")
    tab.holds(tab.cell("Height (ft)", "2"), "16")
    # Save is pressed straight from the cell, with no Tab or Enter.
    tab.cell("Embedment (ft)", "7").fill("16")
    tab.press("Save")
    tab.sees("2 supports saved")
    tab.sees("Bent 7", ".st-key-bridge-verdict")

    tab.choose("Bridge", "B2")
    tab.cell("Height (ft)", "1").wait_for()
    tab.choose("Copy another bridge's supports", "A1")
    tab.holds(tab.cell("Embedment (ft)", "7"), "16")
    tab.sees("Change them to this site's")
