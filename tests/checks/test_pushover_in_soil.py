"""The pushover of piles in soil, through the whole screening."""

from functools import cache

import numpy as np
import pytest

from scour_core import frame
from scour_core.checks import ground, pushover, water
from scour_core.screening.analysis import SOURCES_BASES
from scour_core.settings import Settings
from tests.frame import samples
from tests.helpers import STEEL, TIMBER, screen_bent, screen_bents, supports

SETTINGS = Settings()
CHECK = pushover.CHECKS[0]


@cache
def flooded():
    bents, changed = samples.in_a_flood(150, seed=5)
    return bents, changed, samples.screened(bents)


@pytest.mark.parametrize("name", ["scour_ft", "embedment_ft", "section_loss_pct", "velocity_fps"])
def test_a_worse_input_never_improves_a_status(name):
    _, changed, before = flooded()
    after = samples.screened(changed[name])
    assert samples.improved(after, before).any()
    assert not samples.improved(before, after).any()


def test_each_bent_passes_just_short_of_its_critical_scour_and_fails_just_past_it():
    bents, _, rated = flooded()
    critical_ft = rated["pushover_critical_scour_ft"].to_numpy()
    inside = (critical_ft > 0.1) & (critical_ft < bents["embedment_ft"].to_numpy() - 0.5)
    given = samples.as_supports(bents).take(inside)
    assert inside.sum() > 50
    assert (CHECK.ratio(given, critical_ft[inside] - 0.1, SETTINGS) <= 1).all()
    assert (CHECK.ratio(given, critical_ft[inside] + 0.15, SETTINGS) > 1).all()


def test_the_required_embedment_passes():
    bents, _, rated = flooded()
    deep_enough = bents.assign(embedment_ft=rated["required_embedment_ft"])
    deep_enough = deep_enough[np.isfinite(deep_enough["embedment_ft"])]
    assert len(deep_enough) > 50
    assert set(samples.screened(deep_enough)["pushover_status"]) <= {"pass", "caution"}


def test_a_search_never_overstates_a_capacity_and_agrees_on_what_passes():
    given = samples.as_supports(flooded()[0])
    exact, quick = (ratio(given, given.scour_ft, SETTINGS) for ratio in (CHECK.ratio, CHECK.quick_ratio))
    assert (np.maximum(quick, 0.5) >= 0.99 * exact).all()
    assert np.array_equal(quick > 1, exact > 1)


@pytest.mark.slow
def test_any_allowed_bent_gets_an_answer_or_a_reason():
    rated = samples.screened(samples.extreme_bents(150, seed=6))
    assert {"pass", "fail"} <= set(rated["pushover_status"])
    assert not samples.unexplained(rated).any()


def test_soil_weakens_timber_and_the_firmer_the_less():
    in_each = screen_bents(**TIMBER, soil=list(frame.SOILS))["pushover_capacity_kips"].to_numpy()
    assert (np.diff(in_each.reshape(2, 3)) > 0).all()
    assert (in_each.min(), in_each.max()) == pytest.approx((2.6, 15.5), abs=0.2)  # By OpenSees.
    assert screen_bent(**TIMBER)["pushover_capacity_kips"] == pytest.approx(18.1, abs=0.1)


def test_a_layer_that_scour_has_taken_counts_for_nothing():
    layered = screen_bent(**TIMBER, soil="stiff_clay", soil_depth_ft=10, lower_soil="loose_sand")
    assert layered["pushover_capacity_kips"] == screen_bent(**TIMBER, soil="loose_sand")["pushover_capacity_kips"]


def test_an_unknown_soil_passes_only_if_both_weak_soils_would():
    bents = samples.complete(samples.usual_bents(60, seed=8), seed=8)
    on_base = screen_bents(Settings(sources_bases_only=True), **bents.to_dict("list"))
    rated, *weak = (samples.screened(bents.assign(soil=soil)) for soil in (None, *ground.WEAK_SOILS))
    fails_if_weak = np.any([one["pushover_status"] == "fail" for one in weak], axis=0)
    expected = np.select([on_base["pushover_status"] == "fail", fails_if_weak], ["fail", "needs_data"], "pass")
    assert set(expected) == {"fail", "needs_data", "pass"}
    assert rated["pushover_status"].replace("caution", "pass").tolist() == expected.tolist()
    assert rated["missing"][expected == "needs_data"].str.contains("soil").all()
    assert on_base["assumptions"].str.contains(SOURCES_BASES).all()


@pytest.mark.parametrize(("load_kips", "status"), [(2, "caution"), (60, "pass")])
def test_a_pile_pulled_upward_at_the_demand_is_a_caution(load_kips, status):
    bent = {**STEEL, "soil": "dense_sand", "pile_load_kips": load_kips}
    rated, given = screen_bent(**bent), supports(**bent)
    uplift_kips = pushover.pushover_of(given, bent["scour_ft"], SETTINGS).uplift_kips
    assert rated["pushover_status"] == status
    assert (pushover.UPLIFT in rated["assumptions"]) == (status == "caution")
    assert (uplift_kips < water.demand_kips(given, given.scour_ft, SETTINGS)[0]) == (status == "caution")


def test_the_traffic_rating_takes_its_buckling_length_from_a_known_soil():
    soils = ["soft_clay", "stiff_clay", None]
    soft, stiff, unknown = screen_bents(**TIMBER, dead_load_kips=30, soil=soils)["traffic_rating_factor"]
    on_base = screen_bents(Settings(sources_bases_only=True), **TIMBER, dead_load_kips=30, soil=soils)
    assert 0 < soft < stiff
    assert (on_base["traffic_rating_factor"] == unknown).all()
