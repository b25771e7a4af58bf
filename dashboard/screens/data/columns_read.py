"""What was read from which column of a file, and in which unit. The user may correct either."""

from dataclasses import dataclass, field, replace

import streamlit as st

from dashboard.text import Html, notice, remark, tag
from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.inventory import Reading, Role, Upload, read
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.headings.headers import FIELDS
from scour_core.inventory.reading.outcome import ColumnUse

_WIDTHS = (3, 3.4, 2, 5)
_ON_A_PAGE = 40
_LONGEST_EXAMPLE = 24
_MOST_NAMED = 5


@dataclass
class Slot:
    """What has come of an uploaded file so far. It is read again only when the user changes a column."""

    file_id: str = ""
    role: Role = "bridges"
    upload: Upload | None = None
    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    reading: Reading | None = None
    error: InputError | None = None
    refusal: str = ""
    """Why the last correction wasn't made."""
    corrections: int = 0

    @property
    def stuck(self) -> bool:
        return self.error is not None

    def read(self) -> None:
        try:
            self.reading = read(self.upload, self.role, self.columns, self.units) if self.upload else None
        except InputError as error:
            self.reading, self.error = None, error

    def correct(self, columns: dict[str, str], units: dict[str, str]) -> None:
        """A correction that would leave the file unreadable isn't made."""
        tried = replace(self, columns=self.columns | columns, units=units)
        tried.read()
        self.refusal, self.corrections = str(tried.error or ""), self.corrections + 1
        if not tried.error:
            self.columns, self.units, self.reading = tried.columns, tried.units, tried.reading


def offer(slot: Slot, reading: Reading) -> None:
    uses = _listed(reading)
    assumed = [f"{use.heading} in {use.unit}" for use in uses if _is_assumed(use)]
    if assumed:
        more = f" and {len(assumed) - _MOST_NAMED} more" * (len(assumed) > _MOST_NAMED)
        remark(f"No unit is given, so these were assumed: {', '.join(assumed[:_MOST_NAMED])}{more}.")
    unread = sum(not use.field for use in uses)
    words = f"Check its columns and units: {len(uses) - unread} read, {unread} not"
    if uses and st.button(words, icon=":material/table_eye:", key=f"check-{slot.role}"):
        slot.refusal = ""
        _dialog(slot)


@st.dialog("How the file was read", width="large", on_dismiss="rerun")
def _dialog(slot: Slot) -> None:
    uses = _listed(slot.reading)
    if slot.refusal:
        notice(f"That wasn't changed. {slot.refusal}", "warning")
    with st.container(horizontal=True, vertical_alignment="center"):
        remark("Correct any column or unit that is wrong. A cell that gives its own unit, such as 2 m, keeps it.")
        start = 0
        if len(uses) > _ON_A_PAGE:
            pages = {at: f"{at + 1} to {min(at + _ON_A_PAGE, len(uses))}" for at in range(0, len(uses), _ON_A_PAGE)}
            start = st.selectbox("Columns", list(pages), 0, pages.__getitem__, label_visibility="collapsed", width=130)
        if st.button("These are right", type="primary"):
            if any(map(_is_assumed, uses)):
                slot.correct({}, _as_shown(slot))
            st.rerun()
    for cell, title in zip(st.columns(_WIDTHS), ("In the file", "Read as", "Unit", "Its first cells"), strict=True):
        cell.html(tag("b", title))
    with st.container(height=440, border=False, gap="xsmall"):
        for use in uses[start : start + _ON_A_PAGE]:
            _row(slot, use, has_sheets=len({each.sheet for each in uses}) > 1)
    if slot.reading is not None:
        remark(f"{slot.reading.source.description}, with {counted(len(slot.reading.problems), 'problem')}.")


def _row(slot: Slot, use: ColumnUse, *, has_sheets: bool) -> None:
    heading, meaning, unit, cells = st.columns(_WIDTHS, vertical_alignment="center")
    sheet = use.sheet.rpartition("[")[2].rstrip("]")
    heading.html(tag("span", use.heading, tag("span", f" ({sheet})", css="muted") if has_sheets else ""))
    # A correction may change any row, so each starts the boxes afresh.
    key = f"{slot.file_id}-{slot.corrections}-{use.role}-{use.heading}"
    labels = {"": "Not screened: ignore it"} | {name: each.label for name, each in FIELDS[use.role].items()}
    meaning.selectbox(
        f"Read {use.heading} as",
        list(labels),
        list(labels).index(use.field) if use.field or use.heading in slot.columns else None,
        labels.__getitem__,
        f"as-{key}",
        on_change=lambda: _read_as(slot, use, st.session_state[f"as-{key}"] or ""),
        placeholder="Not read",
        label_visibility="collapsed",
    )
    if len(choices := _units(use)) > 1:
        unit.selectbox(
            f"Unit of {use.heading}",
            choices,
            0,
            lambda name: name + " (assumed)" * (name == use.unit and use.assumed),
            f"in-{key}",
            on_change=lambda: slot.correct({}, _as_shown(slot) | {use.heading: st.session_state[f"in-{key}"]}),
            label_visibility="collapsed",
        )
    cells.html(tag("span", *_examples(use)))


def _listed(reading: Reading | None) -> list[ColumnUse]:
    """A choice holds for every block and sheet of a table that has the heading."""
    first: dict[tuple[Role, str], ColumnUse] = {}
    for use in reading.uses if reading else ():
        first.setdefault((use.role, use.heading), use)
    return list(first.values())


def _units(use: ColumnUse) -> list[str]:
    """Those that a column may be in, starting with the one that it was read in."""
    if not use.unit or use.field in ("latitude", "longitude"):
        return []
    others = units.alternatives(FIELDS[use.role][use.field].unit)
    others += [units.REMAINING] * (use.field == "section_loss_pct")
    is_same = [unit == use.unit or (units.is_unit(use.unit) and units.factor(use.unit, unit) == 1) for unit in others]
    return [use.unit, *(unit for unit, same in zip(others, is_same, strict=True) if not same)]


def _is_assumed(use: ColumnUse) -> bool:
    return use.assumed and len(_units(use)) > 1


def _as_shown(slot: Slot) -> dict[str, str]:
    """The assumed units as choices, so that stating one unit doesn't change the guess at another."""
    return slot.units | {use.heading: use.unit for use in _listed(slot.reading) if _is_assumed(use)}


def _read_as(slot: Slot, use: ColumnUse, name: str) -> None:
    rivals = (other for other in _listed(slot.reading) if other.sheet == use.sheet and other.field == name != "")
    kept_units = {heading: unit for heading, unit in slot.units.items() if heading != use.heading}
    slot.correct({**{other.heading: "" for other in rivals}, use.heading: name}, kept_units)


def _examples(use: ColumnUse) -> list[str | Html]:
    parts: list[str | Html] = []
    for cell, value in use.examples:
        parts += [tag("span", " · ", css="muted")] * bool(parts)
        parts.append(cell if len(cell) <= _LONGEST_EXAMPLE else f"{cell[:_LONGEST_EXAMPLE]}…")
        if use.field and value.casefold() != cell.strip("' ").casefold():
            parts += [" → ", tag("b", value[:_LONGEST_EXAMPLE] or "blank")]
    return parts
