"""Collects what is wrong with a file, as rows of problems.csv."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.inventory.columns import as_text
from scour_core.inventory.model import PROBLEM_COLUMNS

Words: TypeAlias = str | Sequence[str] | pd.Series | NDArray
"""One text for all the rows, or one for each."""

_DTYPES = dict.fromkeys(PROBLEM_COLUMNS, "str") | {"row": "Int64"}
_LONGEST_VALUE = 200
_NONE = pd.DataFrame({name: np.empty(0) for name in PROBLEM_COLUMNS}).astype(_DTYPES)


class Problems:
    """The problems of one file or sheet."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._parts: list[pd.DataFrame] = []

    def add(self, rows: Sequence[int] | NDArray, column: str, values: Words, message: Words) -> None:
        if len(rows):
            self._parts.append(problem_rows(self.file, rows, column, values, message))

    def note(self, message: str, column: str = "", row: int | None = None) -> None:
        """One problem of a whole file or column."""
        self._parts.append(problem_rows(self.file, [row], column, "", message))

    def table(self) -> pd.DataFrame:
        """What concerns the whole file, then the rest by row."""
        return combine(self._parts).sort_values("row", na_position="first", kind="stable", ignore_index=True)


def problem_rows(file: Words, rows: Sequence | NDArray, column: str, values: Words, message: Words) -> pd.DataFrame:
    def cells(words: Words) -> object:
        return words if isinstance(words, str) else as_text(pd.Series(words)).array

    columns = (cells(file), pd.array(rows, dtype="Int64"), column, cells(values), cells(message))
    table = pd.DataFrame(dict(zip(PROBLEM_COLUMNS, columns, strict=True))).astype(_DTYPES)
    return table.assign(value=table["value"].str.slice(0, _LONGEST_VALUE))


def problems_of(table: pd.DataFrame, where: NDArray, column: str, message: Words) -> pd.DataFrame:
    """A problem with this column in some rows of a typed table, each under the file and row that it was read from."""
    rows = table[["source_file", "source_row", column]].iloc[where]
    if rows.empty:
        return combine([])
    numbers = pd.to_numeric(rows["source_row"], errors="coerce").to_numpy(dtype=float)
    return problem_rows(rows["source_file"], numbers, column, rows[column], message)


def rows_left_out(problems: pd.DataFrame) -> int:
    """How many rows of the files are in no table. A message says "was left out" of one, and "Left out 12" of more."""
    messages = problems["message"].astype("str")
    messages = messages[messages.str.contains("eft out", regex=False)]
    several = messages.str.extract(r"\bLeft out ([0-9,]*[0-9])", expand=False).str.replace(",", "").astype(float)
    return int(several.sum() + (several.isna() & messages.str.contains(r"(?:was|and) left out\.")).sum())


def combine(tables: Iterable[pd.DataFrame]) -> pd.DataFrame:
    parts = [table.astype(_DTYPES) for table in tables if len(table)]
    if not parts:
        return _NONE.copy(deep=False)
    return pd.concat(parts, ignore_index=True)
