"""Local scour at a pier or a row of piles (FHWA HEC-18, 5th edition, chapter 7)."""

import numpy as np

from scour_core.common.arrays import Floats

SOURCE = "FHWA HEC-18, 5th edition, chapter 7"
GRAVITY_FT_S2 = 32.174
BED_FACTOR = 1.1
"""K3, for a plane bed or small dunes."""
SQUARE_NOSE_FACTOR = 1.1
IN_LINE_DEG = 5.0
TRIANGULAR_RAFT_FACTOR = 0.21
RAFT_FACTORS = {"triangular": TRIANGULAR_RAFT_FACTOR, "rectangular": 0.79}
"""Kd, by the raft's shape."""
FAST_FROUDE = 0.8
LONGEST_RATIO = 12.0
"""The most that K2 counts of a pier's length over its width."""
WIDE_SPACING = 5.0
"""Piles this many diameters apart, and clear of debris, scour at most `WIDE_SPACING_FACTOR` times one pile."""
WIDE_SPACING_FACTOR = 1.2

Number = Floats | float


def froude(depth_ft: Number, velocity_fps: Number) -> Floats:
    """V / √(g y)."""
    return np.asarray(velocity_fps / np.sqrt(GRAVITY_FT_S2 * depth_ft))


def pier_scour_ft(depth_ft: Number, velocity_fps: Number, width_ft: Number, k1: Number = 1, k2: Number = 1) -> Floats:
    """Local scour, 2.0 K1 K2 K3 a^0.65 y^0.35 Fr^0.43 (eq. 7.1)."""
    return 2.0 * k1 * k2 * BED_FACTOR * width_ft**0.65 * depth_ft**0.35 * froude(depth_ft, velocity_fps) ** 0.43


def attack_factor(angle_deg: Number, length_ft: Number, width_ft: Number) -> Floats:
    """K2 of a solid pier, (cos θ + (L / a) sin θ)^0.65 with L / a at most 12 (eq. 7.4). A row of piles takes 1."""
    angle = np.radians(angle_deg)
    return np.asarray((np.cos(angle) + np.minimum(length_ft / width_ft, LONGEST_RATIO) * np.sin(angle)) ** 0.65)


def round_pile_limit_ft(depth_ft: Number, velocity_fps: Number, width_ft: Number) -> Floats:
    """The most scour at a round pile in line with the flow: 2.4 a, or 3.0 a where Fr is over 0.8 (eq. 7.2)."""
    return np.where(froude(depth_ft, velocity_fps) > FAST_FROUDE, 3.0, 2.4) * width_ft


def projected_width_ft(width_ft: Number, pile_count: Number, spacing_ft: Number, angle_deg: Number) -> Floats:
    """The width of a row of piles as the flow sees it, less the gaps, and counting once what overlaps."""
    showing_ft = np.minimum(width_ft, spacing_ft * np.sin(np.radians(angle_deg)))
    return np.asarray(width_ft + (pile_count - 1) * showing_ft)


def width_with_raft_ft(
    width_ft: Number, depth_ft: Number, thickness_ft: Number, raft_width_ft: Number, kd: float = TRIANGULAR_RAFT_FACTOR
) -> Floats:
    """a* = (Kd T W + (y − Kd T) a) / y (section 7.7). T is at most the depth, and a raft never narrows the pier."""
    blocked_ft = kd * np.minimum(thickness_ft, depth_ft)
    return np.asarray(
        np.maximum((blocked_ft * raft_width_ft + (depth_ft - blocked_ft) * width_ft) / depth_ft, width_ft)
    )
