"""Where a file differs from edits made since: each is shown, and the user says which stays."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd
import streamlit as st

from dashboard import session
from dashboard.text import heading, label, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.inventory import Reading
from scour_core.inventory.editing.conflicts.finding import Conflict
from scour_core.inventory.editing.merging import conflicts

_PER_PAGE = 8
_LONGEST_LABEL = 60


class Settled(NamedTuple):
    choices: dict[str, bool]
    """As `merge` takes them."""
    open_count: int
    """How many still need a choice."""


def history(workspace: Workspace) -> pd.DataFrame | None:
    """The project's record of edits, which tells what was typed and when."""
    project = workspace.project
    return workspace.memo(("history", project.revision), project.history) if project else None


def ask(workspace: Workspace, readings: Sequence[Reading]) -> Settled:
    """Where the file only repeats what the project once had, the project's is chosen already."""
    found: list[Conflict] = workspace.memo(
        ("conflicts", *readings),
        lambda: [one for each in readings for one in conflicts(workspace.inventory, each, history(workspace))],
    )
    if not found:
        return Settled({}, 0)
    # A choice is about these two values, and doesn't count if either changes.
    chosen: dict[Conflict, bool] = st.session_state.setdefault(session.key("conflicts"), {})
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            heading(f"{counted(len(found), 'conflict')} with later edits", "Choose which value stays.")
            shown = _page(found)
            for keep, words in ((True, "Keep all the project's"), (False, "Use all the file's")):
                if len(found) > 1:
                    st.button(words, on_click=chosen.update, args=(dict.fromkeys(found, keep),))
        for number, conflict in shown:
            _row(number, conflict, chosen)
    choices = {one.key: kept for one in found if (kept := _choice(one, chosen)) is not None}
    return Settled(choices, sum(one.key not in choices for one in found))


def forget() -> None:
    st.session_state.pop(session.key("conflicts"), None)


def _choice(conflict: Conflict, chosen: dict[Conflict, bool]) -> bool | None:
    return chosen.get(conflict, True if conflict.file_is_older else None)


def _page(found: list[Conflict]) -> list[tuple[int, Conflict]]:
    start = 0
    if len(found) > _PER_PAGE:
        start = st.selectbox(
            "Conflicts shown",
            range(0, len(found), _PER_PAGE),
            format_func=lambda first: f"{first + 1} to {min(first + _PER_PAGE, len(found))} of {len(found)}",
            label_visibility="collapsed",
            width=180,
        )
    return list(enumerate(found[start : start + _PER_PAGE], start))


def _row(number: int, conflict: Conflict, chosen: dict[Conflict, bool]) -> None:
    why = "the file is older" if conflict.file_is_older else "either may be the later"
    said = {True: f"Keep the project's: {conflict.in_project}", False: f"Use the file's: {conflict.in_file}"}
    key = f"conflict-{number}-{conflict.key}"
    st.session_state[key] = _choice(conflict, chosen)
    left, right = st.columns([45, 55], vertical_alignment="center")
    left.html(tag("span", f"{conflict.subject}: ", tag("b", conflict.what), tag("span", f" ({why})", css="muted")))
    right.radio(
        label(f"{conflict.subject}: {conflict.what}"),
        list(said),
        index=None,
        format_func=lambda keep: label(_shortened(said[keep])),
        key=key,
        on_change=lambda: chosen.update({conflict: st.session_state[key]}),
        horizontal=True,
        label_visibility="collapsed",
    )


def _shortened(words: str) -> str:
    return words if len(words) <= _LONGEST_LABEL else f"{words[:_LONGEST_LABEL]}…"
