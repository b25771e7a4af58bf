"""A larger or smaller flood across the selection."""

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dashboard import bridge_map, lists, session, statuses
from dashboard.figures import charts
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.planning import scenario
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results

_HEIGHT = 420
_WAYS = {"years": "A chosen flood", "scale": "Scale the expected scour", "depth": "One depth everywhere"}
_LOOKS_LIKE = {"fails": "critical", "unknown": "needs_data", "holds": "stable", "not_over_water": "not_over_water"}
_LEGEND = {outcome: (words, SYMBOLS[_LOOKS_LIKE[outcome]]) for outcome, words in scenario.OUTCOMES.items()}
_LISTED = {"bridge_id": ("Bridge", 90), "name": ("Name", 240), "flood_band": ("Failing flood", 330)}
_FIRST_SHOWN_YR = 25


def show(workspace: Workspace, selection: Results) -> None:
    if selection.bents.empty:
        notice("A scenario changes the scour at bents, and this selection has none. Enter some on the Data screen.")
        return
    bar = st.container(horizontal=True, vertical_alignment="center", gap="large")
    way = bar.segmented_control(
        "Scenario",
        list(_WAYS),
        default="years" if selection.bridges["has_site"].any() else "scale",
        required=True,
        format_func=_WAYS.__getitem__,
        label_visibility="collapsed",
    )
    if way == "years":
        _chosen_flood(workspace, selection, bar)
    else:
        _other_scour(workspace, selection, bar, "scale" if way == "scale" else "depth")


def _chosen_flood(workspace: Workspace, selection: Results, bar: DeltaGenerator) -> None:
    years = bar.segmented_control(
        "Flood",
        RETURN_PERIODS_YR,
        default=_FIRST_SHOWN_YR,
        required=True,
        format_func="{}-year".format,
        label_visibility="collapsed",
        key=session.key("scenario-years"),
    )
    bridges, outcomes = selection.bridges, scenario.in_flood(selection, years)
    statuses.cards(
        *(
            (f"{(outcomes == key).sum():,}", f"{symbol.glyph} {words}", symbol.colour)
            for key, (words, symbol) in _LEGEND.items()
        )
    )
    failing = bridges[outcomes == "fails"].sort_values(["failing_flood_yr", "priority"])
    unbanded = np.where(
        failing["fails_today"], "Fails at the measured scour", "Fails in the design flood (no site data)"
    )
    failing = failing.assign(
        name=bridge_titles(failing),
        flood_band=failing["flood_band"].where(failing["failing_flood_yr"].notna(), unbanded),
    )
    left, right = st.columns([47, 53])
    with left:
        details = bridges["flood_band"]
        bridge_map.show(
            workspace, bridges, key="flood-map", height=_HEIGHT, marks=outcomes, details=details, legend=_LEGEND
        )
    with right:
        lists.show(failing, _LISTED, key=f"failing-{years}", height=_HEIGHT)
    with st.container(horizontal=True, vertical_alignment="center"):
        remark(
            f"The {years}-year flood fails {counted(len(failing), 'bridge')}. A bridge holds only if every support is "
            "shown to; the rest lack a site, a support or an input, or are critical on record."
        )
        columns = selection.bridge_table().columns
        lists.download_csv("Download the list", f"fails_in_{years}_year_flood.csv", lambda: failing[columns])


def _other_scour(workspace: Workspace, selection: Results, bar: DeltaGenerator, by: scenario.By) -> None:
    if by == "scale":
        title = "Times the expected scour"
        value = bar.slider(title, 0.0, 3.0, 1.0, 0.1, "%.1f × expected", session.key(by), label_visibility="collapsed")
        flooded = scenario.flood(selection, scale=value)
    else:
        title = "Scour at every support (ft)"
        value = bar.slider(title, 0.0, 30.0, 10.0, 1.0, "%.0f ft", session.key(by), label_visibility="collapsed")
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
