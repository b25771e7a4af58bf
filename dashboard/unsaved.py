"""A reminder, on every screen, of what was typed elsewhere and never saved: no rating or export includes it."""

from collections.abc import Iterator

import streamlit as st

from dashboard.navigation import go_to
from dashboard.text import label
from dashboard.workspace import Workspace
from scour_core.inventory.ids import unpadded

SUPPORTS, SITE, SOUNDINGS = "the supports of ", "the site of ", "soundings of "
"""With a bridge's key, each is the name of a draft."""
TAPES, GAUGES = "tape readings", "gauges"
_PLACES = {
    TAPES: ("flood_day", "Tape readings"),
    SOUNDINGS: ("bridge", "Soundings"),
    SUPPORTS: ("data", "Bents"),
    SITE: ("bridge", "Floods"),
    GAUGES: ("flood_day", "Gauges and closure flows"),
}


def draft_of(name: str) -> str:
    """The name under which the workspace remembers a draft."""
    return f"draft of {name}"


def remind(workspace: Workspace) -> None:
    """A link to the first such draft. The open tab speaks for its own."""
    left = [each for each in _drafts(workspace) if each[2]["tab"] != st.query_params.get("tab")]
    if left:
        words, screen, query = left[0]
        more = f", and {len(left) - 1} more" * (len(left) > 1)
        if st.button(f"Not saved: {label(words)}{more}", key="unsaved", type="tertiary", icon=":material/edit_note:"):
            go_to(screen, **query)


def _drafts(workspace: Workspace) -> Iterator[tuple[str, str, dict[str, str]]]:
    """Each one in words, with its screen and query."""
    bridges = workspace.inventory.bridges
    for start, (screen, tab) in _PLACES.items():
        for key in workspace.remembered(draft_of(start)):
            if not key:
                yield start, screen, {"tab": tab}
            elif len(ids := bridges["bridge_id"][bridges["bridge_key"] == key]):
                yield start + unpadded(ids).iloc[0], screen, {"tab": tab, "id": key}
