"""Settings of the traffic check."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class TrafficSettings:
    """Traffic"""
