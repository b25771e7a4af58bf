"""The Help sheet, and the words of each cell's hint."""

import textwrap
from collections.abc import Mapping
from typing import Any

from scour_core.export.template.tables import OWN, REFERENCE, Layout
from scour_core.fields import KINDS, Field

_STEPS = (
    "The Bents sheet has a row for each support, numbered from one end of its bridge. A row that you leave as it is "
    "is skipped. Give the Kind of each abutment, crib, footing or culvert: a blank Kind is a pile bent.",
    "Where supports are alike, fill in one row and write their numbers as its Bent ID: 2-5, or 1,6.",
    "Where bridges share a design, describe it once on the Standard plans sheet, and name that plan in each support's "
    "row. The row's blank cells come from the plan.",
    "The dark blue columns are enough for most timber and steel bents. Abutments, cribs and culverts also need the "
    "Wall columns. Select any cell to see what goes in it.",
    "Leave a cell blank if you don't know it: 0 is a measurement. A bent that lacks something a check needs never "
    "rates stable, and each default that gets used is listed with the result.",
    "Where piles differ, give each a row with the same Bridge ID and Bent ID and its own Pile. Blank cells take the "
    "first row's values.",
    "The Sites sheet takes each bridge's soil, flows, channel and gauge. Add any bridge that isn't listed to the "
    "Bridges sheet. You may add columns of your own to Bents and Bridges.",
    "Save the workbook and load it on Scourmap's Data screen. Edits made there in the meantime are kept.",
)
_LEFT_OUT = (
    "A red cell under left_out says what an earlier file left out, and keeps that bridge from rating stable. Clear it "
    "once you have entered what it names."
)
_HEADINGS = {"Column": 30, "Group": 16, "Meaning": 52, "Allowed": 34, "If blank": 22, "Used by": 28}


def explain(workbook: Any, layouts: Mapping[str, Layout], heading: Any, *, made_up: bool) -> None:
    sheet, wrapped = workbook.get_worksheet_by_name("Help"), workbook.add_format({"text_wrap": True, "valign": "top"})
    title = workbook.add_format({"bold": True, "font_size": 14, "font_color": "#1F4E79"})
    for column, width in enumerate(_HEADINGS.values()):
        sheet.set_column(column, column, width, wrapped)
    sheet.write_string(0, 0, "Filling in this workbook", title)
    steps = [f"{number}. {step}" for number, step in enumerate(_STEPS, start=1)]
    lacking = any(field.name == "left_out" for layout in layouts.values() for _, field in layout)
    row = 1
    for line in ["These bridges and bents are made up, for demonstration."] * made_up + steps + [_LEFT_OUT] * lacking:
        sheet.merge_range(row, 0, row, 3, line, wrapped)
        sheet.set_row(row, _height(line, sum(list(_HEADINGS.values())[:4])))
        row += 1
    for name, words in (
        ("Bents", "Bents and Standard plans sheets"),
        ("Sites", "Sites sheet"),
        ("Bridges", "Bridges sheet"),
    ):
        sheet.write_string(row + 1, 0, f"The {words}", title)
        sheet.write_row(row + 2, 0, list(_HEADINGS), heading)
        row += 3
        for group, field in layouts[name]:
            if group != OWN and not field.label.endswith(REFERENCE):
                cells = [field.title, group, field.help, allowed(field), default(field), users(field)]
                sheet.write_row(row, 0, cells)
                sheet.set_row(row, max(map(_height, cells, _HEADINGS.values())))
                row += 1
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _height(text: str, width: int) -> float:
    """Only Excel itself fits a row to wrapped text, and not in merged cells."""
    return 15 * len(textwrap.wrap(text, width - 1)) + 2


def allowed(field: Field) -> str:
    if field.limits:
        return f"{field.limits[0]:.10g} to {field.limits[1]:.10g} {field.unit}".strip()
    return "; ".join(field.choices.values()) or ("A date" if field.type == "date" else "Text")


def default(field: Field) -> str:
    if isinstance(field.default, Mapping):
        return ", ".join(f"{field.show(value)} for {material}" for material, value in field.default.items())
    return "" if field.default is None else field.show(field.default)


def users(field: Field) -> str:
    kinds = ", ".join(KINDS[kind].lower() for kind in field.kinds).capitalize()
    return f"{kinds} ({' or '.join(field.materials)} only)" if field.materials else kinds
