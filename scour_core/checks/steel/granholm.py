"""Granholm's buckling load of a pile pinned at its head and standing in elastic soil (Hughes 2005, section 2.2)."""

import numpy as np
from numpy.typing import ArrayLike

from scour_core.common.arrays import Floats

_RIGID_SOIL_KL = 4.4935  # Just past the root of tan kl = kl, the fixed and pinned column.


def buckling_factor(al: float) -> float:
    """kl, the least root above zero of Hughes's eq. 2.4, where a⁴ = c / (E I) and l is the length above the bed."""
    from scipy.optimize import brentq  # Slow to import, and only the working needs it.

    fully_embedded = np.sqrt(2) * al
    trials = np.linspace(0.05, 1, 100) * min(fully_embedded, _RIGID_SOIL_KL)
    crossings = np.flatnonzero(np.diff(np.sign(_characteristic(trials, al))))
    if not crossings.size:
        return float(fully_embedded)
    return float(brentq(_characteristic, trials[crossings[0]], trials[crossings[0] + 1], args=(al,)))


def _characteristic(kl: ArrayLike, al: float) -> Floats:
    """Eq. 2.4 multiplied out, so that the tangent's poles don't pass for roots."""
    kl = np.asarray(kl)
    squared = (kl / al) ** 2
    soil = squared * np.sqrt(np.maximum(2 - squared, 0))
    return np.sin(kl) * (1 + squared - squared**2 + al * soil) - kl * np.cos(kl) * (1 - squared - soil / al)


def buckling_load(e_ksi: float, inertia_in4: float, length_ft: float, soil_psi: float) -> tuple[float, float]:
    """kl, and the load (kl)² E I / l² in kips (eq. 2.5a). `soil_psi` is c: the soil's pci times the pile's width."""
    stiffness, length_in = e_ksi * inertia_in4, 12 * length_ft
    kl = buckling_factor(length_in * (soil_psi / 1000 / stiffness) ** 0.25)
    return kl, kl**2 * stiffness / length_in**2
