"""A table as a file holds it: headings and cells, before any of them has a meaning."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray


class Body(NamedTuple):
    cells: dict[int, pd.Series]
    """By column position: text with "" for blank, or numbers."""
    rows: NDArray[np.int64]
    """Each row's number as a spreadsheet shows it."""
    ragged: Mapping[int, str] = {}
    """For the number of each row that has too few or too many cells, words such as "has 9 cells under 12 headings"."""
    cell_counts: Mapping[int, int] = {}
    """How many cells each of those rows has, where the file is delimited."""
    parted: Mapping[int, list[str]] = {}
    """All the cells of each of those rows, which may fit other headings."""
    mended: Mapping[int, str] = {}
    """For each row whose surplus cells were put back into one, that cell's heading."""

    def of_columns(self, positions: Sequence[int]) -> "Body":
        """The `fetch` of a body that is already in memory."""
        return self._replace(cells={position: self.cells[position] for position in positions})


@dataclass(frozen=True)
class Sheet:
    file: str
    format: str
    """Such as "delimited file"."""
    headings: list[str]
    fetch: Callable[[Sequence[int]], Body]
    """Reads the columns at these positions, so that a wide file's other columns cost nothing."""
    name: str = ""
    """Of the worksheet or layer, where the file has several."""
    heading_row: int | None = 1
    notes: list[str] = field(default_factory=list)
    """What the user should know about how the file was read."""
    remarks: Sequence[Sequence[str]] = ()
    """The rows above its headings, and those of words alone among its own, which may name its bridge or its units."""
    spans: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """For the row number and position of each cell that is merged across, the last position that it covers."""
    hidden: bool = False

    @property
    def label(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file

    def column(self, position: int) -> pd.Series:
        return self.fetch([position]).cells[position]


def held(cells: Sequence[pd.Series], first_row: int) -> Callable[[Sequence[int]], Body]:
    """The `fetch` of columns that are already in memory."""
    rows = np.arange(len(cells[0]) if cells else 0) + first_row
    return lambda positions: Body({position: cells[position] for position in positions}, rows)
