"""The planks that span between an abutment's piles and hold the fill (FHWA 1994, eqs. 40 and 41)."""

import numpy as np

from scour_core.checks.base import Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.earth import backfill
from scour_core.checks.walls.modes import LAGGING
from scour_core.checks.walls.sawn import bending_step, shear_step
from scour_core.checks.walls.steps import Step, allowing_overstress, check, usage
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.walls import ABUTMENT
from scour_core.settings import Settings

SEATS_FT = 0.5  # A plank bears 3 in from the centre of each pile.
STRIP_IN = 12.0


def _steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    """A one-foot strip at the lowest level that the bed doesn't back."""
    earth, thickness_in = backfill(settings), supports.lagging_thickness_in
    depth_ft = supports.height_ft + np.minimum(scour_ft, supports.lagging_depth_ft)
    pressure_psf, span_ft = earth.pressure_psf(depth_ft), supports.pile_spacing_ft - SEATS_FT
    moment_ftlb = pressure_psf * span_ft * span_ft / 8
    pressure = (earth.ka, earth.weight_pcf, depth_ft, earth.surcharge_ft)
    return [
        Step(
            "Bottom of the lagging",
            "below the original bed; {} ft of scour is a caution if past it, since the fill can wash out",
            (scour_ft,),
            supports.lagging_depth_ft,
            "ft",
        ),
        Step("Pressure on the lowest plank", "p = Ka γ (z + hs) = {} × {} × ({} + {})", pressure, pressure_psf, "psf"),
        Step("Moment", "M = p L² / 8 = {} × {}² / 8", (pressure_psf, span_ft), moment_ftlb, "ft-lb/ft"),
        bending_step("Bending stress", moment_ftlb, STRIP_IN, thickness_in, settings.plank_fb_psi),
        shear_step(pressure_psf * span_ft / 2, STRIP_IN, thickness_in, settings.plank_fv_psi),
    ]


def _caution_scour_ft(supports: Supports, settings: Settings) -> Floats:
    """The scour that passes the lowest plank, or that first bares one which is over its allowable stress."""
    unscoured = usage(_steps(supports, np.zeros(len(supports)), settings))
    # The stresses grow in step with the depth below the top of the surcharge.
    overstress_ft = (supports.height_ft + settings.surcharge_ft) * (1 / unscoured - 1)
    return np.fmin(supports.lagging_depth_ft, overstress_ft)


def _notes(supports: Supports, settings: Settings) -> Masks:
    bared = np.fmax(supports.scour_ft, supports.observed_scour_ft) > supports.lagging_depth_ft
    return {"the scour passes the bottom of the lagging, so the approach fill can wash out": bared}


def _applies(supports: Supports) -> Mask:
    return of(ABUTMENT)(supports) & supports.is_("material", "timber", "steel")


CHECK = allowing_overstress(
    check(
        LAGGING,
        "FHWA 1994, eqs. 40 and 41",
        _applies,
        blanks("height_ft"),
        _steps,
        embedment_by_steps=True,
        caution_scour_ft=_caution_scour_ft,
        notes=_notes,
    ),
    _steps,
    "the lagging is over its allowable stress",
)
