"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Mapping
from xml.etree import ElementTree

import numpy as np
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)
from xlsxwriter.utility import xl_rowcol_to_cell

from scour_core.errors import InputError
from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.formats import xlsx
from scour_core.inventory.reading.headings.rows import TOP_ROWS, find_headings
from scour_core.inventory.reading.sheet import Body, Sheet

BASELINE = "Baseline"
"""The hidden sheet in which a template keeps what its cells first held."""
_PROTECTED = "EncryptedPackage".encode("utf-16-le")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[ />])([^>]*)>")
Grid = dict[int, list[str]]
"""The rows that hold anything, by their index."""


def sheets(name: str, data: bytes, chosen: Mapping[str, str]) -> list[Sheet]:
    try:
        return _sheets(name, data, chosen)
    except (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, LookupError) as error:
        if isinstance(error, PasswordError) or _PROTECTED in data:
            raise InputError(f"{name} is protected by a password. Save a copy without one.") from None
        raise InputError(f"{name} is damaged, or is not a workbook. Open it in Excel and save it again.") from None


def _sheets(name: str, data: bytes, chosen: Mapping[str, str]) -> list[Sheet]:
    _check_open_document(name, data)
    shown = xlsx.Book(name, data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(shown.data))
    found = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        worksheet = book.get_sheet_by_name(about.name)
        grid = _grid(worksheet)
        shown.correct(about.name, grid)
        if not grid:
            continue
        width = max(map(len, grid.values()))
        limits.check(name, width, limits.COLUMNS, "columns")
        for row in grid.values():
            row += [""] * (width - len(row))
        merged = worksheet.merged_cell_ranges or []
        across = {(top, left): right for (top, left), (_, right) in merged if right > left}
        start = min(grid) if min(grid) > TOP_ROWS / 2 else 0
        top = [grid.get(index, [""] * width) for index in range(start, min(start + TOP_ROWS, max(grid) + 1))]
        headings = find_headings(top, chosen, {(row - start, left): right for (row, left), right in across.items()})
        _fill_merged(grid, merged, start + headings.first_data_row)
        indices = sorted(index for index in grid if index >= start + headings.first_data_row)
        cells = {n: columns.texts([grid[index][n] for index in indices]) for n in range(len(headings.texts))}
        found.append(
            Sheet(
                name,
                "workbook",
                headings.texts,
                Body(cells, np.array(indices, dtype=np.int64) + 1).of_columns,
                about.name if len(book.sheet_names) > 1 else "",
                start + headings.row + 1,
                shown.notes.get(about.name, []),
                headings.above,
                {(row + 1, left): right for (row, left), right in across.items()},
                hidden=about.visible != SheetVisibleEnum.Visible,
            )
        )
    if not found:
        raise InputError(f"{name} is empty.")
    return found


def _grid(worksheet: CalamineSheet) -> Grid:
    if not worksheet.end:
        return {}
    rows = enumerate(worksheet.to_python(skip_empty_area=False))
    return {index: [columns.cell_text(cell) for cell in row] for index, row in rows if row.count("") < len(row)}


def _fill_merged(grid: Grid, ranges: list, first_data_row: int) -> None:
    """A cell merged down several rows, such as a bridge's ID beside its bents, belongs to each."""
    last = max(grid)
    for (top, left), (bottom, _) in ranges:
        if top >= first_data_row and left < len(grid.get(top, ())):
            for index in range(top + 1, min(bottom, last) + 1):
                if index in grid:
                    grid[index][left] = grid[top][left]


def _check_open_document(name: str, data: bytes) -> None:
    """An .ods file gives a million empty rows in one line, and calamine makes room for them if a value follows."""
    if not data.startswith(b"PK") or "content.xml" not in (archive := zipfile.ZipFile(io.BytesIO(data))).namelist():
        return
    title, row, column, rows_here, width, count = "", 0, 0, 0, 0, 0
    for tag, attributes in (match.groups() for match in _ODS_TAG.finditer(archive.read("content.xml"))):
        times = int(repeats[1]) if (repeats := re.search(rb'-repeated="([0-9]+)"', attributes)) else 1
        if tag == b"table":
            named = re.search(rb'table:name="([^"]*)"', attributes)
            title, row, rows_here, width, count = named[1].decode(errors="replace") if named else "", 0, 0, 0, 0
        elif tag == b"table-row":
            row, column, rows_here = row + rows_here, 0, times
        else:
            column += times
            if b"value-type" in attributes:
                width, count = max(width, column), count + 1
                if (row + rows_here) * width > limits.SPARSE_CELLS + 20 * count:
                    raise limits.too_spread(name, title, xl_rowcol_to_cell(row, column - times), row + rows_here, width)
