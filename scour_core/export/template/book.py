"""Writes the template's sheets, with their drop-downs and hints."""

from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_range_abs

from scour_core.export.template import guide
from scour_core.export.template.tables import ESSENTIAL, OWN, PLANS, REFERENCE, Layout
from scour_core.fields import Field
from scour_core.inventory.editing.changes import used_names
from scour_core.inventory.model import TYPED
from scour_core.inventory.reading.formats.workbook import BASELINE

UNREADABLE = "could not be read"
"""Stands in a cell whose value couldn't be used. Were it left blank, a default would take its place unnoticed."""
LAST_ROW = 1_048_575

_FROZEN_IDS = ("bridge_id", "bent_id")
_LONGEST_CELL = 30_000
_PLAN_NAMES = f"='{PLANS}'!$A$2:$A$500"


class Book:
    def __init__(self, workbook: Any) -> None:
        self.style = workbook.add_format
        self.sheets = {
            name: workbook.add_worksheet(name)
            for name in ("Bents", "Bridges", PLANS, "Sites", "Help", "Lists", BASELINE)
        }
        self.sheets["Lists"].hide()
        self.sheets[BASELINE].very_hidden()
        self.lists: dict[tuple[str, ...], str] = {}
        heading = {"bold": True, "text_wrap": True, "valign": "vcenter", "border": 1, "border_color": "#FFFFFF"}
        self.dark = self.style({**heading, "bg_color": "#1F4E79", "font_color": "#FFFFFF"})
        self.pale = [self.style({**heading, "bg_color": colour}) for colour in ("#E7E6E6", "#DDEBF7")]
        # As text, Excel neither drops an id's zeros nor turns bent 1-2 into a date.
        self.text, self.date = self.style({"num_format": "@"}), self.style({"num_format": "yyyy-mm-dd"})
        self.alert = self.style({"bg_color": "#FFC7CE"})
        self.grey = self.style({"num_format": "@", "font_color": "#595959", "italic": True})

    def fill(self, name: str, layout: Layout, table: pd.DataFrame) -> None:
        sheet, column, used = self.sheets[name], 0, used_names(table)
        marks = table["unreadable"].fillna("") if "unreadable" in table else pd.Series()
        unreadable = {row: cell.split(";") for row, cell in marks[marks != ""].items()}
        for count, (group, members) in enumerate(groupby(layout, key=lambda entry: entry[0])):
            for place, (_, field) in enumerate(members):
                # Excel joins neighbouring outlines, so each group's first column stays out of its own.
                folds = name in ("Bents", PLANS) and group not in (ESSENTIAL, OWN) and place > 0
                look = self.date if field.type == "date" else None if field.is_numeric else self.text
                look = self.grey if field.label.endswith(REFERENCE) else look
                sheet.set_column(
                    column, column, _width(field), look, {"level": int(folds), "hidden": field.name == TYPED}
                )
                sheet.write_string(0, column, field.title, self.dark if count == 0 else self.pale[count % 2])
                if field.name in used:
                    _write_cells(
                        sheet, column, field, table[field.name], self.alert if field.name == "left_out" else None
                    )
                for row in (row for row, names in unreadable.items() if field.name in names):
                    sheet.write_string(row + 1, column, UNREADABLE, self.alert)
                if group != OWN:
                    sheet.data_validation(1, column, LAST_ROW, column, self._rule(field, name))
                column += 1
        if name == "Bents":  # A line above each bridge's first row.
            rule = {"type": "formula", "criteria": "=$A2<>$A1", "format": self.style({"top": 1})}
            sheet.conditional_format(1, 0, LAST_ROW, column - 1, rule)
        sheet.set_row(0, 48)
        sheet.freeze_panes(1, sum(field.name in _FROZEN_IDS for _, field in layout[:2]) or 1)
        sheet.outline_settings(True, True, False)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.repeat_rows(0)

    def remember(self, baseline: str) -> None:
        for row, start in enumerate(range(0, len(baseline), _LONGEST_CELL)):
            self.sheets[BASELINE].write_string(row, 0, baseline[start : start + _LONGEST_CELL])

    def _rule(self, field: Field, sheet: str) -> dict[str, Any]:
        default, users = guide.default(field), guide.users(field)
        lines = [field.help, default and f"If blank: {default}.", users and f"For: {users}."]
        # Excel's limits on a hint are 32 characters of title and 255 of text.
        rule = {
            "validate": "any",
            "input_title": field.title[:32],
            "input_message": "\n".join(filter(None, lines))[:255],
        }
        if field.name == "standard_plan" and sheet != PLANS:
            message = f"The {PLANS} sheet has no plan of this name yet."
            return rule | {"validate": "list", "source": _PLAN_NAMES, "error_type": "warning", "error_message": message}
        if field.choices:
            return rule | {"validate": "list", "source": self._list(field), "error_message": "Choose from the list."}
        if field.limits:
            kind = "integer" if field.type == "integer" else "decimal"
            between = {"validate": kind, "criteria": "between", "minimum": field.limits[0], "maximum": field.limits[1]}
            message = f"{field.label} must be {guide.allowed(field)}, or blank if unknown."
            if field.unit in ("ft", "in"):  # Excel can't check 6'6", which Scourmap reads.
                between["error_type"] = "warning"
                message += " To keep a length with its unit, such as 6'6\" or 2 m, choose Yes."
            return rule | between | {"error_message": message}
        return rule

    def _list(self, field: Field) -> str:
        """Where the choices are. Written into the rule itself, they could have no commas and only 255 characters."""
        labels, column = tuple(field.choices.values()), len(self.lists)
        if labels not in self.lists:
            self.sheets["Lists"].write_column(0, column, labels)
            self.lists[labels] = f"=Lists!{xl_range_abs(0, column, len(labels) - 1, column)}"
        return self.lists[labels]


def _write_cells(sheet: Any, column: int, field: Field, cells: pd.Series, look: Any) -> None:
    rows = np.flatnonzero(cells.notna() & (cells != ""))
    for row, value in zip(rows.tolist(), cells.iloc[rows].tolist(), strict=True):
        if field.is_numeric:
            sheet.write_number(row + 1, column, value)
        else:
            sheet.write_string(row + 1, column, field.show(value), look)


def _width(field: Field) -> float:
    if field.choices:
        return min(max(len(word) for word in (*field.choices.values(), *field.title.split())), 30) + 3
    if field.label.endswith(REFERENCE):
        return 16 if field.name == "support_position" else 40
    if field.name in ("left_out", "name", "county", "route", "feature_crossed", "location", "notes"):
        return 28
    return 19 if field.name == "bridge_id" else max(10, *(len(word) + 3 for word in field.title.split() or [""]))
