"""One uploaded file: reading it, and letting the user say which column is which."""

from dataclasses import dataclass, field
from pathlib import Path

import streamlit as st

from dashboard import library, session
from dashboard.navigation import go_to
from dashboard.text import bullets, notice, table
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import InputError, ScourmapError
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.inventory import ColumnChoiceError, Reading, Role, Upload, read
from scour_core.inventory.project import is_project

_FIELDS = {"bridges": BRIDGE_COLUMNS, "bents": BENT_COLUMNS}
_FIRST_PROBLEMS = 3


@dataclass
class Slot:
    """What has come of the file so far. It is read again only when the user changes a column."""

    file_id: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    reading: Reading | None = None
    error: InputError | None = None

    @property
    def stuck(self) -> bool:
        return self.error is not None

    def choose(self, columns: dict[str, str]) -> None:
        self.columns |= columns
        self.reading = self.error = None
        st.rerun()


def ask(role: Role) -> Slot:
    key = f"upload-{role}-{st.session_state.get('uploads', 0)}"
    file = st.file_uploader(f"{role.title()} file", key=key, label_visibility="collapsed")
    slot: Slot | None = st.session_state.pop(f"slot-{role}", None)
    if file is None:
        return Slot()
    if slot is None or slot.file_id != file.file_id:
        slot = Slot(file.file_id)
    st.session_state[f"slot-{role}"] = slot
    if not (slot.reading or slot.error):
        upload = Upload(file.name, file.getvalue())
        if is_project(upload.data):
            _offer_project(upload, role)
            return Slot()
        try:
            with st.spinner("Reading"):
                slot.reading = read(upload, role, slot.columns)
        except InputError as error:
            slot.error = error
    if isinstance(slot.error, ColumnChoiceError):
        _ask_which(slot, slot.error, role)
    elif slot.error:
        notice(str(slot.error), "error")
    elif slot.reading:
        _describe(slot, slot.reading, role)
    return slot


def clear() -> None:
    st.session_state.uploads = st.session_state.get("uploads", 0) + 1


def _ask_which(slot: Slot, error: ColumnChoiceError, role: Role) -> None:
    notice(str(error), "warning")
    title = f"Which column is {_FIELDS[error.role][error.field].label}?"
    key = f"which-{role}-{slot.file_id}-{error.field}"
    heading = st.selectbox(title, error.candidates or error.headers, None, placeholder="Choose a column", key=key)
    if heading is not None:
        slot.choose(
            {**{other: "" for other, read_as in slot.columns.items() if read_as == error.field}, heading: error.field}
        )


def _describe(slot: Slot, reading: Reading, role: Role) -> None:
    problems = reading.problems
    found = (
        f"{counted(len(problems), 'problem')} found; it can still be loaded." if len(problems) else "No problems found."
    )
    notice(f"{reading.source.description}. {found}", "warning" if len(problems) else "success")
    if len(problems):
        first = problems.head(_FIRST_PROBLEMS)
        places = ("Row " + first["row"].astype("str") + (", " + first["column"]).str.rstrip(", ") + ": ").where(
            first["row"].notna(), ""
        )
        st.html(bullets(places + first["message"]))
    fields, headers = _FIELDS[role], reading.headers[role]
    unread = [heading for heading, name in headers.items() if not name]
    with st.expander(f"How its columns were read: {len(headers) - len(unread)} used, {len(unread)} not"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            heading = st.selectbox(
                "Read the column", [*unread, *(h for h in headers if headers[h])], key=f"column-{role}"
            )
            titles = {"": "Not screened", **{name: each.title for name, each in fields.items()}}
            now = list(titles).index(headers[heading])
            name = st.selectbox("As", list(titles), now, titles.__getitem__, f"as-{role}-{heading}-{slot.file_id}")
            if st.button("Change", key=f"change-{role}", disabled=name == headers[heading]):
                slot.choose({**{other: "" for other in headers if headers[other] == name != ""}, heading: name})
        st.html(table(("In the file", "Read as"), ((h, fields[name].title) for h, name in headers.items() if name)))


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
