"""The Excel workbook for typing in bents, standard plans and sites, with the inventory so far."""

import io
from collections.abc import Iterable

import xlsxwriter

from scour_core.errors import InputError
from scour_core.export.template import guide, tables
from scour_core.export.template.book import LAST_ROW, UNREADABLE, Book
from scour_core.export.template.tables import ESSENTIALS
from scour_core.inventory.editing.conflicts import baseline
from scour_core.inventory.joining import empty_inventory
from scour_core.inventory.model import Inventory

__all__ = ["ESSENTIALS", "UNREADABLE", "template_bytes"]


def template_bytes(inventory: Inventory | None = None, bridge_keys: Iterable[str] | None = None) -> bytes:
    """An .xlsx file that reads back as this inventory, or these of its bridges, with a row for each support."""
    inventory = inventory or empty_inventory()
    bridges, bents = inventory.bridges, inventory.bents
    if bridge_keys is not None:
        keys = list(bridge_keys)
        bridges, bents = (table[table["bridge_key"].isin(keys)].reset_index(drop=True) for table in (bridges, bents))
    sheets = tables.sheets(inventory, bridges, bents)
    if max(len(table) for _, table in sheets.values()) > LAST_ROW:
        raise InputError("The inventory has more rows than an Excel sheet holds. Choose one county of it.")
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"strings_to_formulas": False, "strings_to_urls": False}) as workbook:
        book = Book(workbook)
        for name, (layout, table) in sheets.items():
            book.fill(name, layout, table)
        book.remember(baseline.encode({"bridges": bridges, "bents": bents, "standard_plans": inventory.standard_plans}))
        layouts = {name: layout for name, (layout, _) in sheets.items()}
        guide.explain(workbook, layouts, book.dark, made_up=inventory.made_up)
    return output.getvalue()
