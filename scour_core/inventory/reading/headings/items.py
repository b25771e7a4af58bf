"""Recognises the columns that an agency heads by item: the NBI's numbers, BrM's names and the SNBI's codes."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from scour_core.inventory.reading.agencies import brm, nbi_items, snbi
from scour_core.inventory.reading.agencies.nbi_items import ITEMS
from scour_core.inventory.reading.headings.headers import Match, recognise, written_unit

_FULL_RECORD = 60
"""A table of items with more columns than this is a whole record, whose other items aren't carried."""
_FHWA = {item.heading for item in ITEMS.values()}


class Items(NamedTuple):
    """Everything is by column position."""

    nbi: dict[int, Match]
    snbi: dict[int, Match]
    others: set[int]
    """Items that aren't read, however like a field their words are."""
    unitless: set[int]
    """NBI lengths whose unit neither the heading nor the format gives."""
    is_brm: bool
    is_whole_record: bool


def recognise_items(headings: Sequence[str]) -> Items:
    return _recognised(tuple(headings))


@lru_cache(maxsize=64)
def _recognised(headings: tuple[str, ...]) -> Items:
    codes = [snbi.item_code(heading) for heading in headings]
    numbers = ["" if code else nbi_items.item_number(heading) for heading, code in zip(headings, codes, strict=True)]
    cut, is_fhwa = _cut(headings, numbers)
    of_brm = brm.item_numbers(headings)
    numbers = [
        max(found, key=bool) for found in zip(cut, numbers, of_brm, nbi_items.bare_numbers(headings), strict=True)
    ]
    found, unitless = {}, set()
    for position, (heading, number) in enumerate(zip(headings, numbers, strict=True)):
        if item := ITEMS.get(number):
            unit = ""
            if item.unit:
                in_words = re.sub(r"(?i)[_ ]mt(?![a-z])", " m", re.sub(r"[_ ][0-9]{3}[A-E]?$", "", heading))
                unit = item.unit if heading.upper() in _FHWA or is_fhwa else written_unit(in_words.rstrip(" :"))
                unitless |= set() if unit else {position}
            found[position] = Match(item.field, unit, vague=cut[position] == "8" and not is_fhwa)
    coded = {
        position: Match(snbi.ITEMS[code], written_unit(heading) if snbi.ITEMS[code].endswith(("_ft", "_miles")) else "")
        for position, (heading, code) in enumerate(zip(headings, codes, strict=True))
        if code in snbi.ITEMS
    }
    # B.F.03 names a road or a stream, which only its words tell.
    others = {position for position, code in enumerate(codes) if code and code not in (*snbi.ITEMS, "BF03")}
    others |= {position for position, number in enumerate(numbers) if number and number not in ITEMS and len(found) > 1}
    is_whole = (
        len(headings) > _FULL_RECORD
        and len(found) + len(coded) + len(others) > len(headings) / 8
        and (len(found) > 3 or len(others) > 3)
    )
    return Items(found, coded, others, unitless, any(of_brm), is_whole)


def _cut(headings: Sequence[str], numbers: list[str]) -> tuple[list[str], bool]:
    """Items under headings that a shapefile cut short, and whether the layer is surely FHWA's, and so metric.

    A city's "STRUCTURE_" and "DECK_WIDTH" are cut from other words, and the layer then has an ID of its own.
    """
    cut = nbi_items.cut_numbers(headings)
    if "8" in numbers or "8" not in cut or len(set(cut)) < 4:
        return [""] * len(headings), False
    is_fhwa = "5A" in cut or any(heading.upper() in _FHWA for heading in headings)
    matches = (recognise(heading, "bridges") for heading in headings)
    has_id = any(match and match.field == "bridge_id" and not match.vague for match in matches)
    return (cut if is_fhwa or not has_id else [""] * len(headings)), is_fhwa
