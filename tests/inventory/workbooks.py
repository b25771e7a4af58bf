"""Fills in a template as a user would in Excel."""

import io

import openpyxl

from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.inventory import Upload, read


class Workbook:
    def __init__(self, content):
        self.sheets = openpyxl.load_workbook(io.BytesIO(content))

    def add(self, sheet, **cells):
        self._write(sheet, self.sheets[sheet].max_row + 1, cells)

    def type(self, sheet, start, **cells):
        """Into the row whose first cells are `start`."""
        rows = [list(row) for row in self.sheets[sheet].iter_rows(max_col=len(start), values_only=True)]
        self._write(sheet, rows.index(start) + 1, cells)

    def upload(self):
        saved = io.BytesIO()
        self.sheets.save(saved)
        return Upload("filled.xlsx", saved.getvalue())

    def reading(self):
        return read(self.upload(), "bents")

    def _write(self, sheet, row, cells):
        fields = BRIDGE_COLUMNS if sheet in ("Bridges", "Sites") else BENT_COLUMNS
        headings = next(self.sheets[sheet].values)
        for name, value in cells.items():
            self.sheets[sheet].cell(row, headings.index(fields[name].title) + 1).value = value
