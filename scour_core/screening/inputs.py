"""From an inventory's rows to the inputs of the checks: inherited cells, defaults and estimates, each one noted."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.checks import loads
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common.arrays import Mask, Rows
from scour_core.common.remarks import Remarks, Texts, first_of_each
from scour_core.fields import BENT_FIELDS, Field
from scour_core.fields.bents import PILED
from scour_core.fields.bridges import NOTES
from scour_core.screening import scour_estimate

ENGINEERING_FIELDS = tuple(
    field for field in BENT_FIELDS if field.name in ("kind", "material") or field.group not in ("Identity", NOTES.group)
)
"""The columns that a result can depend on."""
ESTIMATED_SCOUR = "scour_ft (an estimate by HEC-18, not a hydraulic study)"
_FIELDS = {field.name: field for field in ENGINEERING_FIELDS}
_LONGEST_TIMBER_FT = 120.0
_FAR_TOO_LIGHT = 2.1  # Twice, and a little for rounding.
_FROM_BRIDGE = ("span_ft", "width_ft", "skew_deg")


@dataclass(frozen=True, eq=False)
class Inputs:
    """Everything here has one entry for each row of the bents table, except `first_row`."""

    supports: Supports
    bent: Rows
    """The number of the bent that the row belongs to, counting bents as they first appear."""
    first_row: Rows
    """Each bent's first row."""
    assumptions: Texts
    doubts: Texts
    """Inputs that are lacking although the checks have a stand-in for them. They keep a bent from rating stable."""
    guessed: Mask
    """Where that stand-in may be kinder than the truth in any check."""

    def take(self, rows: Rows) -> "Inputs":
        """Some rows, with their bents numbered afresh."""
        bent, first_row = first_of_each(self.bent[rows])
        return Inputs(
            self.supports.take(rows), bent, first_row, self.assumptions[rows], self.doubts[rows], self.guessed[rows]
        )


def prepare(bents: pd.DataFrame, bridges: pd.DataFrame) -> Inputs:
    """The inputs of an `Inventory`'s tables."""
    bridge_of_row = pd.Index(bridges["bridge_key"]).get_indexer(bents["bridge_key"])
    bent, first_row = first_of_each(bridge_of_row * (len(bents) + 1) + pd.factorize(bents["bent_id"])[0])
    is_pile = (bents["pile"] != "").to_numpy()
    pile_rows = np.flatnonzero((is_pile | is_pile[first_row[bent]]) & (first_row[bent] != np.arange(len(bents))))
    supports = Supports({field.name: _column(bents[field.name], field) for field in ENGINEERING_FIELDS})
    for field in ENGINEERING_FIELDS:
        blank = pile_rows[supports.take(pile_rows).blank(field.name)]
        supports[field.name][blank] = supports[field.name][first_row[bent[blank]]]

    assumptions, doubts = Remarks(len(bents)), Remarks(len(bents))
    guessed = _note_unreadable(bents["unreadable"], doubts)
    supports = _with_defaults(supports, [field for field in ENGINEERING_FIELDS if field.name == "kind"], assumptions)
    no_material = supports.blank("material") & supports.is_("kind", *PILED)
    doubts.add({"material": no_material})
    supports = _with_material(supports)
    _note_unusual(supports, assumptions, doubts)
    for name in _FROM_BRIDGE:
        of_bridge = bridges[name].to_numpy(dtype=float)[bridge_of_row]
        taken = supports.blank(name) & ~np.isnan(of_bridge)
        assumptions.add({f"{name} (taken from the bridge)": taken & _uses(supports, _FIELDS[name])})
        supports = supports.replace(taken, **{name: of_bridge})
    supports = _with_defaults(supports, ENGINEERING_FIELDS, assumptions)
    with np.errstate(all="ignore"):
        supports = _with_scour(_with_loads(_without_idle_bracing(supports, assumptions), assumptions), assumptions)
    settled = Supports({field.name: supports[field.name] for field in ENGINEERING_FIELDS})
    return Inputs(settled, bent, first_row, assumptions.texts(), doubts.texts(), guessed | no_material)


def _column(cells: pd.Series, field: Field) -> NDArray:
    if field.is_numeric:
        return cells.to_numpy(dtype=float, copy=True)
    codes, values = pd.factorize(cells)
    if field.choices:
        return pd.Index(list(field.choices)).get_indexer(values).astype(np.int8)[codes]
    return values.to_numpy(dtype=object)[codes]


def _note_unreadable(cells: pd.Series, doubts: Remarks) -> Mask:
    """Doubt each unreadable cell, and give the rows where a default will stand in for one."""
    codes, values = pd.factorize(cells)
    listed = [value.split(";") for value in values]
    defaulted = np.zeros(len(cells), dtype=bool)
    for field in ENGINEERING_FIELDS:
        if any(field.name in names for names in listed):
            where = np.array([field.name in names for names in listed])[codes]
            doubts.add({f"{field.name} (could not be read)": where})
            defaulted |= where & (field.default is not None)
    return defaulted


