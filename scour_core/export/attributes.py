"""Tables as the attributes of GIS features."""

import pandas as pd

from scour_core.export.precision import tidy
from scour_core.rating.bridges import BRIDGE_OUTPUT
from scour_core.results import Results

_RESERVED = ("fid", "geom", "geometry")


def bridge_attributes(results: Results) -> pd.DataFrame:
    """The columns of bridges.csv, and whether the bridge is on the at-risk list."""
    table = results.bridge_table().copy(deep=False)
    table.insert(len(BRIDGE_OUTPUT), "at_risk", results.bridges["at_risk"])
    return attributes(table)


def attributes(table: pd.DataFrame) -> pd.DataFrame:
    """Blank text is null. A GIS ignores letter case in names, so a user's "Status" can't stand beside "status"."""
    taken, columns = set(_RESERVED), {}
    for name, column in table.items():
        while name.lower() in taken:
            name = f"input_{name}"
        taken.add(name.lower())
        cells = tidy(column)
        columns[name] = cells.mask(cells == "") if cells.dtype == "str" else cells
    return pd.DataFrame(columns, index=table.index)
