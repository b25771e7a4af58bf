"""The user's own columns: carried through as text, and reported where one may have been meant for a field."""

import re

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.headings.headers import recognise, resembles
from scour_core.inventory.reading.tables.table import Table

_WORSENING = ("observed_scour_ft", "section_loss_pct")
"""Fields whose blank is their kindest value, so that even a loose likeness keeps a bent from rating stable."""


def carry(table: Table) -> dict[str, pd.Series]:
    layout, carried = table.layout, {}
    query = not _is_results(layout.headings)
    for position in layout.carried:
        heading, cells = layout.headings[position], table.at(position)
        cells = columns.tidy(nbi.unquoted(cells) if layout.items else cells)
        in_use = columns.filled(cells).any()
        if position in layout.unnamed:
            if not in_use:
                continue
            table.problems.note("This column has no heading, so it was carried through unread.", heading)
        elif query and in_use and position not in layout.chosen:
            _query(table, heading, cells)
        carried[f"{heading} (not read)" if heading in table.fields else heading] = cells
    return carried


def _is_results(headings: list[str]) -> bool:
    """Whether this is Scourmap's own output, whose critical scours and capacities resemble inputs."""
    return {"status", "criticalscour"} <= {re.sub(r"[^a-z]|ft", "", heading.lower()) for heading in headings}


def _query(table: Table, heading: str, cells: pd.Series) -> None:
    layout = table.layout
    likeness = None if recognise(heading, layout.role) else resembles(heading, layout.role)
    if not likeness:
        return
    name, close = likeness
    if name == "scour_ft" and name in layout.read:
        name, close = "observed_scour_ft", False
    field, is_read = table.fields[name], name in layout.read
    values = read_column(cells, field).values
    usable = columns.filled(pd.Series(values))
    if (is_read or not close) and (field.type in ("text", "date") or not usable.any()):
        return
    if is_read:
        advice = f'"{layout.heading(name)}" was read as that.'
    else:
        advice = f'If it is, head it "{field.title}" or choose it as that column; if not, rename it.'
    message = f"This column was not read, but it looks like {field.label}. {advice}"
    table.problems.note(message, heading, table.heading_row)
    if close and not is_read:
        table.doubt(usable, name)
    elif name in _WORSENING and not is_read and "critical" not in heading.lower():
        least = np.nan_to_num(table.numbers("scour_ft")) if name == "observed_scour_ft" else 0
        table.doubt(np.asarray(values) > least, name)
