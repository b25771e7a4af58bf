"""Rows whose cells have slipped into other columns. The row stays, and no cell that may have moved is used."""

from string import ascii_letters

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells.choices import read_choice
from scour_core.inventory.reading.cells.values import attempt
from scour_core.inventory.reading.tables.table import Table

_IDENTITY = ("bridge_id", "bent_id", "pile")
_ANCHORS = ("kind", "material", "section", "bracing", "species", "hammer", "pile_action")
"""Columns whose words belong nowhere else. One in its place shows that the cells before it haven't moved."""
_COMMON_WORDS = ("yes", "true", "false", "none", "other", "end")
_NBI_FORMS = {
    "year_built": r"[12].?[0-9]{3}|0",
    "posting": r"[A-Za-z].*",
    "latitude": r"[0-9][^A-Za-z]{5,}|0+|[1-7][0-9]\.[0-9]+",
    "over_water": r"[0-9]|.*[a-z]{4}.*",
}


def distrust_shifted_rows(table: Table) -> None:
    """A short or long row shows itself by its count. One that a spreadsheet has padded shows only in its content."""
    causes = dict.fromkeys(table.rows[_misfits(table)].tolist(), "has cells that belong under other headings")
    harmless = _lack_only_remarks(table)
    causes |= {row: cause for row, cause in table.ragged.items() if row not in harmless}
    at = np.flatnonzero(np.isin(table.rows, list(causes)))
    if not len(at):
        return
    read, headings = table.layout.read, table.layout.headings
    last_sound = np.full(len(at), -1)
    for name, (position, _) in read.items():
        in_place = _in_place(table, name, table.cells(name).iloc[at])
        last_sound[in_place] = np.maximum(last_sound[in_place], position)

    names = {position: name for name, (position, _) in read.items()}
    for position in table.positions():
        name = names.get(position, "")
        if name not in _IDENTITY and position:
            moved = np.zeros(len(table), dtype=bool)
            moved[at[last_sound < position]] = True
            table.blank(position, moved)
            if name:
                table.doubt(moved, name)
    messages = [
        f"This row {causes[row]}, so it is short or shifted. "
        + (f'Its cells after "{headings[last]}" were not used.' if last > 0 else "Only its ID was used.")
        for row, last in zip(table.rows[at].tolist(), last_sound.tolist(), strict=True)
    ]
    table.problems.add(table.rows[at], "", columns.tidy(table.cells("bridge_id").iloc[at]), messages)


def _lack_only_remarks(table: Table) -> set[int]:
    """Short rows that end in a number under the last heading but Notes. Had a cell slipped, words would be there."""
    read, last = table.layout.read, len(table.layout.headings) - 1
    name = next((name for name, (position, _) in read.items() if position == last - 1), "")
    if read.get("notes", (-1, ""))[0] != last or name not in table.fields or not table.fields[name].is_numeric:
        return set()
    ends_in_number = columns.matches(columns.as_text(table.cells(name)), r" *-?[0-9][0-9.,]* *")
    return {row for row in table.rows[ends_in_number].tolist() if table.cell_counts.get(row) == last}


def _in_place(table: Table, name: str, cells: pd.Series) -> Mask:
    if name in ("feature_crossed", "location") and name in table.layout.items:
        return columns.matches(columns.as_text(cells), " *'.*' *") & (name == "location" or _first_text(table))
    if name not in _ANCHORS or name not in table.fields:
        return np.zeros(len(cells), dtype=bool)
    codes, distinct = pd.factorize(columns.as_text(cells))
    words = [word.strip().lower() for word in distinct.tolist()]
    values, _ = attempt(words, lambda word: read_choice(word, table.fields[name]), "")
    telling = [
        bool(value) and (len(word) > 2 or word == "x") and word not in _COMMON_WORDS
        for value, word in zip(values, words, strict=True)
    ]
    return np.array(telling, dtype=bool)[codes]


def _first_text(table: Table) -> bool:
    """Whether no other text comes before the feature crossed, to be mistaken for it."""
    read = table.layout.read
    return all(read["feature_crossed"] < read[name] for name in ("route", "location") if name in read)


def _misfits(table: Table) -> Mask:
    if not len(table):
        return np.zeros(0, dtype=bool)
    return _nbi_misfits(table) if table.layout.is_nbi else _words_astray(table)


def _nbi_misfits(table: Table) -> Mask:
    """Two items that aren't of their form, or a text cut at a comma."""
    wrong = np.zeros(len(table), dtype=int)
    for name in _NBI_FORMS.keys() & table.layout.items:
        codes, cells = columns.distinct(columns.as_text(table.cells(name)))
        misfit = ~columns.matches(cells, rf"[ ']*(?:{_NBI_FORMS[name]}|)(?:\.0)?[ ']*")[codes]
        # An agency may write an item in a form of its own.
        wrong += misfit & (misfit.mean() < 0.9 or (len(table) == 1 and name != "latitude"))
    for name in set(nbi.TEXTS) & table.layout.items:
        cells = columns.as_text(table.cells(name))
        opened, closed = cells.str.startswith("'").to_numpy(dtype=bool), cells.str.endswith("'").to_numpy(dtype=bool)
        if (opened & closed).sum() > len(table) / 2:
            wrong += opened & ~closed
    return wrong >= 2


def _words_astray(table: Table) -> Mask:
    """A word such as "diesel" in a column of numbers beside its own."""
    astray = np.zeros(len(table), dtype=bool)
    read = table.layout.read
    for name, (position, _) in read.items():
        anchors = [anchor for anchor in _ANCHORS if anchor in read and abs(read[anchor][0] - position) <= 2]
        cells = table.cells(name)
        if not anchors or name not in table.fields or not table.fields[name].is_numeric or not columns.is_text(cells):
            continue
        wordy = np.flatnonzero(columns.matches(cells, " *[A-Za-z].*", needs=ascii_letters))
        for anchor in anchors:
            found = wordy[_in_place(table, anchor, cells.iloc[wordy])]
            astray[found[~_in_place(table, anchor, table.cells(anchor).iloc[found])]] = True
    return astray
