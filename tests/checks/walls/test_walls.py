"""Abutments, cribs and culverts: Scourmap's own rules, and what a user sees of them."""

import numpy as np
import pytest

from scour_core.checks.walls import abutment, cap, crib, culvert
from scour_core.checks.walls.earth import Earth
from scour_core.settings import Settings
from tests.helpers import screen_bent, screen_bents, supports

# fmt: off
TIMBER = {
    "kind": "abutment", "material": "timber", "pile_count": 5, "height_ft": 6, "butt_diameter_in": 14,
    "embedment_ft": 25, "scour_ft": 2, "pile_load_kips": 25, "plan_capacity_tons": 25,
}
STEEL = TIMBER | {"material": "steel", "butt_diameter_in": None, "section": "HP14x73", "pile_spacing_ft": 6}
CRIB = {
    "kind": "crib", "height_ft": 6, "embedment_ft": 4, "scour_ft": 1, "member_size_in": 14, "crib_width_ft": 8,
    "header_spacing_ft": 5, "base_friction": 0.55, "soil_bearing_psf": 16_000, "span_ft": 20, "width_ft": 20,
    "deck_weight_psf": 40,
}
CULVERT = {
    "kind": "culvert", "embedment_ft": 4, "scour_ft": 1, "member_size_in": 8, "culvert_span_ft": 5,
    "culvert_rise_ft": 5, "cover_ft": 3,
}
# fmt: on
FILL = Earth(ka=0.3, weight_pcf=100, surcharge_ft=2)


def ratio(check, scour_ft, columns):
    return check.ratio(supports(**columns), np.array([float(scour_ft)]), Settings())[0]


@pytest.mark.parametrize("pile", [TIMBER, STEEL], ids=["timber", "steel"])
def test_an_abutment_rates_on_a_bents_columns_alone(pile):
    unscoured, scoured, deep = screen_bents(**pile | {"scour_ft": [0, 2, 15]}).itertuples()
    assert (unscoured.status, scoured.status, deep.status) == ("stable", "watch", "critical")
    assert (unscoured.missing, unscoured.pushover_status, deep.governing_mode) == ("", "not_applicable", "beam_column")
    assert "the approach fill can wash out" in scoured.assumptions
    assert "the cap is not checked" in unscoured.assumptions


def test_lagging_that_reaches_below_the_scour_is_no_caution():
    assert screen_bents(**TIMBER, lagging_depth_ft=[1.9, 2])["lagging_status"].tolist() == ["caution", "pass"]


def test_sawn_timber_is_a_caution_past_its_allowable_stress_and_fails_at_a_multiple_of_it():
    rated = screen_bents(**TIMBER, lagging_depth_ft=5, lagging_thickness_in=[3, 2, 1.5])  # 900, 2,025 and 3,600 psi.
    assert rated["lagging_status"].tolist() == ["pass", "caution", "fail"]


def test_lagging_that_only_scour_overstresses_is_a_caution_from_that_depth():
    # 1,309 psi on a 2.75 in plank spanning 6 ft is 367 psf, which is 10.2 ft down.
    rated = screen_bents(**TIMBER | {"scour_ft": [4.1, 4.3]}, lagging_depth_ft=8, lagging_thickness_in=2.75)
    assert rated["lagging_status"].tolist() == ["pass", "caution"]


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "not_applicable"),
        ({"cap_width_in": 18}, "needs_data"),
        ({"cap_width_in": 18, "cap_depth_in": 18}, "pass"),
        ({"cap_width_in": 8, "cap_depth_in": 8}, "fail"),
        ({"cap_width_in": 8, "cap_depth_in": 8, "cap_material": "concrete"}, "not_applicable"),
    ],
)
def test_a_timber_cap_is_checked_where_its_size_is_given(changes, status):
    assert screen_bent(**TIMBER | changes)["cap_status"] == status


@pytest.mark.parametrize(
    ("changes", "wheel_kips"), [({"dead_load_kips": 25}, 25), ({"span_ft": 20}, 20.8), ({}, 125 / 4)]
)
def test_the_wheels_on_a_cap_take_what_the_dead_load_leaves(changes, wheel_kips):
    assert cap.loaded_bay(supports(**TIMBER | changes)).wheel_lb == pytest.approx(1000 * wheel_kips)


def test_a_free_timber_pile_by_hand():
    length_ft, moment_kip_in = 6 + 2 - 1.25, 6.5 * 30 * (8**3 / 6 + 2 * 8**2 / 2) * 12 / 1000
    base_in, effective_in = 14 - 0.12 * length_ft, 14 - 0.08 * length_ft
    euler_kips = 0.25 * np.pi**2 * 1800 * np.pi * effective_in**4 / 64 / (12 * length_ft) ** 2
    axial_kips = min(euler_kips, 7 * np.pi * base_in**2 / 4)
    interaction = 25 / axial_kips + moment_kip_in / (12 * np.pi * base_in**3 / 32)
    assert ratio(abutment.TIMBER_CHECK, 2, TIMBER) == pytest.approx(interaction / 0.75)


