"""Where each row is: its state, its county and its point, checked against each other."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common import geography
from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells import coordinates
from scour_core.inventory.reading.cells.coordinates import Floats
from scour_core.inventory.reading.cells.values import read_numbers
from scour_core.inventory.reading.tables.table import Table

POINT = ("latitude", "longitude")
_CROWD = 5
"""Twin bridges and their ramps share a point honestly. This many suggests a placeholder."""


def read_points(table: Table) -> None:
    if not any(name in table.layout.read for name in POINT):
        return
    angles, refused = [], np.zeros(len(table), dtype=bool)
    for name in POINT:
        field = table.fields[name]
        read = read_numbers(table.cells(name), field, 1.0, ".", coordinates.read_angle)
        table.report(read.refused, name, [f"{field.label} {reason}, so it was not used." for reason in read.reasons])
        refused[read.refused] = True
        angles.append(np.asarray(read.values))

    if "latitude" not in table.layout.items or table.layout.is_brm:
        angles = _in_degrees(table, *angles)
    if angles[0] is None:
        return

    def in_county(rows: NDArray[np.intp], latitude: Floats, longitude: Floats) -> Mask:
        fips = table.text("county_fips").iloc[rows]
        return columns.filled(fips) & ~_outside(fips, latitude, longitude)

    points = coordinates.locate(angles[0], angles[1], "longitude" in table.layout.items, in_county)
    table.values["latitude"], table.values["longitude"] = points.latitude, points.longitude
    for where, name, message in points.remarks:
        table.report(where & ~refused, name, message)
        refused |= where & np.isnan(points.latitude)
    unplaced = np.isnan(points.latitude) & ~refused & ~table.unreadable.get("latitude", refused)
    if table.layout.role == "bridges" and not np.isnan(points.latitude).all():
        table.report(unplaced, "latitude", "This bridge has no location, so it is listed but not mapped.")


def _in_degrees(table: Table, north: Floats, east: Floats) -> list:
    """A whole column in other terms than degrees gets one message. Gives None for both where it can't be used."""
    heading, is_large = table.layout.heading("latitude"), np.abs(north) > 1000
    if is_large.sum() <= (np.abs(north) > 1).sum() / 2:
        return [north, east]
    if coordinates.is_web_mercator(north, east):
        table.problems.note(
            "These coordinates are in Web Mercator (EPSG:3857), and were converted to degrees.", heading
        )
        return list(np.where(is_large, coordinates.from_web_mercator(north, east), (north, east)))
    if table.layout.is_brm and np.nanmedian(np.abs(north[is_large])) < 1e6:
        return [north * 100, east * 100]  # BrM writes DDMMSS.ss.
    if re.search("(?i)lat", heading) or np.nanmedian(np.abs(east[is_large])) > 6e7:
        return [north, east]
    grid = "These coordinates are on a map grid, such as State Plane or UTM, that the file doesn't name."
    table.problems.note(f"{grid} Export them in degrees (WGS 84), or as a GeoPackage or shapefile.", heading)
    return [None, None]


def name_counties(table: Table) -> None:
    """Give states as postal codes and counties as names, with the county's code beside it."""
    state_codes, states = pd.factorize(table.text("state"))
    county_codes, counties = pd.factorize(table.text("county"))
    fips_codes, given = pd.factorize(columns.tidy(table.cells("county_fips")))
    codes, combinations = pd.factorize((state_codes * len(counties) + county_codes) * len(given) + fips_codes)
    state_list, county_list, given_list = states.tolist(), counties.tolist(), given.tolist()
    places = []
    for combination in combinations.tolist():
        rest, fips = divmod(combination, len(given))
        state, county = divmod(rest, len(counties))
        places.append(_place(state_list[state], county_list[county], given_list[fips]))
    for index, name in enumerate(("state", "county", "county_fips")):
        table.values[name] = columns.spread([place[index] for place in places], codes)
    unnamed = np.array([county.isdigit() and bool(state) for state, county, _ in places], dtype=bool)[codes]
    table.report(unnamed, "county", "No county of this state has this code, so it is shown as it stands.")


def check_points(table: Table) -> None:
    latitude, longitude = table.numbers("latitude"), table.numbers("longitude")
    placed = np.flatnonzero(~np.isnan(latitude))
    if not len(placed):
        table.problems.note("This file gives no locations, so its bridges are listed but can't be mapped.")
        return
    outside = placed[_outside(table.text("county_fips").iloc[placed], latitude[placed], longitude[placed])]
    county = table.text("county").iloc[outside]
    table.report(outside, "latitude", "This point is outside its county, " + county + ". Check one or the other.")

    point = pd.factorize(latitude[placed] + 1j * longitude[placed])[0]
    sharing = np.bincount(point)[point]
    crowded = sharing >= _CROWD
    messages = [f"{count:,} bridges share this exact point, so it may be a placeholder." for count in sharing[crowded]]
    table.report(placed[crowded], "latitude", messages)


def _outside(fips: pd.Series, latitude: Floats, longitude: Floats) -> Mask:
    outside = np.zeros(len(fips), dtype=bool)
    codes, counties = pd.factorize(fips)
    groups = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes)))
    for county, rows in zip(counties.tolist(), groups[:-1], strict=True):
        if county:
            outside[rows] = geography.outside_county(county, latitude[rows], longitude[rows])
    return outside


def _place(state: str, county: str, given_fips: str) -> tuple[str, str, str]:
    postal = geography.state_code(state)
    fips = geography.county_fips(postal, county) or geography.county_fips(postal, given_fips)
    if not fips:
        return postal or state, county, ""
    is_name = bool(county) and not county[0].isdigit()
    return geography.STATES[fips[:2]], county if is_name else geography.county_name(fips), fips
