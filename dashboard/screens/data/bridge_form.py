"""Adds, edits or removes a bridge."""

import streamlit as st

from dashboard import inputs, session
from dashboard.navigation import go_to
from dashboard.screens.data import forms
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import ScourmapError
from scour_core.fields import BRIDGE_FIELDS
from scour_core.inventory import edits, empty_inventory


def show(workspace: Workspace) -> None:
    bridges = workspace.inventory.bridges
    bar, said = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
    with bar:
        key = forms.choose_bridge(workspace)
    records = bridges[bridges["bridge_key"] == key].to_dict("records")
    form = forms.form_key("bridge", records)
    with st.container(key="fields"):
        values = inputs.ask_by_group(BRIDGE_FIELDS, records[0] if records else {}, form, columns=6)
    with bar, st.container(horizontal=True, vertical_alignment="center", width="content"):
        save = st.button("Save the bridge", type="primary")
        is_saved = forms.show_state([values], records)
        if key and st.button("See its result", disabled=not is_saved):
            go_to("bridge", id=key)
        remove = key is not None and _confirms_removal(workspace, key, form)
    try:
        if save:
            key = _put(workspace, key, values)
            forms.saved(form, f"Bridge {values['bridge_id']} is saved.")
            go_to("data", tab="Bridges", id=key)
        if remove and key:
            workspace.change(edits.remove_bridge(workspace.inventory, key))
            forms.saved(form, "The bridge is removed. Its values remain in the record of edits.")
            go_to("data", tab="Bridges")
    except ScourmapError as error:
        with said:
            notice(str(error), "error")


def home_for_new_bridge(workspace: Workspace) -> Workspace:
    """A real bridge doesn't belong among made-up ones, so one that is added to the demo starts a project."""
    return Workspace(empty_inventory(), workspace.settings) if workspace.inventory.made_up else workspace


def _put(workspace: Workspace, key: str | None, values: inputs.Values) -> str:
    home = workspace if key else home_for_new_bridge(workspace)
    inventory, key = edits.put_bridge(home.inventory, key, values)
    home.change(inventory)
    if home is not workspace:
        session.switch_to(home)
    return key


def _confirms_removal(workspace: Workspace, key: str, form: str) -> bool:
    with st.popover("Remove", key=f"{form}-remove"):
        remark(f"This removes the bridge and its {counted(len(workspace.results.bents_of(key)), 'support')}.")
        return st.button("Remove this bridge")
