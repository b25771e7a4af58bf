"""The made-up county's gauges, and a made-up flood to replay on them. Nothing here asks a server."""

from datetime import datetime, timedelta
from math import exp

import pandas as pd

from scour_core.demo.substructure import Row
from scour_core.gauges.asking import Readings
from scour_core.gauges.readings import Flow, Reading
from scour_core.gauges.stations import MADE_UP_PREFIX, Station, area_ratio, flow_factor

HOURS = 24
_WIDEST_SPREAD = 1.55  # Of the flows that share a gauge. It keeps their area ratios between 0.5 and 1.5.
_PEAK_HOURS = (9, 16)  # Of the smallest stream and the largest.
_PEAK_SHARES = (0.75, 0.5, 0.9, 0.6)  # Of the 100-year flow, gauge after gauge: the rain is uneven.
_BASE_SHARE = 0.02
_SHARPNESS = 6
_FORECAST_HOURS = 3
_LOST_GAUGE, _LOST_AT_HOUR = 1, 4
_REPORTING_DELAY = timedelta(minutes=15)


def add_gauges(bridges: list[Row]) -> None:
    """Give each bridge that has peak flows the gauge of a stream of about its size."""
    left = sorted((bridge for bridge in bridges if bridge.get("q100_cfs")), key=lambda bridge: bridge["q100_cfs"])
    number = 0
    while left:
        alike = [bridge for bridge in left if bridge["q100_cfs"] <= _WIDEST_SPREAD * left[0]["q100_cfs"]]
        gauge_cfs, number, left = (alike[0]["q100_cfs"] + alike[-1]["q100_cfs"]) / 2, number + 1, left[len(alike) :]
        for bridge in alike:
            bridge["gauge_id"] = f"{MADE_UP_PREFIX}G{number}"
            bridge["gauge_area_ratio"] = round(area_ratio(bridge["q100_cfs"] / gauge_cfs), 2)


def replay(bridges: pd.DataFrame, hour: float, now: datetime) -> Readings:
    """What the made-up gauges say at this hour of the flood. Small streams peak first, and one gauge is lost."""
    gauged = bridges[bridges["gauge_id"].str.startswith(MADE_UP_PREFIX)]
    at_gauge_cfs = gauged["q100_cfs"] / gauged["gauge_area_ratio"].fillna(1).map(flow_factor)
    q100_cfs = at_gauge_cfs.groupby(gauged["gauge_id"]).median().dropna().sort_values()
    readings: Readings = {}
    for number, (gauge_id, size_cfs) in enumerate(q100_cfs.items()):
        first, last = _PEAK_HOURS
        peak_hour = first + (last - first) * number / max(len(q100_cfs) - 1, 1)
        peak_cfs = size_cfs * _PEAK_SHARES[number % len(_PEAK_SHARES)]
        lost = number == _LOST_GAUGE and hour > _LOST_AT_HOUR
        read_hour = _LOST_AT_HOUR if lost else hour
        read_at = now - timedelta(hours=hour - read_hour) - _REPORTING_DELAY
        ahead = min(peak_hour, hour + _FORECAST_HOURS)
        forecast = Flow(peak_cfs * _share(ahead / peak_hour), now + timedelta(hours=ahead - hour))
        readings[Station("made_up", str(gauge_id))] = Reading(
            Flow(peak_cfs * _share(read_hour / peak_hour), read_at),
            forecast if hour < peak_hour and not lost else None,
            name="a made-up gauge",
            trouble="The gauge has stopped reporting." if lost else "",
        )
    return readings


def _share(time: float) -> float:
    """Of the peak flow, at a time given as a share of the time to the peak: a gamma curve over a base flow."""
    return _BASE_SHARE + (1 - _BASE_SHARE) * (time * exp(1 - time)) ** _SHARPNESS
