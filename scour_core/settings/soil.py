"""Settings of the piles in the ground."""

from dataclasses import dataclass

from scour_core.fields.soil import SOIL_NAMES
from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class SoilSettings:
    """Soil"""

    default_soil: str = setting(
        "",
        "The project's soil",
        help="For supports and bridges that give none.",
        choices={"": "Unknown", **SOIL_NAMES},
    )
    sources_bases_only: bool = setting(
        False,
        "Rate on the sources' bases alone",
        help="The piles then stop at the bed, which overstates most timber bents. Every result says so.",
    )
