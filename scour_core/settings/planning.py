"""Settings of the ranking and the repairs."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class PrioritySettings:
    """Priority"""


@dataclass(frozen=True, kw_only=True)
class CostSettings:
    """Repair costs"""
