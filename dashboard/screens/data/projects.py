"""The project that is open, its record of edits, and the others that could be opened."""

from datetime import datetime
from pathlib import Path

import pandas as pd
import streamlit as st

from dashboard import library, lists, session
from dashboard.navigation import go_to
from dashboard.text import heading, label, notice, remark, tag
from dashboard.workspace import Workspace
from scour_core.demo import load_demo
from scour_core.errors import ScourmapError
from scour_core.inventory import empty_inventory
from scour_core.inventory.project import Project

CHANGE_COLUMNS = {
    "bridge_id": ("Bridge ID", 100),
    "bent_id": ("Bent", 50),
    "change": ("Change", 80),
    "field": ("What", 130),
    "before": ("Before", 160),
    "after": ("After", 190),
}


def show(workspace: Workspace) -> None:
    left, right = st.columns([70, 30], gap="large")
    try:
        with left:
            if workspace.project:
                _present(workspace, workspace.project)
            else:
                _unsaved(workspace)
        with right:
            _others(workspace)
    except ScourmapError as error:
        session.say(str(error), "error")
        st.rerun()


def _present(workspace: Workspace, project: Project) -> None:
    heading("This project", "Each Save and each load goes straight into one GeoPackage, which a GIS also opens.")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("code", project.path))
        lists.download("A copy", project.path.name, project.to_bytes)
    with st.container(horizontal=True, vertical_alignment="center"):
        heading("Record of edits")
        lists.download_csv("All of it (CSV)", "edits.csv", project.history)
        if (words := project.undoable) and st.button(label(f"Undo {words}"), icon=":material/undo:"):
            project.undo()
            workspace.follow_project()
            session.say(f"Undid {words}.")
            st.rerun()
    try:
        history = project.history(limit=lists.MOST_ROWS).drop(columns="bridge_key")
    except ScourmapError as error:
        notice(str(error), "error")
        return
    when = pd.to_datetime(history["saved_at"], utc=True).dt.tz_convert(datetime.now().astimezone().tzinfo)
    columns = {"when": ("When", 125), "user": ("Who", 70), **CHANGE_COLUMNS, "note": ("Note", 200)}
    lists.show(history.assign(when=when.dt.strftime("%Y-%m-%d %H:%M")), columns, key="history", height=380)


def _unsaved(workspace: Workspace) -> None:
    heading("No project is open", "A project is made by itself when you load a file or save an edit.")
    remark(f"Projects are kept in {library.folder()}")
    if st.button("Save what is here as a project") and (workspace.keep() or workspace.why_unsaved):
        st.rerun()


def _others(workspace: Workspace) -> None:
    heading("Open a project")
    here = workspace.project.path if workspace.project else None
    others = [path for path in library.projects().values() if path != here]
    with st.container(height=230 if len(others) > 5 else "content", border=len(others) > 5, gap="xsmall"):
        for path in others:
            saved = datetime.fromtimestamp(path.stat().st_mtime)
            words = label(f"{path.stem} (saved {saved:%b %d, %Y at %H:%M})")
            if st.button(words, key=f"open-{library.url_name(path)}", icon=":material/folder_open:"):
                _open(Workspace.of_project(path))
    if not others:
        remark("There are no other projects on this computer.")
    with st.form("open-by-path", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.text_input(
            "Or one elsewhere, such as on a shared drive", placeholder="The full path of a .gpkg file"
        )
        if st.form_submit_button("Open") and typed.strip():
            _open(Workspace.of_project(Path(typed.strip().strip('"')).expanduser().absolute()))

    heading("Start afresh")
    with st.form("new-project", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name of a new, empty project", placeholder="My bridges")
        if st.form_submit_button("Start"):
            fresh = Workspace(empty_inventory())
            fresh.keep(name.strip())
            session.switch_to(fresh)
            go_to("data")
    if (workspace.project or not workspace.inventory.made_up) and st.button("Look at the demo county", type="tertiary"):
        _open(Workspace(load_demo()))


def _open(other: Workspace) -> None:
    session.switch_to(other)
    go_to("map")
