"""The interactive map, for the dashboard and as one page that works offline."""

from html import escape

from branca.element import Element

from scour_core.common.wording import counted
from scour_core.export.provenance import provenance
from scour_core.export.webmap.layers import (
    MOST_MARKS,
    STATUS_LEGEND,
    backdrop,
    base_map,
    bridge_layer,
    flood_marks,
    located,
    status_marks,
)
from scour_core.results import Results

__all__ = [
    "MOST_MARKS",
    "STATUS_LEGEND",
    "backdrop",
    "base_map",
    "bridge_layer",
    "flood_marks",
    "html_map",
    "located",
    "status_marks",
]


def html_map(results: Results) -> bytes:
    """The selection as a page that needs no other file."""
    bridges = results.bridges
    details = results.explained(bridges)["reason"] if len(bridges) <= MOST_MARKS else bridges["status"]
    marks, legend = status_marks(bridges)
    base = base_map(backdrop(results.inventory, scope=results.scope))
    page = base.add_child(bridge_layer(bridges, marks, details, legend)).get_root()
    title = f"Scour screening of {counted(len(bridges), 'bridge')}{' (made-up data)' * results.inventory.made_up}"
    about = Element("<details class='scour-about'><summary>{{ this.title }}</summary>{{ this.lines }}</details>")
    about.title, about.lines = title, "".join(f"<div>{escape(line)}</div>" for line in _about(results))  # type: ignore[attr-defined]
    page.title = title  # type: ignore[attr-defined]
    page.html.add_child(about)  # type: ignore[attr-defined]
    return page.render().encode()


def _about(results: Results) -> list[str]:
    lines = [f"{label}: {value}" for label, value in provenance(results)]
    unplaced = results.bridges.drop(located(results.bridges).index)["bridge_id"]
    if len(unplaced):
        more = ", and more" * (len(unplaced) > 50)
        lines.append(f"Not on the map, for lack of a location: {', '.join(unplaced.head(50))}{more}")
    if len(results.bridges) - len(unplaced) > MOST_MARKS:
        lines.append(f"With over {MOST_MARKS:,} bridges, only each county's counts are shown.")
    return lines
