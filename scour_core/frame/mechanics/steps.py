"""How long a push's steps may be, so that none hides a peak, a break or a snap."""

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.structure import Row
from scour_core.frame.mechanics.workspace import Workspace

FIRST_YIELD_STEP, YIELDED_STEP = 1.5, 0.6  # A step may strain steel to 1.5 times yield, or add 60% to its strain.
# How far a node may end up from where it was expected, over the step. The first step has nothing to go by.
STRAY, FIRST_STRAY = 0.5, 1.5
SHORTEST_JUDGED = 0.05  # Of the sway so far. A shorter step may stray as far as one of this length.
ROUGHNESS = 0.1  # Of a peak's distance from the demand.


@kernel
def rough_kips(head: Row, known_kips: float) -> float:
    """How much more of the peak may be missed, as it is too far from the demand to matter."""
    return ROUGHNESS * abs(known_kips - head.demand_kips) if head.demand_kips > 0 else 0.0


@kernel
def has_strayed(work: Workspace, reach: float, step_in: float, sway_in: float) -> bool:
    """Whether a step has ended far from its prediction.

    A pile with little embedment may kick through the soil. A long step can land beyond that, on a stronger path.
    """
    farthest_in = 0.0
    for i in range(np.uint64(work.system[0].dof_count)):
        predicted = work.settled[i] + reach * (work.settled[i] - work.other[i])
        farthest_in = max(farthest_in, abs(work.state[i] - predicted))
    return farthest_in > (STRAY if reach else FIRST_STRAY) * max(step_in, SHORTEST_JUDGED * sway_in)


@kernel
def share_before_peak(
    first_rise: float,
    last_rise: float,
    from_kips: float,
    to_kips: float,
    peak_kips: float,
    slack_kips: float,
    is_buried: int,
) -> float:
    """How much of a step to try again, or 1 if it can't be hiding a higher load than those known.

    A rise is the slope at one end of the step times its length.
    """
    gain_kips, known_kips = to_kips - from_kips, max(peak_kips, to_kips)
    if first_rise <= 0:
        return 1.0
    if last_rise <= 0 or gain_kips < -slack_kips:
        # The peak is in this step, and under the point where the tangents at its two ends meet.
        meet = (gain_kips - last_rise) / (first_rise - last_rise)
        meet = meet if last_rise <= 0 and 0 < meet < 1 else 1.0
        if from_kips + first_rise * meet > known_kips + slack_kips:
            return min(max(meet, 0.2), 0.8) if meet < 1 else 0.5
    # A curve that flattens abruptly may have a spike in it, where a pile buckles. Soil flattens it without one.
    softens = is_buried and 0 < last_rise <= gain_kips
    if not softens and gain_kips < 0.6 * first_rise and from_kips + first_rise > known_kips + 10 * slack_kips:
        return 0.5
    return 1.0


@kernel
def step_growth(
    system: Row, slope: float, timber_usage: float, steel_usage: float, fineness: float, overshot: bool
) -> float:
    """The next step over the last, from what that one did to the slope and usages given."""
    growth = 0.5 if overshot else 1 + 3 / fineness
    if system.slope <= 0:
        growth = 8.0  # The steps that bracketed the peak were short.
    if system.timber_usage > timber_usage:
        to_break = (1 - system.timber_usage) / (system.timber_usage - timber_usage)
        growth = min(1.0 if overshot else 1 + 9 / fineness, to_break)
    if system.steel_usage > steel_usage:
        allowed = max(FIRST_YIELD_STEP - system.steel_usage, YIELDED_STEP * system.steel_usage) / fineness
        growth = min(growth, allowed / (system.steel_usage - steel_usage))
    if 0 < system.slope < slope:  # Aim a little past where the slope would reach zero.
        growth = min(growth, max(0.5, 1.3 * system.slope / (slope - system.slope)))
    return growth
