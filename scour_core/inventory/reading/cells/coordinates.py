"""Reads latitudes and longitudes, and mends the slips whose meaning is plain."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scour_core.fields import Field
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells.quantities import Unreadable, is_blank, plain

Floats = NDArray[np.float64]
Confirm = Callable[[NDArray[np.intp], Floats, Floats], Mask]
"""Says, for some rows and a point for each, whether the point is in that row's county."""

# South, north, west and east: the lower 48 states, Alaska, the far Aleutians, Hawaii, Puerto Rico with the Virgin
# Islands, Guam with the Marianas, and American Samoa.
_UNITED_STATES = (
    (24, 50, -125.5, -66.5),
    (51, 72, -180, -129.5),
    (51, 54, 172, 180),
    (18.5, 23, -161, -154),
    (17.5, 19, -68, -64),
    (13, 21, 144, 146.5),
    (-15, -11, -171.5, -168),
)
_PART = r"([0-9]{1,9}(?:[.,][0-9]+)?(?:e[+-]?[0-9]{1,2})?)"
_ANGLE = re.compile(
    rf"([nsew]?) ?([+-]?) ?{_PART}(?:(?: ?(?:°|o|deg|d|:|-) ?| ){_PART}(?:(?: ?['m:-] ?| ){_PART})?)?"
    r" ?(?:°|o|deg|\"|''|')? ?(north|south|east|west|[nsew])?\.?"
)
_EARTH_RADIUS_M = 6_378_137
_NO_LOCATION = (0, 1, 99999999, 999999999)


class Points(NamedTuple):
    latitude: Floats
    longitude: Floats
    remarks: list[tuple[Mask, str, str]]
    """Rows, the field to show, and what to say of them."""


def read_angle(text: str, field: Field, scale: float = 1.0, decimal_mark: str = ".") -> float:
    """Degrees, from 32.5, 32,5, 86.25 W or 32°30'00"N. A packed DDMMSSss comes back as the number that it is."""
    text = plain(text)
    if is_blank(text) or text == "none":
        return np.nan
    text = re.sub(r"^\((.+)\)$|^(.+)-$", r"-\1\2", text)  # An accountant's minus signs.
    if re.fullmatch(r"-?[0-9]{1,3}([ ,.][0-9]{3}){2}", text):
        text = re.sub("[ ,.]", "", text)
    elif re.fullmatch(r"-?[0-9]{1,3}(,[0-9]{3})+\.[0-9]+", text):
        text = text.replace(",", "")
    match = _ANGLE.fullmatch(text)
    side = (match[1] or match[6] or " ")[0] if match else ""
    if not match or side not in (" ns" if field.name == "latitude" else " ew"):
        raise Unreadable("is not in degrees")
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups()[2:5])
    if minutes >= 60 or seconds > 60 or (minutes and degrees % 1):
        raise Unreadable("has minutes or seconds of 60 or more")
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if match[2] == "-" or side in "sw" else 1)


def in_united_states(latitude: Floats, longitude: Floats) -> Mask:
    inside = np.zeros(len(latitude), dtype=bool)
    for south, north, west, east in _UNITED_STATES:
        inside |= (latitude >= south) & (latitude <= north) & (longitude >= west) & (longitude <= east)
    return inside


def from_web_mercator(north: Floats, east: Floats) -> tuple[Floats, Floats]:
    """Latitudes and longitudes from the metres of EPSG:3857, in which ArcGIS's downloads give X and Y."""
    with np.errstate(over="ignore"):
        return np.degrees(np.arctan(np.sinh(north / _EARTH_RADIUS_M))), np.degrees(east / _EARTH_RADIUS_M)


def is_web_mercator(north: Floats, east: Floats) -> bool:
    """Whether most points would then be in the United States. No state's own grid has eastings so far west."""
    given = np.abs(north) + np.abs(east) > 1000
    return bool(given.any() and in_united_states(*from_web_mercator(north[given], east[given])).mean() > 0.5)


