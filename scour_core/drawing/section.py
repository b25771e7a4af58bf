"""A site in cross-section, looking downstream, with a flood's water and the bed that it scours.

A channel is far wider than it is deep, so heights are stretched, and the drawing's lengths are not feet.
"""

from collections.abc import Mapping, Sequence
from math import isfinite, isnan, nan
from typing import NamedTuple

import numpy as np
import pandas as pd

from scour_core.checks import exempt
from scour_core.common.arrays import Floats
from scour_core.drawing.shapes import ASPECT, TEXT_SHARE, Bounds, Drawing, Label, Point, Shape
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.hydraulics import channel
from scour_core.hydraulics.channel import Site
from scour_core.results import Results
from scour_core.screening import site_floods
from scour_core.screening.flood_curves import WALLS
from scour_core.screening.site_working import floods_of

BOUNDS = Bounds(0, 0, ASPECT, 1)
LINE = 1.4 * TEXT_SHARE
_PICTURE = Bounds(0.01, 3.6 * LINE, ASPECT - 0.01, 1 - 3.4 * LINE)
_SHOWN_BESIDE = 0.3
_DECK_FT = 2.5
_MOST_NAMES = 9


class _Post(NamedTuple):
    """A support, as far as a section shows it."""

    name: str
    role: str
    is_wall: bool
    embedment_ft: float
    scour_ft: float


def sketch(values: Mapping[str, float], years: float) -> Drawing | None:
    """A site as it is being typed, with a flood if the values give one. None until the channel has a size."""
    table = pd.DataFrame([{name: values.get(name, nan) for name, f in BRIDGE_COLUMNS.items() if f.is_numeric}])
    site = site_floods.site_of(table, np.zeros(1), np.full(1, nan), np.full(1, _DECK_FT))
    if not site.bankfull_width_ft[0] > 0:
        return None
    flow_cfs = site_floods.flood_cfs(table, years) + 0 * site.floodplain_width_ft
    return _draw(site, years, flow_cfs[0], channel.normal_depth_ft(site, flow_cfs)[0], 0.0, [])


def of_bridge(results: Results, bridge_key: str) -> Drawing | None:
    """The design flood at a bridge's supports, which are spaced evenly. None where the site can't be used."""
    bents, inputs = results.bents_of(bridge_key), results.inputs
    floods = [floods_of(inputs, row) for row in bents["governing_row"]]
    if not (first := next(filter(None, floods), None)):
        return None
    posts, years = [], np.array([first.design_yr])
    for bent, support in zip(bents.itertuples(), floods, strict=True):
        piles = inputs.supports.take([bent.governing_row])
        scour_ft = support.floods(years).scour_ft[0] if support else bent.scour_ft
        scour_ft = 0.0 if exempt.is_exempt(piles)[0] else np.nan_to_num(np.fmax(scour_ft, piles.observed_scour_ft[0]))
        role = bent.material if bent.material in ("timber", "steel") else "concrete"
        posts.append(_Post(bent.bent_id, role, bent.kind in WALLS, piles.embedment_ft[0], scour_ft))
    contraction_ft = min(first.floods(years).contraction_ft[0], max(post.scour_ft for post in posts))
    return _draw(first.curves.site, years[0], first.flows_cfs(years)[0], first.design_depth_ft, contraction_ft, posts)


def _places_ft(posts: Sequence[_Post], opening_ft: float) -> list[float]:
    """Walls stand at the ends, the first on the left, and the rest between them."""
    between = iter(np.linspace(-opening_ft / 2, opening_ft / 2, sum(not post.is_wall for post in posts) + 2)[1:])
    first_wall = next((post for post in posts if post.is_wall), None)
    return [(-0.5 if post is first_wall else 0.5) * opening_ft if post.is_wall else next(between) for post in posts]


