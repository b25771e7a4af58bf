"""The selection as a formatted Excel workbook."""

from functools import cache
from io import BytesIO
from textwrap import wrap
from typing import Any

import pandas as pd
import xlsxwriter
from pandas.api.types import is_numeric_dtype

from scour_core import __version__
from scour_core.checks.registry import MODES
from scour_core.common.remarks import SEPARATOR
from scour_core.export.labels import in_plain_words
from scour_core.export.precision import decimals, tidy_table
from scour_core.export.provenance import MADE_UP, provenance
from scour_core.rating.statuses import ADVISORY, STATUSES
from scour_core.rating.symbols import SYMBOLS
from scour_core.results import Results

MOST_ROWS = 1_048_575
"""Excel's limit, less the headings. A longer table goes on to further sheets."""
_LEADING = ("priority", "bridge_id", "name", "status", "reason", "action")
_DISAGREEMENT = (
    *("priority", "bridge_id", "name", "status", "disagreement", "recorded_item_113", "suggested_item_113"),
    *("recorded_bap03", "suggested_bap03", "governing_bent", "governing_mode", "critical_scour_ft", "margin_ft"),
)
_IDS = ("bridge_id", "bent_id")
_WRAPPED = {"reason", "action", "disagreement", "message", "About"}
_NARROWEST, _WIDEST = 10, 60  # In characters.
_LINE_POINTS = 15
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#1f3a4d", "text_wrap": True, "valign": "vcenter"}


def workbook_bytes(results: Results) -> bytes:
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
        book.set_properties({"title": "Scour screening", "comments": f"Scourmap {__version__}. {ADVISORY}"})
        sheets = _Sheets(book, MADE_UP if results.inventory.made_up else "")
        for name, table in _tables(results).items():
            for part, start in enumerate(range(0, max(len(table), 1), MOST_ROWS), start=1):
                sheets.add(name if part == 1 else f"{name} ({part})", table.iloc[start : start + MOST_ROWS])
    return file.getvalue()


def _tables(results: Results) -> dict[str, pd.DataFrame]:
    bents, at_risk = results.bent_table(), results.at_risk
    idle = [mode for mode in MODES if (bents[f"{mode}_status"] == "not_applicable").all()]
    assumed = bents[["bridge_id", "bent_id"]].assign(assumptions=bents["assumptions"].str.split(SEPARATOR))
    return {
        "At risk": at_risk[[*_LEADING, *(name for name in at_risk if name not in _LEADING)]],
        "Bridges": results.bridge_table(),
        "Bents": bents.drop(columns=[f"{mode}_{what}" for mode in idle for what in ("status", "critical_scour_ft")]),
        "Disagreements": results.disagreements[list(_DISAGREEMENT)],
        "Problems": results.problems,
        "Assumptions": assumed[bents["assumptions"] != ""].explode("assumptions", ignore_index=True),
        "About": pd.DataFrame(provenance(results), columns=["Item", "About"]),
    }


class _Sheets:
    """Writes each cell by its type, so that no text can become a formula, a link or a number."""

    def __init__(self, book: xlsxwriter.Workbook, printed_header: str) -> None:
        self._book, self._printed_header = book, printed_header
        self._format = cache(lambda **properties: book.add_format({"valign": "top", **properties}))

    def add(self, name: str, table: pd.DataFrame) -> None:
        sheet, shown = self._book.add_worksheet(name), in_plain_words(tidy_table(table))
        formats = [self._column_format(column) for _, column in table.items()]
        by_status = {
            words: self._format(bold=True, font_color="#1a1a1a", bg_color=_tint(SYMBOLS[status].colour))
            for status, words in STATUSES.items()
        }
        status_column = list(table).index("status") if "status" in table else None
        wrapped = [position for position, column in enumerate(table) if column in _WRAPPED]
        sheet.set_row(0, 48 if len(table.columns) > 5 else 20)
        for position, (heading, column) in enumerate(shown.items()):
            sheet.set_column(position, position, _width(heading, column))
            _write_text(sheet, 0, position, heading, self._format(**_HEADING))
        for row, cells in enumerate(shown.astype(object).where(shown.notna(), "").itertuples(index=False), start=1):
            if wrapped:  # Not every spreadsheet program fits a row to its text.
                lines = max(len(wrap(cells[position], _WIDEST - 2)) for position in wrapped)
                sheet.set_row(row, _LINE_POINTS * max(lines, 1) + 3)
            for position, cell in enumerate(cells):
                if not isinstance(cell, str):
                    sheet.write_number(row, position, cell, formats[position])
                elif cell:
                    style = by_status[cell] if position == status_column else formats[position]
                    _write_text(sheet, row, position, cell, style)
        self._lay_out(sheet, table)

    def _column_format(self, column: pd.Series) -> Any:
        if is_numeric_dtype(column):
            return self._format(num_format=f"{0:.{decimals(column)}f}", align="right", indent=1)
        if column.name in _IDS:
            return self._format(num_format="@")  # So that it stays text when edited.
        return self._format(text_wrap=column.name in _WRAPPED, indent=int(column.name in _WRAPPED))

    def _lay_out(self, sheet: Any, table: pd.DataFrame) -> None:
        ids = [position + 1 for position, name in enumerate(table) if name in _IDS]
        sheet.freeze_panes(1, max(ids, default=0))
        sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.repeat_rows(0)
        sheet.set_header(f"&L&A&R{self._printed_header}")
        sheet.set_footer(f"&L{ADVISORY}&RPage &P of &N")
        if "reason" in table:
            sheet.print_area(0, 0, len(table), len(_LEADING) - 1)
        if "reason" in table or len(table.columns) <= len(_DISAGREEMENT):
            sheet.fit_to_pages(1, 0)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _width(heading: str, column: pd.Series) -> int:
    """Enough for the cells, and for the heading on three lines beside its filter button."""
    longest = max(column.head(1000).dropna().astype("str").map(len), default=0)
    return min(
        max(longest + 2, len(heading) // 3 + 6, *(len(word) + 4 for word in heading.split()), _NARROWEST), _WIDEST
    )


def _tint(colour: str) -> str:
    """The colour thinned with white, to go behind dark text."""
    return "#" + "".join(f"{round(255 - 0.3 * (255 - part)):02x}" for part in bytes.fromhex(colour[1:]))
