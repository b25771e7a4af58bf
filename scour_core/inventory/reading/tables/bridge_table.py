"""From a sheet to the bridges table."""

import re
from functools import partial

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.fields import BRIDGE_COLUMNS, BRIDGE_FIELDS
from scour_core.fields.soil import SOIL_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.model import BRIDGE_EXTRAS, TYPED
from scour_core.inventory.reading.agencies import brm, nbi, snbi
from scour_core.inventory.reading.cells.values import read_numbers
from scour_core.inventory.reading.tables import identity, places, repeats, totals
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table
from scour_core.inventory.reading.tables.unknowns import doubt_unknowns

_CONDITIONS = ("substructure_condition", "channel_condition", "waterway_adequacy")
_SCOUR_CODES = ("item_113", "bap03", "bc11")


def read_bridges(table: Table) -> pd.DataFrame:
    totals.drop_rows_without_data(table)
    if table.layout.items:
        _drop_under_records(table)
    distrust_shifted_rows(table)
    _decode(table)
    identity.read_ids(table)
    repeats.keep_latest_year(table)
    _refuse_scour_flags(table)
    dry = _not_over_water(table)
    table.read_fields(but=places.POINT)
    doubt_unknowns(table)
    table.report_unusual({})
    table.values["owner"] = columns.each_distinct(table.text("owner"), nbi.owner_in_words)
    _derive(table, dry)
    places.name_counties(table)
    places.read_points(table)
    if len(table):
        places.check_points(table)
        _check_scour_codes(table)
    repeats.check_duplicates(table)

    written = columns.as_text(table.cells("id_as_written"))
    as_read = columns.as_text(table.cells("bridge_id"))
    exact = as_read.where(as_read.str.strip() == table.text("bridge_id"), table.text("bridge_id"))
    table.values["id_as_written"] = written.where(written != "", exact)
    table.values |= {name: columns.tidy(table.cells(name)) for name in ("stand_in", TYPED)}
    carried = carry(table)
    for name in (name for name in (*_SCOUR_CODES, *(field.name for field in SOIL_FIELDS)) if name in table.unreadable):
        table.leave_out(table.unreadable[name], f"its {table.fields[name].label}, which could not be read")
    return columns.typed_table(table.values | table.bookkeeping() | carried, BRIDGE_FIELDS, BRIDGE_EXTRAS, len(table))


def _decode(table: Table) -> None:
    """An agency's codes as the words and blanks of our fields."""
    layout = table.layout
    for name in layout.read if layout.items else ():
        table.change_cells(name, nbi.unquoted)
        if layout.is_brm:
            table.change_cells(
                name, lambda cells: columns.as_text(cells).str.replace(f"^({brm.BLANK})$", "", regex=True)
            )
    for name in layout.items:
        table.change_cells(name, partial(nbi.decoded, name))
    for name in layout.snbi_items:
        table.change_cells(name, partial(snbi.decoded, name))
    for name in _CONDITIONS:
        table.change_cells(name, lambda cells: columns.each_distinct(columns.as_text(cells), nbi.condition_code))


def _not_over_water(table: Table) -> Mask:
    """The SNBI leaves B.AP.03 and B.AP.02 out where there is no water, but some states write N."""
    found = {}
    for name in ("bap02", "bap03"):
        found[name] = columns.matches(columns.as_text(table.cells(name)), r" *[Nn]( ?[-:] .*)? *", needs="Nn")
        if found[name].any():
            table.blank(table.layout.read[name][0], found[name])
    return found["bap03"] & ("bap03" not in table.values)


def _derive(table: Table, dry: Mask) -> None:
    """The fields that a record implies rather than holds."""
    layout, values = table.layout, table.values
    for name in {nbi.APPROACH_SPANS, snbi.TRUCKS} & layout.read.keys():
        values[name] = read_numbers(table.cells(name), BRIDGE_COLUMNS["span_count"], 1.0, ".").values
    if snbi.TRUCKS in values:
        with np.errstate(all="ignore"):
            share = np.round(100 * np.asarray(values.pop(snbi.TRUCKS)) / table.numbers("adt"), 1)
        values.setdefault("truck_pct", np.where((share >= 0) & (share <= 100), share, np.nan))
    if "detour_miles" in layout.snbi_items and "detour_miles" in values:
        miles = table.numbers("detour_miles")
        no_way = miles == snbi.NO_DETOUR_MILES
        values.setdefault("dead_end", columns.spread(["no", "yes", ""], np.where(np.isnan(miles), 2, no_way)))
        values["detour_miles"] = np.where(no_way, np.nan, miles)
    if dry.any() or "bap03" in layout.snbi_items:
        implied = columns.spread(["", "yes", "no"], np.where(dry, 2, columns.filled(table.text("bap03"))))
        values["over_water"] = table.text("over_water").where(table.text("over_water") != "", implied)
    if layout.items:
        table.values = values = nbi.with_derived(values)
    if "route" in values:
        values["name"] = (
            table.text("name").where(table.text("name") != "", table.text("route"))
            if "name" in values
            else values["route"]
        )


def _drop_under_records(table: Table) -> None:
    under = nbi.is_under_record(table.cells(nbi.RECORD_TYPE))
    if under.any():
        message = (
            f"Left out {counted(int(under.sum()), 'record')} of routes that pass under a bridge, from this row on."
        )
        heading = table.layout.heading(nbi.RECORD_TYPE)
        table.problems.note(f"{message} They are not bridges.", heading, int(table.rows[under][0]))
        table.keep(~under)


def _refuse_scour_flags(table: Table) -> None:
    """Under "Scour critical", N may mean no and 1 yes, which as Item 113 would be "not over water" and "failing"."""
    layout = table.layout
    for name, item in (("item_113", "Item 113"), ("bap03", "B.AP.03")):
        heading = layout.heading(name)
        if (
            not heading
            or heading == name
            or re.search("113|03", heading)
            or name in layout.items
            or layout.read[name][0] in layout.chosen
        ):
            continue
        cells = columns.tidy(table.cells(name)).str.lower()
        words = set(cells.unique().tolist()) - {""}
        if words and (words <= {"0", "1"} or words <= {"y", "n", "yes", "no", "true", "false"}):
            message = (
                f'This column seems to say yes or no, so it was not read. If it holds the codes, head it "{item}".'
            )
            table.problems.note(message, heading, table.heading_row)
            table.values[name] = columns.repeated("", len(table))
            table.leave_out(
                cells.isin(["1", "y", "yes", "true"]).to_numpy(), f'the column "{heading}", which was not read'
            )


def _check_scour_codes(table: Table) -> None:
    if not any(columns.filled(table.text(name)).any() for name in _SCOUR_CODES):
        missing = "This file gives no scour codes (Item 113 or B.AP.03)"
        table.problems.note(f"{missing}, so a bridge can be rated only from its bents.")
