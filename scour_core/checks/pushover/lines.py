"""The pushover of one bent, with the numbers put in."""

from dataclasses import replace

import numpy as np

from scour_core import frame
from scour_core.checks import ground, water
from scour_core.checks.base import Line
from scour_core.checks.euler import euler_kips
from scour_core.checks.pushover.frames import capacity_kips, frames_of, pushover_of
from scour_core.checks.steel import buckling as steel_buckling
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.timber import tool_2012
from scour_core.frame import Pushover, layout
from scour_core.settings import Settings

_FIXED_BASE_BRACING = 5  # A fixed-base pile needs this many times a pinned one's bracing (Hughes 2005, figure 3.8).


def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    bent, result = frames_of(support, np.array([scour_ft]), settings)[0], pushover_of(support, scour_ft, settings)
    load_kips, length_ft = bent.bent_load_kips, layout.cap_level_ft(bent.table()[0]) + scour_ft + bent.base_depth_ft
    buried = bent.base == "soil"
    peak = "the peak of the curve" + (f", at {result.sway_in[-1]:.1f} in of sway" if result.capacity_kips > 0 else "")
    count, stiffness = bent.pile_count, result.stiffness_kips_per_in
    lines = [
        Line(
            "Frame",
            f"{count:g} piles at {bent.pile_spacing_ft:g} ft centres, {_base(bent)}",
            f"{length_ft:.2f} ft high",
        ),
        *(ground.lines(support) if buried else []),
        Line("Gravity load, held", f"{count:g} × {load_kips / count:.1f}", _kips(load_kips)),
        Line("Buckling load of the frame", "gravity grown alone, with no push", _kips(result.buckling_load_kips)),
        Line("Lateral stiffness", "at the cap, with the gravity load on", f"{stiffness:,.2f} kips/in"),
        Line("Capacity", peak, _kips(result.capacity_kips)),
        Line("What gives way", result.gave_way, ""),
        *_other_grounds(support, scour_ft, settings),
        *water.demand_lines(support, scour_ft, settings),
    ]
    if result.uplift_kips < result.capacity_kips:
        lines.append(
            Line("A pile is first pulled upward at", "a caution if under the demand", _kips(result.uplift_kips))
        )
    if bent.material == "steel":
        return lines if buried else [*lines, *_bracing_lines(support, scour_ft, bent, result)]
    verdict = tool_2012.in_words(tool_2012.is_safe(support, np.array([scour_ft]), settings))[0]
    return [*lines, Line("The 2012 tool's verdict (for comparison only)", "from its tables", str(verdict))]


def _base(bent: frame.Bent) -> str:
    if bent.base == "soil":
        return f"on p-y springs for {bent.embedment_ft - bent.scour_ft:.1f} ft below the bed"
    held = {"pinned": "pinned", "spring": "held by springs of 4 E I / L", "fixed": "fixed"}[bent.base]
    return held + (f" {bent.base_depth_ft:.1f} ft below the bed" if bent.base_depth_ft else " at the bed")


def _other_grounds(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    """The capacity on the sources' base beside that in a known soil, and in every soil beside that on the base."""

    def line(where: str, why: str, one: Supports, settings: Settings = settings) -> Line:
        return Line(f"Capacity {where}", why, _kips(capacity_kips(one, np.array([scour_ft]), settings)[0]))

    if settings.sources_bases_only:
        return []
    if ground.known(support)[0]:
        on_base = replace(settings, sources_bases_only=True)
        return [line("on the sources' base", "for comparison only", support, on_base)]
    tried = {name: ground.in_soil(support, name) for name in frame.SOILS}
    must = "must meet the demand too, as the soil is unknown"
    return [
        line(f"in {ground.in_words(one)}", must if name in ground.WEAK_SOILS else "for comparison only", one)
        for name, one in tried.items()
    ]


def _kips(load_kips: float) -> str:
    return "not solved" if np.isnan(load_kips) else f"{load_kips:,.2f} kips"


def _bracing_lines(support: Supports, scour_ft: float, bent: frame.Bent, result: Pushover) -> list[Line]:
    """Is the frame stiff enough for its piles to buckle without sway (Hughes 2005, section 3.3)?"""
    section, length_ft = steel_pile.properties(support), bent.height_ft + scour_ft + bent.base_depth_ft
    elastic_kips = euler_kips(1.0, bent.modulus_ksi, section.iy_in4, np.array([length_ft]))
    pile_kips = steel_buckling.critical_kips(elastic_kips, section.area_in2 * bent.fy_ksi)[0]
    factor, times = (_FIXED_BASE_BRACING, f"{_FIXED_BASE_BRACING} × ") if bent.base == "fixed" else (1, "")
    ideal, actual = factor * bent.pile_count * pile_kips / (12 * length_ft), result.unloaded_stiffness_kips_per_in
    verdict = "at least k_ideal: sway is prevented" if actual >= ideal else "under k_ideal: the bent buckles by sway"
    return [
        Line(
            "Stiffness that prevents sway, k_ideal (a cross-check only)",
            f"{times}n Pcr / l = {times}{bent.pile_count:g} × {pile_kips:.1f} / (12 × {length_ft:.2f})",
            f"{ideal:,.2f} kips/in",
        ),
        Line("The frame's stiffness with no load, k_eq", verdict, f"{actual:,.2f} kips/in"),
    ]
