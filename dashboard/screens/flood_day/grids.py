"""A grid with some columns to type in. What is typed is read as a file's cell is."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.screens.flood_day import day
from dashboard.text import bullets, label, tag
from scour_core.errors import InputError
from scour_core.fields import Field
from scour_core.inventory.reading.cells import typed

_HEIGHT = 385


def edited(
    name: str, rows: pd.DataFrame, shown: Mapping[str, tuple[str, int]], fields: Sequence[Field], save: str
) -> dict[int, dict[str, Any]]:
    """Once saved, each changed row's position and its changed values. Nothing, if any cell can't be read.

    `rows` holds text, with a `who` for messages; `shown` gives the heading and width of each fixed column.
    """
    config = {column: st.column_config.TextColumn(title, width=width) for column, (title, width) in shown.items()}
    config |= {field.name: st.column_config.TextColumn(field.title, help=field.help, width=140) for field in fields}
    before = rows[list(config)].reset_index(drop=True)
    with st.form(day.form_key(f"{name}-form"), border=False):
        after = st.data_editor(
            before,
            key=day.form_key(name),
            column_config=config,
            disabled=list(shown),
            hide_index=True,
            height=_HEIGHT,
            row_height=30,
            placeholder="",
        )
        if not st.form_submit_button(save, type="primary"):
            return {}
    changes: dict[int, dict[str, Any]] = {}
    faults, understood = [], []
    for field in fields:
        texts = after[field.name].fillna("").str.strip()
        for position, text in texts[texts != before[field.name]].items():
            who = rows["who"].iloc[position]
            try:
                changes.setdefault(position, {})[field.name], words = typed(field, text)
            except InputError as error:
                faults.append(f"{who}: {error}")
            else:
                if field.is_numeric and words and words.split()[0].replace(",", "") != text:
                    understood.append(f"{who}: {text} was read as {words}.")
    if faults or not changes:
        words = "Nothing has been saved. Mend these, and save again:" if faults else "Nothing has been typed."
        st.html(tag("div", words, bullets(faults), css="notice error"))
        return {}
    for words in understood:
        st.toast(label(words), duration="long")
    return changes
