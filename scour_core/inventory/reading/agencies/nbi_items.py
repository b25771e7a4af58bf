"""The National Bridge Inventory's items (FHWA 1995), and their numbers in whatever dress a heading gives them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


class Item(NamedTuple):
    heading: str
    """In FHWA's delimited files. A shapefile keeps its first ten characters."""
    field: str
    words: str
    """What its name holds in anyone's wording. That tells Item 7 from the seventh column of a form."""
    unit: str = ""


RECORD_TYPE, APPROACH_SPANS = "record_type", "approach_spans"
"""Items that are needed to read a bridge, but aren't fields."""

ITEMS = {
    "1": Item("STATE_CODE_001", "state", "state"),
    "8": Item("STRUCTURE_NUMBER_008", "bridge_id", r"(str|br|nbi|asset).*(n[ou]|id|#)|sfn|^struc\w*$"),
    "5A": Item("RECORD_TYPE_005A", RECORD_TYPE, "rec|under"),
    "3": Item("COUNTY_CODE_003", "county", "county|parish|cnty"),
    "6A": Item("FEATURES_DESC_006A", "feature_crossed", "feat|inters|cross"),
    "7": Item("FACILITY_CARRIED_007", "route", "facil|carri|road"),
    "9": Item("LOCATION_009", "location", "loc"),
    "16": Item("LAT_016", "latitude", "lat"),
    "17": Item("LONG_017", "longitude", "lon"),
    "19": Item("DETOUR_KILOS_019", "detour_miles", "detour|bypass", "km"),
    "22": Item("OWNER_022", "owner", "own"),
    "27": Item("YEAR_BUILT_027", "year_built", "built|blt|const"),
    "29": Item("ADT_029", "adt", "adt|traffic"),
    "34": Item("DEGREES_SKEW_034", "skew_deg", "skew"),
    "41": Item("OPEN_CLOSED_POSTED_041", "posting", "open|post|status|clos"),
    "42B": Item("SERVICE_UND_042B", "over_water", "und|serv"),
    "43A": Item("STRUCTURE_KIND_043A", "span_material", "kind|mat|type"),
    "43B": Item("STRUCTURE_TYPE_043B", "span_type", "type|design"),
    "45": Item("MAIN_UNIT_SPANS_045", "span_count", "span"),
    "46": Item("APPR_SPANS_046", APPROACH_SPANS, "span"),
    "48": Item("MAX_SPAN_LEN_MT_048", "span_ft", "span", "m"),
    "49": Item("STRUCTURE_LEN_MT_049", "length_ft", "len", "m"),
    "52": Item("DECK_WIDTH_MT_052", "width_ft", "wid|out", "m"),
    "60": Item("SUBSTRUCTURE_COND_060", "substructure_condition", "sub"),
    "61": Item("CHANNEL_COND_061", "channel_condition", "chan"),
    "71": Item("WATERWAY_EVAL_071", "waterway_adequacy", "water"),
    "90": Item("DATE_OF_INSPECT_090", "inspection_date", "insp|date"),
    "91": Item("INSPECT_FREQ_MONTHS_091", "inspection_months", "freq|interval|month"),
    "109": Item("PERCENT_ADT_TRUCK_109", "truck_pct", "truck|adtt"),
    "113": Item("SCOUR_CRITICAL_113", "item_113", "scour|crit"),
}

_NUMBER = r"0*([1-9][0-9]{0,2}(?:[ .-]?[A-E](?![A-Z]))?)(?![0-9A-Z])"
_NAMED = re.compile(rf"(?<![A-Z])(?:NBIS?[ _-]*(?:ITEM)?|ITEM|ITM)[ _.#:-]*(?:NO\b[ .]*)?{_NUMBER}")
_DRESSES = (
    re.compile(rf"^[(\[#]? ?[INB]?_?{_NUMBER}[)\]]?"),
    re.compile(rf"[(\[] ?#?{_NUMBER} ?[)\]]"),
    re.compile(rf"[_ #-]{_NUMBER}[ :]*$"),
)
_SAME = {"6": "6A", "5": "5A"}
_CUT_LENGTH = 10
_RENAMED_TWINS = ("8", "35", "43A", "43B", "49")
"""Items whose headings all start "STRUCTURE_", in order. A shapefile numbers all but the first."""


@lru_cache(maxsize=4096)
def item_number(heading: str) -> str:
    """The item in a heading such as LAT_016, "(29) Traffic", "8: Structure No." or "Item 42B"; "" if it names none."""
    text = heading.strip().upper()
    if named := _NAMED.search(text):
        number = _plain(named[1])
        return _SAME.get(number, number)
    for match in filter(None, (dress.search(text) for dress in _DRESSES)):
        written, words = _plain(match[1]), (text[: match.start()] + text[match.end() :]).strip(" _:.-").lower()
        number = _SAME.get(written, written)
        # No form has so many columns that 113 could be just the count of one.
        if number in ITEMS and (re.search(ITEMS[number].words, words) or (number == "113" and words.isalpha())):
            return number
    if (bare := re.sub(r" ?[(\[][^0-9()\[\]]*[)\]]$", "", text)) != text:
        return item_number(bare)
    # Of the items that aren't read, only the unmistakable dresses.
    other = re.fullmatch(r"[A-Z][A-Z_ ]*[_ ]([01][0-9]{2}[A-E]?)|\(?([0-9]{2,3}[A-E]?)(?:\)|:| -) .+", text)
    number = (other[1] or other[2]).lstrip("0") if other else ""
    return number if other and (number not in ITEMS or other[1]) else ""


def bare_numbers(headings: Sequence[str]) -> list[str]:
    """Headings such as 8, 6A and 113, where they aren't just the columns counted."""
    found = [re.fullmatch(rf"[(\[#]?[IN]?_?{_NUMBER}[)\]]?", heading.upper()) for heading in headings]
    numbers = [_SAME.get(_plain(match[1]), _plain(match[1])) if match else "" for match in found]
    return numbers if "113" in numbers and len(set(numbers) & ITEMS.keys()) > 1 else [""] * len(headings)


def cut_numbers(headings: Sequence[str]) -> list[str]:
    """The items whose headings of FHWA's, cut to ten characters, these would be."""
    short = {item.heading[:_CUT_LENGTH].rstrip("_"): number for number, item in reversed(ITEMS.items())}
    names = [heading.strip().upper().replace(" ", "_").rstrip("_") for heading in headings]
    numbers = [short.get(name, "") for name in names]
    twins = [position for position, name in enumerate(names) if re.fullmatch(r"STRUCTUR(E|E[0-9]|_[0-9])", name)]
    for order, position in enumerate(twins[1:], start=1):
        numbers[position] = _RENAMED_TWINS[order] if len(twins) == len(_RENAMED_TWINS) else ""
    return numbers


def _plain(number: str) -> str:
    return re.sub("[ .-]", "", number)
