"""How many decimals each number has. Every format rounds alike, so all read back with the same values."""

import numpy as np
import pandas as pd
from pandas.api.types import is_bool_dtype, is_integer_dtype, is_numeric_dtype

from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS

_DECIMALS = {
    **{field.name: 0 for field in (*BENT_FIELDS, *BRIDGE_FIELDS) if field.type == "integer"},
    **dict.fromkeys(("row", "rank", "priority", "largest_flood_passed_yr"), 0),
    **dict.fromkeys(("warning_score", "failing_flood_yr", "flood_chance_10yr_pct"), 1),
    **dict.fromkeys(("latitude", "longitude"), 6),
}


def decimals(column: pd.Series) -> int:
    name = str(column.name)
    return 0 if is_integer_dtype(column) else _DECIMALS.get(name, 1 if name.endswith("_cfs") else 2)


def tidy(column: pd.Series) -> pd.Series:
    """A column as it is exported: rounded floats with NaN for unknown, nullable integers, or text with "" for blank."""
    if column.dtype == object:
        column = column.convert_dtypes()
    if is_bool_dtype(column):
        column = column.map({True: "yes", False: "no"})
    elif is_numeric_dtype(column):
        values = column.to_numpy(dtype=float, na_value=np.nan).round(decimals(column)) + 0.0  # Adding 0 unsigns -0.
        numbers = pd.Series(np.where(np.isfinite(values), values, np.nan), index=column.index, name=column.name)
        return numbers if decimals(column) else numbers.astype("Int64")
    return column.astype("str").fillna("")


def tidy_table(table: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame({name: tidy(column) for name, column in table.items()}, index=table.index)
