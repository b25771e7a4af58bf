"""The codes of the National Bridge Inventory's items (FHWA 1995), as FHWA, InfoBridge and BrM write them."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.agencies.nbi_items import APPROACH_SPANS, ITEMS, RECORD_TYPE, item_number

__all__ = ["APPROACH_SPANS", "ITEMS", "RECORD_TYPE", "item_number"]

TEXTS = ("feature_crossed", "route", "location")
DEAD_END_MILES = 123.5
"""Item 19's code of 199 km, as any export rounds it."""

_OWNERS = {
    "State": (1, 11, 21, 31),
    "County": (2,),
    "Township": (3,),
    "City": (4,),
    "Other local": (12, 25, 32),
    "Private": (26,),
    "Railroad": (27,),
    "Tribal": (61,),
    "Federal": (*range(56, 61), *range(62, 80)),
    "Unknown": (80,),
}
_OWNER_OF_CODE = {code: owner for owner, codes in _OWNERS.items() for code in codes}
_OWNER_OF_WORDS = {
    "state (highway agency|park, forest.*|toll authority)|other state agenc.*": "State",
    "county( highway agency)?": "County",
    "(town or )?township( highway agency)?": "Township",
    "city( or municipal highway agency)?": "City",
    "local (park, forest.*|toll authority)|other local agenc.*": "Other local",
    r"private \(other than railroad\)": "Private",
    "indian tribal government": "Tribal",
    "other federal agenc.*|bureau of .*|u.?s.? forest service|national park service|corps of engineers.*": "Federal",
    r"(the |u.?s.? |de(pt.?|partment) of (the )?)*(army|air force|navy|marines?|military|coast guard)\b.*": "Federal",
    r"(u.?s.? )?(de(pt.?|partment) of (defense|energy|the interior)|fish and wildlife.*|forest service)": "Federal",
    "tennessee valley authority|national (security agency|zoo.*)|metropolitan washington airports.*": "Federal",
    "pentagon|nasa|usace|usfs|nps|bia|blm|tva|dod|agricultural research service": "Federal",
    # The SNBI's B.CL.01.
    "state|s0[0-9]|sx": "State",
    "l01": "County",
    "l02": "Township",
    "l03": "City",
    "l0[4-9]|lx|t": "Other local",
    "(fl?|d)(0[0-9x]|x)": "Federal",
    "i": "Tribal",
    "p": "Private",
    "r": "Railroad",
    "u": "Unknown",
}
_ZERO = r"0*(\.0*)?"
_NOT_RECORDED = {
    **dict.fromkeys(("year_built", "span_ft", "width_ft", "length_ft", "span_count", "inspection_months"), _ZERO),
    "skew_deg": r"99(\.0*)?",  # The skew varies from one support to the next.
}
_KINDS = {
    "span_material": {"concrete": (1, 2), "steel": (3, 4), "prestressed": (5, 6), "timber": (7,), "masonry": (8,)},
    "span_type": {
        **{"slab": (1,), "beam": (2, 3, 4, 5, 6, 21, 22), "frame": (7,)},
        **{"truss": (9, 10), "arch": (11, 12), "culvert": (19,)},
    },
}
_FREE_TEXT = ("99", "13A", "9", "7", "6A")
"""Items in which a separator may stand with no quotation marks round it."""
_FORMS = {
    **{"16": "[0-9. ]{5,}|0", "27": "[12][0-9]{3}", "41": "[A-Z]", "54A": "[HRN]", "60": "[0-9N]", "92A": "[YN].*"},
    **{"10": "[0-9.]+", "101": "[RLN]", "112": "[YN]", "113": "[0-9NUT]", "115": "[12][0-9]{3}"},
}


def rejoined(cells: list[str], headings: Sequence[str], separator: str) -> tuple[list[str], str] | None:
    """A row with too many cells, mended where putting them back into one item leaves the others in their forms."""
    numbers, surplus = [item_number(heading) for heading in headings], len(cells) - len(headings)
    for at in (numbers.index(number) for number in _FREE_TEXT if number in numbers and surplus > 0):
        mended = [*cells[:at], separator.join(cells[at : at + surplus + 1]), *cells[at + surplus + 1 :]]
        fits = [
            (position > at, bool(re.fullmatch(_FORMS[number], cell.strip())))
            for position, (number, cell) in enumerate(zip(numbers, mended, strict=True))
            if number in _FORMS and cell.strip()
        ]
        if cells[at].strip() and all(fit for _, fit in fits) and sum(after for after, _ in fits) > 1:
            return mended, headings[at]
    return None


