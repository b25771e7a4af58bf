"""The `missing` and `assumptions` cells: short items with "; " between, built from masks for many rows at once."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common.arrays import Mask, Rows

Texts = NDArray[np.object_]
SEPARATOR = "; "


class Remarks:
    """Collects where each item holds."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._where: dict[str, Mask] = {}

    def add(self, items: Mapping[str, Mask], rows: Rows | slice = slice(None)) -> None:
        """Masks over `rows`, or over all rows."""
        for item, where in items.items():
            if where.any():
                self._where.setdefault(item, np.zeros(self._size, dtype=bool))[rows] |= where

    def texts(self) -> Texts:
        """One cell a row. Few combinations occur, so each is spelled out once."""
        combination = np.zeros(self._size, dtype=np.int64)
        for count, where in enumerate(self._where.values(), start=1):
            combination = combination * 2 + where
            if count % 30 == 0:
                combination = pd.factorize(combination)[0].astype(np.int64)
        codes, first = first_of_each(combination)
        cells = [SEPARATOR.join(item for item, where in self._where.items() if where[row]) for row in first]
        return np.array(cells, dtype=object)[codes]


def first_of_each(values: NDArray) -> tuple[Rows, Rows]:
    """A code for each value, in order of first appearance, and the row where each code first appears."""
    codes = pd.factorize(values)[0]
    return codes, np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def union(cells: Iterable[str]) -> str:
    """The items of several cells, each once."""
    return SEPARATOR.join(dict.fromkeys(item for cell in cells if cell for item in cell.split(SEPARATOR)))


def union_by_row(left: Texts, right: Texts) -> Texts:
    codes, first = first_of_each(pd.factorize(left)[0] * (len(right) + 1) + pd.factorize(right)[0])
    return np.array([union((left[row], right[row])) for row in first], dtype=object)[codes]
