"""How each column was read, with its first few different cells, for the user to check."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.fields import Field
from scour_core.inventory import columns
from scour_core.inventory.reading.headings.headers import FIELDS
from scour_core.inventory.reading.layout import Layout
from scour_core.inventory.reading.outcome import ColumnUse

_MOST_ROWS, _SEARCHED, _SHOWN = 10_000, 100, 3
Written = dict[int, str]
"""Cells as the file has them, by row number."""


def first_cells(cells: pd.Series, rows: NDArray[np.int64]) -> Written:
    cells = cells.iloc[:_MOST_ROWS]
    at = np.flatnonzero(columns.filled(cells))[:_SEARCHED]
    return dict(zip(rows[at].tolist(), map(columns.cell_text, cells.array[at].tolist()), strict=True))


def column_uses(
    sheet: str,
    layout: Layout,
    written: Mapping[int, Written],
    rows: NDArray[np.int64],
    values: Mapping[str, pd.Series | NDArray],
) -> list[ColumnUse]:
    """`rows` and `values` are of the rows that were kept. A column with nothing in those isn't listed."""
    fields = {position: FIELDS[layout.role].get(name) for name, (position, _) in layout.read.items()}
    uses = []
    for position, cells in written.items():
        field, heading = fields.get(position), layout.headings[position]
        name = field.name if field else ""
        examples = _examples(cells, rows, field, values.get(name))
        if examples and heading not in layout.extras and (field or position not in fields):
            unit = (layout.read[name][1] or field.unit) if field and field.is_numeric else ""
            uses.append(ColumnUse(sheet, layout.role, heading, name, unit, name in layout.assumed_units, examples))
    return uses


def _examples(
    cells: Written, rows: NDArray[np.int64], field: Field | None, values: pd.Series | NDArray | None
) -> tuple[tuple[str, str], ...]:
    examples: dict[str, str] = {}
    for (row, cell), at in zip(cells.items(), np.searchsorted(rows, list(cells)), strict=True):
        text = cell.strip()
        if text and text not in examples and len(examples) < _SHOWN and at < len(rows) and rows[at] == row:
            value = np.nan if values is None else values.iloc[at] if isinstance(values, pd.Series) else values[at]
            examples[text] = field.show(value) if field and value == value else ""
    return tuple(examples.items())
