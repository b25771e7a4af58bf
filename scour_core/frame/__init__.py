"""Nonlinear plane-frame analysis of pile bents, on a base or in soil.

Describe one bent as a `Bent` and give it to `pushover`, or many with `bent_table` and give them to `capacities_kips`.
numba is imported only when a frame is first solved, or by `prepare`. Every function may be called from any thread.
"""

from scour_core.frame.analysis import (
    Pushover,
    capacities_kips,
    is_ready,
    prepare,
    prepare_in_background,
    push,
    pushover,
)
from scour_core.frame.bent import Bent, bent_table
from scour_core.frame.piles import buckling_length_ft, earth_loads_held
from scour_core.frame.soil import SOILS, Soil

__all__ = [
    "SOILS",
    "Bent",
    "Pushover",
    "Soil",
    "bent_table",
    "buckling_length_ft",
    "capacities_kips",
    "earth_loads_held",
    "is_ready",
    "prepare",
    "prepare_in_background",
    "push",
    "pushover",
]
