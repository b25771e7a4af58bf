"""Reads any source into typed tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.inventory.joining import join
from scour_core.inventory.model import Inventory, Role, Source
from scour_core.inventory.problems import Problems, combine
from scour_core.inventory.reading import formats, mapping
from scour_core.inventory.reading.formats import Readable
from scour_core.inventory.reading.headings.headers import FIELDS
from scour_core.inventory.reading.sheet import Sheet
from scour_core.inventory.reading.tables.bent_table import read_bents
from scour_core.inventory.reading.tables.bridge_table import read_bridges
from scour_core.inventory.reading.tables.table import Table

_READERS = {"bridges": read_bridges, "bents": read_bents}
_NOT_DATA = ("help", "lists", "at risk", "disagreements", "problems", "assumptions")
"""Sheets of Scourmap's own workbooks that hold no input, or only repeat it."""


@dataclass(frozen=True, eq=False)
class Reading:
    """What one source holds. Its tables are typed as an `Inventory`'s are, with `bridge_key` blank until joined."""

    bridges: pd.DataFrame | None
    bents: pd.DataFrame | None
    problems: pd.DataFrame
    source: Source
    headers: Mapping[Role, Mapping[str, str]]
    """For each table read, each heading and the field that it was read as, or ""."""


def read(source: Readable, role: Role | None = None, columns: Mapping[str, str] | None = None) -> Reading:
    """Read a path, an `Upload` or a DataFrame.

    `role` is the table that the source must hold; a workbook or GeoPackage that holds the other as well gives both.
    `columns` maps a heading to a field's name, or to "" to carry that column through unread.
    """
    chosen = _checked(columns)
    opened = formats.open_source(source, chosen, f"{role or 'input'} table")
    notes = Problems(opened.name)
    tables: dict[Role, pd.DataFrame] = {}
    headers: dict[Role, dict[str, str]] = {}
    problems, is_nbi = [], False
    picked = _pick(opened.sheets, role, chosen, notes)
    for held, sheets in picked.items():
        parts = []
        for sheet in sheets:
            table = Table(sheet, mapping.lay_out(sheet, held, chosen))
            parts.append(_READERS[held](table))
            problems.append(table.problems.table())
            headers[held] = headers.get(held, {}) | table.layout.by_heading()
            is_nbi |= bool(table.layout.items)
        tables[held] = _stacked(parts)
        if held == "bridges" and len(parts) > 1:
            _check_overlap(parts, notes)
    if not any(len(table) for table in tables.values()):
        # No bents yet is no reason to refuse the bridges that come with them.
        if role != "bents":
            raise _nothing_in(opened.name, combine(problems))
        if not any(len(part) for part in problems):
            notes.note("This file has headings but no rows under them.")
    counts = [counted(len(table), "bridge" if held == "bridges" else "bent row") for held, table in tables.items()]
    form = next(iter(picked.values()))[0].format
    form = f"NBI {form}" if is_nbi else form[0].upper() + form[1:]
    source = Source(opened.name, f"{form}, {' and '.join(counts)}", opened.sha256)
    return Reading(tables.get("bridges"), tables.get("bents"), combine([notes.table(), *problems]), source, headers)


def load(
    bridges: Readable | None = None, bents: Readable | None = None, *, columns: Mapping[str, str] | None = None
) -> Inventory:
    """Read and join. Either source may come alone, and one workbook may hold both tables."""
    if bridges is None and bents is None:
        raise InputError("There is nothing to read. Give a bridge file, a bents file or both.")
    given: dict[Role, Readable | None] = {"bridges": bridges, "bents": bents}
    readings = {role: read(source, role, columns) for role, source in given.items() if source is not None}
    first, last = readings.get("bridges") or readings["bents"], readings.get("bents") or readings["bridges"]
    if first is last or (first.source.sha256 and first.source.sha256 == last.source.sha256):
        inventory = join(first.bridges, first.bents, first.problems, [first.source])
        if inventory.bridges.empty:
            raise _nothing_in(first.source.name, first.problems.dropna(subset="row"))
        return inventory
    notes = []
    for reading, unused, other in ((first, "bents", last), (last, "bridges", first)):
        if (table := getattr(reading, unused)) is not None and _adds_to(getattr(other, unused), table, unused):
            notes.append(Problems(reading.source.name))
            notes[-1].note(f"Its {unused} were not used, because {other.source.name} was given for the {unused}.")
    problems = [first.problems, last.problems, *(note.table() for note in notes)]
    return join(first.bridges, last.bents, problems, [first.source, last.source])


