"""Chooses the column of bridge IDs on the evidence of its values as well as its heading."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from scour_core.inventory import columns

_LIKE_AN_ID = re.compile(
    r"(?i)(?<![a-z])(bri?d?g?e?|stru?c?\w*|asset|nbi|bin|sfn|inv\w*)(?![a-z])|(?<![a-z])(id|no|num\w*|key)$|#"
)
_SAYS_SO = re.compile(r"(?i)(bri?d?g?e?|stru?c?[a-z]*|asset|nbi).*(\b|_)(id|no|nbr|num[a-z]*|key|#)\.?$")
_NOT_AN_ID = re.compile(r"(?i)object|global|^[fo]id|len|wid|type|mat|year|span|lane|route|road|co(unty)?.?(id|no)|area")
_MOSTLY = 0.8


class Choice(NamedTuple):
    position: int | None
    """None where the user must choose."""
    why: str = ""
    """What is wrong with the column that the headings point to, or which other might have been meant."""


def choose(
    claims: Mapping[int, bool], free: Sequence[int], headings: Sequence[str], cells: Callable[[int], pd.Series]
) -> Choice:
    """`claims` has the columns headed as IDs, the likeliest first, each with whether its heading is vague."""
    faults = {position: _fault(columns.tidy(cells(position)), vague) for position, vague in claims.items()}
    first = next(iter(claims), None)
    why = "" if first is None or not faults[first] else f'"{headings[first]}" {faults[first]}'
    sound = [position for position, fault in faults.items() if not fault]
    if sound:
        rivals = [position for position in sound[1:] if claims[position] == claims[sound[0]]]
        return Choice(sound[0], why or (f'"{headings[rivals[0]]}" could be too' if rivals else ""))
    if first is not None and faults[first] == "is empty":
        return Choice(None, why)
    pattern = _SAYS_SO if first is None else _LIKE_AN_ID
    for position in free:
        heading = headings[position]
        if pattern.search(heading) and not _NOT_AN_ID.search(heading) and _identifies(columns.tidy(cells(position))):
            return Choice(position, why or "no heading names it")
    # An ID that many rows lack, or that repeats, is still better than none.
    return Choice(first) if first is not None and faults[first].startswith("is") else Choice(None, why)


def _fault(cells: pd.Series, vague: bool) -> str:
    given = cells[cells != ""]
    if given.empty:
        return "is empty" if len(cells) else ""
    if len(given) <= _MOSTLY * len(cells):
        return f"is blank in {len(cells) - len(given):,} of {len(cells):,} rows"
    if not vague:
        return ""
    repeats = given.nunique() < len(given)
    if repeats and columns.matches(given, r"[^0-9]*|[0-9]{1,3} ?[-:] ?[A-Za-z]{3}.*").mean() > _MOSTLY:
        return "holds a few repeated words"
    if columns.matches(given, r"[0-9]+\.[0-9]+").mean() > 1 - _MOSTLY:
        return "holds measurements" if repeats else "is more like a measurement"
    if columns.matches(given, r"[^0-9]*").all():
        return "is only words"
    return "is the same in several rows" if given.nunique() <= _MOSTLY * len(given) else ""


def _identifies(cells: pd.Series) -> bool:
    is_code = columns.matches(cells, r"\S*[0-9]\S*( \S+)?|\S+ \S*[0-9]\S*") & ~columns.matches(cells, r"[0-9]+\.[0-9]+")
    return bool(len(cells) and is_code.mean() > 0.95 and cells.nunique() > 0.95 * len(cells))
