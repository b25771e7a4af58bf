"""A form whose half-typed values outlast a reload, and that says whether they are saved."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st

from dashboard import session, unsaved
from dashboard.inputs import written
from dashboard.text import bullets, notice, tag
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError

UNCHECKED = 'Nothing has been saved. Mend what is queried, or tick "Checked".'


class Form:
    def __init__(self, workspace: Workspace, name: str, stored: Mapping[str, Any]) -> None:
        self._workspace, self._name = workspace, unsaved.draft_of(name)
        self._stored = {field: written(value) for field, value in stored.items()}
        self._saves = session.key(f"saves of {name}")
        # What is stored is part of the key, so that a box never shows a value that is out of date.
        self.key = session.key(f"form-{hash((name, *self._stored.items()))}-{st.session_state.get(self._saves, 0)}")
        self.changes: dict[str, str] = {field: str(text) for field, text in workspace.recall(self._name, {}).items()}
        """What has been typed that differs from what is stored."""
        self.start = self._stored | self.changes
        """What each box starts with."""

    def keep(self, values: Mapping[str, Any], always: Collection[str] = ()) -> None:
        """Note what the boxes hold. `always` names those whose starting value, such as today, may not last."""
        texts = self.changes | {field: written(value) for field, value in values.items()}
        differ = (field for field, text in texts.items() if field in always or text != self._stored.get(field, ""))
        self._remember({field: texts[field] for field in differ})

    def clear(self, message: str = "") -> None:
        """Start afresh from what is stored, and say this at the top of the next page."""
        self._remember({})
        st.session_state[self._saves] = st.session_state.get(self._saves, 0) + 1
        if message:
            session.say(message)

    def _remember(self, changes: dict[str, str]) -> None:
        self.changes = changes
        self._workspace.remember(self._name, changes or None)


def show_state(is_saved: bool) -> None:
    st.html(tag("span", "Saved" if is_saved else "Not saved yet", css="muted" if is_saved else "chip"), width="content")


def is_checked(queries: Sequence[str], key: str) -> bool:
    """Show what looks like a slip in values being typed. True if nothing does, or the user says that they are right."""
    if not queries:
        return True
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(tag("div", bullets(queries), css="notice warning"))
        return st.checkbox("Checked: save as typed", key=f"{key}-{hash(tuple(queries))}")


@contextmanager
def refusals(where: Any = None) -> Iterator[None]:
    """Show why something was refused, here or in a container, and go on with the page."""
    try:
        yield
    except ScourmapError as error:
        with where or st.container():
            notice(str(error), "error")
