"""A bridge's peak flows, channel and opening, beside a sketch that follows what is typed."""

from math import nan
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dashboard import inputs, session, unsaved
from dashboard.figures import drawing
from dashboard.forms import Form, refusals, show_state
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.drawing import section
from scour_core.errors import ScourmapError
from scour_core.fields.sites import FLOW_FIELDS, RETURN_PERIODS_YR, SITE_FIELDS
from scour_core.inventory import edits, site_faults
from scour_core.inventory.reading.agencies import streamstats

_HEIGHT = 360
_CAUTIONS = "cautions"
_ADVICE = "The first row is peak flows: give all that you have. Heights are above the original bed."
_IF_BLANK = {
    "opening_width_ft": "From the bridge's length",
    "road_height_ft": "Never overtopped",
    "low_chord_ft": "The tallest support",
}


def _stored(workspace: Workspace, key: str) -> dict[str, Any]:
    bridges = workspace.inventory.bridges
    return bridges[bridges["bridge_key"] == key].to_dict("records")[0]


def form_of(workspace: Workspace, key: str) -> Form:
    """Its key changes with each save."""
    stored = _stored(workspace, key)
    return Form(workspace, unsaved.SITE + key, {field.name: stored[field.name] for field in SITE_FIELDS})


def show(workspace: Workspace, key: str, form: Form, bar: DeltaGenerator) -> None:
    """`bar` is a row above, for the buttons."""
    stored, said = _stored(workspace, key), st.container()
    left, right = st.columns([60, 40], gap="medium")
    with right:
        dropped, beside = st.container(), st.container()
    with left:
        fields, below = st.container(key="fields"), st.container()
    with dropped:
        flows, cautions = _from_streamstats(stored, form.key, below)
    with fields:
        # A report's flows replace all eight, in boxes of their own, and leave the rest as it has been typed.
        with st.grid(len(FLOW_FIELDS), min_column_width=80, vertical_alignment="bottom"):
            boxes = f"{form.key}-{hash(repr(flows))}"
            values = {
                field.name: inputs.ask(field, flows or form.start, boxes, label=f"{years}-yr (cfs)", help=None)
                for years, field in zip(RETURN_PERIODS_YR, FLOW_FIELDS, strict=True)
            }
        with st.grid(4, min_column_width=150, vertical_alignment="bottom"):
            for field in SITE_FIELDS[len(FLOW_FIELDS) :]:
                hint = {} if field.default else {"placeholder": _IF_BLANK.get(field.name, "Needed")}
                values[field.name] = inputs.ask(field, form.start, form.key, **hint)
    # What a report warns of is part of the draft, so that it outlasts a reload as its flows do.
    form.keep(values)
    if flows or not any(field.name in form.changes for field in FLOW_FIELDS):
        form.keep({_CAUTIONS: "\n".join(cautions)})
    typed = stored | {name: nan if isinstance(value, str) else value for name, value in values.items()}
    with beside:
        if figure := section.sketch(typed, workspace.settings.design_flood_yr):
            drawing.show(figure, _HEIGHT, "site-sketch")
        else:
            remark("A sketch appears here once the channel has a width and a bank height.")
    with below:
        remark(_ADVICE)
        for message in site_faults.messages(typed) if figure else ():
            notice(message, "warning")
    with bar:
        save = st.button("Save the site", type="primary")
        if form.changes:
            st.button("Discard", on_click=form.clear)
            show_state(False)
    if save:
        with refusals(said):
            workspace.change(edits.put_bridge(workspace.inventory, key, _changes(form, values, stored["notes"]))[0])
            form.clear("The site is saved.")
            st.rerun()


def _changes(form: Form, values: inputs.Values, notes: str) -> inputs.Values:
    changes = {name: value for name, value in values.items() if name in form.changes}
    if new := [caution for caution in form.changes.get(_CAUTIONS, "").splitlines() if caution not in notes]:
        changes["notes"] = "\n".join(filter(None, (notes, *new)))
    return changes


def _from_streamstats(stored: dict[str, Any], form: str, said: DeltaGenerator) -> tuple[streamstats.Flows, list[str]]:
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
    cautions = report.cautions(stored["latitude"], stored["longitude"])
    with said:
        notice(f"The flows of {region} are filled in{area}. Save the site to use them.", "success")
        for caution in cautions:
            notice(caution, "warning")
    return report.regions[region], cautions
