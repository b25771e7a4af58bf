"""A repair is planned, then marked done."""

import datetime
from dataclasses import replace

import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.inventory import edits, load
from scour_core.inventory.project import Project
from scour_core.planning import repairs, works
from scour_core.results import screen_inventory
from tests.helpers import STEEL, inventory
from tests.planning.cases import OVERLOADED

PLUNGING = {**STEEL, "plan_capacity_tons": 34, "scour_ft": 12, "observed_scour_ft": 2, "soil": "medium_sand"}
DONE = {"done_on": "2024-06-30", "cost_usd": 18_250.5}


@pytest.fixture(scope="module")
def tried():
    results = screen_inventory(load(bents=pd.DataFrame([{"bridge_id": "B1", "bent_id": "2", **PLUNGING}])))
    return results, repairs.options(results).set_index("repair", drop=False)


def planned(tried, key):
    results, options = tried
    return rescreened(results, works.plan(results, options.loc[[key]], on=datetime.date(2024, 1, 5)))


def rescreened(results, changed):
    return screen_inventory(changed, earlier=results.analysis)


def test_planning_changes_no_rating(tried):
    after = planned(tried, "riprap")
    assert after.bents["status"].tolist() == ["critical"]
    record = works.on_record(after.inventory).iloc[0]
    assert (record["stage"], record["title"], record["planned_on"]) == ("Planned", "Riprap", "2024-01-05")
    assert record["cost_usd"] == tried[1].loc["riprap", "cost_usd"]


@pytest.mark.parametrize("key", ["riprap", "helper_piles"])
def test_marking_it_done_changes_the_inputs_as_its_trial_did(tried, key):
    results, options = tried
    done = works.mark_done(planned(tried, key), "B1", "2", **DONE)
    pd.testing.assert_frame_equal(done.bents, repairs.apply(results, options.loc[[key]]).bents)
    bent = rescreened(results, done).bents.iloc[0]
    assert (bent["status"], bent["margin_ft"]) == tuple(options.loc[key, ["status_after", "margin_ft"]])
    assert works.on_record(done).loc[0, ["stage", "done_on", "cost_usd"]].tolist() == ["Done", "2024-06-30", 18_250.5]


def test_a_support_has_one_plan_and_dropping_it_keeps_what_is_done(tried):
    first = planned(tried, "riprap")
    second = rescreened(first, works.plan(first, tried[1].loc[["helper_piles"]]))
    assert second.inventory.records.repairs["remedy"].tolist() == ["helper_piles"]
    assert works.cancel(second.inventory, "B1", "2").records.repairs.empty
    done = rescreened(first, works.mark_done(second, "B1", "2", **DONE))
    assert len(works.cancel(done.inventory, "B1", "2").records.repairs) == 1
    with pytest.raises(InputError, match="No repair is planned"):
        works.mark_done(done, "B1", "2", **DONE)


@pytest.mark.parametrize(("key", "change"), [("riprap", {"observed_scour_ft": 6}), ("helper_piles", {"pile_count": 4})])
def test_a_plan_is_not_written_over_what_was_learnt_since(tried, key, change):
    before = planned(tried, key)
    later = rescreened(before, replace(before.inventory, bents=before.inventory.bents.assign(**change)))
    with pytest.raises(InputError, match="has changed since"):
        works.mark_done(later, "B1", "2", **DONE)


@pytest.mark.parametrize("cells", [{"changes": "{"}, {"changes": "[]"}, {"remedy": "prayer"}])
def test_a_record_spoilt_by_another_program_is_refused(tried, cells):
    before = planned(tried, "riprap")
    assert works.still_fits(before, before.inventory.records.repairs.assign(**cells).iloc[0]) is None


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"done_on": ""}, "Give the date"),
        ({"done_on": "2999-01-01"}, "in the future"),
        ({"cost_usd": float("nan")}, "what the repair cost"),
        ({"cost_usd": -1}, "what the repair cost"),
    ],
)
def test_it_needs_a_past_date_and_a_cost(tried, given, message):
    with pytest.raises(InputError, match=message):
        works.mark_done(planned(tried, "riprap"), "B1", "2", **DONE | given)


def test_a_plan_outlasts_saving_and_renaming_its_support(tried, tmp_path):
    before = planned(tried, "helper_piles")
    Project.create(tmp_path / "county.gpkg", edits.rename_bent(before.inventory, "B1", "2", "3"), before.settings)
    opened = rescreened(before, Project.open(tmp_path / "county.gpkg").inventory)
    assert works.mark_done(opened, "B1", "3", **DONE).bents["pile_count"].tolist() == [7]


def test_a_repair_that_leaves_a_stable_bent_overloaded_says_so():
    options = repairs.options(screen_inventory(inventory([OVERLOADED]))).set_index("repair")
    assert options.loc["riprap", ["status_after", "outcome"]].tolist() == ["stable", "Still overloaded by a truck"]
    assert options.loc["load_limit", "outcome"] == "Enough"


def test_a_trial_in_soil_is_judged_in_that_soil():
    weak = {**OVERLOADED, "bracing": "none", "height_ft": 8, "pile_count": 4, "butt_diameter_in": 13, "span_ft": 34}
    weak |= {"embedment_ft": 10, "scour_ft": 4, "section_loss_pct": 0, "soil": "loose_sand"}
    results = screen_inventory(inventory([weak]))
    options = repairs.options(results).set_index("repair")
    assert results.bents.loc[0, ["status", "governing_mode"]].tolist() == ["critical", "pushover"]
    assert options.loc["bracing", "critical_scour_ft"] > results.bents.loc[0, "critical_scour_ft"]
    assert options["clears"].any()
