"""Pushover: a flood pushes the whole bent over. The capacity comes from a nonlinear analysis of its frame."""

from dataclasses import replace
from functools import partial

import numpy as np

from scour_core import frame
from scour_core.checks import ground, water
from scour_core.checks.base import PUSHOVER, Caution, Check, Masks, blanks, of
from scour_core.checks.pushover.frames import (
    Curve,
    capacity_kips,
    forget,
    frame_table,
    frames_of,
    push,
    pushover_of,
    shape_and_curves,
)
from scour_core.checks.pushover.lines import working
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import tool_2012
from scour_core.common.arrays import Floats
from scour_core.fields.bents import BENT
from scour_core.frame import Pushover, layout
from scour_core.settings import Settings

__all__ = [
    "CHECKS",
    "FIGURE",
    "UPLIFT",
    "Curve",
    "Pushover",
    "capacity_kips",
    "forget",
    "frame_table",
    "frames_of",
    "pushover_of",
    "shape_and_curves",
]

FIGURE = "pushover_capacity_kips"
_TOLERANCE = 0.002  # Capacity falls by 4% a foot or more, so a critical scour is good to about 0.05 ft.
UPLIFT = "a pile is pulled upward at the pushover's demand, and its tip may not hold"


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    with np.errstate(divide="ignore"):
        return water.demand_kips(supports, scour_ft, settings) / capacity_kips(supports, scour_ft, settings)


def _push_past_demand(supports: Supports, scour_ft: Floats, settings: Settings) -> tuple[Floats, np.ndarray]:
    demand_kips = water.demand_kips(supports, scour_ft, settings)
    return demand_kips, push(supports, scour_ft, settings, demand_kips.round(3))


def _quick_ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    demand_kips, answers = _push_past_demand(supports, scour_ft, settings)
    with np.errstate(divide="ignore"):
        return demand_kips / answers["held"]


def _uplift_ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    ratio, buried = np.zeros(len(supports)), ground.rated_in_soil(supports, settings)
    if buried.any():
        demand_kips, answers = _push_past_demand(supports.take(buried), scour_ft[buried], settings)
        with np.errstate(divide="ignore"):
            ratio[buried] = demand_kips / answers["uplift_kips"]
    return ratio


def _missing(supports: Supports, size: str) -> Masks:
    return {
        **blanks("height_ft", size, "pile_count")(supports),
        "pile_load_kips": supports.blank("pile_load_kips") & supports.blank("bent_load_kips"),
        "span_ft": supports.blank("span_ft") & water.needs_span(supports),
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
    buried = ground.rated_in_soil(supports, settings)
    return {
        **water.notes(supports, settings),
        **ground.notes(supports, settings),
        "base_fixity (not used in the pushover, as the soil is known)": fixed & buried,
        "bracing (left out of the pushover, as there is under 1 ft of room for it)": known & braced & ~one,
        "bracing (one X in the pushover, as there is no room for two stories)": (
            supports.is_("bracing", "two_story_x") & one & ~two_stories
        ),
        "bracing (one X in the pushover, as a double X needs 6 piles)": (
            supports.is_("bracing", "double_x") & one & ~double & ~supports.blank("pile_count")
        ),
        "base_fixity (fixed as entered, although under 8 ft of embedment is left)": (
            fixed & ~buried & (supports.embedment_ft - scour_ft < timber_pile.FIXED_FT)
        ),
    }


_TIMBER = Check(
    mode=PUSHOVER,
    source="Scourmap's nonlinear frame analysis, with the raft of Schambeau 2012, section 3.6",
    applies=of(BENT, "timber"),
    missing=partial(_missing, size="butt_diameter_in"),
    ratio=_ratio,
    working=working,
    steps_ft=timber_pile.FIXITY_STEPS_FT,
    embedment_by_steps=True,
    tolerance=_TOLERANCE,
    figures=_timber_figures,
    notes=_notes,
    prepare=frame.prepare,
    uses_soil=True,
    quick_ratio=_quick_ratio,
    caution=Caution(_uplift_ratio, UPLIFT),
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
