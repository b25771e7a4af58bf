from dataclasses import fields
from functools import cache

import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.planning import repairs
from scour_core.planning.remedies import REMEDIES
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from scour_core.settings.costs import CostSettings
from tests.helpers import STEEL, TIMBER, inventory
from tests.planning.cases import OVERLOADED, random_bents

PLUNGING = {**STEEL, "plan_capacity_tons": 30, "dead_load_kips": 150}


def tried(*bents):
    return _tried(tuple(tuple(bent.items()) for bent in bents))


@cache
def _tried(bents):
    results = screen_inventory(inventory([dict(bent) for bent in bents]))
    return results, repairs.options(results, [0]).set_index("repair", drop=False)


def after(results, options, key):
    return screen_inventory(repairs.apply(results, options.loc[[key]]))


@pytest.mark.slow
def test_every_option_does_what_it_says_when_applied_and_screened():
    results = screen_inventory(inventory(random_bents(1, 36)))
    options = repairs.options(results)
    assert {part for key in options.loc[options["clears"], "repair"] for part in repairs.parts_of(key)} == set(REMEDIES)
    assert options["repair"].str.contains("+", regex=False).any()
    for _, chosen in options.groupby(options.groupby("bent").cumcount()):
        bents = screen_inventory(repairs.apply(results, chosen), earlier=results.analysis).all_bents
        repaired = bents.loc[chosen["bent"]]
        sound = repaired["status"].isin(["stable", "watch"]) & ~(repaired["traffic_rating_factor"] < 1)
        assert sound.tolist() == chosen["clears"].tolist()
        assert repaired["status"].tolist() == chosen["status_after"].tolist()
        assert repaired["margin_ft"].tolist() == pytest.approx(chosen["margin_ft"].tolist(), nan_ok=True)
        pd.testing.assert_frame_equal(bents.drop(chosen["bent"]), results.all_bents.drop(chosen["bent"]))


def test_by_default_only_selected_bents_that_fail_are_tried():
    results = screen_inventory(inventory([STEEL, PLUNGING, OVERLOADED, PLUNGING]))
    told = []
    options = repairs.options(results.select(bents=results.bents.index < 3), progress=lambda *step: told.append(step))
    assert set(options["bent"]) == {1, 2}
    assert told == [("Trying repairs on 2 supports", 0)]
    with pytest.raises(InputError, match="no bent"):
        repairs.options(results, [9])


def test_nothing_to_repair():
    results = screen_inventory(inventory([STEEL]))
    options = repairs.options(results)
    assert options.empty
    assert options.dtypes.equals(repairs.options(results, [0]).dtypes)
    pd.testing.assert_frame_equal(repairs.apply(results, options).bents, results.inventory.bents)


def test_riprap_holds_todays_bed_and_does_not_stop_contraction_scour():
    results, options = tried({**PLUNGING, "plan_capacity_tons": 34, "scour_ft": 12, "observed_scour_ft": 2})
    assert options.loc["riprap", "clears"]
    assert "2.0 ft below its original level" in options.loc["riprap", "description"]
    assert after(results, options, "riprap").bents.loc[0, "scour_ft"] == 2
    assert results.inventory.bents.loc[0, "scour_ft"] == 12
    results, options = tried({**STEEL, "scour_ft": 30, "contraction_scour_ft": 6})
    assert after(results, options, "riprap").bents.loc[0, "scour_ft"] == 6


def test_nothing_clears_a_kick_out_at_the_measured_bed():
    _, options = tried({**STEEL, "embedment_ft": 10, "scour_ft": 9, "observed_scour_ft": 8, "dead_load_kips": 100})
    assert {"riprap", "helper_piles", "load_limit"} <= set(options.index)
    assert not options["clears"].any()


def test_a_load_limit_lessens_only_the_live_load():
    results, options = tried(PLUNGING)
    # The HS20 reaction between 30 ft spans is 53.3 kips; a 20 ton vehicle weighs 40. A pile has 30 kips of each load.
    assert options.loc["load_limit", "description"] == "Post a limit of 20 tons"
    assert after(results, options, "load_limit").inputs.supports.pile_load_kips[0] == pytest.approx(30 + 30 * 0.75)
    assert not tried({**PLUNGING, "dead_load_kips": 290})[1].loc["load_limit", "clears"]
    assert "load_limit" not in tried({**PLUNGING, "dead_load_kips": None})[1].index


def test_a_load_limit_clears_an_overload():
    results, options = tried(OVERLOADED)
    before, posted = results.bents.iloc[0], after(results, options, "load_limit").bents.iloc[0]
    assert before["traffic_rating_factor"] < 1 <= posted["traffic_rating_factor"]
    assert options.loc["load_limit", "sizes"][0] <= posted["traffic_truck_tons"] == before["traffic_truck_tons"]


@pytest.mark.slow
def test_helper_piles_are_the_fewest_that_work_under_the_same_cap():
    results, options = tried({**PLUNGING, "plan_capacity_tons": 21})
    assert options.loc["helper_piles", "description"].startswith("Add 4 helper piles")
    changed = after(results, options, "helper_piles").inputs.supports
    assert (changed.pile_count[0], changed.pile_spacing_ft[0], changed.bent_load_kips[0]) == (9, 4, 300)
    assert changed.pile_load_kips[0] == pytest.approx(300 / 9)
    assert "helper_piles" not in tried({**PLUNGING, "pile_count": 11})[1].index