def unquoted(cells: pd.Series) -> pd.Series:
    """Text comes between apostrophes, and those within it aren't escaped."""
    if not columns.is_text(cells) or not columns.may_hold(cells, "'’"):
        return cells
    bare = cells.str.strip(" \t\0")
    quoted = (bare.str.startswith("'") & bare.str.endswith("'")).to_numpy() | columns.matches(bare, "[‘’].*’", "’")
    return bare.str.slice(1, -1) if quoted.all() else bare.str.slice(1, -1).where(quoted, cells)


def decoded(field: str, cells: pd.Series) -> pd.Series:
    """An item's codes as the words of our field."""
    if field in TEXTS:
        cells = columns.as_text(cells)
        return cells.str.replace("&amp;", "&", regex=False) if columns.may_hold(cells, ";") else cells
    if field in _NOT_RECORDED:
        pattern = re.compile(_NOT_RECORDED[field])
        return columns.each_distinct(
            columns.as_text(cells), lambda cell: "" if pattern.fullmatch(cell.strip()) else cell
        )
    if field in _KINDS:
        return columns.each_distinct(columns.as_text(cells), lambda cell: _kind(field, cell))
    decode = {"over_water": _over_water, "inspection_date": _month}.get(field)
    return columns.each_distinct(columns.as_text(cells), decode) if decode else cells


def is_under_record(cells: pd.Series) -> columns.Mask:
    """Item 5A of 2, or a letter: a route that passes under a bridge, and shares its number."""
    codes, kinds = columns.distinct(columns.as_text(cells))
    return columns.matches(columns.tidy(kinds), r"(?i)2(\.0)?|[A-Z]|.*\bunder\b.*")[codes]


def owner_in_words(cell: str) -> str:
    """Item 22 or B.CL.01, as a code or in InfoBridge's words. Anything else is the agency's own name, and stays."""
    if code := re.fullmatch(r"([0-9]{1,2})(?:\.0)?(?: ?- .*)?", cell):
        return _OWNER_OF_CODE.get(int(code[1]), cell)
    text = cell.lower().rstrip(".")
    # An SNBI code may be temporary, or come before its meaning.
    text = re.sub(r"^([a-z]{1,2}[0-9x]{1,2}|[a-z])(-t| ?[-:] .*)$", r"\1", text)
    return next((owner for words, owner in _OWNER_OF_WORDS.items() if re.fullmatch(words, text)), cell)


def condition_code(cell: str) -> str:
    """A condition rating without its words. N, for not applicable, is a blank."""
    match = re.fullmatch(r"\s*([0-9nN])(?:\s*[-:]?\s*[A-Za-z]{3}.*)?\s*", cell)
    return match[1].strip("nN") if match else cell


def with_derived(values: Mapping[str, pd.Series | np.ndarray]) -> dict[str, pd.Series | np.ndarray]:
    """The fields that the NBI implies rather than holds."""
    derived = dict(values)
    if APPROACH_SPANS in derived:
        approach = np.nan_to_num(derived.pop(APPROACH_SPANS))
        if "span_count" in derived:
            derived["span_count"] = derived["span_count"] + approach
    if "detour_miles" in derived and "dead_end" not in derived:
        miles = np.asarray(derived["detour_miles"])
        derived["dead_end"] = columns.spread(["no", "yes", ""], np.where(np.isnan(miles), 2, miles >= DEAD_END_MILES))
    for name in {"detour_miles", "span_ft", "width_ft", "length_ft"} & derived.keys():
        derived[name] = np.round(derived[name], 2)  # Recorded to 0.1 m or 1 km, so more digits mean nothing.
    return derived


def _over_water(cell: str) -> str:
    text = cell.strip().lower()
    if code := re.match(r"[0-9](?![0-9])", text):
        return "yes" if code[0] >= "5" else "no"
    if re.search("water|relief", text):
        return "yes"
    return "no" if re.search("highway|railroad|pedestrian|other", text) else cell


def _kind(field: str, cell: str) -> str:
    code = re.match(r"\s*([0-9]{1,2})(?![0-9])", cell)
    if not code:
        return cell
    return next((kind for kind, codes in _KINDS[field].items() if int(code[1]) in codes), "other")


def _month(cell: str) -> str:
    """Item 90 is MMYY, or a month in words. It stands as the month's first day."""
    text = cell.strip().removesuffix(".0")
    if named := re.fullmatch(r"([A-Za-z]{3,9})[ -]((?:19|20)[0-9]{2})", text):
        return f"1 {named[1]} {named[2]}"
    code = re.fullmatch(r"([0-9]{1,2})/?(?:19|20)??([0-9]{2})", text)
    if not code:
        return cell if text.strip("0") else ""
    year = 2000 + int(code[2])
    return f"{year - 100 * (year > dt.date.today().year + 1)}-{code[1]:0>2}-01" if int(code[1]) else ""
