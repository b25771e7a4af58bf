import numpy as np
import pytest

from scour_core.checks import plunging, raft
from scour_core.checks.timber import tool_2012
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, screen_bent, screen_bents, supports

NO_RECORD = {"hammer": None, "hammer_energy_ftlb": None, "blows_per_inch": None}


@pytest.mark.parametrize(
    ("bent", "left_ft", "status"),
    [
        (TIMBER, 5, "pass"),
        (TIMBER, 4.9, "caution"),
        (TIMBER, 2.5, "caution"),
        (TIMBER, 2.4, "fail"),
        (STEEL, 2.9, "fail"),
    ],
)
def test_kickout_by_the_embedment_left(bent, left_ft, status):
    assert (
        screen_bent(**bent | {"embedment_ft": 20.1, "scour_ft": round(20.1 - left_ft, 1)})["kickout_status"] == status
    )


def test_blows_count_up_to_6_in_timber_and_15_in_steel():
    record = {"hammer": "diesel", "hammer_energy_ftlb": 20_000, "blows_per_inch": [6, 15, 30]}
    timber, steel = (screen_bents(**bent | record)["plunging_capacity_tons"] for bent in (TIMBER, STEEL))
    assert timber.nunique() == 1
    assert steel[0] < steel[1] == steel[2]


def test_a_feeble_driving_record_gives_no_capacity_and_never_a_negative_one():
    bent = screen_bent(**TIMBER | {"hammer_energy_ftlb": 600, "blows_per_inch": 0.5})
    assert (bent["plunging_capacity_tons"], bent["plunging_critical_scour_ft"], bent["status"]) == (0, 0, "critical")


def test_the_plan_capacity_stands_in_for_a_driving_record_and_says_so():
    bent = screen_bent(**TIMBER | NO_RECORD | {"plan_capacity_tons": 50, "soil_cohesion_psf": 3000})
    assert bent["plunging_capacity_tons"] == pytest.approx(50 * (1 - 0.875 * 15 / 24))
    assert "plan capacity" in bent["assumptions"]


def test_clay_stands_in_for_both():
    bent = screen_bent(**TIMBER | NO_RECORD | {"soil_cohesion_psf": 1000, "taper_in_per_ft": 0})
    ultimate_lb = 9 * 1000 * np.pi / 4 + 0.75 * 1000 * np.pi * (24 - 15)
    assert bent["plunging_capacity_tons"] == pytest.approx(ultimate_lb / 2000 / 1.9)
    assert "clay" in bent["assumptions"]


def test_fhwa_example_of_a_pile_in_clay():
    """FHWA (1994), chapter 2: 15 tons, with α of 1 and a safety factor of 3.5."""
    assert plunging.clay_tons(1100, 1.0, 0.22, 2.35 * 40) / 3.5 == pytest.approx(15, rel=0.02)


def test_the_raft_force_goes_by_span_and_the_square_of_velocity():
    bents = supports(**TIMBER | {"span_ft": [24.9, 25, 25], "velocity_fps": [None, None, 4.4]})
    assert raft.force_kips(bents, Settings()) == pytest.approx([6.48, 9.72, 2.43])


def test_beam_column_applies_only_where_a_raft_can_form():
    assert screen_bents(**TIMBER, debris=["yes", "no"])["beam_column_status"].tolist() == ["pass", "not_applicable"]


def test_nds_strengths_lower_the_flood_checks_and_are_noted():
    usual, nds = (screen_bent(Settings(use_nds_strengths=on), **TIMBER | {"embedment_ft": 40}) for on in (False, True))
    for name in ("buckling_critical_scour_ft", "beam_column_critical_scour_ft", "pushover_capacity_kips"):
        assert nds[name] < usual[name]
    assert "NDS" in nds["assumptions"]
    assert "NDS" not in usual["assumptions"]


def test_past_the_surveyed_range_the_equations_run_with_a_note():
    bent = screen_bent(**TIMBER | {"height_ft": 26, "butt_diameter_in": 16})
    assert bent["buckling_status"] == "pass"
    assert "height_ft (over 22" in bent["assumptions"]


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({}, "unsafe"), ({"pile_count": 4}, "safe"), ({"span_ft": 20}, "safe"), ({"pile_count": 6}, "outside its range")],
)
def test_the_2012_verdict(change, verdict):
    bent = supports(**TIMBER | {"bracing": "none", "pile_count": 3, "pile_load_kips": 50, "span_ft": 30} | change)
    assert tool_2012.in_words(tool_2012.is_safe(bent, np.array([16.0]), Settings()))[0] == verdict
