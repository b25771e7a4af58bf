"""Bridge, bent and pile IDs: text whose padding, leading zeros and letter case don't matter."""

import re

import numpy as np
import pandas as pd

from scour_core.inventory import columns

ROUNDED = r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+"
"""What a spreadsheet makes of a long ID, or of one such as 000E101."""


_FORMATTED = r"[0-9]+[.,]0{1,2}|[1-9][0-9]{0,2}(?:,[0-9]{3})+|[1-9]\.[0-9]+[Ee]\+[0-9]{2}"
"""A whole number as a spreadsheet may show it: 12.0, 12,345 or 1.2E+01."""

MOST_SUPPORTS = 200
"""In one range. More is taken for an ID that happens to hold a dash."""
_PLURAL = re.compile(r"(?i)^(?:bents|piers|supports|abutments|abuts|piles|nos)\.? ?#?")
_ASIDE = re.compile(r"(?i) ?\(?\b(?:typ(?:ical)?|incl(?:usive)?|each|all)\.?\)?$")
_BETWEEN = re.compile(r"(?i) ?(?:[,;&+]|\band\b) ?")
_PREFIX = r"((?:[A-Za-z]+[ .-]{0,2})?#?)"
_THROUGH = r"[-‐‑–—−~…]|\.\.+|thru\.?|through|to"
_RANGE = re.compile(rf"(?i){_PREFIX}([0-9]{{1,3}})(?: ?(?:{_THROUGH}) ?{_PREFIX}([0-9]{{1,3}}))?")


def read_ids(cells: pd.Series) -> pd.Series:
    ids = columns.as_text(cells)
    # Only a spreadsheet groups digits with no-break spaces.
    if (grouped := columns.matches(ids, "[1-9][0-9]{0,2}(?:[\xa0\u202f][0-9]{3})+", needs="\xa0\u202f")).any():
        ids = ids.mask(grouped, ids.str.replace("[^0-9]", "", regex=True))
    ids = columns.tidy(ids)
    formatted = columns.matches(ids, _FORMATTED, needs=".,")
    if formatted.any():
        ids[formatted] = columns.each_distinct(ids[formatted], _digits).array
    return ids


def stands_for_none(cells: pd.Series) -> columns.Mask:
    return columns.matches(cells, r"(?i)[-–—?]+|n/?a|none|<?null>?|unk(nown)?|tbd", needs="-–—?NnTt")


def _digits(text: str) -> str:
    mantissa, _, exponent = text.upper().partition("E")
    if not exponent:
        return re.sub(r"[.,]0{1,2}$|,", "", text)
    digits, length = mantissa.replace(".", ""), int(exponent) + 1
    # Where digits were rounded away, the ID is lost.
    return digits[:length] if len(digits) >= length and not digits[length:].strip("0") else text


def expand(text: str) -> list[str]:
    """The supports that "2-5", "2, 3 & 5" or "B2 thru B5" names. Anything else is one ID, as it stands."""
    text = " ".join(text.split())
    named: list[str] = []
    prefix = ""
    listed = _ASIDE.sub("", _PLURAL.sub("", text))
    if re.fullmatch(r"[0-9]{1,3}(?:[ /][0-9]{1,3}){2,}", listed):
        listed = re.sub("[ /]", ",", listed)  # Only from three up: "2/3" may be the second of three.
    for part in filter(None, _BETWEEN.split(listed)):
        match = _RANGE.fullmatch(part)
        if not match:
            if not re.fullmatch(r"[0-9]{0,3}[A-Za-z]", part):
                return [text]
            named.append(part)
            continue
        prefix, first, again, last = match[1] or prefix, match[2], match[3], match[4] or match[2]
        count = int(last) - int(first) + 1
        if (again and again.lower() != prefix.lower()) or (match[4] and not 1 < count <= MOST_SUPPORTS):
            return [text]
        named += [f"{prefix}{number:0{len(first)}}" for number in range(int(first), int(last) + 1)]
    return list(dict.fromkeys(named)) if len(named) > 1 else [text]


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
    if clash.any():
        state = state if state.nunique() > 1 else columns.repeated("", len(state)).set_axis(state.index)
        in_state = columns.combinations(bare, state)
        county = bridges["county"].where(bridges["county"].groupby(in_state).transform("nunique") > 1, "")
        place = (county + ", " + state).str.strip(", ")
        for form in (bare, bridges["bridge_id"]):
            keys = keys.mask(clash, form + (" (" + place + ")").where(place != "", ""))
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
