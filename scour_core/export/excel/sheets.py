"""Tables as the formatted sheets of an Excel workbook, with plain headings."""

import re
from collections.abc import Mapping
from functools import cache
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pandas as pd
import xlsxwriter
from numpy.typing import NDArray
from pandas.api.types import is_numeric_dtype
from xlsxwriter.utility import xl_rowcol_to_cell

from scour_core import __version__
from scour_core.export.excel.rows import rows_xml
from scour_core.export.labels import in_plain_words
from scour_core.export.precision import decimals, tidy_table
from scour_core.rating.statuses import ADVISORY, STATUSES
from scour_core.rating.symbols import SYMBOLS

MOST_CHARACTERS = 32_767
"""What one cell holds. Excel counts an emoji as two."""
_CUT = "… [cut to fit the cell]"
_IDS = ("bridge_id", "bent_id")
_WRAPPED = {"reason", "action", "disagreement", "decision_reason", "message", "About"}
_NARROWEST, _WIDEST, _ON_A_LINE = 10, 60, 52  # In characters.
_LINE_POINTS, _MOST_LINES = 15, 27
_MOST_ON_A_PAGE = 13  # Columns.
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#1f3a4d", "text_wrap": True, "valign": "vcenter"}
_SAMPLE_ROW = re.compile(rb'<row r="2".*?</row>', re.DOTALL)
_QUICK = 2  # Zip's usual level takes three times as long, for a file a fifth smaller.


def too_long(column: pd.Series) -> pd.Series:
    """The texts of a column that no cell can hold."""
    if column.dtype != "str" or column.empty or column.str.len().max() <= MOST_CHARACTERS // 2:
        return column[:0]
    long = column[column.str.len() > MOST_CHARACTERS // 2]
    return long[[len(words.encode("utf-16-le")) > 2 * MOST_CHARACTERS for words in long]]


def _cut(words: str) -> str:
    return words.encode("utf-16-le")[: 2 * (MOST_CHARACTERS - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def sheets_bytes(tables: Mapping[str, pd.DataFrame], title: str, printed_header: str = "") -> bytes:
    """A sheet for each table, under its name. Text is never a formula, a link or a number."""
    frame, file = BytesIO(), BytesIO()
    with xlsxwriter.Workbook(frame, {"in_memory": True}) as book:
        book.set_properties({"title": title, "comments": f"Scourmap {__version__}. {ADVISORY}"})
        style = cache(lambda **properties: book.add_format({"valign": "top", **properties}))
        sheets = {
            f"xl/worksheets/sheet{number}.xml": _Sheet(book.add_worksheet(name), table, style, printed_header)
            for number, (name, table) in enumerate(tables.items(), start=1)
        }
    with ZipFile(frame) as empty, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_QUICK) as whole:
        for name in empty.namelist():
            if name in sheets:
                sheets[name].fill(empty.read(name), whole, name)
            else:
                whole.writestr(name, empty.read(name))
    return file.getvalue()


class _Sheet:
    """XlsxWriter is given the headings, and a sample row of blanks in each style, in whose place the rows then go."""

    def __init__(self, sheet: Any, table: pd.DataFrame, style: Any, printed_header: str) -> None:
        self._names = list(table)
        self._shown = shown = in_plain_words(tidy_table(table.reset_index(drop=True)))
        sheet.set_row(0, 48 if len(self._names) > 5 else 20)
        for position, (heading, column) in enumerate(shown.items()):
            if len(long := too_long(column)):
                shown.loc[long.index, heading] = long.map(_cut)
            sheet.set_column(position, position, _width(heading, column))
            _write_text(sheet, 0, position, heading, style(**_HEADING))
        styles = [style(**_look(column)) for _, column in table.items()]
        styles += [style(bold=True, font_color="#1a1a1a", bg_color=_tint(SYMBOLS[name].colour)) for name in STATUSES]
        for position, sample in enumerate(styles):
            sheet.write_blank(1, position, None, sample)
        self._lay_out(sheet, printed_header)

    def fill(self, empty: bytes, archive: ZipFile, name: str) -> None:
        """Write the sheet into the workbook's archive, given the XML that XlsxWriter made of it."""
        before, after = _SAMPLE_ROW.split(empty)
        numbers = np.array(re.findall(rb' s="(\d+)"', _SAMPLE_ROW.findall(empty)[0]), dtype=int)
        rows, columns = self._shown.shape
        styles = [np.full(rows, number) for number in numbers[:columns]]
        if "status" in self._names:
            at = self._names.index("status")
            status = pd.Index(STATUSES.values()).get_indexer(self._shown.iloc[:, at])
            styles[at] = np.where(status < 0, styles[at], numbers[columns:][status])
        extent = f'<dimension ref="A1:{xl_rowcol_to_cell(rows, columns - 1)}"/>'.encode()
        # Only a sheet near 2 GB needs the 64-bit form of zip, which some programs can't read.
        with archive.open(name, "w", force_zip64=self._shown.size > 10_000_000) as part:
            part.write(re.sub(rb"<dimension [^>]*>", extent, before, count=1))
            for chunk in rows_xml(self._shown, styles, self._heights()):
                part.write(chunk)
            part.write(after)

    def _heights(self) -> NDArray | None:
        """Not every spreadsheet program fits a row to its text."""
        wrapped = [self._shown.iloc[:, at].str.len() for at, name in enumerate(self._names) if name in _WRAPPED]
        if not wrapped:
            return None
        lines = np.ceil(np.max(wrapped, axis=0) / _ON_A_LINE).clip(1, _MOST_LINES)
        return _LINE_POINTS * lines.astype(int) + 3

    def _lay_out(self, sheet: Any, printed_header: str) -> None:
        names, rows = self._names, len(self._shown)
        sheet.freeze_panes(1, max((position + 1 for position, name in enumerate(names) if name in _IDS), default=0))
        sheet.autofilter(0, 0, rows, len(names) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.repeat_rows(0)
        sheet.set_header(f"&L&A&R{printed_header}")
        sheet.set_footer(f"&L{ADVISORY}&RPage &P of &N")
        if "action" in names:
            sheet.print_area(0, 0, rows, names.index("action"))
        if "action" in names or len(names) <= _MOST_ON_A_PAGE:
            sheet.fit_to_pages(1, 0)


def _look(column: pd.Series) -> dict[str, object]:
    if is_numeric_dtype(column):
        return {"num_format": f"{0:.{decimals(column)}f}", "align": "right", "indent": 1}
    if column.name in _IDS:
        return {"num_format": "@"}  # So that it stays text when edited.
    return {"text_wrap": column.name in _WRAPPED, "indent": int(column.name in _WRAPPED)}


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _width(heading: str, column: pd.Series) -> int:
    """Enough for the cells, and for the heading on three lines beside its filter button."""
    longest = max((len(str(cell)) for cell in column.head(1000).dropna().unique()), default=0)
    return min(
        max(longest + 2, len(heading) // 3 + 6, *(len(word) + 4 for word in heading.split()), _NARROWEST), _WIDEST
    )


def _tint(colour: str) -> str:
    """The colour thinned with white, to go behind dark text."""
    return "#" + "".join(f"{round(255 - 0.3 * (255 - part)):02x}" for part in bytes.fromhex(colour[1:]))
