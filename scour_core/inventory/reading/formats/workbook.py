"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from scour_core.errors import InputError
from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.sheet import TOP_ROWS, Sheet, find_headings, held

BASELINE = "Baseline"
"""The hidden sheet in which a template keeps what its cells first held."""
_PERCENT_FORMATS = {"9", "10"}
_PROTECTED = "EncryptedPackage".encode("utf-16-le")


def sheets(name: str, data: bytes, chosen: Mapping[str, str]) -> list[Sheet]:
    try:
        return _sheets(name, data, chosen)
    except (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, LookupError) as error:
        if isinstance(error, PasswordError) or _PROTECTED in data:
            raise InputError(f"{name} is protected by a password. Save a copy without one.") from None
        raise InputError(f"{name} is damaged, or is not a workbook. Open it in Excel and save it again.") from None


def _sheets(name: str, data: bytes, chosen: Mapping[str, str]) -> list[Sheet]:
    marked = _MarkedCells(name, data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found: list[tuple[Sheet, int]] = []
    hidden: list[tuple[Sheet, int]] = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        marks = marked.of_sheet(about.name)
        worksheet = book.get_sheet_by_name(about.name)
        if not worksheet.end:
            continue
        limits.check(name, worksheet.end[1] + 1, limits.COLUMNS, "columns")
        grid = [[columns.cell_text(cell) for cell in row] for row in worksheet.to_python(skip_empty_area=False)]
        for row, column, mark in marks:
            if row < len(grid) and column < len(grid[row]):
                grid[row][column] = _marked(grid[row][column], mark)
        headings = find_headings(grid[:TOP_ROWS], chosen)
        _fill_merged(grid, worksheet.merged_cell_ranges or [], headings.first_data_row)
        body = grid[headings.first_data_row :]
        cells = [columns.texts([row[position] for row in body]) for position in range(len(headings.texts))]
        fetch = held(cells, headings.first_data_row + 1)
        title = about.name if len(book.sheet_names) > 1 else ""
        sheet = Sheet(name, "workbook", headings.texts, fetch, title, headings.row + 1)
        (found if about.visible == SheetVisibleEnum.Visible else hidden).append((sheet, headings.score))
    if not any(score > 1 for _, score in found):
        found += hidden
    elif unread := [f'"{sheet.name}"' for sheet, score in hidden if score > 1 and sheet.name.lower() != "lists"]:
        best = max(found, key=lambda pair: pair[1])[0]
        best.notes.append(f"Hidden sheets were not read: {', '.join(unread)}.")
    found += [(sheet, score) for sheet, score in hidden if sheet.name == BASELINE and (sheet, score) not in found]
    if not found:
        raise InputError(f"{name} is empty.")
    return [sheet for sheet, _ in found]


def _marked(text: str, mark: str) -> str:
    if mark != "%":
        return text or mark
    return (
        f"{float(text) * 100:.12g}%" if re.fullmatch(r"-?[0-9.]+(e-?[0-9]+)?", text) and text.count(".") < 2 else text
    )


def _fill_merged(grid: list[list[str]], ranges: list, first_data_row: int) -> None:
    """A cell merged down several rows, such as a bridge's ID beside its bents, belongs to each."""
    for (top, left), (bottom, _) in ranges:
        if first_data_row <= top < len(grid) and left < len(grid[top]):
            for row in grid[top + 1 : bottom + 1]:
                row[left] = grid[top][left]


class _MarkedCells:
    """What calamine doesn't tell: that 0.25 is shown as 25%, or that a blank is an error or an unworked formula."""

    def __init__(self, name: str, data: bytes) -> None:
        self._name = name
        self._parts: dict[str, str] = {}
        self._percent_styles: list[str] = []
        if not data.startswith(b"PK"):
            return
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = set(self._zip.namelist())
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= members:
            return
        targets = {link.get("Id"): link.get("Target", "") for link in self._xml("xl/_rels/workbook.xml.rels")}
        for sheet in self._xml("xl/workbook.xml").iterfind(".//{*}sheet"):
            target = next((targets.get(value, "") for key, value in sheet.items() if key.endswith("}id")), "")
            self._parts[sheet.get("name", "")] = target[1:] if target.startswith("/") else f"xl/{target}"
        if "xl/styles.xml" in members:
            styles = self._xml("xl/styles.xml")
            percents = _PERCENT_FORMATS | {
                form.get("numFmtId")
                for form in styles.iterfind(".//{*}numFmt")
                if "%" in re.sub(r'"[^"]*"|\\.', "", form.get("formatCode", ""))
            }
            formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            self._percent_styles = [str(number) for number, form in formats if form.get("numFmtId") in percents]

    def _xml(self, member: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._zip.read(member))

    def of_sheet(self, title: str) -> list[tuple[int, int, str]]:
        """Row, column and either "%" or the text to show in place of a blank."""
        if title not in self._parts:
            return []
        xml = self._zip.read(self._parts[title])
        self._check_extent(xml)
        return [(*_position(cell), mark) for cell, mark in self._marks(xml)]

    def _check_extent(self, xml: bytes) -> None:
        """Calamine makes room for every cell up to the farthest, so one stray value can exhaust the memory."""
        last_row = re.search(rb' r="([0-9]{1,9})"', xml[max(xml.rfind(b"<row ", 0, xml.rfind(b"</c>")), 0) :][:200])
        far = set(re.findall(rb'<c r="([A-Z]{2,3})[0-9]+"[^>/]*>', xml))
        width = max((_position(letters + b"1")[1] + 1 for letters in far), default=26)
        if last_row and int(last_row[1]) * width > limits.SHEET_CELLS:
            extent = f"{int(last_row[1]):,} rows by {width:,} columns"
            raise InputError(
                f"{self._name} has a sheet of {extent}, and the limit is {limits.SHEET_CELLS:,} cells. "
                "Delete stray cells far from the table, or save it as CSV."
            )

    def _marks(self, xml: bytes) -> Iterator[tuple[bytes, str]]:
        cell = rb'<c r="([A-Z]{1,3}[0-9]{1,7})"'
        if b't="e"' in xml:
            for match in re.finditer(cell + rb'[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)?<v>([^<]*)', xml):
                yield match[1], match[2].decode("utf-8", "replace")
        if b"</f>" in xml:
            for match in re.finditer(cell + rb'(?![^>]* t="str")[^>]*><f[^<]*</f>(?:<v ?/>|<v></v>)?</c>', xml):
                yield match[1], "a formula that Excel hasn't worked out"
        if self._percent_styles:
            for match in re.finditer(cell + b'[^>]* s="(?:%b)"' % "|".join(self._percent_styles).encode(), xml):
                yield match[1], "%"


def _position(cell: bytes) -> tuple[int, int]:
    letters = cell.rstrip(b"0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return int(cell[len(letters) :]) - 1, column - 1
