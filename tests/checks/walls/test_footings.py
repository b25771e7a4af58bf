"""Spread footings, and supports that scour can't harm."""

import pytest

from tests.helpers import TIMBER, screen_bent, screen_bents

FOOTING = {"kind": "footing", "embedment_ft": 8, "footing_thickness_ft": 3}


def test_a_footing_is_coded_by_where_the_scour_stops():
    rated = screen_bents(**FOOTING, scour_ft=[4.9, 5.1, 7, 8.1])
    assert rated["status"].tolist() == ["stable", "stable", "watch", "critical"]
    assert rated["suggested_item_113"].tolist() == ["8", "5", "5", "3"]
    assert set(rated["governing_mode"]) == {"undermining"}


def test_a_footing_of_unknown_thickness_gets_the_lesser_code():
    assert screen_bent(**FOOTING | {"footing_thickness_ft": None}, scour_ft=1)["suggested_item_113"] == "5"


@pytest.mark.parametrize("lacking", ["embedment_ft", "scour_ft"])
def test_a_footing_needs_its_depth_and_its_scour(lacking):
    bent = screen_bent(**FOOTING | {"scour_ft": 1, lacking: None})
    assert (bent["status"], bent["missing"]) == ("needs_data", lacking)


def test_rock_does_not_scour_unless_it_is_measured_to():
    rated = screen_bents(**FOOTING, on_rock="yes", scour_ft=[None, 20, None], observed_scour_ft=[None, 8, 9])
    assert rated["status"].tolist() == ["stable", "stable", "critical"]
    assert "on_rock = yes" in rated["assumptions"][0]


def test_rock_excuses_no_pile():
    assert screen_bent(**TIMBER | {"scour_ft": 23}, on_rock="yes")["status"] == "critical"


def test_a_support_out_of_reach_needs_nothing_else():
    bent = screen_bent(kind="abutment", out_of_reach="yes")
    assert (bent["status"], bent["missing"], bent["kickout_status"]) == ("stable", "", "not_applicable")
    assert "out_of_reach = yes" in bent["assumptions"]


def test_traffic_still_loads_a_bent_out_of_reach():
    assert screen_bent(**TIMBER, out_of_reach="yes", dead_load_kips=40)["traffic_rating_factor"] > 0


def test_measured_scour_shows_that_a_flood_does_reach_it():
    bent = screen_bent(**TIMBER, out_of_reach="yes", observed_scour_ft=23)
    assert bent["status"] == "critical"
    assert "out_of_reach (ignored" in bent["assumptions"]


def test_a_scour_expected_of_a_support_wrongly_out_of_reach_is_asked_for_again():
    rated = screen_bents(**TIMBER | {"scour_ft": [0, 4]}, out_of_reach="yes", observed_scour_ft=3, soil="stiff_clay")
    assert rated["status"].tolist() == ["needs_data", "stable"]
    assert rated["missing"][0].startswith("scour_ft (given for a support out of reach")


def test_scour_measured_at_a_footing_on_rock_needs_its_depth():
    bent = screen_bent(kind="footing", on_rock="yes", observed_scour_ft=9)
    assert (bent["status"], bent["missing"].split()[0]) == ("needs_data", "embedment_ft")


def test_what_contradicts_being_out_of_reach_is_listed():
    listed = screen_bent(**TIMBER | {"water_depth_ft": 3}, out_of_reach="yes")["assumptions"]
    assert "scour_ft (given, but not used" in listed
    assert "out_of_reach (check it" in listed


def test_a_slip_that_flatters_the_traffic_rating_counts_out_of_reach_too():
    slips = {"butt_diameter_in": [31.4, 12], "blows_per_inch": [4, 48]}
    rated = screen_bents(**TIMBER | slips, out_of_reach="yes", dead_load_kips=40)
    assert rated["status"].tolist() == ["needs_data", "stable"]
