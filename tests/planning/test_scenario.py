import pytest

from scour_core.errors import InputError
from scour_core.export.provenance import provenance
from scour_core.planning.scenario import curve, flood
from scour_core.results import screen_inventory
from scour_core.screening.searches import ROUGH_RESOLUTION_FT
from tests.helpers import STEEL, inventory
from tests.planning.cases import random_bents


@pytest.fixture(scope="module")
def results():
    bents = random_bents(4, 90).drop(columns="flow_depth_ft")
    bridges = [{"bridge_id": name} for name in bents["bridge_id"].unique()] + [{"bridge_id": "R", "item_113": "3"}]
    return screen_inventory(inventory(bents, bridges))


@pytest.mark.parametrize(("scale", "depth_ft"), [(0.4, None), (1.7, None), (None, 0), (None, 9)])
@pytest.mark.slow
def test_a_flood_rates_as_a_fresh_screening_at_that_scour_does(results, scale, depth_ft):
    made = inventory(results.inventory.bents, results.inventory.bridges)
    made.bents["scour_ft"] = float(depth_ft) if scale is None else made.bents["scour_ft"] * scale
    fresh, flooded = screen_inventory(made), flood(results, scale=scale, depth_ft=depth_ft)
    # The weak soils' critical scour is found roughly and safely, so just short of it a scenario may ask for the soil.
    close = fresh.bents["in_weak_soil"] & fresh.bents["margin_ft"].between(0, ROUGH_RESOLUTION_FT)
    asks = close & (fresh.bents["missing"] == "") & (flooded.bents["missing"] == "soil")
    assert asks.sum() <= 1
    assert flooded.bents["status"].equals(fresh.bents["status"].mask(asks, "needs_data"))
    assert flooded.bents["missing"].equals(fresh.bents["missing"].mask(asks, "soil"))
    assert flooded.counts()["critical"] == fresh.counts()["critical"]


@pytest.mark.parametrize(("by", "name"), [("scale", "scale"), ("depth", "depth_ft")])
@pytest.mark.slow
def test_the_curve_agrees_with_the_flood_for_a_selection(results, by, name):
    selected = results.select(results.bridges.index >= 8)
    points = curve(selected, by)
    assert points["critical_bridges"].is_monotonic_increasing
    assert points["critical_bridges"].nunique() > 1
    for value, count in points.iloc[::6].itertuples(index=False):
        flooded = flood(selected, **{name: value})
        assert flooded.counts()["critical"] == count
        assert flooded.bridges.index.equals(selected.bridges.index)
        assert flooded.bents.index.equals(selected.bents.index)


def test_a_scale_of_one_changes_nothing(results):
    assert flood(results, scale=1).bent_table().equals(results.bent_table())
    assert curve(results, "scale", [1])["critical_bridges"].tolist() == [results.counts()["critical"]]


def test_figures_of_the_original_scour_are_not_shown_for_another():
    results = screen_inventory(inventory([{**STEEL, "embedment_ft": None}]))
    assert "go down" in results.at_risk.loc[0, "reason"]
    flooded = flood(flood(results, depth_ft=1), scale=3)
    assert flooded.bents.loc[0, "scour_ft"] == 15
    assert "go down" not in flooded.at_risk.loc[0, "reason"]
    assert flooded.analysis is results.analysis
    assert [line for _, line in provenance(flooded) if "Flood" in line] == [
        "Flood scenario: 3 times the expected scour"
    ]


def test_an_empty_selection(results):
    nothing = results.select(results.bridges["priority"] < 0)
    assert flood(nothing, scale=2).bridges.empty
    assert set(curve(nothing, "depth")["critical_bridges"]) == {0}


@pytest.mark.parametrize("arguments", [{}, {"scale": 1, "depth_ft": 1}, {"scale": -1}, {"depth_ft": float("nan")}])
def test_bad_scenarios_are_refused(results, arguments):
    with pytest.raises(InputError, match="flood scenario"):
        flood(results, **arguments)
