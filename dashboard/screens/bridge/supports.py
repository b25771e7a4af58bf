"""The choice of one of a bridge's supports, or the way to enter them."""

import pandas as pd
import streamlit as st

from dashboard import session, statuses
from dashboard.grid.keeping import is_half_typed
from dashboard.navigation import go_to
from dashboard.screens.bridge import record, support
from dashboard.text import label, notice, tag
from dashboard.workspace import Workspace
from scour_core.rating import verdicts
from scour_core.rating.symbols import SYMBOLS


def show(workspace: Workspace, bridge: pd.Series) -> None:
    key = bridge["bridge_key"]
    bents = workspace.memo(("supports", key), lambda: workspace.results.bents_of(key))
    if is_half_typed(workspace, key):
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Go on typing", type="primary", icon=":material/edit:"):
                go_to("data", tab="Bents", id=key)
            notice("Supports of this bridge have been typed but not saved. This rating leaves them out.", "warning")
    elif bents.empty:
        _invite(bridge)
    if bents.empty:
        record.listed(bridge)
    else:
        support.show(workspace, chosen_bent(bridge, bents))


def _invite(bridge: pd.Series) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Enter its supports", type="primary", icon=":material/add:"):
            go_to("data", tab="Bents", id=bridge["bridge_key"])
        if bridge["status"] != "not_over_water":
            notice(
                "The inventory holds no pile size, embedment or scour depth. Enter them from the plans or a site "
                "visit, and Scourmap finds the scour at which each support fails."
            )


def chosen_bent(bridge: pd.Series, bents: pd.DataFrame) -> int:
    names = {
        bent.Index: f"{SYMBOLS[bent.status].glyph} {label(verdicts.support_name(bent))}" for bent in bents.itertuples()
    }
    asked = bents.index[bents["bent_id"] == st.query_params.get("bent")]
    first = asked[0] if len(asked) else bridge["governing_index"]
    if bridge["status"] != "critical" and bridge["traffic_rating_factor"] < 1 and not len(asked):
        first = bents["traffic_rating_factor"].idxmin()
    if bridge["trigger"] and not len(asked):
        first = bridge["trigger_index"]
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.segmented_control(
            "Support",
            list(names),
            default=int(first),
            required=True,
            format_func=names.__getitem__,
            label_visibility="collapsed",
            key=session.key(f"support-{bridge['bridge_key']}-{list(names)}"),
        )
        bent = bents.loc[chosen]
        own = "" if chosen == bridge["governing_index"] else verdicts.bent_verdict(bent)
        watch = " and ".join(verdicts.watch_reasons(bent))
        st.html(tag("div", statuses.badge(bent["status"]), f" {own}", f" It has {watch}." if watch else ""))
        if st.button("Edit the supports", type="tertiary", icon=":material/edit:"):
            go_to("data", tab="Bents", id=bridge["bridge_key"], bent=bent["bent_id"])
    return int(bent.name)
