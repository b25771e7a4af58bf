"""Turns a column of cells into a field's values, reading each different cell once."""

import datetime as dt
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from scour_core.fields import Field
from scour_core.inventory import columns, ids
from scour_core.inventory.reading.cells import quantities
from scour_core.inventory.reading.cells.choices import read_choice
from scour_core.inventory.reading.cells.quantities import Unreadable, is_blank, read_quantity

Value = TypeVar("Value")

_PLAIN_NUMBER = r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?"
_WHOLE_NUMBER = r"-?[0-9]{1,15}"
_MOST_DIGITS = 15
_DATE_FORMS = ("%Y %m %d", "%Y%m%d", "%m %d %Y", "%m %d %y", "%d %b %Y", "%d %b %y", "%d %B %Y", "%b %d %Y", "%B %d %Y")
_DAY_FIRST_FORMS = ("%d %m %Y", "%d %m %y")
_PAST = ("survey_date", "inspection_date")
_EXCEL_DAY_ZERO = dt.date(1899, 12, 30)


class Read(NamedTuple):
    values: pd.Series | NDArray
    refused: NDArray[np.intp]
    """The positions of the cells that couldn't be used, and are blank in `values`."""
    reasons: list[str]
    """For each, the rest of a sentence that begins with the cell."""


def read_column(cells: pd.Series, field: Field, scale: float = 1.0, decimal_mark: str = ".") -> Read:
    if field.is_numeric:
        read = read_numbers(cells, field, scale, decimal_mark)
        if scale != 1:
            # So that 7.62 m is 25 ft exactly, and not just under it.
            with np.errstate(over="ignore"):
                read = read._replace(values=np.round(read.values, 6))
        return within_limits(read, field)
    if field.name in ("gauge_id", "reach_id"):
        return Read(
            columns.each_distinct(ids.read_ids(cells), partial(_station, field)), np.empty(0, dtype=np.intp), []
        )
    if field.type == "text":
        return Read(columns.tidy(cells), np.empty(0, dtype=np.intp), [])
    codes, distinct = pd.factorize(columns.as_text(cells))
    words = columns.tidy(pd.Series(distinct)).tolist()
    if field.type == "date":
        day_first = any(
            re.match(r"(1[3-9]|2[0-9]|3[01])[/.-][0-9]{1,2}[/.-]|[0-9]{1,2}\.[0-9]", word) for word in words
        )
        values, reasons = attempt(words, lambda word: _not_future(read_date(word, day_first), field), "")
    else:
        values, reasons = attempt(words, lambda word: read_choice(word, field), "")
    return Read(columns.spread(values, codes), *_refusals(reasons, codes))


def read_numbers(
    cells: pd.Series, field: Field, scale: float, decimal_mark: str, read: Callable[..., float] = read_quantity
) -> Read:
    """Plain numbers are cast all at once, and only the rest go through `read`."""
    if not columns.is_text(cells):
        return Read(cells.to_numpy(dtype=float) * scale, np.empty(0, dtype=np.intp), [])
    if decimal_mark == "." and (plain := _all_plain(cells)) is not None:
        return Read(plain * scale, np.empty(0, dtype=np.intp), [])
    codes, words = columns.distinct(cells)
    words = words.str.strip()
    simple = np.array(pc.ascii_is_decimal(pa.array(words))) & (words.str.len() <= _MOST_DIGITS).to_numpy()
    simple[~simple] = columns.matches(words[~simple], _PLAIN_NUMBER if decimal_mark == "." else _WHOLE_NUMBER)
    values, reasons = np.full(len(words), np.nan), np.full(len(words), "", dtype=object)
    values[simple] = words[simple].astype("float64[pyarrow]").to_numpy(dtype=float) * scale
    others = columns.tidy(words[~simple]).tolist()
    values[~simple], reasons[~simple] = attempt(others, lambda word: read(word, field, scale, decimal_mark), np.nan)
    return Read(values[codes], *_refusals(reasons, codes))


