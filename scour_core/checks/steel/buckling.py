"""Buckling of steel H-piles about their weak axis (Hughes 2005, sections 3.2 and 9.3)."""

import numpy as np

from scour_core.checks.base import BUCKLING, Check, Line, blanks, of
from scour_core.checks.euler import euler_kips
from scour_core.checks.steel import granholm
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats
from scour_core.settings import Settings

SWAY = 0.5
NO_SWAY = 2.0
"""Euler coefficients for ends that are half fixed."""


def critical_kips(elastic_kips: Floats, squash_kips: Floats) -> Floats:
    """Pe up to half of Py, and above that the parabola Py (1 − Py / (4 Pe)) (Hughes 2005, eq. 3.2)."""
    return np.where(elastic_kips > squash_kips / 2, squash_kips * (1 - squash_kips / (4 * elastic_kips)), elastic_kips)


def _sway_length_ft(supports: Supports, scour_ft: Floats | float) -> Floats:
    below_brace_ft = np.minimum(supports.height_ft, steel_pile.BRACE_FOOT_FT)
    return scour_ft + np.where(steel_pile.is_braced(supports), below_brace_ft, supports.height_ft)


def limit_loads_kips(supports: Supports, scour_ft: Floats | float, settings: Settings) -> tuple[Floats, Floats, Floats]:
    """The Euler loads with and without sway, and the squash load. Without bracing, sway is always the lesser."""
    left = steel_pile.fraction_left(supports.section_loss_pct)
    inertia_in4 = left * steel_pile.as_rolled(supports, "Iy_in4")
    return (
        euler_kips(SWAY, settings.steel_e_ksi, inertia_in4, _sway_length_ft(supports, scour_ft)),
        euler_kips(NO_SWAY, settings.steel_e_ksi, inertia_in4, supports.height_ft + scour_ft),
        left * steel_pile.as_rolled(supports, "A_in2") * supports.fy_ksi,
    )


def capacity_kips(supports: Supports, scour_ft: Floats | float, settings: Settings) -> Floats:
    """The load at which one pile buckles."""
    sway, no_sway, squash = limit_loads_kips(supports, scour_ft, settings)
    return critical_kips(np.minimum(sway, no_sway), squash)


def ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    return settings.load_factor * supports.pile_load_kips / capacity_kips(supports, scour_ft, settings)


def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    sway, no_sway, squash = (load[0] for load in limit_loads_kips(support, scour_ft, settings))
    section, load_kips = steel_pile.properties(support), support.pile_load_kips[0]
    length_ft, elastic = support.height_ft[0] + scour_ft, min(sway, no_sway)
    capacity, demand = capacity_kips(support, scour_ft, settings)[0], settings.load_factor * load_kips

    def euler_line(name: str, coefficient: float, over_ft: float, kips: float) -> Line:
        numbers = f"{coefficient:g} × π² × {settings.steel_e_ksi:,g} × {section.iy_in4[0]:.1f} / (12 × {over_ft:.2f})²"
        return Line(name, f"{coefficient:g} π² E Iy / L² = {numbers}", f"{kips:,.1f} kips")

    lines = [
        steel_pile.section_line(support),
        Line("Length L, cap to bed", f"H + S = {support.height_ft[0]:g} + {scour_ft:.2f}", f"{length_ft:.2f} ft"),
    ]
    if steel_pile.is_braced(support)[0]:
        lines += [
            euler_line("Euler load, held by the bracing", NO_SWAY, length_ft, no_sway),
            euler_line("Euler load, swaying below the bracing", SWAY, _sway_length_ft(support, scour_ft)[0], sway),
        ]
    else:
        lines.append(euler_line("Euler load, swaying", SWAY, length_ft, sway))
    rule = f"elastic, as Pe = {elastic:,.1f} is no more than Py / 2"
    if elastic > squash / 2:
        rule = f"inelastic: Py (1 − Py / (4 Pe)) = {squash:.1f} × (1 − {squash:.1f} / (4 × {elastic:,.1f}))"
    return [
        *lines,
        Line("Squash load Py", f"A Fy = {section.area_in2[0]:.2f} × {support.fy_ksi[0]:g}", f"{squash:,.1f} kips"),
        Line("Buckling load", rule, f"{capacity:,.1f} kips"),
        *_granholm_lines(support, length_ft, settings),
        Line(
            "Demand", f"{settings.load_factor:g} P = {settings.load_factor:g} × {load_kips:.1f}", f"{demand:.1f} kips"
        ),
    ]


def _granholm_lines(support: Supports, length_ft: float, settings: Settings) -> list[Line]:
    soil_psi, inertia_in4 = support.subgrade_modulus_psi[0], steel_pile.properties(support).iy_in4[0]
    if np.isnan(soil_psi + inertia_in4 + length_ft):
        return []
    kl, kips = granholm.buckling_load(settings.steel_e_ksi, inertia_in4, length_ft, soil_psi)
    formula = f"(kl)² E Iy / L², with kl = {kl:.2f} in soil of {soil_psi:,g} psi: elastic, head pinned, no sway"
    return [Line("Granholm's load (a cross-check only)", formula, f"{kips:,.1f} kips")]


CHECKS = (
    Check(
        mode=BUCKLING,
        source="Hughes 2005, sections 3.2 and 9.3",
        applies=of(("bent", "abutment"), "steel"),
        missing=blanks("section", "height_ft", "pile_load_kips"),
        ratio=ratio,
        working=working,
        embedment_by_steps=True,
    ),
)
