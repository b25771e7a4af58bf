import numpy as np
import pytest

from scour_core.checks import loads
from scour_core.results import screen_inventory
from scour_core.screening.inputs import prepare
from scour_core.settings import Settings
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


@pytest.mark.parametrize(("cap", "lanes"), [("concrete", 0.725), ("timber", 0.875)])
def test_an_estimated_pile_load_is_the_worst_piles_share(cap, lanes):
    """Four piles at 8 ft under a deck of 27: wheels at 11, 5, 1 and -5 ft. Concrete: 2/4 + (8 - 2) × 12 / 320."""
    deck = {"pile_spacing_ft": 8, "width_ft": 27, "dead_load_kips": 40, "cap_material": cap}
    bent = supports(**TIMBER | {"pile_load_kips": None, "span_ft": 20}, **deck)
    assert bent.pile_load_kips == pytest.approx(10 + 44 * lanes)


def test_a_soil_comes_from_the_support_then_its_bridge_then_the_project():
    bents = [
        TIMBER | {"bridge_id": "A"},
        TIMBER | {"bridge_id": "A", "soil_cohesion_psf": 900},
        TIMBER | {"bridge_id": "B"},
    ]
    made = inventory(bents, {"bridge_id": ["A", "B"], "soil": ["dense_sand", ""], "soil_unit_weight_pcf": [70, None]})
    inputs = prepare(made.bents, made.bridges, Settings(default_soil="soft_clay"))
    assert inputs.supports.text("soil").tolist() == ["dense_sand", "", "soft_clay"]
    assert inputs.supports.soil_unit_weight_pcf == pytest.approx([70, np.nan, np.nan], nan_ok=True)
    assert "soil (taken from the bridge)" in inputs.assumptions[0]
    assert "soil = soft_clay (the project's)" in inputs.assumptions[2]


def test_the_projects_soil_does_not_hide_a_bridges_that_could_not_be_read():
    made = inventory([TIMBER, TIMBER | {"soil": "stiff_clay"}], {"bridge_id": ["B1"], "unreadable": ["soil"]})
    doubts = prepare(made.bents, made.bridges, Settings(default_soil="dense_sand")).doubts
    assert doubts.tolist() == ["soil (the bridge's could not be read)", ""]


def test_a_sounding_less_the_height_is_the_measured_scour():
    bents = supports(**TIMBER, sounding_ft=[19.5, 15, 17], observed_scour_ft=[None, None, 4])
    assert bents.observed_scour_ft.tolist() == [3.5, 0, 4]
    assert "height_ft" in screen_bent(kind="footing", embedment_ft=9, scour_ft=1, sounding_ft=30)["missing"]


def test_a_pile_with_its_own_reading_takes_no_other():
    piles = [TIMBER | {"pile": "1", "sounding_ft": 22}, {"pile": "2", "observed_scour_ft": 1}, {"pile": "3"}]
    made = inventory([pile | {"bent_id": "2"} for pile in piles])
    assert prepare(made.bents, made.bridges).supports.observed_scour_ft.tolist() == [6, 1, 6]


@pytest.mark.parametrize("gap", [{"left_out": "a row could not be read"}, {"standard_plan": "T-9"}])
def test_a_lost_row_or_an_unknown_plan_is_a_doubt(gap):
    assert screen_bent(**TIMBER | {"scour_ft": 2} | gap)["status"] == "needs_data"


def test_a_slip_never_hides_a_failure_and_an_unkind_value_is_no_slip():
    assert screen_bent(**TIMBER | {"blows_per_inch": 12, "scour_ft": 23})["status"] == "critical"
    assert screen_bent(**TIMBER | {"scour_ft": 2, "water_depth_ft": 1}, taper_in_per_ft=0.31)["missing"].count("(") == 0


@pytest.mark.parametrize(
    "slip",
    [
        {"bent_load_kips": 40},
        {"pile_load_kips": 0.5},
        {"width_ft": 7.3},
        {"eps50": 0.001},
        {"superstructure_depth_ft": 0.8},
        {"batter_in_per_ft": 6},
        {"kind": "abutment", "height_ft": 1.8},
        {"kind": "abutment", "pile_spacing_ft": 1.5},
        {"kind": "crib", "embedment_ft": 5, "base_friction": 1},
    ],
    ids=str,
)
def test_a_flattering_value_is_doubted_until_it_is_confirmed(slip):
    made = inventory([TIMBER | slip, TIMBER | slip | {"confirmed": "yes"}])
    doubted, confirmed = prepare(made.bents, made.bridges).doubts
    assert (doubted.split()[0], confirmed) == (list(slip)[-1], "")


def test_the_expected_scour_is_no_less_than_the_contraction_scour_that_it_includes():
    bent = screen_bent(**TIMBER | {"scour_ft": 2}, contraction_scour_ft=23)
    assert (bent["status"], bent["scour_ft"]) == ("critical", 23)
    assert "raised to the contraction scour" in bent["assumptions"]


def test_confirming_a_standard_plan_confirms_none_of_a_supports_own_values():
    plans = inventory([TIMBER | {"standard_plan": "T", "butt_diameter_in": 22, "confirmed": "yes"}]).bents
    made = inventory([{"standard_plan": "T"}, {"standard_plan": "T", "embedment_ft": 96}])
    as_planned, deeper = prepare(made.bents, made.bridges, standard_plans=plans).doubts
    assert (as_planned, deeper.split()[0], deeper.count("(")) == ("", "embedment_ft", 1)
