"""What calamine doesn't tell of an .xlsx file: how a cell is shown, unworked formulas, and stray cells far away."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from xml.etree import ElementTree

from scour_core.inventory.reading import limits
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells.quantities import UNWORKED

_PERCENT_FORMATS = {"9": "%", "10": "%"}
_CELL = rb'<c r="([A-Z]{1,3}[0-9]{1,7})"'
_FORMULA = rb"<f(?: [^>]*/>|[ >][^<]*</f>)"
_FAR_ROWS, _FAR_COLUMNS = 10_000, 150
"""A cell beyond so many empty ones is no part of the table."""
_MOST_STRAYS = 20


class Book:
    def __init__(self, name: str, data: bytes) -> None:
        self.data = data
        """The workbook without its stray cells."""
        self.notes: dict[str, list[str]] = {}
        self._name = name
        self._sheets: dict[str, bytes] = {}
        self._shown: dict[bytes, str] = {}
        if not data.startswith(b"PK"):
            return
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = set(self._zip.namelist())
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= members:
            return
        book = self._xml("xl/workbook.xml")
        # Excel clears this when it saves, so it marks a book that a program wrote, with 0 for each result.
        self._uncalculated = any(how.get("fullCalcOnLoad") in ("1", "true") for how in book.iterfind("{*}calcPr"))
        targets = {link.get("Id"): link.get("Target", "") for link in self._xml("xl/_rels/workbook.xml.rels")}
        trimmed: dict[str, bytes] = {}
        for sheet in book.iterfind(".//{*}sheet"):
            target = next((targets.get(value, "") for key, value in sheet.items() if key.endswith("}id")), "")
            title, part = sheet.get("name", ""), target[1:] if target.startswith("/") else f"xl/{target}"
            if part in members:
                xml = _regular(self._zip.read(part))
                self._sheets[title] = self._without_strays(title, xml)
                trimmed |= {part: self._sheets[title]} if title in self.notes else {}
        if trimmed:
            self.data = self._rewritten(trimmed)
        if "xl/styles.xml" in members:
            styles = self._xml("xl/styles.xml")
            forms = {
                form.get("numFmtId"): _shown_unit(form.get("formatCode", ""))
                for form in styles.iterfind(".//{*}numFmt")
            }
            used = (form.get("numFmtId") for form in styles.iterfind("{*}cellXfs/{*}xf"))
            shown = ((_PERCENT_FORMATS | forms).get(form, "") for form in used)
            self._shown = {b"%d" % style: unit for style, unit in enumerate(shown) if unit}

    def correct(self, title: str, grid: dict[int, list[str]]) -> None:
        """Make the cells of a sheet's rows read as its owner sees them."""
        xml = self._sheets.pop(title, b"")
        for cell, text in self._replacements(xml):
            row, column = position(cell)
            cells = grid.setdefault(row, [])
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        styled = re.finditer(_CELL + b'[^>]* s="(%b)"' % b"|".join(self._shown), xml) if self._shown else ()
        for match in styled:
            (row, column), unit = position(match[1]), self._shown[match[2]]
            text = "".join(grid.get(row, [])[column : column + 1])
            if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?", text):
                grid[row][column] = f"{float(text) * 100:.12g}%" if unit == "%" else f"{text}{unit}"

    def _xml(self, member: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._zip.read(member))

    def _replacements(self, xml: bytes) -> Iterator[tuple[bytes, str]]:
        if b't="e"' in xml:
            for match in re.finditer(_CELL + rb'[^>]* t="e"[^>]*>(?:%b)?<v>([^<]*)' % _FORMULA, xml):
                yield match[1], match[2].decode("utf-8", "replace")
        if b"<f>" in xml or b"<f " in xml:
            kind, result = (b"", b"0?") if self._uncalculated else (rb'(?![^>]* t="str")', b"")
            for match in re.finditer(_CELL + rb"%b[^>]*>%b(?:<v ?/>|<v>%b</v>)?</c>" % (kind, _FORMULA, result), xml):
                yield match[1], UNWORKED

    def _without_strays(self, title: str, xml: bytes) -> bytes:
        """Calamine makes room for every cell up to the farthest, so one stray value can exhaust the memory."""
        last = re.match(_CELL, xml[max(xml.rfind(b"<c r=", 0, xml.rfind(b"</c>")), 0) :][:40])
        far = set(re.findall(rb'<c r="([A-Z]{2,3})[0-9]+"[^>/]*>', xml))
        width = max((position(letters + b"1")[1] + 1 for letters in far), default=26)
        height = position(last[1])[0] + 1 if last else 0
        if width < _FAR_COLUMNS and height < _FAR_ROWS + xml.count(b"</c>"):
            return xml
        cells = {cell: position(cell) for cell in re.findall(_CELL + rb"[^>/]*>", xml)}
        last_row = _before_gap({row for row, _ in cells.values()}, _FAR_ROWS)
        last_column = _before_gap({column for _, column in cells.values()}, _FAR_COLUMNS)
        strays = [cell for cell, (row, column) in cells.items() if row > last_row or column > last_column]
        # A row of several cells may be a record, which must not be passed over.
        is_record = any(count > 2 for count in Counter(cells[cell][0] for cell in strays).values())
        are_strays = len(strays) <= _MOST_STRAYS and not is_record
        if height * width > limits.SHEET_CELLS or (not are_strays and height * width > limits.SPARSE_CELLS):
            raise limits.too_spread(self._name, title, (strays or list(cells)[-1:])[0].decode(), height, width)
        if not strays or not are_strays:
            return xml
        named = ", ".join(cell.decode() for cell in strays)
        self.notes[title] = [f"What stands far from the table, in {named}, was not read. Delete it, or move it there."]
        xml = re.sub(rb'<c r="(?:%b)".*?</c>' % b"|".join(strays), b"", xml, flags=re.DOTALL)
        return re.sub(rb"<dimension [^>]*/>", b"", xml)

    def _rewritten(self, changed: dict[str, bytes]) -> bytes:
        written = io.BytesIO()
        with zipfile.ZipFile(written, "w") as archive:
            for member in self._zip.namelist():
                archive.writestr(member, changed.get(member) or self._zip.read(member))
        return written.getvalue()


