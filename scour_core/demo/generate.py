"""Writes the made-up county's files. Run `python -m scour_core.demo.generate` after changing how they are made."""

import csv
import json
from collections.abc import Iterable
from pathlib import Path
from random import Random

from shapely.geometry import mapping

from scour_core.common.resources import data_path
from scour_core.demo import geography
from scour_core.demo.gauges import add_gauges
from scour_core.demo.geography import BRANCH, COUNTY_ROAD, CREEK, HIGHWAY, RIVER, STREET, County, Crossing
from scour_core.demo.sites import add_sites
from scour_core.demo.stories import ORDINARY, OVERPASS, STORIES, Story
from scour_core.demo.substructure import Row, draw, support_rows
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.fields.bents import PILED

SEED = 30
_CONCRETE_DECK_PSF = 90
_SPAN_COUNTS = {RIVER: (5, 7), CREEK: (3, 4), BRANCH: (2, 3)}
_DAILY_TRAFFIC = {HIGHWAY: (2400, 6500), COUNTY_ROAD: (40, 900), STREET: (300, 1600)}


def write_demo(folder: Path) -> None:
    """Write bridges.csv, bents.csv and county.geojson. They are the same every time."""
    random = Random(SEED)
    county = geography.draw_county(random)
    bridges, bents = _inventory(random, county)
    add_sites(bridges, bents)
    add_gauges(bridges)
    folder.mkdir(parents=True, exist_ok=True)
    _write_table(folder / "bridges.csv", bridges, BRIDGE_COLUMNS)
    _write_table(folder / "bents.csv", bents, BENT_COLUMNS)
    _write_backdrop(folder / "county.geojson", county)


def _inventory(random: Random, county: County) -> tuple[list[Row], list[Row]]:
    overpasses = [(site, OVERPASS) for site in random.sample(geography.highway_crossings(county), OVERPASS.bridges)]
    sites = _cast(random, geography.water_crossings(county)) + overpasses
    sites.sort(key=lambda pair: (-pair[0].point.y, pair[0].point.x))
    road_traffic = {road.name: random.randint(*_DAILY_TRAFFIC[road.rank]) for road in county.roads}

    bridges, bents = [], []
    for number, (site, story) in enumerate(sites, start=1):
        identity = {"bridge_id": f"DEMO-{number:03}"}
        design = draw(random, {**story.support, **story.changes})
        span_count = random.randint(*_SPAN_COUNTS[site.under.rank]) if design["kind"] == "bent" else 1
        bridge = identity | _place(site, story) | _service(random, site, story, road_traffic[site.road.name])
        bridge |= _structure(random, story, design, span_count) | _record(random, story, design)
        bridges.append(bridge)
        bents += [identity | row for row in support_rows(random, story, design, span_count)]
    return bridges, bents


def _cast(random: Random, crossings: list[Crossing]) -> list[tuple[Crossing, Story]]:
    """A story for each crossing: steel where the road or the water is large, and single spans on small branches."""
    stories = [story for story in STORIES for _ in range(story.bridges)]
    stories += [ORDINARY] * (len(crossings) - len(stories))
    random.shuffle(stories)
    stories.sort(key=lambda story: (story.support["kind"] != "bent", story.support.get("material") != "steel"))

    def smallness(site: Crossing) -> float:
        return (0.5 if site.road.rank == HIGHWAY else site.under.rank) + random.random()

    return list(zip(sorted(crossings, key=smallness), stories, strict=True))


def _place(site: Crossing, story: Story) -> Row:
    return {
        "name": f"{site.road.name} over {site.under.name}",
        "route": site.road.name,
        "feature_crossed": site.under.name,
        "county": geography.COUNTY,
        "latitude": round(site.point.y, 6),
        "longitude": round(site.point.x, 6),
        "over_water": "no" if story is OVERPASS else "yes",
    }


def _service(random: Random, site: Crossing, story: Story, road_traffic: int) -> Row:
    """Who owns the bridge and who depends on it."""
    rural = site.road.rank == COUNTY_ROAD and story is not OVERPASS
    dead_end = rural and road_traffic < 250 and random.random() < 0.25
    posting = "posted" if {"posted_piles", "section_loss_pct"} & set(story.changes) else "open"
    other_owner = "City" if site.road.rank == STREET else "State"
    return {
        "owner": random.choice(["County"] * 14 + ["Township"]) if rural else other_owner,
        "adt": round(road_traffic * random.uniform(0.07, 0.13)) * 10,
        "truck_pct": random.randint(3, 9) if rural else random.randint(8, 18),
        "emergency_route": "yes" if site.road.rank == HIGHWAY else "no",
        "detour_miles": "" if dead_end else 1 if site.road.rank == STREET else random.randint(3, 14),
        "dead_end": "yes" if dead_end else "no",
        "posting": "closed" if story.item_113 == "2" else posting,
    }


def _structure(random: Random, story: Story, design: Row, span_count: int) -> Row:
    steel, span_ft = design.get("material") == "steel", design.get("span_ft") or design["culvert_span_ft"]
    concrete = design["kind"] == "footing" or design.get("deck_weight_psf", 0) >= _CONCRETE_DECK_PSF
    has_piles = design["kind"] in PILED and story.records != "none"
    return {
        "year_built": random.randint(1962, 2004) if steel else random.randint(1948, 1988),
        "span_count": span_count,
        "span_ft": span_ft,
        "length_ft": span_ft * span_count,
        "width_ft": design.get("width_ft", 22),
        "span_material": "steel" if steel else "concrete" if concrete else "timber",
        "span_type": "culvert" if design["kind"] == "culvert" else "slab" if concrete and not steel else "beam",
        "skew_deg": random.choice((0, 0, 0, 0, 15, 30)),
        "soil": random.choice(story.soils) if has_piles else "",
    }


def _record(random: Random, story: Story, design: Row) -> Row:
    """What the inspectors have written down."""
    item_113 = random.choice(story.item_113)
    troubled = item_113 in "234" or "section_loss_pct" in design
    condition = (3, 4) if item_113 == "2" else (4, 6) if troubled else (6, 8)
    of_the_stream = {name: random.randint(*condition) for name in ("channel_condition", "waterway_adequacy")}
    return {
        "item_113": item_113,
        "substructure_condition": random.randint(*condition),
        **({} if story is OVERPASS else of_the_stream),
        "inspection_date": f"2025-{random.randint(3, 10):02}-{random.randint(1, 28):02}",
        "inspection_months": 12 if troubled else 24,
        "notes": f"Made-up bridge. {story.note}".strip(),
    }


def _write_table(path: Path, rows: list[Row], order: Iterable[str]) -> None:
    used = {name for row in rows for name in row}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [name for name in order if name in used], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def _write_backdrop(path: Path, county: County) -> None:
    """One feature a line. `rank` is 0 for the river and the highways, and 2 for branches and town streets."""
    shapes = [({"kind": "county", "name": geography.COUNTY, "rank": 0}, county.boundary)]
    for kind, ways in (("creek", county.creeks), ("road", county.roads)):
        shapes += [({"kind": kind, "name": way.name, "rank": way.rank}, way.line) for way in ways]
    features = ",\n".join(
        json.dumps({"type": "Feature", "properties": properties, "geometry": mapping(shape)}, separators=(",", ":"))
        for properties, shape in shapes
    )
    path.write_text(f'{{"type":"FeatureCollection","features":[\n{features}\n]}}\n', encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_demo(data_path("demo"))
