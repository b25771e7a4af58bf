"""Pushover: a debris raft pushes the whole bent over. The capacity comes from a nonlinear analysis of its frame."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from scour_core import frame
from scour_core.checks import raft
from scour_core.checks.base import PUSHOVER, Check, Line, Masks, blanks, of
from scour_core.checks.euler import euler_kips
from scour_core.checks.steel import buckling as steel_buckling
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import tool_2012
from scour_core.common.arrays import Floats
from scour_core.fields.bents import BENT
from scour_core.frame import Pushover, layout
from scour_core.frame.analysis import without_frame
from scour_core.settings import Settings

FIGURE = "pushover_capacity_kips"
_TOLERANCE = 0.002  # Capacity falls by 4% a foot or more, so a critical scour is good to about 0.05 ft.
_MOST_REMEMBERED = 50_000
_FIXED_BASE_BRACING = 5  # A fixed-base pile needs this many times a pinned one's bracing (Hughes 2005, figure 3.8).

_solved: dict[bytes, float] = {}
"""Capacities by frame. The figure, both searches and a bent's pile rows all ask about the same frames."""


def _frame_inputs(supports: Supports, scour_ft: Floats, settings: Settings) -> dict[str, Any]:
    """The fields of a `frame.Bent`, each as an array. Embedment enters only through the base that it gives."""
    steel, timber = supports.is_("material", "steel"), timber_pile.strengths(supports, settings)
    timber_base = timber_pile.by_fixity(supports, scour_ft, 2, 1, 0)
    base = np.where(steel, 2 * supports.is_("base_fixity", "fixed", "fixed_below"), np.nan_to_num(timber_base, nan=3))
    below = steel & supports.is_("base_fixity", "fixed_below")
    as_given = (
        *("pile_count", "pile_spacing_ft", "height_ft", "batter_in_per_ft", "water_depth_ft", "section_loss_pct"),
        *("butt_diameter_in", "taper_in_per_ft", "fy_ksi"),
    )
    return {
        **{name: supports[name] for name in as_given},
        "material": supports.text("material"),
        "bracing": supports.text("bracing"),
        "lower_strut": supports.is_("lower_strut", "yes"),
        "scour_ft": scour_ft,
        "bent_load_kips": _bent_load_kips(supports),
        "modulus_ksi": np.where(steel, settings.steel_e_ksi, timber.e_ksi),
        "base": np.array(["pinned", "spring", "fixed", "unknown"])[base.astype(int)],
        "base_depth_ft": np.where(below, steel_pile.fixity_depth_ft(supports, settings), 0.0),
        "crushing_ksi": timber.fc_ksi,
        "bending_ksi": timber.fb_ksi,
        "section_depth_in": steel_pile.as_rolled(supports, "d_in"),
        "flange_width_in": steel_pile.as_rolled(supports, "bf_in"),
        "flange_thickness_in": steel_pile.as_rolled(supports, "tf_in"),
        "web_thickness_in": steel_pile.as_rolled(supports, "tw_in"),
    }


def _bent_load_kips(supports: Supports) -> Floats:
    return np.where(
        supports.blank("bent_load_kips"), supports.pile_load_kips * supports.pile_count, supports.bent_load_kips
    )


def frame_table(supports: Supports, scour_ft: Floats, settings: Settings) -> np.recarray:
    """The supports as a `frame.bent_table`."""
    return frame.bent_table(**_frame_inputs(supports, scour_ft, settings))


def frames_of(supports: Supports, scour_ft: Floats, settings: Settings) -> list[frame.Bent]:
    """Each support as the frame solver takes it."""
    columns = _frame_inputs(supports, scour_ft, settings)
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    return [frame.Bent(**dict(zip(columns, row, strict=True))) for row in rows]


