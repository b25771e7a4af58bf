"""One sheet on its way to being a table: its rows, their values, and what was wrong with them."""

import re
from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.fields import Field
from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.problems import Problems, Words
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells import values as reading
from scour_core.inventory.reading.headings.headers import FIELDS, aside
from scour_core.inventory.reading.layout import Layout
from scour_core.inventory.reading.outcome import ColumnUse
from scour_core.inventory.reading.sheet import Sheet
from scour_core.inventory.reading.tables.uses import column_uses, first_cells

_OTHER_DATUM = re.compile(r"(?i)\b(el|elev\w*|navd\w*|ngvd\w*|msl|cap|deck|cut.?off|water\w*|footing|pile length)\b")
_FROM_THE_BED = ("embedment_ft", "scour_ft", "observed_scour_ft")


class Table:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.layout = layout
        self.fields = FIELDS[layout.role]
        self.problems = Problems(sheet.label)
        self.heading_row = sheet.heading_row
        positions = [*(position for position, _ in layout.read.values()), *layout.extras.values(), *layout.carried]
        body = sheet.fetch(sorted(positions))
        limits.check(sheet.label, len(body.rows), limits.ROWS, "rows")
        self.rows = body.rows
        self._cells = dict(body.cells)
        self.ragged, self.cell_counts = body.ragged, body.cell_counts
        self.values: dict[str, pd.Series | NDArray] = {}
        self.unreadable: dict[str, Mask] = {}
        """For each field, the rows whose cell held something that wasn't used."""
        self.left_out: dict[str, Mask] = {}
        """For words on what was left out or not understood, the rows that it keeps from rating stable."""
        self.ranges: dict[str, str] = {}
        """By row number, each bent ID that stands for several."""
        self.adrift: int | None = None
        """The first row that names no bridge and has none above it, and so may go on from another table."""
        self._written = {position: first_cells(cells, body.rows) for position, cells in body.cells.items()}
        for note in sheet.notes:
            self.problems.note(note)
        for heading, guess in layout.guesses:
            self.problems.note(guess, heading)
        for row, heading in body.mended.items():
            self.problems.note("This row has separators within this item, which was put back together.", heading, row)

    def __len__(self) -> int:
        return len(self.rows)

    def cells(self, name: str) -> pd.Series:
        """A field's or extra's cells as the file has them; blanks if it has no such column."""
        position = self.layout.read[name][0] if name in self.layout.read else self.layout.extras.get(name)
        return columns.repeated("", len(self)) if position is None else self._cells[position]

    def positions(self) -> list[int]:
        return list(self._cells)

    def at(self, position: int) -> pd.Series:
        return self._cells[position]

    def blank(self, position: int, where: Mask) -> None:
        cells = self._cells[position]
        self._cells[position] = cells.mask(where, "" if columns.is_text(cells) else np.nan)

    def change_cells(self, name: str, change: Callable[[pd.Series], pd.Series]) -> None:
        if name in self.layout.read:
            self._cells[self.layout.read[name][0]] = change(self.cells(name))

    def numbers(self, name: str) -> NDArray[np.float64]:
        return np.asarray(self.values[name]) if name in self.values else np.full(len(self), np.nan)

    def text(self, name: str) -> pd.Series:
        return pd.Series(self.values[name]) if name in self.values else columns.repeated("", len(self))

    def report(self, where: Mask | NDArray[np.intp], name: str, message: Words) -> None:
        """A problem with this field's cell in each of these rows."""
        if len(rows := self.rows[where]):
            shown = columns.tidy(self.cells(name).iloc[where])
            self.problems.add(rows, self.layout.heading(name), shown, message)

    def refuse(self, where: Mask | NDArray[np.intp], name: str, message: Words) -> None:
        """Report cells, blank them, and remember that they held something."""
        if not len(self.rows[where]):
            return
        self.report(where, name, message)
        self.doubt(where, name)
        if name in self.values:
            values = self.values[name].copy()
            values[where] = np.nan if self.fields[name].is_numeric else ""
            self.values[name] = values

    def doubt(self, where: Mask | NDArray[np.intp], name: str) -> None:
        self.unreadable.setdefault(name, np.zeros(len(self), dtype=bool))[where] = True

    def leave_out(self, where: Mask, words: str) -> None:
        if where.any():
            self.left_out.setdefault(words.replace(";", ","), np.zeros(len(self), dtype=bool))[where] = True

    def keep(self, where: Mask) -> None:
        if where.all():
            return

        def kept(values: pd.Series | NDArray) -> pd.Series | NDArray:
            return values[where].reset_index(drop=True) if isinstance(values, pd.Series) else values[where]

        self.rows = self.rows[where]
        self._cells = {position: kept(cells) for position, cells in self._cells.items()}
        self.values = {name: kept(values) for name, values in self.values.items()}
        self.unreadable = {name: mask[where] for name, mask in self.unreadable.items()}
        self.left_out = {words: mask[where] for words, mask in self.left_out.items()}

    def bookkeeping(self) -> dict[str, pd.Series]:
        """Where each row was read and what is in doubt, with whatever a table that Scourmap wrote already listed."""
        unreadable = columns.tidy(self.cells("unreadable"))
        for name in (name for name in self.fields if name in self.unreadable):
            where = self.unreadable[name]
            unreadable[where] = (unreadable[where] + f";{name}").str.lstrip(";").array
        left_out = columns.tidy(self.cells("left_out"))
        for words, where in self.left_out.items():
            where = where & ~left_out.str.contains(words, regex=False).to_numpy(dtype=bool)
            left_out[where] = (left_out[where] + f"; {words}").str.lstrip("; ").array
        return {
            "unreadable": unreadable,
            "left_out": left_out,
            "source_file": columns.repeated(self.problems.file, len(self)),
            "source_row": columns.as_text(pd.Series(self.rows)),
        }

    def read_fields(self, but: tuple[str, ...]) -> None:
        """Read every field that the sheet has, except those already read and those named."""
        names = [name for name in self.layout.read if name in self.fields and name not in (*self.values, *but)]
        blank = [name for name in names if not columns.filled(self.cells(name)).any()]
        for name in blank:
            self.values[name] = np.full(len(self), np.nan) if self.fields[name].is_numeric else self.text(name)
        names = [name for name in names if name not in blank]
        mark = reading.decimal_mark_of(self.cells(name) for name in (*names, *but) if self.fields[name].is_numeric)
        for name in names:
            field = self.fields[name]
            scale = self._scale(field)
            if scale is None:
                continue
            self.values[name], refused, reasons = reading.read_column(self.cells(name), field, scale, mark)
            if self.layout.read[name][1] == units.REMAINING:
                # A cell that says which it is has been turned into a loss already.
                said = columns.matches(columns.as_text(self.cells(name)), r"(?i).*(los[st]|rem|left|sound|intact).*")
                self.values[name] = np.where(said, self.numbers(name), 100 - self.numbers(name))
            if name in self.layout.unsure_units:
                self.leave_out(~np.isnan(self.numbers(name)), f'the unit of "{self.layout.heading(name)}"')
            self.refuse(refused, name, [f"{field.label} {reason}, so it was not used." for reason in reasons])

    def report_unusual(self, but: Mapping[str, Mask]) -> None:
        """Values outside their usual range, except in the cells that have a message of their own."""
        for name, field in self.fields.items():
            if field.usual and name in self.values:
                low, high = field.usual
                usual = f"{field.label} is outside the usual {reading.span_in_words(field, low, high)}."
                odd = ((self.numbers(name) < low) | (self.numbers(name) > high)) & ~but.get(name, np.False_)
                self.report(odd, name, f"{usual} It was used: check the number and its unit.")

    def _scale(self, field: Field) -> float | None:
        """What converts the unit in a column's heading. None, with a report, where the column can't be used."""
        position, unit = self.layout.read[field.name]
        scale = units.factor(unit, field.unit) if field.is_numeric else 1.0
        heading = self.layout.headings[position]
        if scale is not None:
            is_settled = position in self.layout.chosen or field.name in self.layout.items | self.layout.snbi_items
            if field.is_numeric and not is_settled and (words := aside(heading, self.layout.role)):
                if field.name in _FROM_THE_BED and _OTHER_DATUM.search(words):
                    given = columns.filled(self.cells(field.name))
                    self.leave_out(given, f'"{heading}", which may not be measured from the original bed')
                message = (
                    f'This column was read as {field.label}: check that "{words}" doesn\'t make it something else.'
                )
                self.problems.note(message, heading, self.heading_row)
            return scale
        if position in self.layout.chosen and not units.is_unit(unit):
            self.problems.note(f'"{unit}" is not a known unit. As chosen, this was read as {field.title}.', heading)
            return 1.0
        message = f'This column was not read, because "{unit}" is not a unit of {field.label}.'
        self.problems.note(f'{message} Give it as "{field.title}".', heading, self.heading_row)
        self.doubt(columns.filled(columns.tidy(self.cells(field.name))), field.name)
        return None

    def uses(self) -> list[ColumnUse]:
        return column_uses(self.problems.file, self.layout, self._written, self.rows, self.values)
