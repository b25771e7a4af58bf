"""One bridge: its verdict, then a tab for each thing that is looked at or done there."""

import streamlit as st

from dashboard.navigation import open_tab
from dashboard.screens.bridge import action_plan, decision, flood, header, record, repairs, soundings, supports
from dashboard.text import notice
from dashboard.workspace import Workspace
from scour_core.errors import InputError
from scour_core.inventory import find_bridge

_TABS = {
    "Supports": supports,
    "Soundings": soundings,
    "Floods": flood,
    "Repairs": repairs,
    "Decision": decision,
    "Plan of action": action_plan,
    "Record": record,
}


def show(workspace: Workspace) -> None:
    results = workspace.results
    if results.bridges.empty:
        notice("There are no bridges here yet. Load or enter some on the Data screen.")
        return
    key = _asked_for(workspace)
    if key is None:
        header.picker(workspace, None)
        return
    bridge = workspace.memo(("bridge", key), lambda: results.bridge(key))
    header.show(workspace, bridge)
    title, tab = open_tab(list(_TABS))
    with tab:
        _TABS[title].show(workspace, bridge)


def _asked_for(workspace: Workspace) -> str | None:
    """The bridge in the URL; else the last one seen; else the first in priority."""
    bridges = workspace.results.bridges
    key = st.query_params.get("id", "")
    if not key:
        key = st.session_state.get("bridge_key", "")
        if not (bridges["bridge_key"] == key).any():
            key = bridges["bridge_key"][bridges["priority"].idxmin()]
        st.query_params["id"] = key
    elif not (bridges["bridge_key"] == key).any():
        try:
            key = find_bridge(workspace.inventory, key)
        except InputError as error:
            notice(f"{error} Choose one below, or on the map.", "warning")
            return None
        if not (bridges["bridge_key"] == key).any():
            notice(f"Bridge {key} is not among those chosen ({workspace.results.scope.words}).", "warning")
            return None
    st.session_state.bridge_key = key
    return key
