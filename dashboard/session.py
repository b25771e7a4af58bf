"""Which workspace a browser session has. It is named in the URL, so that a reload comes back to it."""

import uuid
from collections.abc import Callable

import streamlit as st

from dashboard import library
from dashboard.start import START
from dashboard.workspace import Workspace
from scour_core import frame
from scour_core.demo import load_demo
from scour_core.errors import ScourmapError
from scour_core.results import screen_inventory
from scour_core.screening.batches import Progress

_MOST_UNSAVED = 8
_unsaved: dict[str, Workspace] = {}
"""The latest workspaces that have no project, by the `visit` in their URL."""


def workspace(show_progress: Callable[[float, str], object], *, wait: bool = True) -> Workspace:
    """This session's workspace, screened. Unless `wait`, that may leave out what needs the solver to be compiled."""

    def progress(message: str, done: float) -> None:
        show_progress(min(done, 1.0), message)

    if "workspace" not in st.session_state:
        st.session_state.workspace = _named_in_url() or _starting(progress)
    current: Workspace = st.session_state.workspace
    _name_in_url(current)
    if current.screen(progress, wait=wait).pending and frame.is_ready():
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


def _name_in_url(current: Workspace) -> None:
    if current.project:
        wanted = {"project": library.url_name(current.project.path), "visit": None}
    else:
        visit = next((name for name, other in list(_unsaved.items()) if other is current), uuid.uuid4().hex[:8])
        wanted, _unsaved[visit] = {"project": None, "visit": visit}, current
        for oldest in list(_unsaved)[:-_MOST_UNSAVED]:
            _unsaved.pop(oldest, None)
    for parameter, value in wanted.items():
        if value is None:
            st.query_params.pop(parameter, None)
        elif st.query_params.get(parameter) != value:
            st.query_params[parameter] = value


def _named_in_url() -> Workspace | None:
    name = st.query_params.get("project")
    if not name:
        return _unsaved.get(st.query_params.get("visit", ""))
    if START.project and name == library.url_name(START.project):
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
    # A URL that names another project mustn't open this one in its place.
    if START.inventory is None and "project" not in st.query_params and (last := library.last()):
        try:
            return Workspace.of_project(last)
        except ScourmapError as error:
            say(f"Your last project could not be opened, so this is the demo county. {error}", "error")
    with START.screening:
        if START.results is None or START.results.pending:
            progress("Starting Scourmap", 0.0)
            START.results = screen_inventory(START.inventory or load_demo(), progress=progress, wait=False)
    return Workspace(START.results.inventory, results=START.results)
