"""A support's scour against the flood's return period, with its critical scour across it."""

from math import ceil, isnan, log
from typing import Any

import numpy as np

from scour_core.drawing.section import BOUNDS, LINE
from scour_core.drawing.shapes import Bounds, Drawing, Label, Point, Shape
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.screening.site_working import SupportFloods

_PLOT = Bounds(0.07, 2.9 * LINE, BOUNDS.right - 0.04, 1 - 1.8 * LINE)
_POINTS = 40
_MARK = 0.008
_ROOM = 0.24


def draw(support: SupportFloods, bent: Any) -> Drawing:
    """`bent` is its row of the rated bents."""
    given_yr, critical_ft = support.given_yr, bent.critical_scour_ft
    years = np.unique([*np.geomspace(given_yr[0], given_yr[-1], _POINTS)[1:-1].clip(*given_yr[[0, -1]]), *given_yr])
    scour_ft = support.floods(years).scour_ft
    most_ft = 1.15 * np.nanmax([scour_ft.max(), critical_ft, 1.0])
    step_ft = next(step for step in (0.5, 1, 2, 5, 10, 20, 50, most_ft) if most_ft / step <= 8)
    ticks_ft = np.arange(ceil(most_ft / step_ft) + 1) * step_ft
    left, bottom, right, top = _PLOT

    def place(period_yr: float, depth_ft: float) -> Point:
        across = log(period_yr / RETURN_PERIODS_YR[0]) / log(RETURN_PERIODS_YR[-1] / RETURN_PERIODS_YR[0])
        return left + across * (right - left), float(bottom + depth_ft / ticks_ft[-1] * (top - bottom))

    shapes = [Shape(((left, top), (left, bottom), (right, bottom)), "dimension")]
    labels = [
        Label(0.01, 1 - 0.6 * LINE, "Scour (ft)"),
        Label((left + right) / 2, 0.8 * LINE, "Return period of the flood (years)", "middle"),
    ]
    for tick_ft in ticks_ft:
        y = place(2, tick_ft)[1]
        shapes.append(Shape(((left - _MARK, y), (left, y)), "dimension"))
        labels.append(Label(left - 2 * _MARK, y, f"{tick_ft:g}", "end"))
    for period_yr in RETURN_PERIODS_YR:
        x = place(period_yr, 0)[0]
        shapes.append(Shape(((x, bottom - _MARK), (x, bottom)), "dimension"))
        labels.append(Label(x, bottom - 0.8 * LINE, str(period_yr), "middle"))

    def upright(period_yr: float, words: str, role: str, y: float, other_yr: float) -> None:
        """Its words go on the side away from the other upright, if there is room."""
        x = place(period_yr, 0)[0]
        shapes.append(Shape(((x, bottom), (x, top)), role))
        on_left = x > right - _ROOM or (x > left + _ROOM and other_yr > period_yr)
        labels.append(Label(x + (-_MARK if on_left else _MARK), y, words, "end" if on_left else "start", role))

    design_yr, failing_yr = support.curves.settings.design_flood_yr, bent.failing_flood_yr
    upright(design_yr, "Design flood", "unknown", bottom + 0.7 * LINE, failing_yr)
    if not isnan(failing_yr):
        upright(failing_yr, "Fails from here", "deflected", top - 0.4 * LINE, design_yr)
    if not isnan(critical_ft):
        y = place(2, critical_ft)[1]
        shapes.append(Shape(((left, y), (right, y)), "critical_bed"))
        # At the left the curve is at its lowest, so the words go on the side of the line that it is not on.
        side = -1 if 0.05 * ticks_ft[-1] < critical_ft < scour_ft[len(years) // 4] else 1
        words = f"Critical scour {critical_ft:.1f} ft"
        labels.append(Label(left + _MARK, y + side * 0.6 * LINE, words, role="critical_bed"))
    shapes.append(Shape(tuple(map(place, years, scour_ft)), "expected_bed"))
    for x, y in map(place, given_yr, scour_ft[np.isin(years, given_yr)]):
        shapes.append(Shape(((x - _MARK, y), (x, y + _MARK), (x + _MARK, y), (x, y - _MARK)), "steel", closed=True))
    return Drawing(tuple(shapes), tuple(labels), BOUNDS)
