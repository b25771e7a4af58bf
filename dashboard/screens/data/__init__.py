"""Getting data in, and keeping it."""

import streamlit as st

from dashboard.navigation import open_tab
from dashboard.screens.data import bent_form, bridge_form, files, problems, projects, settings, standard_plans
from dashboard.workspace import Workspace

_TABS = {
    "Load files": files,
    "Problems": problems,
    "Bents": bent_form,
    "Standard plans": standard_plans,
    "Bridges": bridge_form,
    "Settings": settings,
    "Projects": projects,
}


def show(workspace: Workspace) -> None:
    # Streamlit writes the next screen's query into this one's history, so Back arrives with an id but no tab.
    usual = "Bents" if "bent" in st.query_params else "Bridges" if "id" in st.query_params else ""
    title, tab = open_tab(list(_TABS), usual)
    with tab:
        _TABS[title].show(workspace)
