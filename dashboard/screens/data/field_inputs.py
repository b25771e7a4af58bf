"""Inputs for declared fields, and the choice of a bridge to work on."""

import datetime
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import lists, session
from dashboard.text import tag
from dashboard.workspace import Workspace
from scour_core.fields import Field

Values = dict[str, Any]
_MOST_IN_PICKER = 20_000
_EARLIEST = datetime.date(1900, 1, 1)


def ask(field: Field, stored: Mapping[str, Any], form: str, material: str = "") -> float | str:
    """The field's value as a table holds it. What is typed lasts for the session, saved or not."""
    value = stored.get(field.name)
    value = None if value is None or pd.isna(value) or value == "" else value
    default = field.default.get(material) if isinstance(field.default, Mapping) else field.default
    hint = "" if default is None else f"Default: {field.show(default)}"
    options: dict[str, Any] = {"key": f"{form}-{field.name}", "help": field.help, "persist_state": "session"}
    title = field.title
    if field.is_numeric:
        # With no starting value the box can be emptied again, so the stored one goes in through the state.
        st.session_state.setdefault(options["key"], value)
        typed = st.number_input(title, value=None, step=1.0, format="%.10g", placeholder=hint, **options)
        return float("nan") if typed is None else typed
    if field.choices:
        # A blank choice of its own, because Escape empties a box that may hold none.
        choices = {"": f"{field.show(str(default))} (default)" if default else "Not known", **field.choices}
        return st.selectbox(title, list(choices), list(choices).index(value or ""), choices.__getitem__, **options)
    if field.type == "date":
        st.session_state.setdefault(options["key"], datetime.date.fromisoformat(value) if value else None)
        day = st.date_input(title, None, _EARLIEST, datetime.date(2200, 1, 1), format="MM/DD/YYYY", **options)
        return day.isoformat() if day else ""
    return (st.text_input(title, value or "", **options) or "").strip()


def ask_by_group(
    fields: Sequence[Field],
    stored: Mapping[str, Any],
    form: str,
    *,
    material: str = "",
    folded: Sequence[str] = (),
    columns: int = 5,
) -> Values:
    order = list(dict.fromkeys(field.group for field in fields))
    values: Values = {}
    for group, members in groupby(
        sorted(fields, key=lambda f: (f.group in folded, order.index(f.group))), lambda f: f.group
    ):
        with (
            st.expander(group, group not in folded),
            st.grid(columns, min_column_width=135, vertical_alignment="bottom"),
        ):
            values |= {field.name: ask(field, stored, form, material) for field in members}
    return values


def form_key(*identity: object) -> str:
    """Keys a form by what it edits and by what is stored there, so that it never shows values that are out of date."""
    key = session.key(f"form-{hash(repr(identity))}")
    return f"{key}.{st.session_state.get(f'saves of {key}', 0)}"


def saved(form: str, message: str) -> None:
    """Start this form afresh. What is typed in others stays."""
    key, saves = form.split(".")
    st.session_state[f"saves of {key}"] = int(saves) + 1
    session.say(message)


def show_state(typed: Sequence[Values], stored: Sequence[Mapping[str, Any]]) -> bool:
    """Say whether a form holds what is stored, and give that."""

    def same(now: Any, before: Any) -> bool:
        return now == before or all(pd.isna(value) or value == "" for value in (now, before))

    rows = zip(typed, stored, strict=True)
    is_saved = len(typed) == len(stored) and all(same(v, old[name]) for new, old in rows for name, v in new.items())
    st.html(tag("span", "Saved" if is_saved else "Not saved yet", css="muted" if is_saved else "chip"), width="content")
    return is_saved


def choose_bridge(workspace: Workspace) -> str | None:
    """A bridge's key, or None for a new one. The choice is kept in the URL."""

    def names() -> dict[str, str]:
        some = workspace.results.bridges.nsmallest(_MOST_IN_PICKER, "priority").sort_values("bridge_key")
        return lists.bridge_choices(some)

    choices = {"": "A new bridge", **workspace.memo("bridge names", names)}
    asked = st.query_params.get("id", "")
    if asked not in choices and (workspace.inventory.bridges["bridge_key"] == asked).any():
        choices[asked] = asked
    return choose("Bridge", choices, "id") or None


def choose(title: str, choices: Mapping[str, str], parameter: str, width: Any = "stretch") -> str:
    """One of the choices, kept in a query parameter; "" where that names none."""
    asked = st.query_params.get(parameter, "")
    asked = asked if asked in choices else ""
    key = session.key(f"choose-{parameter}-{asked}-{choices[asked]}")

    def keep() -> None:
        st.query_params.pop("bent", None)
        st.query_params[parameter] = st.session_state[key]

    st.selectbox(
        title, list(choices), list(choices).index(asked), choices.__getitem__, key, on_change=keep, width=width
    )
    return asked
