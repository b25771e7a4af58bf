"""The map on a page. A click on a bridge opens it."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from streamlit_folium import st_folium

from dashboard import statuses
from dashboard.navigation import go_to
from dashboard.text import notice
from dashboard.workspace import Workspace
from scour_core.checks.registry import MODES
from scour_core.export import webmap
from scour_core.rating.symbols import Symbol


def show(
    workspace: Workspace,
    bridges: pd.DataFrame,
    *,
    key: str,
    height: int,
    marks: pd.Series | None = None,
    details: pd.Series | None = None,
    legend: Mapping[str, tuple[str, Symbol]] = webmap.STATUS_LEGEND,
) -> None:
    """The bridges go over a base map that filters don't change, so the view stays where the user put it."""
    if not workspace.inventory.bridges["latitude"].notna().any():
        notice("There is no map, because no bridge has a location. Load or enter latitudes and longitudes under Data.")
        return
    if marks is None:
        marks, legend = webmap.status_marks(bridges)
    layer = webmap.bridge_layer(
        bridges, marks, _details(bridges) if details is None else details, legend, clickable=True
    )
    backdrop = workspace.memo(
        "backdrop", lambda: webmap.backdrop(workspace.inventory, streets=True, scope=workspace.scope)
    )
    clicked = st_folium(
        webmap.base_map(backdrop),
        feature_group_to_add=layer,
        key=key,
        height=height,
        use_container_width=True,
        returned_objects=[],
        render=False,
    )
    if clicked and (bridges["bridge_key"] == clicked.get("bridge_key")).any():
        go_to("bridge", id=clicked["bridge_key"])


def _details(bridges: pd.DataFrame) -> pd.Series:
    """A line for each bridge's tooltip."""
    code = bridges["recorded_item_113"]
    details = ("Recorded Item 113: " + code).where(code != "", "")
    rated = bridges[bridges["critical_scour_ft"].notna()]
    details[rated.index] = [
        f"{MODES[mode].title} at {critical:.1f} ft of scour" + ("" if np.isnan(margin) else f"; margin {margin:.1f} ft")
        for mode, critical, margin in rated[["governing_mode", "critical_scour_ft", "margin_ft"]].itertuples(
            index=False
        )
    ]
    details = details.where(bridges["flood_band"] == "", details + ". " + bridges["flood_band"])
    concerns = statuses.concerns(bridges)
    return details.where(concerns == "", concerns + ". " + details)
