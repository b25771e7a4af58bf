"""The rows of a worksheet as SpreadsheetML (ECMA-376, part 1, 18.3).

XlsxWriter spends some microseconds on each cell, and a county's workbook has a million. So it lays out the sheets, and
their rows are formed here a whole column at a time, in Arrow. Every cell is a number or literal text, never a formula.
"""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from xlsxwriter.utility import xl_col_to_name

from scour_core.export.csv_text import TEXT, as_bytes, joined

_CHUNK_ROWS = 20_000
# What XML can't hold is written as _xHHHH_, and so text that looks like that has its underscore written so too.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def rows_xml(table: pd.DataFrame, styles: Sequence[NDArray], heights: NDArray | None) -> Iterator[bytes]:
    """The rows from the second on, in pieces. `styles` has each column's style numbers, and `heights` is in points."""
    for start in range(0, len(table), _CHUNK_ROWS):
        part = slice(start, start + _CHUNK_ROWS)
        rows = table.iloc[part]
        numbers = _text(np.arange(len(rows)) + start + 2)
        height = [] if heights is None else ['" customHeight="1" ht="', _text(heights[part])]
        cells = [
            _cells(column, xl_col_to_name(position), numbers, styles[position][part])
            for position, (_, column) in enumerate(rows.items())
        ]
        yield as_bytes(joined(['<row r="', numbers, *height, '">', *cells, "</row>"]))


def _cells(column: pd.Series, letters: str, rows: pa.Array, styles: NDArray) -> pa.Array:
    """A blank has no cell."""
    codes, distinct = pd.factorize(column)
    if column.dtype == "str":
        contents = pa.array([_literal(words) if words else None for words in distinct.tolist()], TEXT)
    else:
        contents = joined(['"><v>', pa.array(distinct).cast(TEXT), "</v></c>"])
    content = contents.take(pa.array(codes, mask=codes < 0))
    cells = joined([f'<c r="{letters}', rows, '" s="', _text(styles), content])
    return pc.if_else(content.is_valid(), cells, None)


def _literal(words: str) -> str:
    written = escape(_UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", words))
    spaces = ' xml:space="preserve"' if words != words.strip() else ""
    return f'" t="inlineStr"><is><t{spaces}>{written}</t></is></c>'


def _text(numbers: NDArray) -> pa.Array:
    return pa.array(numbers).cast(TEXT)
