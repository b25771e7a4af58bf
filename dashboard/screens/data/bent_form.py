"""Adds or edits a support, and screens it as it is typed. With no bridge chosen it simply checks one."""

from typing import Any

import pandas as pd
import streamlit as st

from dashboard import inputs, session
from dashboard.inputs import Values, ask
from dashboard.navigation import go_to
from dashboard.screens.data import forms, preview
from dashboard.screens.data.bridge_form import home_for_new_bridge
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.errors import InputError, ScourmapError
from scour_core.fields import BENT_COLUMNS, BENT_FIELDS, Field
from scour_core.fields.bents import PILED
from scour_core.inventory import edits
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.rating.verdicts import support_name

_NEW = {"kind": "bent", "material": "timber"}
_FOLDED = ("Flood", "Traffic", "Record")


def show(workspace: Workspace) -> None:
    left, right = st.columns([63, 37], gap="medium")
    with left:
        with st.container(horizontal=True):
            key = forms.choose_bridge(workspace)
            names = {bent.bent_id: support_name(bent) for bent in workspace.results.bents_of(key or "").itertuples()}
            bent_id = forms.choose("Support", {"": "A new support", **names}, "bent", 220)
        bents = workspace.inventory.bents
        stored = bents[(bents["bridge_key"] == key) & (bents["bent_id"] == bent_id)]
        records = stored.to_dict("records")
        form = forms.form_key("bent", key, records)
        with st.container(key="fields"):
            rows = _ask(stored, form, new_bridge=key is None)
    with right, st.container(key="preview"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            save = st.button("Save", type="primary")
            is_saved = forms.show_state(rows, records)
            if key and bent_id and st.button("See its result", disabled=not is_saved):
                go_to("bridge", id=key, bent=bent_id)
            remove = bool(bent_id) and _confirms_removal(form)
            if not bent_id:
                remark("It is screened as you type.")
        try:
            if save:
                _save(workspace, key, bent_id, rows, form)
            if remove and key:
                workspace.change(edits.remove_bent(workspace.inventory, key, bent_id))
                forms.saved(form, f"{names[bent_id]} is removed. Its values remain in the record of edits.")
                go_to("data", tab="Bents", id=key)
        except ScourmapError as error:
            notice(str(error), "error")
        preview.show(workspace, key, bent_id, rows)


def _ask(stored: pd.DataFrame, form: str, *, new_bridge: bool) -> list[Values]:
    """The support's rows: the first from the form, and those of its other piles from a grid."""
    first: dict[str, Any] = _NEW if stored.empty else stored.iloc[0].to_dict()
    with st.container(horizontal=True):
        names = ("bridge_id", "bent_id", "kind") if new_bridge else ("bent_id", "kind")
        values: Values = {name: ask(BENT_COLUMNS[name], first, form) for name in names}
        kind, material = values["kind"] or "bent", "timber"
        if kind in PILED:
            material = values["material"] = str(ask(BENT_COLUMNS["material"], first, form))
        elif kind != first["kind"]:
            values["material"] = material
    materials = [material] if material else BENT_COLUMNS["material"].choices
    used = [f for f in BENT_FIELDS if f.group != "Identity" and any(f.applies_to(kind, each) for each in materials)]
    values |= inputs.ask_by_group(used, first, form, material=material, folded=_FOLDED)
    if kind not in PILED and len(stored) < 2:
        return [values]
    with st.expander("Piles that differ", len(stored) > 1):
        remark("The form is the first pile. Add a row for each that differs; blank cells take the first's.")
        others = _other_piles(stored.iloc[1:], used, form)
    if others and not first.get("pile"):
        values["pile"] = next(str(n) for n in range(1, 99) if str(n) not in [other["pile"] for other in others])
    return [values, *others]


def _other_piles(stored: pd.DataFrame, used: list[Field], form: str) -> list[Values]:
    filled = stored.replace("", None).notna().any()
    shown = [BENT_COLUMNS["pile"], *(field for field in used if field.per_pile or filled[field.name])]
    edited = st.data_editor(
        stored.drop(columns=["bridge_id", "bent_id", *BENT_EXTRAS]).reset_index(drop=True),
        column_order=[field.name for field in shown],
        column_config={field.name: _column(field) for field in shown},
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=f"{form}-piles",
    )
    return [
        {name: "" if name == "pile" and pd.isna(v) else v for name, v in row.items()}
        for row in edited.to_dict("records")
    ]


def _column(field: Field) -> Any:
    if field.choices:
        return st.column_config.SelectboxColumn(field.title, options=list(field.choices), format_func=field.show)
    if field.is_numeric:
        return st.column_config.NumberColumn(field.title)
    return st.column_config.TextColumn(field.title, required=field.name == "pile")


def _save(workspace: Workspace, key: str | None, bent_id: str, rows: list[Values], form: str) -> None:
    new_id = rows[0]["bent_id"]
    if not new_id or not (key or rows[0]["bridge_id"]):
        raise InputError(f"To save it, give it a {'Bridge ID and a ' * (key is None)}Bent ID.")
    home = workspace if key else home_for_new_bridge(workspace)
    inventory = home.inventory
    if key is None:
        inventory, key = edits.put_bridge(inventory, None, {"bridge_id": rows[0]["bridge_id"]})
    home.change(edits.put_bent(inventory, key, bent_id, rows))
    if home is not workspace:
        session.switch_to(home)
    forms.saved(form, f"Support {new_id} is saved and screened.")
    go_to("data", tab="Bents", id=key, bent=new_id)


def _confirms_removal(form: str) -> bool:
    with st.popover("Remove", key=f"{form}-remove"):
        return st.button("Remove this support")
