"""The drawing and verdict of a support that is being typed."""

from dataclasses import replace

import streamlit as st

from dashboard import mode_views, statuses
from dashboard.figures import drawing
from dashboard.inputs import Values
from dashboard.text import notice, tag
from dashboard.workspace import Workspace
from scour_core.drawing import draw
from scour_core.errors import InputError
from scour_core.inventory import edits, empty_inventory
from scour_core.rating import verdicts
from scour_core.results import Results, screen_inventory
from scour_core.working import mode_details


def show(workspace: Workspace, key: str | None, bent_id: str, rows: list[Values]) -> None:
    try:
        results = _screened(workspace, key, bent_id, rows)
    except InputError as error:
        notice(str(error), "error")
        return
    for slip in edits.warnings(rows):
        notice(slip, "warning")
    bent = results.bents.iloc[0]
    traffic = bent["traffic_rating_factor"]
    words = verdicts.bent_verdict(bent) + f" It rates {traffic:.2f} for traffic." * bool(traffic >= 0)
    statuses.verdict(bent["status"], tag("div", statuses.badge(bent["status"]), " ", words))
    picture, modes = st.tabs(["Drawing", "Modes and working"])
    with picture:
        support = results.inputs.supports.take([bent["governing_row"]])
        drawing.show(draw(support, bent["critical_scour_ft"]), 410, "preview-drawing")
    with modes, st.container(height=410, border=False):
        details = mode_details(results, 0)
        mode_views.summary(details)
        st.html(tag("div", *mode_views.working(details)))


def _screened(workspace: Workspace, key: str | None, bent_id: str, rows: list[Values]) -> Results:
    """The support alone on its bridge, edited exactly as saving would edit it."""
    whole = workspace.inventory
    if key is None:
        alone, key = edits.put_bridge(empty_inventory(), None, {"bridge_id": "new"})
    else:
        bents = whole.bents[(whole.bents["bridge_key"] == key) & (whole.bents["bent_id"] == bent_id)]
        bridges = whole.bridges[whole.bridges["bridge_key"] == key]
        alone = replace(empty_inventory(), bridges=bridges.reset_index(drop=True), bents=bents.reset_index(drop=True))
    name = rows[0]["bent_id"] or "(new)"
    first = {**{field: value for field, value in rows[0].items() if field != "bridge_id"}, "bent_id": name}
    return screen_inventory(edits.put_bent(alone, key, bent_id, [first, *rows[1:]]), workspace.settings)
