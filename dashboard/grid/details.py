"""Every input of the row that the cursor is in, as a form, and the choice of which of them are columns."""

from dataclasses import replace

import streamlit as st

from dashboard import inputs
from dashboard.grid import cells
from dashboard.grid.draft import Draft
from dashboard.grid.rows import Row
from scour_core.fields import BENT_COLUMNS, Field

_ALSO_CALLED = {"section_loss_pct": ": decay, corrosion", "debris": ": drift", "posted_piles": ": splices"}
"""So that a search for these words finds them."""


def choose_columns(draft: Draft, fields: list[Field], shown: list[Field], key: str) -> None:
    def add() -> None:
        draft.columns += filter(None, [st.session_state[key]])
        st.session_state[key] = None

    names = [field.name for field in fields if field not in shown]
    st.selectbox(
        "Add a column",
        names,
        None,
        lambda name: BENT_COLUMNS[name].title + _ALSO_CALLED.get(name, ""),
        key,
        on_change=add,
        placeholder="Such as section loss",
        width=190,
    )


def show(draft: Draft, row: Row, fields: list[Field], plans: cells.Plans, title: str, key: str) -> None:
    expander = st.expander(title, key=key, on_change="rerun")
    if not expander.open:
        return
    own, below = draft.cells(row), cells.inherited(draft, row, plans)
    kind, material = cells.sort_of(own, below)
    used = [field for field in fields if field.applies_to(kind, material) or own.get(field.name)]
    groups = list(dict.fromkeys(field.group for field in used))
    with expander, st.container(key="fields"):
        for group, tab in zip(groups, st.tabs(groups), strict=True):
            with tab, st.grid(5, min_column_width=135, vertical_alignment="bottom"):
                for field in (field for field in used if field.group == group):
                    _ask(draft, row, field, cells.cell(field, own, below, plans), key)


def _ask(draft: Draft, row: Row, field: Field, cell: dict, key: str) -> None:
    # The key holds the cell's text, so the box follows whatever is typed into the grid.
    form = f"{key}-{hash((row.key, cell['text']))}"

    def keep() -> None:
        with draft.step():
            draft.set(row, field.name, st.session_state[f"{form}-{field.name}"])

    as_typed = replace(field, type="text") if field.type == "date" else field
    blank = f"({cell['hint']})" if field.choices and cell["hint"] else cell["hint"]
    inputs.ask(as_typed, {field.name: cell["text"]}, form, on_change=keep, placeholder=blank, persist_state=None)
