"""The user's own columns: carried through as text, and reported where one may have been meant for a field."""

import re

import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.headings.headers import Likeness, recognise, resembles
from scour_core.inventory.reading.tables import bad_news
from scour_core.inventory.reading.tables.table import Table
from scour_core.inventory.sites import SITE_COLUMNS


def carry(table: Table) -> dict[str, pd.Series]:
    layout, carried = table.layout, {}
    query = not is_results(layout.headings)
    for position in layout.carried:
        heading, cells = layout.headings[position], table.at(position)
        cells = columns.tidy(nbi.unquoted(cells) if layout.items else cells)
        in_use = columns.filled(cells).any()
        if position in layout.unnamed:
            if not in_use:
                continue
            table.problems.note("This column has no heading, so it was carried through unread.", heading)
            bad_news.of_unnamed(table, heading, cells)
        elif query and in_use and position not in layout.chosen | layout.other_items:
            _query(table, heading, cells)
        carried[f"{heading} (not read)" if heading in table.fields else heading] = cells
    return carried


def is_results(headings: list[str]) -> bool:
    """Whether this is Scourmap's own output, whose critical scours and capacities resemble inputs."""
    return {"status", "criticalscour"} <= {re.sub(r"[^a-z]|ft", "", heading.lower()) for heading in headings}


def _query(table: Table, heading: str, cells: pd.Series) -> None:
    layout = table.layout
    of_bridge = recognise(heading, "bridges")
    if layout.role == "bents" and of_bridge and not of_bridge.vague and of_bridge.field in SITE_COLUMNS:
        message = "This column was not read, because it is the bridge's. Give it in the bridges' table, or the sites'."
        table.problems.note(message, heading, table.heading_row)
        return
    if bad_news.of_units(table, heading, cells):
        advice = "Put the unit in each heading or cell, as in 7 m, and remove this. Until then, they can't rate stable."
        table.problems.note(f"This column's units were not applied to its rows. {advice}", heading, table.heading_row)
        return
    likeness = None if recognise(heading, layout.role) else resembles(heading, layout.role)
    if likeness and likeness.field == "scour_ft" and "scour_ft" in layout.read:
        likeness = likeness._replace(field="observed_scour_ft", close=False)
    is_worse = bad_news.of_column(table, heading, cells)
    kept = " Until then, the rows in which it may be bad news can't rate stable." * is_worse
    if not (likeness and _report_likeness(table, heading, cells, likeness, kept)) and is_worse:
        advice = "Put what it says in a column that is read; then rename it, or choose it as not screened."
        message = f"This column was not read, but may tell of damage or scour. {advice}{kept}"
        table.problems.note(message, heading, table.heading_row)


def _report_likeness(table: Table, heading: str, cells: pd.Series, likeness: Likeness, more: str) -> bool:
    """Whether the column is like enough to a field, in its heading or its values, to be reported."""
    field = table.fields[likeness.field]
    usable = columns.filled(pd.Series(read_column(cells, field).values))
    is_words, read_from = field.type in ("text", "date"), table.layout.heading(field.name)
    is_near = likeness.close and not read_from
    if not is_near and (is_words or not usable.any()):
        return False
    if read_from:
        advice = f'"{read_from}" was read as that. Put the worse value there, or rename this.'
    else:
        advice = f'If it is, head it "{field.title}" or choose it as that column; if not, rename it.'
    message = f"This column was not read, but it looks like {field.label}. {advice}{more}"
    table.problems.note(message, heading, table.heading_row)
    if is_near:
        table.doubt(usable if is_words else bad_news.says_anything(cells), field.name)
    return True
