"""What a row says of its bed, made to agree: soundings, exemptions from scour, and scours that contradict them."""

import numpy as np

from scour_core.checks import exempt
from scour_core.checks.supports import Supports
from scour_core.common.remarks import Remarks

_TAPE_ERROR_FT = 1.0


def settled(supports: Supports, assumptions: Remarks, doubts: Remarks) -> Supports:
    supports = _with_contraction(_with_soundings(supports, doubts), assumptions)
    return _with_exemptions(_without_disproved(supports, assumptions, doubts), assumptions)


def _with_soundings(supports: Supports, doubts: Remarks) -> Supports:
    """A bed that has built up counts as no scour."""
    no_height = ~supports.blank("sounding_ft") & supports.blank("height_ft")
    doubts.add({"height_ft (without it, the sounding can't be read as a scour)": no_height})
    sounded_ft = np.maximum(supports.sounding_ft - supports.height_ft, 0).round(6)
    return supports.replace(observed_scour_ft=np.fmax(supports.observed_scour_ft, sounded_ft))


def _with_contraction(supports: Supports, assumptions: Remarks) -> Supports:
    """Contraction scour is part of the expected scour, which therefore can't be less."""
    less = (supports.scour_ft < supports.contraction_scour_ft) & ~exempt.is_exempt(supports)
    assumptions.add({"scour_ft (raised to the contraction scour, which it should include)": less})
    return supports.replace(less, scour_ft=supports.contraction_scour_ft)


def _without_disproved(supports: Supports, assumptions: Remarks, doubts: Remarks) -> Supports:
    """A measured scour shows that floods reach a support, and one below a footing that its rock wears away."""
    measured_ft = supports.observed_scour_ft
    reached = exempt.out_of_reach(supports) & (measured_ft > np.fmin(_TAPE_ERROR_FT, supports.embedment_ft))
    worn = exempt.on_rock(supports) & (measured_ft > supports.embedment_ft)
    assumptions.add(
        {
            "out_of_reach (ignored, as scour has been measured there)": reached,
            "on_rock (ignored, as the bed has been measured below the footing)": worn,
        }
    )
    supports = supports.replace(reached, out_of_reach="no").replace(worn, on_rock="no")
    may_be_worn = exempt.on_rock(supports) & supports.blank("embedment_ft") & (measured_ft > _TAPE_ERROR_FT)
    doubts.add(
        {
            "scour_ft (given for a support out of reach, and less than has been measured)": (
                reached & ~exempt.is_exempt(supports) & (supports.scour_ft < measured_ft)
            ),
            "embedment_ft (to show that the measured scour stops at the rock)": may_be_worn,
        }
    )
    return supports


def _with_exemptions(supports: Supports, assumptions: Remarks) -> Supports:
    """A support that is out of reach, or on rock, expects no scour."""
    out_of_reach, is_exempt = exempt.out_of_reach(supports), exempt.is_exempt(supports)
    wet = (supports.water_depth_ft > 0) | ~supports.blank("flow_depth_ft") | ~supports.blank("velocity_fps")
    assumptions.add(
        {
            "out_of_reach = yes (no flood reaches it, so the scour modes don't apply)": out_of_reach,
            "on_rock = yes (the rock is taken not to scour)": exempt.on_rock(supports),
            "scour_ft (given, but not used, as scour is said not to harm it)": is_exempt & (supports.scour_ft > 0),
            "out_of_reach (check it, as water is given at this support)": out_of_reach & wet,
        }
    )
    return supports.replace(is_exempt, scour_ft=0.0)
