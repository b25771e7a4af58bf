"""Rows that are no record: blanks, repeats of the headings, and totals."""

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.tables.table import Table

_TOTAL = r"(?i)(.* )?(sub-? ?)?totals?(\W.*)?"
_STATISTIC = (
    r"(?i)(\S+ |\S+ \S+ )?(sum|average|avg|mean|median|max(imum)?|min(imum)?|count|std ?dev)[.:]?( [a-z .:()]+)?"
)
_OF_A_RECORD = ("material", "section", "bracing", "hammer", "kind", "item_113", "bap03")
"""Nobody totals these, so a row that has one is a record."""


def drop_rows_without_data(table: Table) -> None:
    bridge_id = columns.as_text(table.cells("bridge_id")).str.strip()
    heading = table.layout.heading("bridge_id")
    repeat = (bridge_id == heading).to_numpy() & bool(heading)
    blank = (bridge_id == "").to_numpy(copy=True)
    for position in table.positions():
        if blank.any():
            blank[blank] = ~columns.filled(columns.tidy(table.at(position)[blank]))
    table.keep(~(blank | repeat))
    total = _labelled(table) | _sums(table)
    table.report(total, "bridge_id", "This row was taken for a total, and left out.")
    table.keep(~total)


def _says(cells: pd.Series, pattern: str) -> Mask:
    return columns.matches(columns.as_text(cells).str.strip(), pattern, needs="TtSsAaMm")


def _labelled(table: Table) -> Mask:
    """A label where an ID belongs, or anywhere in a row that has no ID."""
    either = f"{_TOTAL}|{_STATISTIC[4:]}"
    bridge_id, bent_id = table.cells("bridge_id"), table.cells("bent_id")
    no_bent = ~columns.filled(bent_id) if table.layout.role == "bents" else np.ones(len(table), dtype=bool)
    # There may be a bridge at a place called Max, but it has bents.
    total = _says(bridge_id, _TOTAL) | (_says(bridge_id, _STATISTIC) & no_bent) | _says(bent_id, either)
    unnamed = np.flatnonzero(~columns.filled(bridge_id) & no_bent & ~columns.filled(table.cells("standard_plan")))
    for position in table.positions()[:4] if len(unnamed) else ():
        total[unnamed] |= _says(table.at(position).iloc[unnamed], either)
    for name in _OF_A_RECORD:
        if total.any() and name in table.layout.read:
            total[total] = ~columns.filled(pd.Series(read_column(table.cells(name)[total], table.fields[name]).values))
    return total


def _sums(table: Table) -> Mask:
    """A row with no ID and no label, whose every number is the sum of the records above, or of the last bridge's."""
    sums = np.zeros(len(table), dtype=bool)
    if table.layout.role != "bents":
        return sums
    named = np.any([columns.filled(table.cells(name)) for name in ("bent_id", "pile", "standard_plan")], axis=0)
    has_bridge = columns.filled(table.cells("bridge_id"))
    candidates = np.flatnonzero(~named & ~has_bridge)[:200]
    if not len(candidates):
        return sums
    cells = pd.DataFrame({name: columns.tidy(table.cells(name)) for name in table.layout.read})
    numbers = cells.apply(pd.to_numeric, errors="coerce")
    bridge = cells["bridge_id"].where(has_bridge & named).ffill() if "bridge_id" in cells else pd.Series(named)
    for row in candidates:
        given, above = cells.columns[cells.iloc[row] != ""], named & (np.arange(len(table)) < row)
        for group in (above, above & (bridge == bridge.iloc[row]).to_numpy()):
            if len(given) and group.sum() > 1:
                sums[row] |= np.allclose(numbers.loc[group, given].sum(), numbers.loc[row, given], rtol=1e-3)
    return sums
