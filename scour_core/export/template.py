"""The Excel workbook for typing in bents, with drop-downs, hints and the inventory so far."""

import io
import textwrap
from collections.abc import Mapping
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd
import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, KINDS, Field
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, TYPED, Inventory

ESSENTIALS = (
    *("bridge_id", "bent_id", "pile", "kind", "material", "pile_count", "height_ft", "butt_diameter_in", "section"),
    *("bracing", "embedment_ft", "scour_ft", "observed_scour_ft", "span_ft", "pile_load_kips"),
    *("hammer", "hammer_energy_ftlb", "blows_per_inch"),
)
"""The columns that are enough to screen a usual timber or steel bent."""
UNREADABLE = "could not be read"
"""Stands in a cell whose value couldn't be used. Were it left blank, a default would take its place unnoticed."""

_LAST_ROW = 1_048_575
_FROZEN_IDS = ("bridge_id", "bent_id")
_ESSENTIAL_GROUP, _OWN_GROUP = "Essentials", "Your own"
_STEPS = (
    "On the Bents sheet, give each bent, abutment, crib or culvert a row. Add a row with the same Bridge ID for each "
    "further one. A row that has only a Bridge ID is skipped.",
    "The dark blue columns are enough for most timber and steel bents. Abutments, cribs and culverts also need the "
    "Wall columns. Select any cell to see what goes in it.",
    "Leave a cell blank if you don't know it: 0 is a measurement. A bent that lacks something a check needs never "
    "rates stable, and each default that gets used is listed with the result.",
    "Where piles differ, give each a row with the same Bridge ID and Bent ID and its own Pile. Blank cells take the "
    "first row's values.",
    "Add any bridge that isn't listed to the Bridges sheet. You may add columns of your own to either sheet.",
    "Save the workbook and load it on Scourmap's Data screen.",
)


def template_bytes(inventory: Inventory | None = None) -> bytes:
    """An .xlsx file that reads back as this inventory, with a row to fill in for each bridge that has no bents."""
    bents = pd.DataFrame() if inventory is None else _bents_to_fill(inventory)
    bridges = pd.DataFrame() if inventory is None else _listed_bridges(inventory)
    if max(len(bents), len(bridges)) > _LAST_ROW:
        raise InputError("The inventory has more rows than an Excel sheet holds. Load one state or county of it.")
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_formulas": False, "strings_to_urls": False}) as workbook:
        book = _Book(workbook)
        layouts = {"Bents": _bent_layout(), "Bridges": [(field.group, field) for field in BRIDGE_COLUMNS.values()]}
        book.fill("Bents", layouts["Bents"] + _own(bents, BENT_COLUMNS, BENT_EXTRAS), bents)
        left_out = tuple(name for name in BRIDGE_EXTRAS if name != TYPED or not any(bridges.get(TYPED, ())))
        book.fill("Bridges", layouts["Bridges"] + _own(bridges, BRIDGE_COLUMNS, left_out), bridges)
        book.explain(layouts, made_up=inventory is not None and inventory.made_up)
    return output.getvalue()


def _listed_bridges(inventory: Inventory) -> pd.DataFrame:
    """Those that a file or a person listed, each with its ID padded as its agency pads it."""
    bridges = inventory.bridges[inventory.bridges["stand_in"] == ""].reset_index(drop=True)
    written = bridges["id_as_written"]
    return bridges.assign(bridge_id=written.where(written.str.strip() == bridges["bridge_id"], bridges["bridge_id"]))


def _bents_to_fill(inventory: Inventory) -> pd.DataFrame:
    bridges, bents = inventory.bridges, inventory.bents
    has_bents = pd.Index(bents["bridge_key"].unique()).get_indexer(bridges["bridge_key"]) >= 0
    wanted = ~has_bents & (bridges["over_water"] != "no") & (bridges["item_113"] != "N")
    table = pd.concat([bents, bridges.loc[wanted, ["bridge_id"]]], ignore_index=True)
    if bridges["state"].nunique() > 1 and bridges["bridge_id"].duplicated().any() and "state" not in bents:
        # An ID is unique only within a state.
        keys = [*bents["bridge_key"].tolist(), *bridges["bridge_key"][wanted].tolist()]
        table["state"] = bridges.set_index("bridge_key")["state"][keys].array
    return table


