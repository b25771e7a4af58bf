"""The selected bridges on a vector map of county outlines."""

from collections.abc import Iterator
from dataclasses import replace
from math import cos, floor, log10, radians
from typing import Any

import numpy as np
import pandas as pd
from reportlab.lib.colors import HexColor, white
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import FILL_NON_ZERO
from reportlab.platypus import Flowable

from scour_core.common import geography
from scour_core.common.arrays import Floats
from scour_core.common.wording import counted
from scour_core.demo import demo_backdrop
from scour_core.drawing.shapes import Bounds
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.figure import trace
from scour_core.rating.symbols import SYMBOLS, Symbol
from scour_core.results import Results

Feature = dict[str, Any]

_MILES_PER_DEGREE = 69.05
_LOCATION_SPAN_DEG = 0.3  # Enough to reach a county line from most places.
_LEAST_CRITICAL_RADIUS = 2.4
_EMPTY_HEIGHT = 50.0
_STRAY_DEG = 0.5  # A bridge this far beyond the rest is usually misplaced, and would shrink the map for nothing.
_MOST_NAMED_COUNTIES, _MOST_NEIGHBOURS = 30, 400
_CORNERS = {
    "triangle": ((0, 1.35), (-1.25, -0.85), (1.25, -0.85)),
    "square": ((-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)),
    "diamond": ((0, 1.2), (-1.2, 0), (0, -1.2), (1.2, 0)),
}
_AROUND = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))
# Line colour, fill and width.
_LAYERS = {
    "neighbour": ("#c5cbd1", None, 0.4),
    "county": ("#7b858f", "#f7f6f1", 0.7),
    "road": ("#c9c3b6", None, 0.9),
    "creek": ("#a9cbe6", None, 1.2),
}


def _lon_lat(points: Any) -> Floats:
    """With east longitudes carried on westward, so that Alaska stays in one piece."""
    points = np.array(points, dtype=float).reshape(-1, 2)
    points[points[:, 0] > 0, 0] -= 360
    return points


def _lines(feature: Feature) -> Iterator[Floats]:
    """Each ring or line of a GeoJSON feature."""

    def walk(nested: Any) -> Iterator[Floats]:
        if nested and np.isscalar(nested[0][0]):
            yield _lon_lat(nested)
        else:
            for part in nested:
                yield from walk(part)

    return walk(feature["geometry"]["coordinates"])


def _not_astray(points: Floats) -> Floats:
    if not len(points):
        return points
    low, high = np.quantile(points, (0.02, 0.98), axis=0, method="nearest")
    reach = max((high - low).max() / 4, _STRAY_DEG)
    return points[((points >= low - reach) & (points <= high + reach)).all(axis=1)]


def location_map(results: Results, bridge: pd.Series, width: float, height: float) -> "BridgeMap":
    """One bridge in its county."""
    alone = replace(results, bridges=results.bridges.loc[[bridge.name]])
    return BridgeMap(alone, alone.bridges[:0], width, height, _LOCATION_SPAN_DEG)


