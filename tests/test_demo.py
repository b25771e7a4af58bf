"""The made-up county: its files, its map and what the screening makes of it."""

import json

import pandas as pd
import pytest
import shapely
from shapely.geometry import shape

from scour_core.common.resources import data_path
from scour_core.demo import demo_backdrop, load_demo
from scour_core.demo.generate import write_demo
from scour_core.fields import KINDS
from scour_core.results import screen_inventory

# Schambeau 2012, section 3.4.
SURVEYED = {
    "height_ft": (6, 22),
    "pile_count": (3, 5),
    "pile_spacing_ft": (5.3, 7.8),
    "butt_diameter_in": (12, 14),
    "embedment_ft": (9, 32),
    "scour_ft": (0, 20),
    "blows_per_inch": (2.5, 8),
    "hammer_energy_ftlb": (10_000, 15_000),
    "pile_load_kips": (0, 60),
    "span_ft": (15, 26),
}


@pytest.fixture(scope="module")
def county():
    return load_demo()


@pytest.fixture(scope="module")
def results(county):
    return screen_inventory(county)


def outlines(kind):
    """Everything of this kind on the map, by name."""
    pieces = {}
    for feature in demo_backdrop()["features"]:
        if feature["properties"]["kind"] == kind:
            pieces.setdefault(feature["properties"]["name"], []).append(shape(feature["geometry"]))
    return {name: shapely.GeometryCollection(parts) for name, parts in pieces.items()}


def test_the_files_are_what_the_generator_writes(tmp_path):
    """Another platform's arithmetic may round a coordinate, or thin a line, a few yards differently."""
    write_demo(tmp_path)
    for name in ("bridges.csv", "bents.csv"):
        fresh, kept = (pd.read_csv(folder / name, encoding="utf-8") for folder in (tmp_path, data_path("demo")))
        pd.testing.assert_frame_equal(fresh, kept, rtol=0, atol=5e-4)
    written = json.loads((tmp_path / "county.geojson").read_text(encoding="utf-8"))
    for fresh, kept in zip(written["features"], demo_backdrop()["features"], strict=True):
        assert fresh["properties"] == kept["properties"]
        assert shapely.hausdorff_distance(shape(fresh["geometry"]), shape(kept["geometry"])) < 5e-4


def test_it_loads_cleanly_and_says_that_it_is_made_up(county):
    assert county.problems.empty
    assert county.made_up
    assert 140 <= len(county.bridges) <= 160
    assert county.bridges["bridge_id"].str.startswith("DEMO-").all()
    assert county.bridges["notes"].str.startswith("Made-up bridge.").all()
    assert county.bridges["county"].str.contains("made up").all()


def test_each_bridge_stands_where_its_road_meets_what_it_crosses(county):
    (boundary,), roads, creeks = outlines("county").values(), outlines("road"), outlines("creek")
    for bridge in county.bridges.itertuples():
        point, under = shapely.Point(bridge.longitude, bridge.latitude), creeks if bridge.over_water == "yes" else roads
        assert boundary.distance(point) == 0
        assert max(roads[bridge.route].distance(point), under[bridge.feature_crossed].distance(point)) < 1e-5


@pytest.mark.parametrize("name", SURVEYED)
def test_timber_bents_are_in_the_surveyed_ranges(results, name):
    supports = results.inputs.supports
    values = pd.Series(supports[name][supports.is_("kind", "bent") & supports.is_("material", "timber")])
    assert values.dropna().between(*SURVEYED[name]).all()


def test_most_bridges_are_sound_and_every_status_is_there(results):
    share = results.bridges["status"].value_counts(normalize=True)
    assert set(share.index) == {"critical", "needs_data", "watch", "stable", "not_over_water"}
    assert share["stable"] > 0.5
    assert share[["critical", "needs_data", "watch"]].between(0.08, 0.2).all()


def test_most_bridges_are_entered_in_full_with_their_soil_and_record(county, results):
    assert (results.bridges["coverage"] == "all").mean() > 0.8
    assert (county.bridges["soil"] != "").mean() > 0.7
    over_water = county.bridges[county.bridges["over_water"] == "yes"]
    for name in ("span_material", "span_type", "waterway_adequacy", "length_ft", "truck_pct", "inspection_date"):
        assert over_water[name].replace("", None).notna().all()


def test_every_kind_of_support_and_each_mode_has_a_critical_example(results):
    critical = results.bents[results.bents["status"] == "critical"]
    assert set(critical["kind"]) == set(KINDS)
    assert set(critical["material"]) >= {"timber", "steel"}
    assert set(critical["governing_mode"]) >= {"kickout", "plunging", "buckling", "pushover", "beam_column"}


def test_it_shows_each_thing_that_an_engineer_will_meet(county, results):
    bridges, bents = results.bridges, results.bents
    found = {
        "an overload with no scour trouble": (bridges["traffic_rating_factor"] < 1) & (bridges["status"] == "stable"),
        "an unknown foundation": bridges["unknown_foundation"],
        "a bridge with no bents on file": bridges["basis"] == "recorded",
        "critical, though recorded stable": (bridges["status"] == "critical") & (bridges["recorded_item_113"] == "5"),
        "stable, though recorded critical": (bridges["screened_status"] == "stable")
        & (bridges["status"] == "critical"),
        "a failure at the measured scour": bents["suggested_item_113"] == "2",
        "a HEC-18 estimate": bents["scour_is_estimate"],
        "no scour study": bents["missing"] == "scour_ft",
        "estimated loads": bents["assumptions"].str.contains("HS20"),
        "a passed trigger where nothing fails yet": (bridges["trigger"] == "passed") & (bridges["status"] == "watch"),
        "a bridge only partly entered": bridges["coverage"] == "some",
        "a rating that waits for the soil": bents["missing"] == "soil",
        "a support out of reach": bents["suggested_item_113"] == "9",
        "a footing on rock": county.bents["on_rock"] == "yes",
        "a bent given pile by pile": county.bents["pile"] != "",
    }
    assert [name for name, where in found.items() if not where.any()] == []
