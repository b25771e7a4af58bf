"""Builds inputs for tests without going through files."""

import numpy as np
import pandas as pd

from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, PROBLEM_COLUMNS, Inventory
from scour_core.results import screen_inventory
from scour_core.screening.inputs import prepare

# A timber and a steel bent that each rate stable.
TIMBER = {
    "material": "timber",
    "pile_count": 4,
    "height_ft": 16,
    "water_depth_ft": 0,
    "bracing": "x",
    "butt_diameter_in": 12,
    "embedment_ft": 24,
    "scour_ft": 15,
    "span_ft": 24,
    "pile_load_kips": 40,
    "hammer": "drop",
    "hammer_energy_ftlb": 20_000,
    "blows_per_inch": 4,
}
STEEL = {
    "material": "steel",
    "pile_count": 5,
    "height_ft": 13,
    "bracing": "x",
    "section": "HP10x42",
    "embedment_ft": 40,
    "scour_ft": 5,
    "span_ft": 30,
    "pile_load_kips": 60,
    "plan_capacity_tons": 60,
}


def _table(given, fields, extras):
    """Made in one go, as adding a hundred columns one by one takes longer than screening a bent."""
    table = pd.DataFrame(given)
    no_number, no_text = np.full(len(table), np.nan), pd.array([""] * len(table), dtype="str")
    columns = {name: table[name] for name in table}
    for field in fields:
        if (cells := columns.get(field.name)) is None:
            columns[field.name] = no_number if field.is_numeric else no_text
        else:
            columns[field.name] = cells.astype(float) if field.is_numeric else cells.astype("str").fillna("")
    columns |= {name: columns.get(name, no_text) for name in extras}
    return pd.DataFrame(columns | {"bridge_key": columns["bridge_id"]}, index=table.index)


def inventory(bents, bridges=None):
    """An inventory from clean columns or records. Each row is its own bent, on one bridge, unless ids are given."""
    bents = pd.DataFrame(bents)
    bents = bents.assign(
        bridge_id=bents.get("bridge_id", "B1"), bent_id=bents.get("bent_id", [str(i + 1) for i in range(len(bents))])
    )
    bridges = {"bridge_id": bents["bridge_id"].unique()} if bridges is None else bridges
    return Inventory(
        _table(bridges, BRIDGE_FIELDS, BRIDGE_EXTRAS),
        _table(bents, BENT_FIELDS, BENT_EXTRAS),
        pd.DataFrame(columns=PROBLEM_COLUMNS),
    )


def _rows(columns):
    size = max(np.size(value) for value in columns.values())
    return pd.DataFrame(columns, index=range(size))


def supports(**columns):
    """What the checks would be given for these columns, each one value or a list."""
    made = inventory(_rows(columns))
    return prepare(made.bents, made.bridges).supports


def screen_bents(settings=None, **columns):
    """The rated table for these columns, each one value or a list. None is a blank cell."""
    return screen_inventory(inventory(_rows(columns)), settings).bents


def screen_bent(settings=None, **columns):
    return screen_bents(settings, **columns).iloc[0]
