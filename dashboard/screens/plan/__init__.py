"""From ratings to decisions, for the selection."""

from dashboard import filter_bar
from dashboard.navigation import open_tab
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
    title, tab = open_tab(list(_VIEWS))
    with tab:
        _VIEWS[title].show(workspace, selection)
