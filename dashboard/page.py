"""The screens, and what surrounds each. Nothing heavy is imported until a screen has had a chance to say so."""

import sys
from functools import partial
from importlib import import_module

import streamlit as st

_ICONS = {
    "map": "map",
    "bridge": "foundation",
    "plan": "checklist",
    "flood_day": "flood",
    "data": "edit_document",
    "export": "download",
}
_SHOWN_AT_ONCE = ("map", "data")
"""The screens that don't wait for the solver to be compiled, which happens on the very first start."""


def pages() -> dict[str, st.Page]:
    return {
        name: st.Page(
            partial(show, name),
            title=name.replace("_", " ").capitalize(),
            icon=f":material/{icon}:",
            url_path=name,
            default=name == "map",
        )
        for name, icon in _ICONS.items()
    }


def show(name: str) -> None:
    waiting = st.empty()
    if f"dashboard.screens.{name}" not in sys.modules:
        waiting.progress(0.0, "Starting Scourmap")
    from dashboard import banner, session

    workspace = session.workspace(waiting.progress, wait=name not in _SHOWN_AT_ONCE)
    screen = import_module(f"dashboard.screens.{name}")
    with waiting.container():
        banner.show(workspace)
    screen.show(workspace)
