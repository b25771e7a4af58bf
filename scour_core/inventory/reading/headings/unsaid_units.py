"""The unit of a length whose heading gives none, where something else in the sheet speaks for one."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from scour_core.fields import Field
from scour_core.inventory import columns
from scour_core.inventory.reading.cells import units

_WIDEST_USUAL_M = 18
"""Most decks are 6 to 15 m wide, which is 20 to 50 ft."""
_METRIC_REMARK = re.compile(
    r"(?i)\b(all|units?|dim\w*|lengths?|depths?|measure\w*|values?|figures?)\b.*(?<![0-9] )"
    r"\b(met(er|re)s|metric|(?-i:SI|m))\b(?![./&'-]\w)"
    r"|\bin met(er|re)s\b|^\W*metric\b|\((m|metric|met(er|re)s)\)|\b(si|metric) units"
)
_OF_SOME_COLUMNS = re.compile(r"(?i)\b(ft|feet|scour|embed\w*|heights?|spans?|elev\w*|below|following|from here)\b")


class Guess(NamedTuple):
    units: dict[str, str]
    """By field."""
    because: str
    is_sure: bool = True


def of_items(
    unsaid: Mapping[str, str], said: Sequence[str], cells: Callable[[str], pd.Series], is_infobridge: bool
) -> Guess:
    """NBI items, which FHWA keeps in metres and most agencies in feet. `unsaid` gives each field's metric unit."""
    width = _median(cells("width_ft")) if "width_ft" in unsaid else float("nan")
    if said:
        metric, because = any(map(units.is_metric, said)), "the other lengths are"
    elif width > 0:
        metric, because = width < _WIDEST_USUAL_M, f"the usual deck is {width:g} wide"
    else:
        metric, because = not is_infobridge, "InfoBridge's are" if is_infobridge else "FHWA's are"
    english = {"m": "ft", "km": "mi"}
    return Guess({name: unit if metric else english[unit] for name, unit in unsaid.items()}, because)


def of_lengths(unsaid: Sequence[Field], said: Sequence[str], remarks: Sequence[str]) -> Guess | None:
    """Columns that would be taken in feet, in a sheet that speaks of metres."""
    metres = {field.name: "m" for field in unsaid}
    if remark := metric_remark(remarks):
        return Guess(metres, f'the sheet says "{remark[:80]}"', not _OF_SOME_COLUMNS.search(remark))
    if not any(map(units.is_metric, said)):
        return None
    if all(map(units.is_metric, said)):
        return Guess(metres, "the other lengths are metric", is_sure=False)
    return Guess(dict.fromkeys(metres, "ft"), "no unit is given, though other lengths are metric", is_sure=False)


def against_headings(in_feet: Sequence[Field], remarks: Sequence[str]) -> Guess | None:
    """Headings that all say feet, in a sheet that speaks of metres alone."""
    remark = metric_remark(remarks)
    if not remark or not in_feet or re.search(r"(?i)\b(ft|feet|convert\w*)\b", remark):
        return None
    because = f'the headings say so, though the sheet says "{remark[:80]}"'
    return Guess({field.name: "ft" for field in in_feet}, because, is_sure=False)


def metric_remark(remarks: Sequence[str]) -> str:
    return next((remark for remark in remarks if _METRIC_REMARK.search(remark)), "")


def _median(cells: pd.Series) -> float:
    numbers = pd.to_numeric(columns.as_text(cells.head(5000)).str.replace(",", "."), errors="coerce")
    return float(numbers[numbers > 0].median())
