"""Forms for groups of settings, built from their declarations."""

from dataclasses import Field, asdict, fields, replace
from typing import Any

import streamlit as st

from dashboard import session
from dashboard.text import notice
from dashboard.workspace import Workspace
from scour_core.errors import InputError, ScourmapError


def show(workspace: Workspace, group: type, columns: int = 4) -> None:
    now = {field.name: getattr(workspace.settings, field.name) for field in fields(group)}
    defaults = asdict(group())
    with st.form(session.key(f"settings-{group.__name__}-{now}"), border=False):
        with st.grid(columns, min_column_width=130, vertical_alignment="bottom"):
            typed = {field: _ask(field, now[field.name]) for field in fields(group)}
        with st.container(horizontal=True):
            apply = st.form_submit_button("Apply", type="primary")
            restore = st.form_submit_button("Restore the defaults", disabled=now == defaults)
    if not (apply or restore):
        return
    try:
        values = defaults if restore else {field.name: _value(field, value) for field, value in typed.items()}
        settings = replace(workspace.settings, **values)
        workspace.change(settings=settings)
    except ScourmapError as error:
        notice(str(error), "error")
        return
    session.say("The settings have been applied.")
    st.rerun()


def _ask(field: Field, value: Any) -> Any:
    about = field.metadata
    title = f"{about['label']} ({about['unit']})" if about["unit"] else about["label"]
    if isinstance(field.default, bool):
        return st.checkbox(title, value, help=about["help"] or None)
    if choices := about["choices"]:
        return st.selectbox(title, list(choices), list(choices).index(value), choices.get, help=about["help"])
    help = f"{about['help']} The default is {_written(field.default)}."
    if isinstance(field.default, tuple):
        return st.text_input(title, _written(value), help=help)
    return st.number_input(title, value=float(value), format="%g", help=help)


def _written(value: Any) -> str:
    return ", ".join(f"{number:g}" for number in (value if isinstance(value, tuple) else (value,)))


def _value(field: Field, typed: Any) -> Any:
    if not isinstance(field.default, tuple):
        return typed
    try:
        return tuple(float(number) for number in typed.replace(",", " ").replace(";", " ").split())
    except ValueError:
        raise InputError(f"{field.metadata['label']} must be numbers with commas between, not {typed!r}.") from None
