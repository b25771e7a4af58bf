"""What a flood pushes a bent over with: a raft or a submerged deck at the cap, and the stream's drag on the piles.

Each is a pressure of CD V² psf, with V in ft/s (Schambeau 2012, sections 3.6 and 4.2).
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks import raft
from scour_core.checks.base import Line, Masks
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

_STEEL_CAP_CENTRE_FT = 1.0


class _Drag(NamedTuple):
    coefficient: Floats
    width_ft: Floats
    wetted_ft: Floats
    length_ft: Floats
    at_cap_kips: Floats


def _depth_ft(supports: Supports) -> Floats:
    """A flood is no shallower than the normal water. NaN where its depth is unknown."""
    return np.maximum(supports.flow_depth_ft, np.nan_to_num(supports.water_depth_ft))


def under_water(supports: Supports) -> Mask:
    """Where the flood reaches the top of the cap."""
    return _depth_ft(supports) >= supports.height_ft


def _at_deck_fps(supports: Supports, settings: Settings) -> Floats:
    """An unknown velocity is the one that the raft's force assumes, since a flood over the deck doesn't stand still."""
    return np.nan_to_num(supports.velocity_fps, nan=settings.raft_velocity_fps)


def needs_span(supports: Supports) -> Mask:
    """Where the demand depends on the span."""
    return raft.can_form(supports) | under_water(supports)


def deck_kips(supports: Supports, settings: Settings) -> Floats:
    """The unfactored force on the side of one span, and 0 while the flood is under it."""
    area_ft2 = supports.span_ft * supports.superstructure_depth_ft
    force_kips = settings.flat_drag_coefficient * _at_deck_fps(supports, settings) ** 2 * area_ft2 / 1000
    return np.where(under_water(supports), force_kips, 0.0)


def _drag(supports: Supports, scour_ft: Floats, settings: Settings) -> _Drag:
    """No pile shields another, and each counts at its full size. A flood of unknown depth wets it to the cap."""
    steel = supports.is_("material", "steel")
    coefficient = np.where(steel, settings.flat_drag_coefficient, settings.round_drag_coefficient)
    width_ft = np.where(steel, steel_pile.as_rolled(supports, "d_in"), supports.butt_diameter_in) / 12
    length_ft = supports.height_ft + scour_ft - np.where(steel, _STEEL_CAP_CENTRE_FT, timber_pile.CAP_DEPTH_FT)
    wetted_ft = np.fmin(_depth_ft(supports) + scour_ft, length_ft)
    force_kips = supports.pile_count * coefficient * supports.velocity_fps**2 * width_ft * wetted_ft / 1000
    at_cap_kips = np.where(supports.blank("velocity_fps"), 0.0, force_kips * wetted_ft / 2 / length_ft)
    return _Drag(coefficient, width_ft, wetted_ft, length_ft, at_cap_kips)


def drag_kips(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The unfactored force at the cap that has the drag's moment about the scoured bed. 0 with no velocity."""
    return _drag(supports, scour_ft, settings).at_cap_kips


def _at_top_kips(supports: Supports, settings: Settings) -> Floats:
    return np.maximum(
        raft.pushover_demand_kips(supports, settings), settings.load_factor * deck_kips(supports, settings)
    )


def demand_kips(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The factored lateral load at the cap. It never falls as the scour, the depth or the velocity grows."""
    return _at_top_kips(supports, settings) + settings.load_factor * drag_kips(supports, scour_ft, settings)


def notes(supports: Supports, settings: Settings) -> Masks:
    has_velocity = ~supports.blank("velocity_fps")
    return {
        "the bridge is under water in this flood, and uplift on its deck is not checked": under_water(supports),
        f"the flood is taken to meet the deck at {settings.raft_velocity_fps:g} ft/s, as its velocity is unknown": (
            under_water(supports) & ~has_velocity
        ),
        "the stream drags on the piles up to the cap, as the flood's depth is unknown": (
            has_velocity & supports.blank("flow_depth_ft")
        ),
    }


def demand_lines(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    """One bent's demand, with the numbers put in."""
    scour, factor, velocity = np.array([scour_ft], dtype=float), settings.load_factor, support.velocity_fps[0]
    lines, force = [], 0.0
    if raft.can_form(support)[0]:
        lines, force = [raft.force_line(support, settings)], raft.force_kips(support, settings)[0]
    if deck := deck_kips(support, settings)[0]:
        sides = f"{support.span_ft[0]:g} × {support.superstructure_depth_ft[0]:g}"
        pressure = f"{settings.flat_drag_coefficient:g} × {_at_deck_fps(support, settings)[0]:.1f}²"
        formula = f"CD V² × span × depth = {pressure} × {sides} / 1,000"
        lines.append(Line("Force on the submerged deck, which replaces a smaller raft's", formula, f"{deck:.2f} kips"))
    force, least = max(force, deck), settings.no_raft_demand_kips
    formula = f"{factor:g} F = {factor:g} × {force:.2f}" if force else "where no raft can form"
    if 0 < factor * force < least:
        formula += f", but at least {least:g}"
    top, total = _at_top_kips(support, settings)[0], f"{demand_kips(support, scour, settings)[0]:,.2f} kips"
    if np.isnan(velocity):
        return [*lines, Line("Demand", formula, total)]
    coefficient, width, wetted, length, drag = (values[0] for values in _drag(support, scour, settings))
    numbers = f"{support.pile_count[0]:g} × {coefficient:g} × {velocity:.1f}² × {width:.2f} × {wetted:.1f}²"
    return [
        *lines,
        Line("Demand at the cap", formula, f"{top:,.2f} kips"),
        Line(
            "Drag on the piles, taken to the cap",
            f"n CD V² × width × wetted² / (2 L) = {numbers} / (2 × {length:.1f}) / 1,000",
            f"{drag:.2f} kips",
        ),
        Line("Demand", f"{top:.2f} + {factor:g} × {drag:.2f}", total),
    ]
