"""Loading files: into a new project, or over the open one."""

from functools import partial

import streamlit as st

from dashboard import lists, session
from dashboard.navigation import go_to
from dashboard.screens.data import upload
from dashboard.screens.data.projects import CHANGE_COLUMNS
from dashboard.text import bullets, heading, label, notice, remark
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError
from scour_core.export.labels import in_plain_words
from scour_core.inventory import Inventory, Reading, empty_inventory
from scour_core.inventory.changes import compare
from scour_core.inventory.merging import merge, unlisted_count
from scour_core.inventory.template import template_bytes
from scour_core.wording import counted

_WHERE_TO_START = (
    "Load the bridges first: you get their recorded ratings on a map, and a template that lists them. FHWA publishes "
    "each state's file on its National Bridge Inventory page, under Download NBI ASCII files.",
    "Then enter the bents that you have plans or measurements for. Leave blank what you don't know: Scourmap says what "
    "is missing, and never calls a bent stable without it.",
    "Either file can come alone, as CSV, Excel or a zip. Nothing leaves this computer, and the made-up county is put "
    "away.",
)


def show(workspace: Workspace) -> None:
    own = None if workspace.inventory.made_up or workspace.inventory.bridges.empty else workspace.inventory
    left, right = st.columns(2, gap="large")
    with left:
        heading(
            "1. Your bridges",
            "Your state's NBI or SNBI file, an InfoBridge or GIS export, or any table with a bridge id and a location.",
        )
        bridges = upload.ask("bridges")
    with right:
        heading(
            "2. Their bents", "Pile size, embedment and scour, which the NBI lacks. Use the template, or any table."
        )
        bents = upload.ask("bents")
        with st.container(horizontal=True, vertical_alignment="center"):
            words = "Excel template, listing your bridges" if own else "Blank Excel template"
            lists.download(words, "bents.xlsx", partial(template_bytes, own))
            if st.button("Or type a bent in", type="tertiary", icon=":material/edit:"):
                go_to("data", tab="Bents")
    readings = [slot.reading for slot in (bridges, bents) if slot.reading]
    if readings:
        _offer(workspace, readings, has_own=own is not None, waiting=bridges.stuck or bents.stuck)
    elif not (bridges.stuck or bents.stuck):
        _loaded(workspace)


def _offer(workspace: Workspace, readings: list[Reading], *, has_own: bool, waiting: bool) -> None:
    keep_unlisted = _keeps_unlisted(workspace, readings[0])
    with st.container(horizontal=True, vertical_alignment="center"):
        words = label(f"Add to {workspace.title}") if has_own else "Load and screen"
        add = st.button(words, type="primary", disabled=waiting)
        afresh = has_own and st.button("Start a new project with it", disabled=waiting)
        if waiting:
            remark("Mend or remove the other file first.")
        elif has_own:
            remark("Adding keeps your bents, brings matching records up to date, and lists what changed.")
    if not (add or afresh):
        return
    is_new = afresh or workspace.inventory.made_up
    try:
        with st.spinner("Saving"):
            before = empty_inventory() if is_new else workspace.inventory
            after = before
            for reading in readings:
                after = merge(after, reading, keep_unlisted=keep_unlisted)
            _take(workspace, before, after, is_new)
    except ScourmapError as error:
        notice(str(error), "error")
        return
    upload.clear()
    session.say(f"Loaded {' and '.join(f'{each.source.name} ({each.source.description})' for each in readings)}.")
    go_to("data" if has_own and not is_new else "map")


def _keeps_unlisted(workspace: Workspace, reading: Reading) -> bool:
    """Next year's NBI drops the bridges that are gone, but a short list is more likely meant as an addition."""
    count = workspace.memo(("unlisted", reading), lambda: unlisted_count(workspace.inventory, reading))
    if not count:
        return False
    words = f"Remove the {counted(count, 'bridge')} that this file doesn't list. Those with bents or edits always stay."
    return not st.checkbox(words, count < len(workspace.inventory.bridges) / 2)


def _take(workspace: Workspace, before: Inventory, after: Inventory, is_new: bool) -> None:
    if is_new:
        fresh = Workspace(after)
        fresh.keep()
        session.switch_to(fresh)
    else:
        workspace.change(after, note="Loaded from a file")
        st.session_state[session.key("changes")] = None if before.bridges.empty else compare(before, after)


def _loaded(workspace: Workspace) -> None:
    changes = st.session_state.get(session.key("changes"))
    if changes is not None:
        with st.container(horizontal=True, vertical_alignment="center"):
            by_kind = changes.groupby("change")["bridge_key"].nunique()
            words = ", ".join(f"{kind} on {counted(count, 'bridge')}" for kind, count in by_kind.items())
            heading("What the last load changed", f"Something was {words}." if words else "Nothing.")
            if len(changes):
                lists.download_csv(
                    "Changes (CSV)", "changes.csv", lambda: in_plain_words(changes.drop(columns="bridge_key"))
                )
        if len(changes):
            lists.show(changes, CHANGE_COLUMNS, key="changes", height=260)
    elif workspace.inventory.sources and not workspace.inventory.made_up:
        heading("Loaded so far")
        st.html(bullets(f"{source.name}: {source.description}" for source in workspace.inventory.sources))
    else:
        heading("Where to start")
        st.html(bullets(_WHERE_TO_START))