@pytest.mark.parametrize("below_ft", [0, 5])
def test_the_moment_in_a_tied_wall_is_the_peak_of_its_diagram(below_ft):
    depth_ft = np.linspace(0, 10, 10_001)
    load = FILL.pressure_psf(depth_ft)
    tie = np.trapezoid(load * (10 + below_ft - depth_ft), depth_ft) / (10 + below_ft)
    diagram = tie * depth_ft - 30 * (depth_ft**3 / 6 + depth_ft**2)
    assert FILL.span_moment_ftlb(10, below_ft) == pytest.approx(diagram.max())


@pytest.mark.parametrize("pile", [TIMBER, STEEL], ids=["timber", "steel"])
def test_a_tie_lets_a_wall_stand_deeper_scour(pile):
    free, tied = screen_bents(**pile, tied_back=["no", "yes"])["beam_column_critical_scour_ft"]
    assert tied > free + 2


@pytest.mark.parametrize(
    ("changes", "least_ft"),
    [
        (TIMBER, 2 + 8),
        (TIMBER | {"tied_back": "yes"}, 2 + 4),
        (STEEL | {"tied_back": "yes", "soil_nh_pci": 28}, 2 + 8.95),
    ],
    ids=["free", "tied", "above fixity"],
)
def test_a_short_toe_is_a_caution(changes, least_ft):
    short, enough = screen_bents(**changes | {"embedment_ft": [least_ft - 0.1, least_ft + 0.1]}).itertuples()
    assert (short.beam_column_status, enough.beam_column_status) == ("caution", "pass")
    assert ("toes" in short.assumptions, "toes" in enough.assumptions) == (True, False)


def test_thin_flanges_cost_a_steel_abutment_more_than_their_area():
    sound, corroded = (ratio(abutment.STEEL_CHECK, 0, STEEL | {"section_loss_pct": loss}) for loss in (0, 60))
    assert corroded > 2 * sound / 0.4


@pytest.mark.parametrize("wall", [CRIB, CULVERT], ids=["crib", "culvert"])
def test_a_sound_crib_or_culvert_stands_until_it_is_undermined(wall):
    rated = screen_bents(**wall | {"scour_ft": [1, 3, 4, 6]})
    assert rated["status"].tolist() == ["stable", "watch", "critical", "critical"]
    assert set(zip(rated["governing_mode"], rated["critical_scour_ft"], strict=True)) == {("undermining", 4)}
    assert rated["required_embedment_ft"].tolist() == pytest.approx([1.01, 3.01, 4.01, 6.01], abs=0.011)


@pytest.mark.parametrize(
    ("changes", "mode"),
    [
        (CRIB | {"base_friction": 0.3}, "sliding"),
        (CRIB | {"crib_width_ft": 4.5, "base_friction": 1}, "overturning"),
        (CRIB | {"soil_bearing_psf": 4000}, "bearing"),
        (CRIB | {"section_loss_pct": 50}, "members"),
        (CULVERT | {"member_size_in": 2}, "beam_column"),
        (CULVERT | {"notch_depth_in": 5}, "members"),
        (CULVERT | {"notch_depth_in": 9}, "members"),
    ],
)
def test_a_weak_crib_or_culvert_fails_unscoured(changes, mode):
    rated = screen_bent(**changes)
    assert (rated[f"{mode}_status"], rated[f"{mode}_critical_scour_ft"]) == ("fail", 0)


def test_an_unknown_footing_does_not_hide_a_crib_that_slides():
    rated = screen_bents(**CRIB | {"embedment_ft": None, "base_friction": [0.55, 0.2]})
    assert rated["status"].tolist() == ["needs_data", "critical"]


@pytest.mark.parametrize(("resultant_ft", "peak_psf"), [(3, 100), (2, 200), (1, 400), (0, np.inf)])
def test_base_pressure_inside_and_outside_the_middle_third(resultant_ft, peak_psf):
    assert crib.Forces(600, 600 * resultant_ft, 0, 0).base_pressure_psf(6) == pytest.approx(peak_psf)


def test_wheel_pressure_falls_with_cover():
    _, pressure_psf = culvert.wheel_patch(np.linspace(0, 20, 201))
    assert pressure_psf[0] == pytest.approx(16_000 / (10 * 20 / 144))
    assert (np.diff(pressure_psf) < 0).all()
