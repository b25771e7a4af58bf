"""The traffic check against Borello and others 2009."""

import numpy as np
import pytest

from scour_core.checks.timber import traffic, truck
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from tests.helpers import inventory, supports

# fmt: off
DEKALB = {
    "material": "timber", "pile_count": 8, "pile_spacing_ft": 5.75, "height_ft": 13.83, "butt_diameter_in": 9.91,
    "taper_in_per_ft": 0.024, "species": "red_oak", "span_ft": 40.57, "dead_load_kips": 259, "eccentricity_in": 7.75,
    "skew_deg": 45, "cap_material": "concrete",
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
