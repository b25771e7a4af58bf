import numpy as np
import pytest

from scour_core.checks import loads
from scour_core.results import screen_inventory
from tests.helpers import TIMBER, inventory, screen_bent, supports


def test_each_default_that_is_used_is_listed():
    assumed = screen_bent(**TIMBER)["assumptions"].split("; ")
    assert {"taper_in_per_ft = 0.12", "pile_spacing_ft = 6.5", "debris = yes"} <= set(assumed)
    assert not [item for item in assumed if item.startswith(("bracing", "fy_ksi"))]


def test_piles_take_the_first_rows_cells_and_the_worst_governs():
    piles = [TIMBER | {"pile": "1"}, {"pile": "2", "embedment_ft": 16}, {"pile": "3", "scour_ft": 2}]
    bents = screen_inventory(inventory([pile | {"bent_id": "2"} for pile in piles])).bents
    assert len(bents) == 1
    bent = bents.iloc[0]
    assert (bent["status"], bent["governing_pile"], bent["kickout_critical_scour_ft"]) == ("critical", "2", 13.5)


def test_a_blank_span_takes_the_bridges():
    made = inventory([TIMBER | {"span_ft": None}], {"bridge_id": ["B1"], "span_ft": [30]})
    results = screen_inventory(made)
    assert results.inputs.supports.span_ft[0] == 30
    assert "span_ft (taken from the bridge)" in results.bents["assumptions"][0]


def test_pile_and_bent_loads_give_each_other():
    bents = supports(**TIMBER | {"pile_load_kips": [40, None], "bent_load_kips": [None, 100]})
    assert (bents.bent_load_kips.tolist(), bents.pile_load_kips.tolist()) == ([160, 100], [40, 25])


def test_the_hs20_reaction_of_a_20_ft_span():
    """41.6 kips at its end (FHWA 1994, chapter 2); more between two spans, where the truck can straddle the bent."""
    assert loads.hs20_reaction_kips(np.full(2, 20.0), np.array([False, True])) == pytest.approx([41.6, 44.0])


def test_loads_are_estimated_from_the_deck_with_one_lane_on_a_narrow_one():
    given = TIMBER | {"pile_load_kips": None, "span_ft": 20, "deck_weight_psf": 100}
    bents = supports(**given, width_ft=[16, 24])
    assert bents.dead_load_kips == pytest.approx([32 + 1.86, 48 + 2.68], abs=0.01)
    assert bents.bent_load_kips - bents.dead_load_kips == pytest.approx([44, 88])
    assert "estimated as the dead load plus HS20 traffic" in screen_bent(**given, width_ft=24)["assumptions"]


def test_a_blank_scour_is_estimated_from_the_flood_and_marked():
    bent = screen_bent(**TIMBER | {"scour_ft": None}, flow_depth_ft=10, velocity_fps=6)
    assert bent["scour_ft"] > 0
    assert bent["scour_is_estimate"]
    assert screen_bent(**TIMBER, flow_depth_ft=10, velocity_fps=6)["scour_ft"] == 15
