"""Flows typed in, for a gauge or a bridge, when they come by telephone or radio."""

from math import isnan, nan

import streamlit as st

from dashboard import inputs, lists
from dashboard.screens.flood_day import day
from dashboard.screens.flood_day.day import Day
from dashboard.screens.flood_day.sources import pick_flood
from dashboard.text import heading, notice, remark, table
from scour_core.fields.gauges import TYPED_FLOW
from scour_core.gauges import stations_of
from scour_core.gauges.by_hand import What
from scour_core.gauges.readings import Flow, age


def show(today: Day) -> None:
    remark(
        "A typed flow or a picked flood counts for three hours, or until you change it. "
        "Of a bridge's gauge, typed flow and picked flood, the largest counts."
    )
    gauges = {each.id: each.title for each in stations_of(today.listed) if each.kind != "reach"}
    bridges = lists.bridge_choices(today.listed.sort_values("bridge_id"))
    left, right = st.columns(2, gap="large")
    with left:
        heading("At a gauge", "Every bridge on it follows, scaled by its drainage area.")
        _ask(today, "gauge_cfs", "Gauge", gauges)
        heading("At one bridge")
        if key := _ask(today, "bridge_cfs", "Bridge", bridges):
            pick_flood(today.workspace, "bridge_yr", key, "Or pick its flood", width=260)
    with right:
        _entered(today, {"gauge_cfs": gauges, "bridge_cfs": bridges, "bridge_yr": bridges, "county_yr": {"": "County"}})


def _ask(today: Day, what: What, title: str, choices: dict[str, str]) -> str | None:
    if not choices:
        remark(f"No {title.lower()} is being watched.")
        return None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        where = st.selectbox(title, list(choices), None, choices.__getitem__, key=day.form_key(f"{what}-where"))
        name = f"Flow at the {title.lower()} (cfs)"
        flow_cfs = inputs.number(TYPED_FLOW, None, day.form_key(what), label=name, width=180)
        using = st.button("Use it", key=f"use-{what}")
    if using and (where is None or isnan(flow_cfs)):
        notice(f"Choose a {title.lower()}, and type its flow.", "error")
    elif using and where:
        day.put(today.workspace, what, where, flow_cfs)
        day.saved(f"Using {TYPED_FLOW.show(flow_cfs)} at {choices[where]}.")
    return where


def _entered(today: Day, names: dict[str, dict[str, str]]) -> None:
    entries = day.by_hand(today.workspace).entries
    heading("Entered in the last day", "" if entries else "Nothing yet.")
    for (what, where), entry in entries.items():
        value = f"{entry.value:g}-year flood" if what.endswith("_yr") else TYPED_FLOW.show(entry.value)
        stale = "" if Flow(*entry).is_fresh(today.now) else " (stale)"
        cells = (names.get(what, {}).get(where, where), value, f"{age(entry.at, today.now)} ago{stale}")
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(table((), [cells], css="entered"))
            removal = (today.workspace, what, where, nan)
            st.button("Remove", f"remove-{what}-{where}", type="tertiary", on_click=day.put, args=removal)
