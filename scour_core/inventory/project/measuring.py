"""Adding and taking back what was measured at a bent, so that its cells always hold the latest."""

import sqlite3
from typing import Any

import numpy as np

from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import edits
from scour_core.inventory.editing import soundings
from scour_core.inventory.editing.soundings import Support
from scour_core.inventory.model import Inventory
from scour_core.inventory.project import measurements

_SCOUR = BENT_COLUMNS["observed_scour_ft"]

Measured = tuple[Inventory, list[dict[str, str]]]
"""The inventory afterwards, and what to say in the history."""


def added(db: sqlite3.Connection, inventory: Inventory, bent: Support, day: str, scour_ft: Any, note: str) -> Measured:
    rows, depth_ft = edits.rows_of_bent(inventory, *bent), float(edits.checked(_SCOUR, scour_ft))
    if np.isnan(depth_ft):
        raise InputError("Give the depth of scour that was measured.")
    table, taped = inventory.bents.iloc[rows], soundings.of_bridge(inventory, bent[0])
    taped = taped[taped["bent_id"] == bent[1]] if table["sounding_ft"].notna().any() else taped[:0]
    # A sounding with no height gives no scour, so it is neither later nor replaced.
    taped = taped.dropna(subset="scour_ft")
    is_latest = all(measurements.supersedes(known, day, depth_ft) for known in (measurements.read(db, *bent), taped))
    measurements.put(db, bent, "", day, depth_ft, note)
    if is_latest:
        inherits = (table["pile"] != "") & table[_SCOUR.name].isna() & (rows != rows[0])
        untaped = {"sounding_ft": np.nan} if len(taped) else {}
        latest = {_SCOUR.name: depth_ft, "survey_date": day, **untaped}
        inventory = edits.put_bent(inventory, *bent, [untaped if blank else latest for blank in inherits])
    return inventory, _said(inventory, bent, change="added", after=f"{_SCOUR.show(depth_ft)} on {day}")


def removed(db: sqlite3.Connection, inventory: Inventory, bent: Support, day: str, pile: str) -> Measured:
    rows, known = inventory.bents.iloc[edits.rows_of_bent(inventory, *bent)], measurements.read(db, *bent)
    gone = (known["date"] == day) & (known["pile"] == pile)
    if not gone.any():
        raise InputError(f"Bent {bent[1]} has no measurement dated {day}.")
    measurements.remove(db, bent, pile, day)
    if any(cells := measurements.cells_without(known, gone, rows)):
        inventory = soundings.applied(edits.put_bent(inventory, *bent, cells), [bent])
    before = f"{_SCOUR.show(known['scour_ft'][gone].iloc[0])} on {day}"
    return inventory, _said(inventory, bent, change="removed", pile=pile, before=before)


def unsounded(db: sqlite3.Connection, inventory: Inventory, bent: Support, day: str, of_ft: float | None) -> Measured:
    inventory, depth_ft = soundings.without_sounding(inventory, bent, day, of_ft)
    rows = inventory.bents[(inventory.bents["bridge_key"] == bent[0]) & (inventory.bents["bent_id"] == bent[1])]
    if ((rows["sounding_ft"] == depth_ft) & (rows["survey_date"] <= day)).any():
        cells = measurements.latest_cells(measurements.read(db, *bent), rows)
        inventory = soundings.applied(edits.put_bent(inventory, *bent, cells), [bent])
    return inventory, []


def _said(inventory: Inventory, bent: Support, **cells: str) -> list[dict[str, str]]:
    bridge_id = inventory.bents["bridge_id"].iloc[edits.rows_of_bent(inventory, *bent)[0]]
    return [{"bridge_key": bent[0], "bridge_id": bridge_id, "bent_id": bent[1], "field": "Measurement", **cells}]
