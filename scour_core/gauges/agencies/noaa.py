"""Flows and forecasts from NOAA's National Water Prediction Service, one gauge or reach to a request."""

import os
from datetime import datetime, timedelta
from math import isnan
from typing import Any

from scour_core.gauges.agencies.service import Patience, Service, Unanswered
from scour_core.gauges.readings import Flow, Reading, amount, flow, is_flow_unit, listed, part, words

NAME = "NOAA"
USUAL_ADDRESS = "https://api.water.noaa.gov/nwps/v1"
_NOT_FOUND = 404
_MODEL_STEP = timedelta(hours=1)
_FLOODING = ("minor", "moderate", "major")


def connect(patience: Patience, held_until: float = 0.0) -> Service:
    return Service(NAME, os.environ.get("SCOURMAP_NWPS_URL") or USUAL_ADDRESS, patience, held_until=held_until)


def read_gauge(service: Service, gauge: str) -> Reading:
    """By its NWS id or its USGS number."""
    try:
        reply = service.get(f"{service.base}/gauges/{gauge}")
    except Unanswered as failure:
        return _failed(failure, "gauge")
    if not isinstance(part(reply, "status"), dict):
        return Reading(trouble=f"{NAME} sent a reply that holds no readings.", answered=False)
    now, to_come = part(reply, "status", "observed"), part(reply, "status", "forecast")
    observed, forecast, trouble = _flow(now), _flow(to_come), ""
    if part(reply, "inService", "enabled") is False:
        observed, trouble = None, f"{NAME} lists the gauge as out of service."
    elif observed is None:
        stage = _stage(now)
        trouble = f"The gauge gives no flow, only a stage of {stage}." if stage else "The gauge gave no usable flow."
    remark = f"The forecast is a stage only: {stage}." if not forecast and (stage := _stage(to_come)) else ""
    return Reading(observed, forecast, words(reply.get("name")), trouble, remark)


def read_reach(service: Service, reach: str, now: datetime) -> Reading:
    """The peak of the National Water Model's next 18 hours."""
    try:
        reply = service.get(f"{service.base}/reaches/{reach}/streamflow?series=short_range")
    except Unanswered as failure:
        return _failed(failure, "reach")
    series = part(reply, "shortRange", "series")
    unit, data = part(series, "units"), listed(part(series, "data"))
    hours = [flow(part(hour, "flow"), unit, part(hour, "validTime")) for hour in data]
    to_come = [hour for hour in hours if hour and hour.at >= now - _MODEL_STEP]
    name = words(part(reply, "reach", "name"))
    if not to_come:
        return Reading(name=name, trouble=f"{NAME} has no current forecast for this reach.")
    peak = max(to_come, key=lambda hour: hour.cfs)
    return Reading(forecast=peak, name=name, trouble="No gauge: this is the National Water Model's raw forecast.")


def _failed(failure: Unanswered, kind: str) -> Reading:
    if failure.status == _NOT_FOUND:
        return Reading(trouble=f"{NAME} knows no such {kind}. Check its id.")
    return Reading(trouble=str(failure), answered=False)


def _measures(status: Any) -> list[tuple[Any, Any]]:
    """Values with their units. The flow may be either of the two."""
    return [(part(status, name), part(status, f"{name}Unit")) for name in ("primary", "secondary")]


def _flow(status: Any) -> Flow | None:
    flows = (flow(value, unit, part(status, "validTime")) for value, unit in _measures(status) if is_flow_unit(unit))
    return next(filter(None, flows), None)


def _stage(status: Any) -> str:
    stages_ft = [amount(value) for value, unit in _measures(status) if unit == "ft" and not isnan(amount(value))]
    category = part(status, "floodCategory")
    return f"{stages_ft[0]:,.1f} ft" + f" ({category} flooding)" * (category in _FLOODING) if stages_ft else ""
