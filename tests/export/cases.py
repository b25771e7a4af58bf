"""A small made-up inventory with awkward text, for the export tests."""

from dataclasses import replace
from functools import cache

import pandas as pd

from scour_core.inventory.model import PROBLEM_COLUMNS, Source
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, inventory

NAMES = ("=1+1", "<b>", "${x}", "{{x}}", "Peña Creek", 'The "Old", Ford\nRoad', "https://example.com", "<r>x</r>")
IDS = ("00000000000E101", "007", "3", "4", "5", "6", "7", "8")


@cache
def awkward():
    """Bridges 0 to 3 are screened (critical, stable, unknown, stable but critical on record). Bridge 1 isn't placed."""
    bridges = {
        "bridge_id": IDS,
        "id_as_written": [*IDS[:1], "     007", *IDS[2:]],
        "name": NAMES,
        "state": "AL",
        "county_fips": ["01081", "", *["01081"] * 6],
        "latitude": [32.1234567, None, *[32.5] * 6],
        "longitude": [-85.7654321, None, *[-85.5] * 6],
        "item_113": ["8", "", "", "3", "3", "U", "5", "N"],
        "Status": "theirs",
        "fid": "x",
        "geometry": "-12.5",
        "@own": "",
    }
    changes = [{"scour_ft": 30}, TIMBER | {"soil": "stiff_clay"}, {"embedment_ft": None}, {}]
    bents = [
        {**STEEL, **change, "bridge_id": name, "bent_id": "02"} for name, change in zip(IDS, changes, strict=False)
    ]
    made = replace(
        inventory(bents, bridges),
        problems=pd.DataFrame([("b.csv", 7, "scour_ft", "=A1", "Not a number.")], columns=PROBLEM_COLUMNS),
        sources=(Source("b.csv", "CSV, 4 bents", "ab" * 32),),
        made_up=True,
    )
    return screen_inventory(made, Settings(watch_margin_ft=0.5))


def nothing():
    return awkward().select(awkward().bridges["priority"] < 0)
