"""From ratings to decisions, for the selection."""

import streamlit as st

from dashboard import filter_bar
from dashboard.screens.plan import budget, flood, priorities, survey
from dashboard.text import notice
from dashboard.workspace import Workspace

_VIEWS = {"Repairs and budget": budget, "Priorities": priorities, "Flood scenario": flood, "Survey list": survey}


def show(workspace: Workspace) -> None:
    selection, filters = filter_bar.show(workspace)
    if selection.bridges.empty:
        notice(
            "Nothing matches these filters."
            if filters.count
            else "There is nothing to plan for yet. Load or enter bridges and bents on the Data screen."
        )
        return
    for tab, view in zip(st.tabs(list(_VIEWS), key="view", bind="query-params"), _VIEWS.values(), strict=True):
        if tab.open:
            with tab:
                view.show(workspace, selection)
