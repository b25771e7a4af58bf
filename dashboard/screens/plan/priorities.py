"""The ranking, with its reasons and its weights."""

import streamlit as st

from dashboard import lists, settings_form
from dashboard.text import heading, remark
from dashboard.workspace import Workspace
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results
from scour_core.settings.priority import PrioritySettings

_COLUMNS = {
    "priority": ("#", 40),
    "bridge_id": ("Bridge ID", 80),
    "bridge": ("Bridge", 200),
    "score": ("Score", 60),
    "reason": ("Why it ranks here", 600),
}


def show(workspace: Workspace, selection: Results) -> None:
    left, right = st.columns([78, 22], gap="medium")
    with left:
        top = selection.explained(selection.bridges.nsmallest(lists.MOST_ROWS, "priority"))
        lists.show(top.assign(bridge=bridge_titles(top)), _COLUMNS, key="priorities", height=500, wrap=True)
    with right:
        heading("How bridges are ranked")
        remark(
            "Urgency comes first: a passed closure trigger, failing at today's bed, scour critical, overloaded, "
            "unknown foundation, then watch. "
            "Within each, these weights give a score out of 100. It is an order of work, not a probability of failure."
        )
        settings_form.show(workspace, PrioritySettings, 2)
