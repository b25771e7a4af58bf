"""Decides which of a sheet's columns is which field, and whether the sheet holds bridges or bents."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from scour_core.errors import InputError
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, Role
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.headings.headers import FIELDS, Match, recognise, written_unit
from scour_core.inventory.reading.sheet import Sheet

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


@dataclass(frozen=True)
class Layout:
    role: Role
    headings: list[str]
    """No two alike, and none blank."""
    read: dict[str, tuple[int, str]]
    """For each field that the sheet has, its column's position and written unit."""
    extras: dict[str, int]
    """The positions of Scourmap's own bookkeeping columns, in a table that it wrote."""
    carried: list[int]
    chosen: set[int]
    """The columns whose meaning the user gave."""
    unnamed: set[int]
    """The carried columns that have no heading."""
    items: set[str]
    """The fields that come from NBI items, and so hold the NBI's codes."""

    def heading(self, field: str) -> str:
        return self.headings[self.read[field][0]] if field in self.read else ""

    def by_heading(self) -> dict[str, str]:
        fields = {position: field for field, (position, _) in self.read.items() if field in FIELDS[self.role]}
        return {heading: fields.get(position, "") for position, heading in enumerate(self.headings)}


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


def lay_out(sheet: Sheet, content: Content, chosen: Mapping[str, str]) -> Layout:
    role = "bents" if content == "plans" else content
    headings, matches = distinct_headings(sheet), _matches(sheet, role, chosen)
    items = nbi.recognise_all(sheet.headings) if role == "bridges" else {}
    claims: dict[str, list[int]] = {}
    for position, match in matches.items():
        claims.setdefault(match.field, []).append(position)

    def rank(position: int) -> tuple[bool, bool, bool]:
        # ArcGIS adds LATDD and LONGDD beside Items 16 and 17, already in degrees.
        is_item = position in items
        preferred = is_item != (matches[position].field in ("latitude", "longitude"))
        return headings[position] in chosen, not matches[position].vague, preferred and bool(items)

    read = {}
    for field, positions in claims.items():
        best = [position for position in positions if rank(position) == max(map(rank, positions))]
        if len(best) > 1 and _bears_on_results(field, role):
            candidates = [headings[position] for position in best]
            listed = " and ".join(f'"{heading}"' for heading in candidates)
            message = f"{sheet.label}: the columns {listed} could each be {FIELDS[role][field].label}."
            raise ColumnChoiceError(f"{message} Choose one, or rename the other.", headings, field, candidates, role)
        position = next((position for position in best if headings[position] == field), best[0])
        read[field] = position, matches[position].unit

    used = {position for position, _ in read.values()}
    extras = {name: position for position, name in enumerate(headings) if name in _EXTRAS[role]}
    free = [position for position in range(len(headings)) if position not in {*used, *extras.values()}]
    for field in REQUIRED[content]:
        if field not in read:
            raise _not_found(sheet, role, field, headings, [headings[position] for position in free])
    carried = [position for position in free if not items or nbi.is_carried(headings[position], headings)]
    carried = [position for position in carried if not headings[position].endswith("(for reference)")]
    given = {position for position, heading in enumerate(headings) if heading in chosen}
    coded = {field for field, (position, _) in read.items() if position in items}
    unnamed = {position for position in carried if not sheet.headings[position]}
    return Layout(role, headings, read, extras, carried, given, unnamed, coded)


def _bears_on_results(field: str, role: Role) -> bool:
    """Of two columns of remarks or names, the first is read and the other carried: nothing is lost by that."""
    declared = FIELDS[role].get(field)
    return declared is not None and (declared.type not in ("text", "date") or field in (*REQUIRED[role], "pile"))


def _matches(sheet: Sheet, role: Role, chosen: Mapping[str, str]) -> dict[int, Match]:
    items = nbi.recognise_all(sheet.headings)
    matches = {}
    for position, (heading, name) in enumerate(zip(sheet.headings, distinct_headings(sheet), strict=True)):
        item = items.get(position)
        if item and role == "bents" and item.field not in FIELDS[role]:
            item = None
        match = item or (None if items and nbi.item_number(heading) else recognise(heading, role))
        if not match and nbi.item_number(heading) == "8":
            match = Match("bridge_id")
        if match and items and not item and match.field != "bent_id" and not nbi.is_carried(heading, sheet.headings):
            match = match if match.field in ("latitude", "longitude", "name") or heading == match.field else None
        is_helper = match is not None and match.field not in FIELDS[role]
        if name in chosen and not (is_helper and not chosen[name]):
            field = chosen[name]
            unit = match.unit if match and match.field == field else written_unit(heading)
            match = Match(field, unit if FIELDS[role][field].is_numeric else "") if field in FIELDS[role] else None
        if match and name not in _EXTRAS[role]:
            matches[position] = match
    return matches


def _not_found(sheet: Sheet, role: Role, field: str, headings: list[str], free: list[str]) -> ColumnChoiceError:
    shown = ", ".join(f'"{heading[:30]}"' for heading in headings[:6]) + (" and more" if len(headings) > 6 else "")
    label = FIELDS[role][field].label
    message = f'{sheet.label} has no {label} column. Its headings are {shown}. Choose the column, or head it "{field}".'
    return ColumnChoiceError(message, headings, field, free, role)
