"""Which of a sheet's columns is which field, and in which unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from scour_core.inventory.model import Role
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.headings import unsaid_units
from scour_core.inventory.reading.headings.headers import FIELDS, states_unit
from scour_core.inventory.reading.headings.items import Items
from scour_core.inventory.reading.sheet import Sheet


@dataclass(frozen=True)
class Layout:
    role: Role
    headings: list[str]
    """No two alike, and none blank."""
    read: dict[str, tuple[int, str]]
    """For each field that the sheet has, its column's position and written unit."""
    extras: dict[str, int]
    """The positions of Scourmap's own bookkeeping columns, in a table that it wrote."""
    carried: list[int]
    chosen: set[int]
    """The columns whose meaning the user gave."""
    unnamed: set[int]
    """The carried columns that have no heading."""
    items: set[str]
    """The fields that come from NBI items, and so hold the NBI's codes."""
    snbi_items: set[str] = field(default_factory=set)
    is_brm: bool = False
    other_items: set[int] = field(default_factory=set)
    """The columns that are known, but that no field takes: an agency's other items, and spare coordinates."""
    guesses: list[tuple[str, str]] = field(default_factory=list)
    """Each heading whose meaning or unit was guessed, and what to tell the user."""
    unsure_units: set[str] = field(default_factory=set)
    """The fields whose unit is too much of a guess to rate anything stable on."""
    assumed_units: set[str] = field(default_factory=set)
    spare_id: int | None = None
    """The carried column whose IDs serve in the rows that lack one."""

    @property
    def is_nbi(self) -> bool:
        return "bridge_id" in self.items or len(self.items) > 2

    def heading(self, field: str) -> str:
        return self.headings[self.read[field][0]] if field in self.read else ""

    def by_heading(self) -> dict[str, str]:
        fields = {position: field for field, (position, _) in self.read.items() if field in FIELDS[self.role]}
        return {heading: fields.get(position, "") for position, heading in enumerate(self.headings)}


def settle_units(layout: Layout, sheet: Sheet, items: Items, chosen: Mapping[str, str]) -> None:
    """Put in the units that the user chose, and guess those that the file leaves unsaid."""
    fields, read = FIELDS[layout.role], layout.read
    for name, (position, _) in read.items():
        if name in fields and fields[name].is_numeric and layout.heading(name) in chosen:
            read[name] = position, chosen[layout.heading(name)]
    measured = [field for name, field in fields.items() if name in read and field.unit]
    unsaid = [f for f in measured if not read[f.name][1] and not states_unit(layout.heading(f.name), f)]
    # Of an agency's items, only the NBI's lengths come in more than one unit.
    fixed = layout.snbi_items | {name for name in layout.items if read[name][0] not in items.unitless}
    layout.assumed_units.update(field.name for field in unsaid if field.name not in fixed)
    said = [read[field.name][1] or "ft" for field in measured if field.unit == "ft" and field not in unsaid]
    of_items = {
        item.field: item.unit
        for item in nbi.ITEMS.values()
        if item.field in layout.assumed_units and read[item.field][0] in items.unitless
    }
    lengths = [f for f in unsaid if f.unit == "ft" and f.name in layout.assumed_units and f.name not in of_items]
    guesses: list[unsaid_units.Guess | None] = []
    if of_items:
        is_infobridge = any(re.match(r"[0-9]+ - ", layout.heading(name)) for name in of_items)
        guesses.append(unsaid_units.of_items(of_items, said, lambda name: sheet.column(read[name][0]), is_infobridge))
    remarks = [" ".join(filter(None, row)) for row in sheet.remarks]
    if lengths and not layout.is_nbi:
        guesses.append(unsaid_units.of_lengths(lengths, said, remarks))
    elif layout.role == "bents" and not any(map(units.is_metric, said)):
        in_feet = [f for f in measured if f.unit == "ft" and layout.heading(f.name) not in chosen]
        guesses.append(unsaid_units.against_headings(in_feet, remarks))
    for guess in filter(None, guesses):
        read.update({name: (read[name][0], unit) for name, unit in guess.units.items()})
        layout.unsure_units.update(() if guess.is_sure else guess.units)
        names = ", ".join(f'"{layout.heading(name)}" in {units.in_words(unit)}' for name, unit in guess.units.items())
        heading, unit = next((layout.heading(name), unit) for name, unit in reversed(guess.units.items()))
        other = {"m": "ft", "ft": "m", "km": "mi", "mi": "km"}[unit]
        advice = (
            f'To state a unit, put it in the heading, as in "{heading} ({other})", or choose it on the Data screen.'
        )
        layout.guesses.append((heading, f"Units were assumed: {names}, because {guess.because}. {advice}"))
