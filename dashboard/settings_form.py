"""Forms for groups of settings, built from their declarations."""

import re
from dataclasses import Field, asdict, fields, replace
from math import isnan
from typing import Any

import streamlit as st

from dashboard import inputs, session
from dashboard.text import notice, tag
from dashboard.workspace import Workspace
from scour_core.errors import InputError, ScourmapError
from scour_core.fields import Field as Column
from scour_core.inventory.reading.cells import typed


def show(workspace: Workspace, group: type, columns: int = 4) -> None:
    now = {field.name: getattr(workspace.settings, field.name) for field in fields(group)}
    defaults = asdict(group())
    resets = st.session_state.get("settings_resets", 0)
    form = session.key(f"settings-{group.__name__}-{hash(repr(now))}-{resets}")
    with st.container(key="fields"), st.grid(columns, min_column_width=130, vertical_alignment="bottom"):
        given = {field: _ask(field, now[field.name], f"{form}-{field.name}") for field in fields(group)}
    changed = {field.name: value for field, value in given.items()} != now
    with st.container(horizontal=True, vertical_alignment="center"):
        apply = st.button("Apply", type="primary")
        restore = st.button("Restore the defaults", disabled=now == defaults and not changed)
        if changed:
            st.html(tag("span", "Not applied yet", css="chip"))
    if not (apply or restore):
        return
    try:
        values = defaults if restore else {field.name: _value(field, value) for field, value in given.items()}
        workspace.change(settings=replace(workspace.settings, **values))
    except ScourmapError as error:
        notice(str(error), "error")
        return
    st.session_state.settings_resets = resets + 1
    session.say("The settings have been applied.")
    st.rerun()


def _column(setting: Field) -> Column:
    """The setting as the files' reader needs it declared."""
    about, default = setting.metadata, setting.default
    help = f"{about['help']} The default is {_written(default)}.".strip()
    return Column(setting.name, about["label"], help, unit=about["unit"], limits=about["limits"])


def _ask(setting: Field, value: Any, key: str) -> Any:
    """The setting's value, or the text that was typed where that can't be read."""
    about = setting.metadata
    if isinstance(setting.default, bool):
        return st.checkbox(about["label"], value, key, about["help"] or None)
    if choices := about["choices"]:
        return st.selectbox(about["label"], list(choices), list(choices).index(value), choices.get, key, about["help"])
    column = _column(setting)
    if not isinstance(setting.default, tuple):
        return inputs.entry(column, value, key)
    with st.container(gap=None):
        text = st.text_input(column.title, _written(value), key=key, help=column.help)
        try:
            numbers = _numbers(column, text)
        except InputError as error:
            inputs.say_unread(error)
            return text
        if _written(numbers) != text.strip():
            inputs.say_understood(f"= {_written(numbers)} {column.unit}")
    return numbers


def _written(value: Any) -> str:
    return ", ".join(map(inputs.written, value if isinstance(value, tuple) else (value,)))


def _numbers(column: Column, text: str) -> tuple[float, ...]:
    """Commas or semicolons part a list. So do spaces, where it holds nothing but plain numbers."""
    parts = re.split(r"[,;\s]+" if re.fullmatch(r"[\d.,;\s]*", text) else r";|,(?!\d{3}\b)", text)
    return tuple(typed(column, part)[0] for part in parts if part.strip())


def _value(setting: Field, given: Any) -> Any:
    if isinstance(setting.default, bool) or setting.metadata["choices"]:
        return given
    column = _column(setting)
    if isinstance(setting.default, tuple):
        return _numbers(column, given) if isinstance(given, str) else given
    value = typed(column, given)[0] if isinstance(given, str) else given
    if isnan(value):
        raise InputError(
            f"{column.label} is blank. Its default is {_written(setting.default)} {column.unit}".strip() + "."
        )
    return value
