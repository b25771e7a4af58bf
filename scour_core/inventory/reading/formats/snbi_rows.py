"""A flat SNBI table with a row for each of a bridge's features, sets of spans, postings or inspections."""

from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.inventory import columns
from scour_core.inventory.reading.agencies import snbi
from scour_core.inventory.reading.sheet import Body, Sheet

_LISTS = {
    "BF01": ("Features", ("BF", "BH")),
    "BSP01": ("SpanSets", ("BSP",)),
    "BPS02": ("PostingStatuses", ("BPS",)),
    "BIE01": ("Inspections", ("BIE",)),
}
"""By the item that tells its entries apart, each list's name in JSON and how its items start."""


def with_one_row_a_bridge(sheet: Sheet) -> Sheet:
    """Rows that differ only in those lists are one bridge's, and are read as its JSON would be."""
    at = {code: position for position, heading in enumerate(sheet.headings) if (code := snbi.item_code(heading))}
    lists = [_LISTS[code] for code in _LISTS if code in at]
    if "BID01" not in at or not lists:
        return sheet
    body = sheet.fetch(range(len(sheet.headings)))
    listed = [code for code in at if any(code.startswith(starts) for _, starts in lists)]
    bridge = columns.combinations(*(body.cells[position] for code, position in at.items() if code not in listed))
    first = ~pd.Series(bridge).duplicated().to_numpy()
    if first.all() or body.ragged:
        return sheet
    records: dict[int, snbi.Record] = {}
    cells = zip(*(columns.tidy(body.cells[position]).tolist() for position in at.values()), strict=True)
    for number, values in zip(bridge.tolist(), cells, strict=True):
        row = dict(zip(at, values, strict=True))
        record = records.setdefault(number, {code: row[code] for code in at if code not in listed})
        for name, starts in lists:
            entry = {code: row[code] for code in listed if code.startswith(starts)}
            if entry not in record.setdefault(name, []):
                record[name].append(entry)
    flat = [snbi.flattened(record) for record in records.values()]
    kept = {position: column[first].reset_index(drop=True) for position, column in body.cells.items()}
    added = ["Road", "Crosses", "Over water"] if "BF01" in at else []
    merged = {at[code]: code for code in listed if code in snbi.ITEMS} | dict(enumerate(added, len(sheet.headings)))
    kept |= {position: columns.texts([columns.cell_text(row[key]) for row in flat]) for position, key in merged.items()}
    note = f"This file has several rows for a bridge. They were put together as {counted(len(flat), 'bridge')}."
    fetch = Body(kept, np.asarray(body.rows[first])).of_columns
    return replace(sheet, headings=[*sheet.headings, *added], fetch=fetch, notes=[*sheet.notes, note])
