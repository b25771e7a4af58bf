"""Whole-column operations on text, kept in Arrow so that a national file never becomes Python strings."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from scour_core.fields import Field

Mask = NDArray[np.bool_]

_UNPRINTABLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\ufeff\ud800-\udfff]")
_PLAIN = r"[ -~]*"


def texts(values: Sequence[str] | NDArray | pa.Array | pa.ChunkedArray) -> pd.Series:
    return pd.Series(values, dtype="str")


def repeated(text: str, size: int) -> pd.Series:
    return texts(pa.repeat(pa.scalar(text, pa.large_string()), size))


def spread(values: Sequence[str] | pd.Series, codes: NDArray) -> pd.Series:
    """The text that each code stands for."""
    return texts(pc.take(pa.array(values, pa.large_string()), codes))


def each_distinct(cells: pd.Series, change: Callable[[str], str]) -> pd.Series:
    """Apply a function once to each different value."""
    codes, values = pd.factorize(cells)
    return spread([change(value) for value in values.tolist()], codes)


def filled(cells: pd.Series) -> Mask:
    return (cells != "").to_numpy() if is_text(cells) else cells.notna().to_numpy()


def is_text(cells: pd.Series) -> bool:
    return isinstance(cells.dtype, pd.StringDtype)


def matches(cells: pd.Series, pattern: str) -> Mask:
    return cells.str.fullmatch(pattern).to_numpy(dtype=bool)


def cell_text(value: object) -> str:
    """A spreadsheet's or DataFrame's value as its owner would type it."""
    if isinstance(value, str):
        return _UNPRINTABLE.sub("", value)
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    if isinstance(value, dt.datetime):
        return value.isoformat(sep=" ").removesuffix(" 00:00:00")
    return str(value)


def as_text(cells: pd.Series) -> pd.Series:
    if is_text(cells):
        return cells
    codes, values = pd.factorize(cells, use_na_sentinel=False)
    return spread([cell_text(value) for value in values.tolist()], codes)


def tidy(cells: pd.Series) -> pd.Series:
    """Text without padding, control characters, or the apostrophe that exports put before a formula's first sign."""
    cells = as_text(cells).str.strip()
    odd = ~matches(cells, _PLAIN) | cells.str.startswith(("'", '"')).to_numpy(dtype=bool)
    if odd.any():
        cells[odd] = each_distinct(cells[odd], tidy_text).array
    return cells


def tidy_text(text: str) -> str:
    text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text)).replace("\r\n", "\n").strip()
    return re.sub(r"^'(?=[=+\-@\t\r])", "", text)


def typed_table(
    given: Mapping[str, pd.Series | NDArray], fields: Sequence[Field], extras: Sequence[str], size: int
) -> pd.DataFrame:
    """A table as `Inventory` describes it: every field and extra, blank where not given, then the other columns."""
    table: dict[str, pd.Series | NDArray] = {}
    numeric = {field.name for field in fields if field.is_numeric}
    blank = repeated("", size)
    for name in dict.fromkeys([*(field.name for field in fields), *extras, *given]):
        if name not in given:
            table[name] = np.full(size, np.nan) if name in numeric else blank.copy()
            continue
        cells = pd.Series(given[name], copy=False).reset_index(drop=True)
        table[name] = cells.astype(float) if name in numeric else as_text(cells).astype("str").fillna("")
    return pd.DataFrame(table, copy=False)
