"""Ties bridges to gauges, and takes the user's own closure flows."""

import pandas as pd

from dashboard import inputs, lists, unsaved
from dashboard.screens.flood_day import day, grids
from dashboard.screens.flood_day.day import Day
from dashboard.text import notice, number, remark
from scour_core.common.wording import counted
from scour_core.fields.gauges import GAUGE_FIELDS
from scour_core.gauges.stations import NOT_AN_ID, station
from scour_core.inventory import edits

_SHOWN = {"who": ("Bridge", 400), "worked_out": ("Closure flow in use", 140)}


def show(today: Day) -> None:
    workspace, bridges = today.workspace, today.workspace.results.bridges
    wet = bridges[bridges["status"] != "not_over_water"].sort_values("priority").head(lists.MOST_ROWS)
    keys = day.held(unsaved.GAUGES, lambda: list(dict.fromkeys([*today.listed["bridge_key"], *wet["bridge_key"]])))
    if not keys:
        notice("There is no bridge over water. Load or enter some under Data.")
        return
    remark(
        "Find a gauge's number at waterdata.usgs.gov, or its five-character id at water.noaa.gov. "
        "A blank closure flow is worked out from the bridge's site and supports. You can paste from Excel."
    )
    rows = _rows(today, keys)
    changes = grids.edited(workspace, unsaved.GAUGES, rows, _SHOWN, GAUGE_FIELDS, "Save the gauges")
    inventory = workspace.inventory
    for position, cells in changes.items():
        source = station(cells.get("gauge_id", ""), cells.get("reach_id", ""))
        if source and source.kind == "unreadable":
            notice(f"Nothing has been saved. {rows['who'].iloc[position]}: {source.id}. {NOT_AN_ID}", "error")
            return
        inventory, _ = edits.put_bridge(inventory, rows.index[position], cells)
    if changes:
        workspace.change(inventory, note="Gauges and closure flows")
        grids.saved(workspace, unsaved.GAUGES, f"Saved {counted(len(changes), 'bridge')}.")


def _rows(today: Day, keys: list[str]) -> pd.DataFrame:
    rated = today.workspace.results.bridges.set_index("bridge_key", drop=False)
    rated = rated.loc[[key for key in keys if key in rated.index]]
    given = today.workspace.inventory.bridges.set_index("bridge_key").loc[rated.index]
    return pd.DataFrame(
        {
            "who": pd.Series(lists.bridge_choices(rated)),
            "worked_out": rated["closure_discharge_cfs"].map(lambda flow_cfs: number(flow_cfs, "cfs", 0)),
            **{field.name: given[field.name].map(inputs.written) for field in GAUGE_FIELDS},
        },
        index=rated.index,
    )
