"""Reads every station at once, within one time limit, so that a silent one can't hold up or hide the others."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from threading import Thread

from scour_core.gauges.agencies import noaa, usgs
from scour_core.gauges.agencies.service import Patience, Service
from scour_core.gauges.readings import Reading
from scour_core.gauges.stations import NOT_AN_ID, Station

Readings = dict[Station, Reading]

MOST_FORECASTS_BY_NUMBER = 25
"""NOAA takes one gauge to a request. With more USGS gauges than this, it is not asked for their forecasts."""
_GRACE_S = 0.5  # For a request that ends at the time limit to hand in what it has.
_NEVER_ASKED = {
    "made_up": "The gauge is made up, so no agency is asked about it.",
    "unreadable": f"The gauge's id can't be used. {NOT_AN_ID}",
}
_NO_FORECASTS = f"No forecast: with over {MOST_FORECASTS_BY_NUMBER} USGS gauges, only NWS ids get one."


def read_stations(
    stations: Iterable[Station], patience: Patience | None = None, holds: dict[str, float] | None = None
) -> Readings:
    """A reading for each station, which says what went wrong if anything did.

    `holds` remembers, from one call to the next, until when each agency has asked to be left alone.
    """
    stations, now = sorted(set(stations)), datetime.now(UTC)
    patience, holds = patience or Patience(), {} if holds is None else holds
    numbered = [each for each in stations if each.kind == "usgs"]
    of_noaa = [each for each in stations if each.kind in ("nws", "reach")]
    of_noaa += numbered if len(numbered) <= MOST_FORECASTS_BY_NUMBER else []
    survey = usgs.connect(patience, holds.get(usgs.NAME, 0.0))
    weather = noaa.connect(patience, holds.get(noaa.NAME, 0.0))
    from_usgs, from_noaa = _unanswered(numbered, survey), _unanswered(of_noaa, weather)

    def ask_usgs(numbers: Sequence[str]) -> None:
        from_usgs.update({Station("usgs", id): reading for id, reading in usgs.read(survey, numbers, now).items()})

    def ask_noaa(each: Station) -> None:
        is_reach = each.kind == "reach"
        from_noaa[each] = noaa.read_reach(weather, each.id, now) if is_reach else noaa.read_gauge(weather, each.id)

    jobs = [partial(ask_usgs, batch) for batch in usgs.batches([each.id for each in numbered])]
    _run([*jobs, *(partial(ask_noaa, each) for each in of_noaa)], weather.deadline + _GRACE_S)
    readings = {each: Reading(trouble=_NEVER_ASKED[each.kind]) for each in stations if each.kind in _NEVER_ASKED}
    readings |= from_noaa | {each: _joined(from_usgs[each], from_noaa.get(each), now) for each in numbered}
    for service in (survey, weather):
        holds[service.name] = service.held_until
        service.close()
    return readings


def _unanswered(stations: list[Station], service: Service) -> Readings:
    return dict.fromkeys(stations, Reading(trouble=str(service.too_slow()), answered=False))


def _run(jobs: list[Callable[[], None]], deadline: float) -> None:
    """A pool would wait for its threads at exit, and a stuck look-up of a host's name heeds no time-out."""
    threads = [Thread(target=job, daemon=True) for job in jobs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(max(deadline - time.monotonic(), 0))


def _joined(measured: Reading, other: Reading | None, now: datetime) -> Reading:
    """USGS's flow with NOAA's forecast. NOAA's flow stands in where USGS has none, unless ice is why."""
    if other is None:
        return replace(measured, remark=f"{measured.remark} {_NO_FORECASTS}".strip())
    if not measured.current(now) and not usgs.is_iced(measured) and other.current(now):
        return replace(other, remark=f"The flow is NOAA's, since USGS gave none. {other.remark}".strip())
    remark = other.remark if other.answered else f"No forecast: {other.trouble}" if measured.answered else ""
    return replace(measured, forecast=other.forecast, name=other.name, remark=f"{measured.remark} {remark}".strip())
