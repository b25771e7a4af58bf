"""A bent's pushover curve in soil, beside the one on the sources' base."""

from math import isfinite

import numpy as np
from reportlab.platypus import KeepTogether

from scour_core.checks import water
from scour_core.checks.pushover import Curve
from scour_core.drawing.subsoil import curve_words
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import WIDTH, Story
from scour_core.export.pdf.layout.chart import line_chart
from scour_core.working import ModeDetail

_HEIGHT = 105.0


def pushover_chart(detail: ModeDetail, curves: list[Curve]) -> Story:
    """Nothing where the bent carries no load on any ground, which the working says."""
    if detail.support is None or not any(curve.result.capacity_kips > 0 for curve in curves):
        return []
    demand_kips = water.demand_kips(detail.support, np.array([detail.scour_ft]), detail.settings)[0]
    if not isfinite(demand_kips):
        return []
    lines = {
        curve_words(curve): list(zip(curve.result.sway_in.tolist(), curve.result.load_kips.tolist(), strict=True))
        for curve in curves
    }
    limit, titles = (f"Demand: {demand_kips:.1f} kips", demand_kips), ("Sway at the cap (in)", "Sideways load (kips)")
    title = text.paragraph(f"Pushover at {detail.scour_ft:.2f} ft of scour", text.HEADING)
    return [KeepTogether([title, line_chart(lines, limit, titles, WIDTH, _HEIGHT)])]
