"""Loading files: into a new project, or over the open one."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import lists, session
from dashboard.navigation import go_to
from dashboard.screens.data import conflicts, upload
from dashboard.screens.data.projects import CHANGE_COLUMNS
from dashboard.text import bullets, heading, label, notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import ScourmapError
from scour_core.export.labels import in_plain_words
from scour_core.export.template import template_bytes
from scour_core.inventory import Inventory, Reading, empty_inventory
from scour_core.inventory.editing.changes import compare
from scour_core.inventory.editing.merging import merge, unlisted_count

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
            _offer_template(workspace, own)
            if st.button("Or type a bent in", type="tertiary", icon=":material/edit:"):
                go_to("data", tab="Bents")
    readings = [slot.reading for slot in (bridges, bents) if slot.reading]
    if readings:
        _offer(workspace, readings, has_own=own is not None, waiting=bridges.stuck or bents.stuck)
    elif not (bridges.stuck or bents.stuck):
        _loaded(workspace)


def _offer_template(workspace: Workspace, own: Inventory | None) -> None:
    if own is None:
        lists.download("Blank Excel template", "bents.xlsx", template_bytes)
        return
    keys = workspace.results.bridges["bridge_key"].tolist()
    words = f"Excel template, listing your {counted(len(keys), 'bridge')}"
    lists.download(words, "bents.xlsx", partial(template_bytes, own, keys))


def _offer(workspace: Workspace, readings: list[Reading], *, has_own: bool, waiting: bool) -> None:
    keep_unlisted = _keeps_unlisted(workspace, readings[0])
    choices, open_count = conflicts.ask(workspace, readings)
    with st.container(horizontal=True, vertical_alignment="center"):
        words = label(f"Add to {workspace.title}") if has_own else "Load and screen"
        add = st.button(words, type="primary", disabled=waiting or open_count > 0)
        afresh = has_own and st.button("Start a new project with it", disabled=waiting)
        if waiting:
            remark("Mend or remove the other file first.")
        elif open_count:
            remark(f"Choose for {counted(open_count, 'more conflict')} first.")
    changes = None
    if has_own and not afresh:
        after, changes = workspace.memo(
            ("merged", *readings, keep_unlisted, *choices.items()),
            lambda: _tried(workspace, readings, keep_unlisted, choices),
        )
        if len(after.bridges) == len(workspace.inventory.bridges) + sum(map(_bridge_count, readings)):
            notice(
                "None of this file's bridge IDs is in the project. If it is another county, start a new project.",
                "warning",
            )
        _show_changes("What adding it would change", changes)
    if not (add or afresh):
        return
    try:
        with st.spinner("Saving"):
            if changes is None:
                after = _merged(empty_inventory(), readings, keep_unlisted)
            _take(workspace, after, is_new=afresh or workspace.inventory.made_up)
    except ScourmapError as error:
        session.say(str(error), "error")
        st.rerun()
    upload.clear()
    conflicts.forget()
    st.session_state[session.key("changes")] = changes
    session.say(f"Loaded {' and '.join(f'{each.source.name} ({each.source.description})' for each in readings)}.")
    go_to("map" if changes is None else "data")


def _merged(inventory: Inventory, readings: list[Reading], keep_unlisted: bool, **later_edits: Any) -> Inventory:
    for reading in readings:
        inventory = merge(inventory, reading, keep_unlisted=keep_unlisted, **later_edits)
    return inventory


def _tried(
    workspace: Workspace, readings: list[Reading], keep_unlisted: bool, choices: dict[str, bool]
) -> tuple[Inventory, pd.DataFrame]:
    before = workspace.inventory
    after = _merged(before, readings, keep_unlisted, history=conflicts.history(workspace), choices=choices)
    return after, compare(before, after).sort_values("change", key=lambda kind: kind == "added", kind="stable")


def _bridge_count(reading: Reading) -> int:
    if reading.bridges is not None and len(reading.bridges):
        return len(reading.bridges)
    return 0 if reading.bents is None else reading.bents["bridge_id"].nunique()


def _keeps_unlisted(workspace: Workspace, reading: Reading) -> bool:
    """Next year's NBI drops the bridges that are gone, but a short list is more likely meant as an addition."""
    count = workspace.memo(("unlisted", reading), lambda: unlisted_count(workspace.inventory, reading))
    if not count:
        return False
    words = f"Remove the {counted(count, 'bridge')} that this file doesn't list. Those with bents or edits always stay."
    return not st.checkbox(words, count < len(workspace.inventory.bridges) / 2)


def _take(workspace: Workspace, after: Inventory, *, is_new: bool) -> None:
    if is_new:
        fresh = Workspace(after)
        fresh.keep()
        session.switch_to(fresh)
    else:
        workspace.change(after, note="Loaded from a file")


def _show_changes(title: str, changes: pd.DataFrame) -> None:
    nouns = {"changed": "value", "added": "record", "removed": "record"}
    words = [f"{counted(count, nouns[kind])} {kind}" for kind, count in changes["change"].value_counts().items()]
    with st.container(horizontal=True, vertical_alignment="center"):
        heading(title, f"{', '.join(words)}. Earlier values stay in the record of edits." if words else "Nothing.")
        if words:
            lists.download_csv(
                "Changes (CSV)", "changes.csv", lambda: in_plain_words(changes.drop(columns="bridge_key"))
            )
    if words:
        lists.show(
            changes.drop(columns="bridge_key"), CHANGE_COLUMNS, key="changes", height=min(260, 30 * len(changes) + 40)
        )


def _loaded(workspace: Workspace) -> None:
    changes = st.session_state.get(session.key("changes"))
    if changes is not None:
        _show_changes("What the last load changed", changes)
    elif workspace.inventory.sources and not workspace.inventory.made_up:
        heading("Loaded so far")
        st.html(bullets(f"{source.name}: {source.description}" for source in workspace.inventory.sources))
    else:
        heading("Where to start")
        st.html(bullets(_WHERE_TO_START))
