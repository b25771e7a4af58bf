"""Parts a sheet into the tables that it holds, each under its own headings, and finds what a table's headings lack."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.formats.shapes import with_point_columns
from scour_core.inventory.reading.formats.snbi_rows import with_one_row_a_bridge
from scour_core.inventory.reading.headings import rows as heading_rows
from scour_core.inventory.reading.headings.headers import FIELDS, recognise
from scour_core.inventory.reading.headings.items import recognise_items
from scour_core.inventory.reading.headings.rows import NUMBER, Headings
from scour_core.inventory.reading.sheet import Body, Sheet

_TITLED = re.compile(
    r"(?i)\b(?:bridge|structure|bin|sfn|nbi)\b[ .]*(?:id|no|num(?:ber)?)?[ .:#]*([\w./-]*[0-9][\w./-]*)"
)
_SAMPLE_ROWS = 200


def tables_in(sheets: Sequence[Sheet], chosen: Mapping[str, str]) -> list[Sheet]:
    """Each table as a sheet of its own, held in memory. A whole NBI record is too wide for that."""
    tables: list[Sheet] = []
    for sheet in map(with_one_row_a_bridge, sheets):
        if recognise_items(sheet.headings).is_whole_record:
            tables.append(sheet)
            continue
        sheet = _holding(sheet, sheet.fetch(range(len(sheet.headings))))
        if tables and not sheet.hidden and heading_rows.score(sheet.headings, chosen) < 2:
            sheet = _continuing(sheet, tables[-1]) or sheet
        tables += [
            with_point_columns(_with_bridge(part, chosen))
            for block in _blocks(sheet, chosen)
            for part in _side_by_side(block)
        ]
    return tables


def whole(sheet: Sheet) -> Body:
    return sheet.fetch(range(len(sheet.headings)))


def _holding(sheet: Sheet, body: Body, **changes: object) -> Sheet:
    return replace(sheet, fetch=body.of_columns, **changes)  # type: ignore[arg-type]


def _rows_of_words(body: Body) -> dict[int, list[str]]:
    """By index, the rows that have words and no plain number: headings, titles and remarks, and some records."""
    wordy, used = np.ones(len(body.rows), dtype=bool), np.zeros(len(body.rows), dtype=bool)
    for cells in body.cells.values():
        if not wordy.any():
            return {}
        rest = cells if wordy.all() else cells[wordy]
        used[wordy] |= columns.filled(rest)
        wordy[wordy] = ~(columns.matches(rest, NUMBER) if columns.is_text(rest) else columns.filled(rest))
    at = np.flatnonzero(wordy & (used | np.isin(body.rows, list(body.parted))))
    return dict(zip(at.tolist(), _rows_at(body, at), strict=True))


def _rows_at(body: Body, at: np.ndarray) -> list[list[str]]:
    rows = zip(*(columns.as_text(cells.iloc[at]).tolist() for cells in body.cells.values()), strict=True)
    whole_rows = (body.parted.get(number, row) for number, row in zip(body.rows[at].tolist(), rows, strict=True))
    return [[" ".join(cell.split()) for cell in row] for row in whole_rows]


def _blocks(sheet: Sheet, chosen: Mapping[str, str]) -> list[Sheet]:
    body = whole(sheet)
    wordy = _rows_of_words(body)
    keys = {"bridge_id", "bent_id", "standard_plan"}
    blocks, start, current = [], 0, sheet
    for index, row in wordy.items():
        if index < start or sum(map(bool, row)) < 1:
            continue
        if _fields(row) & keys and heading_rows.score(row, chosen) > max(0.3 * sum(map(bool, row)), 2):
            first = index
            while first > max(start, index - 4) and first - 1 in wordy and _is_loose(wordy[first - 1], row):
                first -= 1
            at = np.arange(first, min(index + 4, len(body.rows)))
            spans = {(row - int(body.rows[first]), left): right for (row, left), right in sheet.spans.items()}
            found = heading_rows.find_headings(_rows_at(body, at), chosen, spans)
        elif heading_rows.is_units_row(row) and any(map(_is_plain_unit, row)) and not re.search("[0-9]", "".join(row)):
            first, found = index, Headings(heading_rows.with_units(current.headings, row), 0, 1, 0, current.remarks)
        else:
            continue
        if found.texts == current.headings and not any(map(any, found.above)) and found.first_data_row == found.row + 1:
            continue  # A page's repeat of the headings, which the table passes over.
        blocks.append(_part(current, body, start, first, wordy))
        # Headings that only repeat the first keep the units that stood around those.
        same = all(full.startswith(text) for full, text in zip(sheet.headings, found.texts, strict=False))
        is_repeat = same and found.texts[0] and len(found.texts) == len(sheet.headings) and _had_units(sheet, found)
        headings = sheet.headings if is_repeat else found.texts
        remarks = [*found.above, *(row for row in sheet.remarks if not _TITLED.search(" ".join(row)))]
        current = replace(
            sheet, headings=headings, heading_row=int(body.rows[first + found.row]), remarks=remarks, notes=[]
        )
        start = first + found.first_data_row
    return [*blocks, _part(current, body, start, len(body.rows), wordy)]


def _had_units(sheet: Sheet, found: Headings) -> bool:
    return all(
        re.fullmatch(r"( \(.*\))?", full[len(text) :]) for full, text in zip(sheet.headings, found.texts, strict=True)
    )


def _fields(row: Sequence[str]) -> set[str]:
    items = recognise_items(row)
    return {
        match.field
        for match in (*(recognise(cell, "bents") for cell in row), *items.nbi.values(), *items.snbi.values())
        if match
    }


def _is_loose(row: Sequence[str], headings: Sequence[str]) -> bool:
    """Whether a row of words above headings is a title, or their groups or units, and not the last record before."""
    return heading_rows.is_units_row(row) or sum(map(bool, row)) <= max(sum(map(bool, headings)) / 3, 1)


def _is_plain_unit(cell: str) -> bool:
    return bool(re.search(r"(?i)\b(m|mm|ft|feet|met(er|re)s)\b", cell))


def _part(sheet: Sheet, body: Body, start: int, stop: int, wordy: Mapping[int, list[str]]) -> Sheet:
    """Some rows of a body, under the headings that `sheet` has."""
    lone = [row for index, row in wordy.items() if start <= index < stop and sum(map(bool, row)) == 1]
    remarks = [*sheet.remarks, *(row for row in lone if not _TITLED.search("".join(row)))]
    if (start, stop) == (0, len(body.rows)):
        return replace(sheet, remarks=remarks)
    rows, count = body.rows[start:stop], len(sheet.headings)
    blank = columns.repeated("", len(rows))
    cells = {
        n: body.cells[n].iloc[start:stop].reset_index(drop=True) if n in body.cells else blank.copy()
        for n in range(count)
    }
    parted = {number: body.parted[number] for number in rows.tolist() if number in body.parted}
    at = np.searchsorted(rows, list(parted))
    for position in range(len(body.cells), count):
        cells[position].iloc[at] = [row[position] if position < len(row) else "" for row in parted.values()]
    named = max((position + 1 for position, heading in enumerate(sheet.headings) if heading), default=0)
    sizes = dict.fromkeys(rows.tolist(), len(body.cells)) | {number: len(row) for number, row in parted.items()}
    counts = {
        number: size
        for number, size in sizes.items()
        if size < named or (size > count and any(map(str.strip, parted.get(number, [])[count:])))
    }
    ragged = {number: f"has {size} cells under {named} headings" for number, size in counts.items()}
    return _holding(sheet, Body(cells, rows, ragged, counts, mended=body.mended), remarks=remarks)


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """A second table to the right of the first starts where the headings start again."""
    headings = sheet.headings
    first = next((heading for heading in headings if heading), "")
    starts = [position for position, heading in enumerate(headings) if heading == first]
    bounds = list(zip(starts, [*starts[1:], len(headings)], strict=True))
    if len(bounds) < 2 or any(len(known := _fields(headings[a:b])) < 3 or "bridge_id" not in known for a, b in bounds):
        return [sheet]
    body = whole(sheet)
    return [
        _holding(sheet, body._replace(cells={n - a: body.cells[n] for n in range(a, b)}), headings=headings[a:b])
        for a, b in bounds
    ]


def _continuing(sheet: Sheet, before: Sheet) -> Sheet | None:
    """A sheet with no headings, under those of the sheet before it, if its cells fit them."""
    count = max((position + 1 for position, heading in enumerate(before.headings) if heading), default=0)
    top = [list(row) for row in (*sheet.remarks, sheet.headings)]
    if (
        sheet.heading_row != len(top)
        or not 3 < len(sheet.headings) <= count
        or "bridge_id" not in _fields(before.headings)
    ):
        return None
    body = whole(sheet)
    rest = [
        columns.as_text(body.cells.get(n, columns.repeated("", len(body.rows)))) for n in range(len(before.headings))
    ]
    cells = {
        n: pd.concat([columns.texts([row[n] if n < len(row) else "" for row in top]), below], ignore_index=True)
        for n, below in enumerate(rest)
    }
    fits = [_fits(heading, cells[position].head(_SAMPLE_ROWS)) for position, heading in enumerate(before.headings)]
    if fits.count(True) < 3 or False in fits:
        return None
    note = f'This sheet has no headings, so it was read under those of "{before.name or before.file}". Check them.'
    body = Body(cells, np.r_[np.arange(len(top)) + 1, body.rows], body.ragged, body.cell_counts)
    return _holding(sheet, body, headings=before.headings, heading_row=None, remarks=before.remarks, notes=[note])


def _fits(heading: str, cells: pd.Series) -> bool | None:
    """Whether most cells are values of the heading's field; None where that can't be told."""
    field = next((FIELDS[role][match.field] for role in FIELDS if (match := recognise(heading, role))), None)
    given = cells[columns.filled(columns.tidy(cells))]
    if field is None or field.type in ("text", "date") or given.empty:
        return None
    return len(read_column(given, replace(field, limits=None)).refused) <= len(given) / 2


def _with_bridge(sheet: Sheet, chosen: Mapping[str, str]) -> Sheet:
    """A form for one bridge names it above the headings, or in the sheet's name."""
    known = _fields(sheet.headings) | {chosen.get(heading, "") for heading in sheet.headings}
    if "bridge_id" in known or "bent_id" not in known:
        return sheet
    titles = [" ".join(filter(None, row)) for row in sheet.remarks]
    titles.append(sheet.name if re.search("[A-Za-z]{3}", sheet.name) or len(sheet.name) < 3 else f"Bridge {sheet.name}")
    title = next(filter(None, map(_TITLED.search, titles)), None)
    if title is None:
        return sheet
    body, bridge_id = whole(sheet), title[1].rstrip(".")
    used = np.any([columns.filled(columns.tidy(cells)) for cells in body.cells.values()], axis=0)
    cells = body.cells | {len(sheet.headings): columns.spread(["", bridge_id], used.astype(int))}
    note = f'No column names the bridge, so it was taken as "{bridge_id}". If that is wrong, add a Bridge ID column.'
    return _holding(
        sheet, body._replace(cells=cells), headings=[*sheet.headings, "Bridge ID"], notes=[*sheet.notes, note]
    )
