"""What a bridge's site puts into its screening, and what happens when the site is wrong."""

import numpy as np
import pandas as pd
import pytest

import scour_core
from scour_core.hydraulics import channel
from scour_core.results import screen_inventory
from scour_core.screening.flood_curves import at_one_flow
from scour_core.screening.inputs import prepare
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, inventory
from tests.screening.sites import BENT, FLOWS, SITE, random_bents, random_sites, screen_site

FED = {"flow_depth_ft": 10.76, "velocity_fps": 12.59, "contraction_scour_ft": 2.64, "scour_ft": 5.04}


def prepared(bents, bridges, settings=None):
    made = inventory(bents, bridges)
    return prepare(made.bents, made.bridges, settings)


def test_normal_depth_in_a_trapezoid():
    site = {"channel_width_ft": 20, "bank_slope": 2, "channel_n": 0.035, "channel_slope": 0.002}
    curves = prepared([BENT], [{"bridge_id": "B1", **SITE, **site}]).sites.curves
    assert channel.normal_depth_ft(curves.site, np.array([933.8])) == pytest.approx(6, abs=0.001)


def test_what_the_site_gives_is_screened_and_listed_as_assumed():
    results = screen_site()
    bent = results.bents.iloc[0]
    assert bent["status"] == "stable"
    assert "backwater ignored" in bent["assumptions"]
    for name, value in FED.items():
        assert results.inputs.supports[name][0] == pytest.approx(value, abs=0.01)
        assert f"{name} (worked out from the site" in bent["assumptions"]


@pytest.mark.parametrize("name", FED)
@pytest.mark.parametrize("share", [0.5, 1.5])
def test_a_supports_own_value_wins(name, share):
    inputs = prepared([BENT | {name: share * FED[name]}], [{"bridge_id": "B1", **SITE}])
    assert inputs.supports[name][0] == share * FED[name]
    assert f"; {name} (worked out" not in f"; {inputs.assumptions[0]}"
    assert inputs.supports.scour_ft[0] > 0


@pytest.mark.parametrize("kind", ["bent", "abutment"])
def test_a_larger_flood_never_gives_less_design_scour(kind):
    sites = random_sites(1, 200)
    made = inventory(random_bents(1, sites).assign(kind=kind), sites)
    screened = [
        prepare(made.bents, made.bridges, Settings(design_flood_yr=years, check_flood_yr=500))
        for years in (2, 10, 25, 50, 70, 100, 500)
    ]
    scour_ft = [inputs.supports.scour_ft for inputs in screened]
    assert np.diff(scour_ft, axis=0).min() >= 0
    assert (scour_ft[-1] > scour_ft[0]).mean() > 0.5

    curves, shares = screened[0].sites.curves, np.linspace(0.01, 1, 150)
    finely_ft = np.array([curves.at(share * curves.top_ft, np.arange(len(sites))).scour_ft for share in shares])
    at_each_ft = at_one_flow(curves.site, curves.supports, shares[:, None] * curves.top_ft, curves.settings).scour_ft
    assert np.diff(finely_ft, axis=0).min() >= 0
    assert (finely_ft >= at_each_ft - 0.005).all()


def test_a_bridge_with_no_site_is_rated_as_if_none_had_one():
    plain = [TIMBER, STEEL, TIMBER | {"scour_ft": None, "flow_depth_ft": 8, "velocity_fps": 5}, BENT]
    plain = [bent | {"bridge_id": "B0"} for bent in plain]
    alone = screen_inventory(inventory(plain)).bent_table()
    bridges = [{"bridge_id": "B0"}, {"bridge_id": "B1", **SITE}]
    beside = screen_inventory(inventory([*plain, BENT | {"bridge_id": "B1"}], bridges)).bent_table()
    pd.testing.assert_frame_equal(beside.head(4), alone)
    assert alone[["failing_flood_yr", "largest_flood_passed_yr"]].isna().all(axis=None)
    assert (alone["flood_band"] == "").all()


FAULTS = [
    *({name: None} for name in ("channel_width_ft", "bank_height_ft", "floodplain_width_ft", "channel_slope")),
    {"opening_width_ft": None},
    {"q100_cfs": None, **dict.fromkeys(FLOWS)},
    {"channel_slope": -0.002},
    {"channel_n": 4},
    {"q500_cfs": "lots"},
    {"channel_width_ft": 0, "bank_slope": 0},
    {"q100_cfs": 742},
    {"q500_cfs": 1037},
]
"""Changes to a site. The first column of each is the one to name."""


@pytest.fixture(scope="module")
def faulty():
    """Through the reader, as a user's tables go. The last site is sound."""
    sites = pd.DataFrame([{"bridge_id": f"B{at}", **SITE, **changes} for at, changes in enumerate([*FAULTS, {}])])
    return scour_core.screen(bents=pd.DataFrame({"bridge_id": sites["bridge_id"], "bent_id": "2", **BENT}), sites=sites)


@pytest.mark.parametrize("at", range(len(FAULTS)), ids=map(str, FAULTS))
def test_a_missing_impossible_or_falling_input_is_named_and_never_passes(faulty, at):
    named, bent, problems = next(iter(FAULTS[at])), faulty.bents.iloc[at], faulty.problems
    assert (bent["status"], faulty.bents["status"].iloc[-1]) == ("needs_data", "stable")
    assert named in bent["missing"]
    its_own = problems["row"].isin([at + 2]) | problems["message"].str.startswith(f"Bridge B{at}:")
    assert named in problems["column"][its_own].tolist()
    assert (bent["flood_band"], bent["flood_class"]) == ("", "unknown")


def test_piles_that_fill_the_opening_are_named():
    bent = screen_site(site={"opening_width_ft": 4, "span_count": 6}).bents.iloc[0]
    assert (bent["status"], "the piles fill" in bent["missing"]) == ("needs_data", True)


@pytest.mark.parametrize("site", [{"q500_cfs": 8000}, dict.fromkeys(FLOWS[5:])])
def test_flows_that_fall_or_stop_short_can_show_a_failure_but_no_pass(site):
    assert screen_site({"embedment_ft": 6}, site).bents["status"].tolist() == ["critical"]
    assert screen_site({}, site).bents["status"].tolist() == ["needs_data"]


def test_a_half_entered_site_leaves_a_studied_support_as_it_was():
    bent = screen_site({"scour_ft": 4}, {"channel_slope": None}).bents.iloc[0]
    assert (bent["status"], bent["flood_band"]) == ("stable", "")
    assert "the site is not used, for want of channel_slope" in bent["assumptions"]


def test_the_design_flood_alone_is_enough():
    bent = screen_site(site={name: None for name in FLOWS if name != "q100_cfs"}).bents.iloc[0]
    assert (bent["status"], bent["largest_flood_passed_yr"]) == ("stable", 100)
    assert bent["scour_ft"] == pytest.approx(5.04, abs=0.01)
    assert "check flood is not screened" in bent["assumptions"]


def test_a_footing_is_never_passed_on_contraction_scour_alone():
    def footing(embedment_ft):
        given = {"kind": "footing", "embedment_ft": embedment_ft, "footing_thickness_ft": 1}
        return screen_inventory(inventory([given], [{"bridge_id": "B1", **SITE}])).bents.iloc[0]

    assert footing(2)["status"] == "critical"
    assert (footing(12)["status"], footing(12)["flood_band"]) == ("needs_data", "")
