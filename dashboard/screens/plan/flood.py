"""A larger or smaller flood across the selection."""

import streamlit as st

from dashboard import bridge_map, session, statuses
from dashboard.figures import charts
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.planning import scenario
from scour_core.results import Results

_HEIGHT = 420
_WAYS: dict[scenario.By, str] = {"scale": "Scale the expected scour", "depth": "One depth everywhere"}


def show(workspace: Workspace, selection: Results) -> None:
    if selection.bents.empty:
        notice("A scenario changes the scour at bents, and this selection has none. Enter some on the Data screen.")
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="large"):
        by = st.segmented_control(
            "Scenario",
            list(_WAYS),
            default="scale",
            required=True,
            format_func=_WAYS.__getitem__,
            label_visibility="collapsed",
        )
        if by == "scale":
            title = "Times the expected scour"
            value = st.slider(
                title, 0.0, 3.0, 1.0, 0.1, "%.1f × expected", session.key(by), label_visibility="collapsed"
            )
            flooded = scenario.flood(selection, scale=value)
        else:
            title = "Scour at every support (ft)"
            value = st.slider(title, 0.0, 30.0, 10.0, 1.0, "%.0f ft", session.key(by), label_visibility="collapsed")
            flooded = scenario.flood(selection, depth_ft=value)
    statuses.counts(flooded.counts())
    left, right = st.columns([47, 53])
    with left:
        bridge_map.show(workspace, flooded.bridges, key="flood-map", height=_HEIGHT)
    with right:
        curve = workspace.memo(("flood", by, selection), lambda: scenario.curve(selection, by))
        charts.flood(curve, value, title, _HEIGHT)
    remark(
        f"{flooded.counts()['critical']:,} scour critical in this scenario, against {selection.counts()['critical']:,} "
        "as screened. Recorded critical codes and measured scour still count, and bridges with no bents keep their "
        "record. Nothing here is saved."
    )