@pytest.mark.slow
def test_posted_end_piles_are_still_the_end_piles_after_helpers_are_added():
    results, options = tried({**OVERLOADED, "posted_piles": "1;5"})
    changed = after(results, options, "helper_piles").inventory.bents.iloc[0]
    assert changed["posted_piles"] == f"1;{changed['pile_count']:.0f}"


@pytest.mark.slow
def test_debris_control_lessens_an_estimate_of_scour_but_not_a_given_depth():
    flood = {**TIMBER, "flow_depth_ft": 12, "velocity_fps": 9}
    results, options = tried(flood)
    assert after(results, options, "debris_control").bents.loc[0, "scour_ft"] == 15
    results, options = tried({**flood, "scour_ft": None})
    assert after(results, options, "debris_control").bents.loc[0, "scour_ft"] < results.bents.loc[0, "scour_ft"]


def test_a_bent_that_is_merely_unknown_afterwards_is_not_cleared():
    _, options = tried({**STEEL, "embedment_ft": 7, "plan_capacity_tons": None})
    assert options.loc["riprap", "status_after"] == "needs_data"
    assert not options["clears"].any()


def test_repairs_are_combined_only_where_none_clears_alone():
    _, options = tried({**OVERLOADED, "scour_ft": 23})
    assert not options.loc[list(set(REMEDIES) & set(options.index)), "clears"].any()
    assert options.loc[options["clears"], "title"].tolist() == ["Riprap and load limit", "Riprap and restored section"]
    assert set(tried(PLUNGING)[1].index) <= set(REMEDIES)


def test_only_repairs_that_suit_the_support_are_offered():
    cases = [
        ({**TIMBER, "bracing": "none"}, {"riprap", "bracing", "debris_control", "helper_piles"}),
        ({**TIMBER, "debris": "no", "section_loss_pct": 5}, {"riprap", "restore_section", "helper_piles"}),
        ({**TIMBER, "bracing": "none", "water_depth_ft": 15}, {"riprap", "debris_control", "helper_piles"}),
        ({**TIMBER, "kind": "abutment"}, {"riprap", "tie_backs", "helper_piles"}),
        ({**TIMBER, "material": "concrete"}, {"riprap"}),
        ({"kind": "culvert", "embedment_ft": 2, "scour_ft": 4}, {"riprap"}),
    ]
    options = repairs.options(screen_inventory(inventory([bent for bent, _ in cases])), range(len(cases)))
    alone = options[options["repair"].isin(list(REMEDIES))]
    assert alone.groupby("bent")["repair"].agg(set).tolist() == [offered for _, offered in cases]


def test_each_pile_of_a_bent_is_repaired():
    first = {**STEEL, "bent_id": "2", "pile": "1", "pile_count": 3}
    piles = [first, {"bent_id": "2", "pile": "2", "section_loss_pct": 80}, {"bent_id": "2", "pile": "3"}]
    results, options = tried(*piles)
    assert results.bents["status"].tolist() == ["critical"]
    assert options.loc["restore_section", "description"] == "Plate 1 pile, to make good 80% section loss"
    assert after(results, options, "restore_section").bents["status"].tolist() == ["stable"]


def test_repricing_and_its_order():
    _, options = tried(PLUNGING)
    assert options.loc["helper_piles", "cost_usd"] == 5000 + 2 * 9000
    assert options.loc["load_limit", "cost_usd"] == 3000
    cheap = repairs.priced(options, Settings(cost_setup_usd=100, cost_helper_piles_usd=10))
    assert cheap.loc[0, ["repair", "cost_usd"]].tolist() == ["helper_piles", 120]
    assert all("placeholder" in field.metadata["help"] for field in fields(CostSettings))


def test_a_bent_takes_one_option():
    results, options = tried(PLUNGING)
    with pytest.raises(InputError, match="one repair for support 1 of bridge B1"):
        repairs.apply(results, options)


SITE = {
    **{"bridge_id": ["B1"], "q2_cfs": 900, "q10_cfs": 2200, "q100_cfs": 4800, "q500_cfs": 7000, "channel_slope": 0.002},
    **{"channel_width_ft": 60, "bank_height_ft": 5, "floodplain_width_ft": 300, "opening_width_ft": 80},
}


def test_a_trial_says_how_far_it_moves_the_failing_flood():
    results = screen_inventory(inventory([{**STEEL, "plan_capacity_tons": 36, "scour_ft": None}], SITE))
    options = repairs.options(results).set_index("repair", drop=False)
    before, repaired = results.bents.iloc[0], after(results, options, "helper_piles").bents.iloc[0]
    bands = options.loc["helper_piles", ["flood_before", "flood_after"]].tolist()
    assert bands == [before["flood_band"], repaired["flood_band"]]
    assert before["failing_flood_yr"] < 100 <= repaired["largest_flood_passed_yr"]


@pytest.mark.parametrize("kind", ["bent", "abutment"])
@pytest.mark.slow
def test_riprap_does_not_stop_the_contraction_scour_of_a_site(kind):
    results = screen_inventory(inventory([{**STEEL, "kind": kind, "scour_ft": 38}], SITE))
    options = repairs.options(results).set_index("repair", drop=False)
    contraction_ft = results.inputs.sites.design.contraction_ft[0]
    assert 1 < contraction_ft <= after(results, options, "riprap").bents.loc[0, "scour_ft"] < contraction_ft + 0.1
