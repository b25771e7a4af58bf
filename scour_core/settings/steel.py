"""Settings of the steel H-pile checks."""

from dataclasses import dataclass

from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class SteelSettings:
    """Steel piles"""

    steel_e_ksi: float = setting(29_000.0, "Modulus of elasticity", "ksi", (20_000, 35_000))
    fixity_depth_ft: float = setting(5.0, "Depth to fixity where no soil is given", "ft", (0, 30))
