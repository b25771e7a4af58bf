"""Which bridges to close: each one's flow against its closure flow, with the reason in words."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from math import inf, isnan, nan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.fields import BRIDGE_COLUMNS
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.gauges import closures, reasons
from scour_core.gauges.by_hand import ByHand
from scour_core.gauges.readings import Flow, Reading
from scour_core.gauges.stations import Station, flow_factor, station
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results
from scour_core.screening.site_floods import flood_cfs

LEVELS = {"close": "Close", "alert": "Alert", "no_reading": "No reading", "normal": "Normal"}
"""Most urgent first, each with the words shown for it."""
ALERT_SHARE = 0.7
LOOK = "A gauge doesn't replace looking at the bridge."

_DECIDING = ("gauge_area_ratio", "closure_discharge_cfs")
"""What stands in for one of these cells, where it is unreadable, may be kinder than what was meant."""
_SLIGHT_SCOUR_FT = 1.0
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
    has_room: bool
    """It has no closure flow, but the river is well under a flood that it passes. It needs no crew."""
    headline: str
    trouble: str
    """What is wrong with its gauge, if anything."""
    caution: str
    """Why a level of normal or alert may flatter it, in a few words."""
    reason: str
    gauge_silent: bool


def watched(results: Results, *, at_risk: bool = False) -> pd.DataFrame:
    """The bridges with a gauge, a reach or a closure flow, and open ones whose bed is already too low.

    `at_risk` adds those that only a crew can watch: scour critical, on unknown foundations, or closed by us. One that
    screens as critical or watch is among them, whatever code has been adopted for it.
    """
    bridges = results.bridges
    kept = (bridges["gauge_id"] != "") | (bridges["reach_id"] != "") | bridges["closure_discharge_cfs"].notna()
    kept |= bridges["unreadable"].str.contains("closure_discharge_cfs", regex=False)
    kept |= too_low(bridges) & ~bridges["bridge_key"].isin(closures.closed(results.inventory))
    if at_risk:
        kept |= too_low(bridges) | (bridges["status"] == "critical") | bridges["unknown_foundation"]
        kept |= bridges["screened_status"].isin(("critical", "watch"))
        kept |= bridges["bridge_key"].isin(results.inventory.records.closures["bridge_key"])
    return bridges[kept]


def too_low(bridges: pd.DataFrame) -> pd.Series:
    """Where the bed alone closes a bridge, whatever the flow."""
    return (bridges["trigger"] == "passed") | reasons.fails_in_any_flow(bridges)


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
    floods = {_flood(years): flood_cfs(bridges, years) for years in by_hand.floods_yr}
    blind_ft = bridges["bridge_key"].map(_blind_scour_ft(results))
    rows = bridges.assign(**floods, blind_scour_ft=blind_ft).to_dict("records")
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


def _blind_scour_ft(results: Results) -> pd.Series:
    """By bridge, the scour measured beyond what was expected at a support of unknown depth, which has no trigger."""
    bents = results.bents
    blind = bents["unknown_foundation"] & bents["scour_is_measured"] & (bents["measured_scour_ft"] >= _SLIGHT_SCOUR_FT)
    return bents[blind].groupby("bridge_key")["measured_scour_ft"].max()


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
    last_share = _share(last.flow.cfs if last else nan, closure_cfs)
    passed_share = np.fmax(current.flow.cfs if current else nan, forecast_cfs) / _largest_passed_cfs(bridge)
    level, headline = _level(bridge, share, forecast_share)
    lacking = {_flood(entry.value) for entry in by_hand.floods_at(bridge["bridge_key"])}
    lacking = {flood for flood in lacking if isnan(bridge[flood])}
    only_picked = bool(lacking) and last is None
    headline = headline or _why_not_judged(bridge, current is not None, only_picked, last_share, passed_share)
    if is_blind := level != "close" and bridge["blind_scour_ft"] > 0:
        headline = (
            f"Inspect it: {bridge['blind_scour_ft']:.1f} ft of scour at a foundation of unknown depth. {headline}"
        )
    said = [
        headline,
        reasons.of_flow(*last, closure_cfs, now) if last else "",
        reasons.of_forecast(forecast_cfs, closure_cfs, coming.at, now) if coming else "",
        *reasons.of_gauge(source, reading),
        *reasons.cautions(bridge, ratio),
        *(f"Its site gives no flow for the {flood}." for flood in sorted(lacking)),
    ]
    has_room = bool(current and passed_share < ALERT_SHARE and level == "no_reading" and not lacking)
    has_room &= not (is_blind or _unread(bridge))
    signs = (last_share, forecast_share, passed_share, inf if is_blind or reasons.of_bed(bridge) else 0)
    answered = coming if source and source.kind == "reach" else reading.current(now)
    return _Judged(
        level=level,
        observed_cfs=current.flow.cfs if current else nan,
        observed_at=_iso(current.flow if current else None),
        forecast_cfs=forecast_cfs,
        forecast_at=_iso(coming),
        source=current.source if current else "",
        share=share,
        pressure=-1.0 if has_room else float(np.nanmax(signs)),
        has_room=has_room,
        headline=headline,
        trouble=reading.trouble,
        caution="Not fully checked." if level != "close" and reasons.may_be_too_high(bridge) else "",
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


def _largest_passed_cfs(bridge: Any) -> float:
    """The largest flood given, for a bridge that has no closure flow because none of them reaches a trigger."""
    if bridge["flood_class"] != "passes" or bridge["status"] == "critical" or bridge["closure_discharge_cfs"] >= 0:
        return nan
    return np.fmax.reduce([bridge[f"q{years}_cfs"] for years in RETURN_PERIODS_YR])


def _unread(bridge: Any) -> list[str]:
    return [BRIDGE_COLUMNS[name].label.lower() for name in _DECIDING if name in bridge["unreadable"].split(";")]


def _level(bridge: Any, share: float, forecast_share: float) -> tuple[str, str]:
    """Any comparison with NaN is false, so only a known flow under a known closure flow gets as far as normal."""
    if words := reasons.of_bed(bridge):
        return "close", words
    if share >= 1:
        return "close", "The closure flow is reached."
    if forecast_share >= 1:
        return "alert", "Forecast to reach the closure flow."
    if share >= ALERT_SHARE:
        return "alert", "Near the closure flow."
    if unread := _unread(bridge):
        return "no_reading", f"Its {unread[0]} could not be read from the file."
    return ("normal", "Under the closure flow.") if share < ALERT_SHARE else ("no_reading", "")


def _why_not_judged(bridge: Any, has_flow: bool, only_picked: bool, last_share: float, passed_share: float) -> str:
    if only_picked:
        return "Its flow in this flood is not known: go and look."
    if not has_flow:
        return "The flow is not known." + " The last reading was over the closure flow." * (last_share >= 1)
    if isnan(passed_share):
        return "No closure flow is known."
    flood = _flood(bridge["largest_flood_passed_yr"])
    if passed_share < ALERT_SHARE:
        return f"No closure flow: it passes the {flood}."
    return f"No closure flow, and the river is {'near' if passed_share < 1 else 'beyond'} the {flood} that it passes."


def _iso(flow: Flow | None) -> str:
    return flow.at.astimezone(UTC).isoformat(timespec="seconds") if flow else ""
