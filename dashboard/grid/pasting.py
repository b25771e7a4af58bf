"""Cells pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Sequence

from dashboard.grid.draft import Draft
from dashboard.grid.rows import Cells, Row
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.reading.headings import headers

_MOST_CHARACTERS = 100_000


def paste(draft: Draft, row: Row, columns: Sequence[str], text: str) -> list[str]:
    """Fill cells down from a row, and give words for whatever was left out.

    Headings, where they were copied too, say which column each cell is for. Otherwise cells go to `columns` in turn.
    """
    if len(text) > _MOST_CHARACTERS or text.count("\n") > 2 * ids.MOST_SUPPORTS:
        raise InputError("Nothing was pasted: that is more than one bridge. Load it under Load files.")
    lines = list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), "excel-tab"))
    if not lines:
        return []
    matches = [_column_of(heading) for heading in lines[0]]
    known = [match for match in matches if match]
    if len(lines) < 2 or 2 * len(known) <= sum(map(bool, lines[0])):
        _in_turn(draft, row, [dict(zip(columns, line, strict=False)) for line in lines])
        beyond = any(cell.strip() for line in lines for cell in line[len(columns) :])
        return ["Cells to the right of the last column were left out. Copy their headings with them."] * beyond
    names = [match.field for match in known]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"Nothing was pasted: two headings both mean {BENT_COLUMNS[twice[0]].label}.")
    pasted = [
        {match.field: _with_unit(cell.strip(), match.unit) for match, cell in zip(matches, line, strict=False) if match}
        for line in lines[1:]
        if any(line)
    ]
    if len({cells.pop("bridge_id", "") for cells in pasted} - {""}) > 1:
        raise InputError("Nothing was pasted: those rows are of several bridges. Load them under Load files.")
    if draft.id_name in names:
        _by_name(draft, pasted)
    else:
        _in_turn(draft, row, pasted)
    unknown = [heading for heading, match in zip(lines[0], matches, strict=True) if heading.strip() and not match]
    return [f'The column "{heading}" was left out: its heading was not recognised.' for heading in unknown]


def _column_of(heading: str) -> headers.Match | None:
    # Words in brackets may change the meaning, as in "Embedment (remaining)".
    match = headers.recognise(heading, "bents")
    return None if match and BENT_COLUMNS[match.field].is_numeric and headers.aside(heading, "bents") else match


def _with_unit(cell: str, unit: str) -> str:
    return f"{cell} {unit}" if unit and re.fullmatch(r"[\d.,/ +-]*\d\.?", cell) else cell


def _in_turn(draft: Draft, first: Row, pasted: Sequence[Cells]) -> None:
    at = draft.rows.index(first)
    while len(draft.rows) < at + len(pasted):
        draft.add()
    for row, cells in zip(draft.rows[at:], pasted, strict=False):
        for name, text in cells.items():
            draft.set(row, name, text)


def _by_name(draft: Draft, pasted: Sequence[Cells]) -> None:
    done: list[Row] = []
    for cells in pasted:
        given = cells[draft.id_name]
        is_range = draft.id_name == "bent_id" and given not in map(draft.name, draft.rows)
        for name in ids.expand(given) if is_range else [given]:
            same = [row for row in draft.rows if draft.name(row) == name]
            pile = cells.get("pile", "")
            free = (
                row for row in same if row not in done and (not pile or draft.cells(row).get("pile", "") in ("", pile))
            )
            row = next(free, Row({draft.id_name: name}))
            if row not in same:
                draft.rows.insert(draft.rows.index(same[-1]) + 1 if same else len(draft.rows), row)
            for column, text in (cells | {draft.id_name: name}).items():
                draft.set(row, column, text)
            done.append(row)
