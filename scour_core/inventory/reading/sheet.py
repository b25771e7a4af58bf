"""A table as a file holds it: headings and cells, before any of them has a meaning."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.inventory import columns
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.headings.headers import FIELDS, recognise

TOP_ROWS = 50
"""How far down the headings may be."""


class Body(NamedTuple):
    cells: dict[int, pd.Series]
    """By column position: text with "" for blank, or numbers."""
    rows: NDArray[np.int64]
    """Each row's number as a spreadsheet shows it."""
    ragged: Mapping[int, str] = {}
    """For the number of each row that has too few or too many cells, words such as "has 9 cells under 12 headings"."""
    cell_counts: Mapping[int, int] = {}
    """How many cells each of those rows has, where the file is delimited."""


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

    @property
    def label(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file


class Headings(NamedTuple):
    texts: list[str]
    row: int
    """Counting from 0, as does `first_data_row`."""
    first_data_row: int
    score: int
    """How many of them are known."""


def held(cells: Sequence[pd.Series], first_row: int) -> Callable[[Sequence[int]], Body]:
    """The `fetch` of columns that are already in memory."""
    rows = np.arange(len(cells[0]) if cells else 0) + first_row
    return lambda positions: Body({position: cells[position] for position in positions}, rows)


def find_headings(top: Sequence[Sequence[str]], chosen: Mapping[str, str]) -> Headings:
    """The headings among a table's first rows: below any title, and with a row of groups or units worked in."""
    rows = [[" ".join(columns.tidy_text(cell).split()) for cell in row] for row in top] or [[]]
    scores: list[int] = []
    for row in rows:
        scores.append(_score(row, chosen))
        # Two rows after one that is mostly known headings, there is no more to find.
        if len(scores) > 2 and scores[-3] > max(0.6 * sum(map(bool, rows[len(scores) - 3])), 2):
            break
    if max(scores) > 1:
        at = scores.index(max(scores))
    else:
        widths = [sum(map(bool, row)) for row in rows]
        at = next(index for index, width in enumerate(widths) if width >= 0.6 * max(widths))
    texts, below = list(rows[at]), rows[at + 1] if at + 1 < len(rows) else []
    if at and sum(map(bool, rows[at - 1])) > 1:
        texts = _with_groups(rows[at - 1], texts)
    if _is_units_row(below):
        for position, unit in enumerate(below[: len(texts)]):
            if units.is_unit(unit) and texts[position]:
                texts[position] += f" ({unit.strip('()[]')})"
        return Headings(texts, at, at + 2, scores[at])
    if _score(grouped := _with_groups(texts, below), chosen) > scores[at] and not any(map(_has_digit, below)):
        return Headings(grouped, at + 1, at + 2, scores[at])
    return Headings(texts, at, at + 1, scores[at])


def _has_digit(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _known(heading: str) -> str:
    return next((match.field for role in FIELDS if (match := recognise(heading, role))), "")


def _score(row: Sequence[str], chosen: Mapping[str, str]) -> int:
    words = [cell for cell in row if len(cell) < 150 and any(character.isalpha() for character in cell)]
    return len({_known(cell) or nbi.item_number(cell) or chosen.get(cell, "") for cell in words} - {""})


def _is_units_row(row: Sequence[str]) -> bool:
    written = [cell for cell in row if cell.strip("-–—$")]
    known = sum(map(units.is_unit, written))
    return any(row) and known >= len(written) / 2 and not any(cell[0].isdigit() for cell in written)


def _with_groups(above: Sequence[str], row: Sequence[str]) -> list[str]:
    """Headings on two rows: "Scour" over "Observed" and "Estimated", or one cell merged down both."""
    texts, group = [], ""
    for position, text in enumerate(row):
        upper = above[position] if position < len(above) else ""
        group = upper or group
        if not text:
            texts.append(upper if _known(upper) else "")
            continue
        own = _known(text)
        joined = [f"{group} {text}", f"{text} {group}"] if group and group != text else []
        # "Bent" over "Piles" stays "Piles", but "Cap" over "Material" is another column than "Material".
        texts.append(next((both for both in joined if _known(both) not in ("", own) and (upper or not own)), text))
    return texts
