"""What the map shows: a backdrop that depends on the inventory alone, and the bridges of a selection."""

from collections.abc import Mapping
from typing import Any

import folium
import numpy as np
import pandas as pd

from scour_core.common import geography
from scour_core.demo import demo_backdrop
from scour_core.export.webmap.leaflet import Call, offline_map
from scour_core.inventory.ids import unpadded
from scour_core.inventory.model import Inventory
from scour_core.inventory.scope import Scope
from scour_core.rating.statuses import STATUSES
from scour_core.rating.symbols import FLOOD_SYMBOLS, SYMBOLS, TRIGGER, Symbol
from scour_core.rating.verdicts import bridge_titles

MOST_MARKS = 40_000
"""A larger selection is shown by county only."""
STATUS_LEGEND = {status: (words, SYMBOLS[status]) for status, words in STATUSES.items()}
_FLOOD_WORDS = {"passes": "Passes", "unknown": "Not known"}
_FLOOD_LEGEND = {name: (_FLOOD_WORDS.get(name, f"{name}-year"), symbol) for name, symbol in FLOOD_SYMBOLS.items()}
_MOST_OUTLINES = 450
_UNITED_STATES = (-125.0, 24.5, -67.0, 49.5)


def status_marks(bridges: pd.DataFrame) -> tuple[pd.Series, Mapping[str, tuple[str, Symbol]]]:
    """Each bridge's mark, and the legend."""
    return _triggers_first(bridges, "status", STATUS_LEGEND)


def flood_marks(bridges: pd.DataFrame) -> tuple[pd.Series, Mapping[str, tuple[str, Symbol]]]:
    """Likewise, by the flood that fails each."""
    return _triggers_first(bridges, "flood_class", _FLOOD_LEGEND)


def _triggers_first(
    bridges: pd.DataFrame, column: str, legend: Mapping[str, tuple[str, Symbol]]
) -> tuple[pd.Series, Mapping[str, tuple[str, Symbol]]]:
    passed = bridges["trigger"] != ""
    legend = {"trigger": ("Trigger passed", TRIGGER), **legend} if passed.any() else legend
    return bridges[column].mask(passed, "trigger"), legend


def backdrop(inventory: Inventory, *, streets: bool = False, scope: Scope | None = None) -> list[Any]:
    """County outlines, framed on the scope or else on all. Street tiles are on offer, and fail harmlessly offline."""
    bridges = inventory.bridges[scope.holds(inventory)] if scope else inventory.bridges
    west, south, east, north = _extent(located(bridges))
    if inventory.made_up:
        features = [(each["properties"]["kind"], each) for each in demo_backdrop()["features"]]
    else:
        own = {fips for fips in bridges["county_fips"].unique() if fips}
        near = set(geography.counties_near(west - 0.3, south - 0.3, east + 0.3, north + 0.3))
        kinds = {"neighbour": near - own if own and len(near) <= _MOST_OUTLINES else set(), "county": own or near}
        features = [
            (k, each) for k, fips in kinds.items() for each in geography.county_outlines(sorted(fips))["features"]
        ]
    lines = [[kind, _swapped(each["geometry"]["coordinates"])] for kind, each in features]
    return [lines, [[south, west], [north, east]], streets and not inventory.made_up]


def base_map(backdrop: list[Any]) -> folium.Map:
    made = offline_map()
    made.add_child(Call("Scourmap.setUp(PARENT, DATA);", backdrop))
    return made


def bridge_layer(
    bridges: pd.DataFrame,
    marks: pd.Series,
    details: pd.Series,
    legend: Mapping[str, tuple[str, Symbol]] = STATUS_LEGEND,
    *,
    clickable: bool = False,
) -> folium.FeatureGroup:
    """Each bridge as the legend's symbol for its mark, with a line of detail. The legend's first is drawn on top."""
    shown = located(bridges)[["latitude", "longitude", "bridge_key", "bridge_id", "county", "state"]]
    shown = shown.assign(symbol=pd.Index(list(legend)).get_indexer(marks.loc[shown.index]))
    rows = []
    if len(shown) <= MOST_MARKS:
        top_last = shown.sort_values("symbol", ascending=False, kind="stable").round(6)
        words = (
            unpadded(top_last["bridge_id"]),
            bridge_titles(bridges).loc[top_last.index],
            details.loc[top_last.index],
        )
        columns = (*(top_last[name] for name in ("latitude", "longitude", "symbol", "bridge_key")), *words)
        rows = list(zip(*(column.tolist() for column in columns), strict=True))
    symbols = [[label, symbol.colour, symbol.shape] for label, symbol in legend.values()]
    data = [symbols, rows, _by_county(shown, len(legend)), clickable]
    layer = folium.FeatureGroup(control=False)
    layer.add_child(Call("Scourmap.bridges(DATA).addTo(PARENT);", data))
    return layer


def located(bridges: pd.DataFrame) -> pd.DataFrame:
    return bridges[bridges["latitude"].notna() & bridges["longitude"].notna()]


def _by_county(shown: pd.DataFrame, symbol_count: int) -> list[list[Any]]:
    counties = shown.groupby(["county", "state"])
    centres = counties[["latitude", "longitude"]].median().round(4)
    cell = counties.ngroup().to_numpy(dtype=int) * symbol_count + shown["symbol"].to_numpy()
    counts = np.bincount(cell, minlength=len(centres) * symbol_count).reshape(-1, symbol_count)
    return [
        [*name, *centre, n]
        for name, centre, n in zip(centres.index, centres.values.tolist(), counts.tolist(), strict=True)
    ]


def _extent(bridges: pd.DataFrame) -> tuple[float, ...]:
    """West, south, east and north, less the strays that would shrink everything else to a dot."""
    if bridges.empty:
        return _UNITED_STATES
    points = bridges[["longitude", "latitude"]].to_numpy()
    low, high = np.quantile(points, [0.02, 0.98], axis=0, method="nearest")
    reach = (high - low) / 2 + 0.05
    points = points[((points >= low - reach) & (points <= high + reach)).all(axis=1)]
    return tuple(np.round([*points.min(axis=0), *points.max(axis=0)], 4).tolist())


def _swapped(coordinates: Any) -> list[Any]:
    """GeoJSON's longitude and latitude in Leaflet's order."""
    if isinstance(coordinates[0], float | int):
        return [round(coordinates[1], 4), round(coordinates[0], 4)]
    return [_swapped(part) for part in coordinates]