def _bent_layout() -> list[tuple[str, Field]]:
    rest = [field for name, field in BENT_COLUMNS.items() if name not in ESSENTIALS]
    groups = [field.group for field in rest]
    rest.sort(key=lambda field: groups.index(field.group))
    return [(_ESSENTIAL_GROUP, BENT_COLUMNS[name]) for name in ESSENTIALS] + [(field.group, field) for field in rest]


def _own(table: pd.DataFrame, fields: Mapping[str, Field], extras: tuple[str, ...]) -> list[tuple[str, Field]]:
    return [(_OWN_GROUP, Field(name, name, "", "text")) for name in table if name not in (*fields, *extras)]


class _Book:
    def __init__(self, workbook: Any) -> None:
        self.style = workbook.add_format
        self.sheets = {name: workbook.add_worksheet(name) for name in ("Bents", "Bridges", "Help", "Lists")}
        self.sheets["Lists"].hide()
        self.lists: dict[tuple[str, ...], str] = {}
        heading = {"bold": True, "text_wrap": True, "valign": "vcenter", "border": 1, "border_color": "#FFFFFF"}
        self.dark = self.style({**heading, "bg_color": "#1F4E79", "font_color": "#FFFFFF"})
        self.pale = [self.style({**heading, "bg_color": colour}) for colour in ("#E7E6E6", "#DDEBF7")]
        # As text, Excel neither drops an id's zeros nor turns bent 1-2 into a date.
        self.text, self.date = self.style({"num_format": "@"}), self.style({"num_format": "yyyy-mm-dd"})
        self.alert = self.style({"bg_color": "#FFC7CE"})

    def fill(self, name: str, layout: list[tuple[str, Field]], table: pd.DataFrame) -> None:
        sheet, column = self.sheets[name], 0
        marks = table["unreadable"].fillna("") if name == "Bents" and len(table) else pd.Series()
        unreadable = {row: cell.split(";") for row, cell in marks[marks != ""].items()}
        for count, (group, members) in enumerate(groupby(layout, key=lambda entry: entry[0])):
            for place, (_, field) in enumerate(members):
                # Excel joins neighbouring outlines, so each group's first column stays out of its own.
                folds = name == "Bents" and group != _ESSENTIAL_GROUP and place > 0
                look = self.date if field.type == "date" else None if field.is_numeric else self.text
                sheet.set_column(
                    column, column, _width(field), look, {"level": int(folds), "hidden": field.name == TYPED}
                )
                sheet.write_string(0, column, field.title, self.dark if count == 0 else self.pale[count % 2])
                if field.name in table:
                    _write_cells(sheet, column, field, table[field.name])
                for row in (row for row, names in unreadable.items() if field.name in names):
                    sheet.write_string(row + 1, column, UNREADABLE, self.alert)
                if group != _OWN_GROUP:
                    sheet.data_validation(1, column, _LAST_ROW, column, self._rule(field))
                column += 1
        sheet.set_row(0, 48)
        sheet.freeze_panes(1, sum(field.name in _FROZEN_IDS for _, field in layout[:2]))
        sheet.outline_settings(True, True, False)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.repeat_rows(0)

    def explain(self, layouts: Mapping[str, list[tuple[str, Field]]], *, made_up: bool) -> None:
        sheet, wrapped = self.sheets["Help"], self.style({"text_wrap": True, "valign": "top"})
        title = self.style({"bold": True, "font_size": 14, "font_color": "#1F4E79"})
        headings = {"Column": 30, "Group": 16, "Meaning": 52, "Allowed": 34, "If blank": 22, "Used by": 28}
        for column, width in enumerate(headings.values()):
            sheet.set_column(column, column, width, wrapped)
        sheet.write_string(0, 0, "Filling in this workbook", title)
        steps = [f"{number}. {step}" for number, step in enumerate(_STEPS, start=1)]
        row = 1
        for line in ["These bridges and bents are made up, for demonstration."] * made_up + steps:
            sheet.merge_range(row, 0, row, 3, line, wrapped)
            sheet.set_row(row, _height(line, sum(list(headings.values())[:4])))
            row += 1
        for name, layout in layouts.items():
            sheet.write_string(row + 1, 0, f"The {name} sheet", title)
            sheet.write_row(row + 2, 0, list(headings), self.dark)
            row += 3
            for group, field in layout:
                cells = [field.title, group, field.help, _allowed(field), _default(field), _users(field)]
                sheet.write_row(row, 0, cells)
                sheet.set_row(row, max(map(_height, cells, headings.values())))
                row += 1
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def _rule(self, field: Field) -> dict[str, Any]:
        default, users = _default(field), _users(field)
        lines = [field.help, default and f"If blank: {default}.", users and f"For: {users}."]
        # Excel's limits on a hint are 32 characters of title and 255 of text.
        rule = {
            "validate": "any",
            "input_title": field.title[:32],
            "input_message": "\n".join(filter(None, lines))[:255],
        }
        if field.choices:
            return rule | {"validate": "list", "source": self._list(field), "error_message": "Choose from the list."}
        if field.limits:
            kind = "integer" if field.type == "integer" else "decimal"
            between = {"validate": kind, "criteria": "between", "minimum": field.limits[0], "maximum": field.limits[1]}
            return rule | between | {"error_message": f"{field.label} must be {_allowed(field)}, or blank if unknown."}
        return rule

    def _list(self, field: Field) -> str:
        """Where the choices are. Written into the rule itself, they could have no commas and only 255 characters."""
        labels, column = tuple(field.choices.values()), len(self.lists)
        if labels not in self.lists:
            self.sheets["Lists"].write_column(0, column, labels)
            self.lists[labels] = f"=Lists!{xl_range_abs(0, column, len(labels) - 1, column)}"
        return self.lists[labels]


