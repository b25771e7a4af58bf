"""An estimate of the scour at a pile bent from the flood's depth and speed (FHWA HEC-18, 5th edition, chapter 7)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks import raft
from scour_core.checks.base import Line, Masks
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.hydraulics.pier import (
    BED_FACTOR,
    GRAVITY_FT_S2,
    IN_LINE_DEG,
    SQUARE_NOSE_FACTOR,
    TRIANGULAR_RAFT_FACTOR,
    froude,
    pier_scour_ft,
    projected_width_ft,
    round_pile_limit_ft,
    width_with_raft_ft,
)
from scour_core.settings.flood import FloodSettings

# The rafts of Schambeau 2012, figure 3.6, which are triangles.
RAFT_THICKNESS_FT = 6.0
SMALL_RAFT_WIDTH_FT = 20.0
LARGE_RAFT_WIDTH_FT = 30.0

# Stand-ins for what is unknown, chosen to err on the deep side.
UNKNOWN_WIDTH_IN = 24.0
UNKNOWN_PILE_COUNT = 12
UNKNOWN_SPACING_FT = 8.0


class _Local(NamedTuple):
    angle_deg: Floats
    row_width_ft: Floats
    width_ft: Floats
    k1: Floats
    equation_ft: Floats
    scour_ft: Floats


def applies(supports: Supports) -> Mask:
    """Where there is enough for an estimate."""
    return supports.is_("kind", "bent") & ~supports.blank("flow_depth_ft") & ~supports.blank("velocity_fps")


def _pile_width_in(supports: Supports) -> Floats:
    """NaN where unknown. A timber pile counts at its butt, and section loss is ignored: both err on the deep side."""
    steel_in = np.maximum(steel_pile.as_rolled(supports, "d_in"), steel_pile.as_rolled(supports, "bf_in"))
    return np.where(supports.is_("material", "steel"), steel_in, supports.butt_diameter_in)


def _raft_width_ft(supports: Supports) -> Floats:
    return np.where(supports.span_ft < FloodSettings.large_raft_span_ft, SMALL_RAFT_WIDTH_FT, LARGE_RAFT_WIDTH_FT)


def _local_at(supports: Supports, angle_deg: Floats) -> _Local:
    depth_ft, velocity_fps, has_raft = supports.flow_depth_ft, supports.velocity_fps, raft.can_form(supports)
    is_round, in_line = supports.is_("material", "timber"), angle_deg <= IN_LINE_DEG
    turned = np.radians(np.minimum(angle_deg, 45))  # A square is widest across its diagonal.
    pile_ft = np.nan_to_num(_pile_width_in(supports), nan=UNKNOWN_WIDTH_IN) / 12
    row_ft = projected_width_ft(
        pile_ft * np.where(is_round, 1, np.cos(turned) + np.sin(turned)),
        np.nan_to_num(supports.pile_count, nan=UNKNOWN_PILE_COUNT),
        np.nan_to_num(supports.pile_spacing_ft, nan=UNKNOWN_SPACING_FT),
        angle_deg,
    )
    with_raft_ft = width_with_raft_ft(row_ft, depth_ft, RAFT_THICKNESS_FT, _raft_width_ft(supports))
    width_ft, k1 = np.where(has_raft, with_raft_ft, row_ft), np.where(in_line & ~is_round, SQUARE_NOSE_FACTOR, 1.0)
    equation_ft = pier_scour_ft(depth_ft, velocity_fps, width_ft, k1)
    limit_ft = np.where(is_round & in_line & ~has_raft, round_pile_limit_ft(depth_ft, velocity_fps, row_ft), np.inf)
    return _Local(angle_deg, row_ft, width_ft, k1, equation_ft, np.minimum(equation_ft, limit_ft))


def _local(supports: Supports) -> _Local:
    """K1 drops to 1.0 past 5 degrees, which mustn't lessen the estimate: keep the value at 5 until it is passed."""
    angle_deg = np.nan_to_num(supports.attack_angle_deg)
    given, in_line = _local_at(supports, angle_deg), _local_at(supports, np.minimum(angle_deg, IN_LINE_DEG))
    return _Local(*np.where(in_line.scour_ft > given.scour_ft, in_line, given))


def estimate_ft(supports: Supports) -> Floats:
    """Local plus contraction scour for bents with a flood depth and velocity. NaN for every other row."""
    rows = applies(supports)
    bents, total_ft = supports.take(rows), np.full(len(supports), np.nan)
    total_ft[rows] = _local(bents).scour_ft + np.nan_to_num(bents.contraction_scour_ft)
    return total_ft


def notes(supports: Supports) -> Masks:
    """What an estimate assumes, for the rows that have one."""
    blank, skewed, has_raft = supports.blank, supports.attack_angle_deg > 0, raft.can_form(supports)
    assumed = {
        "takes the flow as in line with the piles, and is too low if it is not": blank("attack_angle_deg"),
        "leaves out contraction scour and degradation, and is too low if there is any": blank("contraction_scour_ft"),
        f"takes the piles as {UNKNOWN_WIDTH_IN:g} in wide": np.isnan(_pile_width_in(supports)),
        f"takes {UNKNOWN_PILE_COUNT} piles in the row": skewed & blank("pile_count"),
        f"takes the piles as {UNKNOWN_SPACING_FT:g} ft apart": skewed & blank("pile_spacing_ft"),
        "includes a debris raft": has_raft,
        "takes the larger raft, as the span is unknown": has_raft & blank("span_ft"),
    }
    rows = applies(supports)
    return {f"the scour estimate {remark}": rows & where for remark, where in assumed.items()}


def working(support: Supports) -> list[Line]:
    """One bent's estimate, with the numbers put in. Empty where it has none."""
    if not applies(support)[0]:
        return []
    angle, row, width, k1, equation, local = (values[0] for values in _local(support))
    depth, velocity, contraction = support.flow_depth_ft[0], support.velocity_fps[0], support.contraction_scour_ft[0]
    fr = float(froude(depth, velocity))
    lines = [
        Line("Froude number Fr", f"V / √(g y) = {velocity:g} / √({GRAVITY_FT_S2:.1f} × {depth:g})", f"{fr:.3f}"),
        Line("Width a", f"of the piles, seen from {angle:g} degrees off their row", f"{row:.2f} ft"),
    ]
    if raft.can_form(support)[0]:
        size = f"T = {min(RAFT_THICKNESS_FT, depth):g} ft and W = {_raft_width_ft(support)[0]:g} ft"
        formula = f"(Kd T W + (y − Kd T) a) / y, with Kd = {TRIANGULAR_RAFT_FACTOR}, {size}"
        lines.append(Line("Width a, with a debris raft", formula, f"{width:.2f} ft"))
    numbers = f"2.0 × {k1:.1f} × {BED_FACTOR} × {width:.2f}^0.65 × {depth:g}^0.35 × {fr:.3f}^0.43"
    lines.append(Line("Local scour", f"2.0 K1 K3 a^0.65 y^0.35 Fr^0.43 = {numbers}", f"{equation:.2f} ft"))
    if local < equation:
        lines.append(Line("Limit for a round pile in line", f"{local / row:.1f} × {row:.2f}", f"{local:.2f} ft"))
    added = "no contraction scour given" if np.isnan(contraction) else f"{contraction:g} of contraction scour"
    return [*lines, Line("Estimated scour", f"{local:.2f} + {added}", f"{estimate_ft(support)[0]:.2f} ft")]
