"""A bridge's peak flows, channel and opening, beside a sketch that follows what is typed."""

from math import nan
from typing import Any

import streamlit as st

from dashboard import inputs, session
from dashboard.figures import drawing
from dashboard.screens.data import forms
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.drawing import section
from scour_core.errors import ScourmapError
from scour_core.fields.sites import FLOW_FIELDS, SITE_FIELDS
from scour_core.inventory import edits, site_faults
from scour_core.inventory.reading.agencies import streamstats

_HEIGHT = 380


def _stored(workspace: Workspace, key: str) -> dict[str, Any]:
    bridges = workspace.inventory.bridges
    return bridges[bridges["bridge_key"] == key].to_dict("records")[0]


def view_key(workspace: Workspace, key: str) -> str:
    """For the switch between results and this form. It changes with the site, so a save returns to the results."""
    stored = _stored(workspace, key)
    return forms.form_key("site view", key, [stored[field.name] for field in SITE_FIELDS])


def show(workspace: Workspace, key: str) -> None:
    stored = _stored(workspace, key)
    form = forms.form_key("site", key, [stored[field.name] for field in SITE_FIELDS])
    left, right = st.columns([58, 42], gap="medium")
    with right:
        beside = st.container()
        flows, cautions = _from_streamstats(stored, form)
    with left:
        bar = st.container(horizontal=True, vertical_alignment="center")
        said = st.container()
        # A report's flows replace all eight, in boxes of their own, and leave the rest as it has been typed.
        values = inputs.ask_by_group(FLOW_FIELDS, flows or stored, f"{form}-{hash(repr(flows))}", columns=4)
        values |= inputs.ask_by_group(SITE_FIELDS[len(FLOW_FIELDS) :], stored, form, columns=4)
    typed = stored | {name: nan if isinstance(value, str) else value for name, value in values.items()}
    with beside:
        if figure := section.sketch(typed, workspace.settings.design_flood_yr):
            drawing.show(figure, _HEIGHT, "site-sketch")
        else:
            remark("A sketch appears here once the channel has a width and a bank height.")
        for message in site_faults.messages(typed):
            remark(message)
    with bar:
        save = st.button("Save the site", type="primary")
        forms.show_state([values], [stored])
    if save:
        notes = "\n".join(filter(None, (stored["notes"], *(c for c in cautions if c not in stored["notes"]))))
        try:
            workspace.change(edits.put_bridge(workspace.inventory, key, {**values, "notes": notes})[0])
        except ScourmapError as error:
            with said:
                notice(str(error), "error")
        else:
            forms.saved(form, "The site is saved.")
            st.rerun()


def _from_streamstats(stored: dict[str, Any], form: str) -> tuple[streamstats.Flows, list[str]]:
    """The flows of a report that has been dropped here, and what should go into the bridge's notes with them."""
    file = st.file_uploader("Fill the flows from a StreamStats report (CSV)", key=f"{form}-streamstats")
    if file is None:
        return {}, []
    try:
        report = streamstats.read_report(file.name, file.getvalue())
    except ScourmapError as error:
        notice(str(error), "error")
        return {}, []
    region: str | None = next(iter(report.regions))
    if len(report.regions) > 1:
        question = "The report has several regions and no average. Which is the bridge's?"
        region = st.selectbox(question, list(report.regions), None, key=session.key(f"region-{file.file_id}"))
    if region is None:
        return {}, []
    area = f", for a basin of {report.drainage_area}" if report.drainage_area else ""
    notice(f"The flows of {region} are filled in{area}. Save the site to use them.", "success")
    cautions = report.cautions(stored["latitude"], stored["longitude"])
    for caution in cautions:
        notice(caution, "warning")
    return report.regions[region], cautions
