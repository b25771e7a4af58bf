"""What is on record of a bridge."""

import pandas as pd
import streamlit as st

from dashboard.inputs import written
from dashboard.navigation import go_to
from dashboard.text import table, tag
from dashboard.workspace import Workspace
from scour_core.fields import BRIDGE_FIELDS


def show(workspace: Workspace, bridge: pd.Series) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Edit the record", icon=":material/edit:"):
            go_to("data", tab="Bridges", id=bridge["bridge_key"])
        if pd.notna(bridge["warning_score"]):
            signs = f": {bridge['warning_signs']}" * bool(bridge["warning_signs"])
            score = tag("b", f"Warning score {bridge['warning_score']:.0f} of 100")
            st.html(tag("div", score, f"{signs}. ", tag("span", "It says where to look first, no more.", css="muted")))
    listed(bridge)


def listed(bridge: pd.Series) -> None:
    groups: dict[str, list[tuple[str, str]]] = {}
    for field in BRIDGE_FIELDS:
        value = bridge.get(f"recorded_{field.name}", bridge.get(field.name))
        if written(value):
            groups.setdefault(field.group, []).append((field.label, field.show(value)))
    st.html(tag("div", *(table((group, ""), rows) for group, rows in groups.items()), css="record"))
