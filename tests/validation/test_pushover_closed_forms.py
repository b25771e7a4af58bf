"""The frame solver against hand calculations."""

from dataclasses import replace
from math import pi, sqrt, tan

import numpy as np
import pytest
from scipy.optimize import brentq

from scour_core.frame import SOILS, pushover
from tests.frame.samples import POLES, PORTAL

# Each of the poles is a 12 in round cantilever, 240 in long.
POLE_LENGTH, POLE_EI = 240, 1800 * pi * 12**4 / 64
POLE_AREA, POLE_Z = pi * 12**2 / 4, pi * 12**3 / 32
# The portal's legs have 10 x 0.5 in flanges and a 9 x 0.5 in web.
LEG_AREA, LEG_EI = 2 * 10 * 0.5 + 9 * 0.5, 29_000 * (2 * 0.5 * 10**3 + 9 * 0.5**3) / 12
LEG_MP = 36 * (2 * 0.5 * 10**2 + 9 * 0.5**2) / 4


def test_euler_load_of_a_cantilever():
    assert pushover(POLES).buckling_load_kips == pytest.approx(2 * pi**2 * POLE_EI / (2 * POLE_LENGTH) ** 2, rel=0.003)


def test_euler_load_of_a_cantilever_on_a_spring():
    kl = brentq(lambda kl: kl * tan(kl) - 4, 0.1, 1.5)  # kL tan kL = spring x L / EI
    result = pushover(replace(POLES, base="spring"))
    assert result.buckling_load_kips == pytest.approx(2 * kl**2 * POLE_EI / POLE_LENGTH**2, rel=0.003)


@pytest.mark.parametrize(("base", "k"), [("pinned", 2), ("fixed", 1)])
def test_euler_load_of_a_portal_with_a_stiff_beam(base, k):
    result = pushover(replace(PORTAL, base=base, height_ft=61))
    assert result.buckling_load_kips == pytest.approx(2 * pi**2 * LEG_EI / (k * 720) ** 2, rel=0.01)


def test_stocky_piles_squash():
    assert pushover(replace(PORTAL, height_ft=4)).buckling_load_kips == pytest.approx(2 * 36 * LEG_AREA, rel=0.003)
    assert pushover(replace(POLES, height_ft=3)).buckling_load_kips == pytest.approx(2 * 7 * POLE_AREA, rel=0.003)


@pytest.mark.parametrize("pile_kips", [10, 30, 60])
def test_p_delta_of_a_cantilever(pile_kips):
    """Under P and H, the base moment is H tan(kL) / k and the sway H (tan kL - kL) / (P k), with k² = P / EI."""
    bending_ksi = 3.0  # Weak enough to break while the sway is small, as that theory needs.
    k = sqrt(pile_kips / POLE_EI)
    breaking_kips = (1 - pile_kips / (7 * POLE_AREA)) * bending_ksi * POLE_Z * k / tan(k * POLE_LENGTH)
    stiffness = pile_kips * k / (tan(k * POLE_LENGTH) - k * POLE_LENGTH)
    result = pushover(replace(POLES, bent_load_kips=2 * pile_kips, bending_ksi=bending_ksi))
    assert result.capacity_kips == pytest.approx(2 * breaking_kips, rel=0.005)
    assert result.stiffness_kips_per_in == pytest.approx(2 * stiffness, rel=0.005)
    assert result.unloaded_stiffness_kips_per_in == pytest.approx(2 * 3 * POLE_EI / POLE_LENGTH**3, rel=1e-4)


@pytest.mark.parametrize(("base", "hinges"), [("pinned", 2), ("fixed", 4)])
def test_plastic_collapse_of_a_portal(base, hinges):
    """With no gravity load, the push times the height, which sway lowers a little, equals the hinges' moments."""
    result = pushover(replace(PORTAL, base=base))
    height_in = 12 * (result.deflected[0][-1, 1] + result.deflected[1][-1, 1]) / 2
    assert result.capacity_kips * height_in == pytest.approx(hinges * LEG_MP, rel=0.01)
    assert result.load_kips[result.sway_in > 12][0] == pytest.approx(hinges * LEG_MP / 120, rel=0.01)


@pytest.mark.parametrize(("soil", "modulus_pci"), [("loose_sand", 36), ("medium_sand", 64), ("dense_sand", 131)])
def test_matlock_and_reeses_coefficients(soil, modulus_pci):
    """A sand's springs start at k z, and a long pile on those has T = (EI / k)^(1/5).

    Pushed at a height e, its head then moves P (Ay T³ + 2 By T² e + Bs T e² + e³ / 3) / EI.
    """
    t_in, heights_in = (POLE_EI / (modulus_pci / 1000)) ** 0.2, np.array([12.0, 48.0, 96.0])
    poles = replace(POLES, bent_load_kips=0, pile_spacing_ft=0.01).in_soil(45, SOILS[soil])
    stiffness = np.array([pushover(replace(poles, height_ft=1.25 + e / 12)).stiffness_kips_per_in for e in heights_in])
    e = heights_in / t_in
    _, twice_by, ay = np.polyfit(e, POLE_EI / (stiffness / 2) / t_in**3 - e**3 / 3, 2)
    assert (ay, twice_by / 2) == pytest.approx((2.435, 1.623), rel=0.01)
