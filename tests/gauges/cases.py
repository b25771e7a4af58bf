"""Bridges to watch."""

from functools import cache

import pandas as pd

import scour_core
from scour_core.gauges import watch
from scour_core.gauges.agencies.service import Patience
from tests.helpers import TIMBER

A, B = "02400100", "02400200"
BRIEF = Patience(reply_s=10, total_s=10, pause_s=0.01)
SITE = {
    **{"q2_cfs": 400, "q10_cfs": 1500, "q100_cfs": 6000, "channel_width_ft": 30, "bank_height_ft": 6},
    **{"floodplain_width_ft": 200, "channel_slope": 0.004, "opening_width_ft": 48},
}


def gauged(*gauge_ids, **columns):
    """A bridge named after each gauge, which closes at 1,000 cfs."""
    table = {"bridge_id": gauge_ids, "gauge_id": gauge_ids, "closure_discharge_cfs": 1000, **columns}
    return scour_core.screen(pd.DataFrame(table))


_plainly_gauged = cache(gauged)


def look(*gauge_ids, patience=BRIEF, **columns):
    """The outcome of watching such bridges, and its rows by gauge."""
    seen = watch((gauged if columns else _plainly_gauged)(*gauge_ids, **columns), patience)
    return seen, {row.gauge_id: row for row in seen.table.itertuples()}


def with_a_bent(bridge=(), **cells):
    """One gauged bridge on a timber bent."""
    bridges = pd.DataFrame([{"bridge_id": "B1", "gauge_id": A, "span_count": 2, **dict(bridge)}])
    return scour_core.screen(bridges, pd.DataFrame([{"bridge_id": "B1", "bent_id": "2", **TIMBER, **cells}]))
