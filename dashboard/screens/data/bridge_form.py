"""Adds, edits or removes a bridge."""

import streamlit as st

from dashboard import inputs, session
from dashboard.forms import Form, refusals, show_state
from dashboard.navigation import go_to
from dashboard.screens.data import choosing
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.fields import BRIDGE_COLUMNS, BRIDGE_FIELDS
from scour_core.inventory import edits, empty_inventory

_OPEN = ("Identity", "Place", "Structure")
_FOLDED = tuple({field.group for field in BRIDGE_FIELDS} - {*_OPEN})


def show(workspace: Workspace) -> None:
    bridges = workspace.inventory.bridges
    bar, said = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
    with bar:
        key = choosing.choose_bridge(workspace)
    stored: inputs.Values = next(
        iter(bridges[bridges["bridge_key"] == key][list(BRIDGE_COLUMNS)].to_dict("records")), {}
    )
    form = Form(workspace, f"bridge {key}" if key else "a new bridge", stored)
    with st.container(key="fields"):
        values = inputs.ask_by_group(BRIDGE_FIELDS, form.start, form.key, folded=_FOLDED, columns=6)
    form.keep(values)
    asks = bool(key and form.changes.get("bridge_id"))
    with bar, st.container(horizontal=True, vertical_alignment="center", width="content"):
        save = st.button("Save the bridge", type="primary", disabled=asks)
        if form.changes:
            st.button("Discard", on_click=form.clear)
        elif key and st.button("See its result"):
            go_to("bridge", id=key)
        if key or form.changes:
            show_state(not form.changes)
        remove = key is not None and _confirms_removal(workspace, key, form.key)
    copy = False
    if asks:
        with said, st.container(horizontal=True, vertical_alignment="center"):
            change = f"You changed the ID {stored['bridge_id']} to {values['bridge_id']}."
            notice(f"{change} Rename this bridge, or keep it and add a copy of its structure and supports?", "warning")
            save, copy = st.button("Rename and save"), st.button("Save as a copy")
    with refusals(said):
        if save or copy:
            changes = {name: values[name] for name in form.changes if name in values}
            key = _copy(workspace, key, changes) if copy and key else _put(workspace, key, changes)
            form.clear(f"Bridge {values['bridge_id']} is saved.")
            choosing.go(key)
            st.rerun()
        if remove and key:
            workspace.change(edits.remove_bridge(workspace.inventory, key))
            form.clear("The bridge is removed. Its values remain in the record of edits.")
            choosing.go("")
            st.rerun()


def home_for_new_bridge(workspace: Workspace) -> Workspace:
    """A real bridge doesn't belong among made-up ones, so one that is added to the demo starts a project."""
    return Workspace(empty_inventory(), workspace.settings) if workspace.inventory.made_up else workspace


def within_scope(workspace: Workspace) -> inputs.Values:
    """The county and owner that a new bridge needs if it is to be among the user's own."""
    bridges, scope = workspace.results.bridges, workspace.results.scope
    if workspace.inventory.made_up or bridges.empty:
        return {}
    names = (*("state", "county") * bool(scope.county), *("owner",) * bool(scope.owner))
    return {name: bridges[name].iloc[0] for name in names}


def _put(workspace: Workspace, key: str | None, values: inputs.Values) -> str:
    home = workspace if key else home_for_new_bridge(workspace)
    inventory, key = edits.put_bridge(home.inventory, key, values if key else within_scope(workspace) | values)
    home.change(inventory)
    if home is not workspace:
        session.switch_to(home)
    return key


def _copy(workspace: Workspace, key: str, changes: inputs.Values) -> str:
    inventory, key = edits.copy_bridge(workspace.inventory, key, changes)
    workspace.change(inventory)
    return key


def _confirms_removal(workspace: Workspace, key: str, form: str) -> bool:
    with st.popover("Remove", key=f"{form}-remove"):
        remark(f"This removes the bridge and its {counted(len(workspace.results.bents_of(key)), 'support')}.")
        return st.button("Remove this bridge")
