import numpy as np
import pytest

from scour_core.checks.steel.lrfd import check_h_pile
from scour_core.errors import InputError

PILE = {"fy_ksi": 50, "length_ft": 20, "k": 1.0, "pu_kips": 100, "mux_kip_ft": 20, "muy_kip_ft": 10}


def check(shape="HP12x74", **changes):
    return check_h_pile(shape, **PILE | changes)


def test_a_short_compact_pile_reaches_its_squash_load_and_plastic_moments():
    pile = check(fy_ksi=36, length_ft=0)
    assert (pile.pn_kips, pile.mny_kip_ft) == pytest.approx((36 * 21.8, 36 * 46.6 / 12))
    assert pile.mrx_kip_ft == pytest.approx(0.9 * 36 * 105 / 12)


def test_a_long_pile_buckles_elastically_and_slenderness_alone_does_not_fail_it():
    pile = check(length_ft=45, pu_kips=50)
    assert pile.pn_kips == pytest.approx(0.877 * np.pi**2 * 29_000 * 21.8 / (540 / 2.92) ** 2)
    assert pile.too_slender and pile.passes


def test_elastic_twisting_agrees_with_the_classical_formula():
    """AASHTO's rt (3.29 in) is a safe stand-in for the exact radius (3.38 in), so it implies a smaller Iy."""

    def classical_kip_ft(iy_in4):
        warping = (np.pi * 29_000 / 720 * iy_in4 * between_flanges_in / 2) ** 2
        return np.pi / 720 * np.sqrt(29_000 * iy_in4 * 11_200 * 2.98 + warping) / 12

    between_flanges_in = 12.1 - 0.61
    rt_squared = 12.2**2 / (12 * (1 + (12.1 / 2 - 0.61) * 0.605 / (3 * 12.2 * 0.61)))
    ours = check(length_ft=60).lateral_torsional_kip_ft
    assert ours == pytest.approx(classical_kip_ft(2 * 93.8 * rt_squared / between_flanges_in), rel=0.003)
    assert ours < classical_kip_ft(186)


def test_a_moment_gradient_raises_the_twisting_strength_up_to_the_plastic_moment():
    assert check(cb=1.1).lateral_torsional_kip_ft == pytest.approx(1.1 * check().lateral_torsional_kip_ft)
    assert check(cb=2.3).lateral_torsional_kip_ft == pytest.approx(50 * 105 / 12)


def test_the_strong_axis_governs_when_it_is_much_longer():
    assert check(length_ft=10, length_x_ft=30, k_x=2).slenderness == pytest.approx(720 / 5.11)


@pytest.mark.parametrize(("name", "values"), [("section_loss_pct", (0, 70)), ("length_ft", (0, 70))])
@pytest.mark.parametrize("strength", ["pn_kips", "mrx_kip_ft", "mry_kip_ft"])
def test_strength_falls_without_a_jump_through_every_branch(name, values, strength):
    strengths = np.array([getattr(check(**{name: value}), strength) for value in np.linspace(*values, 141)])
    steps = strengths[1:] / strengths[:-1]
    assert ((steps > 0.94) & (steps <= 1)).all()


def test_thin_flanges_lose_more_than_their_area():
    sound, corroded = check("HP14x73", length_ft=0), check("HP14x73", length_ft=0, section_loss_pct=50)
    assert corroded.slender_flange_factor == pytest.approx(0.69 * 29_000 / 50 / (14.6 / 0.505) ** 2)
    assert corroded.pn_kips < 0.3 * sound.pn_kips


def test_the_shape_may_be_typed_loosely_and_a_moments_sign_does_not_matter():
    assert check(" hp 12 X 74", mux_kip_ft=-20, muy_kip_ft=-10) == check()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"shape": "W12x26"}, "no H-pile shape named 'W12x26'.*HP10x42"),
        ({"fy_ksi": 50_000}, "fy_ksi is 50000; it must be a number from 20 to 100"),
        ({"pu_kips": -5}, "pu_kips is -5"),
        ({"length_ft": float("nan")}, "length_ft is nan"),
        ({"k": "1.2"}, "k is '1.2'"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(InputError, match=message):
        check(**changes)
