"""Flood day: which bridges to close now, where to send the crews, and a record of what was done."""

from pathlib import Path

import streamlit as st

from dashboard.navigation import open_tab
from dashboard.screens.flood_day import board, closing, day, flows, gauge_grid, sources, tapes
from dashboard.text import remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.gauges.levels import LOOK

_TABS = {
    "Bridges": board.show,
    "Tape readings": tapes.show,
    "Typed flows": flows.show,
    "Closure log": closing.show_log,
    "Gauges and closure flows": gauge_grid.show,
}


def show(workspace: Workspace) -> None:
    st.html(Path(__file__).with_name("style.css"))
    with st.container(horizontal=True, vertical_alignment="center", key="flood-sources"):
        today = day.gather(workspace, sources.show(workspace))
        sources.keep_current(today)
        board.crew_papers(today)
    sources.say_failures(today)
    board.counts(today)
    title, tab = open_tab(list(_TABS))
    with tab:
        _TABS[title](today)
    others = len(workspace.results.bridges) - len(today.listed)
    left_off = f"Not listed: {counted(others, 'bridge')} with no gauge, closure flow or rating of concern."
    remark(f"{LOOK} {left_off if others else ''}")
    closing.show_dialog(today)
