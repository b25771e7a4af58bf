"""The p-y curves of docs/methods/pushover.md as tables for OpenSees. They share no code with the solver's."""

from itertools import pairwise

import numpy as np

from scour_core.frame import Bent

MOVEMENTS_IN = np.geomspace(1e-4, 300, 90)


def node_depths_ft(bent: Bent, spacing_ft: float) -> list[float]:
    """From the bed to the tip, with a node where the layers meet. A short pile has at least four elements."""
    tip_ft, layer_ft = bent.embedment_ft - bent.scour_ft, bent.lower_soil_depth_ft - bent.scour_ft
    ends_ft = [0.0, layer_ft, tip_ft] if 0.05 < layer_ft < tip_ft - 0.05 else [0.0, tip_ft]
    spacing_ft = min(spacing_ft, tip_ft / 4)
    spans = [np.linspace(a, b, int(np.ceil((b - a) / spacing_ft)) + 1)[1:] for a, b in pairwise(ends_ft)]
    return [0.0, *np.concatenate(spans).tolist()]


def spring(bent: Bent, from_ft: float, to_ft: float, width_in: float, slant: float) -> tuple[list[float], list[float]]:
    """Movements (in) and forces (kips) of one spring for the soil between two depths below the bed."""
    layer_ft = max(bent.lower_soil_depth_ft - bent.scour_ft, 0.0)
    cut_ft, forces = min(max(layer_ft, from_ft), to_ft), np.zeros(len(MOVEMENTS_IN))
    for top_ft, bottom_ft, layer in ((from_ft, cut_ft, ""), (cut_ft, to_ft, "lower_")):
        if bottom_ft > top_ft:
            z_ft = (top_ft + bottom_ft) / 2
            psf = bent.unit_weight_pcf * min(z_ft, layer_ft)
            psf += bent.lower_unit_weight_pcf * (z_ft - layer_ft) if layer else 0.0
            phi, c, eps50 = (getattr(bent, layer + name) for name in ("friction_angle_deg", "cohesion_psf", "eps50"))
            at = 12 * z_ft, psf / 144, width_in
            forces += (_clay(c / 144, eps50, *at) if c else _sand(phi, *at)) * 12 * (bottom_ft - top_ft) * slant / 1000
    return [*-MOVEMENTS_IN[::-1], 0.0, *MOVEMENTS_IN], [*-forces[::-1], 0.0, *forces]


def _sand(degrees: float, z_in: float, stress_psi: float, width_in: float) -> np.ndarray:
    tan, sin, phi = np.tan, np.sin, np.radians(degrees)
    a, b, ka = phi / 2, np.pi / 4 + phi / 2, tan(np.pi / 4 - phi / 2) ** 2
    c1 = tan(b) ** 2 * tan(a) / tan(b - phi) + 0.4 * (
        tan(phi) * sin(b) / (np.cos(a) * tan(b - phi)) + tan(b) * (tan(phi) * sin(b) - tan(a))
    )
    c2, c3 = tan(b) / tan(b - phi) - ka, ka * (tan(b) ** 8 - 1) + 0.4 * tan(phi) * tan(b) ** 4
    most = max(0.9, 3 - 0.8 * z_in / width_in) * min(c1 * z_in + c2 * width_in, c3 * width_in) * stress_psi
    return most * np.tanh(np.interp(degrees, [25, 30, 35, 40], [20, 40, 80, 165]) * z_in * MOVEMENTS_IN / most)


def _clay(c_psi: float, eps50: float, z_in: float, stress_psi: float, width_in: float) -> np.ndarray:
    y = MOVEMENTS_IN / (2.5 * eps50 * width_in)
    share = np.minimum(np.minimum(0.5 * np.cbrt(y), 0.5 * np.cbrt(0.1) * y / 0.1), 1)
    return min(3 + stress_psi / c_psi + 0.5 * z_in / width_in, 9) * c_psi * width_in * share
