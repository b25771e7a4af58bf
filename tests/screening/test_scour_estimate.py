import numpy as np
import pytest

from scour_core.hydraulics import pier
from scour_core.screening import scour_estimate
from scour_core.settings import Settings
from tests.helpers import supports

# fmt: off
BENT = {
    "material": "timber", "butt_diameter_in": 12, "pile_count": 4, "span_ft": 20, "debris": "no", "flow_depth_ft": 10,
    "velocity_fps": 6, "attack_angle_deg": 0, "contraction_scour_ft": 0,
}
# fmt: on
STEEL = {"material": "steel", "section": "HP12x53", "butt_diameter_in": np.nan}
ONE_FOOT_FT = 2.0 * 1.1 * 10**0.35 * (6 / np.sqrt(32.174 * 10)) ** 0.43


def estimate(**changes):
    return scour_estimate.estimate_ft(supports(**BENT | changes))


def remarks(**changes):
    return [note for note, where in scour_estimate.notes(supports(**BENT | changes)).items() if where[0]]


@pytest.mark.parametrize(
    ("changes", "expected_ft"),
    [
        ({}, 2.4),
        ({"velocity_fps": 15}, 3.0),
        ({"velocity_fps": 2}, ONE_FOOT_FT / 3**0.43),
        ({"contraction_scour_ft": 3}, 5.4),
        (STEEL, 1.1 * ONE_FOOT_FT),
        ({"attack_angle_deg": 30, "pile_spacing_ft": 4.9}, 4**0.65 * ONE_FOOT_FT),
        ({"attack_angle_deg": 6, "pile_spacing_ft": 4}, (1 + 3 * 4 * np.sin(np.radians(6))) ** 0.65 * ONE_FOOT_FT),
        ({"attack_angle_deg": 30, "pile_spacing_ft": 5}, 1.2 * 2.4),
        ({"attack_angle_deg": 30, "velocity_fps": 2}, 1.2 * ONE_FOOT_FT / 3**0.43),
        (STEEL | {"attack_angle_deg": 30}, 1.2 * 1.1 * ONE_FOOT_FT),
        ({"debris": "yes", "attack_angle_deg": 30}, (3.394 * (0.75**0.5 + 12 * 0.5)) ** 0.65 * ONE_FOOT_FT),
        ({"debris": "yes"}, ((1.26 * 20 + 8.74) / 10) ** 0.65 * ONE_FOOT_FT),
        ({"debris": "yes", "span_ft": 25}, ((1.26 * 30 + 8.74) / 10) ** 0.65 * ONE_FOOT_FT),
    ],
)
@pytest.mark.slow
def test_estimates_by_hand(changes, expected_ft):
    assert estimate(**changes) == pytest.approx(expected_ft)
    assert scour_estimate.working(supports(**BENT | changes))[-1].result == f"{expected_ft:.2f} ft"


def test_a_rectangular_raft_scours_deeper():
    found = scour_estimate.estimate_ft(supports(**BENT | {"debris": "yes"}), Settings(raft_shape="rectangular"))
    assert found == pytest.approx(((4.74 * 20 + 5.26) / 10) ** 0.65 * ONE_FOOT_FT)


def test_a_raft_is_no_thicker_than_the_water_and_never_narrows_the_pier():
    assert pier.width_with_raft_ft(1, 3, 6, 20) == pytest.approx(0.21 * 20 + 0.79)
    assert pier.width_with_raft_ft(24, 10, 6, 20) == 24


@pytest.mark.parametrize("changes", [{"flow_depth_ft": np.nan}, {"velocity_fps": np.nan}, {"kind": "abutment"}])
def test_only_a_bent_with_depth_and_velocity_gets_an_estimate(changes):
    assert np.isnan(estimate(**changes)).all()
    assert remarks(debris="yes", **changes) == scour_estimate.working(supports(**BENT | changes)) == []


@pytest.mark.parametrize("pile", [{}, STEEL, {"material": "concrete", "butt_diameter_in": np.nan, "pile_count": 12}])
@pytest.mark.parametrize("depth_ft", [1, 10, 40])
@pytest.mark.slow
def test_debris_or_a_larger_angle_never_lowers_it(pile, depth_ft):
    flood = pile | {"flow_depth_ft": depth_ft, "attack_angle_deg": np.linspace(0, 90, 901)}
    clear, with_raft = estimate(**flood), estimate(**flood, debris="yes")
    assert (np.diff([clear, with_raft]) >= -1e-12).all()
    assert (with_raft >= clear).all()


@pytest.mark.parametrize(
    "name", ["butt_diameter_in", "pile_count", "span_ft", "attack_angle_deg", "contraction_scour_ft"]
)
def test_a_blank_input_deepens_the_estimate_or_warns_that_it_is_low(name):
    known = {"debris": "yes", "attack_angle_deg": 20, "contraction_scour_ft": 2}
    blanked = known | {name: np.nan}
    (remark,) = set(remarks(**blanked)) - set(remarks(**known))
    assert (estimate(**blanked) < estimate(**known))[0] == ("too low" in remark)
