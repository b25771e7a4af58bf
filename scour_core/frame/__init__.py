"""Nonlinear plane-frame analysis of pile bents.

Describe one bent as a `Bent` and give it to `pushover`, or many with `bent_table` and give them to `capacities_kips`.
numba is imported only when a frame is first solved, or by `prepare`. Every function may be called from any thread.
"""

from scour_core.frame.analysis import Pushover, capacities_kips, prepare, pushover
from scour_core.frame.bent import Bent, bent_table

__all__ = ["Bent", "Pushover", "bent_table", "capacities_kips", "prepare", "pushover"]
