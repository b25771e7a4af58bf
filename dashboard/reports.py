"""Buttons for the PDFs."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from dashboard import lists
from scour_core.export import pdf
from scour_core.results import Results

_DETAILS = {"prepared_by": "Prepared by", "organisation": "County or agency", "notes": "Notes for the report"}
_REMEMBERED_AS = {"prepared_by": "preparer", "organisation": "organisation"}
"""Notes are about one report, so they last only for the session."""


def ask_details() -> None:
    """The fields that head every PDF. The project remembers the name and the agency."""
    for name in _REMEMBERED_AS:
        key = f"report-{name}"
        if st.session_state.get(key) != _recalled(name):  # A decision's form may have given the name.
            st.session_state[key] = _recalled(name)
        st.text_input(_DETAILS[name], key=key, on_change=_remember, args=(name,), live=True)
    st.text_input(_DETAILS["notes"], key="report-notes", persist_state="session", live=True)


def _recalled(name: str) -> str:
    return st.session_state.workspace.recall(_REMEMBERED_AS[name], "")


def _remember(name: str) -> None:
    st.session_state.workspace.remember(_REMEMBERED_AS[name], st.session_state[f"report-{name}"])


def button(words: str, file_name: str, make: Callable[..., bytes], *arguments: object, disabled: bool = False) -> None:
    notes = st.session_state.get("report-notes", "")
    details = pdf.ReportDetails(notes=notes, **{name: _recalled(name) for name in _REMEMBERED_AS})
    lists.download(words, file_name, partial(make, *arguments, details), disabled=disabled)


def for_bridge(results: Results, bridge: pd.Series) -> None:
    key, name = bridge["bridge_key"], [bridge["bridge_id"]]
    with st.popover("Report (PDF)", icon=":material/description:", type="primary"):
        ask_details()
        button("Bridge report", pdf.file_names("report", name)[0], pdf.bridge_report, results, key)
        if pdf.needs_plan(results.bridges.loc[[bridge.name]]).any():
            button("Draft plan of action", pdf.file_names("plan", name)[0], pdf.plan_of_action, results, key)
