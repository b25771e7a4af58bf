"""Nonlinear plane-frame analysis of pile bents. Importing this package doesn't import numba."""

from scour_core.frame.bent import Bent, bent_table

__all__ = ["Bent", "bent_table"]
