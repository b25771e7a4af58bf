"""Stresses in rectangular timbers. Loads are in lb and ft, sections in inches, and stresses in psi."""

import numpy as np

from scour_core.checks.supports import Supports
from scour_core.checks.walls.steps import Step, Value, over
from scour_core.common.arrays import Floats

_LEAST_SOUND_SHARE = 1e-3  # Keeps a timber that has rotted away from dividing by zero.


def sound_share(supports: Supports) -> Floats:
    """The part of a timber's size that decay has left."""
    return np.maximum(1 - supports.section_loss_pct / 100, _LEAST_SOUND_SHARE)


def bending_psi(moment_ftlb: Value, width_in: Value, depth_in: Value) -> Value:
    """M / (b d² / 6) (FHWA 1994, eq. 24)."""
    return 72 * moment_ftlb / (width_in * depth_in * depth_in)


def shear_psi(shear_lb: Value, width_in: Value, depth_in: Value) -> Value:
    """3 V / (2 b d) (FHWA 1994, eq. 20)."""
    return 1.5 * shear_lb / (width_in * depth_in)


def notch_shear_psi(shear_lb: Value, width_in: Value, depth_in: Value, left_in: Value) -> Floats:
    """3 V / (2 b d') × d / d', where d' is the depth left at the notch (FHWA 1994, eq. 60)."""
    return over(1.5 * shear_lb * depth_in, width_in * left_in * np.abs(left_in))


def bending_step(quantity: str, moment_ftlb: Value, width_in: Value, depth_in: Value, limit_psi: float) -> Step:
    values = (moment_ftlb, width_in, depth_in)
    return Step(quantity, "6 M / (b d²) = 6 × 12 × {} / ({} × {}²)", values, bending_psi(*values), "psi", limit_psi)


def shear_step(shear_lb: Value, width_in: Value, depth_in: Value, limit_psi: float) -> Step:
    values = (shear_lb, width_in, depth_in)
    return Step("Shear stress", "1.5 V / (b d) = 1.5 × {} / ({} × {})", values, shear_psi(*values), "psi", limit_psi)


def bearing_step(quantity: str, force_lb: Value, width_in: Value, length_in: Value, limit_psi: float) -> Step:
    """R / A (FHWA 1994, eqs. 61 and 62). Crushed fibres aren't a collapse, so this is only ever a caution."""
    values, stress_psi = (force_lb, width_in, length_in), over(force_lb, width_in * length_in)
    return Step(quantity, "R / A = {} / ({} × {})", values, stress_psi, "psi", limit_psi, can_fail=False)
