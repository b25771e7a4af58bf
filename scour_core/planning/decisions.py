"""Puts an engineer's decision on record, beside the agency's code and the suggested one."""

import datetime
from dataclasses import replace

from scour_core.errors import InputError
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory.model import Inventory
from scour_core.rating.decisions import adopted_status, grounds
from scour_core.results import Results

BAP03_OF_ITEM_113 = {**dict.fromkeys("0123", "D"), **dict.fromkeys("4589", "A"), "7": "B", "6": "0", "T": "0", "U": "U"}
"""The B.AP.03 that goes with an Item 113, where the engineer names no other. A bridge over no water has none."""
ADOPTABLE = {
    name: {code: meaning for code, meaning in BRIDGE_COLUMNS[name].choices.items() if not code.endswith("-T")}
    for name in ("item_113", "bap03")
}
"""The codes that may be adopted, with their meanings. The SNBI's temporary codes are never written."""


def adopt(
    results: Results,
    bridge_key: str,
    *,
    item_113: str = "",
    bap03: str = "",
    by: str,
    on: datetime.date | str | None = None,
    reason: str = "",
) -> Inventory:
    """The inventory with this decision on the bridge. It needs a reason unless it is the suggested code."""
    bridge = results.bridge(bridge_key)
    item_113, bap03 = _code("item_113", item_113), _code("bap03", bap03)
    if not (item_113 or bap03):
        raise InputError("Choose the code to adopt.")
    if not bap03:
        as_suggested = item_113 == bridge["suggested_item_113"]
        bap03 = bridge["suggested_bap03"] if as_suggested else BAP03_OF_ITEM_113.get(item_113, "")
    if item_113 and (adopted_status(item_113, "") == "critical") != (adopted_status("", bap03) == "critical"):
        raise InputError(f"Item 113 of {item_113} and B.AP.03 of {bap03} disagree on whether it is scour critical.")
    if not by.strip():
        raise InputError("Give the name of the engineer who decides.")
    if bridge["trigger"] and adopted_status(item_113, bap03) != "critical":
        raise InputError(
            "A closure trigger is passed, so only a scour-critical code can stand. "
            "If the bed has been restored, record a new sounding first."
        )
    suggested = item_113 in ("", bridge["suggested_item_113"]) and bap03 == bridge["suggested_bap03"]
    if not (suggested or reason.strip()):
        raise InputError("Give a reason, since this isn't the suggested code.")
    records = results.inventory.records.adding(
        "decisions",
        bridge_key=bridge_key,
        adopted_item_113=item_113,
        adopted_bap03=bap03,
        decided_by=by.strip(),
        decided_on=_day(on),
        decision_reason=reason.strip(),
        **grounds(results.inventory, results.bridges.loc[[bridge.name]]).iloc[0],
    )
    return replace(results.inventory, records=records)


def withdraw(inventory: Inventory, bridge_key: str, *, by: str = "") -> Inventory:
    """The inventory with no decision on the bridge. The earlier ones stay on record."""
    records = inventory.records.adding("decisions", bridge_key=bridge_key, decided_by=by, decided_on=_day(None))
    return replace(inventory, records=records)


def _code(name: str, given: str) -> str:
    code = str(given).strip().upper()
    if code and code not in ADOPTABLE[name]:
        label = BRIDGE_COLUMNS[name].label.removeprefix("Recorded ")
        raise InputError(f"{label} can't be {given!r}. Choose from {', '.join(ADOPTABLE[name])}.")
    return code


def _day(given: datetime.date | str | None) -> str:
    today = datetime.date.today()
    try:
        day = datetime.date.fromisoformat(str(given or today)[:10])
    except ValueError:
        raise InputError(f"{given!r} is not a date. Write it as {today}.") from None
    if day > today + datetime.timedelta(days=1):
        raise InputError(f"The date {day} is in the future. Give the day on which it was decided.")
    return day.isoformat()
