"""Finds the bridge that a row of another table names."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common import geography
from scour_core.inventory import columns, ids

_CLUES = {
    "bridge_key": "bridge_key",
    "state": "state(.(name|code))?",
    "county": "(county|parish|cnty|co)\\.?(.?(name|code|fips))?",
    "bridge_id": "bridge_id",
}
"""What tells bridges with one ID apart, in order, and its heading. A bent's state and county are the user's columns."""


def match(table: pd.DataFrame, bridges: pd.DataFrame) -> tuple[NDArray[np.intp], columns.Mask]:
    """Each row's bridge, or -1; and where that is because several would do."""
    if table.empty or bridges.empty:
        return np.full(len(table), -1), np.zeros(len(table), dtype=bool)
    both = pd.concat([ids.comparable(bridges["bridge_id"]), ids.comparable(table["bridge_id"])], ignore_index=True)
    codes, distinct = pd.factorize(both)
    of_bridge, of_row = codes[: len(bridges)], codes[len(bridges) :]
    bridge_of_code = np.full(len(distinct), -1)
    bridge_of_code[of_bridge] = np.arange(len(bridges))
    found = bridge_of_code[of_row]
    contested = np.flatnonzero(np.bincount(of_bridge, minlength=len(distinct))[of_row] > 1)
    if len(contested):
        rivals: dict[int, list[tuple]] = {}
        rows = np.flatnonzero(np.isin(of_bridge, of_row[contested]))
        described = bridges.iloc[rows][list(_CLUES)].itertuples(index=False)
        for row, bridge in zip(rows, described, strict=True):
            rivals.setdefault(of_bridge[row], []).append((row, *bridge))
        clues = zip(*(clue(table.iloc[contested], name).tolist() for name in _CLUES), strict=True)
        found[contested] = [_choose(rivals[of_row[row]], given) for row, given in zip(contested, clues, strict=True)]
    several = np.zeros(len(table), dtype=bool)
    several[contested] = found[contested] < 0
    return found, several


def clue(table: pd.DataFrame, name: str) -> pd.Series:
    """A table's states, as postal codes, or its counties; blanks if it has no such column."""
    heading = next((heading for heading in table if re.fullmatch(_CLUES[name], heading.lower())), None)
    if heading is None:
        return columns.repeated("", len(table))
    return columns.each_distinct(table[heading], geography.state_code if name == "state" else str)


def _choose(rivals: list[tuple], clues: tuple[str, ...]) -> int:
    for index, (name, given) in enumerate(zip(_CLUES, clues, strict=True), start=1):
        if given and name == "county":
            rivals = [rival for rival in rivals if geography.same_county(rival[2], rival[3], given)] or rivals
        elif given:
            rivals = [rival for rival in rivals if rival[index].upper() == given.upper()] or rivals
    # What is left may be one bridge that its file lists twice.
    return rivals[0][0] if len({rival[2:] for rival in rivals}) == 1 else -1
