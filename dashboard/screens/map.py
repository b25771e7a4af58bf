"""The home screen: counts, the map and the ranked list, all of one selection."""

import pandas as pd
import streamlit as st

from dashboard import bridge_map, filter_bar, lists, session, statuses
from dashboard.navigation import go_to
from dashboard.text import label, notice, remark, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.export import webmap
from scour_core.rating.statuses import STATUSES
from scour_core.rating.symbols import TRIGGER
from scour_core.rating.verdicts import TRIGGER_PASSED, bridge_titles
from scour_core.results import Results

Columns = dict[str, tuple[str, int]]
_HEIGHT = 460
_MOST_NAMED = 2
_RATING = {
    "governing_mode": ("Mode or concern", 108),
    "critical_scour_ft": ("Fails at (ft)", 82),
    "margin_ft": ("Margin (ft)", 80),
}
_BRIDGES = {
    "priority": ("#", 36),
    "status": ("Status", 112),
    "bridge_id": ("Bridge ID", 80),
    "bridge": ("Bridge", 220),
    **_RATING,
    "traffic_rating_factor": ("Traffic rating", 95),
    "span_material": ("Material", 75),
    "span_type": ("Type", 105),
    "span_count": ("Spans", 52),
    "year_built": ("Built", 50),
    "warning_score": ("Warning /100", 94),
    "county": ("County", 140),
}
_RECORDS = {
    "priority": ("#", 44),
    "status": ("Status", 118),
    "bridge_id": ("Bridge ID", 100),
    "bridge": ("Bridge", 210),
    "warning_score": ("Warning /100", 94),
    "span_material": ("Material", 75),
    "span_count": ("Spans", 52),
    "year_built": ("Built", 50),
    "span_type": ("Type", 105),
    "recorded_item_113": ("Item 113", 66),
    "warning_signs": ("Warning signs", 420),
    "county": ("County", 100),
    "owner": ("Owner", 110),
    "adt": ("Vehicles a day", 100),
}
_BENTS = {
    "bent_id": ("Bent", 46),
    "status": ("Status", 112),
    "bridge_id": ("Bridge ID", 80),
    "bridge": ("Bridge", 210),
    **_RATING,
    "kind": ("Kind", 110),
    "material": ("Material", 95),
    "traffic_rating_factor": ("Traffic rating", 95),
}


def show(workspace: Workspace) -> None:
    if workspace.inventory.bridges.empty:
        notice("There are no bridges here yet. Load your state's NBI file, or type a bridge in.")
        if st.button("Go to the Data screen", type="primary"):
            go_to("data")
        return
    _passed_triggers(workspace.results.bridges)
    selection, filters = filter_bar.show(workspace)
    has_floods = bool((workspace.results.bridges["flood_band"] != "").any())
    by_flood = has_floods and st.session_state.setdefault(session.key("by-flood"), workspace.recall("by_flood", False))
    rated = selection.bents if filters.of_bents else selection.bridges
    if by_flood:
        statuses.flood_counts(rated["flood_class"])
    else:
        statuses.counts(_bent_counts(selection) if filters.of_bents else selection.counts())
    left, right = st.columns([44, 56])
    with left:
        marks, legend = (webmap.flood_marks if by_flood else webmap.status_marks)(selection.bridges)
        bridge_map.show(workspace, selection.bridges, key="map", height=_HEIGHT, marks=marks, legend=legend)
    with right:
        if selection.bridges.empty:
            no_bents = filters.of_bents and workspace.results.bents.empty
            notice(
                "No bents have been entered yet. Add them on the Data screen."
                if no_bents
                else "Nothing matches these filters."
            )
        elif filters.of_bents:
            columns = _with_flood(_BENTS, has_floods, by_flood)
            lists.show(_with_concerns(_ranked_bents(selection)), columns, key="ranked-bents", height=_HEIGHT)
        else:
            top = selection.bridges.nsmallest(lists.MOST_ROWS, "priority")
            if selection.bents.empty:
                columns = _RECORDS
            else:
                top, columns = _with_concerns(top), _with_flood(_BRIDGES, has_floods, by_flood)
            lists.show(top.assign(bridge=bridge_titles(top)), columns, key="ranked-bridges", height=_HEIGHT)
    with st.container(horizontal=True, vertical_alignment="center"):
        if has_floods:
            workspace.remember("by_flood", st.toggle("Colour by failing flood", key=session.key("by-flood")))
        remark(_summary(selection, filters.of_bents, len(workspace.results.bridges)))
        if selection.pending:
            return
        if filters.of_bents:
            lists.download_csv("These bents (CSV)", "bents.csv", selection.bent_table)
        at_risk = int(selection.bridges["at_risk"].sum())
        lists.download_csv(
            f"At-risk list ({counted(at_risk, 'bridge')})", "at_risk.csv", lambda: selection.at_risk, primary=True
        )


