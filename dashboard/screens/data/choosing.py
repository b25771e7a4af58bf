"""The choice of a bridge to work on."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from dashboard import lists, session
from dashboard.workspace import Workspace

_MOST_IN_PICKER = 20_000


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
