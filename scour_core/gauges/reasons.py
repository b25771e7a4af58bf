"""The sentences that say why a bridge is at its level. A `bridge` is a row of `Results.bridges`."""

from collections.abc import Iterator
from datetime import datetime
from math import floor, isnan
from typing import Any

import numpy as np

from scour_core.gauges.readings import Flow, Reading, age
from scour_core.gauges.stations import USUAL_AREA_RATIOS, Station

_MOST_TIMES = 10  # Further over the closure flow than this, a percentage tells nothing.
_EVERYDAY_SHARE = 0.05  # Of the 2-year flood.


def percent(share: float) -> str:
    """Such as "85%", rounded down so that 100% is never said of a flow that is under. Blank if huge or unknown."""
    return f"{floor(100 * share + 1e-6)}%" if share < _MOST_TIMES else ""


def closure_words(closure_cfs: float) -> str:
    return f"{closure_cfs:,.0f} cfs" if closure_cfs >= 1 else "any flow"


def _against(flow_cfs: float, closure_cfs: float) -> str:
    if isnan(closure_cfs):
        return f"{flow_cfs:,.0f} cfs"
    share = percent(flow_cfs / closure_cfs) if closure_cfs >= 1 else ""
    against = f"{share} of" if share else "and it should close at"
    return f"{flow_cfs:,.0f} cfs, {against} {closure_words(closure_cfs)}"


def of_flow(last: Flow, source: str, closure_cfs: float, now: datetime) -> str:
    flow = _against(last.cfs, closure_cfs)
    if last.is_fresh(now):
        return f"Flow {flow} ({source}, {age(last.at, now)} ago)."
    if last.at > now:
        return f"The last flow, {flow}, is dated in the future: check this computer's clock."
    return f"The last flow is stale: {flow} ({source}, {age(last.at, now)} ago)."


def of_forecast(forecast_cfs: float, closure_cfs: float, at: datetime, now: datetime) -> str:
    return f"Forecast peak {_against(forecast_cfs, closure_cfs)}, {f'in {age(now, at)}' if at > now else 'about now'}."


def of_gauge(source: Station | None, reading: Reading) -> list[str]:
    named = f"{source.title} is {reading.name.rstrip('.')}." if source and reading.name else ""
    return [reading.trouble, reading.remark, named]


def fails_in_any_flow(bridge: Any) -> Any:
    """For a row or a table. One that fails at today's bed only in a large flood's current goes by its closure flow."""
    worked_out = np.logical_not(bridge["closure_is_own"]) & (bridge["closure_discharge_cfs"] >= 1)
    return bridge["fails_today"] & np.logical_not(worked_out & bridge["flood_is_sure"])


def of_bed(bridge: Any) -> str:
    if bridge["trigger"] == "passed":
        return "The bed is past its closure trigger."
    return "It fails at today's bed." if fails_in_any_flow(bridge) else ""


def may_be_too_high(bridge: Any) -> bool:
    """Whether its closure flow was worked out from only some of its supports or modes."""
    return not (isnan(bridge["closure_discharge_cfs"]) or bridge["closure_is_own"] or bridge["flood_is_sure"])


def cautions(bridge: Any, ratio: float) -> Iterator[str]:
    closure_cfs = bridge["closure_discharge_cfs"]
    if isnan(closure_cfs) and bridge["flood_class"] != "passes":
        yield "Type a closure flow, or enter the site and supports from which one is worked out."
    if closure_cfs < _EVERYDAY_SHARE * bridge["q2_cfs"] and not bridge["closure_is_own"] and not of_bed(bridge):
        yield "By the scour estimate, an everyday flow reaches its trigger: sound it, and type your own closure flow."
    if may_be_too_high(bridge):
        yield "Not every support is fully checked, so the closure flow may be too high."
    if not USUAL_AREA_RATIOS[0] <= ratio <= USUAL_AREA_RATIOS[1]:
        yield f"Its drainage area ratio, {ratio:g}, is outside 0.5 to 1.5, so the flow is rough."
