"""Twelve made-up supports, each of which the sources' checks alone would rate stable."""

import pandas as pd
import pytest

import scour_core

SLIPS = {
    "timber-embedment-96": "embedment_ft",
    "steel-embedment-120": "embedment_ft",
    "steel-embedment-144": "embedment_ft",
    "girth-as-diameter": "butt_diameter_in",
    "blows-per-foot": "blows_per_inch",
    "load-under-dead-load": "pile_load_kips",
}


@pytest.fixture(scope="module")
def table(published):
    return pd.read_csv(published / "wrongly_stable.csv")


@pytest.fixture(scope="module")
def results(published):
    return scour_core.screen(bents=published / "wrongly_stable.csv")


@pytest.fixture(scope="module")
def bents(results):
    return results.bents.set_index("bridge_id")


def test_only_the_overloaded_one_is_stable_for_scour(results, bents):
    assert len(bents) == 12
    assert bents.index[bents["status"] == "stable"].tolist() == ["truck-at-the-kerb"]
    factors = bents.loc["truck-at-the-kerb", ["traffic_rating_factor", "traffic_rating_factor_centreline"]]
    assert factors.tolist() == pytest.approx([0.63, 1.12], abs=0.005)
    assert "truck-at-the-kerb" in results.at_risk["bridge_id"].tolist()


@pytest.mark.parametrize(("name", "column"), SLIPS.items())
def test_a_slip_is_reported_with_its_likely_meaning(results, bents, table, name, column):
    assert bents.loc[name, "status"] == "needs_data"
    assert bents.loc[name, "missing"].startswith(f"{column} (")
    row = 2 + table["bridge_id"].tolist().index(name)
    reported = results.problems[(results.problems["row"] == row) & (results.problems["column"] == column)]
    assert reported["message"].str.contains("?", regex=False).any()


def test_confirming_clears_the_slips_and_nothing_else(table, bents):
    confirmed = scour_core.screen(bents=table.assign(confirmed="yes")).bents.set_index("bridge_id")
    assert (confirmed.loc[list(SLIPS), "status"] == "stable").all()
    assert confirmed["status"].drop(list(SLIPS)).equals(bents["status"].drop(list(SLIPS)))


@pytest.mark.parametrize(("name", "mode"), [("fixed-with-6-ft-left", "pushover"), ("abutment-short-toe", "kickout")])
def test_a_weak_soil_would_fail_these_so_the_soil_is_asked_for(bents, name, mode):
    assert bents.loc[name, ["status", f"{mode}_status", "missing"]].tolist() == ["needs_data", "needs_data", "soil"]


@pytest.mark.parametrize("name", ["drag-with-no-raft", "short-piles-in-sand", "deep-piles-in-sand"])
def test_these_are_pushed_over(bents, name):
    assert bents.loc[name, ["status", "pushover_status"]].tolist() == ["critical", "fail"]
