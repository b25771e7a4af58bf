"""The grid on the page. The browser sends what is done to it, and the draft is changed here."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from dashboard.grid import cells, pasting, ranges
from dashboard.grid.draft import Draft
from dashboard.grid.rows import Row
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, Field

EVERY = "every"
"""The key of the row that sets a whole column."""


def take_edits(draft: Draft, key: str) -> list[str]:
    """Apply what has been done in the browser since the last time, and give words for whatever was left out."""
    said: list[str] = []
    for edit in (st.session_state.get(key) or {}).get("edits") or []:
        if edit["number"] > st.session_state.get(f"{key}-seen", 0):
            st.session_state[f"{key}-seen"] = edit["number"]
            try:
                said += apply(draft, edit)
            except InputError as error:
                said.append(str(error))
    return said


def apply(draft: Draft, edit: Mapping[str, Any]) -> list[str]:
    action, said = edit["action"], []
    row = draft.find(edit.get("row", ""))
    draft.current = row.key if row else draft.current
    with draft.step():
        if action == "add":
            draft.current = draft.add().key
        elif action == "paste":
            columns = [name for name in edit["columns"] if name in BENT_COLUMNS]
            said = pasting.paste(draft, row or next(iter(draft.rows), None) or draft.add(), columns, edit["text"])
        elif action == "set" and edit["row"] == EVERY:
            draft.set_all(edit["column"], edit["text"])
        elif row is None:
            pass
        elif action == "set":
            draft.set(row, edit["column"], edit["text"])
        elif action == "copy":
            draft.current = draft.copy(draft.model(row)).key
        elif action == "pile":
            draft.current = draft.add_pile(row).key
        elif action in ("up", "down"):
            draft.move(row, -1 if action == "up" else 1)
        elif action == "remove":
            draft.remove(row)
        ranges.spell_out(draft)
    return said


def current(draft: Draft) -> Row | None:
    """The row that the cursor was last in."""
    return draft.find(draft.current) or next(iter(draft.entered or draft.rows), None)


def show(
    draft: Draft,
    columns: Sequence[Field],
    plans: cells.Plans,
    outcomes: Mapping[str, Mapping[str, str]],
    actions: Mapping[str, str],
    key: str,
) -> None:
    """`outcomes` gives rows' `words`, with any `glyph` and `colour`, by key. `actions` gives the buttons' words."""

    def described(row: Row) -> dict[str, Any]:
        own, below = draft.cells(row), cells.inherited(draft, row, plans)
        pile = f" pile {own['pile']}" if own.get("pile") else ""
        return {
            "key": row.key,
            "name": f"{draft.name(row)}{pile}",
            "outcome": outcomes.get(row.key, {}),
            "cells": [cells.cell(field, own, below, plans) for field in columns],
        }

    rows, chosen = [described(row) for row in draft.rows], current(draft)
    if draft.id_name == "bent_id" and len(rows) > 1:
        shared = [_shared([row["cells"][at] for row in rows]) for at in range(len(columns))]
        rows.insert(0, {"key": EVERY, "name": "all", "outcome": {"words": "Sets every row"}, "cells": shared})
    data = {
        "columns": [cells.heading(field, draft, plans) for field in columns],
        "rows": rows,
        "current": chosen.key if chosen else "",
        "actions": list(actions.items()),
        "seen": st.session_state.get(f"{key}-seen", 0),
    }
    grid = st.components.v2.component("grid", css=_source("grid.css"), js=_source("grid.js"), isolate_styles=False)
    grid(key=key, data=data, on_edits_change=lambda: None)


def _shared(column: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    texts = {cell["text"] for cell in column if not cell["unused"]}
    return {"text": texts.pop() if len(texts) == 1 else "", "words": "", "error": "", "hint": "", "unused": False}


@cache
def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