def locate(latitude: Floats, longitude: Floats, unsigned: bool, in_county: Confirm) -> Points:
    """Signed decimal degrees, or NaN for both. `unsigned` says that the format itself leaves signs out.

    Moving a decimal point is a guess, so it stands only where `in_county` confirms it.
    """
    with np.errstate(invalid="ignore"):
        given = [np.isfinite(values) & ~np.isin(np.abs(values), _NO_LOCATION) for values in (latitude, longitude)]
        both = given[0] & given[1]
        latitude, longitude = np.where(both, latitude, np.nan), np.where(both, longitude, np.nan)
        packed = (np.abs(latitude) > 1000) & (np.abs(longitude) > 1000)
        north, west = _unpacked(latitude, packed), _unpacked(longitude, packed)
        readings = {
            "": (north, west),
            "unsigned": (north, -west),
            "southern": (np.where(packed, -north, np.nan), -west),
            "swapped": (west, north),
            "swapped and unsigned": (west, -north),
            "padded": (_repadded(latitude, packed, 72), -_repadded(longitude, packed, 180)),
        }
    found = np.full((2, len(latitude)), np.nan)
    how, left = {}, both.copy()
    for name, (lat, lon) in readings.items():
        how[name] = np.zeros(len(left), dtype=bool)
        how[name][left] = in_united_states(lat[left], lon[left])
        if name == "padded":
            rows = np.flatnonzero(how[name])
            how[name][rows] = in_county(rows, lat[rows], lon[rows])
        found[:, how[name]] = lat[how[name]], lon[how[name]]
        left &= ~how[name]
    abroad = left & ~packed & (np.abs(latitude) <= 90) & (np.abs(longitude) <= 180) & (not unsigned)
    found[:, abroad] = latitude[abroad], longitude[abroad]
    unmapped = "so the bridge is listed but not mapped."
    remarks = [
        (given[1] & ~given[0], "latitude", f"There is a longitude but no latitude, {unmapped}"),
        (given[0] & ~given[1], "longitude", f"There is a latitude but no longitude, {unmapped}"),
        (
            how["unsigned"] & ~packed & (not unsigned),
            "longitude",
            "The longitude has no minus sign. It was taken as west.",
        ),
        (how["swapped"] | how["swapped and unsigned"], "latitude", "Latitude and longitude were swapped back."),
        (
            how["padded"],
            "latitude",
            "The coordinates have zeros missing or on the wrong end, and were read without them.",
        ),
        (abroad, "latitude", "This point is outside the United States. It was used: check it."),
        (left & ~abroad, "latitude", f"This is not a latitude and longitude in the United States, {unmapped}"),
    ]
    unpacked = packed & ~left & ~how["padded"]
    carried = "Its minutes or seconds are 60 or more. They were carried over: check the point."
    remarks.append((unpacked & _overflows(latitude), "latitude", carried))
    remarks.append((unpacked & _overflows(longitude) & ~_overflows(latitude), "longitude", carried))
    return Points(found[0].round(6), found[1].round(6), remarks)


def _parts(values: Floats) -> tuple[Floats, Floats, Floats]:
    """The degrees, minutes and seconds of DDMMSSss."""
    size = np.abs(values)
    degrees, degrees_and_minutes = np.floor(size / 1e6), np.floor(size / 1e4)
    return degrees, degrees_and_minutes - 100 * degrees, (size - 1e4 * degrees_and_minutes) / 100


def _unpacked(values: Floats, packed: Mask) -> Floats:
    degrees, minutes, seconds = _parts(values)
    return np.where(packed, np.sign(values) * (degrees + minutes / 60 + seconds / 3600), values)


def _overflows(values: Floats) -> Mask:
    _, minutes, seconds = _parts(values)
    return np.maximum(minutes, seconds) >= 60


def _repadded(values: Floats, where: Mask, most_degrees: float) -> Floats:
    """Move the digits by the power of ten that puts the most of them before the minutes."""
    size = np.abs(np.where(where, values, np.nan))
    return _unpacked(size * 10 ** np.floor(np.log10(most_degrees * 1e6 / size)), where)
