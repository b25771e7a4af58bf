"""States and counties: their names, codes and outlines, from the Census Bureau's 2017 boundaries."""

import json
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scour_core.common.resources import data_path

_POSTAL = (
    "01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA 23ME 24MD 25MA "
    "26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR 42PA 44RI 45SC 46SD 47TN 48TX "
    "49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI"
)
STATES = {item[:2]: item[2:] for item in _POSTAL.split()}
"""A state's two-digit FIPS code to its postal code."""
_FIPS_OF_POSTAL = {postal: fips for fips, postal in STATES.items()}

# Codes that bridge files use and the 2017 boundaries lack: counties since renamed, and newer divisions.
_OTHER_COUNTIES = {
    "02063": "Chugach",
    "02066": "Copper River",
    "02270": "Wade Hampton",
    "09110": "Capitol",
    "09120": "Greater Bridgeport",
    "09130": "Lower Connecticut River Valley",
    "09140": "Naugatuck Valley",
    "09150": "Northeastern Connecticut",
    "09160": "Northwest Hills",
    "09170": "South Central Connecticut",
    "09180": "Southeastern Connecticut",
    "09190": "Western Connecticut",
    "12025": "Dade",
    "46113": "Shannon",
}
_BORDER_DEG = 0.03
"""About 2 miles. The outlines are simplified, and many bridges stand on the river that is the county line."""


def state_code(text: str) -> str:
    """The postal code for a state's name, postal code or FIPS number; "" if it is none of them."""
    text = text.strip().upper()
    if number := re.fullmatch(r"([0-9]{1,3})(?:\.0+)?(?: ?-.*)?", text):
        # The NBI's three-digit form ends in the FHWA region.
        return STATES.get(number[1].zfill(2)[:2], "")
    return text if text in _FIPS_OF_POSTAL else _states_by_name().get(_plain(text), "")


def county_name(fips: str) -> str:
    """The name for a five-digit code, without the word "County"; "" if there is no such county."""
    county = _counties().get(fips)
    return county["properties"]["name"] if county else _OTHER_COUNTIES.get(fips, "")


def county_fips(state: str, county: str) -> str:
    """The five-digit code for a county's name or number in the state with this postal code; "" if not certain."""
    prefix = _FIPS_OF_POSTAL.get(state, "")
    if number := re.fullmatch(r"([0-9]{1,5})(?:\.0+)?(?: ?-.*)?", county.strip()):
        digits = number[1]
        fips = digits.zfill(5) if len(digits) > 3 else prefix + digits.zfill(3)
        return fips if county_name(fips) and fips.startswith(prefix) else ""
    found = _counties_by_name().get((prefix, _plain(county)), [])
    return found[0] if len(found) == 1 else ""


def same_county(state: str, one: str, other: str) -> bool:
    """Whether two names or codes mean one county of the state with this postal code."""
    first, second = (county_fips(state, county) or _plain(county) or county.lstrip("0") for county in (one, other))
    return first == second


def county_outlines(fips: Iterable[str]) -> dict[str, Any]:
    """A GeoJSON FeatureCollection of these counties, with `fips`, `name` and `state`. Unknown codes are passed over."""
    features = [
        {
            "type": "Feature",
            "properties": {"fips": code, "name": county_name(code), "state": STATES[code[:2]]},
            "geometry": {
                "type": "MultiPolygon",
                "coordinates": [[ring.round(4).tolist() for ring in polygon] for polygon in _polygons(code)],
            },
        }
        for code in dict.fromkeys(fips)
        if _polygons(code)
    ]
    return {"type": "FeatureCollection", "features": features}


def counties_near(west: float, south: float, east: float, north: float) -> list[str]:
    """The codes of the counties whose extent meets this box of degrees."""
    codes, boxes = _boxes()
    meets = (boxes[:, 0] <= east) & (boxes[:, 2] >= west) & (boxes[:, 1] <= north) & (boxes[:, 3] >= south)
    return sorted(set(codes[meets].tolist()))


def outside_county(fips: str, latitude: NDArray, longitude: NDArray) -> NDArray[np.bool_]:
    """Which points are clearly outside the county. None is, where its outline isn't known."""
    import shapely

    if not _polygons(fips):
        return np.zeros(len(latitude), dtype=bool)
    parts = [shapely.polygons(outer, [*map(shapely.linearrings, holes)] or None) for outer, *holes in _polygons(fips)]
    outline = parts[0] if len(parts) == 1 else shapely.multipolygons(parts)
    shapely.prepare(outline)
    outside = ~shapely.contains_xy(outline, longitude, latitude)
    if outside.any():
        outside[outside] = ~shapely.dwithin(outline, shapely.points(longitude[outside], latitude[outside]), _BORDER_DEG)
    return outside


def _plain(name: str) -> str:
    name = re.sub(r"\bsaint\b", "st", unicodedata.normalize("NFKD", name).lower())
    return re.sub(r"\s(county|parish|borough|co\.?)\s*$|[^a-z]", "", name)


@cache
def _topology() -> dict[str, Any]:
    return json.loads(data_path("counties-10m.json").read_text(encoding="utf-8"))


@cache
def _counties() -> dict[str, dict[str, Any]]:
    return {county["id"]: county for county in _topology()["objects"]["counties"]["geometries"]}


@cache
def _state_names() -> dict[str, str]:
    return {
        STATES[state["id"]]: state["properties"]["name"] for state in _topology()["objects"]["states"]["geometries"]
    }


@cache
def _states_by_name() -> dict[str, str]:
    return {_plain(name): postal for postal, name in _state_names().items()} | {"virginislands": "VI"}


@cache
def _counties_by_name() -> dict[tuple[str, str], list[str]]:
    found: dict[tuple[str, str], list[str]] = {}
    for fips in _counties():
        found.setdefault((fips[:2], _plain(county_name(fips))), []).append(fips)
    return found


@cache
def _arcs() -> list[NDArray[np.float64]]:
    """TopoJSON's arcs in degrees. Each is stored as a point on a grid, and the steps from it."""
    arcs, transform = _topology()["arcs"], _topology()["transform"]
    ends = np.cumsum([len(arc) for arc in arcs])
    walked = np.cumsum([step for arc in arcs for step in arc], axis=0)
    before = np.repeat(np.vstack([[0, 0], walked[ends[:-1] - 1]]), np.diff(ends, prepend=0), axis=0)
    return np.split((walked - before) * transform["scale"] + transform["translate"], ends[:-1])


def _arc(number: int) -> NDArray[np.float64]:
    return _arcs()[number] if number >= 0 else _arcs()[~number][::-1]


@cache
def _polygons(fips: str) -> list[list[NDArray[np.float64]]]:
    """Each part of a county as its rings, the outer one first."""
    county = _counties().get(fips, {})
    parts = [county["arcs"]] if county.get("type") == "Polygon" else county.get("arcs", [])
    polygons = [
        [np.concatenate([_arc(ring[0])[:1], *(_arc(number)[1:] for number in ring)]) for ring in part] for part in parts
    ]
    return [[ring for ring in rings if len(ring) >= 4] for rings in polygons if len(rings[0]) >= 4]


@cache
def _boxes() -> tuple[NDArray[np.str_], NDArray[np.float64]]:
    """One box for each part, so that the Aleutians don't span the globe."""
    parts = [(fips, polygon[0]) for fips in _counties() for polygon in _polygons(fips)]
    return np.array([fips for fips, _ in parts]), np.array([[*ring.min(0), *ring.max(0)] for _, ring in parts])
