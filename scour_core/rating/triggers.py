"""The depth of scour at which to close a bridge. The allowance is Scourmap's own rule."""

from math import floor, isnan, nan
from typing import Any, Literal, NamedTuple

import numpy as np

from scour_core.checks.supports import Supports
from scour_core.rating.verdicts import support_name
from scour_core.settings import Settings

Standing = Literal["fails", "passed", "unknown", "provisional", "set"]


class Trigger(NamedTuple):
    """One support's trigger. Depths are NaN where there is none."""

    support: str
    standing: Standing
    """It fails as it stands; the bed is past the trigger; there is none; the true one may be less; or it holds."""
    critical_ft: float
    scour_ft: float
    """Below the original bed."""
    sounding_ft: float
    """The same level, from the top of the cap."""
    measured_ft: float


def trigger_scour_ft(critical_ft: float, allowance_ft: float) -> float:
    """The critical scour less the allowance, but at least half of it, rounded down to a tenth of a foot."""
    return nan if isnan(critical_ft) else _down(max(critical_ft - allowance_ft, critical_ft / 2))


def _down(depth_ft: float) -> float:
    return nan if isnan(depth_ft) else floor(depth_ft * 10 + 1e-6) / 10


def fully_checked(bent: Any) -> bool:
    """Whether its critical scour rests on every mode, with no input lacking. It needs no expected scour."""
    return bent.missing in ("", "scour_ft")


def trigger(bent: Any, piles: Supports, settings: Settings) -> Trigger:
    """The trigger of one rated support, given its rows."""
    critical_ft = bent.least_critical_scour_ft
    # With the foundation unknown, any critical scour on file supposes a very deep one.
    usable = critical_ft > 0 and not bent.unknown_foundation
    scour_ft = trigger_scour_ft(critical_ft, settings.watch_margin_ft) if usable else nan
    measured_ft = float(np.fmax.reduce(piles.observed_scour_ft))
    height_ft = nan if bent.kind == "culvert" else float(piles.height_ft.min())
    standing: Standing
    if bent.fails_today or critical_ft == 0:
        standing = "fails"
    elif isnan(scour_ft):
        standing = "unknown"
    elif measured_ft >= scour_ft or scour_ft == 0:
        standing = "passed"
    else:
        standing = "set" if fully_checked(bent) else "provisional"
    return Trigger(support_name(bent), standing, critical_ft, scour_ft, _down(height_ft + scour_ft), measured_ft)
