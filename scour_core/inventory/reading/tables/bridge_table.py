"""From a sheet to the bridges table."""

from functools import partial

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.fields import BRIDGE_COLUMNS, BRIDGE_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.model import BRIDGE_EXTRAS, TYPED
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells.values import read_numbers
from scour_core.inventory.reading.tables import places
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table


def read_bridges(table: Table) -> pd.DataFrame:
    if table.layout.items:
        _drop_under_records(table)
    distrust_shifted_rows(table)
    for name in table.layout.read if table.layout.items else ():
        table.change_cells(name, nbi.unquoted)
    for name in table.layout.items:
        table.change_cells(name, partial(nbi.decoded, name))
    for name in ("substructure_condition", "channel_condition"):
        table.change_cells(name, lambda cells: columns.each_distinct(columns.as_text(cells), nbi.condition_code))
    table.read_ids()
    _refuse_scour_flag(table)
    table.read_fields(but=places.POINT)
    table.values["owner"] = columns.each_distinct(table.text("owner"), nbi.owner_in_words)
    places.name_counties(table)
    places.read_points(table)
    if len(table):
        places.check_points(table)
        _check_scour_codes(table)
    _check_duplicates(table)

    written = columns.as_text(table.cells("id_as_written"))
    as_read = columns.as_text(table.cells("bridge_id"))
    exact = as_read.where(as_read.str.strip() == table.text("bridge_id"), table.text("bridge_id"))
    table.values["id_as_written"] = written.where(written != "", exact)
    table.values |= {name: columns.tidy(table.cells(name)) for name in ("stand_in", TYPED)}
    if nbi.APPROACH_SPANS in table.layout.read:
        approach = read_numbers(table.cells(nbi.APPROACH_SPANS), BRIDGE_COLUMNS["span_count"], 1.0, ".")
        table.values[nbi.APPROACH_SPANS] = approach.values
    values = nbi.with_derived(table.values) if table.layout.items else table.values
    return columns.typed_table(values | carry(table) | table.bookkeeping(), BRIDGE_FIELDS, BRIDGE_EXTRAS, len(table))


def _drop_under_records(table: Table) -> None:
    under = nbi.is_under_record(table.cells(nbi.RECORD_TYPE))
    if under.any():
        message = (
            f"Left out {counted(int(under.sum()), 'record')} of routes that pass under a bridge, from this row on."
        )
        heading = table.layout.heading(nbi.RECORD_TYPE)
        table.problems.note(f"{message} They are not bridges.", heading, int(table.rows[under][0]))
        table.keep(~under)


def _refuse_scour_flag(table: Table) -> None:
    """Under "Scour critical", N may mean no and 1 yes, which as Item 113 would be "not over water" and "failing"."""
    heading = table.layout.heading("item_113")
    if not heading or "113" in heading or "item_113" in table.layout.items:
        return
    words = {word.strip().lower() for word in columns.as_text(table.cells("item_113")).unique().tolist()} - {""}
    is_flag = words and (words <= {"0", "1"} or words <= {"y", "n", "yes", "no", "true", "false"})
    if is_flag and table.layout.read["item_113"][0] not in table.layout.chosen:
        message = 'This column seems to say yes or no, so it was not read. If it holds the codes, head it "Item 113".'
        table.problems.note(message, heading, table.heading_row)
        table.values["item_113"] = columns.repeated("", len(table))


def _check_scour_codes(table: Table) -> None:
    if not any(columns.filled(table.text(name)).any() for name in ("item_113", "bap03")):
        missing = "This file gives no scour codes (Item 113 or B.AP.03)"
        table.problems.note(f"{missing}, so a bridge can be rated only from its bents.")


def _check_duplicates(table: Table) -> None:
    """A row that repeats another is left out. One that shares only its ID stays, as it may hold the worse code."""
    states = pd.factorize(table.text("state"))[0]
    bridge = pd.factorize(pd.factorize(table.text("bridge_id"))[0] * (states.max(initial=0) + 1) + states)[0]
    shared = np.flatnonzero(np.bincount(bridge)[bridge] > 1)
    if not len(shared):
        return
    rows = pd.DataFrame({name: pd.Series(values).array[shared] for name, values in table.values.items()})
    first = pd.Series(table.rows[shared]).groupby(bridge[shared]).transform("first").to_numpy()
    later, same = first != table.rows[shared], rows.duplicated().to_numpy()
    outcomes = np.where(same, "It is a duplicate, and was left out.", "They differ, so both are listed.")
    messages = [f"Row {row} has the same bridge ID. {outcome}" for row, outcome in zip(first, outcomes, strict=True)]
    table.report(shared[later], "bridge_id", np.array(messages)[later].tolist())
    table.keep(~np.isin(np.arange(len(table)), shared[same]))