def _passed_triggers(bridges: pd.DataFrame) -> None:
    """Whatever the filters, so that none can hide a bridge that should be closed."""
    passed = bridges[bridges["trigger"] != ""].sort_values("priority")
    if passed.empty:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="triggers"):
        st.html(tag("b", f"{TRIGGER.glyph} {TRIGGER_PASSED} at {counted(len(passed), 'bridge')}:"), width="content")
        for key, name in lists.bridge_choices(passed.head(_MOST_NAMED)).items():
            if st.button(label(name), key=f"trigger-{key}", type="tertiary"):
                go_to("bridge", id=key)
        if len(passed) > _MOST_NAMED:
            st.html(tag("span", f"and {len(passed) - _MOST_NAMED:,} more"), width="content")


def _with_flood(columns: Columns, has_floods: bool, by_flood: bool) -> Columns:
    """The band goes beside the name while the map is coloured by it, and otherwise after the rating."""
    items = list(columns.items())
    at = list(columns).index("bridge" if by_flood else "margin_ft") + 1
    return dict([*items[:at], *[("flood_band", ("Failing flood", 270))] * has_floods, *items[at:]])


def _with_concerns(rated: pd.DataFrame) -> pd.DataFrame:
    concerns = statuses.concerns(rated)
    if "screened_status" in rated:  # Or a wide margin would stand unexplained beside "Scour critical".
        unscreened = (rated["status"] == "critical") & (rated["screened_status"] != "critical") & (concerns == "")
        concerns = concerns.mask(unscreened, "On record").mask(unscreened & (rated["decision"] != ""), "Code adopted")
        concerns = concerns.mask((concerns == "") & (rated["coverage"] == "none"), "On record")
    return rated.assign(governing_mode=concerns.where(concerns != "", rated["governing_mode"]))


def _bent_counts(selection: Results) -> dict[str, int]:
    found = selection.bents["status"].value_counts()
    return {status: int(found.get(status, 0)) for status in STATUSES if status != "not_over_water"}


def _ranked_bents(selection: Results) -> pd.DataFrame:
    top = selection.bents.sort_values(["trigger", "grade", "margin_ft"], ascending=[False, True, True]).head(
        lists.MOST_ROWS
    )
    bridges = selection.bridges[selection.bridges["bridge_key"].isin(top["bridge_key"].unique())]
    return top.assign(bridge=top["bridge_key"].map(bridge_titles(bridges).set_axis(bridges["bridge_key"])))


def _summary(selection: Results, of_bents: bool, total: int) -> str:
    count, placed = len(selection.bridges), len(webmap.located(selection.bridges))
    words = f"{counted(len(selection.bents), 'bent')} on " * of_bents + f"{count:,} of {counted(total, 'bridge')}."
    if placed < count:
        words += f" {count - placed:,} with no location {'is' if count - placed == 1 else 'are'} in the list only."
    if (len(selection.bents) if of_bents else count) > lists.MOST_ROWS:
        words += f" The list shows the first {lists.MOST_ROWS:,}."
    if placed > webmap.MOST_MARKS:
        return f"{words} Choose a state or county to see single bridges on the map."
    if selection.bents.empty and count:
        return f"{words} With no bents entered, these are the recorded ratings."
    return f"{words} Click a marker or a row to open it." if count else words
