"""Tables as CSV. Whole columns are formatted in Arrow, since pandas's writer takes minutes on a million bents."""

from codecs import BOM_UTF8
from collections.abc import Iterator
from itertools import groupby

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scour_core.export.precision import decimals, tidy

_CHUNK_ROWS, _SAMPLE_ROWS = 100_000, 2000
TEXT = pa.large_string()
_FORMULA = r"^(?:[\t\r]|\s*[-=+@])"
_NEGATIVE_NUMBER = r"^-(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$"


def csv_chunks(table: pd.DataFrame, *, for_excel: bool = False) -> Iterator[bytes]:
    """The file in pieces, so that a large one is never all in memory."""
    if for_excel:
        yield BOM_UTF8
    yield _lines([_safe(pa.array([str(name)], TEXT)) for name in table.columns], 1)
    for start in range(0, len(table), _CHUNK_ROWS):
        rows = table.iloc[start : start + _CHUNK_ROWS]
        yield _lines([_cells(tidy(column)) for _, column in rows.items()], len(rows))


def _cells(column: pd.Series) -> pa.Array | None:
    """None for a column with nothing in it."""
    values = pa.chunked_array(pa.array(column)).combine_chunks() if column.dtype == "str" else pa.array(column)
    if values.null_count == len(values) or (column.dtype == "str" and not pc.max(pc.binary_length(values)).as_py()):
        return None

    def spelled(values: pa.Array) -> pa.Array:
        if column.dtype == "str":
            return _safe(values.cast(TEXT))
        is_whole = pa.types.is_integer(values.type)
        return (values if is_whole else values.cast(pa.decimal128(38, decimals(column)))).cast(TEXT)

    sample = values[:_SAMPLE_ROWS]
    if len(sample.unique()) > 0.9 * len(sample):
        return spelled(values)
    # Most columns have few distinct values, so each is spelled out once.
    encoded = values.dictionary_encode()
    return spelled(encoded.dictionary).take(encoded.indices)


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


def _lines(columns: list[pa.Array | None], count: int) -> bytes:
    """Neighbouring blank columns are joined as one text, which holds the commas between them."""
    parts: list[pa.Array | str] = []
    for is_blank, run in groupby(columns, key=lambda cells: cells is None):
        members = list(run)
        parts += ["," * (len(members) - 1)] if is_blank else members
    if all(isinstance(part, str) for part in parts):
        return f"{parts[0]}\r\n".encode() * count
    last = f"{parts[-1]}\r\n" if isinstance(parts[-1], str) else joined([parts[-1], "\r\n"])
    return as_bytes(joined([*parts[:-1], last], ","))


def as_bytes(lines: pa.Array) -> bytes:
    """What `joined` made, end to end."""
    _, offsets, characters = lines.buffers()
    return characters[: np.frombuffer(offsets, np.int64)[len(lines)]].to_pybytes()
