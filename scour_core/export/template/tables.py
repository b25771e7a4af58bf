"""The rows and columns of each of the template's sheets."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory import columns, ids
from scour_core.inventory.editing.standard_plans import NAME, NOT_OF_A_PLAN
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, TYPED, Inventory, Role
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.tables.identity import EVERY_SUPPORT
from scour_core.inventory.sites import SITE_COLUMNS

ESSENTIALS = (
    *("bridge_id", "bent_id", "standard_plan", "kind", "material", "pile_count", "height_ft", "embedment_ft"),
    *("scour_ft", "observed_scour_ft", "sounding_ft", "survey_date", "butt_diameter_in", "section", "batter_in_per_ft"),
    *("bracing", "soil", "span_ft", "pile_load_kips", "plan_capacity_tons", "hammer", "hammer_energy_ftlb"),
    *("blows_per_inch", "pile"),
)
"""The columns that are enough to screen a usual timber or steel bent."""
PLANS = "Standard plans"
ESSENTIAL, OWN = "Essentials", "Your own"
REFERENCE = "(for reference)"
"""Ends the heading of a column that isn't read back."""

Layout = list[tuple[str, Field]]
"""A sheet's columns, each with its group."""
Sheets = dict[str, tuple[Layout, pd.DataFrame]]

_TITLE = Field("bridge_title", f"Bridge {REFERENCE}", "Only to tell the bridges apart. It isn't read.", "text")
_POSITION = Field(
    "support_position", f"Position {REFERENCE}", "An end support is usually an abutment: give its Kind.", "text"
)
_OF_ONE_SUPPORT = ("observed_scour_ft", "sounding_ft", "span_count")


def sheets(inventory: Inventory, bridges: pd.DataFrame, bents: pd.DataFrame) -> Sheets:
    """The sheets for these of an inventory's bridges, and their bents."""
    is_wet = (bridges["over_water"] != "no") & (bridges["item_113"] != "N")
    has_site = np.any([columns.filled(bridges[name]) for name in SITE_COLUMNS], axis=0)
    clues = _clues(inventory.bridges)
    supports = _supports(bridges, bents, is_wet, [name for name in clues if name not in bents])
    sites = bridges[is_wet | has_site | (bridges["unreadable"] != "")]
    listed, plans = _listed(bridges), inventory.standard_plans

    of_bents = _essentials_first(BENT_COLUMNS)
    of_plans = _essentials_first(name for name in BENT_COLUMNS if name not in (*NOT_OF_A_PLAN, *_OF_ONE_SUPPORT))
    of_plans[0] = (ESSENTIAL, replace(BENT_COLUMNS[NAME], help="The name by which the Bents sheet calls this plan."))
    of_plans += [(OWN, BENT_COLUMNS[name]) for name in _OF_ONE_SUPPORT if plans[name].notna().any()]
    of_sites = [
        (ESSENTIAL, field) for field in (BRIDGE_COLUMNS["bridge_id"], _TITLE, *map(BRIDGE_COLUMNS.get, clues)) if field
    ]
    of_bridges = [(field.group, field) for name, field in BRIDGE_COLUMNS.items() if name not in SITE_COLUMNS]
    references = [(ESSENTIAL, _TITLE), (ESSENTIAL, _POSITION)]
    return {
        "Bents": ([*of_bents[:2], *references, *of_bents[2:], *_own(supports, "bents")], supports),
        "Bridges": (of_bridges + _own(listed, "bridges"), listed),
        PLANS: (of_plans + _own(plans, "bents"), plans),
        "Sites": (
            of_sites + [(field.group, field) for field in SITE_COLUMNS.values()],
            sites.assign(**{_TITLE.name: _titles(sites)}).reset_index(drop=True),
        ),
    }


def _clues(bridges: pd.DataFrame) -> list[str]:
    """The columns that tell apart bridges with one ID."""
    sharing = bridges[ids.comparable(bridges["bridge_id"]).duplicated(keep=False)]
    return [name for name in ("state", "county") if sharing[name].nunique() > 1]


def _listed(bridges: pd.DataFrame) -> pd.DataFrame:
    """Those that a file or a person listed, each with its ID padded as its agency pads it."""
    bridges = bridges[bridges["stand_in"] == ""].reset_index(drop=True)
    written = bridges["id_as_written"]
    return bridges.assign(bridge_id=written.where(written.str.strip() == bridges["bridge_id"], bridges["bridge_id"]))


