"""The latest flows from the U.S. Geological Survey's OGC API, many gauges to a request."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any
from urllib.parse import urljoin, urlsplit

from scour_core.errors import InputError
from scour_core.gauges.agencies.service import Patience, Service, Unanswered
from scour_core.gauges.readings import Reading, flow, listed, moment, part, words

NAME = "USGS"
USUAL_ADDRESS = "https://api.waterdata.usgs.gov/ogcapi/v1"
_DISCHARGE = "00060"
_GAUGES_A_REQUEST = 300  # With the longest numbers, the address stays under the service's limit of 8,000 bytes.
_MOST_PAGES = 30
_LONG_AGO = datetime.min.replace(tzinfo=UTC)
_ICE = "The gauge is affected by ice, so its flow is unknown."


def connect(patience: Patience, held_until: float = 0.0) -> Service:
    key = os.environ.get("SCOURMAP_USGS_KEY", "").strip()
    if not (key.isascii() and key.isprintable()):
        raise InputError("SCOURMAP_USGS_KEY holds a character that no key has. Copy the key again, or remove it.")
    address = os.environ.get("SCOURMAP_USGS_URL") or USUAL_ADDRESS
    return Service(NAME, address, patience, {"X-Api-Key": key} if key else {}, held_until)


def batches(numbers: Sequence[str]) -> list[Sequence[str]]:
    return [numbers[start : start + _GAUGES_A_REQUEST] for start in range(0, len(numbers), _GAUGES_A_REQUEST)]


def read(service: Service, numbers: Sequence[str], now: datetime) -> dict[str, Reading]:
    """A reading for each gauge of one batch. If a later page fails, what the earlier ones gave is kept."""
    sites = ",".join(f"USGS-{number}" for number in numbers)
    query = f"f=json&monitoring_location_id={sites}&parameter_code={_DISCHARGE}&limit=1000"
    found: dict[str, list[Any]] = defaultdict(list)
    failure = ""
    try:
        for feature in _features(service, f"{service.base}/collections/latest-continuous/items?{query}"):
            values = part(feature, "properties")
            if part(values, "parameter_code") == _DISCHARGE:
                found[words(values.get("monitoring_location_id")).removeprefix("USGS-")].append(values)
    except Unanswered as unanswered:
        failure = str(unanswered)
    readings = {number: _reading(found[number], now) for number in numbers}
    for number, reading in readings.items():
        if failure and not reading.current(now) and not is_iced(reading):
            readings[number] = replace(reading, trouble=failure, answered=False)
    return readings


def is_iced(reading: Reading) -> bool:
    return reading.trouble == _ICE


def _features(service: Service, first: str) -> Iterator[Any]:
    asked = [first]
    for _ in range(_MOST_PAGES):
        page = service.get(asked[-1])
        if not isinstance(part(page, "features"), list):
            raise Unanswered(f"{NAME} sent a reply that holds no readings.")
        yield from page["features"]
        links = [part(link, "href") for link in listed(page.get("links")) if part(link, "rel") == "next"]
        if not links:
            return
        following = _following(asked[-1], str(links[0]))
        if following in asked:
            break
        asked.append(following)
    raise Unanswered(f"{NAME} did not send all of its pages.")


def _following(url: str, link: str) -> str:
    """The next page. Behind a relay the link names another host: then only its query is used, at our own address."""
    try:
        here, there = urlsplit(url), urlsplit(urljoin(url, link))
    except ValueError:
        return url
    return (there if there[:2] == here[:2] else here._replace(query=there.query)).geturl()


def _reading(values: list[Any], now: datetime) -> Reading:
    """Of a gauge's several series, the largest current flow; or else whatever the newest says."""
    if not values:
        return Reading(trouble=f"{NAME} has no flow for this gauge: the number is wrong, or it measures stage only.")
    values = sorted(values, key=lambda value: moment(value.get("time")) or _LONG_AGO)
    latest = {words(value.get("time_series_id")): _series(value) for value in values}
    current = [(now_flowing.cfs, series) for series, reading in latest.items() if (now_flowing := reading.current(now))]
    return latest[max(current)[1]] if current else _series(values[-1])


def _series(value: Any) -> Reading:
    given = value.get("qualifier")
    qualifiers = [words(each).upper() for each in listed(given) or [given] if words(each)]
    if "ICE" in qualifiers:
        return Reading(trouble=_ICE)
    observed = flow(value.get("value"), value.get("unit_of_measure", "cfs"), value.get("time"))
    marked = f"{NAME} marks it {words(', '.join(qualifiers))}." if qualifiers else ""
    if observed is None:
        return Reading(trouble=f"The gauge gave no usable flow. {marked}".strip())
    return Reading(observed, remark=marked)
