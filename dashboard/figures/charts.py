"""Charts of a support's behaviour, and of a county's."""

from collections.abc import Mapping, Sequence
from html import escape
from math import isfinite

import numpy as np
import pandas as pd

from dashboard.figures import common
from dashboard.figures.common import FAILS, INK, SERIES, axis, line, rule
from scour_core.checks.pushover import Pushover
from scour_core.checks.timber.traffic import PileShare
from scour_core.common.arrays import Floats

_TOP_RATIO = 1.6


def demand(curves: Mapping[str, tuple[Floats, Floats]], scour_ft: float, deepest_ft: float, height: int) -> None:
    """Each mode's demand over capacity against scour."""
    traces = [
        line(scour, np.minimum(ratio, 99), *style, name=title, hovertemplate="%{y:.2f} at %{x:.1f} ft")
        for (title, (scour, ratio)), style in zip(curves.items(), SERIES, strict=False)
    ]
    failing = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": _TOP_RATIO, "layer": "below"}
    common.show(
        traces,
        height,
        "demand",
        xaxis=axis("Scour (ft)", range=[0, deepest_ft]),
        yaxis=axis("Demand over capacity", range=[0, _TOP_RATIO]),
        shapes=[
            {**failing, "fillcolor": "rgba(196,60,0,0.06)", "line": {"width": 0}},
            rule("y", 1, "Fails above 1.0", FAILS),
            rule("x", scour_ft, f" {scour_ft:.1f} ft"),
        ],
    )


def pushover(runs: Mapping[str, Pushover], demand_kips: float, key: str) -> None:
    """Load against sway, with a named line for each run."""
    traces = [
        line(run.sway_in, run.load_kips, *style, name=name, hovertemplate="%{y:.1f} kips at %{x:.1f} in")
        for (name, run), style in zip(runs.items(), SERIES, strict=False)
    ]
    known = isfinite(demand_kips)
    top = 1.1 * np.nanmax([demand_kips if known else 1.0, *(run.capacity_kips for run in runs.values())])
    common.show(
        traces,
        340,
        key,
        xaxis=axis("Sway at the cap (in)", rangemode="tozero"),
        yaxis=axis("Sideways load (kips)", range=[0, top]),
        shapes=[rule("y", demand_kips, f"Demand {demand_kips:.1f} kips", FAILS)] if known else [],
    )


def pile_shares(shares: Sequence[PileShare]) -> None:
    worst = max(pile.share for pile in shares)
    bars = {
        "type": "bar",
        "x": [f"Pile {pile.pile}" for pile in shares],
        "y": [100 * pile.share for pile in shares],
        "text": ["Posted" if pile.posted else f"{pile.share:.1%}" for pile in shares],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": ["#14507a" if pile.share == worst else "#9db8cc" for pile in shares]},
    }
    margin = {"l": 8, "r": 8, "t": 24, "b": 8}
    common.show(
        [bars], 280, "shares", xaxis=axis(""), yaxis=axis("Share of the truck (%)"), hovermode=False, margin=margin
    )


def measurements(measured: pd.DataFrame, critical_ft: float, expected_ft: float) -> None:
    """Measured scour over time, with depth downward as on site."""
    traces = [
        {
            **line(rows["date"].tolist(), rows["scour_ft"].tolist(), *SERIES[i % len(SERIES)]),
            "mode": "lines+markers",
            "showlegend": bool(pile),
            "name": escape(f"Pile {pile}" if pile else "Measured"),
        }
        for i, (pile, rows) in enumerate(measured.groupby("pile"))
    ]
    levels = {"Critical": (critical_ft, FAILS), "Expected in the design flood": (expected_ft, INK)}
    rules = [rule("y", ft, f"{name}: {ft:.1f} ft", colour) for name, (ft, colour) in levels.items() if isfinite(ft)]
    deepest = np.nanmax([critical_ft, expected_ft, measured["scour_ft"].max(), 1.0])
    dates = pd.to_datetime(measured["date"])
    span = [str(dates.min() - pd.Timedelta(days=180)), str(dates.max() + pd.Timedelta(days=180))]
    xaxis, yaxis = axis("", type="date", range=span), axis("Scour (ft)", range=[1.1 * deepest, -0.06 * deepest])
    common.show(traces, 300, "measurements", xaxis=xaxis, yaxis=yaxis, shapes=rules)


def flood(curve: pd.DataFrame, at: float, title: str, height: int) -> None:
    """Critical bridges against the size of the flood."""
    trace = line(curve["value"], curve["critical_bridges"], FAILS, hovertemplate="%{y} critical at %{x}<extra></extra>")
    trace["line"]["shape"] = "hv"
    yaxis = axis("Scour critical bridges", range=[0, 1.1 * max(curve["critical_bridges"].max(), 5)])
    common.show([trace], height, "flood", xaxis=axis(title), yaxis=yaxis, shapes=[rule("x", at, " This scenario")])
