"""Getting data in, and keeping it."""

import streamlit as st

from dashboard.screens.data import bent_form, bridge_form, files, problems, projects, settings
from dashboard.workspace import Workspace

_TABS = {
    "Load files": files,
    "Problems": problems,
    "Bents": bent_form,
    "Bridges": bridge_form,
    "Settings": settings,
    "Projects": projects,
}


def show(workspace: Workspace) -> None:
    if wanted := st.session_state.pop("wanted_tab", ""):
        st.session_state.tab = wanted
    for tab, view in zip(st.tabs(list(_TABS), key="tab", bind="query-params"), _TABS.values(), strict=True):
        if tab.open:
            with tab:
                view.show(workspace)
