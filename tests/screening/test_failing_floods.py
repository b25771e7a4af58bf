"""The flood at which a support fails, against screenings in that flood."""

from dataclasses import replace

import numpy as np
import pytest

from scour_core import frame
from scour_core.checks import pushover
from scour_core.frame import compiled
from scour_core.planning import scenario
from scour_core.rating.floods import flood_words
from scour_core.results import screen_inventory
from scour_core.screening import analysis, failing_floods
from scour_core.settings import Settings
from tests.helpers import inventory
from tests.screening.sites import BENT, FLOWS, SITE, random_bents, random_sites, screen_site


@pytest.fixture(scope="module")
def county():
    sites = random_sites(2, 48)
    return screen_inventory(inventory(random_bents(2, sites), sites))


def status_at(results, flow_cfs):
    """Each bent's status in a fresh screening with this as its only flow."""
    bridges = results.inventory.bridges.assign(**dict.fromkeys(FLOWS, np.nan) | {"q100_cfs": flow_cfs})
    return screen_inventory(inventory(results.inventory.bents, bridges)).bents["status"]


def test_the_failing_flood_agrees_with_a_screening_at_that_discharge(county):
    failing_cfs, bridges = county.bents["failing_discharge_cfs"], county.inventory.bridges
    within = failing_cfs > bridges["q2_cfs"]
    assert min(within.sum(), failing_cfs.isna().sum()) >= 10
    assert county.bents["flood_mode"][within].nunique() >= 3
    assert (status_at(county, 1.01 * failing_cfs)[failing_cfs.notna()] == "critical").all()
    short_cfs = (0.99 * failing_cfs.where(within)).where(failing_cfs.notna(), bridges["q500_cfs"])
    assert (status_at(county, short_cfs)[short_cfs.notna()] != "critical").all()


def test_critical_means_failing_by_the_design_flood(county):
    assert (county.bents["status"] == "critical").equals(county.bents["failing_flood_yr"] <= 100)


@pytest.fixture(scope="module")
def three():
    """Whole bridges that fail at once, in about the 40-year flood, and never."""
    depths_ft = {"soon": 4, "later": 7, "never": 30}
    bents = [BENT | {"bridge_id": name, "embedment_ft": ft} for name, ft in depths_ft.items() for _ in "12"]
    return screen_inventory(inventory(bents, [{"bridge_id": name, **SITE, "span_count": 1} for name in depths_ft]))


def test_people_are_told_a_band_and_a_chance(three):
    soon, later, never = (flood_words.summary(bridge) for _, bridge in three.bridges.iterrows())
    assert soon.startswith("Fails in the 2-year flood or a smaller one.")
    assert later.startswith("Fails between the 25- and 50-year floods")
    chance_pct = 100 * (1 - (1 - 1 / three.bridges["failing_flood_yr"][1]) ** 10)
    assert f"about 6,000 cfs fails it, and the chance of one in the next 10 years is about {chance_pct:.0f}%" in later
    assert later.endswith("cfs, when scour reaches its closure trigger.")
    assert never == "Passes the 500-year flood."
    assert three.bridges["largest_flood_passed_yr"].fillna(0).tolist() == [0, 0, 500]


@pytest.mark.parametrize(
    ("years", "outcomes"),
    [(50, ["fails", "fails", "holds"]), (500, ["fails", "fails", "holds"]), (1000, ["fails", "fails", "unknown"])],
)
def test_which_bridges_fail_in_a_chosen_flood(three, years, outcomes):
    assert scenario.in_flood(three, years).tolist() == outcomes
    assert scenario.in_flood(three, 25)[1] != "fails"


def test_one_that_fails_by_the_check_flood_is_watch():
    site = {"q200_cfs": 9000, "q500_cfs": 60_000}
    by_200, by_500 = (
        screen_site({"embedment_ft": 12}, site, Settings(check_flood_yr=years, sources_bases_only=True)).bents.iloc[0]
        for years in (200, 500)
    )
    assert 200 < by_200["failing_flood_yr"] < 500
    assert (by_200["status"], by_500["status"]) == ("stable", "watch")


