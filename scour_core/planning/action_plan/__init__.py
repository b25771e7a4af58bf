"""A bridge's plan of action: the items that its owner fills in, and what the project already knows of them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import pandas as pd

from scour_core.common.remarks import SEPARATOR
from scour_core.errors import InputError
from scour_core.inventory.model import Inventory
from scour_core.inventory.records import COLUMNS
from scour_core.planning.action_plan.known import BAP04, MEASURES, prefilled
from scour_core.results import Results

__all__ = ["COUNTY", "ITEMS", "MOST_CHARACTERS", "SECTIONS", "Item", "chosen", "entered", "filled", "prefilled", "put"]

COUNTY = ""
"""The bridge key of what holds for every bridge."""
MOST_CHARACTERS = 1000


@dataclass(frozen=True)
class Item:
    """One box of the plan. Its value is text; several choices have "; " between them."""

    name: str
    label: str
    section: str
    type: Literal["line", "paragraph", "choice", "choices"] = "line"
    choices: tuple[str, ...] = ()
    shared: bool = False
    """Whether one answer usually serves the whole county."""


_PEOPLE, _SITE, _WATCH, _REPAIR, _CLOSE, _DETOUR = SECTIONS = (
    *("Responsibility", "The site", "Monitoring", "Countermeasures", "Closing the bridge", "Detour"),
)
_METHODS = ("Soundings", "Stream gauge", "Fixed instrument", "Watching the deck and rails", "Inspection after a flood")
_SIGNS = ("Water at the beams or over the road", "Settlement or tilt", "A debris raft", "Loss of approach fill")

ITEMS = {
    item.name: item
    for item in (
        Item("author", "Written by", _PEOPLE, shared=True),
        Item("agency", "Agency", _PEOPLE, shared=True),
        Item("responsible", "Carried out by (name and title)", _PEOPLE, shared=True),
        Item("telephone", "Telephone, day and night", _PEOPLE, shared=True),
        Item("concurrences", "Concurred in by (names, agencies and dates)", _PEOPLE, shared=True),
        Item("next_update", "Date of the next update", _PEOPLE),
        Item("bap04", "SNBI B.AP.04, scour plan of action", _PEOPLE, "choice", BAP04),
        Item("emergency_route", "Emergency route", _SITE, "choice", ("Yes", "No")),
        Item("history", "History of scour, floods and debris", _SITE, "paragraph"),
        Item("bed", "Bed material, and the source of the scour estimate", _SITE, "paragraph"),
        Item("increased_inspection", "Increased frequency of inspection, and what to look at", _WATCH),
        Item("methods", "Method", _WATCH, "choices", _METHODS),
        Item("gauge", "Gauge or mark that is read", _WATCH),
        Item("start_monitoring", "Start monitoring at (flow, stage, rainfall or flood warning)", _WATCH),
        Item("close_at", "Close at this flow or stage, whatever the soundings", _WATCH),
        Item("monitor", "Who monitors, and how often", _WATCH, shared=True),
        Item("stop_monitoring", "Stop monitoring when", _WATCH),
        Item("considered", "Considered", _REPAIR, "choices", MEASURES),
        Item("countermeasure", "Chosen", _REPAIR),
        Item("cost", "Estimated cost", _REPAIR),
        Item("design_by", "Design by (date)", _REPAIR),
        Item("built_by", "Built by (date)", _REPAIR),
        Item("closure_signs", "Close at any trigger, and also on", _CLOSE, "choices", _SIGNS, shared=True),
        Item("closer", "Who may close it (name and telephone)", _CLOSE, shared=True),
        Item("barricades", "Barricades and signs are kept at", _CLOSE, shared=True),
        Item("notify", "Whom to tell", _CLOSE, shared=True),
        Item("reopener", "Who inspects it before it reopens", _CLOSE, shared=True),
        Item("reopening", "What that inspection must show", _CLOSE),
        Item("detour_route", "Route", _DETOUR, "paragraph"),
        Item("detour_bridges", "Bridges on it, with their load limits and scour codes", _DETOUR),
    )
}


def entered(inventory: Inventory, bridge_key: str) -> dict[str, str]:
    """What has been typed for a bridge, over what has been typed for the county."""
    values: dict[str, str] = {}
    for key in (COUNTY, bridge_key):
        rows = inventory.records.of("action_plans", key)
        values |= {name: value for name, value in zip(rows["item"], rows["value"], strict=True) if name in ITEMS}
    return values


def filled(results: Results, bridge_key: str) -> dict[str, str]:
    """Every item as the plan prints it, with "" for a blank."""
    return dict.fromkeys(ITEMS, "") | prefilled(results, bridge_key) | entered(results.inventory, bridge_key)


def put(inventory: Inventory, bridge_key: str, values: Mapping[str, str], *, for_county: bool = False) -> Inventory:
    """Keep these items of a bridge's plan, and leave its others. A blank gives way to the county or the prefill.

    With `for_county`, the shared items among them are kept for every bridge that has no answer of its own.
    """
    if bridge_key != COUNTY and not (inventory.bridges["bridge_key"] == bridge_key).any():
        raise InputError(f"There is no bridge {bridge_key!r} to keep a plan of action for.")
    kept = {(key, name): value for key, name, value in inventory.records.action_plans.itertuples(index=False)}
    for name, given in values.items():
        value = _checked(name, given)
        if for_county and ITEMS[name].shared:
            kept[COUNTY, name] = value
        # An answer that only repeats the county's isn't kept, so that a later change to the county's reaches it.
        kept[bridge_key, name] = "" if bridge_key != COUNTY and value == kept.get((COUNTY, name)) else value
    rows = [(*place, value) for place, value in kept.items() if value]
    table = pd.DataFrame(rows, columns=COLUMNS["action_plans"], dtype="str")
    return replace(inventory, records=replace(inventory.records, action_plans=table))


def chosen(value: str) -> list[str]:
    """The choices in the value of a "choice" or "choices" item."""
    return value.split(SEPARATOR) if value else []


def _checked(name: str, given: str) -> str:
    if name not in ITEMS:
        raise InputError(f"A plan of action has no item named {name!r}. The items are {', '.join(ITEMS)}.")
    item, value = ITEMS[name], given.strip()
    if len(value) > MOST_CHARACTERS:
        raise InputError(f"{item.label}: that is {len(value):,} characters, and the box holds {MOST_CHARACTERS:,}.")
    picked = chosen(value)
    if item.choices and (set(picked) - set(item.choices) or (item.type == "choice" and len(picked) > 1)):
        raise InputError(f"{item.label}: {value!r} isn't one of {SEPARATOR.join(item.choices)}.")
    return value
