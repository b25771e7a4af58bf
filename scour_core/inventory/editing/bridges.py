"""Adding, changing, copying and removing a bridge."""

from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.errors import InputError
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory.editing.rows import (
    Cells,
    blank_row,
    changed_names,
    check_id,
    checked_cells,
    is_blank,
    joined,
    row_of_bridge,
    spliced,
)
from scour_core.inventory.editing.supports import copy_supports, without_bents
from scour_core.inventory.model import BRIDGE_EXTRAS, TYPED, Inventory
from scour_core.inventory.reading.sources import read

_SHARED = ("owner", "state", "county", "over_water")
"""What a copy takes beside the structure. Its place, traffic, site and recorded codes are its own."""


def put_bridge(inventory: Inventory, bridge_key: str | None, values: Cells) -> tuple[Inventory, str]:
    """Change a bridge, or add one if the key is None. A bridge keeps its key even if it is given another ID."""
    bridges, bents = inventory.bridges, inventory.bents
    at = [] if bridge_key is None else [row_of_bridge(inventory, bridge_key)]
    old = bridges.iloc[at[0]].to_dict() if at else blank_row(bridges)
    cells = checked_cells(values, BRIDGE_COLUMNS, bridges, BRIDGE_EXTRAS)
    row = old | cells
    if {"state", "county"} & set(changed_names(old, row)):
        row |= _place(row["state"], row["county"])
    changed = [name for name in changed_names(old, row) if name not in BRIDGE_EXTRAS]
    if not at or "bridge_id" in changed:
        others = bridges.drop(index=bridges.index[at])
        others = others[others["state"].isin(["", row["state"]])] if row["state"] else others
        check_id(row["bridge_id"], others["bridge_id"], "bridge", "There is already a")
        row["id_as_written"] = row["bridge_id"]
        bents = bents.assign(bridge_id=bents["bridge_id"].mask(bents["bridge_key"] == bridge_key, row["bridge_id"]))
    if not changed:
        return inventory, row["bridge_key"]
    if {"latitude", "longitude"} & set(changed) and is_blank(row["latitude"]) != is_blank(row["longitude"]):
        raise InputError("Give both the latitude and the longitude, or leave both blank.")

    typed = dict.fromkeys([*old[TYPED].split(";"), *changed])
    row |= {TYPED: ";".join(name for name in typed if not is_blank(row.get(name))), "stand_in": ""}
    row["unreadable"] = ";".join(name for name in old["unreadable"].split(";") if name and is_blank(row.get(name)))
    bridges = spliced(bridges, at, [row], len(bridges))
    after = joined(inventory, bridges=bridges, bents=bents)
    # The join lists stand-ins last, so a new bridge is the last of the others.
    return after, row["bridge_key"] or after.bridges["bridge_key"][after.bridges["stand_in"] == ""].iloc[-1]


def remove_bridge(inventory: Inventory, bridge_key: str) -> Inventory:
    """Remove a bridge, with its bents and its records."""
    bridges = spliced(inventory.bridges, [row_of_bridge(inventory, bridge_key)], [])
    rows = np.flatnonzero(inventory.bents["bridge_key"] == bridge_key)
    return without_bents(replace(inventory, bridges=bridges, records=inventory.records.without([bridge_key])), rows)


def copy_bridge(inventory: Inventory, bridge_key: str, values: Cells) -> tuple[Inventory, str]:
    """Add a bridge like another, with the same supports. `values` has its ID, and whatever else differs."""
    old = inventory.bridges.iloc[row_of_bridge(inventory, bridge_key)]
    alike = [name for name, field in BRIDGE_COLUMNS.items() if field.group == "Structure" or name in _SHARED]
    after, key = put_bridge(inventory, None, {**old[alike], **values})
    has_supports = (inventory.bents["bridge_key"] == bridge_key).any()
    return copy_supports(after, bridge_key, key) if has_supports else after, key


def clear_left_out(inventory: Inventory, bridge_key: str) -> Inventory:
    """The engineer's word that whatever a file left out of this bridge has been entered, or doesn't matter."""
    row_of_bridge(inventory, bridge_key)
    bridges, bents = (
        table.assign(left_out=table["left_out"].mask(table["bridge_key"] == bridge_key, ""))
        for table in (inventory.bridges, inventory.bents)
    )
    return replace(inventory, bridges=bridges, bents=bents)


def _place(state: str, county: str) -> dict[str, str]:
    """The state's code, and the county's name and code, as they would be read from a file."""
    bridges = read(pd.DataFrame([{"bridge_id": "1", "state": state, "county": county}]), "bridges").bridges
    assert bridges is not None
    return dict(bridges[["state", "county", "county_fips"]].iloc[0])
