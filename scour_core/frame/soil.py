"""Soils, and the static p-y curves of API RP 2GEO (2011, section 8.5) that tie a buried pile to them.

A curve is a resistance p, in kips for each inch of pile, against the pile's sideways movement y. Each is given as its
greatest p, the scale of its y, and a shape that both have been divided out of. Lengths are in inches. The functions
are also compiled into the solver, so they keep to plain numbers.
"""

import math
from typing import NamedTuple


class Soil(NamedTuple):
    """A clay if it has a cohesion, and otherwise a sand."""

    unit_weight_pcf: float  # Submerged.
    friction_angle_deg: float = 0.0
    cohesion_psf: float = 0.0
    eps50: float = 0.0  # A clay's strain at half its strength.


SOILS = {
    "loose_sand": Soil(50, friction_angle_deg=29),
    "medium_sand": Soil(57, friction_angle_deg=33),
    "dense_sand": Soil(65, friction_angle_deg=38),
    "soft_clay": Soil(45, cohesion_psf=375, eps50=0.02),
    "medium_clay": Soil(52, cohesion_psf=750, eps50=0.01),
    "stiff_clay": Soil(60, cohesion_psf=2000, eps50=0.005),
}

AT_REST_PRESSURE = 0.4
CLAY_STRAIGHT_TO = 0.1  # Of y50. Matlock's cube root would start infinitely stiff.
_CLAY_FIRST_SLOPE = 0.5 * CLAY_STRAIGHT_TO ** (-2 / 3)


def sand_coefficients(friction_angle_deg: float) -> tuple[float, float, float]:
    """C1 and C2, of the wedge that fails near the bed, and C3, of flow round the pile (Reese and others 1974)."""
    phi = math.radians(friction_angle_deg)
    alpha, beta = phi / 2, math.pi / 4 + phi / 2
    tan_phi, tan_alpha, tan_beta = math.tan(phi), math.tan(alpha), math.tan(beta)
    tan_wedge, friction = 1 / tan_beta, tan_phi * math.sin(beta)  # tan(β − φ) is also the root of Ka.
    active, passive = tan_wedge * tan_wedge, tan_beta * tan_beta
    sides = friction / (math.cos(alpha) * tan_wedge) + tan_beta * (friction - tan_alpha)
    c1 = passive * tan_alpha / tan_wedge + AT_REST_PRESSURE * sides
    squared = passive * passive
    return c1, passive - active, active * (squared * squared - 1) + AT_REST_PRESSURE * tan_phi * squared


def sand_modulus_pci(friction_angle_deg: float) -> float:
    """k under water: 20, 40, 80 and 165 at 25, 30, 35 and 40 degrees. It goes on falling below 25, as far as 5."""
    angle = min(friction_angle_deg, 40.0)
    return max(5.0, 20 + 4 * (angle - 25), 40 + 8 * (angle - 30), 80 + 17 * (angle - 35))


def sand_spring(
    coefficients: tuple[float, float, float], modulus_pci: float, depth_in: float, stress_ksi: float, width_in: float
) -> tuple[float, float]:
    """A pu, and the movement A pu / (k z), under a vertical effective stress (O'Neill and Murchison 1983)."""
    c1, c2, c3 = coefficients
    ultimate = min(c1 * depth_in + c2 * width_in, c3 * width_in) * stress_ksi
    greatest = max(0.9, 3 - 0.8 * depth_in / width_in) * ultimate
    return greatest, greatest / (modulus_pci / 1000 * depth_in)


def sand_shape(movement: float) -> tuple[float, float]:
    """The hyperbolic tangent, and its slope."""
    decay = math.exp(-2 * abs(movement))
    share = (1 - decay) / (1 + decay)
    return math.copysign(share, movement), 1 - share * share


def clay_spring(
    cohesion_ksi: float, eps50: float, depth_in: float, stress_ksi: float, width_in: float
) -> tuple[float, float]:
    """pu and y50 (Matlock 1970, with J = 0.5)."""
    factor = min(3 + stress_ksi / cohesion_ksi + 0.5 * depth_in / width_in, 9.0)
    return factor * cohesion_ksi * width_in, 2.5 * eps50 * width_in


def clay_shape(movement: float) -> tuple[float, float]:
    """Half the cube root, which reaches 1 at 8 y50 and stays there, and its slope (Matlock 1970)."""
    size = abs(movement)
    if size <= CLAY_STRAIGHT_TO:
        return _CLAY_FIRST_SLOPE * movement, _CLAY_FIRST_SLOPE
    if size >= 8:
        return math.copysign(1.0, movement), 0.0
    share = 0.5 * math.exp(math.log(size) / 3)
    return math.copysign(share, movement), share / (3 * size)


COMPILED = (sand_coefficients, sand_modulus_pci, sand_spring, sand_shape, clay_spring, clay_shape)
