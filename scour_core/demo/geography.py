"""The made-up county's boundary, creeks and roads, and the places where they cross.

Everything is drawn in miles east and north of the county's centre, and turned into degrees at the end.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from random import Random
from typing import NamedTuple

import numpy as np
import shapely
from scipy.interpolate import make_interp_spline
from shapely import LineString, Point, Polygon

from scour_core.common.arrays import Floats

COUNTY = "Example County (made up)"
RIVER, CREEK, BRANCH = range(3)
HIGHWAY, COUNTY_ROAD, STREET = range(3)

_CENTRE_DEG = np.array([-87.6, 32.4])
_MILES_PER_DEG = np.array([58.4, 68.9])
_STEP_MILES = 0.06
_LEAST_GAP_DEG = 0.004  # A road that clips one meander twice gets one bridge.
_SEAT = (-2.6, 0.4)
# fmt: off
_OUTLINE = ((-14, -10), (-14, 4), (-12, 4), (-12, 10), (3, 10), (3, 11), (11, 11), (11, 6), (14, 6), (14, -8), (8, -8),
            (8, -11), (-6, -11), (-6, -10))
_RIVER_COURSE = ((-5.5, 12), (-3.2, 7.5), (0.8, 4), (0.6, -0.5), (1.8, -4.5), (5, -8), (5.2, -12))
_HIGHWAYS = {
    "State Route 901": ((-15, -3.5), (-9, -1.4), (-4.5, 0.3), _SEAT, (-0.6, 0.5), (6, 1.8), (10.5, 4), (15, 4.6)),
    "State Route 902": ((-9.5, 11), (-7, 6.5), (-3.2, 2.8), _SEAT, (-2.7, -2), (-3.6, -6.5), (-1.8, -12)),
}
_WATER_WORDS = ("Alder", "Beaver", "Birch", "Buck", "Cane", "Cedar", "Clear", "Crooked", "Cypress", "Deer", "Dogwood",
                "Dry", "Elm", "Fern", "Flat", "Fox", "Goose", "Gum", "Hawk", "Heron", "Hickory", "Holly", "Laurel",
                "Long", "Lost", "Maple", "Mill", "Mink", "Mossy", "Mud", "Otter", "Owl", "Panther", "Pine", "Plum",
                "Poplar", "Reed", "Rocky", "Sandy", "Shoal", "Spring", "Sugar", "Turkey", "Turtle", "Willow", "Wolf")
_ROAD_WORDS = ("Barn", "Chapel", "Cotton Gin", "Dairy", "Depot", "Ferry", "Fire Tower", "Gravel Pit", "Kiln", "Meadow",
               "Orchard", "Pecan Grove", "Quarry", "Ridge", "Sawmill", "Schoolhouse", "Silo", "Tannery", "Windmill")
# fmt: on


class Way(NamedTuple):
    """A road or a stream. Rank 0 is the largest."""

    name: str
    rank: int
    line: LineString


class Crossing(NamedTuple):
    road: Way
    under: Way
    point: Point


class County(NamedTuple):
    """In degrees of longitude and latitude."""

    boundary: Polygon
    creeks: list[Way]
    roads: list[Way]


def draw_county(random: Random) -> County:
    boundary = Polygon(_OUTLINE)
    creeks, roads = _creeks(random, boundary), _roads(random)
    return County(_in_degrees(boundary), _clipped(creeks, boundary), _clipped(roads, boundary))


def water_crossings(county: County) -> list[Crossing]:
    """Where a road meets a stream."""
    kept: list[Crossing] = []
    for crossing in _crossings(county.roads, county.creeks):
        if all(crossing.point.distance(other.point) > _LEAST_GAP_DEG for other in kept):
            kept.append(crossing)
    return kept


def highway_crossings(county: County) -> list[Crossing]:
    """Where a county road meets a highway, well clear of any stream."""
    by_rank = [[road for road in county.roads if road.rank == rank] for rank in (COUNTY_ROAD, HIGHWAY)]
    water = shapely.MultiLineString([creek.line for creek in county.creeks])
    return [crossing for crossing in _crossings(*by_rank) if crossing.point.distance(water) > _LEAST_GAP_DEG]


def _crossings(roads: list[Way], others: list[Way]) -> Iterator[Crossing]:
    for road, under in product(roads, others):
        for x, y in sorted(shapely.get_coordinates(road.line.intersection(under.line)).tolist()):
            yield Crossing(road, under, Point(x, y))


def _creeks(random: Random, boundary: Polygon) -> list[Way]:
    """A river, its creeks and their branches. Each line runs upstream from its mouth."""
    course = _smooth(np.array(_RIVER_COURSE[::-1]))
    streams = [Way("Example River", RIVER, _meander(random, course, wavelength=2.1, swing=0.5))]
    names = [f"{word} Creek" for word in random.sample(_WATER_WORDS, len(_WATER_WORDS))]
    branch_names = [
        f"{word} {kind}"
        for kind in ("Branch", "Run", "Fork", "Brook")
        for word in random.sample(_WATER_WORDS, len(_WATER_WORDS))
    ]
    for parent in streams:  # The list grows as it is read, so every stream gets its own tributaries in turn.
        for mouth, heading in _mouths(random, parent):
            rank = min(parent.rank + 1, BRANCH)
            reach = random.uniform(13, 19) if rank == CREEK else random.uniform(2.5, 6)
            course = _wander(random, mouth, heading, reach, streams, boundary)
            if len(course) < 7:
                continue
            line = _meander(random, _smooth(course), wavelength=1.25 if rank == CREEK else 0.9, swing=0.27 / (rank + 1))
            beyond_mouth = LineString(line.coords[2:])
            if not any(beyond_mouth.intersects(stream.line) for stream in streams):
                streams.append(Way((names if rank == CREEK else branch_names).pop(0), rank, line))
    return streams


def _mouths(random: Random, parent: Way) -> Iterator[tuple[Floats, float]]:
    """Points on a stream, on alternate banks, each with the heading in which a tributary leaves it."""
    points, side = np.array(parent.line.coords), random.choice((-1, 1))
    spacing, turn = (1.5, 1.4) if parent.rank == RIVER else (1.2, 0.85)
    index = round(spacing / _STEP_MILES)
    while index < len(points) - 18:
        east, north = points[index + 18] - points[index - 18]
        yield points[index], np.arctan2(north, east) + side * (turn + random.uniform(-0.15, 0.15))
        index, side = index + round(spacing * random.uniform(0.75, 1.25) / _STEP_MILES), -side


def _wander(random: Random, start: Floats, heading: float, reach: float, streams: list[Way], within: Polygon) -> Floats:
    """A course that drifts uphill until it runs its length, leaves the county or nears another stream."""
    water, points, drift = shapely.MultiLineString([stream.line for stream in streams]), [start], 0.0
    for step in range(round(reach / 0.3)):
        drift = 0.85 * drift + random.uniform(-0.3, 0.3)
        point = points[-1] + 0.3 * np.array([np.cos(heading + drift), np.sin(heading + drift)])
        if water.distance(Point(point)) < min(0.12 * step, 0.7) or within.distance(Point(point)) > 1:
            break
        points.append(point)
    return np.array(points)


def _meander(random: Random, course: Floats, wavelength: float, swing: float) -> LineString:
    """The course with bends of uneven length and size, which die away at its mouth."""
    along = np.arange(len(course)) * _STEP_MILES
    knots = np.arange(0, along[-1] + wavelength, wavelength / 2)
    phase = np.interp(along, knots, np.cumsum([np.pi * random.uniform(0.5, 1.5) for _ in knots]))
    size = swing * np.interp(along, knots, [random.uniform(0.3, 1.2) for _ in knots]) * np.minimum(along / 0.6, 1)
    forward = np.gradient(course, axis=0) / _STEP_MILES
    sideways = forward[:, ::-1] * (-1, 1)
    # Sliding along the course as well rounds each bend into a loop.
    bends = sideways * np.sin(phase)[:, None] - 0.3 * forward * np.sin(2 * phase)[:, None]
    return LineString(course + size[:, None] * bends)


def _roads(random: Random) -> list[Way]:
    highways = [Way(name, HIGHWAY, LineString(_smooth(np.array(points)))) for name, points in _HIGHWAYS.items()]
    return [*highways, *_county_roads(random), *_streets()]


def _county_roads(random: Random) -> list[Way]:
    """Roads through a warped grid of junctions, with some links left out so that roads end at one another."""
    easts, norths = np.linspace(-16, 16, 10), np.linspace(-13, 13, 9)
    grid = np.array([[(x + random.uniform(-1, 1), y + random.uniform(-1, 1)) for x in easts] for y in norths])
    names = [f"{word} Road" for word in _ROAD_WORDS] + [f"County Road {number}" for number in range(3, 60, 2)]
    random.shuffle(names)
    roads = []
    for junctions in (*grid[1:-1], *grid.transpose(1, 0, 2)[1:-1]):
        gap = random.randrange(2, len(junctions) - 1)
        for run in (junctions[:gap], junctions[gap:]):
            roads.append(Way(names.pop(), COUNTY_ROAD, LineString(_smooth(_with_bends(random, run)))))
    return roads


def _with_bends(random: Random, junctions: Floats) -> Floats:
    points = [junctions[0]]
    for start, end in pairwise(junctions):
        points += [(start + end) / 2 + [random.uniform(-0.22, 0.22) for _ in range(2)], end]
    return np.array(points)


def _streets() -> list[Way]:
    """The county seat's grid."""
    east, north = _SEAT
    offsets = (-0.9, -0.45, 0.45, 0.9)
    avenues = [[(east + offset, north - 0.9), (east + offset, north + 0.9)] for offset in offsets]
    streets = [[(east - 0.9, north + offset), (east + 0.9, north + offset)] for offset in offsets]
    names = [f"{n} {kind}" for kind in ("Avenue", "Street") for n in ("First", "Second", "Third", "Fourth")]
    return [Way(name, STREET, LineString(ends)) for name, ends in zip(names, avenues + streets, strict=True)]


def _smooth(points: Floats) -> Floats:
    """A curve through these points, sampled at even steps."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    curve = make_interp_spline(along, points, k=3, bc_type="natural")
    return curve(np.linspace(0, along[-1], round(along[-1] / _STEP_MILES) + 1))


def _clipped(ways: list[Way], boundary: Polygon) -> list[Way]:
    pieces = ((way, piece) for way in ways for piece in shapely.get_parts(way.line.intersection(boundary)))
    return [way._replace(line=_in_degrees(piece.simplify(0.006))) for way, piece in pieces if piece.length > 1]


def _in_degrees(shape: shapely.Geometry) -> shapely.Geometry:
    return shapely.transform(shape, lambda miles: np.round(_CENTRE_DEG + miles / _MILES_PER_DEG, 4))