def _nothing_in(name: str, problems: pd.DataFrame) -> InputError:
    if problems.empty:
        return InputError(f"{name} has headings but no rows under them.")
    return InputError(f"{name} has no rows that can be used. {problems['message'].iloc[0]}")


def _adds_to(used: pd.DataFrame, unused: pd.DataFrame, role: str) -> bool:
    """Whether a table holds any row that the other doesn't. A template lists the very bridges that it was made from."""
    names = list(FIELDS["bridges" if role == "bridges" else "bents"])
    known, rows = (pd.util.hash_pandas_object(table[names].round(4), index=False) for table in (used, unused))
    return not rows.isin(known).all()


def _checked(columns: Mapping[str, str] | None) -> dict[str, str]:
    for heading, field in (columns or {}).items():
        if field and not any(field in fields for fields in FIELDS.values()):
            raise InputError(f'The column "{heading}" can\'t be read as "{field}": there is no such field.')
    return {" ".join(str(heading).split()): field for heading, field in (columns or {}).items()}


def _pick(
    sheets: Sequence[Sheet], role: Role | None, chosen: Mapping[str, str], notes: Problems
) -> dict[Role, list[Sheet]]:
    """The sheets to read for each table: the one named for it, or else every one whose headings fit."""
    sheets = [sheet for sheet in sheets if sheet.name.lower() not in _NOT_DATA] or sheets
    fitting: dict[Role, list[Sheet]] = {"bridges": [], "bents": []}
    unsure = []
    for sheet in sheets:
        name = sheet.name.strip().lower()
        held = mapping.likely_role(sheet, chosen) or next((held for held in fitting if held == name), None)
        if held and (held == name or "bridge_id" in mapping.fields_found(sheet, held, chosen)):
            fitting[held].append(sheet)
        else:
            unsure.append(sheet)
    if unsure and not (fitting[role] if role else any(fitting.values())):
        best = max(unsure, key=lambda sheet: max(len(mapping.fields_found(sheet, held, chosen)) for held in FIELDS))
        if not any(fitting.values()) or mapping.likely_role(best, chosen) == role:
            fitting[mapping.likely_role(best, chosen) or role or "bridges"].append(best)
            unsure.remove(best)
    if role and not fitting[role]:
        other = "bents" if role == "bridges" else "bridges"
        lacks = "" if role == "bridges" else ": it has no Bent ID column"
        raise InputError(f"{notes.file} lists {other}, not {role}{lacks}. Give it as the {other} file.")
    picked = {}
    for held, found in fitting.items():
        named = [sheet for sheet in found if sheet.name.strip().lower() == held]
        if found:
            picked[held] = named or found
        for sheet in found if named else ():
            if sheet not in named:
                notes.note(f'"{sheet.name}" was not read, because the {held} were taken from "{named[0].name}".')
    for sheet in unsure:
        if held := mapping.likely_role(sheet, chosen):
            notes.note(f'"{sheet.name}" looks like a list of {held}, but was not read: it has no Bridge ID column.')
    return picked


def _check_overlap(parts: list[pd.DataFrame], notes: Problems) -> None:
    listed = pd.concat([part[["state", "bridge_id"]].drop_duplicates() for part in parts])
    if again := listed["bridge_id"][listed.duplicated()].tolist():
        notes.note(f'More than one sheet lists {counted(len(again), "bridge")}, such as "{again[0]}". All are kept.')


def _stacked(parts: list[pd.DataFrame]) -> pd.DataFrame:
    if len(parts) == 1:
        return parts[0]
    table = pd.concat(parts, ignore_index=True)
    return table.fillna(dict.fromkeys(table.select_dtypes(exclude="number"), ""))
