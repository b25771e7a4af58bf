"""A steel bent's piles under their load and a debris raft together (AASHTO LRFD 6.9.2.2, after INDOT 2016).

Where no raft can form the check still runs, on the load alone. INDOT asks it of every pile that scour lays bare, and it
sees two things that the buckling check doesn't: soft soil, and flanges thin enough to buckle locally.
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks import raft
from scour_core.checks.base import BEAM_COLUMN, BEST_CASE, Check, Line, Masks, blanks, of
from scour_core.checks.steel import lrfd
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats
from scour_core.settings import Settings

CAP_DEPTH_FT = 2.0


class _Pile(NamedTuple):
    length_ft: Floats
    slenderness: Floats
    pr_kips: Floats
    muy_kip_ft: Floats
    mry_kip_ft: Floats


def _above_ground_ft(supports: Supports) -> Floats:
    """From the original ground up to the lowest brace, or else to the underside of the cap."""
    to_cap_ft = np.maximum(supports.height_ft - CAP_DEPTH_FT, 0)
    return np.where(steel_pile.is_braced(supports), np.minimum(to_cap_ft, steel_pile.BRACE_FOOT_FT), to_cap_ft)


def _pile(supports: Supports, scour_ft: Floats | float, settings: Settings) -> _Pile:
    section, e_ksi, phi = steel_pile.properties(supports), settings.steel_e_ksi, settings.steel_resistance_factor
    length_ft = _above_ground_ft(supports) + scour_ft + steel_pile.fixity_depth_ft(supports, settings)
    slenderness = settings.steel_length_factor * 12 * length_ft / section.ry_in
    # The piles share the raft's force, and each bends in double curvature.
    with_raft_kip_ft = raft.force_kips(supports, settings) * length_ft / (2 * supports.pile_count)
    return _Pile(
        length_ft,
        slenderness,
        phi * lrfd.compression_kips(section, slenderness, supports.fy_ksi, e_ksi),
        np.where(raft.can_form(supports), with_raft_kip_ft, 0),
        phi * lrfd.weak_axis_kip_in(section, supports.fy_ksi, e_ksi) / 12,
    )


def ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    pile = _pile(supports, scour_ft, settings)
    axial, bending = supports.pile_load_kips / pile.pr_kips, pile.muy_kip_ft / pile.mry_kip_ft
    # A pile that has already failed in bending would dip on passing from the first equation to the second.
    return np.maximum(lrfd.interaction(axial, bending), axial / 2 + bending)


def missing(supports: Supports) -> Masks:
    for_the_raft = {name: supports.blank(name) & raft.can_form(supports) for name in ("pile_count", "span_ft")}
    return {**blanks("section", "height_ft", "pile_load_kips")(supports), **for_the_raft}


def caution_scour_ft(supports: Supports, settings: Settings) -> Floats:
    """Past this the point of fixity would lie below the pile's tip."""
    return supports.embedment_ft - steel_pile.fixity_depth_ft(supports, settings)


def notes(supports: Supports, settings: Settings) -> Masks:
    scour_ft = np.nan_to_num(np.fmax(supports.scour_ft, supports.observed_scour_ft))
    too_slender = _pile(supports, scour_ft, settings).slenderness > lrfd.SLENDERNESS_LIMIT
    not_fixed = scour_ft > caution_scour_ft(supports, settings)
    return {
        f"the piles' slenderness KL/r is over {lrfd.SLENDERNESS_LIMIT:g}, the limit for a new design": too_slender,
        "the embedment left is less than the depth to fixity, so the piles may not act as fixed": not_fixed,
        f"depth to fixity taken as {settings.fixity_depth_ft:g} ft": supports.blank("soil_nh_pci"),
    }


def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    length_ft, slenderness, pr, muy, mry = (values[0] for values in _pile(support, scour_ft, settings))
    section, pu, phi = steel_pile.properties(support), support.pile_load_kips[0], settings.steel_resistance_factor
    q = lrfd.slender_flange_factor(section, support.fy_ksi, settings.steel_e_ksi)[0]
    fixity = _fixity_line(support, settings)
    top = "lowest brace" if steel_pile.is_braced(support)[0] else "cap's underside"
    result = ratio(support, np.array([scour_ft]), settings)[0]
    if pu / pr < lrfd.LOW_AXIAL_RATIO or result > pu / pr + 8 / 9 * (muy / mry):
        equation = f"Pu / (2 Pr) + Muy / Mry = {pu:.1f} / (2 × {pr:.1f}) + {muy:.1f} / {mry:.1f}"
    else:
        equation = f"Pu / Pr + 8/9 Muy / Mry = {pu:.1f} / {pr:.1f} + 8/9 × {muy:.1f} / {mry:.1f}"
    return [
        steel_pile.section_line(support),
        fixity,
        Line(
            f"Length L, {top} to fixity",
            f"above the original ground + S + D = {_above_ground_ft(support)[0]:g} + {scour_ft:.2f} + {fixity.result}",
            f"{length_ft:.2f} ft",
        ),
        Line(
            "Slenderness",
            f"K L / ry = {settings.steel_length_factor:g} × 12 × {length_ft:.2f} / {section.ry_in[0]:g}",
            f"{slenderness:.1f}",
        ),
        Line(
            "Axial resistance Pr",
            f"φ Pn = {phi:g} × {pr / phi:.1f}, for Fy = {support.fy_ksi[0]:g} ksi and Q = {q:.2f}",
            f"{pr:.1f} kips",
        ),
        *_moment_lines(support, length_ft, muy, settings),
        Line(
            "Bending resistance Mry",
            f"φ Mn = {phi:g} × {mry / phi:.1f}, for bf / (2 tf) = {lrfd.flange_slenderness(section)[0]:.1f}",
            f"{mry:.1f} kip-ft",
        ),
        Line("Interaction", equation, f"{result:.2f}"),
    ]


def _fixity_line(support: Supports, settings: Settings) -> Line:
    formula = "assumed, as no soil modulus is given"
    if not support.blank("soil_nh_pci")[0]:
        stiffness = f"{1000 * settings.steel_e_ksi:,.0f} × {steel_pile.as_rolled(support, 'Iy_in4')[0]:g}"
        formula = f"1.8 (E Iy / nh)^0.2 = 1.8 × ({stiffness} / {support.soil_nh_pci[0]:g})^0.2 / 12"
    return Line("Depth to fixity D", formula, f"{steel_pile.fixity_depth_ft(support, settings)[0]:.2f} ft")


def _moment_lines(support: Supports, length_ft: float, muy_kip_ft: float, settings: Settings) -> list[Line]:
    if not raft.can_form(support)[0]:
        return [Line("Moment Muy", "no raft can form", "0 kip-ft")]
    numbers = f"{raft.force_kips(support, settings)[0]:.2f} × {length_ft:.2f} / (2 × {support.pile_count[0]:g})"
    return [
        raft.force_line(support, settings),
        Line("Moment Muy", f"F L / (2 n) = {numbers}", f"{muy_kip_ft:.1f} kip-ft"),
    ]


CHECKS = (
    Check(
        mode=BEAM_COLUMN,
        source="AASHTO LRFD 6.9.2.2, as worked by INDOT 2016",
        applies=of(("bent",), "steel"),
        missing=missing,
        ratio=ratio,
        working=working,
        best_case={**BEST_CASE, "pile_count": 12},
        embedment_by_steps=True,
        caution_scour_ft=caution_scour_ft,
        notes=notes,
    ),
)
