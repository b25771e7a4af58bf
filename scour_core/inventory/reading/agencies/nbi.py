"""The National Bridge Inventory's items and codes (FHWA 1995), under FHWA's, InfoBridge's and ArcGIS's headings."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.headings.headers import Match, written_unit


class Item(NamedTuple):
    heading: str
    """In FHWA's delimited files. A shapefile keeps its first ten characters."""
    field: str
    unit: str = ""


RECORD_TYPE, APPROACH_SPANS = "record_type", "approach_spans"
"""Items that are needed to read a bridge, but aren't fields."""

ITEMS = {
    "1": Item("STATE_CODE_001", "state"),
    "8": Item("STRUCTURE_NUMBER_008", "bridge_id"),
    "5A": Item("RECORD_TYPE_005A", RECORD_TYPE),
    "3": Item("COUNTY_CODE_003", "county"),
    "6A": Item("FEATURES_DESC_006A", "feature_crossed"),
    "7": Item("FACILITY_CARRIED_007", "route"),
    "9": Item("LOCATION_009", "location"),
    "16": Item("LAT_016", "latitude"),
    "17": Item("LONG_017", "longitude"),
    "19": Item("DETOUR_KILOS_019", "detour_miles", "km"),
    "22": Item("OWNER_022", "owner"),
    "27": Item("YEAR_BUILT_027", "year_built"),
    "29": Item("ADT_029", "adt"),
    "34": Item("DEGREES_SKEW_034", "skew_deg"),
    "41": Item("OPEN_CLOSED_POSTED_041", "posting"),
    "42B": Item("SERVICE_UND_042B", "over_water"),
    "45": Item("MAIN_UNIT_SPANS_045", "span_count"),
    "46": Item("APPR_SPANS_046", APPROACH_SPANS),
    "48": Item("MAX_SPAN_LEN_MT_048", "span_ft", "m"),
    "52": Item("DECK_WIDTH_MT_052", "width_ft", "m"),
    "60": Item("SUBSTRUCTURE_COND_060", "substructure_condition"),
    "61": Item("CHANNEL_COND_061", "channel_condition"),
    "113": Item("SCOUR_CRITICAL_113", "item_113"),
}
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
    # The SNBI's B.CL.01.
    "state|s0[0-9]|sx": "State",
    "l01": "County",
    "l02": "Township",
    "l03": "City",
    "l0[4-9]|lx": "Other local",
    "fl?(0[0-9]|x)|d(0[0-9]|x)": "Federal",
    "i": "Tribal",
    "p": "Private",
    "r": "Railroad",
    "u": "Unknown",
}
_POSTINGS = {"open": "ABDEG", "posted": "PR", "closed": "K"}
_NOT_RECORDED = {
    "year_built": r"0*(\.0*)?",
    "span_ft": r"0*(\.0*)?",
    "width_ft": r"0*(\.0*)?",
    "span_count": r"0*(\.0*)?",
    "skew_deg": r"99(\.0*)?",  # The skew varies from one support to the next.
}
_FULL_RECORD = 60
"""A table with more columns than this is a whole NBI record, whose other items aren't carried."""


def item_number(heading: str) -> str:
    """The item in a heading such as LAT_016, "8 - Structure Number" or "Item 42B"; "" if it names none."""
    forms = r"[A-Z][A-Z_ ]*[_ ]([01][0-9]{2}[A-E]?)|(?:NBI[_ ])?([0-9]{1,3}[A-E]?) - .+|(?:NBI|ITEM)[_ ]?([0-9]+[A-E]?)"
    match = re.fullmatch(forms, heading.strip().upper())
    return next(group for group in match.groups() if group).lstrip("0") if match else ""


def recognise_all(headings: Sequence[str]) -> dict[int, Match]:
    """The NBI items among these headings, by position. Empty unless they are the headings of an NBI table."""
    numbers = [item_number(heading) for heading in headings]
    shortened = {item.heading[:10].rstrip("_"): number for number, item in ITEMS.items()}
    cut = [shortened.get(heading.strip().upper().replace(" ", "_").rstrip("_"), "") for heading in headings]
    if "8" not in numbers:
        if "8" not in cut or len(set(cut)) < 4:
            return {}
        numbers = [short or number for short, number in zip(cut, numbers, strict=True)]
    found = {}
    for position, (heading, number) in enumerate(zip(headings, numbers, strict=True)):
        if item := ITEMS.get(number):
            # InfoBridge states its units, which are feet and miles.
            unit = (written_unit(heading) if " - " in heading else item.unit) if item.unit else ""
            found[position] = Match(item.field, unit)
    return found


def is_carried(heading: str, headings: Sequence[str]) -> bool:
    return len(headings) <= _FULL_RECORD and not item_number(heading)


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
    decode = {"over_water": _over_water, "posting": _posting}.get(field)
    return columns.each_distinct(columns.as_text(cells), decode) if decode else cells


def is_under_record(cells: pd.Series) -> columns.Mask:
    """Item 5A of 2, or a letter: a route that passes under a bridge, and shares its number."""
    codes, kinds = columns.distinct(columns.as_text(cells))
    return columns.matches(columns.tidy(kinds), r"(?i)2(\.0)?|[A-Z]|.*\bunder\b.*")[codes]


def owner_in_words(cell: str) -> str:
    """Item 22 or B.CL.01, as a code or in InfoBridge's words. Anything else is the agency's own name, and stays."""
    if code := re.fullmatch(r"([0-9]{1,2})(?:\.0)?(?: ?- .*)?", cell):
        return _OWNER_OF_CODE.get(int(code[1]), cell)
    return next(
        (owner for words, owner in _OWNER_OF_WORDS.items() if re.fullmatch(words, cell.lower().rstrip("."))), cell
    )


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
    for name in {"detour_miles", "span_ft", "width_ft"} & derived.keys():
        derived[name] = np.round(derived[name], 2)  # Recorded to 0.1 m or 1 km, so more digits mean nothing.
    if "route" in derived:
        derived.setdefault("name", derived["route"])
    return derived


def _over_water(cell: str) -> str:
    text = cell.strip().lower()
    if code := re.match(r"[0-9](?![0-9])", text):
        return "yes" if code[0] >= "5" else "no"
    if re.search("water|relief", text):
        return "yes"
    return "no" if re.search("highway|railroad|pedestrian|other", text) else cell


def _posting(cell: str) -> str:
    text = cell.strip().upper()
    if code := re.match(r"[A-Z](?![A-Z])", text):
        return next((posting for posting, codes in _POSTINGS.items() if code[0] in codes), cell)
    if re.match("OPEN|NEW|POSTING RECOMMENDED", text):
        return "open"
    return "closed" if "CLOSED" in text else "posted" if text.startswith("POSTED") else cell
