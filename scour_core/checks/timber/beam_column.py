"""A timber pile bent by a debris raft while it carries its load (Schambeau 2012, section 4.6)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks import raft
from scour_core.checks.base import BEAM_COLUMN, BEST_CASE, Check, Line, Masks, blanks, of
from scour_core.checks.euler import euler_kips
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile
from scour_core.common.arrays import Floats
from scour_core.fields.bents import BENT
from scour_core.settings import Settings


class Interaction(NamedTuple):
    euler_kips: Floats
    crushing_kips: Floats
    moment_kipft: Floats
    diameter_in: Floats
    """Where the moment acts."""
    rupture_kipft: Floats
    value: Floats


def interaction(supports: Supports, scour_ft: Floats, settings: Settings) -> Interaction:
    """P / Pc + M / (Fb Z), equation 4-28.

    Unbraced, each pile is a cantilever that takes its share of the raft. Braced, the upstream pile takes the whole raft
    at the middle of the braced panel.
    """
    braced = pile.is_braced(supports)
    e_ksi, fc_ksi, fb_ksi = pile.strengths(supports, settings)
    length_ft, panel_ft = pile.exposed_length_ft(supports, scour_ft), pile.brace_panel_ft(supports)
    euler = euler_kips(
        np.where(braced, 2.0, 0.25),
        e_ksi,
        pile.inertia_in4(pile.effective_diameter_in(supports, scour_ft)),
        np.where(braced, pile.below_brace_ft(supports, scour_ft), length_ft),
    )
    crushing = fc_ksi * pile.area_in2(pile.diameter_in(supports, length_ft))
    moment = raft.force_kips(supports, settings) * np.where(braced, 13 / 64 * panel_ft, length_ft / supports.pile_count)
    diameter = pile.diameter_in(supports, np.where(braced, panel_ft / 2, length_ft))
    rupture = fb_ksi * pile.modulus_in3(diameter) / 12
    value = supports.pile_load_kips / np.minimum(euler, crushing) + moment / rupture
    return Interaction(euler, crushing, moment, diameter, rupture, value)


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    return interaction(supports, scour_ft, settings).value / settings.timber_interaction_limit


def _missing(supports: Supports) -> Masks:
    return {
        **blanks("height_ft", "butt_diameter_in", "pile_load_kips", "span_ft")(supports),
        "pile_count": supports.blank("pile_count") & ~pile.is_braced(supports),
    }


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    euler, crushing, moment, diameter, rupture, value = (
        column[0] for column in interaction(support, np.array([scour_ft]), settings)
    )
    e_ksi, fc_ksi, fb_ksi = (column[0] for column in pile.strengths(support, settings))
    force, length = raft.force_kips(support, settings)[0], pile.exposed_length_ft(support, scour_ft)[0]
    inertia = pile.inertia_in4(pile.effective_diameter_in(support, scour_ft))[0]
    if pile.is_braced(support)[0]:
        coefficient, column_ft = 2.0, pile.below_brace_ft(support, scour_ft)[0]
        bending = f"13/64 F × panel = 13/64 × {force:.2f} × {pile.brace_panel_ft(support)[0]:.2f}"
    else:
        coefficient, column_ft = 0.25, length
        bending = f"F L / n = {force:.2f} × {length:.2f} / {support.pile_count[0]:g}"
    return [
        raft.force_line(support, settings),
        pile.length_line(support, scour_ft),
        Line("Moment M", bending, f"{moment:.1f} kip-ft"),
        Line("Rupture moment", f"Fb Z = {fb_ksi:.3g} × π × {diameter:.2f}³ / 32 / 12", f"{rupture:.1f} kip-ft"),
        Line(
            "Euler load",
            f"{coefficient:g} × π² × {e_ksi:,.0f} × {inertia:,.0f} / (12 × {column_ft:.2f})²",
            f"{euler:,.1f} kips",
        ),
        Line("Crushing load at the bed", f"Fc A = {fc_ksi:.3g} × {crushing / fc_ksi:.1f}", f"{crushing:,.1f} kips"),
        Line(
            f"Interaction, at most {settings.timber_interaction_limit:g}",
            f"{support.pile_load_kips[0]:.1f} / {min(euler, crushing):.1f} + {moment:.1f} / {rupture:.1f}",
            f"{value:.2f}",
        ),
    ]


CHECKS = (
    Check(
        mode=BEAM_COLUMN,
        source="Schambeau 2012, section 4.6",
        applies=lambda supports: of(BENT, "timber")(supports) & raft.can_form(supports),
        missing=_missing,
        ratio=_ratio,
        working=_working,
        best_case={**BEST_CASE, "pile_count": 12},
        embedment_by_steps=True,
    ),
)
