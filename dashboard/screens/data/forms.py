"""What the forms share: the choice of a bridge to work on, and whether what is typed is saved."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import lists, session
from dashboard.inputs import Values
from dashboard.text import tag
from dashboard.workspace import Workspace

_MOST_IN_PICKER = 20_000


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
