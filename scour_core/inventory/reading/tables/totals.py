"""Rows that are no record: blanks, repeats of the headings, and totals."""

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells.quantities import UNWORKED
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.tables.table import Table

_TOTAL = r"(?i)(.* )?(sub-? ?)?totals?(\W.*)?"
_NO_PLACE = r"sum|average|avg|mean|median|count|std\.? ?dev|overall|summary|(no\.?|number) of"
_STATISTIC = rf"(?i)(\S+ |\S+ \S+ )?({_NO_PLACE}|max(imum)?|min(imum)?)[.:]?( [a-z .:()]+)?"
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
    return columns.matches(columns.as_text(cells).str.strip(), pattern, needs="TtSsAaMmNn")


def _labelled(table: Table) -> Mask:
    """A label where an ID belongs, or among the numbers of a row that has no ID; or formulas alone."""
    either = f"{_TOTAL}|{_STATISTIC[4:]}"
    bridge_id, bent_id = table.cells("bridge_id"), table.cells("bent_id")
    no_bent = ~columns.filled(bent_id) if table.layout.role == "bents" else np.ones(len(table), dtype=bool)
    # There may be a bridge at a place called Max, but it has bents.
    total = _says(bridge_id, _TOTAL) | (_says(bridge_id, _STATISTIC) & no_bent) | _says(bent_id, either)
    if table.layout.role == "bents":
        total |= _says(bridge_id, f"(?i)({_NO_PLACE})[.:]?")
    named = np.any([columns.filled(table.cells(name)) for name in ("bridge_id", "pile", "standard_plan")], axis=0)
    unnamed = np.flatnonzero(~named & no_bent)
    if len(unnamed):
        cells = {position: columns.tidy(table.at(position).iloc[unnamed]) for position in table.positions()}
        read = table.layout.read
        numeric = [read[name][0] for name, field in table.fields.items() if name in read and field.is_numeric]
        for position in {*table.positions()[:4], *numeric}:
            total[unnamed] |= _says(cells[position], either)
        total[unnamed] |= np.all([column.isin(["", UNWORKED]) for column in cells.values()], axis=0)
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
