import numpy as np
import pytest

from scour_core.checks import water
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, screen_bent, supports


def demand(bent, scour_ft=5.0, **changes):
    bents = supports(**bent | changes)
    return water.demand_kips(bents, np.broadcast_to(scour_ft, len(bents)), Settings())


def test_with_no_velocity_the_demand_is_the_sources():
    assert demand(TIMBER, debris=["yes", "no"], flow_depth_ft=10) == pytest.approx([1.33 * 6.48, 1.5])


def test_a_flood_over_the_deck_pushes_it_even_where_its_velocity_is_unknown():
    flooded = {"debris": "no", "flow_depth_ft": 30}
    assert demand(TIMBER, **flooded) == pytest.approx(1.33 * 1.4 * 8.8**2 * 24 * 2.5 / 1000)
    assert "meet the deck at 8.8 ft/s" in screen_bent(**TIMBER, **flooded)["assumptions"]


def test_a_flood_is_no_shallower_than_the_normal_water():
    found = demand(TIMBER, velocity_fps=10, flow_depth_ft=[2, 9], water_depth_ft=[9, 0])
    assert found[0] == found[1]


def test_drag_on_round_piles_by_hand():
    # 70 psf on four piles 1 ft wide and wet for 15 ft, acting 7.5 ft up a length of 19.75.
    at_cap = 4 * 0.070 * 15 * 7.5 / 19.75
    assert demand(TIMBER, debris="no", velocity_fps=10, flow_depth_ft=10) == pytest.approx(1.5 + 1.33 * at_cap)


def test_an_unknown_depth_wets_an_h_piles_web_to_the_cap():
    at_cap = 5 * 0.140 * 9.70 / 12 * 17 / 2
    assert demand(STEEL, debris="no", velocity_fps=10) == pytest.approx(1.5 + 1.33 * at_cap)


def test_a_submerged_deck_replaces_a_smaller_raft():
    flood = {"velocity_fps": 8.8, "flow_depth_ft": [15.9, 16, 16], "superstructure_depth_ft": [4, 4, 1]}
    below, deep_deck, thin_deck = demand(TIMBER, **flood)
    assert deep_deck - below == pytest.approx(1.33 * (1.4 * 8.8**2 * 24 * 4 / 1000 - 6.48))
    assert thin_deck == below


def test_a_bridge_under_water_says_so_and_needs_its_span():
    bent = screen_bent(**TIMBER | {"span_ft": None, "scour_ft": 2}, debris="no", velocity_fps=5, flow_depth_ft=17)
    assert "under water" in bent["assumptions"]
    assert "superstructure_depth_ft = 2.5" in bent["assumptions"]
    assert (bent["pushover_status"], bent["missing"]) == ("needs_data", "span_ft")


@pytest.mark.parametrize("bent", [TIMBER, STEEL], ids=["timber", "steel"])
def test_the_demand_never_falls_as_the_flood_grows(bent):
    rising = np.linspace(0.5, 25, 99)
    for found in (
        demand(bent, rising, velocity_fps=np.full(99, 8), flow_depth_ft=6),
        demand(bent, velocity_fps=rising, flow_depth_ft=20),
        demand(bent, velocity_fps=8, flow_depth_ft=rising),
    ):
        assert (np.diff(found) >= 0).all()
        assert found[-1] > found[0]


def test_the_working_reaches_the_demand():
    bent = supports(**TIMBER, velocity_fps=9, flow_depth_ft=18)
    lines = water.demand_lines(bent, 5.0, Settings())
    assert len(lines) == 5
    assert lines[-1].result == f"{water.demand_kips(bent, np.array([5.0]), Settings())[0]:.2f} kips"
