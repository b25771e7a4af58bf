"""A grid's rows, whose cells are text."""

import uuid
from collections import Counter
from dataclasses import dataclass, field

import pandas as pd

from dashboard.inputs import may_be_a_fraction, written
from scour_core.export.template import UNREADABLE
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory.editing.standard_plans import PLAN_FIELDS
from scour_core.inventory.edits import NOT_COPIED

Cells = dict[str, str]
_OF_THE_SITE = (
    *("kind", "scour_ft", "flow_depth_ft", "velocity_fps", "attack_angle_deg", "contraction_scour_ft"),
    *("water_depth_ft", "section_loss_pct", "posted_piles", "span_count", "out_of_reach", "on_rock", *NOT_COPIED),
)
DRAWN = tuple(field.name for field in PLAN_FIELDS if field.name not in _OF_THE_SITE and field.group != "Soil")
"""The columns that a standard drawing gives, wherever the bridge stands."""


@dataclass
class Row:
    typed: Cells = field(default_factory=dict)
    """The cells that differ from the stored row's."""
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    is_stored: bool = False
    offered: bool = False
    """Put there from the span count and not touched since, so it isn't saved."""
    renamed: bool = False
    """The user has said that its other ID is a new name, and not a copy."""


def stored_rows(table: pd.DataFrame, id_name: str) -> dict[str, Cells]:
    """Rows of the bents' columns as text, each under a key that outlasts a save."""
    rows: dict[str, Cells] = {}
    seen: Counter[str] = Counter()
    for record in table.to_dict("records"):
        cells = {name: written(record[name]) for name in BENT_COLUMNS if name != "bridge_id"}
        doubted = record["unreadable"].split(";")
        cells |= {name: UNREADABLE for name in doubted if cells.get(name) == ""}
        cells |= {n: f"{cells[n]}%" for n in cells if may_be_a_fraction(n, record[n]) and n not in doubted}
        name = f"{cells[id_name]}\t{cells['pile']}"
        rows[f"{name}\t{seen[name]}"] = {name: text for name, text in cells.items() if text}
        seen[name] += 1
    return rows
