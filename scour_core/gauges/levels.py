"""Which bridges to close: each one's flow against its closure flow, with the reason in words."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from math import floor, inf, isfinite, isnan, nan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.fields import BRIDGE_COLUMNS
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.gauges import closures
from scour_core.gauges.by_hand import ByHand
from scour_core.gauges.readings import Flow, Reading, age
from scour_core.gauges.stations import USUAL_AREA_RATIOS, Station, flow_factor, station
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results
from scour_core.screening.site_floods import flood_cfs

LEVELS = {"close": "Close", "alert": "Alert", "no_reading": "No reading", "normal": "Normal"}
"""Most urgent first, each with the words shown for it."""
ALERT_SHARE = 0.7
LOOK = "A gauge doesn't replace looking at the bridge."

_DECIDING = ("gauge_area_ratio", "closure_discharge_cfs")
"""What stands in for one of these cells, where it is unreadable, may be kinder than what was meant."""
_NOT_READ = Reading(trouble="The gauge has not been read.", answered=False)
_NO_GAUGE = Reading(trouble="It has no gauge.")


class _Known(NamedTuple):
    """A flow at the bridge, and where it comes from."""

    flow: Flow
    source: str


class _Judged(NamedTuple):
    level: str
    observed_cfs: float
    observed_at: str
    forecast_cfs: float
    forecast_at: str
    source: str
    share: float
    """The flow over the closure flow."""
    pressure: float
    """The most that any sign, even a stale one, makes of that share. It orders the bridges of one level."""
    headline: str
    trouble: str
    """What is wrong with its gauge, if anything."""
    caution: str
    """Why a level of normal or alert may flatter it, in a few words."""
    reason: str
    gauge_silent: bool


def watched(results: Results, *, at_risk: bool = False) -> pd.DataFrame:
    """The bridges with a gauge, a reach or a closure flow, and open ones whose bed is already too low.

    `at_risk` adds those that only a crew can watch: scour critical, on unknown foundations, or closed by us.
    """
    bridges = results.bridges
    kept = (bridges["gauge_id"] != "") | (bridges["reach_id"] != "") | bridges["closure_discharge_cfs"].notna()
    kept |= bridges["unreadable"].str.contains("closure_discharge_cfs", regex=False)
    kept |= too_low(bridges) & ~bridges["bridge_key"].isin(closures.closed(results.inventory))
    if at_risk:
        kept |= too_low(bridges) | (bridges["status"] == "critical") | bridges["unknown_foundation"]
        kept |= bridges["bridge_key"].isin(results.inventory.records.closures["bridge_key"])
    return bridges[kept]


def too_low(bridges: pd.DataFrame) -> pd.Series:
    """Where the bed alone closes a bridge, whatever the flow."""
    return (bridges["trigger"] == "passed") | bridges["fails_today"]


def percent(share: float, form: str) -> str:
    """A share in this form, if it is finite. It is rounded down, so that 100% is never said of a flow that is under."""
    return form.format(f"{floor(100 * share + 1e-6):,}") if isfinite(share) else ""


def stations_of(bridges: pd.DataFrame) -> list[Station]:
    return sorted(set(filter(None, map(station, bridges["gauge_id"], bridges["reach_id"]))))


def watch_list(
    results: Results,
    readings: Mapping[Station, Reading],
    by_hand: ByHand | None = None,
    *,
    now: datetime | None = None,
    at_risk: bool = False,
) -> pd.DataFrame:
    """The watched bridges, most urgent first: their rows of `results.bridges`, the columns of watch.csv, and more.

    `closed` says in a sentence that a bridge is closed, or is blank. Flows are those at the bridge.
    """
    bridges, now, by_hand = watched(results, at_risk=at_risk), now or datetime.now(UTC), by_hand or ByHand()
    rows = bridges.assign(**{_flood(years): flood_cfs(bridges, years) for years in by_hand.floods_yr}).to_dict(
        "records"
    )
    judged = [_judge(bridge, readings, by_hand, now) for bridge in rows]
    table = bridges.assign(
        **pd.DataFrame(judged, columns=_Judged._fields, index=bridges.index).astype(_Judged.__annotations__),
        title=bridge_titles(bridges),
        closed=bridges["bridge_key"].map(closures.closed(results.inventory)).astype("str").fillna(""),
    )
    table["reason"] = (table["reason"] + " " + table["closed"]).str.strip()
    level = pd.Index(list(LEVELS)).get_indexer(table["level"])
    priority = table["priority"].to_numpy(dtype=float, na_value=inf)
    return table.iloc[np.lexsort((priority, -table["pressure"], table["closed"] != "", level))]


def _judge(bridge: Any, readings: Mapping[Station, Reading], by_hand: ByHand, now: datetime) -> _Judged:
    source = station(bridge["gauge_id"], bridge["reach_id"])
    reading = readings.get(source, _NOT_READ) if source else _NO_GAUGE
    ratio = 1.0 if not bridge["gauge_id"] or isnan(bridge["gauge_area_ratio"]) else bridge["gauge_area_ratio"]
    known = list(_known_flows(bridge, source, reading, by_hand, flow_factor(ratio)))
    # Where a gauge and a person differ, the larger flow is the safer to act on.
    current = max((each for each in known if each.flow.is_fresh(now)), key=lambda each: each.flow.cfs, default=None)
    last = current or max(known, key=lambda each: each.flow.at, default=None)
    coming = reading.coming(now)
    forecast_cfs = coming.cfs * flow_factor(ratio) if coming else nan
    closure_cfs = bridge["closure_discharge_cfs"]
    share = _share(current.flow.cfs if current else nan, closure_cfs)
    forecast_share = _share(forecast_cfs, closure_cfs)
    level, headline = _level(bridge, share, forecast_share, current is not None)
    said = [
        headline,
        _flow_words(last, closure_cfs, now) if last else "",
        _forecast_words(forecast_cfs, closure_cfs, coming.at, now) if coming else "",
        *_gauge_words(source, reading),
        *_cautions(bridge, ratio, by_hand),
    ]
    signs = (_share(last.flow.cfs if last else nan, closure_cfs), forecast_share, inf if _bed_words(bridge) else 0)
    answered = coming if source and source.kind == "reach" else reading.current(now)
    return _Judged(
        level=level,
        observed_cfs=current.flow.cfs if current else nan,
        observed_at=_iso(current.flow if current else None),
        forecast_cfs=forecast_cfs,
        forecast_at=_iso(coming),
        source=current.source if current else "",
        share=share,
        pressure=float(np.nanmax(signs)),
        headline=headline,
        trouble=reading.trouble,
        caution="Not fully checked." if level != "close" and _may_be_too_high(bridge) else "",
        reason=" ".join(filter(None, said)),
        gauge_silent=source is not None and answered is None,
    )


def _known_flows(
    bridge: Any, source: Station | None, reading: Reading, by_hand: ByHand, factor: float
) -> Iterator[_Known]:
    if reading.observed:
        yield _Known(Flow(reading.observed.cfs * factor, reading.observed.at), "gauge")
    if source and (entry := by_hand.get("gauge_cfs", source.id)):
        yield _Known(Flow(entry.value * factor, entry.at), "typed for the gauge")
    if entry := by_hand.get("bridge_cfs", bridge["bridge_key"]):
        yield _Known(Flow(entry.value, entry.at), "typed")
    for years, at in by_hand.floods_at(bridge["bridge_key"]):
        least_cfs = np.fmax.reduce([nan, *(bridge[f"q{each}_cfs"] for each in RETURN_PERIODS_YR if each <= years)])
        if not isnan(bridge[_flood(years)]):
            yield _Known(Flow(bridge[_flood(years)], at), _flood(years))
        elif _share(least_cfs, bridge["closure_discharge_cfs"]) >= ALERT_SHARE:  # A bound can warn, but not reassure.
            yield _Known(Flow(least_cfs, at), f"{_flood(years)}, at least")


def _flood(years: float) -> str:
    return f"{years:g}-year flood"


def _share(flow_cfs: float, closure_cfs: float) -> float:
    """Rounded, so that a flow exactly at a threshold reaches it."""
    if isnan(flow_cfs):
        return nan
    return inf if closure_cfs == 0 else round(flow_cfs / closure_cfs, 9)


def _level(bridge: Any, share: float, forecast_share: float, has_flow: bool) -> tuple[str, str]:
    """Any comparison with NaN is false, so only a known flow under a known closure flow gets as far as normal."""
    if words := _bed_words(bridge):
        return "close", words
    if share >= 1:
        return "close", "The closure flow is reached."
    if forecast_share >= 1:
        return "alert", "Forecast to reach the closure flow."
    if share >= ALERT_SHARE:
        return "alert", "Near the closure flow."
    if unread := [name for name in _DECIDING if name in bridge["unreadable"].split(";")]:
        return "no_reading", f"Its {BRIDGE_COLUMNS[unread[0]].label.lower()} could not be read from the file."
    if share < ALERT_SHARE:
        return "normal", "Under the closure flow."
    return "no_reading", "No closure flow is known." if has_flow else "No flow in the last three hours."


def _bed_words(bridge: Any) -> str:
    if bridge["trigger"] == "passed":
        return "The bed is past its closure trigger."
    return "It fails at today's bed." if bridge["fails_today"] else ""


def _against(flow_cfs: float, closure_cfs: float) -> str:
    return f"{flow_cfs:,.0f} cfs" + percent(_share(flow_cfs, closure_cfs), f", {{}}% of {closure_cfs:,.0f} cfs")


def _flow_words(last: _Known, closure_cfs: float, now: datetime) -> str:
    flow = _against(last.flow.cfs, closure_cfs)
    if last.flow.is_fresh(now):
        return f"Flow {flow} ({last.source}, {age(last.flow.at, now)} ago)."
    if last.flow.at > now:
        return f"The last flow, {flow}, is dated in the future: check this computer's clock."
    return f"The last flow is stale: {flow} ({last.source}, {age(last.flow.at, now)} ago)."


def _forecast_words(forecast_cfs: float, closure_cfs: float, at: datetime, now: datetime) -> str:
    return f"Forecast peak {_against(forecast_cfs, closure_cfs)}, {f'in {age(now, at)}' if at > now else 'about now'}."


def _gauge_words(source: Station | None, reading: Reading) -> list[str]:
    named = f"{source.title} is {reading.name.rstrip('.')}." if source and reading.name else ""
    return [reading.trouble, reading.remark, named]


def _may_be_too_high(bridge: Any) -> bool:
    """Whether its closure flow was worked out from only some of its supports or modes."""
    return not (isnan(bridge["closure_discharge_cfs"]) or bridge["closure_is_own"] or bridge["flood_is_sure"])


def _cautions(bridge: Any, ratio: float, by_hand: ByHand) -> Iterator[str]:
    if isnan(bridge["closure_discharge_cfs"]):
        yield "Type a closure flow, or enter the site and supports from which one is worked out."
    if _may_be_too_high(bridge):
        yield "Not every support is fully checked, so the closure flow may be too high."
    if not USUAL_AREA_RATIOS[0] <= ratio <= USUAL_AREA_RATIOS[1]:
        yield f"Its drainage area ratio, {ratio:g}, is outside 0.5 to 1.5, so the flow is rough."
    for years in {entry.value for entry in by_hand.floods_at(bridge["bridge_key"])}:
        if isnan(bridge[_flood(years)]):
            yield f"Its site gives no {years:g}-year flow."


def _iso(flow: Flow | None) -> str:
    return flow.at.astimezone(UTC).isoformat(timespec="seconds") if flow else ""
