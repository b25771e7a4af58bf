"""From a sheet to the bents table."""

import pandas as pd

from scour_core.common.wording import counted
from scour_core.fields import BENT_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.inventory.reading.tables import identity, places, slips, totals
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table
from scour_core.inventory.reading.tables.unknowns import doubt_unknowns


def read_bents(table: Table) -> pd.DataFrame:
    totals.drop_rows_without_data(table)
    _skip_remarks(table)
    distrust_shifted_rows(table)
    identity.read_ids(table)
    _skip_unfilled_rows(table)
    identity.name_bents(table)
    table.read_fields(but=places.POINT)
    doubt_unknowns(table)
    places.read_points(table)
    slips.check(table)
    carried = carry(table)
    bents = columns.typed_table(table.values | table.bookkeeping() | carried, BENT_FIELDS, BENT_EXTRAS, len(table))
    return identity.one_row_a_support(table, bents)


def _skip_remarks(table: Table) -> None:
    """A line with only a bridge's ID, or only words, is too short for its headings, but nothing in it has slipped."""
    if "bent_id" in table.layout.read:
        # A footer such as "Prepared by: | Inspector" spills into the column of bents.
        is_label = columns.matches(columns.tidy(table.cells("bridge_id")), r"[^0-9]*:")
        is_sentence = columns.matches(columns.tidy(table.cells("bent_id")), r"\S+:( .*)?|(\S+ ){4}.*")
        if (footer := is_label | is_sentence).any():
            footer &= ~identity.says_something(table, besides=("bridge_id", "bent_id"))
            table.blank(table.layout.read["bent_id"][0], footer)
    silent = set(table.rows[~identity.says_something(table)].tolist()) if table.ragged else set()
    table.ragged = {row: cause for row, cause in table.ragged.items() if row not in silent}


def _skip_unfilled_rows(table: Table) -> None:
    """The template lists every bridge and support, ready to be filled in."""
    if identity.is_template(table):
        table.keep(
            identity.says_something(table, besides=("bridge_id", "bent_id")) | columns.filled(table.cells("left_out"))
        )
    unfilled = ~identity.says_something(table)
    if unfilled.any():
        skipped = f"Skipped {counted(int(unfilled.sum()), 'row')} with nothing filled in about a bent"
        table.problems.note(f"{skipped}, starting with this one.", row=int(table.rows[unfilled][0]))
        table.keep(~unfilled)
