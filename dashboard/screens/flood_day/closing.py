"""One bridge on a flood day: why it is listed, and the record of closing and reopening it."""

from datetime import datetime
from typing import Any

import streamlit as st

from dashboard import lists, session
from dashboard.navigation import go_to
from dashboard.screens.flood_day import day
from dashboard.screens.flood_day.day import Day
from dashboard.screens.flood_day.marks import badge
from dashboard.text import label, notice, remark, table, tag
from scour_core.errors import ScourmapError
from scour_core.gauges import closures

_MOST_LOGGED = 200


def button(bridge: Any) -> None:
    """Keyed by the bridge, so that a list which is sorted again can't turn a click on one into a click on another."""
    words, urgent = "Reopen…" if bridge.closed else "Close…", bridge.level == "close" and not bridge.closed
    key = f"watch-{bridge.bridge_key}"
    st.button(
        words, key, type="primary" if urgent else "secondary", width=92, on_click=_open, args=(bridge.bridge_key,)
    )


def find(today: Day) -> None:
    """Any bridge may have to be closed, listed or not."""
    results, key = today.workspace.results, session.key("watch-find")
    choices = today.workspace.memo(("watch-choices", results), lambda: lists.bridge_choices(results.bridges))

    def found() -> None:
        _open(st.session_state[key])
        st.session_state[key] = None

    st.selectbox(
        "Find any bridge",
        list(choices),
        None,
        choices.__getitem__,
        key=key,
        on_change=found,
        placeholder="Find any bridge, to close or reopen it",
        label_visibility="collapsed",
    )


def _open(bridge_key: str | None) -> None:
    st.session_state[session.key("watch-open")] = bridge_key


def show_dialog(today: Day) -> None:
    """It is drawn on every run until dismissed, so that new readings don't close it."""
    key, bridges = st.session_state.get(session.key("watch-open")), today.workspace.results.bridges
    if names := lists.bridge_choices(bridges[bridges["bridge_key"] == key]):
        [(key, name)] = names.items()
        st.dialog(label(name), width="medium", on_dismiss=lambda: _open(None))(_dialog)(today, key, name)


def _dialog(today: Day, key: str, name: str) -> None:
    workspace = today.workspace
    was_closed = closures.closed(workspace.inventory).get(key, "")
    action: closures.Action = "reopened" if was_closed else "closed"
    listed = today.listed[today.listed["bridge_key"] == key]
    for bridge in listed.itertuples():
        st.html(tag("p", badge("has_room" if bridge.has_room else bridge.level), " ", bridge.reason))
    if listed.empty:
        remark(f"This bridge is not on the watch list. {was_closed}")
    if was_closed:
        still = "It is still at Close. " * bool((listed["level"] == "close").any())
        notice(f"{still}Inspect it and sound the bed first: a scour hole can refill as a flood falls.", "warning")
    with st.form(day.form_key(f"closing-{key}"), border=False):
        with st.container(horizontal=True):
            by = st.text_input(
                f"{action.capitalize()} by", workspace.recall("closed_by", workspace.recall("preparer", ""))
            )
            at = st.datetime_input("When (blank is now)", None, format="MM/DD/YYYY", step=300)
        note = st.text_input("Note")
        with st.container(horizontal=True, vertical_alignment="center"):
            recording = st.form_submit_button(f"Record as {action}", type="primary")
            leaving = st.form_submit_button("See the bridge", type="tertiary")
    if leaving:
        _open(None)
        go_to("bridge", id=key)
    if recording:
        try:
            changed = closures.record(workspace.inventory, key, action, by=by or "", at=at, note=note)
            workspace.change(changed, note=f"{name} {action}")
        except ScourmapError as error:
            notice(str(error), "error")
            return
        workspace.remember("closed_by", by)
        _open(None)
        day.saved(f"{name} is recorded as {action}.")


def show_log(today: Day) -> None:
    log = closures.log(today.workspace.results.bridges, today.workspace.inventory)
    if log.empty:
        notice("No closing or reopening has been recorded. Use the button beside a bridge, on the Bridges tab.")
        return
    lists.download_csv("Closure log (CSV)", "closures.csv", lambda: log.drop(columns="bridge_key"))
    rows = [
        (closures.clock(datetime.fromisoformat(r.at)), r.bridge_id, r.name, r.action.capitalize(), r.by, r.note)
        for r in log.head(_MOST_LOGGED).itertuples()
    ]
    st.html(table(("When", "Bridge", "Name", "What", "By", "Note"), rows))
    if len(log) > _MOST_LOGGED:
        remark(f"The last {_MOST_LOGGED} of {len(log):,}. The download holds them all.")
