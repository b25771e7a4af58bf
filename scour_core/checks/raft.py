"""The force of a debris raft on a bent (Schambeau 2012, section 3.6)."""

import numpy as np

from scour_core.checks.base import Line
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings


def can_form(supports: Supports) -> Mask:
    return supports.is_("debris", "yes")


def force_kips(supports: Supports, settings: Settings) -> Floats:
    """The unfactored force: by span, and growing as the square of the velocity where one is given."""
    long_span = supports.span_ft >= settings.large_raft_span_ft
    force = np.where(long_span, settings.large_raft_kips, settings.small_raft_kips)
    scale = np.nan_to_num((supports.velocity_fps / settings.raft_velocity_fps) ** 2, nan=1.0)
    return np.where(np.isnan(supports.span_ft), np.nan, force * scale)


def pushover_demand_kips(supports: Supports, settings: Settings) -> Floats:
    """The factored lateral load at the cap. A raft in slow water never asks less than no raft does."""
    with_raft = np.maximum(settings.load_factor * force_kips(supports, settings), settings.no_raft_demand_kips)
    return np.where(can_form(supports), with_raft, settings.no_raft_demand_kips)


def force_line(support: Supports, settings: Settings) -> Line:
    span, velocity = support.span_ft[0], support.velocity_fps[0]
    long_span = span >= settings.large_raft_span_ft
    formula = f"span {'of at least' if long_span else 'under'} {settings.large_raft_span_ft:g} ft"
    if not np.isnan(velocity):
        base = settings.large_raft_kips if long_span else settings.small_raft_kips
        formula += f": {base:g} × ({velocity:g} / {settings.raft_velocity_fps:g})²"
    return Line("Raft force F", formula, f"{force_kips(support, settings)[0]:.2f} kips")
