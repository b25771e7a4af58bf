"""Elastic buckling of a column."""

import numpy as np

from scour_core.common.arrays import Floats


def euler_kips(coefficient: Floats | float, e_ksi: Floats | float, inertia_in4: Floats, length_ft: Floats) -> Floats:
    """C π² E I / L²."""
    return coefficient * np.pi**2 * e_ksi * inertia_in4 / (12 * length_ft) ** 2
