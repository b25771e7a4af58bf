"""The traffic check against Borello and others 2009."""

import numpy as np
import pytest

from scour_core import frame
from scour_core.checks.timber import column, traffic, truck
from scour_core.frame.piles import live_load_kips
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from tests.helpers import inventory, supports

# fmt: off
DEKALB = {
    "material": "timber", "pile_count": 8, "pile_spacing_ft": 5.75, "height_ft": 13.83, "butt_diameter_in": 9.91,
    "taper_in_per_ft": 0.024, "species": "red_oak", "span_ft": 40.57, "dead_load_kips": 259, "eccentricity_in": 7.75,
    "skew_deg": 45, "cap_material": "concrete",
}
ONE_PILE = {  # Section 4.1, with the nominal strengths of appendix B. The pile's head is 1.25 ft under `height_ft`.
    "material": "timber", "pile_count": 1, "pile_spacing_ft": 1, "bent_load_kips": 32, "height_ft": 12.25,
    "scour_ft": 0, "embedment_ft": 17, "butt_diameter_in": 9.91, "taper_in_per_ft": 0.68 / 28, "crushing_ksi": 2.64,
    "bending_ksi": 6.22, "base": "soil", "unit_weight_pcf": 60, "friction_angle_deg": 30, "cohesion_psf": 0, "eps50": 0,
    "lower_soil_depth_ft": 3, "lower_unit_weight_pcf": 78, "lower_friction_angle_deg": 0, "lower_cohesion_psf": 4500,
    "lower_eps50": 0.005,
}
# fmt: on


def test_the_wheel_lines_match_equation_4():
    inner, outer, _ = truck.wheel_lines(supports(**DEKALB), Settings())
    assert (inner[0], outer[0]) == pytest.approx((25.7, 20.4), abs=0.05)


@pytest.mark.parametrize(("posted", "printed"), [("", 0.176), ("1;7", 0.258)])
def test_the_worst_share_matches_table_10(posted, printed):
    bent = supports(**DEKALB, posted_piles=posted)
    assert truck.worst_share(bent, truck.wheel_lines(bent, Settings()))[0] == pytest.approx(printed, rel=0.02)


@pytest.mark.parametrize(
    ("change", "factor"), [({}, 0.72), ({"posted_piles": "1;7"}, 0.50), ({"eccentricity_in": 0}, 2.6)]
)
def test_the_bridge_that_fell_rates_under_one_only_because_of_eccentricity(change, factor):
    rating = traffic.rate(supports(**DEKALB | change), Settings())
    assert rating["traffic_rating_factor_centreline"][0] == pytest.approx(factor, rel=0.02)


@pytest.mark.parametrize(("diameter_in", "predicted_kips"), [(10.7, 158), (9.23, 111)])
def test_the_predictions_of_appendix_b(diameter_in, predicted_kips):
    side_in = 0.88 * diameter_in
    euler_ksi = 0.822 * 660 * 1.76 / (36 / side_in) ** 2
    terms = (0.0, 6 * 3 / side_in, 1.1 * 2.4, 2.45 * 2.54, euler_ksi)
    stress_ksi = traffic.live_stress_ksi(*(np.array([term]) for term in terms))[0]
    assert stress_ksi * np.pi * diameter_in**2 / 4 == pytest.approx(predicted_kips, abs=1)


@pytest.mark.parametrize(("diameter_in", "ours_kips", "measured_kips"), [(10.7, 148, 119.8), (9.23, 102, 82.3)])
def test_the_round_section_is_nearer_to_the_tests_of_table_7(diameter_in, ours_kips, measured_kips):
    euler_ksi = np.pi**2 * 660 * 1.76 / (36 / (diameter_in / 4)) ** 2
    terms = (0.0, 8 * 3 / diameter_in, 1.1 * 2.4, 2.45 * 2.54, euler_ksi)
    kips = traffic.live_stress_ksi(*(np.array([term]) for term in terms))[0] * np.pi * diameter_in**2 / 4
    assert kips == pytest.approx(ours_kips, abs=1)
    assert measured_kips / kips == pytest.approx(0.81, abs=0.01)


def test_the_bridge_that_fell_is_at_risk_for_traffic_and_not_for_scour():
    flood = {"bracing": "x", "embedment_ft": 17, "scour_ft": 0, "pile_load_kips": 43, "plan_capacity_tons": 24}
    results = screen_inventory(inventory([DEKALB | flood, DEKALB | flood | {"posted_piles": "1;7"}]))
    assert results.bents["traffic_rating_factor_centreline"].tolist() == pytest.approx([0.72, 0.50], abs=0.01)
    assert (results.bents["traffic_rating_factor"] < results.bents["traffic_rating_factor_centreline"]).all()
    assert "critical" not in results.bents["status"].tolist()
    assert results.at_risk["bridge_id"].tolist() == ["B1"]


@pytest.mark.parametrize(("modulus_ksi", "times_table_9"), [(1162, 1.79), (500, 1.45)])
def test_one_pile_in_soil_overstates_the_45_kips_of_table_9(modulus_ksi, times_table_9):
    """This pins the gap that the docs state. No rating rests on this load."""
    live_kips = live_load_kips(frame.bent_table(**ONE_PILE, modulus_ksi=modulus_ksi), 7.75, cap_in=34)[0]
    assert (32 + live_kips) / 45 == pytest.approx(times_table_9, rel=0.02)


def test_in_its_soil_a_pile_still_rates_under_the_13_kips_of_table_9():
    soil = {"friction_angle_deg": 30, "soil_unit_weight_pcf": 60, "lower_soil": "stiff_clay", "soil_depth_ft": 3}
    bent = supports(**DEKALB, **soil, embedment_ft=17)
    assert column.of(bent, Settings()).live_capacity_kips[0] == pytest.approx(9.2, abs=0.2)
    assert traffic.rate(bent, Settings())["traffic_rating_factor_centreline"][0] < 1
