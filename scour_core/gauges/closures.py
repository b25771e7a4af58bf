"""The record of who closed or reopened a bridge, and when."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import Literal

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory.model import Inventory

Action = Literal["closed", "reopened"]
_CLOCKS_MAY_DIFFER = timedelta(minutes=5)


def record(
    inventory: Inventory, bridge_key: str, action: Action, *, by: str, at: datetime | None = None, note: str = ""
) -> Inventory:
    """The inventory with one more closing or reopening. `at` is now if left out, and local time if it has no zone."""
    now = datetime.now().astimezone()
    at = (at or now).astimezone().replace(microsecond=0)
    if not (inventory.bridges["bridge_key"] == bridge_key).any():
        raise InputError(f"There is no bridge {bridge_key!r} to record as {action}.")
    if not by.strip():
        raise InputError(f"Give the name of whoever {action} the bridge.")
    if at > now + _CLOCKS_MAY_DIFFER:
        raise InputError(f"{clock(at)} is still to come. Give the time at which the bridge was {action}.")
    if (bridge_key in closed(inventory)) == (action == "closed"):
        raise InputError(f"The bridge is already recorded as {'closed' if action == 'closed' else 'open'}.")
    earlier = inventory.records.of("closures", bridge_key)
    if len(earlier) and at < (last := datetime.fromisoformat(earlier["at"].iloc[-1]).astimezone()):
        raise InputError(f"The bridge was {earlier['action'].iloc[-1]} at {clock(last)}. Give a time after that.")
    cells = {"action": action, "at": at.isoformat(), "by": by.strip(), "note": note.strip()}
    return replace(inventory, records=inventory.records.adding("closures", bridge_key=bridge_key, **cells))


def closed(inventory: Inventory) -> dict[str, str]:
    """The key of each closed bridge, with a sentence that says so. Our record overrides the inventory's posting."""
    bridges = inventory.bridges
    found = dict.fromkeys(bridges.loc[bridges["posting"] == "closed", "bridge_key"], "It is on record as closed.")
    for last in inventory.records.closures.drop_duplicates("bridge_key", keep="last").to_dict("records"):
        found.pop(last["bridge_key"], None)
        if last["action"] == "closed":
            found[last["bridge_key"]] = f"Closed at {clock(datetime.fromisoformat(last['at']))} by {last['by']}."
    return found


def log(bridges: pd.DataFrame, inventory: Inventory) -> pd.DataFrame:
    """Every closing and reopening of these bridges, the last recorded first."""
    rows = inventory.records.closures.iloc[::-1].merge(bridges[["bridge_key", "bridge_id", "name"]], on="bridge_key")
    return rows[["bridge_key", "bridge_id", "name", "action", "at", "by", "note"]]


def clock(at: datetime) -> str:
    """In this computer's time zone, such as "14:05 on 3 March 2027"."""
    local = at.astimezone()
    return f"{local:%H:%M} on {local.day} {local:%B %Y}"
