"""Which workspace a browser session has. Its project is named in the URL, so that a reload comes back to it."""

from collections.abc import Callable

import streamlit as st

from dashboard import library
from dashboard.start import START
from dashboard.workspace import Workspace
from scour_core.demo import load_demo
from scour_core.errors import ScourmapError
from scour_core.results import screen_inventory
from scour_core.screening.batches import Progress


def workspace(show_progress: Callable[[float, str], object]) -> Workspace:
    """This session's workspace, screened."""

    def progress(message: str, done: float) -> None:
        show_progress(min(done, 1.0), message)

    if "workspace" not in st.session_state:
        st.session_state.workspace = _named_in_url() or _starting(progress)
    current: Workspace = st.session_state.workspace
    name = library.url_name(current.project.path) if current.project else None
    if name is None:
        st.query_params.pop("project", None)
    elif st.query_params.get("project") != name:
        st.query_params["project"] = name
    current.screen(progress)
    return current


def switch_to(other: Workspace) -> None:
    """Leave the present workspace, with its filters and half-filled forms."""
    st.session_state.workspace = other
    st.session_state.opened = st.session_state.get("opened", 0) + 1
    st.session_state.pop("bridge_key", None)


def key(name: str) -> str:
    """A widget's key, which lasts only as long as the workspace."""
    return f"{name}-{st.session_state.get('opened', 0)}"


def say(message: str, tone: str = "success") -> None:
    """Show a message at the top of the next page that is drawn."""
    st.session_state.message = (message, tone)


def _named_in_url() -> Workspace | None:
    name = st.query_params.get("project")
    if not name or (START.project and name == library.url_name(START.project)):
        return None
    path = library.projects().get(name)
    try:
        if path:
            return Workspace.of_project(path)
        say(f"There is no project named {name} on this computer, so it has not been opened.", "error")
    except ScourmapError as error:
        say(str(error), "error")
    return None


def _starting(progress: Progress) -> Workspace:
    if START.project:
        return Workspace.of_project(START.project)
    if START.results is None:
        progress("Starting Scourmap", 0.0)
        with START.screening:
            START.results = START.results or screen_inventory(START.inventory or load_demo(), progress=progress)
    return Workspace(START.results.inventory, results=START.results)
