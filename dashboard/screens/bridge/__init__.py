"""One bridge: its verdict, its codes and each of its supports."""

import pandas as pd
import streamlit as st

from dashboard import lists, reports, session, statuses
from dashboard.navigation import go_to
from dashboard.screens.bridge import support
from dashboard.text import Html, label, notice, table, tag
from dashboard.workspace import Workspace
from scour_core.errors import InputError
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory import find_bridge
from scour_core.rating import verdicts
from scour_core.rating.symbols import SYMBOLS

_MOST_IN_PICKER = 3000
_FACTS = {"county": "{}", "owner": "Owner: {}", "adt": "{:,.0f} vehicles a day", "year_built": "Built {:.0f}"}


def show(workspace: Workspace) -> None:
    results = workspace.results
    if results.bridges.empty:
        notice("There are no bridges here yet. Load or enter some on the Data screen.")
        return
    key = _asked_for(workspace)
    if key is None:
        _picker(workspace, None)
        return
    bridge, bents = workspace.memo(("bridge", key), lambda: (results.bridge(key), results.bents_of(key)))
    _header(workspace, bridge)
    _verdict(bridge)
    if bents.empty:
        _record_only(bridge)
    else:
        support.show(workspace, _chosen_bent(bridge, bents))


def _asked_for(workspace: Workspace) -> str | None:
    """The bridge in the URL; else the last one seen; else the first in priority."""
    bridges = workspace.results.bridges
    key = st.query_params.get("id", "")
    if not key:
        key = st.session_state.get("bridge_key", "")
        if not (bridges["bridge_key"] == key).any():
            key = bridges["bridge_key"][bridges["priority"].idxmin()]
        st.query_params["id"] = key
    elif not (bridges["bridge_key"] == key).any():
        try:
            key = find_bridge(workspace.inventory, key)
        except InputError as error:
            notice(f"{error} Choose one below, or on the map.", "warning")
            return None
    st.session_state.bridge_key = key
    return key


def _picker(workspace: Workspace, shown: str | None) -> None:
    def names() -> dict[str, str]:
        top = workspace.results.bridges.nsmallest(_MOST_IN_PICKER, "priority")
        return lists.bridge_choices(top)

    choices = workspace.memo("picker", names)
    other = st.selectbox(
        "Bridge",
        list(choices),
        index=None,
        format_func=choices.__getitem__,
        placeholder="Go to another bridge",
        label_visibility="collapsed",
        key=session.key(f"picker-{shown}"),
        width=220 if shown else 500,
    )
    if other and other != shown:
        go_to("bridge", id=other)


def _header(workspace: Workspace, bridge: pd.Series) -> None:
    facts = [bridge["bridge_id"], *(_fact(name, bridge[name]) for name in _FACTS)]
    facts.append(f"Priority {bridge['priority']:,} of {len(workspace.results.bridges):,}")
    concern = statuses.concerns(workspace.results.bridges.loc[[bridge.name]]).iloc[0]
    badges = (statuses.badge(bridge["status"]), " ", tag("span", concern, css="badge concern") if concern else "")
    title = tag("div", tag("h2", verdicts.bridge_title(bridge)), " ", *badges, css="title")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("div", title, tag("p", " · ".join(filter(None, facts)), css="muted")))
        _picker(workspace, bridge["bridge_key"])
        if st.button("Edit", icon=":material/edit:"):
            go_to("data", tab="Bridges", id=bridge["bridge_key"])
        reports.for_bridge(workspace.results, bridge)


def _fact(name: str, value: str | float) -> str:
    return "" if pd.isna(value) or value == "" else _FACTS[name].format(value)


def _verdict(bridge: pd.Series) -> None:
    lines = [tag("div", bridge["verdict"], css="sentence")]
    if bridge["traffic_rating_factor"] < 1:
        overload = f"Its timber piles rate {min(bridge['traffic_rating_factor'], 0.99):.2f} for traffic, under 1.0."
        lines.append(tag("div", overload, css="sentence"))
    lines.append(tag("div", " ".join(filter(None, (bridge["disagreement"], f"Next: {bridge['action']}")))))
    lines.append(tag("div", verdicts.coverage(bridge), css="muted"))
    statuses.verdict(bridge["status"], tag("div", *lines), _codes(bridge))


def _codes(bridge: pd.Series) -> Html:
    rows = [
        (title, bridge[f"recorded_{code}"] or "–", bridge[f"suggested_{code}"] or "–")
        for title, code in (("Item 113", "item_113"), ("B.AP.03", "bap03"))
    ]
    return table(("", "Recorded", "Suggested"), rows, "codes")


def _record_only(bridge: pd.Series) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        values = {name: bridge.get(name, bridge.get(f"recorded_{name}")) for name in BRIDGE_COLUMNS}
        rows = [
            (BRIDGE_COLUMNS[n].label, BRIDGE_COLUMNS[n].show(v)) for n, v in values.items() if pd.notna(v) and v != ""
        ]
        st.html(table(("On record", ""), rows))
    with right:
        if bridge["status"] != "not_over_water":
            notice(
                "The inventory holds no pile size, embedment or scour depth. Enter a bent or abutment from the plans "
                "or a site visit, and Scourmap finds the scour at which it fails."
            )
        if st.button("Enter a bent", type="primary", icon=":material/add:"):
            go_to("data", tab="Bents", id=bridge["bridge_key"])


def _chosen_bent(bridge: pd.Series, bents: pd.DataFrame) -> int:
    names = {
        bent.Index: f"{SYMBOLS[bent.status].glyph} {label(verdicts.support_name(bent))}" for bent in bents.itertuples()
    }
    asked = bents.index[bents["bent_id"] == st.query_params.get("bent")]
    first = asked[0] if len(asked) else bridge["governing_index"]
    if bridge["status"] != "critical" and bridge["traffic_rating_factor"] < 1 and not len(asked):
        first = bents["traffic_rating_factor"].idxmin()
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
        if st.button("Edit this support", type="tertiary", icon=":material/edit:"):
            go_to("data", tab="Bents", id=bridge["bridge_key"], bent=bent["bent_id"])
        if st.button("Add another", type="tertiary", icon=":material/add:"):
            go_to("data", tab="Bents", id=bridge["bridge_key"])
    return int(bent.name)
