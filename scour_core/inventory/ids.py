"""Bridge, bent and pile IDs: text whose padding, leading zeros and letter case don't matter."""

import re

import numpy as np
import pandas as pd

from scour_core.inventory import columns

ROUNDED = r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+"
"""What a spreadsheet makes of a long ID, or of one such as 000E101."""


_FORMATTED = r"[0-9]+[.,]0{1,2}|[1-9][0-9]{0,2}(?:,[0-9]{3})+|[1-9]\.[0-9]+[Ee]\+[0-9]{2}"
"""A whole number as a spreadsheet may show it: 12.0, 12,345 or 1.2E+01."""


def read_ids(cells: pd.Series) -> pd.Series:
    ids = columns.tidy(cells)
    formatted = columns.matches(ids, _FORMATTED, needs=".,")
    if formatted.any():
        ids[formatted] = columns.each_distinct(ids[formatted], _digits).array
    return ids


def _digits(text: str) -> str:
    mantissa, _, exponent = text.upper().partition("E")
    if not exponent:
        return re.sub(r"[.,]0{1,2}$|,", "", text)
    digits, length = mantissa.replace(".", ""), int(exponent) + 1
    # Where digits were rounded away, the ID is lost.
    return digits[:length] if len(digits) >= length and not digits[length:].strip("0") else text


def unpadded(ids: pd.Series) -> pd.Series:
    bare = ids.str.strip().str.lstrip("0 ")
    return bare.mask((bare == "") & (ids != ""), "0")


def comparable(ids: pd.Series) -> pd.Series:
    return unpadded(ids).str.upper()


def bridge_keys(bridges: pd.DataFrame) -> pd.Series:
    """Keys already given stand. A new one is the shortest form of the ID that no other bridge has."""
    keys, state = bridges["bridge_key"], bridges["state"]
    new = (keys == "").to_numpy() | keys.duplicated().to_numpy()
    if not new.any():
        return keys
    bare = unpadded(bridges["bridge_id"])
    keys = keys.mask(new, bare)
    clash = new & _shared(keys)
    for form in (bare, bridges["bridge_id"]):
        if clash.any():
            keys = keys.mask(clash, form + (" (" + state + ")").where((state != "") & (state.nunique() > 1), ""))
            clash &= _shared(keys)
    while clash.any():
        # The first of those still alike keeps its key, unless an older bridge has it.
        order = np.argsort(clash, kind="stable")
        codes = pd.Series(pd.factorize(keys)[0][order], index=order)
        count = codes.groupby(codes).cumcount().sort_index() + 1
        keys = keys.mask(clash & (count > 1), keys + " #" + columns.as_text(count))
        clash = clash & (count > 1).to_numpy() & _shared(keys)
    return keys


def _shared(keys: pd.Series) -> columns.Mask:
    codes = pd.factorize(keys)[0]
    return np.bincount(codes)[codes] > 1
