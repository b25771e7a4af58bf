"""A support's measured scour over time, and the form that adds to it."""

import datetime

import pandas as pd
import streamlit as st

from dashboard import session
from dashboard.figures import charts
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError


def show(workspace: Workspace, bent: pd.Series) -> None:
    measured = _measured(workspace, bent)
    left, right = st.columns([62, 38], gap="medium")
    with left:
        if measured.empty:
            notice("No dated measurement is on file. Add each one here, and see the trend against the critical depth.")
        else:
            expected_ft = workspace.results.inputs.supports.scour_ft[bent["governing_row"]]
            charts.measurements(measured, bent["least_critical_scour_ft"], expected_ft)
    with right:
        try:
            _add(workspace, bent, measured)
            _remove(workspace, bent, measured)
        except ScourmapError as error:
            notice(str(error), "error")


def _measured(workspace: Workspace, bent: pd.Series) -> pd.DataFrame:
    if workspace.project:
        return workspace.project.measurements(bent["bridge_key"], bent["bent_id"])
    rows = workspace.inventory.bents.iloc[workspace.results.rows_of(bent.name)]
    rows = rows[rows["observed_scour_ft"].notna() & (rows["survey_date"] != "")]
    return pd.DataFrame({"date": rows["survey_date"], "pile": rows["pile"], "scour_ft": rows["observed_scour_ft"]})


def _add(workspace: Workspace, bent: pd.Series, measured: pd.DataFrame) -> None:
    with st.form(session.key(f"measure-{bent.name}"), clear_on_submit=True):
        with st.container(horizontal=True):
            day = st.date_input("Date", min_value=datetime.date(1900, 1, 1), max_value="today", format="MM/DD/YYYY")
            scour_ft = st.number_input("Scour below the original bed (ft)", value=None, format="%g")
        note = st.text_input("Note")
        added = st.form_submit_button("Add the measurement", type="primary")
        remark("The latest one is screened as the measured scour.")
    if added:
        project = workspace.keep()
        if project is None:
            raise ScourmapError(f"Measurements are kept in a project, and none could be made. {workspace.why_unsaved}")
        project.add_measurement(
            bent["bridge_key"], bent["bent_id"], day, float("nan") if scour_ft is None else scour_ft, note
        )
        earlier = measured["scour_ft"][(measured["date"] == day.isoformat()) & (measured["pile"] == "")]
        replaced = f" in place of the {earlier.iloc[0]:g} ft recorded for that day" if len(earlier) else ""
        _saved(workspace, f"The measurement is saved{replaced}, and the support has been screened again.")


def _remove(workspace: Workspace, bent: pd.Series, measured: pd.DataFrame) -> None:
    if workspace.project is None or measured.empty:
        return
    with st.expander("Take one back"):
        names = [
            f"{m.date}: {m.scour_ft:g} ft{f', pile {m.pile}' * bool(m.pile)} {m.note}" for m in measured.itertuples()
        ]
        row = measured.iloc[names.index(st.selectbox("Measurement", names, index=len(names) - 1))]
        if st.button("Remove this measurement"):
            workspace.project.remove_measurement(bent["bridge_key"], bent["bent_id"], row["date"], row["pile"])
            _saved(workspace, "The measurement has been removed.")


def _saved(workspace: Workspace, message: str) -> None:
    workspace.follow_project()
    session.say(message)
    st.rerun()
