"""A bridge's floods: the one at which each support fails, the section, and scour against return period."""

from typing import Any

import pandas as pd
import streamlit as st

from dashboard import mode_views, session
from dashboard.figures import drawing
from dashboard.screens.bridge import site_form
from dashboard.text import heading, label, notice, remark, table
from dashboard.workspace import Workspace
from scour_core.drawing import flood_chart, section
from scour_core.fields import in_words
from scour_core.rating import verdicts
from scour_core.rating.floods import flood_words
from scour_core.screening import site_working

_HEIGHT = 390
_VIEWS = ("Results", "Edit the site")


def show(workspace: Workspace, bridge: pd.Series) -> None:
    results, key = workspace.results, bridge["bridge_key"]
    bents = results.bents_of(key)
    figure = workspace.memo(("section", key), lambda: section.of_bridge(results, key))
    if lacking := in_words(flood_words.lacking(bents)):
        notice(f"The site needs mending before it can show that a support is safe: {'; '.join(lacking)}.", "warning")
    form, bar = site_form.form_of(workspace, key), st.container(horizontal=True, vertical_alignment="center")
    if figure is None:
        site_form.show(workspace, key, form, bar)
        with bar:
            _say_why_not(bridge, bents)
        return
    # The switch has the form's key, so a save returns to the results.
    view = bar.segmented_control(
        "View",
        _VIEWS,
        default=_VIEWS[0],
        required=True,
        label_visibility="collapsed",
        key=f"{form.key}-view",
    )
    if view != _VIEWS[0]:
        site_form.show(workspace, key, form, bar)
        return
    with bar:
        notice(flood_words.summary(bridge))
        if form.changes:
            remark("Changes to the site aren't saved yet.")
    left, right = st.columns([35, 65], gap="medium")
    with left:
        heading("Cross-section")
        drawing.show(figure, _HEIGHT, "section")
        st.html(table(flood_words.HEADINGS, map(flood_words.row, bents.itertuples())))
        remark(site_working.LIMITS)
    with right:
        _support(workspace, key, bents)


def _say_why_not(bridge: pd.Series, bents: pd.DataFrame) -> None:
    if len(bents) and (bents["kind"] == "culvert").all():
        remark("A culvert's scour isn't worked out from its site. Its peak flows still serve on a flood day.")
    elif not bridge["has_site"]:
        remark("With the peak flows and a paced-out channel, Scourmap finds the flood at which each support fails.")
    elif bents.empty:
        remark("Enter this bridge's supports to find the flood at which each fails.")


def _support(workspace: Workspace, key: str, bents: pd.DataFrame) -> None:
    inputs = workspace.results.inputs
    shown: dict[int, Any] = {
        bent.Index: (bent, floods)
        for bent in flood_words.soonest_first(bents).itertuples()
        if (floods := site_working.floods_of(inputs, bent.governing_row))
    }
    chosen = st.segmented_control(
        "Support",
        sorted(shown),
        default=next(iter(shown)),
        required=True,
        format_func=lambda index: label(verdicts.support_name(shown[index][0])),
        label_visibility="collapsed",
        key=session.key(f"flood-support-{key}-{list(shown)}"),
    )
    bent, floods = shown[chosen]
    chart, figures = st.columns([54, 46])
    with chart:
        drawing.show(flood_chart.draw(floods, bent), _HEIGHT, "flood-chart")
    with figures:
        st.html(table(site_working.TABLE_HEADINGS, site_working.table(floods)))
        if caveat := flood_words.chart_caveat(bent):
            remark(caveat)
    with st.expander(f"Working for the {floods.design_yr:g}-year flood"):
        st.html(mode_views.block(verdicts.support_name(bent), site_working.lines(floods), f"{site_working.SOURCE}."))