def _write_cells(sheet: Any, column: int, field: Field, cells: pd.Series) -> None:
    rows = np.flatnonzero(cells.notna() & (cells != ""))
    for row, value in zip(rows.tolist(), cells.iloc[rows].tolist(), strict=True):
        if field.is_numeric:
            sheet.write_number(row + 1, column, value)
        else:
            sheet.write_string(row + 1, column, field.show(value))


def _width(field: Field) -> float:
    if field.choices:
        return min(max(len(word) for word in (*field.choices.values(), *field.title.split())), 30) + 3
    if field.name in ("name", "county", "route", "feature_crossed", "location", "notes"):
        return 28
    return 19 if field.name == "bridge_id" else max(10, *(len(word) + 3 for word in field.title.split() or [""]))


def _height(text: str, width: int) -> float:
    """Only Excel itself fits a row to wrapped text, and not in merged cells."""
    return 15 * len(textwrap.wrap(text, width - 1)) + 2


def _allowed(field: Field) -> str:
    if field.limits:
        return f"{field.limits[0]:.10g} to {field.limits[1]:.10g} {field.unit}".strip()
    return "; ".join(field.choices.values()) or ("A date" if field.type == "date" else "Text")


def _default(field: Field) -> str:
    if isinstance(field.default, Mapping):
        return ", ".join(f"{field.show(value)} for {material}" for material, value in field.default.items())
    return "" if field.default is None else field.show(field.default)


def _users(field: Field) -> str:
    kinds = ", ".join(KINDS[kind].lower() for kind in field.kinds).capitalize()
    return f"{kinds} ({' or '.join(field.materials)} only)" if field.materials else kinds
