"""Settings of the steel H-pile checks."""

from dataclasses import dataclass

from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class SteelSettings:
    """Steel piles"""

    steel_e_ksi: float = setting(29_000.0, "Modulus of elasticity", "ksi", (20_000, 35_000))
    fixity_depth_ft: float = setting(5.0, "Depth to fixity where no soil is given", "ft", (0, 30))
    steel_length_factor: float = setting(
        1.2,
        "Effective length factor K, beam-column",
        "",
        (0.5, 2.5),
        "1.2 is for a pile fixed at both ends that sways.",
    )
    steel_resistance_factor: float = setting(
        1.0, "Resistance factor, beam-column", "", (0.1, 1), "AASHTO takes 1.0 in an extreme event such as a flood."
    )
