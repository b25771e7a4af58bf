"""What to go and measure."""

import streamlit as st

from dashboard import lists, reports
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.export import pdf
from scour_core.export.labels import in_plain_words
from scour_core.planning.survey import survey_list
from scour_core.results import Results

_COLUMNS = {
    "rank": ("#", 40),
    "bridge_id": ("Bridge ID", 80),
    "bridge": ("Bridge", 200),
    "bent_id": ("Support", 70),
    "to_measure": ("To measure", 410),
    "why": ("Why", 480),
}


def show(workspace: Workspace, selection: Results) -> None:
    survey = workspace.memo(("survey", selection), lambda: survey_list(selection))
    if survey.empty:
        notice("Nothing in this selection lacks an input.", "success")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        remark(f"{counted(survey['bridge_key'].nunique(), 'bridge')} to visit or look up, most urgent first.")
        lists.download_csv(
            "Survey list (CSV)",
            "survey_list.csv",
            lambda: in_plain_words(survey.drop(columns=["bridge_key", "missing"])),
        )
        reports.button("Field sheet (PDF)", "field_sheet.pdf", pdf.field_sheet, selection)
    lists.show(survey, _COLUMNS, key="survey", height=460, wrap=True)
