"""The line above every screen: whose data this is, whether it is saved, and any message that is waiting."""

import streamlit as st

from dashboard import library, my_county, session, unsaved
from dashboard.navigation import go_to
from dashboard.text import notice, tag
from dashboard.workspace import Workspace
from scour_core import frame
from scour_core.common.wording import counted
from scour_core.rating.statuses import ADVISORY


def show(workspace: Workspace) -> None:
    project, inventory = workspace.project, workspace.inventory
    message, tone = st.session_state.pop("message", ("", "success"))
    with st.container(horizontal=True, vertical_alignment="center", key="banner"):
        done = tag("span", message, css="chip done") if message and tone == "success" else ""
        made_up = tag("span", "Made-up data", css="chip") if inventory.made_up else ""
        no_soil = (
            tag("span", "Soil left out: see Settings", css="chip") if workspace.settings.sources_bases_only else ""
        )
        state = "Saved as a project." if project else "" if inventory.made_up else "Not in a project yet."
        st.html(
            tag(
                "div",
                tag("b", workspace.title),
                made_up,
                no_soil,
                done,
                tag("span", f"{state} {ADVISORY}", css="muted"),
            )
        )
        unsaved.remind(workspace)
        my_county.change(workspace)
        problems = len(workspace.results.problems)
        if problems and _link(f"{counted(problems, 'problem')} in the files", "warning"):
            go_to("data", tab="Problems")
        if (
            inventory.made_up
            and not project
            and (last := library.last())
            and _link("Reopen my last project", "history")
        ):
            session.switch_to(Workspace.of_project(last))
            st.rerun()
        if inventory.made_up and _link("Load my own bridges", "upload"):
            go_to("data")
    my_county.ask(workspace)
    if pending := workspace.results.pending:
        _until_analysed(pending)
    if workspace.why_unsaved:
        notice(f"Your changes are not saved, and will be lost when this tab closes. {workspace.why_unsaved}", "error")
    if project and project.is_stale():
        with st.container(horizontal=True, vertical_alignment="center"):
            notice("Another tab or user has changed this project. Load their changes before you save yours.", "warning")
            if st.button("Load their changes", type="primary"):
                project.reload()
                workspace.follow_project()
                st.rerun()
    if tone != "success":
        notice(message, tone)


@st.fragment(run_every=1)
def _until_analysed(count: int) -> None:
    if frame.is_ready():
        st.rerun()
    notice(
        f"Still analysing {counted(count, 'support')}. They show as needing data meanwhile, and some may be critical. "
        "This takes up to a minute, on the first start only.",
        "warning",
    )


def _link(words: str, icon: str) -> bool:
    return st.button(words, type="tertiary", icon=f":material/{icon}:")
