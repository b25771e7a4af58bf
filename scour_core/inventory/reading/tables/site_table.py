"""From a sheet to the table of sites."""

import pandas as pd

from scour_core.fields import BRIDGE_FIELDS
from scour_core.inventory import columns
from scour_core.inventory.model import BRIDGE_EXTRAS
from scour_core.inventory.reading.tables.carried import carry
from scour_core.inventory.reading.tables.ragged import distrust_shifted_rows
from scour_core.inventory.reading.tables.table import Table


def read_sites(table: Table) -> pd.DataFrame:
    distrust_shifted_rows(table)
    table.read_ids()
    table.read_fields(but=())
    carry(table)
    return columns.typed_table(table.values | table.bookkeeping(), BRIDGE_FIELDS, BRIDGE_EXTRAS, len(table))
