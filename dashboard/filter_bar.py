"""The filters. Every screen that lists bridges shows this same bar, and so the same selection."""

from collections.abc import Mapping
from math import isnan, nan
from typing import Any

import streamlit as st

from dashboard import inputs, session
from dashboard.statuses import WITH_GLYPHS
from dashboard.text import remark
from dashboard.workspace import Workspace
from scour_core.checks.registry import MODES
from scour_core.common.wording import counted
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.results import Results
from scour_core.selection import Filters

_COVERAGES = {"all": "All", "some": "Some", "none": "None"}
_LIMITS = (
    Field("most_critical_scour_ft", "Critical scour at most", "", unit="ft", limits=(0, 1000)),
    Field("most_margin_ft", "Margin at most", "", unit="ft", limits=(-1000, 1000)),
    Field("least_adt", "Traffic at least", "", "integer", "vehicles", limits=(0, 999_999)),
    Field("least_spans", "Spans at least", "", "integer", limits=(0, 9999)),
    Field("latest_year_built", "Built in or before", "", "integer", limits=(1600, 2200)),
)


def show(workspace: Workspace) -> tuple[Results, Filters]:
    """Draw the bar, and give the selection with the filters that made it."""
    results = workspace.results
    places = workspace.memo("places", lambda: _places(results))
    bar = _Bar(workspace.recall("filters", {}))
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="filters"):
        bar.level()
        bar.search()
        for name, title in (("counties", "County"), ("owners", "Owner")):
            if len(places[name]) > 1:
                bar.any_of(name, title, places[name], in_bar=True)
        bar.any_of("statuses", "Status", WITH_GLYPHS, in_bar=True)
        bar.any_of("modes", "Failure mode", {name: mode.title for name, mode in MODES.items()}, in_bar=True)
        bar.tick("timber", "Timber")
        with st.popover("More filters", icon=":material/tune:"):
            _more(bar, places["states"])
        filters = Filters(**bar.values)
        workspace.remember("filters", {name: _stored(value) for name, value in bar.values.items()})
        st.button(
            f"Clear {filters.count}" if filters.count else "Clear",
            key="clear-filters",
            type="primary" if filters.count else "secondary",
            disabled=not filters.count,
            on_click=lambda: _clear(workspace, filters.of_bents),
            help="Clear every filter",
        )
    if filters.of_bents and (unseen := (results.bridges["at_risk"] & (results.bridges["basis"] == "recorded")).sum()):
        remark(f"Left out while Bents is chosen: {counted(unseen, 'at-risk bridge')} with no bents entered.")
    return workspace.memo(filters, lambda: filters.apply(results)), filters


class _Bar:
    """Widgets that each start from what was remembered, and give one argument of `Filters`."""

    def __init__(self, remembered: Mapping[str, Any]) -> None:
        self._remembered = remembered
        self.values: dict[str, Any] = {}

    def level(self) -> None:
        start = "Bents" if self._remembered.get("of_bents") else "Bridges"
        level = st.segmented_control("List", ["Bridges", "Bents"], required=True, **self._kept("level", start, True))
        self.values["of_bents"] = level == "Bents"

    def search(self) -> None:
        kept = self._kept("search", str(self._remembered.get("search", "")), True)
        typed = st.text_input("Search", placeholder="Search id, road or creek", type="search", live=True, **kept)
        self.values["search"] = typed.strip()

    def any_of(self, name: str, title: str, choices: Mapping[str, str], in_bar: bool = False) -> None:
        start = [choice for choice in choices if choice in (self._remembered.get(name) or ())]
        chosen = st.multiselect(
            title,
            list(choices),
            format_func=choices.__getitem__,
            placeholder=title if in_bar else "Any",
            select_all=False,
            wrap=False,
            **self._kept(name, start, in_bar),
        )
        self.values[name] = tuple(chosen)

    def tick(self, name: str, title: str) -> None:
        self.values[name] = st.checkbox(title, **self._kept(name, bool(self._remembered.get(name))))

    def flood(self) -> None:
        name = "most_failing_flood_yr"
        start = self._remembered.get(name)
        self.values[name] = st.selectbox(
            "Fails in a flood of at most",
            RETURN_PERIODS_YR,
            index=None,
            format_func="{} years".format,
            placeholder="Any",
            **self._kept(name, start if start in RETURN_PERIODS_YR else None),
        )

    def limit(self, field: Field) -> None:
        start = self._remembered.get(field.name)
        value = inputs.number(
            field, start if isinstance(start, int | float) else nan, _key(field.name), placeholder="Any"
        )
        self.values[field.name] = None if isnan(value) else value

    def _kept(self, name: str, start: object, hide_label: bool = False) -> dict[str, Any]:
        st.session_state.setdefault(_key(name), start)
        return {"key": _key(name), "label_visibility": "collapsed" if hide_label else "visible"}


def _more(bar: _Bar, states: Mapping[str, str]) -> None:
    left, middle, right = st.columns(3, width=640)
    with left:
        bar.any_of("span_materials", "Span material", BRIDGE_COLUMNS["span_material"].choices)
        bar.any_of("span_types", "Structure type", BRIDGE_COLUMNS["span_type"].choices)
        bar.any_of("materials", "Material", BENT_COLUMNS["material"].choices)
        bar.any_of("kinds", "Kind of support", BENT_COLUMNS["kind"].choices)
        bar.any_of("coverages", "Supports entered", _COVERAGES)
    with middle:
        for field in _LIMITS:
            bar.limit(field)
    with right:
        bar.flood()
        if len(states) > 1:
            bar.any_of("states", "State", states)
        bar.tick("at_risk", "On the at-risk list")
        bar.tick("overloaded", "Rates under 1.0 for traffic")
        bar.tick("disagrees", "Disagrees with the record")


def _places(results: Results) -> dict[str, dict[str, str]]:
    columns = {"states": "state", "counties": "county", "owners": "owner"}
    return {
        name: {value: value or "Not given" for value in sorted(results.bridges[column].unique())}
        for name, column in columns.items()
    }


def _stored(value: object) -> object:
    return list(value) if isinstance(value, tuple) else value


def _key(name: str) -> str:
    return session.key(f"filter-{name}-{st.session_state.get('filters_cleared', 0)}")


def _clear(workspace: Workspace, of_bents: bool) -> None:
    workspace.remember("filters", {"of_bents": of_bents})
    st.session_state.filters_cleared = st.session_state.get("filters_cleared", 0) + 1
