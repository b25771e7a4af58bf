"""Collects what is wrong with a file, as rows of problems.csv."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.inventory.columns import as_text, repeated
from scour_core.inventory.model import PROBLEM_COLUMNS

Words: TypeAlias = str | Sequence[str] | pd.Series | NDArray
"""One text for all the rows, or one for each."""

_DTYPES = dict.fromkeys(PROBLEM_COLUMNS, "str") | {"row": "Int64"}
_NONE = pd.DataFrame({name: np.empty(0) for name in PROBLEM_COLUMNS}).astype(_DTYPES)
_LONGEST_VALUE = 200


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
    def cells(words: Words) -> pd.Series:
        return repeated(words, len(rows)) if isinstance(words, str) else as_text(pd.Series(words)).astype("str")

    texts = [cells(file), cells(column), cells(values).str.slice(0, _LONGEST_VALUE), cells(message)]
    arrays = [texts[0].array, pd.array(rows, dtype="Int64"), *(text.array for text in texts[1:])]
    return pd.DataFrame(dict(zip(PROBLEM_COLUMNS, arrays, strict=True)))


def problems_of(table: pd.DataFrame, where: NDArray, column: str, message: Words) -> pd.DataFrame:
    """A problem with this column in some rows of a typed table, each under the file and row that it was read from."""
    if not len(np.arange(len(table))[where]):
        return combine([])
    rows = table[["source_file", "source_row", column]].iloc[where]
    numbers = pd.to_numeric(rows["source_row"], errors="coerce").to_numpy(dtype=float)
    return problem_rows(rows["source_file"], numbers, column, rows[column], message)


def rows_left_out(problems: pd.DataFrame) -> int:
    """How many rows of the files are in no table. A message says "was left out" of one, and "Left out 12" of more."""
    messages = problems["message"].astype("str")
    messages = messages[messages.str.contains("eft out", regex=False)]
    several = messages.str.extract(r"\bLeft out ([0-9,]*[0-9])", expand=False).str.replace(",", "").astype(float)
    return int(several.sum() + (several.isna() & messages.str.contains(r"(?:was|and) left out\.")).sum())


def combine(tables: Iterable[pd.DataFrame]) -> pd.DataFrame:
    parts = [table if table.dtypes.equals(_NONE.dtypes) else table.astype(_DTYPES) for table in tables if len(table)]
    return pd.concat(parts, ignore_index=True) if parts else _NONE.copy(deep=False)
