"""Reads any source into typed tables."""

from collections.abc import Mapping, Sequence

import pandas as pd

from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.inventory.joining import join
from scour_core.inventory.model import Inventory, Role, Source
from scour_core.inventory.problems import Problems, combine
from scour_core.inventory.reading import blocks, formats, mapping, picking, ranges, unread
from scour_core.inventory.reading.formats import Readable
from scour_core.inventory.reading.formats.workbook import BASELINE
from scour_core.inventory.reading.headings.headers import FIELDS
from scour_core.inventory.reading.mapping import Content
from scour_core.inventory.reading.outcome import Reading
from scour_core.inventory.reading.sheet import Sheet
from scour_core.inventory.reading.tables import repeats
from scour_core.inventory.reading.tables.bent_table import read_bents
from scour_core.inventory.reading.tables.bridge_table import read_bridges
from scour_core.inventory.reading.tables.site_table import read_sites
from scour_core.inventory.reading.tables.table import Table
from scour_core.inventory.sites import with_sites

_READERS = {"bridges": read_bridges, "bents": read_bents, "sites": read_sites, "plans": read_bents}
_NOUNS = {"bridges": "bridge", "bents": "bent row", "sites": "site row", "plans": "standard plan"}


def read(
    source: Readable,
    role: Role | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> Reading:
    """Read a path, an `Upload` or a DataFrame.

    `role` is the table that the source must hold; a workbook or GeoPackage that holds others as well gives them all.
    `columns` maps a heading to a field's name, or to "" to carry that column through unread.
    `units` maps a heading to the unit of its bare numbers.
    """
    chosen = _checked(columns)
    opened = formats.open_source(source, chosen, f"{role or 'input'} table")
    notes = Problems(opened.name)
    picked, passed = picking.pick(blocks.tables_in(opened.sheets, chosen), role, chosen, opened.name)
    parts: dict[Content, list[pd.DataFrame]] = {held: [] for held in picked}
    headers: dict[Role, dict[str, str]] = {}
    written_ranges: dict[tuple[str, str], str] = {}
    problems, uses, is_nbi = [], [], False
    for held, sheets in picked.items():
        for sheet in sheets:
            table = Table(sheet, mapping.lay_out(sheet, held, chosen, units))
            part = _READERS[held](table)
            if table.adrift and parts[held]:
                parts[held][-1] = unread.with_last_bridge_marked(parts[held][-1], sheet, table.adrift)
            parts[held].append(part)
            problems.append(table.problems.table())
            uses += table.uses()
            written_ranges |= {(sheet.label, row): text for row, text in table.ranges.items()}
            if held != "plans":
                headers[held] = headers.get(held, {}) | table.layout.by_heading()
            is_nbi |= table.layout.is_nbi
    tables = _with_plans_apart({held: _stacked(found) for held, found in parts.items()})
    if len(parts.get("bridges", [])) > 1:
        tables["bridges"] = repeats.across_sheets(tables["bridges"], notes)
    lost = unread.account_for(passed, [sheet for sheets in picked.values() for sheet in sheets], chosen, notes)
    additions = [tables.get("sites")]
    if "bents" in tables:
        tables["bents"] = unread.marked(tables["bents"], lost)
        additions.append(unread.of_other_bridges(tables["bents"], lost))
    sites = [table for table in additions if table is not None]
    if not any(len(part) for part in tables.values()):
        # No bents yet is no reason to refuse the bridges that come with them.
        if role not in ("bents", "sites"):
            raise _nothing_in(opened.name, combine(problems))
        if not any(len(part) for part in problems):
            notes.note("This file has headings but no rows under them.")
    counts = [
        counted(len(table), _NOUNS[held]) for held, table in tables.items() if len(table) or held in (role, "bents")
    ]
    form = next(iter(picked.values()))[0].format
    form = f"NBI {form}" if is_nbi else form[0].upper() + form[1:]
    reading = Reading(
        tables.get("bridges"),
        tables.get("bents"),
        combine([notes.table(), *problems]),
        Source(opened.name, f"{form}, {' and '.join(counts)}", opened.sha256),
        headers,
        _stacked(sites) if sites else None,
        tables.get("plans"),
        _baseline(opened.sheets),
        tuple(uses),
        written_ranges,
    )
    return ranges.with_every_support(reading, reading.bridges)


def load(
    bridges: Readable | None = None,
    bents: Readable | None = None,
    sites: Readable | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> Inventory:
    """Read and join. The bridges or the bents may come alone, and one workbook may hold every table."""
    if bridges is None and bents is None:
        raise InputError("There is nothing to read. Give a bridge file, a bents file or both.")
    given: dict[Role, Readable | None] = {"bridges": bridges, "bents": bents, "sites": sites}
    readings = {role: read(source, role, columns, units) for role, source in given.items() if source is not None}
    first, last = readings.get("bridges") or readings["bents"], readings.get("bents") or readings["bridges"]
    if first is last or _same_file(first, last):
        used, last, notes = [first], first, []
    else:
        last = ranges.with_every_support(last, first.bridges)
        used, notes = [first, last], _unused(first, last)
    if (more := readings.get("sites")) and not any(
        _same_file(more, other) and other.sites is not None for other in used
    ):
        used.append(more)
    plans = next((each.standard_plans for each in (last, first) if each.standard_plans is not None), None)
    problems, sources = [*(each.problems for each in used), *notes], [each.source for each in used]
    inventory = join(first.bridges, last.bents, problems, sources, standard_plans=plans)
    if inventory.bridges.empty:
        raise _nothing_in(first.source.name, first.problems.dropna(subset="row"))
    added = [each.sites for each in used if each.sites is not None]
    if not added:
        return inventory
    listed, problems = inventory.bridges, [inventory.problems]
    for table in added:
        listed, found = with_sites(listed, table)
        problems.append(found)
    return join(listed, inventory.bents, problems, sources, standard_plans=plans, sites=added)


def _same_file(one: Reading, other: Reading) -> bool:
    return bool(one.source.sha256) and one.source.sha256 == other.source.sha256


def _unused(first: Reading, last: Reading) -> list[pd.DataFrame]:
    """Notes on the bents of the bridge file, and the bridges of the bents file."""
    notes = []
    for reading, unused, other in ((first, "bents", last), (last, "bridges", first)):
        if (table := getattr(reading, unused)) is not None and _adds_to(getattr(other, unused), table, unused):
            notes.append(Problems(reading.source.name))
            notes[-1].note(f"Its {unused} were not used, because {other.source.name} was given for the {unused}.")
    return [note.table() for note in notes]


def _with_plans_apart(tables: dict[Content, pd.DataFrame]) -> dict[Content, pd.DataFrame]:
    """A row of bents that names no bridge defines a standard plan."""
    bents = tables.get("bents")
    if bents is None or not (defines := bents["bridge_id"] == "").any():
        return tables
    plans = [table for table in (tables.get("plans"), bents[defines].reset_index(drop=True)) if table is not None]
    return tables | {"bents": bents[~defines].reset_index(drop=True), "plans": _stacked(plans)}


def _baseline(sheets: Sequence[Sheet]) -> str:
    sheet = next((sheet for sheet in sheets if sheet.name == BASELINE and sheet.headings), None)
    return "".join([sheet.headings[0], *sheet.fetch([0]).cells[0].tolist()]) if sheet else ""


def _nothing_in(name: str, problems: pd.DataFrame) -> InputError:
    if problems.empty:
        return InputError(f"{name} has headings but no rows under them.")
    return InputError(f"{name} has no rows that can be used. {problems['message'].iloc[0]}")


def _adds_to(used: pd.DataFrame | None, unused: pd.DataFrame, role: str) -> bool:
    """Whether a table holds any row that the other doesn't. A template lists the very bridges that it was made from."""
    if used is None:
        return True
    names = list(FIELDS["bridges" if role == "bridges" else "bents"])
    known, rows = (pd.util.hash_pandas_object(table[names].round(4), index=False) for table in (used, unused))
    return not rows.isin(known).all()


def _checked(columns: Mapping[str, str] | None) -> dict[str, str]:
    for heading, field in (columns or {}).items():
        if field and not any(field in fields for fields in FIELDS.values()):
            raise InputError(f'The column "{heading}" can\'t be read as "{field}": there is no such field.')
    return {" ".join(str(heading).split()): field for heading, field in (columns or {}).items()}


def _stacked(parts: list[pd.DataFrame]) -> pd.DataFrame:
    if len(parts) == 1:
        return parts[0]
    table = pd.concat(parts, ignore_index=True)
    return table.fillna(dict.fromkeys(table.select_dtypes(exclude="number"), ""))
