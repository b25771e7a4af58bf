"""Settings of the checks under earth pressure."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class WallSettings:
    """Abutments, cribs and culverts"""
