"""The unit costs of repairs."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class CostSettings:
    """Repair costs"""
