"""A grid with some columns to type in. What is typed is read as a file's cell is, and kept until it is saved."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.forms import UNCHECKED, is_checked, show_state
from dashboard.screens.flood_day import day
from dashboard.text import bullets, label, notice, tag
from dashboard.unsaved import draft_of
from dashboard.workspace import Workspace
from scour_core.errors import InputError
from scour_core.fields import Field
from scour_core.inventory.reading.cells import typed

Changes = dict[int, dict[str, Any]]
"""Each changed row's position, and its changed values."""
_HEIGHT = 355
_LAST_CELL_S = 0.4


def edited(
    workspace: Workspace,
    name: str,
    rows: pd.DataFrame,
    shown: Mapping[str, tuple[str, int]],
    fields: Sequence[Field],
    save: str,
    queries: Callable[[Changes], list[str]] = lambda _: [],
) -> Changes:
    """What has been typed, once it is to be saved. Nothing, if any cell can't be read or is still queried.

    `rows` holds text, with a `who` that tells the rows apart; `shown` gives the heading and width of each fixed column.
    """
    rows = rows.reset_index(drop=True)
    texts = _typed(workspace, name, rows, shown, fields)
    changes: Changes = {}
    faults, understood = [], []
    for position, field, text in texts:
        try:
            changes.setdefault(position, {})[field.name], words = typed(field, text)
        except InputError as error:
            faults.append(f"{rows['who'][position]}: {error}")
        else:
            if field.is_numeric and words and words.split()[0].replace(",", "") != text.replace(",", ""):
                understood.append(f"{rows['who'][position]}: {text} was read as {words}.")
    with st.container(horizontal=True, vertical_alignment="center"):
        saving = _is_pressed(save, day.form_key(f"{name}-saving"))
        if workspace.recall(draft_of(name)):
            if st.button("Discard"):
                saved(workspace, name, "What was typed is discarded.")
            show_state(False)
        checked = is_checked([] if faults else queries(changes), day.form_key(name))
    if faults:
        st.html(tag("div", "Nothing can be saved until these are mended:", bullets(faults), css="notice error"))
    elif saving and not (changes and checked):
        notice(UNCHECKED if changes else "Nothing has been typed.", "error")
    elif saving:
        for words in understood:
            st.toast(label(words), duration="long")
        return changes
    return {}


def saved(workspace: Workspace, name: str, message: str, tone: str = "success") -> None:
    """Empty the grid, and say this at the top of the next page."""
    workspace.remember(draft_of(name), None)
    day.saved(message, tone)


def _is_pressed(words: str, key: str) -> bool:
    """The last cell typed may arrive a moment after the press, and start the page afresh without it.

    So the press is noted, and is acted on only once that moment has passed.
    """
    st.button(words, type="primary", on_click=st.session_state.update, args=({key: True},))
    if key in st.session_state:
        time.sleep(_LAST_CELL_S)
    return st.session_state.pop(key, False)


def _typed(
    workspace: Workspace, name: str, rows: pd.DataFrame, shown: Mapping[str, tuple[str, int]], fields: Sequence[Field]
) -> list[tuple[int, Field, str]]:
    """Draw the grid, and give the cells that differ from `rows`."""
    config = {column: st.column_config.TextColumn(title, width=width) for column, (title, width) in shown.items()}
    config |= {field.name: st.column_config.TextColumn(field.title, help=field.help, width=140) for field in fields}
    key, draft = day.form_key(name), workspace.recall(draft_of(name), {})
    if key not in st.session_state:  # Streamlit forgets what was typed once the grid is off the page.
        st.session_state[f"{key}-start"] = draft
    marks = {field.name: rows["who"] + f"\t{field.name}" for field in fields}
    start = {column: marks[column].map(st.session_state[f"{key}-start"]).fillna(rows[column]) for column in marks}
    after = st.data_editor(
        rows[list(config)].assign(**start).astype("str"),
        key=key,
        column_config=config,
        disabled=list(shown),
        hide_index=True,
        height=_HEIGHT,
        row_height=30,
        placeholder="",
    )
    changed = []
    for field in fields:
        texts = after[field.name].fillna("").str.strip()
        changed += [(position, field, text) for position, text in texts[texts != rows[field.name]].items()]
    in_view = {mark for column in marks.values() for mark in column}
    draft = {mark: text for mark, text in draft.items() if mark not in in_view}
    draft |= {marks[field.name][position]: text for position, field, text in changed}
    workspace.remember(draft_of(name), draft or None)
    return changed
