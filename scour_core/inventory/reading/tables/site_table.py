"""From a sheet to the table of sites."""

import pandas as pd

from scour_core.fields import BRIDGE_FIELDS
from scour_core.fields.soil import SOIL_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.model import BRIDGE_EXTRAS
from scour_core.inventory.reading.tables import identity, totals
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table
from scour_core.inventory.reading.tables.unknowns import doubt_unknowns


def read_sites(table: Table) -> pd.DataFrame:
    totals.drop_rows_without_data(table)
    distrust_shifted_rows(table)
    identity.read_ids(table)
    table.read_fields(but=())
    table.report_unusual({})
    doubt_unknowns(table)
    carry(table)
    for field in (field for field in SOIL_FIELDS if field.name in table.unreadable):
        table.leave_out(table.unreadable[field.name], f"its {field.label}, which could not be read")
    return columns.typed_table(table.values | table.bookkeeping(), BRIDGE_FIELDS, BRIDGE_EXTRAS, len(table))
