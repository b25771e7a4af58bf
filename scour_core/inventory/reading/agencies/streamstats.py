"""The peak flows in a report that USGS StreamStats saved as CSV.

The layout is that of StreamStats' exporter: titled sections, each with its own headings. No real export was at hand.
"""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from math import cos, hypot, isnan, nan, radians
from typing import NamedTuple

from scour_core.errors import InputError
from scour_core.fields.sites import FLOW_FIELDS, RETURN_PERIODS_YR
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.cells import typed
from scour_core.inventory.reading.encoding import to_utf8

_MOST_BYTES = 20_000_000
_FIRST_LINE = "streamstats output report"
_AVERAGED = "areaaveraged"
_TITLE = re.compile(r"(.*)\bStatistics (Flow Report|Disclaimers|Parameters|Citations)\b(.*)", re.IGNORECASE)
_FLOOD = re.compile(r"(?:^|\s)(\d*[._]?\d+)[ -](?:(percent AEP flood)|Year Peak Flood)", re.IGNORECASE)
_CFS_IN = {"ft^3/s": 1.0, "ft3/s": 1.0, "ft³/s": 1.0, "cfs": 1.0, "m^3/s": 0.3048**-3, "m3/s": 0.3048**-3}
_FIELDS = {float(years): field for years, field in zip(RETURN_PERIODS_YR, FLOW_FIELDS, strict=True)}
_MILES_PER_DEGREE = 69.1
_FARTHEST_MILES = 1.0

Flows = dict[str, float]
"""By column of the bridges table, in cfs."""


class Report(NamedTuple):
    regions: dict[str, Flows]
    """Each regression region that gives a peak flow. Where there is an area average, it stands alone."""
    disclaimers: list[str]
    latitude: float
    longitude: float
    drainage_area: str
    """With its unit, as the report gives it."""
    unread: list[str]
    """The peak flows whose names give no flood."""

    def cautions(self, latitude: float, longitude: float) -> list[str]:
        """What to know before using it for a bridge at this place, which may be unknown."""
        east_deg = (self.longitude - longitude) * cos(radians(latitude))
        miles = _MILES_PER_DEGREE * hypot(self.latitude - latitude, east_deg)
        far = [f"The report is for a point {miles:,.1f} miles from this bridge."] if miles > _FARTHEST_MILES else []
        unread = [f"{row} names no flood, so its flow is not used." for row in self.unread]
        return [*far, *(f"StreamStats says: {words}" for words in self.disclaimers), *unread]


def read_report(name: str, data: bytes) -> Report:
    """Raises InputError, naming the row, for anything that would leave a flow in doubt."""
    limits.check_bytes(name, len(data), _MOST_BYTES)
    rows = list(_rows(name, to_utf8(name, data)[0].decode("utf-8")))
    if not any(_FIRST_LINE in " ".join(cells).lower() for _, cells in islice(rows, 10)):
        raise InputError(f"{name} is not a StreamStats report. In StreamStats, open the report and download it as CSV.")
    regions: dict[str, Flows] = {}
    disclaimers: list[str] = []
    unread: list[str] = []
    facts: dict[str, list[str]] = {}
    section, region, headings = "", "", list[str]()
    for number, cells in rows:
        if title := _TITLE.fullmatch(cells[0]):
            group = title[1].strip()
            is_peak = "peak" in group.lower()
            section, headings = title[2].lower() if is_peak else "", []
            prefix = re.sub(r"peak[ -]flow", "", group, flags=re.IGNORECASE)
            region = " ".join(" ".join((prefix, title[3], *cells[1:])).split()) or "The only region"
        elif section == "disclaimers" and len(" ".join(cells).split()) > 3:
            disclaimers.append(" ".join(cells).strip())
        elif section == "flow report" and {"statistic", "value"} <= {cell.lower() for cell in cells}:
            headings = [cell.lower() for cell in cells]
        elif section == "flow report" and headings:
            row, where = dict(zip(headings, cells, strict=False)), f"{name}, row {number}"
            if flood := _FLOOD.search(row.get("statistic", "")):
                _add_flow(regions, region, flood, row, where)
            elif row.get("unit", "").lower() in _CFS_IN:
                unread.append(f'{where} ("{row.get("statistic", "")}")')
        facts.setdefault(cells[0].lower(), cells[1:])
    if not regions:
        raise InputError(f"{name} holds no peak flows. In StreamStats, choose Peak-Flow Statistics for the report.")
    averaged = {key: flows for key, flows in regions.items() if re.sub(r"\W", "", key).lower() == _AVERAGED}
    latitude, longitude = (_number(facts.get(what, [])) for what in ("latitude", "longitude"))
    area = facts.get("drnarea", [])[1:3]
    return Report(averaged or regions, list(dict.fromkeys(disclaimers)), latitude, longitude, " ".join(area), unread)


def _rows(name: str, text: str) -> Iterator[tuple[int, list[str]]]:
    """Each line that isn't empty, with its number. A spreadsheet may have saved it again with other separators."""
    lines = text.splitlines()
    headings = next((line for line in lines if re.search(r"Statistic\W+Value|Value\W+Unit", line, re.IGNORECASE)), "")
    separator = max(",;\t|", key=headings.count)
    for number, line in enumerate(lines, start=1):
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        except csv.Error as error:
            raise InputError(f"{name}, row {number} can't be read as CSV: {error}.") from None
        if any(cells := [" ".join(cell.split()) for cell in cells]):
            yield number, cells


def _add_flow(regions: dict[str, Flows], region: str, flood: re.Match[str], row: dict[str, str], where: str) -> None:
    size = float(flood[1].replace("_", "."))
    field = _FIELDS.get(round(100 / size, 6) if flood[2] and size else size)
    written, unit = row.get("value", ""), row.get("unit", "")
    if field is None or written.lower() in ("", "undefined"):
        return
    if unit.lower() not in _CFS_IN:
        raise InputError(f'{where}, column Unit: "{unit}" is not a unit of flow such as ft^3/s.')
    try:
        flow_cfs = typed(field, written)[0] * _CFS_IN[unit.lower()]
    except InputError as error:
        raise InputError(f"{where}, column Value: {error}") from None
    if not isnan(flow_cfs) and regions.setdefault(region, {}).setdefault(field.name, flow_cfs) != flow_cfs:
        raise InputError(f"{where}: the {field.label} of {region} is given twice, and differs. Type the flows in.")


def _number(cells: list[str]) -> float:
    try:
        return float(cells[0])
    except (IndexError, ValueError):
        return nan
