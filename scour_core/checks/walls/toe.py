"""Kick-out of an abutment: the soil in front of its piles' toes can't hold the fill behind. The rule is Scourmap's own.

One pile stands on the soil's springs under the earth on one pile spacing, from the top of the cap to the scoured bed.
It must hold that within a deflection of a quarter of the wall's height, and also keep a bent's least embedment.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from scour_core import frame
from scour_core.checks import ground, kickout
from scour_core.checks.base import BEST_CASE, Caution, Line, Masks
from scour_core.checks.pushover.frames import frame_table
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.walls.abutment import is_held
from scour_core.checks.walls.earth import backfill
from scour_core.checks.walls.steps import over
from scour_core.common.arrays import Floats
from scour_core.settings import Settings

LEANS = "the toes hold the fill, but under the deck's load as well the piles lean too far or break below the bed"
_AMPLE, _MOST = 2.0, 64.0  # Multiples of the pressure past which a search, and the working, look no further.


def loads_held(
    supports: Supports, scour_ft: Floats, settings: Settings, *, enough: float = _MOST, with_deck: bool = False
) -> Floats:
    """The multiple of the earth's pressure that a pile holds, up to `enough`. NaN where the soil isn't known."""
    load_kips = np.nan_to_num(supports.pile_load_kips) if with_deck else 0.0
    piles = frame_table(supports.replace(pile_count=1, bent_load_kips=load_kips), scour_ft, settings)
    top, bed = (
        backfill(settings).pressure_psf(depth_ft) * supports.pile_spacing_ft / 1000
        for depth_ft in (0.0, supports.height_ft + scour_ft)
    )
    inertia_in4 = steel_pile.properties(supports).ix_in4
    return frame.earth_loads_held(piles, top, bed, is_held(supports), steel_inertia_in4=inertia_in4, enough=enough)


def _toe_ratio(
    supports: Supports, scour_ft: Floats, settings: Settings, enough: float = _AMPLE, with_deck: bool = False
) -> Floats:
    """0 where the piles stop at the bed."""
    ratio, buried = np.zeros(len(supports)), ground.rated_in_soil(supports, settings)
    if buried.any():
        held = loads_held(supports.take(buried), scour_ft[buried], settings, enough=enough, with_deck=with_deck)
        ratio[buried] = over(1.0, held)
    return ratio


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings, enough: float) -> Floats:
    return np.maximum(kickout.ratio(supports, scour_ft, settings), _toe_ratio(supports, scour_ft, settings, enough))


def _missing(supports: Supports) -> Masks:
    timber = supports.is_("material", "timber")
    return {
        "height_ft": supports.blank("height_ft"),
        "butt_diameter_in": timber & supports.blank("butt_diameter_in"),
        "section": ~timber & supports.blank("section"),
    }


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    lines = kickout.working(support, scour_ft, settings)
    if settings.sources_bases_only:
        return lines
    earth, height_ft, scour = backfill(settings), support.height_ft[0] + scour_ft, np.array([scour_ft], dtype=float)

    def held(quantity: str, in_soil: Supports, with_deck: bool = False) -> Line:
        multiple = loads_held(in_soil, scour, settings, with_deck=with_deck)[0]
        result = "not solved" if np.isnan(multiple) else f"{'over ' * bool(multiple >= _MOST)}{multiple:.2f} times"
        head = "held" if is_held(support)[0] else "free"
        return Line(quantity, f"with its head {head}, within {12 * height_ft / 4:.0f} in of deflection", result)

    lines.append(
        Line(
            f"Earth pressure on {support.pile_spacing_ft[0]:g} ft of wall, {height_ft:.2f} ft high",
            f"Ka γ (z + hs) = {earth.ka:g} × {earth.weight_pcf:g} × (z + {earth.surcharge_ft:g})",
            f"{earth.pressure_psf(0.0):,.0f} to {earth.pressure_psf(height_ft):,.0f} psf",
        )
    )
    if not ground.known(support)[0]:
        weak = (ground.in_soil(support, name) for name in ground.WEAK_SOILS)
        return [*lines, *(held(f"Pressure held if the soil is {ground.in_words(one)}", one) for one in weak)]
    return [
        *lines,
        *ground.lines(support),
        held("Pressure that a pile holds", support),
        held("The same under the deck's load, and unbroken (under 1 is a caution)", support, with_deck=True),
    ]


CHECK = replace(
    kickout.CHECK,
    source="Schambeau 2012, section 4.2; the toe by Scourmap's analysis of one pile on soil springs",
    applies=kickout.holds_fill,
    missing=_missing,
    ratio=partial(_ratio, enough=_MOST),
    quick_ratio=partial(_ratio, enough=_AMPLE),
    working=_working,
    best_case={**BEST_CASE, "height_ft": 1.5, "butt_diameter_in": 36.0, "section": "HP14x117"},
    notes=ground.notes,
    prepare=frame.prepare,
    uses_soil=True,
    caution=Caution(partial(_toe_ratio, with_deck=True), LEANS),
)
