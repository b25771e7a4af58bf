"""All of a bridge's supports in one grid, screened as they are typed. With no bridge chosen it simply checks some."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from dashboard import session, statuses
from dashboard.forms import refusals
from dashboard.grid import cells, details, preview, saving, widget
from dashboard.grid.draft import Draft
from dashboard.grid.keeping import Kept, supports_of
from dashboard.grid.rows import stored_rows
from dashboard.navigation import go_to
from dashboard.screens.data import choosing, shortcuts
from dashboard.screens.data.bridge_form import home_for_new_bridge, within_scope
from dashboard.screens.data.standard_plans import stored_plans
from dashboard.text import label, notice, remark, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, BENT_FIELDS
from scour_core.inventory import edits

_FIELDS = [field for field in BENT_FIELDS if field.group != "Identity" and field.name != "span_count"]
_ACTIONS = {
    "add": "Add a support",
    "copy": "Copy this one",
    "pile": "Add a pile that differs",
    "up": "Move up",
    "down": "Move down",
    "remove": "Remove this row",
}
_HOW = (
    "In order along the bridge. Type 6'6\" or 2 m, paste from Excel, or give a range such as 2-5 as the ID. "
    "Grey values come from the plan or are defaults."
)


def show(workspace: Workspace) -> None:
    left, right = st.columns([73, 27], gap="small")
    with left:
        bar = st.container(horizontal=True, vertical_alignment="bottom", key="bridge-bar")
    with bar:
        key = choosing.choose_bridge(workspace)
    bridge, stored = workspace.memo(("stored supports", key), lambda: _stored(workspace, key))
    kept = Kept(workspace, supports_of(key), stored)
    draft = kept.draft
    left_out = widget.take_edits(draft, kept.key) + shortcuts.cautions(kept)
    with bar:
        shortcuts.ask_about_bridge(workspace, kept, bridge)
    kept.keep()
    with right:
        buttons = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with buttons:
        save = kept.buttons()
    if save:
        with refusals(right):
            _save(workspace, key, kept)

    # A new bridge leaves the demo for a project of its own, where the made-up plans aren't.
    plans = {**(stored_plans(workspace) if key or not workspace.inventory.made_up else {}), **draft.plans}
    screened = preview.of_supports(workspace, key, kept)
    _follow(draft, screened, key)
    columns, row = cells.columns(draft, plans), widget.current(draft)
    with left:
        widget.show(draft, columns, plans, screened.outcomes(), _ACTIONS, kept.key)
        with st.container():  # What comes and goes has one place, so that the boxes below keep what is being typed.
            kept.ask_about_ids("with its soundings")
            preview.show_errors(draft, left_out)
            _left_out_of_files(workspace, key, bridge, kept)
            if key and draft.is_saved and draft.entered:
                _say_verdict(workspace, key)
            choosing.others_half_typed(workspace, key)
        remark(_HOW)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            shortcuts.make_plan(kept, plans)
            shortcuts.copy_bridge(workspace, key, kept)
            details.choose_columns(draft, _FIELDS, columns, f"{kept.key}-column")
        if row:
            details.show(
                draft, row, _FIELDS, plans, f"Every input of support {label(draft.name(row))}", session.key("details")
            )
    with right, st.container(key="preview"):
        screened.show(row and draft.model(row))


def _follow(draft: Draft, screened: preview.Screened, key: str | None) -> None:
    """Show the columns that are lacking, and start at the support that a link asks for, or else at the worst."""
    bent, columns = link = tuple(st.query_params.get(name, "") for name in ("bent", "columns"))
    wanted = [*screened.lacking(), *(name for name in columns.split(",") if name in BENT_COLUMNS)]
    draft.columns += [name for name in wanted if name not in draft.columns]
    is_new = st.session_state.get("link followed") != (key, link)
    st.session_state["link followed"] = (key, link)
    asked = next((row for row in draft.rows if is_new and bent and draft.name(row) == bent), None)
    if first := asked or (None if draft.find(draft.current) else screened.worst()):
        draft.current = first.key


def _say_verdict(workspace: Workspace, key: str) -> None:
    """The bridge's, since the support that is drawn may be its best."""
    results = workspace.results
    if not (results.bridges["bridge_key"] == key).any():
        return
    bridge = workspace.memo(("bridge", key), lambda: results.bridge(key))
    with st.container(horizontal=True, vertical_alignment="center", key="bridge-verdict", wrap=False):
        st.html(tag("div", tag("b", "The bridge "), statuses.badge(bridge["status"]), " ", bridge["verdict"]))
        if st.button("See its result"):
            go_to("bridge", id=key)


def _stored(workspace: Workspace, key: str | None) -> tuple[dict[str, Any], dict]:
    bridges, bents = workspace.inventory.bridges, workspace.inventory.bents
    rows = bents[bents["bridge_key"] == key]
    bridge: dict[str, Any] = next(iter(bridges[bridges["bridge_key"] == key].to_dict("records")), {})
    left_out = dict.fromkeys(filter(None, [bridge.get("left_out"), *rows["left_out"]]))
    return bridge | {"left_out": "; ".join(left_out)}, stored_rows(rows, "bent_id")


def _left_out_of_files(workspace: Workspace, key: str | None, bridge: Mapping[str, Any], kept: Kept) -> None:
    if not (key and bridge["left_out"]):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        notice(f"It can't rate stable, because part of its file was left out: {bridge['left_out']}.", "warning")
        if st.button("I have entered what was left out", disabled=not kept.draft.is_saved):
            workspace.change(edits.clear_left_out(workspace.inventory, key))
            st.rerun()


def _save(workspace: Workspace, key: str | None, kept: Kept) -> None:
    draft = kept.draft
    saving.finish(draft)
    if key is None and not draft.bridge.get("bridge_id"):
        raise InputError("To save it, give it a Bridge ID, or choose a bridge.")
    if draft.is_saved:
        raise InputError("Nothing has changed, so there is nothing to save.")
    home = workspace if key else home_for_new_bridge(workspace)
    inventory = home.inventory
    if key is None:
        inventory, key = edits.put_bridge(inventory, None, within_scope(workspace) | draft.bridge)
    inventory = saving.with_supports(inventory, key, draft)
    home.change(inventory)
    kept.drop()
    if home is not workspace:
        session.switch_to(home)
    session.say(f"{counted(len({draft.name(row) for row in draft.entered}), 'support')} saved and screened.")
    choosing.go(key)
    st.rerun()
