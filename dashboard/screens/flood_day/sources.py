"""Where the flows come from: the gauges, a flood picked for the county, or the demo's replay."""

from datetime import UTC, datetime, timedelta
from math import nan

import streamlit as st

from dashboard import session
from dashboard.screens.flood_day import day
from dashboard.screens.flood_day.day import Day
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.demo.gauges import HOURS
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.gauges import stations_of, watched
from scour_core.gauges.by_hand import What
from scour_core.gauges.monitor import REFRESH_S
from scour_core.gauges.outcome import failures
from scour_core.gauges.stations import Station

_FIRST_HOUR = 6
_REDRAW_AFTER = timedelta(minutes=1)  # So that ages stay true, and a reading that goes stale is shown as such.


def show(workspace: Workspace) -> int | None:
    """Draw the controls. Gives the replay's hour, if it is on."""
    stations = _real_stations(workspace)
    if stations or not workspace.inventory.made_up:
        words = "Read again" if day.monitor() else "Read the gauges"
        why = "Sends the gauges' ids to USGS and NOAA." if stations else "No bridge has a gauge yet: see the last tab."
        if st.button(words, type="primary", icon=":material/sensors:", disabled=not stations, help=why):
            day.start_monitor().read(stations)
    if watching := day.monitor():
        watching.keep_fresh(stations)
    pick_flood(workspace, "county_yr", "", "Flood for the county", label_visibility="collapsed", width=230)
    if not workspace.inventory.made_up:
        return None
    if not st.toggle("Replay a made-up flood", True, key=session.key("replay"), persist_state="session"):
        return None
    return st.slider(
        "Hour of the made-up flood",
        0,
        HOURS,
        _FIRST_HOUR,
        format="Hour %d",
        key=session.key("replay-hour"),
        label_visibility="collapsed",
        persist_state="session",
        width=220,
    )


def pick_flood(workspace: Workspace, what: What, where: str, title: str, **options: object) -> None:
    """The box empties when the pick goes stale, so that the same flood can be picked again."""
    picked = day.picked_yr(workspace, what, where)
    key = session.key(f"flood-{what}-{where}")
    st.session_state[key] = picked if picked in RETURN_PERIODS_YR else 0
    unpicked = "No flood picked" if where else "County flood: none picked"
    st.selectbox(  # type: ignore[call-overload]
        title,
        (0, *RETURN_PERIODS_YR),
        format_func=lambda years: f"The {years}-year flood" if years else unpicked,
        key=key,
        on_change=lambda: day.put(workspace, what, where, st.session_state[key] or nan),
        **options,
    )


def keep_current(today: Day) -> None:
    """Say how the reading stands, and draw the screen again when there is news. It runs only while this is open."""
    watching = day.monitor()

    def is_news() -> bool:
        return watching is not None and watching.read_at != today.read_at

    waiting = is_news() or (watching is not None and watching.is_reading)

    @st.fragment(run_every=1 if waiting else 10)
    def tick() -> None:
        if watching:
            watching.keep_fresh(stations)
        if is_news() or datetime.now(UTC) - today.now > _REDRAW_AFTER:
            st.rerun()
        if watching and watching.is_reading:
            remark("Reading the gauges…")
        elif today.read_at:
            remark(f"Asked at {today.read_at.astimezone():%H:%M}, and every {REFRESH_S // 60} min while this is open.")
        elif stations:
            remark("The gauges have not been read.")

    stations = _real_stations(today.workspace)
    with st.container():
        tick()


def say_failures(today: Day) -> None:
    with st.container():
        if said := failures(today.readings):
            notice(f"{' '.join(said)} You can type flows, or pick a flood.", "error")


def _real_stations(workspace: Workspace) -> list[Station]:
    return [each for each in stations_of(watched(workspace.results)) if each.kind != "made_up"]
