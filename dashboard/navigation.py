"""The screens, and moving between them. Nothing heavy is imported until a screen has had a chance to say so."""

import sys
from contextlib import AbstractContextManager
from functools import partial
from importlib import import_module
from typing import NoReturn

import streamlit as st

_ICONS = {"map": "map", "bridge": "foundation", "plan": "checklist", "data": "edit_document", "export": "download"}


def pages() -> dict[str, st.Page]:
    return {
        name: st.Page(
            partial(_show, name), title=name.title(), icon=f":material/{icon}:", url_path=name, default=name == "map"
        )
        for name, icon in _ICONS.items()
    }


def go_to(screen: str, **query: str) -> NoReturn:
    """Switch screens, staying in the same project."""
    project = {"project": st.query_params["project"]} if "project" in st.query_params else {}
    st.switch_page(pages()[screen], query_params={**query, **project})


def open_tab(titles: list[str], usual: str = "") -> tuple[str, AbstractContextManager]:
    """A row of tabs that follows the URL, so that links, Back and Reload find the same one. Gives the open one."""
    title = st.query_params.get("tab", usual)
    title = title if title in titles else titles[0]
    key = f"tab-{title}"
    tabs = st.tabs(titles, default=title, key=key, on_change=lambda: st.query_params.update(tab=st.session_state[key]))
    return title, tabs[titles.index(title)]


def _show(name: str) -> None:
    waiting = st.empty()
    if f"dashboard.screens.{name}" not in sys.modules:
        waiting.progress(0.0, "Starting Scourmap")
    workspace = import_module("dashboard.session").workspace(waiting.progress)
    screen = import_module(f"dashboard.screens.{name}")
    with waiting.container():
        import_module("dashboard.banner").show(workspace)
    screen.show(workspace)