def capacity_kips(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The peak lateral load while any embedment is left. NaN where an input is lacking or it didn't converge."""
    table = np.asarray(frame_table(supports, scour_ft, settings))
    keys = table.view(f"V{table.itemsize}").tolist()
    found = {key: _solved.get(key) for key in keys}
    new = [key for key, capacity in found.items() if capacity is None]
    if new:
        solved = dict(zip(new, frame.capacities_kips(np.frombuffer(b"".join(new), table.dtype)).tolist(), strict=True))
        found.update(solved)
        if len(_solved) > _MOST_REMEMBERED:
            forget()
        _solved.update(solved)
    return np.array([found[key] for key in keys], dtype=float)


def forget() -> None:
    """Drop the capacities that are remembered."""
    _solved.clear()


def pushover_of(support: Supports, scour_ft: float, settings: Settings) -> Pushover:
    """One bent's curve, deflected shape and what gave way. With an input lacking, it has not converged."""
    if scour_ft >= support.embedment_ft[0]:
        return without_frame(0.0, "No embedment is left.")
    return frame.pushover(frames_of(support, np.array([scour_ft], dtype=float), settings)[0])


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    with np.errstate(divide="ignore"):
        return raft.pushover_demand_kips(supports, settings) / capacity_kips(supports, scour_ft, settings)


def _missing(supports: Supports, size: str) -> Masks:
    return {
        **blanks("height_ft", size, "pile_count")(supports),
        "pile_load_kips": supports.blank("pile_load_kips") & supports.blank("bent_load_kips"),
        "span_ft": supports.blank("span_ft") & raft.can_form(supports),
    }


def _figures(supports: Supports, scour_ft: Floats, settings: Settings) -> dict[str, Floats]:
    washed_out = scour_ft >= supports.embedment_ft
    capacity = capacity_kips(supports, np.where(washed_out, np.nan, scour_ft), settings)
    return {FIGURE: np.where(washed_out, 0.0, capacity)}


def _timber_figures(supports: Supports, scour_ft: Floats, settings: Settings) -> dict[str, Floats]:
    return {**_figures(supports, scour_ft, settings), tool_2012.FIGURE: tool_2012.is_safe(supports, scour_ft, settings)}


def _notes(supports: Supports, settings: Settings) -> Masks:
    scour_ft = np.nan_to_num(np.fmax(supports.scour_ft, supports.observed_scour_ft))
    one, two_stories, double = map(np.asarray, layout.what_fits(frame_table(supports, scour_ft, settings)))
    steel, known = supports.is_("material", "steel"), ~supports.blank("height_ft")
    braced = ~supports.is_("bracing", "none") | (steel & supports.is_("lower_strut", "yes"))
    fixed = steel & supports.is_("base_fixity", "fixed", "fixed_below")
    return {
        "bracing (left out of the pushover, as there is under 1 ft of room for it)": known & braced & ~one,
        "bracing (one X in the pushover, as there is no room for two stories)": (
            supports.is_("bracing", "two_story_x") & one & ~two_stories
        ),
        "bracing (one X in the pushover, as a double X needs 6 piles)": (
            supports.is_("bracing", "double_x") & one & ~double & ~supports.blank("pile_count")
        ),
        "base_fixity (fixed as entered, although under 8 ft of embedment is left)": (
            fixed & (supports.embedment_ft - scour_ft < timber_pile.FIXED_FT)
        ),
    }


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    bent, result = frames_of(support, np.array([scour_ft]), settings)[0], pushover_of(support, scour_ft, settings)
    load_kips, length_ft = bent.bent_load_kips, layout.cap_level_ft(bent.table()[0]) + scour_ft + bent.base_depth_ft
    base = {"pinned": "pinned", "spring": "held by springs of 4 E I / L", "fixed": "fixed"}[bent.base]
    base += f" {bent.base_depth_ft:.1f} ft below the bed" if bent.base_depth_ft else " at the bed"
    peak = "the peak of the curve" + (f", at {result.sway_in[-1]:.1f} in of sway" if result.capacity_kips > 0 else "")
    count, stiffness = bent.pile_count, result.stiffness_kips_per_in
    lines = [
        Line("Frame", f"{count:g} piles at {bent.pile_spacing_ft:g} ft centres, {base}", f"{length_ft:.2f} ft high"),
        Line("Gravity load, held", f"{count:g} × {load_kips / count:.1f}", _kips(load_kips)),
        Line("Buckling load of the frame", "gravity grown alone, with no push", _kips(result.buckling_load_kips)),
        Line("Lateral stiffness", "at the cap, with the gravity load on", f"{stiffness:,.2f} kips/in"),
        Line("Capacity", peak, _kips(result.capacity_kips)),
        Line("What gives way", result.gave_way, ""),
        *_demand_lines(support, settings),
    ]
    if bent.material == "steel":
        return [*lines, *_bracing_lines(support, scour_ft, bent, result)]
    verdict = tool_2012.in_words(tool_2012.is_safe(support, np.array([scour_ft]), settings))[0]
    return [*lines, Line("The 2012 tool's verdict (for comparison only)", "from its tables", str(verdict))]


def _kips(load_kips: float) -> str:
    return "not solved" if np.isnan(load_kips) else f"{load_kips:,.2f} kips"


def _demand_lines(support: Supports, settings: Settings) -> list[Line]:
    demand = _kips(raft.pushover_demand_kips(support, settings)[0])
    if not raft.can_form(support)[0]:
        return [Line("Demand", "where no raft can form", demand)]
    factor, force, least = settings.load_factor, raft.force_kips(support, settings)[0], settings.no_raft_demand_kips
    formula = f"{factor:g} F = {factor:g} × {force:.2f}"
    if factor * force < least:
        formula += f", but at least {least:g}"
    return [raft.force_line(support, settings), Line("Demand", formula, demand)]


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


_TIMBER = Check(
    mode=PUSHOVER,
    source="Scourmap's nonlinear frame analysis, with the raft of Schambeau 2012, section 3.6",
    applies=of(BENT, "timber"),
    missing=partial(_missing, size="butt_diameter_in"),
    ratio=_ratio,
    working=_working,
    steps_ft=timber_pile.FIXITY_STEPS_FT,
    embedment_by_steps=True,
    tolerance=_TOLERANCE,
    figures=_timber_figures,
    notes=_notes,
    prepare=frame.prepare,
)
_STEEL = replace(
    _TIMBER,
    source="Scourmap's nonlinear frame analysis, on the model of Hughes 2005, section 6.7",
    applies=of(BENT, "steel"),
    missing=partial(_missing, size="section"),
    steps_ft=(),
    figures=_figures,
)
CHECKS = (_TIMBER, _STEEL)
