"""Cells that a row leaves blank and takes from elsewhere: its bent's first pile, its bridge, or the project."""

from collections.abc import Collection

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.checks import exempt
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Mask, Rows
from scour_core.common.remarks import Remarks
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.fields.bents import PILED
from scour_core.settings import Settings

_FROM_BRIDGE = ("span_ft", "width_ft", "skew_deg")
_NAMES_A_SOIL = ("soil", "friction_angle_deg", "soil_cohesion_psf")
_SOIL = (*_NAMES_A_SOIL, "soil_unit_weight_pcf", "eps50")
_LOWER_SOIL = ("lower_soil", "soil_depth_ft")
SOIL_COLUMNS = (*_SOIL, *_LOWER_SOIL)
_BED = ("observed_scour_ft", "sounding_ft")


def column(cells: pd.Series, field: Field) -> NDArray:
    """A table's column as `Supports` holds it."""
    if field.is_numeric:
        return cells.to_numpy(dtype=float, copy=True)
    codes, values = pd.factorize(cells)
    if field.choices:
        positions = {choice: position for position, choice in enumerate(field.choices)}
        return np.array([positions.get(value, -1) for value in values.tolist()], dtype=np.int8)[codes]
    return values.to_numpy(dtype=object)[codes]


def uses(supports: Supports, field: Field) -> Mask:
    """Where a column means anything."""
    used = np.ones(len(supports), dtype=bool)
    if field.kinds:
        used &= supports.is_("kind", *field.kinds)
    if field.materials:
        used &= supports.is_("material", *field.materials)
    return used


def _gives_any(supports: Supports, names: Collection[str]) -> Mask:
    return ~np.logical_and.reduce([supports.blank(name) for name in names])


def fill_piles(supports: Supports, names: Collection[str], pile_rows: Rows, first_rows: Rows) -> None:
    """Give each pile's blank cells its bent's first row's, in place.

    A soil goes as a set, and so does a measurement of the bed: a pile with its own takes no part of another.
    """
    piles = supports.take(pile_rows)
    own = dict.fromkeys(_SOIL, _gives_any(piles, _NAMES_A_SOIL)) | dict.fromkeys(_BED, _gives_any(piles, _BED))
    for name in names:
        blank = piles.blank(name) & ~own[name] if name in own else piles.blank(name)
        supports[name][pile_rows[blank]] = supports[name][first_rows[blank]]


def from_bridges(supports: Supports, bridges: pd.DataFrame, bridge_of_row: Rows, assumptions: Remarks) -> Supports:
    for name in _FROM_BRIDGE:
        of_bridge = bridges[name].to_numpy(dtype=float)[bridge_of_row]
        taken = supports.blank(name) & ~np.isnan(of_bridge)
        assumptions.add({f"{name} (taken from the bridge)": taken & uses(supports, BENT_COLUMNS[name])})
        supports = supports.replace(taken, **{name: of_bridge})
    return supports


def bridge_soil_unread(supports: Supports, bridges: pd.DataFrame, bridge_of_row: Rows) -> Mask:
    """Where a support would take its bridge's soil, part of which couldn't be read and may be the weaker."""
    if "unreadable" not in bridges:
        return np.zeros(len(supports), dtype=bool)
    codes, cells = pd.factorize(bridges["unreadable"])
    unread = np.array([not set(cell.split(";")).isdisjoint(SOIL_COLUMNS) for cell in cells], dtype=bool)
    return unread[codes[bridge_of_row]] & _lacks_soil(supports) & ~exempt.is_exempt(supports)


def _lacks_soil(supports: Supports) -> Mask:
    return supports.is_("kind", *PILED) & ~_gives_any(supports, _NAMES_A_SOIL)


def with_soil(
    supports: Supports, bridges: pd.DataFrame, bridge_of_row: Rows, settings: Settings, assumptions: Remarks
) -> Supports:
    """A support that names no soil, by name or by its strength, takes its bridge's and then the project's."""
    names = [name for name in SOIL_COLUMNS if name in BRIDGE_COLUMNS]
    of_bridge = Supports({name: column(bridges[name], BRIDGE_COLUMNS[name]) for name in names}, bridge_of_row)
    lacking = _lacks_soil(supports)
    for name in names:
        if (taken := lacking & supports.blank(name) & ~of_bridge.blank(name)).any():
            supports = supports.replace(taken, **{name: of_bridge[name]})
    still_lacking = lacking & ~_gives_any(supports, _NAMES_A_SOIL)
    assumptions.add({"soil (taken from the bridge)": lacking & ~still_lacking})
    if not settings.default_soil:
        return supports
    assumptions.add({f"soil = {settings.default_soil} (the project's)": still_lacking})
    return supports.replace(still_lacking, soil=settings.default_soil)