def _draw(
    site: Site, years: float, flow_cfs: float, depth_ft: float, contraction_ft: float, posts: Sequence[_Post]
) -> Drawing:
    bed_ft, bank_ft, top_ft = site.channel_width_ft[0], site.bank_height_ft[0], site.bankfull_width_ft[0]
    opening_ft, chord_ft, road_ft = site.opening_width_ft[0], site.low_chord_ft[0], site.road_height_ft[0]
    half_ft = (0.5 + _SHOWN_BESIDE) * np.fmax(top_ft, opening_ft)
    xs = np.linspace(-half_ft, half_ft, 321)

    def ground_ft(x_ft: Floats | float) -> Floats:
        return np.asarray(np.interp(np.abs(x_ft), (bed_ft / 2, top_ft / 2 + 1e-6), (0, bank_ft)))

    places_ft = _places_ft(posts, opening_ft) if posts else []
    lowered_ft = contraction_ft * np.clip((min(top_ft, opening_ft) / 2 - np.abs(xs)) / (0.03 * half_ft), 0, 1)
    for post, x_ft in zip(posts, places_ft, strict=True):
        lowered_ft = np.maximum(lowered_ft, post.scour_ft * (1 - np.abs(xs - x_ft) / (0.09 * half_ft)))
    scoured_ft = ground_ft(xs) - np.where(np.abs(xs) > opening_ft / 2, 0, np.nan_to_num(lowered_ft))
    tips_ft = [
        ground_ft(x) - np.nan_to_num(p.embedment_ft, nan=p.scour_ft) for p, x in zip(posts, places_ft, strict=True)
    ]

    under_ft = chord_ft if isfinite(chord_ft) else 1.15 * np.fmax(1.4 * bank_ft, depth_ft)
    deck_ft = under_ft + site.superstructure_depth_ft[0]
    low_road_ft = max(road_ft, bank_ft) if isfinite(road_ft) else deck_ft
    highest_ft = np.nanmax([deck_ft, low_road_ft, depth_ft])
    lowest_ft = min([scoured_ft.min(), *tips_ft]) - 0.12 * highest_ft

    def place(x_ft: float, y_ft: float) -> Point:
        across, up = (x_ft + half_ft) / (2 * half_ft), (y_ft - lowest_ft) / (highest_ft - lowest_ft)
        left, bottom, right, top = _PICTURE
        return float(left + across * (right - left)), float(bottom + up * (top - bottom))

    shapes: list[Shape] = []

    def add(role: str, *points: Point, closed: bool = True) -> None:
        shapes.append(Shape(tuple(place(*point) for point in points), role, closed))

    def box(role: str, left: float, bottom: float, right: float, top: float) -> None:
        add(role, (left, bottom), (right, bottom), (right, top), (left, top))

    if not isnan(depth_ft):
        box("water", -half_ft, lowest_ft, half_ft, depth_ft)
        add("water_line", (-half_ft, depth_ft), (half_ft, depth_ft), closed=False)
    for side in () if isnan(opening_ft) else (-1, 1):
        end_ft, edge_ft = side * opening_ft / 2, side * half_ft
        add("fill", (end_ft, 0), (end_ft, deck_ft), (edge_ft, low_road_ft), (edge_ft, 0))
        add("tie", (end_ft, float(ground_ft(end_ft))), (end_ft, deck_ft), (edge_ft, low_road_ft), closed=False)
    surface = list(zip(xs.tolist(), scoured_ft.tolist(), strict=True))
    add("soil", *surface, (half_ft, lowest_ft), (-half_ft, lowest_ft))
    add("original_bed", *zip(xs.tolist(), ground_ft(xs).tolist(), strict=True), closed=False)
    add("expected_bed", *surface, closed=False)
    for post, x_ft, tip_ft in zip(posts, places_ft, tips_ft, strict=True):
        role = "unknown" if isnan(post.embedment_ft) else post.role
        box(role, x_ft - 0.012 * half_ft, float(tip_ft), x_ft + 0.012 * half_ft, under_ft)
    if not isnan(opening_ft):
        box("road" if isfinite(chord_ft) else "unknown", -opening_ft / 2, under_ft, opening_ft / 2, deck_ft)

    names = [
        Label(place(x_ft, 0)[0], place(0, deck_ft)[1] + 0.6 * LINE, post.name[:6], "middle")
        for post, x_ft in zip(posts, places_ft, strict=True)
    ]
    labels = _captions(site, years, flow_cfs, depth_ft, posts)
    return Drawing(tuple(shapes), (*labels, *(names if len(names) <= _MOST_NAMES else ())), BOUNDS)


def _captions(site: Site, years: float, flow_cfs: float, depth_ft: float, posts: Sequence[_Post]) -> list[Label]:
    def sizes(**named_ft: Floats) -> str:
        known = [
            f"{name.replace('_', ' ')} {round(ft[0], 1):,g} ft" for name, ft in named_ft.items() if isfinite(ft[0])
        ]
        return ", ".join(known).capitalize()

    def label(y: float, text: str, role: str = "note") -> Label:
        return Label(_PICTURE.left, y, text, role=role)

    water = f"{years:g}-year flood: {flow_cfs:,.0f} cfs, {depth_ft:.1f} ft deep"
    if isnan(depth_ft):
        water = f"The {years:g}-year flood needs its flow, a slope and a floodplain width"
    deepest = f"Scoured bed (solid): down by as much as {max(post.scour_ft for post in posts):.1f} ft" if posts else ""
    labels = [
        label(1 - 0.6 * LINE, water, "unknown" if isnan(depth_ft) else "water_line"),
        label(1 - 1.6 * LINE, deepest, "expected_bed"),
        label(
            2.8 * LINE, sizes(bed=site.channel_width_ft, banks=site.bank_height_ft, floodplain=site.floodplain_width_ft)
        ),
        label(1.8 * LINE, sizes(opening=site.opening_width_ft, low_chord=site.low_chord_ft, road=site.road_height_ft)),
        label(0.8 * LINE, "Heights are stretched" + (", and supports spaced evenly" if posts else ""), "unknown"),
    ]
    return [label for label in labels if label.text]
