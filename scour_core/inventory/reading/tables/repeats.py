"""Bridges that a file lists more than once: for several years, in several counties, or by a slip."""

import re

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.inventory import columns, ids
from scour_core.inventory.problems import Problems
from scour_core.inventory.reading.mapping import RECORD_YEAR
from scour_core.inventory.reading.tables.table import Table

_FIRST_RECORD_YEAR = 1980
_MOST_INSPECTIONS = 200_000
"""A longer table with no column of years is the nation's, and isn't searched for a history of inspections."""
_UNCHANGING = ("name", "route", "feature_crossed", "year_built")
_OF_A_PART = re.compile(r"(?i)\b(dir\w*|barrel|lane|side|town\w*|twp|district|division|city)\b")


def keep_latest_year(table: Table) -> None:
    """Before its cells are read, so that the faults of earlier years aren't listed."""
    layout = table.layout
    dated = [position for position in layout.carried if RECORD_YEAR.fullmatch(layout.headings[position])]
    inspected = [layout.read["inspection_date"][0]] if "inspection_date" in layout.read else []
    if not dated and (not inspected or len(table) > _MOST_INSPECTIONS):
        return
    bridge = columns.combinations(ids.comparable(table.text("bridge_id")), *map(table.cells, ("state", "county")))
    if bridge.max(initial=-1) + 1 == len(table):
        return
    for position in dated + inspected:
        is_guess = position in inspected and not layout.is_brm
        if is_guess:
            # Two bridges that share a number may well be inspected in different years.
            own = (table.at(other) for other in layout.carried if _OF_A_PART.search(layout.headings[other]))
            bridge = columns.combinations(bridge, *map(table.cells, _UNCHANGING), *own)
        years = columns.as_text(table.at(position)).str.extract(r"((?:19|20)[0-9]{2})", expand=False).astype(float)
        earlier = (years < years.groupby(bridge).transform("max")).to_numpy()
        # A bare "Year" may be the year built, of twins that share a number. A record's years are few, and recent.
        is_bare = layout.headings[position].lower() in ("year", "yr")
        is_built = years.min() < _FIRST_RECORD_YEAR or years.nunique() > np.bincount(bridge).max(initial=0) + 1
        if earlier.any() and not (is_bare and is_built) and not (is_guess and earlier.sum() < max(len(table) / 3, 2)):
            table.problems.note(_several_years(years, earlier), layout.headings[position])
            table.keep(~earlier)
            return


def check_duplicates(table: Table) -> None:
    """A row that repeats another is left out. One that shares only its ID stays, as it may hold the worse code."""
    in_state = columns.combinations(table.text("bridge_id"), table.text("state"))
    shared = np.flatnonzero(np.bincount(in_state)[in_state] > 1)
    if not len(shared):
        return
    bridge = columns.combinations(pd.Series(in_state[shared]), table.text("county").iloc[shared].str.upper())
    if (counties := pd.Series(bridge).groupby(in_state[shared]).nunique()).max() > 1:
        repeated = f"This file uses {counted(int((counties > 1).sum()), 'ID')} in more than one county"
        advice = "Give their bents and sites a County column."
        table.problems.note(
            f"{repeated}, so those bridges are told apart by county. {advice}", table.layout.heading("bridge_id")
        )
    cells = [*table.values.values(), *map(table.at, table.layout.carried)]
    rows = pd.DataFrame({number: pd.Series(values).array[shared] for number, values in enumerate(cells)})
    first = pd.Series(table.rows[shared]).groupby(bridge).transform("first").to_numpy()
    later, same = first != table.rows[shared], rows.duplicated().to_numpy()
    outcomes = np.where(same, "It is a duplicate, and was left out.", "They differ, so both are listed.")
    messages = [f"Row {row} has the same bridge ID. {outcome}" for row, outcome in zip(first, outcomes, strict=True)]
    table.report(shared[later], "bridge_id", np.array(messages)[later].tolist())
    table.keep(~np.isin(np.arange(len(table)), shared[same]))


def across_sheets(bridges: pd.DataFrame, notes: Problems) -> pd.DataFrame:
    """Sheets, or files of a zip, that are named for years give each bridge's latest. Others' repeats all stay."""
    bridge = columns.combinations(ids.comparable(bridges["bridge_id"]), bridges["state"], bridges["county"])
    sheet, labels = pd.factorize(bridges["source_file"])
    years = pd.Series(np.array([_year_in(label.removeprefix(notes.file)) for label in labels.tolist()])[sheet])
    earlier = (years < years.groupby(bridge).transform("max")).to_numpy()
    if earlier.any():
        notes.note(_several_years(years, earlier))
    again = bridges["bridge_id"][~earlier][
        pd.Series(sheet[~earlier]).groupby(bridge[~earlier]).transform("nunique").to_numpy() > 1
    ]
    if len(again):
        listed = f'More than one sheet lists {counted(again.nunique(), "bridge")}, such as "{again.iloc[0]}".'
        notes.note(f"{listed} All are kept.")
    return bridges[~earlier].reset_index(drop=True)


def _year_in(label: str) -> float:
    """As in "NBI 2024", or FHWA's "AL24.txt"."""
    match = re.search(r"(?<![0-9])((?:19|20)[0-9]{2})(?![0-9])|/[A-Z]{2}([0-9]{2})\.", label)
    if not match:
        return np.nan
    return int(match[1]) if match[1] else int(match[2]) + (1900 if int(match[2]) > 80 else 2000)


def _several_years(years: pd.Series, earlier: columns.Mask) -> str:
    held = f"This file holds several years, {years.min():.0f} to {years.max():.0f}, and each bridge's latest was used."
    return f"{held} Left out {counted(int(earlier.sum()), 'row')} of earlier years."
