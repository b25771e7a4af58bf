"""The depth of scour at which to close a bridge. The allowance is Scourmap's own rule."""

from math import isnan, nan
from typing import Any, Literal, NamedTuple

import numpy as np

from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats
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


def trigger_scours_ft(critical_ft: Floats, allowance_ft: float) -> Floats:
    """The critical scour less the allowance, but at least half of it, rounded down to a tenth of a foot."""
    return _down(np.maximum(critical_ft - allowance_ft, critical_ft / 2))


def trigger_scour_ft(critical_ft: float, allowance_ft: float) -> float:
    return float(trigger_scours_ft(np.array(critical_ft), allowance_ft))


def _down(depth_ft: Floats) -> Floats:
    return np.floor(depth_ft * 10 + 1e-6) / 10


def fully_checked(bent: Any) -> bool:
    """Whether its critical scour rests on every mode, with no input lacking. It needs no expected scour."""
    return bent.missing in ("", "scour_ft")


def trigger(bent: Any, piles: Supports, settings: Settings) -> Trigger:
    """The trigger of one rated support, given its rows."""
    critical_ft, scour_ft = bent.trigger_critical_ft, bent.trigger_scour_ft
    height_ft = nan if bent.kind == "culvert" else piles.height_ft.min()
    standing: Standing
    if bent.fails_today or critical_ft == 0:
        standing = "fails"
    elif bent.trigger or scour_ft == 0:
        standing = "passed"
    elif isnan(scour_ft):
        standing = "unknown"
    else:
        standing = "set" if fully_checked(bent) else "provisional"
    sounding_ft = float(_down(height_ft + scour_ft))
    return Trigger(support_name(bent), standing, critical_ft, scour_ft, sounding_ft, bent.measured_scour_ft)
