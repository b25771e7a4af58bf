"""A draft's life: kept through reloads and restarts until it is saved, undone or discarded."""

from collections.abc import Mapping
from contextlib import suppress

import streamlit as st

from dashboard import session, unsaved
from dashboard.forms import show_state
from dashboard.grid.draft import Draft
from dashboard.grid.rows import Cells
from dashboard.text import notice, remark
from dashboard.workspace import Workspace


def supports_of(key: str | None) -> str:
    """The name under which a bridge's half-typed supports are kept."""
    return unsaved.SUPPORTS + key if key else "a new bridge's supports"


def is_half_typed(workspace: Workspace, key: str | None) -> bool:
    return bool(workspace.recall(unsaved.draft_of(supports_of(key))))


class Kept:
    def __init__(self, workspace: Workspace, name: str, stored: Mapping[str, Cells], id_name: str = "bent_id") -> None:
        self._workspace, self._name = workspace, unsaved.draft_of(name)
        self._state = session.key(self._name)
        self.is_fresh = self._state not in st.session_state
        if self.is_fresh:
            st.session_state[self._state] = Draft(stored, id_name)
            # A draft that another program has damaged isn't worth stopping for.
            with suppress(KeyError, TypeError, ValueError):
                st.session_state[self._state] = Draft.from_json(workspace.recall(self._name, {}), id_name)
        self.draft: Draft = st.session_state[self._state]
        self.draft.rest_on(stored)
        self.key = f"grid-{self.draft.token}"
        """For the widgets that show this draft."""

    def keep(self) -> None:
        if not (self.draft.is_saved or self._workspace.inventory.made_up):
            self._workspace.keep()  # Only a project outlasts a restart.
        self._workspace.remember(self._name, None if self.draft.is_saved else self.draft.to_json())

    def drop(self) -> None:
        self._workspace.remember(self._name, None)
        del st.session_state[self._state]

    def buttons(self) -> bool:
        """Save, undo and discard. Gives whether Save was pressed."""
        draft = self.draft
        save = st.button("Save", type="primary", key=f"{self.key}-save")
        if draft.can_undo:
            st.button("Undo", on_click=draft.undo)
        elif draft.is_saved:
            self._undo_the_save()
        if not draft.is_saved:
            with st.popover("Discard", key=f"{self.key}-discard"):
                st.button("Discard all that isn't saved", on_click=self.drop)
        if draft.entered or not draft.is_saved:
            show_state(draft.is_saved)
        return save

    def ask_about_ids(self, follows: str) -> None:
        """Where a stored row has been given another ID, ask what was meant. `follows` is what a rename carries."""
        draft = self.draft
        if not draft.unanswered:
            return
        changes = ", ".join(dict.fromkeys(f"{draft.stored_name(row)} to {draft.name(row)}" for row in draft.unanswered))

        def answer(rename: bool) -> None:
            with draft.step():
                draft.answer(rename=rename)

        with st.container(horizontal=True, vertical_alignment="center"):
            notice(f"You changed {changes}. Rename it, {follows}, or keep it and add a copy?", "warning")
            st.button("Rename", on_click=answer, args=(True,))
            st.button("Add a copy", on_click=answer, args=(False,))

    def _undo_the_save(self) -> None:
        project = self._workspace.project
        if not (project and project.undoable):
            return
        with st.popover("Undo", key=f"{self.key}-undo-{project.revision}"):
            remark(f"The last save: {project.undoable}")
            if st.button("Undo the last save"):
                project.undo()
                self._workspace.follow_project()
                self.drop()
                session.say("The last save is undone.")
                st.rerun()
