"""From a sheet to the bents table."""

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.fields import BENT_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.inventory.reading.tables import places, slips
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table

_ABOUT_THE_BRIDGE = ("bridge_id", *places.POINT)


def read_bents(table: Table) -> pd.DataFrame:
    _skip_unfilled_rows(table)
    distrust_shifted_rows(table)
    table.read_ids()
    _name_nameless_bents(table)
    table.read_fields(but=places.POINT)
    places.read_points(table)
    slips.check(table)
    carried = carry(table)
    return columns.typed_table(table.values | table.bookkeeping() | carried, BENT_FIELDS, BENT_EXTRAS, len(table))


def _skip_unfilled_rows(table: Table) -> None:
    """The template lists every bridge, ready for its bents to be typed in."""
    unfilled = np.ones(len(table), dtype=bool)
    for name in dict.fromkeys(["bent_id", *table.layout.read]):
        if name not in _ABOUT_THE_BRIDGE and unfilled.any():
            unfilled[unfilled] = ~columns.filled(columns.tidy(table.cells(name)[unfilled]))
    if unfilled.any():
        skipped = f"Skipped {counted(int(unfilled.sum()), 'row')} with nothing filled in about a bent"
        table.problems.note(f"{skipped}, starting with this one.", row=int(table.rows[unfilled][0]))
        table.keep(~unfilled)


def _name_nameless_bents(table: Table) -> None:
    """Leaving such a row out could hide its bridge's worst bent."""
    bent_id = table.text("bent_id").copy()
    nameless = (bent_id == "").to_numpy() & columns.filled(table.text("bridge_id"))
    if nameless.any():
        bent_id[nameless] = [f"row {row}" for row in table.rows[nameless]]
        table.report(nameless, "bent_id", "This row has no bent ID, so it was screened as a bent named after its row.")
        table.values["bent_id"] = bent_id
