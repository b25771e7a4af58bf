"""One uploaded file: reading it, and letting the user say which column is which."""

from pathlib import Path

import streamlit as st

from dashboard import library, session
from dashboard.navigation import go_to
from dashboard.screens.data import columns_read
from dashboard.screens.data.columns_read import Slot
from dashboard.text import bullets, notice
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import ScourmapError
from scour_core.inventory import ColumnChoiceError, Reading, Role, Upload
from scour_core.inventory.problems import rows_left_out
from scour_core.inventory.project import is_project
from scour_core.inventory.reading.headings.headers import FIELDS

_FIRST_PROBLEMS = 3


def ask(role: Role) -> Slot:
    key = f"upload-{role}-{st.session_state.get('uploads', 0)}"
    file = st.file_uploader(f"{role.title()} file", key=key, label_visibility="collapsed")
    slot: Slot | None = st.session_state.pop(f"slot-{role}", None)
    if file is None:
        return Slot()
    if slot is None or slot.file_id != file.file_id:
        slot = Slot(file.file_id, role, Upload(file.name, file.getvalue()))
    st.session_state[f"slot-{role}"] = slot
    if slot.upload and not (slot.reading or slot.error):
        if is_project(slot.upload.data):
            _offer_project(slot.upload, role)
            return Slot()
        with st.spinner("Reading"):
            slot.read()
    if isinstance(slot.error, ColumnChoiceError):
        _ask_which(slot, slot.error, role)
    elif slot.error:
        notice(str(slot.error), "error")
    elif slot.reading:
        _describe(slot, slot.reading)
    return slot


def clear() -> None:
    st.session_state.uploads = st.session_state.get("uploads", 0) + 1


def _ask_which(slot: Slot, error: ColumnChoiceError, role: Role) -> None:
    notice(str(error), "warning")
    title = f"Which column is {FIELDS[error.role][error.field].label}?"
    key = f"which-{role}-{slot.file_id}-{error.field}"
    heading = st.selectbox(title, error.candidates or error.headers, None, placeholder="Choose a column", key=key)
    if heading is not None:
        slot.columns = {
            **{other: "" for other, name in slot.columns.items() if name == error.field},
            heading: error.field,
        }
        slot.error = None
        st.rerun()


def _describe(slot: Slot, reading: Reading) -> None:
    problems = reading.problems
    count = rows_left_out(problems)
    found = f"{counted(len(problems), 'problem')} found" + f", with {counted(count, 'row')} left out" * bool(count)
    found = f"{found}; it can still be loaded." if len(problems) else "No problems found."
    notice(f"{reading.source.description}. {found}", "warning" if len(problems) else "success")
    if len(problems):
        first = problems.head(_FIRST_PROBLEMS)
        places = ("Row " + first["row"].astype("str") + (", " + first["column"]).str.rstrip(", ") + ": ").where(
            first["row"].notna(), ""
        )
        st.html(bullets(places + first["message"]))
    columns_read.offer(slot, reading)


def _offer_project(upload: Upload, role: Role) -> None:
    notice(f"{upload.name} is a Scourmap project. A copy of it will be kept in {library.folder()}.")
    if not st.button("Open this project", type="primary", key=f"open-upload-{role}"):
        return
    path = library.new_path(Path(upload.name).stem)
    try:
        path.write_bytes(upload.data)
        session.switch_to(Workspace.of_project(path))
    except (ScourmapError, OSError) as error:
        path.unlink(missing_ok=True)
        notice(f"It can't be opened. {error}", "error")
        return
    clear()
    go_to("map")
