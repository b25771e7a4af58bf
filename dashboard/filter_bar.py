"""The filters. Every screen that lists bridges shows this same bar, and so the same selection."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from dashboard import session
from dashboard.statuses import WITH_GLYPHS
from dashboard.text import remark
from dashboard.workspace import Workspace
from scour_core.checks.registry import MODES
from scour_core.common.wording import counted
from scour_core.fields import BENT_COLUMNS
from scour_core.results import Results
from scour_core.selection import Filters


def show(workspace: Workspace) -> tuple[Results, Filters]:
    """Draw the bar, and give the selection with the filters that made it."""
    results = workspace.results
    places = workspace.memo("places", lambda: _places(results))
    values: dict[str, Any] = {}
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="filters"):
        level = st.segmented_control(
            "List", ["Bridges", "Bents"], default="Bridges", required=True, **_kept("level", True)
        )
        values["of_bents"] = level == "Bents"
        values["search"] = st.text_input(
            "Search", placeholder="Search id, road or creek", type="search", live=True, **_kept("search", True)
        ).strip()
        values["counties"] = _any_of("County", places["county"], True)
        values["owners"] = _any_of("Owner", places["owner"], True)
        values["statuses"] = _any_of("Status", WITH_GLYPHS, True)
        values["modes"] = _any_of("Failure mode", {name: mode.title for name, mode in MODES.items()}, True)
        with st.popover("More filters", icon=":material/tune:"):
            values |= _more(places["state"])
        filters = Filters(**values)
        words = f"Clear {filters.count}" if filters.count else "Clear"
        st.button(words, key="clear-filters", disabled=not filters.count, on_click=_clear, help="Clear every filter")
    if filters.of_bents and (unseen := (results.bridges["at_risk"] & (results.bridges["basis"] == "recorded")).sum()):
        remark(f"Left out while Bents is chosen: {counted(unseen, 'at-risk bridge')} with no bents entered.")
    return workspace.memo(filters, lambda: filters.apply(results)), filters


def _more(states: Mapping[str, str]) -> dict[str, Any]:
    left, right = st.columns(2)
    with left:
        values: dict[str, Any] = {
            "materials": _any_of("Material", BENT_COLUMNS["material"].choices),
            "kinds": _any_of("Kind of support", BENT_COLUMNS["kind"].choices),
            "states": _any_of("State", states) if len(states) > 1 else (),
            "at_risk": st.checkbox("On the at-risk list", **_kept("at-risk")),
            "overloaded": st.checkbox("Rates under 1.0 for traffic", **_kept("overloaded")),
            "disagrees": st.checkbox("Disagrees with the record", **_kept("disagrees")),
        }
    with right:
        values["most_critical_scour_ft"] = _limit("Critical scour at most (ft)", 1.0)
        values["most_margin_ft"] = _limit("Margin at most (ft)", 1.0)
        values["least_adt"] = _limit("Traffic at least (vehicles a day)", 100.0)
    return values


def _places(results: Results) -> dict[str, dict[str, str]]:
    columns = ("state", "county", "owner")
    return {name: {value: value or "Not given" for value in sorted(results.bridges[name].unique())} for name in columns}


def _any_of(title: str, choices: Mapping[str, str], in_bar: bool = False) -> tuple[str, ...]:
    placeholder = title if in_bar else "Any"
    chosen = st.multiselect(
        title,
        list(choices),
        format_func=choices.__getitem__,
        placeholder=placeholder,
        select_all=False,
        wrap=False,
        **_kept(title, in_bar),
    )
    return tuple(chosen)


def _limit(title: str, step: float) -> float | None:
    return st.number_input(title, value=None, step=step, format="%g", placeholder="Any", **_kept(title))


def _kept(name: str, hide_label: bool = False) -> dict[str, Any]:
    cleared = 0 if name == "level" else st.session_state.get("filters_cleared", 0)
    key = session.key(f"filter-{name}-{cleared}")
    return {"key": key, "persist_state": "session", "label_visibility": "collapsed" if hide_label else "visible"}


def _clear() -> None:
    st.session_state.filters_cleared = st.session_state.get("filters_cleared", 0) + 1
