"""Cells that say "unknown". A blank may take a default, or another row's value, but these may not."""

import numpy as np
import pandas as pd

from scour_core.fields import Field
from scour_core.inventory import columns, ids
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells.quantities import is_unknown
from scour_core.inventory.reading.tables.table import Table

_KINDEST_BLANK = ("observed_scour_ft", "sounding_ft", "contraction_scour_ft", "posted_piles", "bc11")
_ALWAYS_APPLY = ("section_loss_pct", "embedment_ft")
"""Of these, "n/a" can only mean "not available"."""


def doubt_unknowns(table: Table) -> None:
    inherits = _inherits(table)
    for name, field in table.fields.items():
        stands_in = field.default is not None or name in _KINDEST_BLANK
        if name not in table.layout.read or name not in table.values or not columns.is_text(cells := table.cells(name)):
            continue
        if not stands_in and (not inherits.any() or field.type in ("text", "date")):
            continue
        if not columns.filled(cells).any():
            continue
        codes, words = pd.factorize(cells)
        unavailable = ("n/a", "na", "n.a.", "not measured") * (name in _ALWAYS_APPLY)
        unknown = np.array(
            [is_unknown(word) or word.strip().lower() in unavailable for word in words.tolist()], dtype=bool
        )[codes]
        if unknown.any():
            message = f"{field.label} isn't known, so nothing is assumed in its place. Find it, or give a safe value."
            table.refuse(unknown & (inherits | stands_in) & _applies(table, field), name, message)


def _inherits(table: Table) -> Mask:
    """The rows whose blanks are filled from a standard plan, or from their bent's first pile."""
    planned = columns.filled(table.text("standard_plan")) & columns.filled(table.text("bridge_id"))
    if not columns.filled(table.text("pile")).any():
        return planned
    bent = columns.combinations(*(ids.comparable(table.text(name)) for name in ("bridge_id", "bent_id")))
    return planned | pd.Series(bent).duplicated().to_numpy()


def _applies(table: Table, field: Field) -> Mask:
    applies = np.ones(len(table), dtype=bool)
    for name, users in (("kind", field.kinds), ("material", field.materials)):
        if users:
            applies &= table.text(name).isin(["", *users]).to_numpy()
    return applies
