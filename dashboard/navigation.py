"""Moving between the screens, and between the tabs of one."""

from contextlib import AbstractContextManager
from typing import NoReturn

import streamlit as st


def start(pages: dict[str, st.Page]) -> st.Page:
    """Draw the row of screens, and give the one that is open."""
    st.session_state.pages = pages
    return st.navigation(list(pages.values()), position="top")


def go_to(screen: str, **query: str) -> NoReturn:
    """Switch screens, staying in the same workspace."""
    workspace = {name: st.query_params[name] for name in ("project", "visit") if name in st.query_params}
    st.switch_page(st.session_state.pages[screen], query_params={**query, **workspace})


def open_tab(titles: list[str], usual: str = "") -> tuple[str, AbstractContextManager]:
    """A row of tabs that follows the URL, so that links, Back and Reload find the same one. Gives the open one."""
    title = st.query_params.get("tab", usual)
    title = title if title in titles else titles[0]
    key = f"tab-{title}"
    tabs = st.tabs(titles, default=title, key=key, on_change=lambda: st.query_params.update(tab=st.session_state[key]))
    return title, tabs[titles.index(title)]
