"""The items and codes of the Specifications for the National Bridge Inventory (FHWA 2022)."""

import re
from typing import Any

import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.columns import cell_text

Record = dict[str, Any]

TRUCKS = "trucks_a_day"
"""An item that is needed to read a bridge, but is no field."""
_OF_THE_BRIDGE = {
    **{"BID01": "bridge_id", "BID02": "name", "BL01": "state", "BL02": "county", "BL05": "latitude"},
    **{"BL06": "longitude", "BL11": "location", "BCL01": "owner", "BW01": "year_built", "BG02": "length_ft"},
    **{"BG03": "span_ft", "BG05": "width_ft", "BG11": "skew_deg", "BC03": "substructure_condition"},
    **{"BC09": "channel_condition", "BC11": "bc11", "BAP02": "bap02", "BAP03": "bap03"},
}
ITEMS = _OF_THE_BRIDGE | {
    **{"BH09": "adt", "BH10": TRUCKS, "BH17": "detour_miles", "BPS01": "posting", "BSP02": "span_count"},
    **{"BSP04": "span_material", "BSP06": "span_type", "BIE02": "inspection_date", "BIE05": "inspection_months"},
}
"""JSON holds the later ones in lists. A flat table has one column for each."""
NO_DETOUR_MILES = 999

_GROUP = "(ID|CL|AP|PS|S[PB]|I[ER]|LR|R[HTR]|EP|[LGCWHFN])"
_CODE = re.compile(rf"(?<![A-Z])B[._ -]?{_GROUP}(?:[._ -]?([0-9]{{2}})|\.([1-9]))(?![0-9])")
_LISTS = {name.lower(): name for name in ("Features", "SpanSets", "PostingStatuses", "Inspections")}
_CODES = {
    "span_material": {"C0[345]": "prestressed", "C": "concrete", "S": "steel", "T": "timber", "M": "masonry"},
    "span_type": {"S": "slab", "[BG]": "beam", "F": "frame", "T": "truss", "A": "arch", "P": "culvert"},
}
"""By how the code starts."""
_NOT_RECORDED = {"skew_deg": r"99(\.0*)?", **dict.fromkeys(("span_ft", "width_ft", "length_ft"), r"0*(\.0*)?")}


def item_code(heading: str) -> str:
    """The item in a heading such as BAP03, "B.AP.03: Scour" or "Year built (B.W.01)"; "" if it names none."""
    match = _CODE.search(re.sub("(?<=[a-z])(?=B[A-Z]{1,2}[0-9])", " ", heading).upper())
    return f"B{match[1]}{match[2] or match[3]:0>2}" if match else ""


def by_plain_codes(record: Record) -> Record:
    """A record with its keys as the schema spells them, from "B.ID.01" or "spanSets"."""
    return {
        item_code(key) or _LISTS.get(key.lower().replace("_", ""), key): (
            [by_plain_codes(entry) for entry in _entries(record, key)] if isinstance(value, list) else value
        )
        for key, value in record.items()
    }


def decoded(field: str, cells: pd.Series) -> pd.Series:
    """An item's codes as the words of our field."""

    def decode(cell: str) -> str:
        code = cell.strip().upper()
        if field in _NOT_RECORDED:
            return "" if re.fullmatch(_NOT_RECORDED[field], code) else cell
        if not re.fullmatch(r"[A-Z]([0-9]{2}|X)?(-T)?( .*)?", code):
            return cell
        return next((value for start, value in _CODES[field].items() if re.match(start, code)), "other")

    return columns.each_distinct(columns.as_text(cells), decode) if field in _CODES | _NOT_RECORDED else cells


def flattened(bridge: Record) -> Record:
    """One bridge of a submission as a row of a flat table, which is then read as any other is."""
    features = _entries(bridge, "Features")
    roads = [feature for feature in features if _is(feature, "BF01", "H") and _is(feature, "BF02", "C")]
    water = [feature for feature in features if _is(feature, "BF01", "W")]
    below = water or [feature for feature in features if _is(feature, "BF02", "B")]
    # A widening runs beside spans that are already counted.
    sets = [spans for spans in _entries(bridge, "SpanSets") if not _is(spans, "BSP01", "W", "V")]
    main = next((spans for spans in sets if not _is(spans, "BSP01", "A")), {})
    routine = [entry for entry in _entries(bridge, "Inspections") if _is(entry, "BIE01", "2")]
    road = max(roads, key=lambda feature: _number(feature.get("BH09")), default={})
    listed = road | main | _latest(_entries(bridge, "PostingStatuses"), "BPS02") | _latest(routine, "BIE02")
    listed["BSP02"] = sum(_number(spans.get("BSP02")) for spans in sets) or None
    if _is(main, "BSP01", "C"):
        listed["BSP06"] = "culvert"
    is_appraised = cell_text(bridge.get("BAP03")).strip().upper() not in ("", "N")
    return {
        **{key: bridge.get(key, listed.get(key)) for key in ITEMS},
        "Road": road.get("BF03"),
        "Crosses": "; ".join(filter(None, (cell_text(feature.get("BF03")) for feature in below))),
        "Over water": True if water or is_appraised else False if below else None,
    }


def is_nested(record: Record) -> bool:
    """Whether a record is a submission's, with lists, and not already a row."""
    return "BID01" in record and any(isinstance(value, list) for value in record.values())


def _entries(bridge: Record, key: str) -> list[Record]:
    entries = bridge.get(key)
    return [entry for entry in entries if isinstance(entry, dict)] if isinstance(entries, list) else []


def _latest(entries: list[Record], date_key: str) -> Record:
    return max(entries, key=lambda entry: cell_text(entry.get(date_key)), default={})


def _is(feature: Record, key: str, *letters: str) -> bool:
    return cell_text(feature.get(key)).strip().upper().startswith(letters)


def _number(value: object) -> int:
    text = cell_text(value).strip()
    return int(text) if text.isdecimal() and len(text) < 10 else 0