def test_a_bridge_takes_its_soonest_support_and_passes_only_if_all_are_entered():
    def bridge(span_count, *embedments_ft):
        bents = [BENT | {"embedment_ft": embedment_ft} for embedment_ft in embedments_ft]
        results = screen_inventory(inventory(bents, [{"bridge_id": "B1", **SITE, "span_count": span_count}]))
        return results.bridges.iloc[0], results.bents

    whole, bents = bridge(3, 7, 30)
    assert whole["failing_flood_yr"] == bents["failing_flood_yr"][0]
    assert np.isnan(whole["largest_flood_passed_yr"])
    assert bridge(3, 30)[0]["flood_band"] == "Passes the 500-year flood, as far as it could be checked"
    assert bridge(3, 30, None)[0]["flood_band"] == ""


def test_on_a_first_start_floods_do_not_wait_for_the_solver_or_pass_without_it(monkeypatch):
    bents = [BENT, BENT | {"soil": "medium_sand"}, BENT | {"embedment_ft": 7}]
    made = inventory(bents, [{"bridge_id": "B1", **SITE}])
    with monkeypatch.context() as first_start:
        first_start.setattr(frame, "is_ready", lambda: False)
        first_start.setattr(frame, "prepare_in_background", lambda: None)
        first_start.setattr(compiled, "run", lambda *_, **__: pytest.fail("The solver was waited for."))
        pushover.forget()
        early = screen_inventory(made, wait=False)
    assert early.pending == 3
    assert early.bents["flood_band"].tolist()[:2] == ["", ""]
    assert early.bents["flood_band"][2].endswith("or sooner")
    later = screen_inventory(made, earlier=early.analysis)
    assert later.bents["largest_flood_passed_yr"].tolist()[:2] == [500, 500]


@pytest.mark.parametrize("from_fps", [0, 13])
def test_a_frame_that_cannot_be_solved_in_some_flood_does_not_pass_it(monkeypatch, from_fps):
    """The design flood runs at 12.6 ft/s, and the 200-year flood at over 13."""

    def giving_up(check):
        def ratio(supports, scour_ft, settings):
            return np.where(supports.velocity_fps > from_fps, np.nan, check.ratio(supports, scour_ft, settings))

        return replace(check, ratio=ratio, quick_ratio=None) if check.mode.name == "pushover" else check

    for module in (analysis, failing_floods):
        monkeypatch.setattr(module, "CHECKS", tuple(map(giving_up, module.CHECKS)))
    results = screen_site({"soil": "dense_sand"})
    bent = results.bents.iloc[0]
    assert bent["status"] == ("watch" if from_fps else "needs_data")
    assert not bent["largest_flood_passed_yr"] > 100
    assert bent["flood_class"] == "unknown"
    assert scenario.in_flood(results, 200).tolist() == ["unknown"]


@pytest.mark.parametrize("column", ["q500_cfs", "channel_slope"])
@pytest.mark.slow
def test_editing_one_bridge_searches_only_its_floods_again(county, monkeypatch, column):
    bridges, searched, run = county.inventory.bridges.copy(), [], failing_floods._Search.run
    bridges.loc[5, column] *= 1.1
    monkeypatch.setattr(failing_floods._Search, "run", lambda self: searched.append(len(self.supports)) or run(self))
    edited = screen_inventory(inventory(county.inventory.bents, bridges), earlier=county.analysis)
    assert searched == [1]
    alone = screen_inventory(inventory(county.inventory.bents.iloc[[5]], bridges.iloc[[5]]))
    expected = county.bents["failing_flood_yr"].mask(county.bents.index == 5, alone.bents["failing_flood_yr"][0])
    assert edited.bents["failing_flood_yr"].equals(expected)
