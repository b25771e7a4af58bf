"""Buttons for the PDFs."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from dashboard import lists
from scour_core.export import pdf
from scour_core.results import Results

_DETAILS = {"prepared_by": "Prepared by", "organisation": "County or agency", "notes": "Notes for the report"}


def ask_details() -> None:
    """The fields that head every PDF. They are kept for the session."""
    for name, title in _DETAILS.items():
        st.text_input(title, key=f"report-{name}", persist_state="session", live=True)


def button(words: str, file_name: str, make: Callable[..., bytes], *arguments: object, disabled: bool = False) -> None:
    details = pdf.ReportDetails(**{name: st.session_state.get(f"report-{name}", "") for name in _DETAILS})
    lists.download(words, file_name, partial(make, *arguments, details), disabled=disabled)


def for_bridge(results: Results, bridge: pd.Series) -> None:
    key, name = bridge["bridge_key"], [bridge["bridge_id"]]
    with st.popover("Report (PDF)", icon=":material/description:", type="primary"):
        ask_details()
        button("Bridge report", pdf.file_names("report", name)[0], pdf.bridge_report, results, key)
        if pdf.needs_plan(results.bridges.loc[[bridge.name]]).any():
            button("Draft plan of action", pdf.file_names("plan", name)[0], pdf.plan_of_action, results, key)
