"""What was wrong in the files."""

import streamlit as st

from dashboard import lists
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted

COLUMNS = {
    "file": ("File", 170),
    "row": ("Row", 60),
    "column": ("Column", 170),
    "value": ("Value", 150),
    "message": ("Problem", 720),
}


def show(workspace: Workspace) -> None:
    problems = workspace.inventory.problems
    if problems.empty:
        notice("No problems were found in the files.", "success")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        remark(
            f"{counted(len(problems), 'problem')}. Everything else was screened. Row numbers are as your spreadsheet "
            "shows them: mend the file and load it again, or edit the bent or bridge here."
        )
        lists.download_csv("Problems (CSV)", "problems.csv", lambda: problems)
    lists.show(problems, COLUMNS, key="problems", height=min(540, 62 * len(problems) + 40), wrap=True)
