"""The top of the Bridge screen: which bridge it is, and the verdict on it."""

import pandas as pd
import streamlit as st

from dashboard import lists, reports, session, statuses
from dashboard.navigation import go_to
from dashboard.text import Html, table, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory.ids import unpadded
from scour_core.rating import verdicts

_MOST_IN_PICKER = 3000


def show(workspace: Workspace, bridge: pd.Series) -> None:
    bents = workspace.results.all_bents
    trigger = verdicts.trigger_verdict(bents.loc[bridge["trigger_index"]]) if bridge["trigger"] else ""
    if trigger:
        st.html(tag("div", tag("b", "⚠ ", trigger), " ", bridge["action"], css="alarm"))
    _title(workspace, bridge)
    _verdict(bridge, trigger)


def picker(workspace: Workspace, shown: str | None) -> None:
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
        go_to("bridge", id=other, tab=st.query_params.get("tab", "Supports"))


def _title(workspace: Workspace, bridge: pd.Series) -> None:
    concern = statuses.concerns(workspace.results.bridges.loc[[bridge.name]]).iloc[0]
    badges = (statuses.badge(bridge["status"]), concern and tag("span", concern, css="badge concern"))
    title = tag("div", tag("h2", verdicts.bridge_title(bridge)), *badges, css="title")
    facts = [*_facts(bridge), f"Priority {bridge['priority']:,} of {len(workspace.results.bridges):,}"]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("div", title, tag("p", " · ".join(facts), css="muted")))
        picker(workspace, bridge["bridge_key"])
        reports.for_bridge(workspace.results, bridge)


def _facts(bridge: pd.Series) -> list[str]:
    structure = " ".join(BRIDGE_COLUMNS[name].show(bridge[name]) for name in ("span_material", "span_type"))
    known = {name: pd.notna(bridge[name]) for name in ("span_count", "year_built", "adt")}
    facts = [
        unpadded(pd.Series([bridge["bridge_id"]])).iloc[0],
        bridge["county"],
        bridge["owner"] and f"Owner: {bridge['owner']}",
        structure.replace("Other", "").strip().capitalize(),
        known["span_count"]
        and counted(int(bridge["span_count"]), "cell" if bridge["span_type"] == "culvert" else "span"),
        known["year_built"] and f"Built {bridge['year_built']:.0f}",
        known["adt"] and f"{bridge['adt']:,.0f} vehicles a day",
    ]
    return [fact for fact in facts if fact]


def _verdict(bridge: pd.Series, trigger: str) -> None:
    """Whatever has been said above isn't said again."""
    sentence, coverage = bridge["verdict"].removeprefix(trigger).strip(), verdicts.coverage(bridge)
    flood = verdicts.flood_verdict(bridge)
    lines = [tag("div", sentence, "" if flood in sentence else f" {flood}", css="sentence")]
    if bridge["traffic_rating_factor"] < 1:
        overload = f"Its timber piles rate {min(bridge['traffic_rating_factor'], 0.99):.2f} for traffic, under 1.0."
        lines.append(tag("div", overload, css="sentence"))
    lines.append(tag("div", bridge["disagreement"], "" if trigger else f" Next: {bridge['action']}"))
    signs = bridge["warning_signs"] if bridge["coverage"] != "all" else ""
    asides = ["" if coverage in sentence else coverage, signs and f"Warning signs: {signs}."]
    lines.append(tag("div", " ".join(filter(None, asides)), css="muted"))
    statuses.verdict(bridge["status"], tag("div", *lines), _codes(bridge))


def _codes(bridge: pd.Series) -> Html:
    columns = {"recorded": "Recorded", "suggested": "Suggested"}
    if bridge["decision"]:
        columns["adopted"] = "Adopted" if bridge["decision"] == "standing" else "Lapsed"
    rows = [
        (title, *(bridge[f"{column}_{code}"] or "–" for column in columns))
        for title, code in (("Item 113", "item_113"), ("B.AP.03", "bap03"))
    ]
    return table(("", *columns.values()), rows, f"codes of-{len(columns)}")