def _all_plain(cells: pd.Series) -> NDArray[np.float64] | None:
    """A column of nothing but digits, points and blanks, as most of a national file's are, is cast whole."""
    text = pa.array(cells)
    chunks = text.chunks if isinstance(text, pa.ChunkedArray) else [text]
    if any(data.to_pybytes().translate(None, b"0123456789.") for chunk in chunks if (data := chunk.buffers()[2])):
        return None
    lengths = pc.binary_length(text)
    if (pc.max(lengths).as_py() or 0) > _MOST_DIGITS:
        return None
    try:
        numbers = pc.if_else(pc.equal(lengths, 0), None, text).cast(pa.float64())
    except pa.ArrowInvalid:
        return None
    return np.array(numbers, dtype=float)


def attempt(words: Iterable[str], read: Callable[[str], Value], blank: Value) -> tuple[list[Value], list[str]]:
    values, reasons = [], []
    for word in words:
        try:
            values.append(read(word))
            reasons.append("")
        except Unreadable as error:
            values.append(blank)
            reasons.append(str(error))
    return values, reasons


def decimal_mark_of(numeric_columns: Iterable[pd.Series]) -> str:
    """The mark that most of a table's telling cells use."""
    text_columns = [cells for cells in numeric_columns if columns.is_text(cells)]

    def telling(sign: str, pattern: str) -> int:
        signed = (cells.str.strip() for cells in text_columns if columns.may_hold(cells, sign))
        return sum(int(columns.matches(cells, pattern).sum()) for cells in signed)

    commas = telling(",", quantities.COMMA_IS_DECIMAL)
    return "," if commas and commas > telling(".", quantities.POINT_IS_DECIMAL) else "."


def read_date(text: str, day_first: bool = False) -> str:
    """An ISO date. The month comes first, as in the United States, unless the column shows otherwise."""
    text = quantities.plain(text)
    if is_blank(text):
        return ""
    if re.fullmatch(r"[2-6][0-9]{4}(\.[0-9]+)?", text):
        return (_EXCEL_DAY_ZERO + dt.timedelta(days=int(text[:5]))).isoformat()
    day = " ".join(re.split(r"[\s/.,-]+", re.sub(r"[ t][0-9]{1,2}:[0-9]{2}.*", "", text))).strip()
    for form in (*(_DAY_FIRST_FORMS if day_first else ()), *_DATE_FORMS):
        try:
            date = dt.datetime.strptime(day, form).date()
        except ValueError:
            continue
        if 1900 <= date.year <= 2200 and len(day) >= 6:
            return date.isoformat()
    raise Unreadable("is not a date, such as 2024-06-30")


def _not_future(date: str, field: Field) -> str:
    """A measurement dated in the future would pass for the latest. A day's grace allows for time zones."""
    if field.name in _PAST and date > (dt.date.today() + dt.timedelta(days=1)).isoformat():
        raise Unreadable("is in the future")
    return date


def _station(field: Field, text: str) -> str:
    """A USGS number has at least eight digits, so one of seven has lost its zero to a spreadsheet."""
    if is_blank(text) or text.lower() == "none":
        return ""
    number = re.fullmatch(r"(?i)(?:usgs[ :#-]*)?([0-9]{7,15})", text)
    return number[1].zfill(8) if number and field.name == "gauge_id" else text


def _refusals(reasons: list[str] | NDArray, codes: NDArray) -> tuple[NDArray[np.intp], list[str]]:
    of_distinct = np.asarray(reasons, dtype=object)
    refused = np.flatnonzero((of_distinct != "")[codes])
    return refused, of_distinct[codes[refused]].tolist()


def within_limits(read: Read, field: Field) -> Read:
    values = np.asarray(read.values)
    low, high = field.limits or (-np.finfo(float).max, np.finfo(float).max)
    impossible = np.flatnonzero((values < low) | (values > high))
    values[impossible] = np.nan
    broken = np.flatnonzero(values > np.floor(values)) if field.type == "integer" else impossible[:0]
    values[broken] = np.nan
    outside = f"is outside the possible range of {span_in_words(field, low, high)}" if field.limits else "is too large"
    reasons = [*read.reasons, *[outside] * len(impossible), *["is not a whole number"] * len(broken)]
    return Read(values, np.concatenate([read.refused, impossible, broken]), reasons)


def span_in_words(field: Field, low: float, high: float) -> str:
    return f"{field.show(low).removesuffix(field.unit).strip()} to {field.show(high)}"
