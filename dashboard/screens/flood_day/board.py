"""The map and the list, most urgent first, and the papers for the crews."""

from datetime import datetime
from math import isnan
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import bridge_map, lists, reports, session, statuses
from dashboard.screens.flood_day import closing
from dashboard.screens.flood_day.day import Day, picked_yr
from dashboard.screens.flood_day.marks import LEGEND, badge, marks
from dashboard.text import Html, notice, number, remark, tag
from scour_core.common.wording import counted
from scour_core.export.pdf.crew_sheet import crew_sheet
from scour_core.gauges import crews
from scour_core.gauges.outcome import COLUMNS, FILE_NAME
from scour_core.gauges.readings import age
from scour_core.gauges.reasons import closure_words, percent
from scour_core.inventory.ids import unpadded

_HEIGHT = 468
_ROWS_AT_A_TIME = 30
_MOST_CREWS = 8


def counts(today: Day) -> None:
    found = marks(today.listed).value_counts()
    statuses.cards(
        *((f"{found.get(mark, 0):,}", f"{s.glyph} {words}", s.colour) for mark, (words, s) in LEGEND.items())
    )


def crew_papers(today: Day) -> None:
    listed, results = today.listed, today.workspace.results
    with st.popover("Crew sheet", icon=":material/print:", disabled=listed.empty):
        remark(f"{counted(len(crews.to_visit(listed)), 'open bridge')} to visit. Each crew gets one page.")
        key = session.key("crews")
        choices = range(1, _MOST_CREWS + 1)
        count = st.segmented_control("Crews", choices, default=1, required=True, key=key, persist_state="session")
        note = _flood_in_words(today)
        reports.button(
            "Crew sheet (PDF)",
            "crew_sheet.pdf",
            lambda details: crew_sheet(results, listed, details, crew_count=count or 1, note=note),
        )
        lists.download_csv("The whole list (CSV)", FILE_NAME, lambda: listed[list(COLUMNS)])


def _flood_in_words(today: Day) -> str:
    replay = "" if today.replay_hour is None else f"Replay of a made-up flood, hour {today.replay_hour}."
    if years := picked_yr(today.workspace, "county_yr"):
        return f"{replay} For the {years}-year flood.".strip()
    return replay


def show(today: Day) -> None:
    listed = today.listed
    if listed.empty:
        notice("No bridge is being watched yet. Give some a gauge or a closure flow, under Gauges and closure flows.")
        closing.find(today)
        return
    left, right = st.columns([36, 64])
    with left:
        bridge_map.show(
            today.workspace,
            listed,
            key="flood-day-map",
            height=_HEIGHT,
            marks=marks(listed),
            details=listed["headline"],
            legend=LEGEND,
        )
    with right:
        closing.find(today)
        with st.container(height=_HEIGHT - 47, border=False, gap=None, key="watch-list"):
            _rows(today, listed.assign(mark=marks(listed), short_id=unpadded(listed["bridge_id"])))


def _rows(today: Day, listed: pd.DataFrame) -> None:
    """Those that need no crew go to the end."""
    key = session.key("watch-rows")
    most = st.session_state.get(key, _ROWS_AT_A_TIME)
    for bridge in listed.iloc[listed["mark"].map(list(LEGEND).index).argsort(kind="stable")].head(most).itertuples():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(_row(bridge, today.now))
            closing.button(bridge)
    if len(listed) > most:
        more = {key: most + 2 * _ROWS_AT_A_TIME}
        st.button(f"Show more ({len(listed) - most:,} left)", on_click=st.session_state.update, args=(more,))


def _row(bridge: Any, now: datetime) -> Html:
    has_flow = not isnan(bridge.observed_cfs)
    why = " ".join(filter(None, (bridge.closed, bridge.headline, "" if has_flow else bridge.trouble, bridge.caution)))
    flow, closure = number(bridge.observed_cfs, "cfs", 0), closure_words(bridge.closure_discharge_cfs)
    if isnan(bridge.closure_discharge_cfs):
        flow = flow if has_flow else "No closure flow"
    elif not has_flow:
        flow = f"Closes at {closure}"
    elif bridge.closure_discharge_cfs >= 1 and (share := percent(bridge.share)):
        flow = f"{number(bridge.observed_cfs, digits=0)} of {closure} ({share})"
    else:
        flow = f"{flow}; closes at {closure}"
    read = f"{age(datetime.fromisoformat(bridge.observed_at), now)} ago" if has_flow else ""
    source = f"{bridge.source.capitalize()}, {read}" if has_flow else ""
    forecast = f"forecast {number(bridge.forecast_cfs, 'cfs', 0)}" if bridge.forecast_at else ""
    figures = tag("div", tag("b", flow), _bar(bridge), tag("small", " · ".join(filter(None, (source, forecast)))))
    name = tag("div", tag("b", bridge.short_id), " ", bridge.title, tag("small", why))
    return tag("div", badge(bridge.mark), name, figures, css="watch-row")


def _bar(bridge: Any) -> Html:
    """Full at the closure flow."""
    if isnan(bridge.share):
        return Html("")
    colour = LEGEND[bridge.level][1].colour
    return tag("div", tag("div", style=f"width:{min(bridge.share, 1):.0%};background:{colour}"), css="bar")
