"""The choice of a bridge to work on."""

from collections.abc import Mapping

import streamlit as st

from dashboard import lists, session
from dashboard.grid.keeping import is_half_typed
from dashboard.text import label, tag
from dashboard.workspace import Workspace

_MOST_IN_PICKER = 20_000
_MOST_REMINDERS = 4
_LAST = "bridge last entered"


def choose_bridge(workspace: Workspace) -> str | None:
    """A bridge's key, or None for a new one. The choice is kept in the URL, and starts at the bridge last seen."""
    choices = {"": "A new bridge", **_names(workspace)}
    last = st.session_state.get("bridge_key") or workspace.recall(_LAST, "")
    asked = st.query_params.get("id", "" if workspace.inventory.made_up else last)
    if asked not in choices and (workspace.inventory.bridges["bridge_key"] == asked).any():
        choices[asked] = asked
    if key := _choose(choices, asked):
        st.session_state.bridge_key = key
        workspace.remember(_LAST, key)
    return key or None


def others_half_typed(workspace: Workspace, shown: str | None) -> None:
    """The way back to supports that were typed and left, perhaps before a restart."""
    names = {"": "A new bridge", **_names(workspace)}
    left = [key for key in names if key != (shown or "") and is_half_typed(workspace, key)]
    if left:
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            st.html(tag("span", "Typed but not saved", css="chip"), width="content")
            for key in left[:_MOST_REMINDERS]:
                st.button(label(names[key]), f"back-to-{key}", on_click=go, args=(key,))


def go(key: str) -> None:
    """Make this the chosen bridge. Each change to the URL is a step for Back, so none is made without need."""
    if st.query_params.get("id") != key:
        others = {name: value for name, value in st.query_params.items() if name not in ("bent", "columns")}
        st.query_params.from_dict(others | {"id": key})


def _names(workspace: Workspace) -> dict[str, str]:
    def names() -> dict[str, str]:
        some = workspace.results.bridges
        if len(some) > _MOST_IN_PICKER:
            some = some.nsmallest(_MOST_IN_PICKER, "priority")
        entered = set(some["bridge_key"][some["supports_screened"] > 0])
        return {key: name + " (entered)" * (key in entered) for key, name in sorted(lists.bridge_choices(some).items())}

    return workspace.memo("bridge names", names)


def _choose(choices: Mapping[str, str], asked: str) -> str:
    asked = asked if asked in choices else ""
    box = session.key(f"choose-bridge-{asked}-{choices[asked]}")
    at = list(choices).index(asked)
    st.selectbox("Bridge", list(choices), at, choices.__getitem__, box, on_change=lambda: go(st.session_state[box]))
    return asked