def position(cell: bytes) -> tuple[int, int]:
    """The row and column of a reference such as B7, counting from 0."""
    letters = cell.rstrip(b"0123456789")
    column = 0
    for letter in letters:
        column = column * 26 + letter - ord("A") + 1
    return int(cell[len(letters) :]) - 1, column - 1


def _regular(xml: bytes) -> bytes:
    """A sheet as Excel writes it: some programs put a prefix on each tag, or a cell's reference last."""
    if prefixed := re.search(rb"<(\w+):worksheet", xml[:500]):
        xml = re.sub(rb"(</?)%b:" % prefixed[1], rb"\1", xml)
    if xml.count(b"<c ") > xml.count(b'<c r="'):
        xml = re.sub(rb'<c( [^>]*?)( r="\w+")', rb"<c\2\1", xml)
    return xml


def _before_gap(used: set[int], gap: int) -> int:
    return next((one for one, other in pairwise(sorted(used)) if other - one > gap), max(used, default=0))


def _shown_unit(code: str) -> str:
    """ "%" for a format that multiplies by 100; else any unit that it writes after the number, with a space first."""
    code = re.sub(r"\[[^\]]*\]|_.|\*.", "", code).partition(";")[0]
    literal = r'"([^"]*)"|\\(.)'
    rest = re.sub(literal, "", code).strip()
    if "%" in rest:
        return "%"
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(literal, code)) + "'" * rest.count("'")
    # A comma at the end shows thousands, so that its "k" is no unit.
    is_length_or_load = units.is_unit(unit) and not units.factor(unit, "") and not rest.endswith(",")
    return f" {unit.strip()}" if is_length_or_load else ""
