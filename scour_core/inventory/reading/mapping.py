"""Decides which of a sheet's columns is which field, and whether the sheet holds bridges or bents."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory import columns
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, Role
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.headings import identifiers
from scour_core.inventory.reading.headings.headers import FIELDS, Match, aside, recognise, written_unit
from scour_core.inventory.reading.headings.items import recognise_items
from scour_core.inventory.reading.layout import Layout, settle_units
from scour_core.inventory.reading.sheet import Sheet

FOR_REFERENCE = "(for reference)"
"""Ends the heading of a column that a template has only to help whoever fills it in."""
_RECORD = r"(data|nbi|inv\w*?|submi\w*?|report\w*?|record|fiscal|file|insp\w*?)"
RECORD_YEAR = re.compile(
    rf"(?i)({_RECORD}[ _.]*)?(year|yr)\.?|fy|(year|yr)[ _]?(of.)?{_RECORD}"
    r"|(data|report\w*|submi\w*).?(period|date|cycle)|(vintage|snapshot|edition|as.?of)(.?(year|date))?"
)
Content = Literal["bridges", "bents", "sites", "plans"]
"""What a sheet may hold. Standard plans have the columns of bents."""
REQUIRED: Mapping[Content, tuple[str, ...]] = {
    "bridges": ("bridge_id",),
    "bents": ("bridge_id", "bent_id"),
    "sites": ("bridge_id",),
    "plans": ("standard_plan",),
}
_EXTRAS: Mapping[Role, tuple[str, ...]] = {"bridges": BRIDGE_EXTRAS, "bents": BENT_EXTRAS, "sites": BRIDGE_EXTRAS}
_ONLY: Mapping[Role, set[str]] = {
    "bridges": set(FIELDS["bridges"]) - set(FIELDS["bents"]),
    "bents": set(FIELDS["bents"]) - set(FIELDS["bridges"]) - {"survey_date", "material", "kind"},
}


class ColumnChoiceError(InputError):
    """The user must say which column holds a field. Read again with `columns={heading: field}`."""

    def __init__(self, message: str, headers: Sequence[str], field: str, candidates: Sequence[str], role: Role) -> None:
        super().__init__(message)
        self.headers = list(headers)
        self.field = field
        self.candidates = list(candidates)
        """The headings that claim the field; or, where none does, those that are still free."""
        self.role = role


def distinct_headings(sheet: Sheet) -> list[str]:
    names: dict[str, None] = {}
    for position, heading in enumerate(sheet.headings, start=1):
        name = heading or f"Column {position}"
        while name in names:
            name = f"{name} (column {position})"
        names[name] = None
    return list(names)


def fields_found(sheet: Sheet, role: Role, chosen: Mapping[str, str]) -> set[str]:
    return {match.field for match in _matches(sheet, role, chosen).values()}


def likely_role(sheet: Sheet, chosen: Mapping[str, str]) -> Role | None:
    """What the headings say that the sheet holds; None if they could be either."""
    if any(match.field == "bent_id" and not match.vague for match in _matches(sheet, "bents", chosen).values()):
        return "bents"
    bridges, bents = (len(fields_found(sheet, role, chosen) & _ONLY[role]) for role in _ONLY)
    if bents > max(bridges, 2):
        return "bents"
    return "bridges" if bridges and bents < 2 else None


def lay_out(
    sheet: Sheet, content: Content, chosen: Mapping[str, str], chosen_units: Mapping[str, str] | None = None
) -> Layout:
    role: Role = "bents" if content == "plans" else content
    headings, matches, items = distinct_headings(sheet), _matches(sheet, role, chosen), recognise_items(sheet.headings)
    if content == "plans" and not any(match.field == "standard_plan" for match in matches.values()):
        named = [
            position for position, heading in enumerate(headings) if heading.lower() in ("plan", "name", "standard")
        ]
        matches |= dict.fromkeys(named[:1], Match("standard_plan"))
    given = {position for position, heading in enumerate(headings) if heading in chosen}
    extras = {name: position for position, name in enumerate(headings) if name in _EXTRAS[role]}
    claims: dict[str, list[int]] = {}
    for position, match in matches.items():
        claims.setdefault(match.field, []).append(position)

    def rank(position: int) -> tuple[bool, ...]:
        match, heading = matches[position], headings[position]
        # ArcGIS adds LATDD and LONGDD beside Items 16 and 17, and BrM has PRECISE_LAT: those are in degrees.
        is_point = match.field in ("latitude", "longitude")
        preferred = ((position in items.nbi) != is_point and bool(items.nbi)) or position in items.snbi
        is_plain = match.unit != units.REMAINING and not (aside(heading, role) and position not in items.nbi)
        return position in given, not match.vague, preferred, is_point and "precise" in heading.lower(), is_plain

    read, guesses, spare = {}, [], None
    for name, positions in claims.items():
        best = [position for position in positions if rank(position) == max(map(rank, positions))]
        if len(positions) > 1 and not given.intersection(best) and not items.is_whole_record:
            # A column with nothing in it is no rival.
            used = [position for position in positions if columns.filled(columns.tidy(sheet.column(position))).any()]
            best = [position for position in used if rank(position) == max(map(rank, used))] or best[:1]
        if len(best) > 1 and _bears_on_results(name, role) and (name, role) != ("bridge_id", "bridges"):
            candidates = [headings[position] for position in best]
            listed = " and ".join(f'"{heading}"' for heading in candidates)
            message = f"{sheet.label}: the columns {listed} could each be {FIELDS[role][name].label}."
            raise ColumnChoiceError(f"{message} Choose one, or rename the other.", headings, name, candidates, role)
        position = next((position for position in best if headings[position] == name), best[0])
        read[name] = position, matches[position].unit

    def free() -> list[int]:
        used = {*(position for position, _ in read.values()), *extras.values()}
        return [position for position in range(len(headings)) if position not in used]

    rivals = sorted(claims.get("bridge_id", []), key=lambda at: (rank(at), _is_named_so(headings[at])), reverse=True)
    if role == "bridges" and not (rivals and (rivals[0] in given or headings[rivals[0]] == nbi.ITEMS["8"].heading)):
        read.pop("bridge_id", None)
        others = [position for position in free() if position not in {*given, *rivals, *items.others}]
        vague = {position: matches[position].vague for position in rivals}
        choice = identifiers.choose(vague, others, headings, _in_records(sheet, read))
        if choice.position is None:
            raise _not_found(sheet, role, "bridge_id", headings, [headings[at] for at in free()], choice.why)
        read["bridge_id"], spare = (choice.position, ""), choice.spare
        if choice.why:
            taken = f'"{headings[choice.position]}" was taken as the Bridge ID; {choice.why}.'
            guesses.append((headings[choice.position], f'{taken} To use another, choose it, or head it "Item 8".'))
    for name in REQUIRED[content]:
        if name not in read:
            raise _not_found(sheet, role, name, headings, [headings[position] for position in free()])

    carried = [
        position
        for position in free()
        if not headings[position].endswith(FOR_REFERENCE)
        and (not items.is_whole_record or RECORD_YEAR.fullmatch(headings[position]))
    ]
    unnamed = {position for position in carried if not sheet.headings[position]}
    of_nbi, of_snbi = (
        {name for name, (position, _) in read.items() if position in found and found[position].field == name}
        for found in (items.nbi, items.snbi)
    )
    of_nbi = of_nbi if role == "bridges" else set()
    # A second pair of coordinates is no cause for a message.
    others_known = items.others | {position for name in ("latitude", "longitude") for position in claims.get(name, [])}
    layout = Layout(
        role, headings, read, extras, carried, given, unnamed, of_nbi, of_snbi, items.is_brm, others_known, guesses
    )
    settle_units(layout, sheet, items, chosen_units or {})
    return replace(layout, spare_id=spare if spare in carried else None)


def _is_named_so(heading: str) -> bool:
    return re.sub("[^a-z]", "", heading.lower()) == "bridgeid"


def _in_records(sheet: Sheet, read: Mapping[str, tuple[int, str]]) -> Callable[[int], pd.Series]:
    """Gives a column's cells in the rows that say something of a bridge, and so aren't gaps or footnotes."""
    others = sheet.fetch(sorted(position for position, _ in read.values())[:6]).cells.values()
    counts = np.sum([columns.filled(cells) for cells in others], axis=0)
    return lambda position: sheet.column(position)[counts >= min(len(others), 2)] if others else sheet.column(position)


def _bears_on_results(field: str, role: Role) -> bool:
    """Of two columns of remarks or names, the first is read and the other carried: nothing is lost by that."""
    declared = FIELDS[role].get(field)
    return declared is not None and (declared.type not in ("text", "date") or field in (*REQUIRED[role], "pile"))


def _matches(sheet: Sheet, role: Role, chosen: Mapping[str, str]) -> dict[int, Match]:
    items, matches = recognise_items(sheet.headings), {}
    for position, (heading, name) in enumerate(zip(sheet.headings, distinct_headings(sheet), strict=True)):
        match = items.nbi.get(position) or items.snbi.get(position)
        if match and role != "bridges" and match.field not in FIELDS[role]:
            match = None
        elif not match and position not in items.others and not heading.endswith(FOR_REFERENCE):
            match = recognise(re.sub(r"^[a-z]{4,}\.(?=[a-z])", "", heading, flags=re.IGNORECASE), role)
            # Among a whole record's hundred items, a loose likeness is more often chance.
            if match and items.is_whole_record and (match.vague or match.field == "notes"):
                match = match if match.field in ("latitude", "longitude", "bridge_id", heading) else None
        is_helper = match is not None and match.field not in FIELDS[role]
        if name in chosen and not (is_helper and not chosen[name]):
            field = chosen[name]
            unit = match.unit if match and match.field == field else written_unit(heading)
            match = Match(field, unit if FIELDS[role][field].is_numeric else "") if field in FIELDS[role] else None
        if match and name not in _EXTRAS[role]:
            matches[position] = match
    return matches


def _not_found(
    sheet: Sheet, role: Role, field: str, headings: list[str], free: list[str], why: str = ""
) -> ColumnChoiceError:
    shown = ", ".join(f'"{heading[:30]}"' for heading in headings[:6]) + (" and more" if len(headings) > 6 else "")
    label = FIELDS[role][field].label
    message = f'{sheet.label} has no {label} column. Its headings are {shown}. Choose the column, or head it "{field}".'
    if why:
        message = f'{sheet.label}: {why}, so it is no {label}. Choose another column, or head it "Item 8".'
    return ColumnChoiceError(message, headings, field, free, role)
