"""Bridge, bent and pile IDs: text whose padding, leading zeros and letter case don't matter."""

import pandas as pd

from scour_core.inventory import columns

ROUNDED = r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+"
"""What a spreadsheet makes of a long ID, or of one such as 000E101."""


def read_ids(cells: pd.Series) -> pd.Series:
    ids = columns.tidy(cells)
    numbers = ids.str.endswith(("0",)).to_numpy(dtype=bool) & ids.str.contains(".", regex=False).to_numpy(dtype=bool)
    if numbers.any():
        ids[numbers] = ids[numbers].str.replace(r"^([0-9]+)\.0{1,2}$", r"\1", regex=True).array
    return ids


def unpadded(ids: pd.Series) -> pd.Series:
    bare = ids.str.strip().str.lstrip("0 ")
    return bare.mask((bare == "") & (ids != ""), "0")


def comparable(ids: pd.Series) -> pd.Series:
    return unpadded(ids).str.upper()
