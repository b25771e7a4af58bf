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

_TEXT = pd.StringDtype(na_value=np.nan)
_FEW = 30
"""So few cells are quicker done one by one."""
_UNPRINTABLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\ufeff\ud800-\udfff]")
_KEYBOARD = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys((0xA0, 0x202F, 0x3000), 0x20)
"""Full-width letters and no-break spaces, as plain ones."""


def texts(values: Sequence[str] | NDArray | pa.Array | pa.ChunkedArray) -> pd.Series:
    return pd.Series(values, dtype=_TEXT)


def repeated(text: str, size: int) -> pd.Series:
    if not text:
        offsets = pa.py_buffer(np.zeros(size + 1, dtype=np.int64))  # Untouched zeros cost neither time nor memory.
        return texts(pa.LargeStringArray.from_buffers(size, offsets, pa.py_buffer(b"")))
    return texts(pa.repeat(pa.scalar(text, pa.large_string()), size))


def spread(values: Sequence[str] | pd.Series, codes: NDArray) -> pd.Series:
    """The text that each code stands for."""
    return texts(pc.take(pa.array(values, pa.large_string()), codes))


def each_distinct(cells: pd.Series, change: Callable[[str], str]) -> pd.Series:
    """Apply a function once to each different value."""
    codes, values = pd.factorize(cells)
    before = values.tolist()
    after = [change(value) for value in before]
    return cells.reset_index(drop=True) if after == before and is_text(cells) else spread(after, codes)


def distinct(cells: pd.Series) -> tuple[NDArray[np.intp], pd.Series]:
    """Codes and values, as from `factorize`; but a column that seldom repeats is left as it is, which is quicker."""
    sample = cells.iloc[:: len(cells) // 2000 + 1]
    if len(sample) > 1000 and sample.nunique() > 0.98 * len(sample):
        return np.arange(len(cells)), cells.reset_index(drop=True)
    codes, values = pd.factorize(cells)
    return codes, pd.Series(values)


def combinations(*parts: pd.Series | NDArray) -> NDArray[np.intp]:
    """One number for each different combination."""
    codes = np.zeros(len(parts[0]), dtype=np.intp)
    for part in parts:
        more, values = pd.factorize(part, use_na_sentinel=False)
        if len(values) > 1:
            codes = pd.factorize(codes * len(values) + more)[0] if codes.any() else more
    return codes


def filled(cells: pd.Series) -> Mask:
    return np.asarray(cells.array != "") if is_text(cells) else cells.notna().to_numpy()


def is_text(cells: pd.Series) -> bool:
    return isinstance(cells.dtype, pd.StringDtype)


def may_hold(cells: pd.Series, signs: str) -> bool:
    """False only if no cell has any of these characters. Scanning the bytes is much faster than matching."""
    array = pa.array(cells)
    chunks = array.chunks if isinstance(array, pa.ChunkedArray) else [array]
    buffers = (data.to_pybytes() for chunk in chunks if (data := chunk.buffers()[2]))
    return any(sign.encode() in data for data in buffers for sign in signs)


def matches(cells: pd.Series, pattern: str, needs: str = "") -> Mask:
    """Which cells match in full. `needs` holds characters of which a match must have one, to save looking."""
    if needs and not may_hold(cells, needs):
        return np.zeros(len(cells), dtype=bool)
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
    if cells.dtype.kind in "iu" and not cells.hasnans:
        return texts(pa.array(cells).cast(pa.large_string()))
    codes, values = pd.factorize(cells, use_na_sentinel=False)
    return spread([cell_text(value) for value in values.tolist()], codes)


def tidy(cells: pd.Series) -> pd.Series:
    """Text without padding, control characters, or the apostrophe that exports put before a formula's first sign."""
    if len(cells) < _FEW:
        return texts([tidy_text(cell) for cell in as_text(cells).tolist()]).set_axis(cells.index)
    cells = as_text(cells).str.strip()
    odd = ~np.asarray(pc.ascii_is_printable(pa.array(cells))) | matches(cells, "'[=+@-].*", needs="'")
    if odd.any():
        cells[odd] = each_distinct(cells[odd], tidy_text).array
    return cells


def tidy_text(text: str) -> str:
    text = unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text).translate(_KEYBOARD)).replace("\r\n", "\n").strip()
    return re.sub(r"^'(?=[=+\-@\t\r])", "", text)


def typed_table(
    given: Mapping[str, pd.Series | NDArray], fields: Sequence[Field], extras: Sequence[str], size: int
) -> pd.DataFrame:
    """A table as `Inventory` describes it: every field and extra, blank where not given, then the other columns."""
    table: dict[str, pd.Series] = {}
    numeric = {field.name for field in fields if field.is_numeric}
    # Blank columns share their memory, which pandas copies for any one that is written to.
    no_text, no_numbers = repeated("", size), pd.Series(np.full(size, np.nan), copy=False)
    for name in dict.fromkeys([*(field.name for field in fields), *extras, *given]):
        if name not in given:
            table[name] = no_numbers if name in numeric else no_text
        else:
            table[name] = _typed(given[name], name in numeric, no_text.index)
    return pd.DataFrame(table, index=no_text.index, copy=False)


def _typed(cells: pd.Series | NDArray, is_numeric: bool, index: pd.Index) -> pd.Series:
    """Most columns are typed already, and each step that is skipped counts in a table of a hundred."""
    if not isinstance(cells, pd.Series) or not cells.index.equals(index):
        cells = pd.Series(cells, copy=False).set_axis(index)
    if is_numeric:
        return cells if cells.dtype == np.float64 else cells.astype(float)
    return cells if cells.dtype == _TEXT and not cells.hasnans else as_text(cells).astype("str").fillna("")


def is_typed(table: pd.DataFrame, fields: Sequence[Field], extras: Sequence[str]) -> bool:
    """Whether `typed_table` would change nothing. Asking costs far less, which every edit of a project gains."""
    declared, numeric = [*(field.name for field in fields), *extras], {one.name for one in fields if one.is_numeric}
    return list(table.columns[: len(declared)]) == declared and all(
        cells.dtype == float
        if name in numeric
        else isinstance(name, str) and cells.dtype == _TEXT and not cells.array.isna().any()
        for name, cells in table.items()
    )
