"""A made-up county to try Scourmap on. None of its bridges, roads or creeks is real."""

import json
from dataclasses import replace
from typing import Any

from scour_core.common.resources import data_path
from scour_core.inventory import Inventory, load


def load_demo() -> Inventory:
    """The county's bridges and bents, read as a user's own files would be."""
    inventory = load(bridges=data_path("demo", "bridges.csv"), bents=data_path("demo", "bents.csv"))
    return replace(inventory, made_up=True)


def demo_backdrop() -> dict[str, Any]:
    """The county's map as GeoJSON.

    Each feature has a `kind` (county, creek or road), a `name`, and a `rank` from 0 (the river and the highways) to 2
    (branches and town streets).
    """
    return json.loads(data_path("demo", "county.geojson").read_text(encoding="utf-8"))
