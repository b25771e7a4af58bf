"""Adds, edits or removes a bridge."""

import streamlit as st

from dashboard import session
from dashboard.navigation import go_to
from dashboard.screens.data import field_inputs
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError
from scour_core.fields import BRIDGE_FIELDS
from scour_core.inventory import edits, empty_inventory
from scour_core.wording import counted


def show(workspace: Workspace) -> None:
    bridges = workspace.inventory.bridges
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = field_inputs.choose_bridge(workspace)
        save = st.button("Save the bridge", type="primary", icon=":material/save:")
        if key and st.button("See its result"):
            go_to("bridge", id=key)
        remove = key is not None and _confirms_removal(workspace, key)
    said = st.container()
    stored = bridges[bridges["bridge_key"] == key].iloc[0].to_dict() if key else {}
    values = field_inputs.ask_by_group(BRIDGE_FIELDS, stored, field_inputs.form_key("bridge", stored), columns=6)
    try:
        if save:
            key = put(workspace, key, values)
            field_inputs.saved(f"Bridge {values['bridge_id']} is saved.")
            go_to("data", tab="Bridges", id=key)
        if remove and key:
            workspace.change(edits.remove_bridge(workspace.inventory, key))
            field_inputs.saved(
                f"Bridge {stored['bridge_id']} has been removed. Its values remain in the record of edits."
            )
            go_to("data", tab="Bridges")
    except ScourmapError as error:
        with said:
            notice(str(error), "error")


def home_for_new_bridge(workspace: Workspace) -> Workspace:
    """A real bridge doesn't belong among made-up ones, so one that is added to the demo starts a project."""
    return Workspace(empty_inventory(), workspace.settings) if workspace.inventory.made_up else workspace


def put(workspace: Workspace, key: str | None, values: field_inputs.Values) -> str:
    home = workspace if key else home_for_new_bridge(workspace)
    inventory, key = edits.put_bridge(home.inventory, key, values)
    home.change(inventory)
    if home is not workspace:
        session.switch_to(home)
    return key


def _confirms_removal(workspace: Workspace, key: str) -> bool:
    with st.popover("Remove", icon=":material/delete:", key=field_inputs.form_key("remove bridge", key)):
        remark(f"This removes the bridge and its {counted(len(workspace.results.bents_of(key)), 'support')}.")
        return st.button("Remove this bridge")
