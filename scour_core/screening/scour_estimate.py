"""An estimate of the scour at a pile bent from the flood's depth and speed (FHWA HEC-18, 5th edition, chapter 7)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks import raft
from scour_core.checks.base import Line, Masks
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.hydraulics import pier
from scour_core.settings import Settings
from scour_core.settings.flood import FloodSettings
from scour_core.settings.site import SiteSettings

ESTIMATED_SCOUR = "scour_ft (an estimate by HEC-18, not a hydraulic study)"

# The rafts of Schambeau 2012, figure 3.6, which are triangles.
RAFT_THICKNESS_FT = 6.0
SMALL_RAFT_WIDTH_FT = 20.0
LARGE_RAFT_WIDTH_FT = 30.0

# Stand-ins for what is unknown, chosen to err on the deep side.
UNKNOWN_WIDTH_IN = 24.0
UNKNOWN_PILE_COUNT = 12
UNKNOWN_SPACING_FT = 8.0


class Local(NamedTuple):
    """The local scour at a bent, with the terms that gave it."""

    angle_deg: Floats
    piles_ft: Floats
    width_ft: Floats
    """With the raft, if it counts."""
    k1: Floats
    k2: Floats
    equation_ft: Floats
    scour_ft: Floats


def applies(supports: Supports) -> Mask:
    """Where there is enough for an estimate."""
    return supports.is_("kind", "bent") & ~supports.blank("flow_depth_ft") & ~supports.blank("velocity_fps")


def pile_width_in(supports: Supports) -> Floats:
    """NaN where unknown. A timber pile counts at its butt, and section loss is ignored: both err on the deep side."""
    steel_in = np.maximum(steel_pile.as_rolled(supports, "d_in"), steel_pile.as_rolled(supports, "bf_in"))
    return np.where(supports.is_("material", "steel"), steel_in, supports.butt_diameter_in)


def _raft_width_ft(supports: Supports) -> Floats:
    return np.where(supports.span_ft < FloodSettings.large_raft_span_ft, SMALL_RAFT_WIDTH_FT, LARGE_RAFT_WIDTH_FT)


def _raft_factor(settings: Settings | None) -> float:
    return pier.RAFT_FACTORS[(settings or SiteSettings).raft_shape]


def _local_at(
    supports: Supports, depth_ft: Floats, velocity_fps: Floats, angle_deg: Floats, has_raft: Mask, kd: float
) -> Local:
    """Clear of debris, the piles count at their projected width. A raft closes the gaps, and makes one solid pier."""
    is_round, in_line = supports.is_("material", "timber"), angle_deg <= pier.IN_LINE_DEG
    pile_ft = np.nan_to_num(pile_width_in(supports), nan=UNKNOWN_WIDTH_IN) / 12
    count = np.nan_to_num(supports.pile_count, nan=UNKNOWN_PILE_COUNT)
    spacing_ft = np.nan_to_num(supports.pile_spacing_ft, nan=UNKNOWN_SPACING_FT)
    turned = np.radians(np.minimum(angle_deg, 45))  # A square is widest across its diagonal.
    face_ft = pile_ft * np.where(is_round, 1, np.cos(turned) + np.sin(turned))
    piles_ft = np.where(has_raft, pile_ft, pier.projected_width_ft(face_ft, count, spacing_ft, angle_deg))
    with_raft_ft = pier.width_with_raft_ft(pile_ft, depth_ft, RAFT_THICKNESS_FT, _raft_width_ft(supports), kd)
    width_ft = np.where(has_raft, with_raft_ft, piles_ft)

    nose = np.where(is_round, 1.0, pier.SQUARE_NOSE_FACTOR)
    k1, length_ft = np.where(in_line, nose, 1.0), pile_ft + (count - 1) * spacing_ft
    broadside_deg = np.degrees(np.arctan(np.minimum(length_ft / pile_ft, pier.LONGEST_RATIO)))
    k2 = np.where(has_raft, pier.attack_factor(np.minimum(angle_deg, broadside_deg), length_ft, pile_ft), 1.0)
    one_foot_ft = pier.pier_scour_ft(depth_ft, velocity_fps, 1.0)
    equation_ft = k1 * k2 * width_ft**0.65 * one_foot_ft

    most_widths = np.where(is_round, pier.round_pile_limit_ft(depth_ft, velocity_fps, 1.0), np.inf)
    one_pile_ft = np.minimum(nose * pile_ft**0.65 * one_foot_ft, most_widths * pile_ft)
    far_apart = supports.pile_spacing_ft >= pier.WIDE_SPACING * pile_ft - 1e-9
    limit_ft = np.minimum(
        np.where(in_line, most_widths * piles_ft, np.inf),
        np.where(far_apart, pier.WIDE_SPACING_FACTOR * one_pile_ft, np.inf),
    )
    scour_ft = np.where(has_raft, equation_ft, np.minimum(equation_ft, limit_ft))
    return Local(angle_deg, piles_ft, width_ft, k1, k2, equation_ft, scour_ft)


def local(supports: Supports, depth_ft: Floats, velocity_fps: Floats, settings: Settings | None = None) -> Local:
    """At a depth and velocity for each support, or at several rows of them.

    Neither a raft nor more angle may lessen it, although K1 drops to 1.0 past 5 degrees: the deepest case is kept.
    """
    angle_deg, has_raft, kd = np.nan_to_num(supports.attack_angle_deg), raft.can_form(supports), _raft_factor(settings)
    deepest = _local_at(supports, depth_ft, velocity_fps, angle_deg, has_raft, kd)
    in_line_deg, no_raft = np.minimum(angle_deg, pier.IN_LINE_DEG), np.zeros_like(has_raft)
    milder = ((in_line_deg, has_raft), (angle_deg, no_raft), (in_line_deg, no_raft))
    for milder_deg, with_raft in milder if angle_deg.any() else ():
        other = _local_at(supports, depth_ft, velocity_fps, milder_deg, with_raft, kd)
        deeper = other.scour_ft > deepest.scour_ft
        deepest = Local(*(np.where(deeper, new, old) for new, old in zip(other, deepest, strict=True)))
    return deepest


def estimate_ft(supports: Supports, settings: Settings | None = None) -> Floats:
    """Local plus contraction scour for bents with a flood depth and velocity. NaN for every other row."""
    rows = applies(supports)
    bents, total_ft = supports.take(rows), np.full(len(supports), np.nan)
    local_ft = local(bents, bents.flow_depth_ft, bents.velocity_fps, settings).scour_ft
    total_ft[rows] = local_ft + np.nan_to_num(bents.contraction_scour_ft)
    return total_ft


def notes(supports: Supports) -> Masks:
    """What an estimate assumes, for the rows that have one."""
    blank, skewed, has_raft = supports.blank, supports.attack_angle_deg > 0, raft.can_form(supports)
    assumed = {
        "takes the flow as in line with the piles, and is too low if it is not": blank("attack_angle_deg"),
        "leaves out contraction scour and degradation, and is too low if there is any": blank("contraction_scour_ft"),
        f"takes the piles as {UNKNOWN_WIDTH_IN:g} in wide": np.isnan(pile_width_in(supports)),
        f"takes {UNKNOWN_PILE_COUNT} piles in the row": skewed & blank("pile_count"),
        f"takes the piles as {UNKNOWN_SPACING_FT:g} ft apart": skewed & blank("pile_spacing_ft"),
        "includes a debris raft": has_raft,
        "takes the larger raft, as the span is unknown": has_raft & blank("span_ft"),
    }
    rows = applies(supports)
    return {f"the scour estimate {remark}": rows & where for remark, where in assumed.items()}


def local_lines(support: Supports, depth: float, velocity: float, settings: Settings | None = None) -> list[Line]:
    """One bent's local scour at a depth and velocity, with the numbers put in."""
    found = local(support, np.array([depth]), np.array([velocity]), settings)
    angle, piles, width, k1, k2, equation, scour = (values[0] for values in found)
    fr, y, v = float(pier.froude(depth, velocity)), round(depth, 2), round(velocity, 2)
    seen = "of one pile" if width > piles else f"of the piles, seen from {angle:g} degrees off their row"
    lines = [
        Line("Froude number Fr", f"V / √(g y) = {v:g} / √({pier.GRAVITY_FT_S2:.1f} × {y:g})", f"{fr:.3f}"),
        Line("Width a", seen, f"{piles:.2f} ft"),
    ]
    if width > piles:
        size = f"T = {min(RAFT_THICKNESS_FT, y):g} ft and W = {_raft_width_ft(support)[0]:g} ft"
        formula = f"(Kd T W + (y − Kd T) a) / y, with Kd = {_raft_factor(settings)}, {size}"
        lines.append(Line("Width a, with a debris raft", formula, f"{width:.2f} ft"))
    if k2 > 1:
        formula = f"(cos θ + (L / a) sin θ)^0.65 at {angle:g} degrees, as the raft makes the bent one solid pier"
        lines.append(Line("Angle factor K2", formula, f"{k2:.2f}"))
    numbers = f"2.0 × {k1:.1f} × {k2:.2f} × {pier.BED_FACTOR} × {width:.2f}^0.65 × {y:g}^0.35 × {fr:.3f}^0.43"
    lines.append(Line("Local scour", f"2.0 K1 K2 K3 a^0.65 y^0.35 Fr^0.43 = {numbers}", f"{equation:.2f} ft"))
    if scour < equation and np.isclose(scour, pier.round_pile_limit_ft(depth, velocity, piles)):
        lines.append(Line("Limit for a round pile in line", f"{scour / piles:.1f} × {piles:.2f}", f"{scour:.2f} ft"))
    elif scour < equation:
        formula = f"{pier.WIDE_SPACING_FACTOR} × {scour / pier.WIDE_SPACING_FACTOR:.2f}, the scour at one pile"
        lines.append(Line(f"Limit for piles {pier.WIDE_SPACING:g} or more widths apart", formula, f"{scour:.2f} ft"))
    return lines


def working(support: Supports, settings: Settings | None = None) -> list[Line]:
    """One bent's estimate, with the numbers put in. Empty where it has none."""
    if not applies(support)[0]:
        return []
    contraction, total = support.contraction_scour_ft[0], estimate_ft(support, settings)[0]
    added = "no contraction scour given" if np.isnan(contraction) else f"{round(contraction, 2):g} of contraction scour"
    lines = [
        *local_lines(support, support.flow_depth_ft[0], support.velocity_fps[0], settings),
        Line("Estimated scour", f"{total - np.nan_to_num(contraction):.2f} + {added}", f"{total:.2f} ft"),
    ]
    if abs(support.scour_ft[0] - total) > 0.01:
        most = "the most at any one flow up to the design flood's"
        lines.append(Line("Scour that is screened", most, f"{support.scour_ft[0]:.2f} ft"))
    return lines
