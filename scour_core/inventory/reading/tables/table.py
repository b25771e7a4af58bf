"""One sheet on its way to being a table: its rows, their values, and what was wrong with them."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.fields import Field
from scour_core.inventory import columns, ids
from scour_core.inventory.columns import Mask
from scour_core.inventory.problems import Problems, Words
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells import values as reading
from scour_core.inventory.reading.cells.quantities import is_blank
from scour_core.inventory.reading.headings.headers import FIELDS, aside
from scour_core.inventory.reading.mapping import REQUIRED, Layout
from scour_core.inventory.reading.sheet import Sheet

_DITTO = ('"', "''", "”", "ditto", "Ditto", "same", "Same")
_TOTALS = r"(?i) *(grand |sub-?)?(totals?|sum|average):? *"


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
        for note in sheet.notes:
            self.problems.note(note)
        self._drop_rows_without_data()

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

    def keep(self, where: Mask) -> None:
        if where.all():
            return

        def kept(values: pd.Series | NDArray) -> pd.Series | NDArray:
            return values[where].reset_index(drop=True) if isinstance(values, pd.Series) else values[where]

        self.rows = self.rows[where]
        self._cells = {position: kept(cells) for position, cells in self._cells.items()}
        self.values = {name: kept(values) for name, values in self.values.items()}
        self.unreadable = {name: mask[where] for name, mask in self.unreadable.items()}

    def bookkeeping(self) -> dict[str, pd.Series]:
        """Where each row was read and what is in doubt, with whatever a table that Scourmap wrote already listed."""
        unreadable = columns.tidy(self.cells("unreadable"))
        for name in (name for name in self.fields if name in self.unreadable):
            where = self.unreadable[name]
            unreadable[where] = (unreadable[where] + f";{name}").str.lstrip(";").array
        return {
            "unreadable": unreadable,
            "left_out": columns.tidy(self.cells("left_out")),
            "source_file": columns.repeated(self.problems.file, len(self)),
            "source_row": columns.as_text(pd.Series(self.rows)),
        }

    def read_ids(self) -> None:
        """Read the identifying columns, and leave out the rows that name no bridge."""
        for name in (*REQUIRED[self.layout.role], "pile"):
            if name in self.layout.read:
                self.values[name] = ids.read_ids(self.cells(name))
        if "pile" in self.values:
            self.values["pile"] = columns.each_distinct(self.text("pile"), lambda pile: "" if is_blank(pile) else pile)
        if self.layout.role == "bents":
            self._fill_ids_down()
        bridge_id = self.text("bridge_id")
        nameless = (bridge_id == "").to_numpy() & ~columns.filled(columns.tidy(self.cells("standard_plan")))
        self.report(nameless, "bridge_id", "This row has no bridge ID, so it was left out. Give the ID on every row.")
        rounded = "A spreadsheet has turned this ID into a rounded number. Format the column as text and type it again."
        self.report(columns.matches(bridge_id, ids.ROUNDED, needs="+"), "bridge_id", rounded)
        self.keep(~nameless)

    def _fill_ids_down(self) -> None:
        """Take IDs from the row above where that is plainly meant: a ditto mark, a further pile, or merged cells."""
        bridge_id, bent_id, is_pile = self.text("bridge_id"), self.text("bent_id"), self.text("pile") != ""
        blank = bridge_id == ""
        further_pile = (bent_id == "") & is_pile & is_pile.shift(fill_value=False) & (self.text("pile") != "1")
        # Merged cells leave each bridge's ID on its first row alone.
        merged = blank.sum() > 1 and not (~blank & (bridge_id == bridge_id.shift())).any()
        same_bridge = bridge_id.isin(_DITTO) | (blank & (further_pile | (merged & (bent_id != ""))))
        same_bent = bent_id.isin(_DITTO) | (further_pile & (same_bridge | (bridge_id == bridge_id.shift())))
        for name, cells, same in (("bridge_id", bridge_id, same_bridge), ("bent_id", bent_id, same_bent)):
            if same.any():
                self.values[name] = cells.mask(same).ffill().fillna("")
                self.report(same.to_numpy(), name, "This ID was taken from the row above. Check that it was meant.")

    def read_fields(self, but: tuple[str, ...]) -> None:
        """Read every field that the sheet has, except those already read and those named."""
        names = [name for name in self.layout.read if name in self.fields and name not in (*self.values, *but)]
        mark = reading.decimal_mark_of(self.cells(name) for name in (*names, *but) if self.fields[name].is_numeric)
        for name in names:
            field = self.fields[name]
            scale = self._scale(field)
            if scale is None:
                continue
            self.values[name], refused, reasons = reading.read_column(self.cells(name), field, scale, mark)
            self.refuse(refused, name, [f"{field.label} {reason}, so it was not used." for reason in reasons])
            if field.usual:
                low, high = field.usual
                usual = f"{field.label} is outside the usual {reading.span_in_words(field, low, high)}."
                odd = (self.numbers(name) < low) | (self.numbers(name) > high)
                self.report(odd, name, f"{usual} It was used: check the number and its unit.")

    def _scale(self, field: Field) -> float | None:
        """What converts the unit in a column's heading. None, with a report, where the column can't be used."""
        position, unit = self.layout.read[field.name]
        scale = units.factor(unit, field.unit) if field.is_numeric else 1.0
        heading = self.layout.headings[position]
        if scale is not None:
            if field.is_numeric and position not in self.layout.chosen and (words := aside(heading, self.layout.role)):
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

    def _drop_rows_without_data(self) -> None:
        """Blank rows, repeats of the headings, and totals."""
        bridge_id = columns.as_text(self.cells("bridge_id")).str.strip()
        repeat = (bridge_id == self.layout.heading("bridge_id")).to_numpy()
        total = np.zeros(len(self), dtype=bool)
        for position in {
            0,
            *(self.layout.read[name][0] for name in REQUIRED[self.layout.role] if name in self.layout.read),
        } & self._cells.keys():
            if columns.is_text(self._cells[position]):
                total |= columns.matches(self._cells[position], _TOTALS, needs="TtSsAa")
        self.report(total, "bridge_id", "This row was taken for a total, and left out.")
        blank = (bridge_id == "").to_numpy(copy=True)
        for cells in self._cells.values():
            if blank.any():
                blank[blank] = ~columns.filled(columns.tidy(cells[blank]))
        self.keep(~(blank | repeat | total))
