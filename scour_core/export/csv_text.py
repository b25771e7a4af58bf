"""Tables as CSV. Whole columns are formatted in Arrow, since pandas's writer takes minutes on a million bents."""

from codecs import BOM_UTF8
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scour_core.export.precision import decimals, tidy

_CHUNK_ROWS = 100_000
TEXT = pa.large_string()
_FORMULA = r"^(?:[\t\r]|\s*[-=+@])"
_NEGATIVE_NUMBER = r"^-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$"


def csv_chunks(table: pd.DataFrame, *, for_excel: bool = False) -> Iterator[bytes]:
    """The file in pieces, so that a large one is never all in memory."""
    if for_excel:
        yield BOM_UTF8
    yield _lines([_safe(pa.array([str(name)], TEXT)) for name in table.columns])
    for start in range(0, len(table), _CHUNK_ROWS):
        yield _lines([_cells(tidy(column)) for _, column in table.iloc[start : start + _CHUNK_ROWS].items()])


def _cells(column: pd.Series) -> pa.Array:
    values = pa.chunked_array(pa.array(column)).combine_chunks() if column.dtype == "str" else pa.array(column)
    # Most columns have few distinct values, so each is spelled out once.
    encoded = values.dictionary_encode()
    if column.dtype == "str":
        distinct = _safe(encoded.dictionary.cast(TEXT))
    else:
        distinct = encoded.dictionary.cast(pa.decimal128(38, decimals(column))).cast(TEXT)
    return distinct.take(encoded.indices)


def _safe(text: pa.Array) -> pa.Array:
    """Text that a spreadsheet won't run, quoted where it has to be."""
    formula = pc.match_substring_regex(text, _FORMULA)
    if formula.true_count:
        formula = pc.and_not(formula, pc.match_substring_regex(text, _NEGATIVE_NUMBER))
        text = pc.if_else(formula, joined(["'", text]), text)
    # A semicolon or tab is quoted too, or a spreadsheet that splits on it could find a formula inside the cell.
    special = pc.match_substring_regex(text, r'[",;\t\r\n]')
    if special.true_count:
        text = pc.if_else(special, joined(['"', pc.replace_substring(text, '"', '""'), '"']), text)
    return text


def joined(parts: list[pa.Array | str], between: str = "") -> pa.Array:
    """Columns and fixed texts, put together row by row. A null counts as no text."""
    arrays = [pa.scalar(part, TEXT) if isinstance(part, str) else part for part in (*parts, between)]
    return pc.binary_join_element_wise(*arrays, null_handling="replace")


def _lines(columns: list[pa.Array]) -> bytes:
    return as_bytes(joined([*columns[:-1], joined([columns[-1], "\r\n"])], ","))


def as_bytes(lines: pa.Array) -> bytes:
    """What `joined` made, end to end."""
    _, offsets, characters = lines.buffers()
    return characters[: np.frombuffer(offsets, np.int64)[len(lines)]].to_pybytes()