def _supports(bridges: pd.DataFrame, bents: pd.DataFrame, is_wet: pd.Series, clues: list[str]) -> pd.DataFrame:
    """Each bridge's rows together: those entered, and an empty one for each support that isn't."""
    entered: dict[str, set[str]] = {}
    for key, bent_id in zip(bents["bridge_key"], ids.comparable(bents["bent_id"]), strict=True):
        entered.setdefault(key, set()).add(bent_id)
    wet = bridges[is_wet]
    spans = wet["span_count"].fillna(wet["bridge_key"].map(bents.groupby("bridge_key")["span_count"].max()))
    culverts = (wet["span_type"] == "culvert") | wet["bridge_key"].isin(bents["bridge_key"][bents["kind"] == "culvert"])
    counts = dict(zip(wet["bridge_key"], (spans + 1).mask(culverts, 1), strict=True))
    positions = {key: _positions(count, entered.get(key, set())) for key, count in counts.items()}
    rows = [(key, one) for key, named in positions.items() for one in named if one not in entered.get(key, ())]
    empty = pd.DataFrame(rows, columns=["bridge_key", "bent_id"], dtype="str")
    table = pd.concat([bents.assign(bent_id=_protected(bents["bent_id"])), empty], ignore_index=True)
    supports = zip(table["bridge_key"], ids.comparable(table["bent_id"]), strict=True)
    placed = [(one, positions.get(key, {}).get(one, "")) for key, one in supports]
    table[_POSITION.name] = columns.texts([words for _, words in placed])
    along = [int(one) if words else 0 for one, words in placed]
    bridge = pd.Index(bridges["bridge_key"]).get_indexer(table["bridge_key"])
    described = {name: bridges[name] for name in ("bridge_id", *clues)} | {_TITLE.name: _titles(bridges)}
    table = table.assign(**{name: cells.array[bridge] for name, cells in described.items()})
    # A bridge with every support entered keeps them in its own order.
    return table.iloc[np.lexsort((np.where(np.isin(bridge, bridge[len(bents) :]), along, 0), bridge))].reset_index(
        drop=True
    )


def _positions(count: float, entered: set[str]) -> dict[str, str]:
    """By ID, where each support stands, if the spans and the numbering so far say which they are."""
    if not count <= ids.MOST_SUPPORTS:
        return {} if entered else {"": ""}
    last = int(count)
    positions = {str(n): f"End, {n} of {last}" if n in (1, last) else f"{n} of {last}" for n in range(1, last + 1)}
    positions = positions if last > 1 else {"1": "Culvert"}
    return positions if entered <= positions.keys() else {}


def _protected(bent_ids: pd.Series) -> pd.Series:
    """In quotes, a stored ID such as 2-5 isn't read back as four supports."""
    is_range = columns.each_distinct(bent_ids, lambda text: "yes" * (len(ids.expand(text)) > 1)).to_numpy() != ""
    return bent_ids.mask(is_range | columns.matches(bent_ids, EVERY_SUPPORT), '"' + bent_ids + '"')


def _titles(bridges: pd.DataFrame) -> pd.Series:
    """An NBI bridge is named for its road, which its neighbours share, so what it crosses is added."""
    names = bridges["name"].where(bridges["name"] != "", bridges["route"]).tolist()
    return columns.texts(
        [
            name if crossed.casefold() in name.casefold() else f"{name} over {crossed}".strip()
            for name, crossed in zip(names, bridges["feature_crossed"].tolist(), strict=True)
        ]
    ).set_axis(bridges.index)


def _essentials_first(names: Iterable[str]) -> Layout:
    fields = {name: BENT_COLUMNS[name] for name in names}
    rest = [field for name, field in fields.items() if name not in ESSENTIALS]
    groups = [field.group for field in rest]
    rest.sort(key=lambda field: groups.index(field.group))
    return [(ESSENTIAL, fields[name]) for name in ESSENTIALS if name in fields] + [(one.group, one) for one in rest]


def _own(table: pd.DataFrame, role: Role) -> Layout:
    """The user's columns, and the bookkeeping that must come back. One that would be taken for a field isn't read."""
    fields: Mapping[str, Field] = BENT_COLUMNS if role == "bents" else BRIDGE_COLUMNS
    ours = (*fields, *(BENT_EXTRAS if role == "bents" else BRIDGE_EXTRAS), _TITLE.name, _POSITION.name)
    headings = {name: name for name in (TYPED, "left_out") if name in ours and (table[name].fillna("") != "").any()}
    for name in (name for name in table if name not in ours):
        headings[name] = f"{name} {REFERENCE}" if recognise(name.removesuffix(" (own)"), role) else name
    return [(OWN, Field(name, heading, "", "text")) for name, heading in headings.items()]
