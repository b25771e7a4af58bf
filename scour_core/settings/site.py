"""Which floods a site is screened for."""

from dataclasses import dataclass

from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class SiteSettings:
    """Design floods"""

    design_flood_yr: float = setting(
        100.0, "Design flood", "years", (2, 500), "A support that fails in it is critical."
    )
    check_flood_yr: float = setting(200.0, "Check flood", "years", (2, 500), "A support that fails in it is on watch.")
    raft_shape: str = setting(
        "triangular",
        "Shape of a debris raft",
        help="Seen from the side, for the scour estimate. A rectangular raft scours deeper.",
        choices={"triangular": "Triangular", "rectangular": "Rectangular"},
    )
