"""Chooses the column of bridge IDs on the evidence of its values as well as its heading."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from scour_core.inventory import columns, ids

_OF_A_BRIDGE = r"(bri?d?g?e?|stru?c?[a-z]*|asset|nbi)"
_NUMBERING = r"(id|no|nbr|num[a-z]*|key|code|tag|#)\.?$"
_SAYS_SO = re.compile(rf"(?i){_OF_A_BRIDGE}.*(\b|_){_NUMBERING}")
_LIKE_AN_ID = re.compile(
    rf"(?i)(?<![a-z])({_OF_A_BRIDGE}|bin|sfn|inv\w*)(?![a-z])|(?<![a-z]){_NUMBERING}|(facility|local|asset|br)id$|#"
)
_NOT_AN_ID = re.compile(
    r"(?i)object|global|^[fo]id|len|wid|type|mat|year|span|lane|route|road|area|zip|photo|row|rec|seq|insp|line"
    r"|^(no\.?|#)$"
)
_CUT_SHORT = re.compile(r"(?i)structur(e_|e[0-9]|_[0-9])")
"""A shapefile makes this of "Structure number", and of "Structure length" too."""
_MOSTLY = 0.8


class Choice(NamedTuple):
    position: int | None
    """None where the user must choose."""
    why: str = ""
    """What is wrong with the columns that the headings point to, or which other might have been meant."""
    spare: int | None = None
    """A column with an ID for the few rows that the chosen one lacks."""


class _Fault(NamedTuple):
    words: str
    fatal: bool = False
    """Otherwise the column is better than none."""


def choose(
    claims: Mapping[int, bool], free: Sequence[int], headings: Sequence[str], cells: Callable[[int], pd.Series]
) -> Choice:
    """`claims` has the columns headed as IDs, the likeliest first, each with whether its heading is vague."""
    given = {position: _ids_in(cells(position)) for position in claims}
    faults = {position: _fault(given[position], headings[position], vague) for position, vague in claims.items()}
    sound = [position for position, fault in faults.items() if not fault]
    before = list(claims)[: list(claims).index(sound[0])] if sound else list(claims)
    why = ", and ".join(f'"{headings[position]}" {fault.words}' for position in before if (fault := faults[position]))

    def unclaimed(pattern: re.Pattern[str]) -> int | None:
        likely = (at for at in free if pattern.search(headings[at]) and not _NOT_AN_ID.search(headings[at]))
        return next((position for position in likely if _identifies(_ids_in(cells(position)))), None)

    if sound:
        rivals = [position for position in sound[1:] if claims[position] == claims[sound[0]]]
        is_whole = columns.filled(given[sound[0]]).all()
        spare = None if is_whole else next(iter(sound[1:]), unclaimed(_LIKE_AN_ID))
        return Choice(sound[0], why or (f'"{headings[rivals[0]]}" could be too' if rivals else ""), spare)
    if (other := unclaimed(_LIKE_AN_ID if claims else _SAYS_SO)) is not None:
        return Choice(other, why or "no heading names it")
    for position, fault in faults.items():
        if fault and not fault.fatal:
            return Choice(position, f"it {fault.words}, but no other column fits" * ("like" in fault.words))
    # A number may start again in each county.
    named = [at for at in free if not claims and _SAYS_SO.search(headings[at]) and not _NOT_AN_ID.search(headings[at])]
    if len(named) == 1 and len(only := _ids_in(cells(named[0]))) and _are_codes(only):
        return Choice(named[0], "no heading names it")
    return Choice(None, why)


def _ids_in(cells: pd.Series) -> pd.Series:
    cells = columns.tidy(cells)
    zero = (cells == "0").to_numpy()
    return cells.mask(ids.stands_for_none(cells) | (zero & (zero.sum() > 1)), "")


def _fault(cells: pd.Series, heading: str, vague: bool) -> _Fault | None:
    given = cells[cells != ""]
    if given.empty:
        return _Fault("is empty", fatal=True) if len(cells) else None

    def mostly(pattern: str) -> bool:
        return bool(columns.matches(given, pattern).mean() > _MOSTLY)

    if len(given) <= _MOSTLY * len(cells):
        return _Fault(f"is blank in {len(cells) - len(given):,} of {len(cells):,} rows")
    if not vague and not mostly(r"[^0-9]{3,}"):
        return None
    repeats = given.nunique() < len(given)
    if repeats and mostly(r"[^0-9]*|[0-9]{1,3} ?[-:] ?[A-Za-z]{3}.*|.*[A-Za-z]{3} [A-Za-z]{3}.*"):
        return _Fault("holds a few repeated words", fatal=vague)
    if not vague:
        return None
    is_length = _CUT_SHORT.fullmatch(heading) and mostly(r"[1-9][0-9]{0,2}(\.[0-9]+)?")
    if is_length or columns.matches(given, r"[0-9]+\.[0-9]+").mean() > 1 - _MOSTLY:
        return _Fault("holds measurements", fatal=True) if repeats else _Fault("is more like a measurement")
    if columns.matches(given, r"[^0-9]*").all():
        return _Fault("is only words")
    return _Fault("is the same in several rows") if given.nunique() <= _MOSTLY * len(given) else None


def _are_codes(cells: pd.Series) -> bool:
    is_code = columns.matches(cells, r"\S*[0-9]\S*( \S+)?|\S+ \S*[0-9]\S*") & ~columns.matches(cells, r"[0-9]+\.[0-9]+")
    return bool(is_code.mean() > 0.95)


def _identifies(cells: pd.Series) -> bool:
    return bool(len(cells)) and _are_codes(cells) and cells.nunique() > 0.95 * len(cells)
