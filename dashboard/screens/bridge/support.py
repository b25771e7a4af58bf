"""One support: the drawing, the demand curves and the scour slider, with its details in tabs below."""

from collections.abc import Callable
from functools import partial
from math import ceil, isnan

import numpy as np
import pandas as pd
import streamlit as st

from dashboard import mode_views, session
from dashboard.figures import charts, drawing
from dashboard.screens.bridge import tabs
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.checks.base import PUSHOVER
from scour_core.checks.exempt import is_exempt
from scour_core.drawing import draw, subsoil
from scour_core.working import ModeDetail, mode_details

_WITHOUT_EMBEDMENT_FT = 30.0


@st.fragment
def show(workspace: Workspace, label: int) -> None:
    results = workspace.results
    bent = results.all_bents.loc[label]
    support = results.inputs.supports.take([bent["governing_row"]])
    embedment_ft = np.nan_to_num(support.embedment_ft[0], nan=_WITHOUT_EMBEDMENT_FT)
    screened_ft = float(np.nan_to_num(bent["scour_ft"]))
    deepest_ft = float(max(ceil(max(embedment_ft, screened_ft)), 1))

    left, right = st.columns([35, 65])
    with right:
        if is_exempt(support)[0]:
            trial_ft, details = None, []
            notice("As entered, scour can't harm this support, so no failure mode applies.")
        else:
            trial_ft = _slider(bent, screened_ft, deepest_ft)
            details = mode_details(results, label, trial_ft)
            _modes(workspace, label, details, screened_ft if trial_ft is None else trial_ft, deepest_ft)
    pushover = next((detail for detail in details if detail.mode == PUSHOVER), None)
    curves = pushover.pushes() if pushover else []
    with left:
        pushed = subsoil.shown_curve(curves)
        drawing.show(draw(support, bent["critical_scour_ft"], trial_ft, pushed), 395, "support")
        if pushed:
            remark(subsoil.shape_words(pushed))
        if len(results.rows_of(label)) > 1:
            remark(f"Its piles differ. All are drawn like pile {bent['governing_pile'] or 1}, which governs.")

    views: dict[str, Callable[[], None]] = {}
    if details:
        views["Working"] = partial(tabs.working, details, support, bent)
    if pushover:
        views["Pushover"] = partial(tabs.pushover, bent, pushover, curves)
    if bent["kind"] == "bent" and bent["material"] == "timber":
        views["Traffic"] = partial(tabs.traffic, workspace, bent)
    views["Inputs and assumptions"] = partial(tabs.inputs, workspace, bent)
    for tab, view in zip(
        st.tabs(list(views), key=f"views-{list(views)}", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab:
                view()


def _slider(bent: pd.Series, screened_ft: float, deepest_ft: float) -> float | None:
    """The scour being tried, or None while the slider is at the screened one."""
    resets = st.session_state.get("slider_resets", 0)
    key = session.key(f"scour-{bent['bridge_key']}-{bent['bent_id']}-{screened_ft}-{deepest_ft}-{resets}")
    start_ft = round(screened_ft, 1)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.html("<b>Try a scour</b>", width="content")
        scour_ft = st.slider("Scour", 0.0, deepest_ft, start_ft, 0.1, "%.1f ft", key, label_visibility="collapsed")
        st.button(
            "Reset" if isnan(bent["scour_ft"]) else f"Back to {start_ft:.1f} ft",
            type="tertiary",
            disabled=scour_ft == start_ft,
            on_click=lambda: st.session_state.update(slider_resets=resets + 1),
        )
    return None if scour_ft == start_ft else scour_ft


def _modes(workspace: Workspace, label: int, details: list[ModeDetail], scour_ft: float, deepest_ft: float) -> None:
    """Each mode's demand against scour, beside its result at this one."""
    curves = {}
    for detail in details:
        if detail.support is None:
            continue
        for weak in (False, True) if detail.soil_is_unknown else (False,):
            curves[detail.mode.title + ", weak soil" * weak] = workspace.memo(
                ("curve", label, detail.mode, detail.pile, weak), partial(detail.curve, deepest_ft, in_weak_soils=weak)
            )
    plot, modes = st.columns([50, 50], gap="medium")
    with modes:
        mode_views.summary(details)
    if curves:
        with plot:
            charts.demand(curves, scour_ft, deepest_ft, 340)