class BridgeMap(Flowable):
    """Every located bridge of the selection by its status, the worst on top, with the ranks of `ranked` beside them."""

    def __init__(
        self, results: Results, ranked: pd.DataFrame, width: float, height: float, least_span_deg: float = 0.1
    ) -> None:
        super().__init__()
        self.width, self.height = width, height
        located = results.bridges.dropna(subset=["latitude", "longitude"])
        self.layers = self._own_layers(results)
        outlines = [line for feature in self.layers["county"] for line in _lines(feature)]
        points = _lon_lat(located[["longitude", "latitude"]])
        extent = np.concatenate([_not_astray(points), *outlines])
        self.window = self._fit(extent, least_span_deg) if len(extent) else None
        if self.window is None:
            self.height = _EMPTY_HEIGHT

        self.places = pd.DataFrame(self._place(points), located.index, ["x", "y"]).assign(status=located["status"])
        self.places = self.places[self.places["x"].between(0, width) & self.places["y"].between(0, height)]
        self.ranks = ranked.loc[ranked.index.isin(self.places.index), "priority"]
        self.radius = float(np.interp(np.log10(len(self.places) + 1), (1.5, 2.3, 4), (4.0, 3.2, 1.1)))
        left_out = {
            "no location": len(results.bridges) - len(located),
            "a location far from the rest": len(located) - len(self.places),
        }
        said = ["Numbers are the ranks on the next page."] if len(self.ranks) else []
        if unseen := " and ".join(f"{counted(n, 'bridge')} with {why}" for why, n in left_out.items() if n):
            said.append(f"Not shown: {unseen}.")
        if self.window and not results.inventory.made_up:
            west, south, east, north = self.window
            shift = 360 * (east < -180)
            near = geography.counties_near(west + shift, south, east + shift, north)
            if len(near) <= _MOST_NEIGHBOURS:
                self.layers["neighbour"] = geography.county_outlines(near)["features"]
            said.append("County outlines: US Census Bureau.")
        self.caption = " ".join(said)

    @staticmethod
    def _own_layers(results: Results) -> dict[str, list[Feature]]:
        if results.inventory.made_up:
            features = demo_backdrop()["features"]
            return {kind: [f for f in features if f["properties"]["kind"] == kind] for kind in _LAYERS}
        codes = [fips for fips in results.bridges["county_fips"].unique() if fips]
        return {"county": geography.county_outlines(codes)["features"]}

    def _fit(self, extent: Floats, least_span_deg: float) -> Bounds:
        """A window in degrees round these points, in which a mile is as long across as up."""
        low, high = extent.min(axis=0), extent.max(axis=0)
        (lon, lat), (across, up) = (low + high) / 2, high - low
        squeeze = max(cos(radians(lat)), 0.1)
        up = 1.07 * max(up, across * squeeze * self.height / self.width, least_span_deg)
        across = up * self.width / self.height / squeeze
        return Bounds(lon - across / 2, lat - up / 2, lon + across / 2, lat + up / 2)

    def _place(self, points: Floats) -> Floats:
        if self.window is None:
            return points
        west, south, east, north = self.window
        return (points - (west, south)) * (self.width / (east - west), self.height / (north - south))

    def draw(self) -> None:
        canvas = self.canv
        canvas.setStrokeColor(text.RULE)
        canvas.setLineWidth(0.5)
        canvas.setLineJoin(1)
        frame = canvas.beginPath()
        frame.rect(0, 0, self.width, self.height)
        canvas.clipPath(frame, stroke=1)
        if self.window is None:
            canvas.setFont(text.REGULAR, 9)
            canvas.setFillColor(text.MUTED)
            canvas.drawCentredString(self.width / 2, self.height / 2, "There is no location to map.")
            return
        self._draw_backdrop()
        for status, symbol in reversed(SYMBOLS.items()):
            places = self.places.loc[self.places["status"] == status, ["x", "y"]].to_numpy()
            if len(places):
                least = _LEAST_CRITICAL_RADIUS if status == "critical" else 0
                self._draw_markers(symbol, places, max(self.radius, least))
        self._draw_ranks()
        self._draw_scale(self.window)

    def _draw_backdrop(self) -> None:
        canvas = self.canv
        for kind, (stroke, fill, width) in _LAYERS.items():
            canvas.setStrokeColor(HexColor(stroke))
            canvas.setFillColor(HexColor(fill or stroke))
            for feature in self.layers.get(kind, ()):
                path = canvas.beginPath()
                for line in _lines(feature):
                    trace(path, self._place(line).round(1).tolist(), closed=False)
                canvas.setLineWidth(width / (1 + feature["properties"].get("rank", 0)))
                canvas.drawPath(path, stroke=1, fill=bool(fill))
        named = self.layers.get("neighbour", [])
        canvas.setFont(text.REGULAR, 7)
        canvas.setFillColor(text.MUTED)
        for feature in named if len(named) <= _MOST_NAMED_COUNTIES else ():
            ring = self._place(max(_lines(feature), key=len))
            (x, y), name = (ring.min(axis=0) + ring.max(axis=0)) / 2, text.plain(feature["properties"]["name"])
            half = stringWidth(name, text.REGULAR, 7) / 2
            if half < x < self.width - half and 30 < y < self.height - 10:
                canvas.drawCentredString(x, y, name)

    def _draw_markers(self, symbol: Symbol, places: Floats, radius: float) -> None:
        canvas, colour, path = self.canv, HexColor(symbol.colour), self.canv.beginPath()
        # A dot is a very short line with round ends, which keeps a state's map small.
        corners = radius * np.array(_CORNERS.get(symbol.shape, ((0, 0), (0.01, 0))))
        for outline in (np.unique(places.round(1), axis=0)[:, None] + corners).round(2).tolist():
            trace(path, outline, closed=symbol.shape in _CORNERS)
        if symbol.shape in _CORNERS:
            strokes = [(white, 0.3)]
        else:
            strokes = [(colour, 1.6), (white, 1.0)] if symbol.shape == "ring" else [(white, 2.0), (colour, 1.7)]
        canvas.saveState()
        canvas.setLineCap(1)
        for ink, radii in strokes:
            canvas.setStrokeColor(ink)
            canvas.setLineWidth(radii * radius)
            canvas.drawPath(path, stroke=1, fill=0)
        if symbol.shape in _CORNERS:
            canvas.setFillColor(colour)
            canvas.drawPath(path, stroke=0, fill=1, fillMode=FILL_NON_ZERO)
        canvas.restoreState()

    def _draw_ranks(self) -> None:
        """Each in the first spot round its marker that is inside the frame and clear of the others."""
        canvas, height, gap = self.canv, 9.0, max(self.radius, _LEAST_CRITICAL_RADIUS) + 1
        taken = [
            (x - gap, y - gap, 2 * gap, 2 * gap) for x, y in self.places.loc[self.ranks.index, ["x", "y"]].to_numpy()
        ]
        canvas.setFont(text.BOLD, 7)
        canvas.setStrokeColor(text.MUTED)
        canvas.setLineWidth(0.3)
        for bridge, rank in self.ranks.items():
            x, y = self.places.loc[bridge, ["x", "y"]]
            width = stringWidth(str(rank), text.BOLD, 7) + 3
            spots = [
                (x + across * (far + width / 2) - width / 2, y + up * (far + height / 2) - height / 2, width, height)
                for far in (gap + 0.1, gap + 11, gap + 22, gap + 33)
                for across, up in _AROUND
            ]
            spot = next((spot for spot in spots if self._is_free(spot, taken)), spots[0])
            taken.append(spot)
            if spots.index(spot) >= len(_AROUND):
                canvas.line(x, y, spot[0] + width / 2, spot[1] + height / 2)
            canvas.setFillColor(white)
            canvas.rect(*spot, stroke=1, fill=1)
            canvas.setFillColor(text.INK)
            canvas.drawString(spot[0] + 1.5, spot[1] + 2, str(rank))

    def _is_free(self, spot: tuple[float, ...], taken: list[tuple[float, float, float, float]]) -> bool:
        x, y, width, height = spot
        inside = 0 <= x <= self.width - width and 0 <= y <= self.height - height
        return inside and not any(x < a + w and a < x + width and y < b + h and b < y + height for a, b, w, h in taken)

    def _draw_scale(self, window: Bounds) -> None:
        canvas, points_per_mile = self.canv, self.height / (window.top - window.bottom) / _MILES_PER_DEGREE
        most_miles = min(90, self.width / 3) / points_per_mile
        power = 10.0 ** floor(log10(most_miles))
        miles = max(step * power for step in (1, 2, 5) if step * power <= most_miles * (1 + 1e-9))
        end = 10 + miles * points_per_mile
        canvas.setStrokeColor(text.INK)
        canvas.setFillColor(text.INK)
        canvas.setLineWidth(0.7)
        canvas.drawPath(trace(canvas.beginPath(), ((10, 13), (10, 9), (end, 9), (end, 13)), closed=False))
        canvas.setFont(text.REGULAR, 7)
        canvas.drawCentredString((10 + end) / 2, 12, f"{miles:g} mi")
        canvas.drawRightString(self.width - 8, self.height - 14, "↑ N")
