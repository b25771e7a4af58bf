"""The depth of scour at which to close a bridge. The allowance is Scourmap's own rule."""

from math import isnan, nan
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.common.groups import Groups
from scour_core.rating.statuses import words
from scour_core.rating.verdicts import support_name
from scour_core.screening import unknown_soil
from scour_core.screening.inputs import Inputs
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


def columns(
    inputs: Inputs, analysis: pd.DataFrame, groups: Groups, expected_ft: Floats, fails_today: Mask, settings: Settings
) -> dict[str, Any]:
    """Each bent's trigger, which no sounding moves, and whether the bed has passed it.

    A check that lacks an input gives its best case, so its trigger may be too deep but is never too shallow. A bent
    that passes in an unknown soil takes the weak soils' critical scour, on which that pass rests.
    """
    supports = inputs.supports
    limits_ft = [analysis[f"{mode}_critical_scour_ft"].to_numpy() for mode in MODES]
    for mode in unknown_soil.MODES:
        assured_ft = unknown_soil.assured_ft(analysis, mode)
        limits_ft.append(np.where(unknown_soil.is_past(expected_ft, assured_ft), np.nan, assured_ft))
    critical_ft = groups.least(np.fmin.reduce(limits_ft))
    trigger_ft = trigger_scours_ft(critical_ft, settings.watch_margin_ft)
    measured_ft = groups.most(supports.observed_scour_ft)
    passed = (measured_ft >= trigger_ft) | (groups.any(fails_today) & ~np.isnan(measured_ft))
    # With the foundation unknown, the best case supposes a very deep one, which is no depth to wait for.
    usable = passed | (critical_ft == 0) | ~groups.any(supports.blank("embedment_ft"))
    return {
        "trigger": words(["", "passed"], passed.astype(int)),
        "trigger_scour_ft": np.where(usable & (critical_ft > 0), trigger_ft, np.nan),
        "trigger_critical_ft": np.where(usable, critical_ft, np.nan),
        "measured_scour_ft": measured_ft,
    }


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
