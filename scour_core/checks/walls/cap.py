"""A timber cap under the deck and one wheel line, between two piles or two crib headers (FHWA 1994, eqs. 17 to 25)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks import loads
from scour_core.checks.base import Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.modes import CAP
from scour_core.checks.walls.sawn import bending_step, shear_step
from scour_core.checks.walls.steps import Step, Value, allowing_overstress, check
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.walls import ABUTMENT, CAPPED, CRIB
from scour_core.settings import Settings

WHEEL_SPREAD_FT = 3.2  # Through a 14 in laminated deck (eq. 17).
CONTINUITY = 0.8


class Bay(NamedTuple):
    """One simple span of the cap, with a wheel line's load spread about its middle."""

    span_ft: Value
    dead_plf: Value
    wheel_lb: Value

    @property
    def spread_ft(self) -> Value:
        return np.minimum(WHEEL_SPREAD_FT, self.span_ft)

    @property
    def reaction_lb(self) -> Value:
        return (self.dead_plf * self.span_ft + self.wheel_lb) / 2

    @property
    def moment_ftlb(self) -> Value:
        """At midspan, reduced for continuity (eqs. 21 to 23)."""
        wheel_ftlb = self.wheel_lb * (2 * self.span_ft - self.spread_ft) / 8
        return CONTINUITY * (wheel_ftlb + self.dead_plf * self.span_ft * self.span_ft / 8)

    def shear_lb(self, depth_in: Value) -> Value:
        """At the lesser of a quarter of the span and three depths from the support (eq. 19)."""
        at_ft = np.minimum(self.span_ft / 4, 3 * depth_in / 12)
        under_wheel_ft = np.maximum(at_ft - (self.span_ft - self.spread_ft) / 2, 0)
        return self.reaction_lb - self.dead_plf * at_ft - self.wheel_lb * under_wheel_ft / self.spread_ft

    def steps(self) -> list[Step]:
        return [
            Step("Dead load along the cap", "w", (), self.dead_plf, "lb/ft"),
            Step("Wheel line", "W, spread over {} ft at midspan", (self.spread_ft,), self.wheel_lb, "lb"),
            Step(
                "Reaction",
                "R = (w L + W) / 2 = ({} × {} + {}) / 2",
                (self.dead_plf, self.span_ft, self.wheel_lb),
                self.reaction_lb,
                "lb",
            ),
        ]


def loaded_bay(supports: Supports) -> Bay:
    """The support's load shared out: dead load evenly, and the rest between its wheel lines.

    An unknown dead load is what HS20 traffic leaves. With no span either, all is on the wheels: the worse case.
    """
    crib = supports.is_("kind", *CRIB)
    span_ft = np.where(crib, supports.header_spacing_ft, supports.pile_spacing_ft)
    bays = np.where(crib, np.maximum(supports.width_ft / span_ft, 1), supports.pile_count - 1)
    width_ft = np.where(supports.blank("width_ft"), bays * span_ft, supports.width_ft)
    # Fewer bays than wheel lines means that a bay takes more than one line.
    wheel_lines = np.minimum(np.where(width_ft < loads.TWO_LANES_FT, 2, 4), bays)
    beyond_traffic_kips = np.fmax(supports.bent_load_kips - loads.live_kips(supports), 0)
    dead_kips = np.where(supports.blank("dead_load_kips"), beyond_traffic_kips, supports.dead_load_kips)
    dead_lb = 1000 * np.minimum(dead_kips, supports.bent_load_kips)
    return Bay(span_ft, dead_lb / (bays * span_ft), (1000 * supports.bent_load_kips - dead_lb) / wheel_lines)


def bay_missing(supports: Supports) -> Masks:
    """Where each input of `loaded_bay` is lacking."""
    crib = supports.is_("kind", *CRIB)
    return {
        "pile_count": ~crib & supports.blank("pile_count"),
        "header_spacing_ft": crib & supports.blank("header_spacing_ft"),
        "width_ft": crib & supports.blank("width_ft"),
        "bent_load_kips": supports.blank("bent_load_kips"),
    }


def _steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    bay, width_in, depth_in = loaded_bay(supports), supports.cap_width_in, supports.cap_depth_in
    values = (bay.wheel_lb, bay.span_ft, bay.spread_ft, bay.dead_plf, bay.span_ft)
    formula = "M = 0.8 (W (2 L − D) + w L²) / 8 = 0.8 × ({} × (2 × {} − {}) + {} × {}²) / 8"
    return [
        *bay.steps(),
        Step("Moment", formula, values, bay.moment_ftlb, "ft-lb"),
        bending_step("Bending stress", bay.moment_ftlb, width_in, depth_in, settings.cap_fb_psi),
        shear_step(bay.shear_lb(depth_in), width_in, depth_in, settings.cap_fv_psi),
    ]


def _sized(supports: Supports) -> Mask:
    return ~(supports.blank("cap_width_in") & supports.blank("cap_depth_in"))


def _applies(supports: Supports) -> Mask:
    """Only where a size is given. A cap doesn't change with scour, and a guessed one would condemn sound bridges."""
    concrete = of(ABUTMENT, "timber")(supports) & supports.is_("cap_material", "concrete")
    return of(CAPPED)(supports) & _sized(supports) & ~concrete


def unchecked_note(supports: Supports) -> Masks:
    """For the check of whatever the cap sits on to report."""
    unsized = ~_sized(supports) & ~supports.is_("cap_material", "concrete")
    return {"the cap is not checked: if it is timber, give its width and depth": unsized}


def _missing(supports: Supports) -> Masks:
    return {**bay_missing(supports), **blanks("cap_width_in", "cap_depth_in")(supports)}


CHECK = allowing_overstress(
    check(CAP, "FHWA 1994, eqs. 17 to 25", _applies, _missing, _steps, embedment_by_steps=True),
    _steps,
    "the timber cap is over its allowable stress",
)
