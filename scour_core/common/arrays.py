"""The types of the arrays that the stages pass to each other, and quick look-ups that make them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]


def rows_of(wanted: pd.Series, keys: pd.Series) -> Rows:
    """Where each wanted key is, or -1. Only the keys that are wanted are indexed, as they may be few among many."""
    rows = np.flatnonzero(keys.isin(wanted.unique())) if len(wanted) < len(keys) / 10 else np.arange(len(keys))
    return np.append(rows, -1)[pd.Index(keys.iloc[rows]).get_indexer(wanted)]


def looked_up(cells: pd.Series, numbers: Mapping[str, float]) -> Floats:
    """Each cell's number, or NaN. Much faster than `map` for a long column of a few codes."""
    codes, distinct = pd.factorize(cells)
    return np.array([*(numbers.get(cell, np.nan) for cell in distinct.tolist()), np.nan], dtype=float)[codes]