def _note_unusual(supports: Supports, assumptions: Remarks, doubts: Remarks) -> None:
    """A likely slip is used, so it must be seen beside the result as well as among the file's problems."""
    for field in ENGINEERING_FIELDS:
        if field.usual:
            unusual = (supports[field.name] < field.usual[0]) | (supports[field.name] > field.usual[1])
            assumptions.add({f"{field.name} (an unusual value, used as given)": unusual})
    too_long = supports.is_("material", "timber") & (supports.embedment_ft > _LONGEST_TIMBER_FT)
    doubts.add({"embedment_ft (too deep for a timber pile: was it given in inches?)": too_long})
    shared_kips = np.fmax(supports.bent_load_kips, supports.dead_load_kips) / supports.pile_count
    too_light = shared_kips > _FAR_TOO_LIGHT * supports.pile_load_kips
    doubts.add({"pile_load_kips (under half of an equal share of the bent or dead load)": too_light})


def _uses(supports: Supports, field: Field) -> Mask:
    uses = np.ones(len(supports), dtype=bool)
    if field.kinds:
        uses &= supports.is_("kind", *field.kinds)
    if field.materials:
        uses &= supports.is_("material", *field.materials)
    return uses


def _with_material(supports: Supports) -> Supports:
    """A blank material is read from the pile's size, so that the checks can still show a failure."""
    supports = supports.replace(supports.blank("material") & supports.is_("kind", "crib", "culvert"), material="timber")
    supports = supports.replace(supports.blank("material") & ~supports.blank("section"), material="steel")
    return supports.replace(supports.blank("material") & ~supports.blank("butt_diameter_in"), material="timber")


def _with_defaults(supports: Supports, fields: list[Field] | tuple[Field, ...], assumptions: Remarks) -> Supports:
    changed = {}
    for field in fields:
        if field.default is None:
            continue
        blank, one = supports.blank(field.name), supports
        by_material = field.default if isinstance(field.default, Mapping) else {"": field.default}
        for material, value in by_material.items():
            where = blank & supports.is_("material", material) if material else blank
            shown = value if isinstance(value, str) else f"{value:g}"
            assumptions.add({f"{field.name} = {shown}": where & _uses(supports, field)})
            one = one.replace(where, **{field.name: value})
        changed[field.name] = one[field.name]
    return supports.replace(**changed)


def _without_idle_bracing(supports: Supports, assumptions: Remarks) -> Supports:
    no_room = supports.is_("material", "timber") & (timber_pile.brace_panel_ft(supports) <= 0)
    idle = supports.is_("kind", "bent") & timber_pile.is_braced(supports) & no_room
    assumptions.add({"bracing (ignored, as there is no room for it between the cap and the water)": idle})
    return supports.replace(idle | ~supports.is_("kind", "bent"), bracing="none")


def _with_loads(supports: Supports, assumptions: Remarks) -> Supports:
    def fill(supports: Supports, name: str, values: NDArray, how: str) -> Supports:
        where = supports.blank(name) & ~np.isnan(values) & _uses(supports, _FIELDS[name])
        assumptions.add({f"{name} ({how})": where})
        return supports.replace(where, **{name: values})

    count = supports.pile_count
    supports = fill(supports, "dead_load_kips", loads.dead_kips(supports), "estimated from the deck's weight and size")
    supports = fill(supports, "bent_load_kips", supports.pile_load_kips * count, "the pile load on every pile")
    unloaded = supports.blank("pile_load_kips") & supports.blank("bent_load_kips")
    estimate = np.where(unloaded, supports.dead_load_kips + loads.live_kips(supports), np.nan)
    assumptions.add({"width_ft (unknown, so two lanes are loaded)": ~np.isnan(estimate) & supports.blank("width_ft")})
    supports = fill(supports, "bent_load_kips", estimate, "estimated as the dead load plus HS20 traffic")
    return fill(supports, "pile_load_kips", supports.bent_load_kips / count, "the bent load shared equally")


def _with_scour(supports: Supports, assumptions: Remarks) -> Supports:
    rows = np.flatnonzero(supports.blank("scour_ft") & ~supports.blank("flow_depth_ft"))
    scour_ft = supports.scour_ft.copy()
    scour_ft[rows] = scour_estimate.estimate_ft(supports.take(rows))
    rows = rows[~np.isnan(scour_ft[rows])]
    assumptions.add(
        {ESTIMATED_SCOUR: np.ones(len(rows), dtype=bool), **scour_estimate.notes(supports.take(rows))}, rows
    )
    return supports.replace(scour_ft=scour_ft)
