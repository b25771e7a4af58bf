"""The section, strength and fixity of a tapered timber pile (Schambeau 2012, chapter 4)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import Line
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.bents import SPECIES
from scour_core.settings import Settings

CAP_DEPTH_FT = 1.25
"""From the top of the cap to the pile's head. The bracing also stops this far above the water."""
FIXED_FT = 8.0
PART_FIXED_FT = 4.0
FIXITY_STEPS_FT = (FIXED_FT, PART_FIXED_FT)
_LEAST_DIAMETER_IN = 0.01  # Keeps a pile that has tapered or rotted away from dividing by zero.


class Strengths(NamedTuple):
    e_ksi: Floats
    fc_ksi: Floats
    fb_ksi: Floats


def nds_values(supports: Supports, settings: Settings) -> Strengths:
    """The species' NDS 2005 reference values: Emin, Fc and Fb."""
    return Strengths(
        *(
            supports.lookup("species", {species: getattr(settings, f"{species}_{value}_ksi") for species in SPECIES})
            for value in ("emin", "fc", "fb")
        )
    )


def strengths(supports: Supports, settings: Settings) -> Strengths:
    """What the flood checks use: Schambeau's values, or nominal NDS ones (Borello and others 2009, appendix B)."""
    if settings.use_nds_strengths:
        e_ksi, fc_ksi, fb_ksi = nds_values(supports, settings)
        return Strengths(
            e_ksi * settings.nds_emin_factor, fc_ksi * settings.nds_fc_factor, fb_ksi * settings.nds_fb_factor
        )
    values = (settings.timber_e_ksi, settings.timber_fc_ksi, settings.timber_fb_ksi)
    return Strengths(*(np.full(len(supports), float(value)) for value in values))


def diameter_in(supports: Supports, below_cap_ft: Floats | float) -> Floats:
    """The sound diameter at a depth below the pile's head."""
    gross = supports.butt_diameter_in - supports.taper_in_per_ft * below_cap_ft
    return np.maximum(gross * (1 - supports.section_loss_pct / 100), _LEAST_DIAMETER_IN)


def exposed_length_ft(supports: Supports, scour_ft: Floats | float) -> Floats:
    """From the pile's head to the scoured bed."""
    return supports.height_ft + scour_ft - CAP_DEPTH_FT


def length_line(support: Supports, scour_ft: float) -> Line:
    formula = f"H + S − 1.25 = {support.height_ft[0]:g} + {scour_ft:.2f} − 1.25"
    return Line("Exposed length L", formula, f"{exposed_length_ft(support, scour_ft)[0]:.2f} ft")


def effective_diameter_in(supports: Supports, scour_ft: Floats | float) -> Floats:
    """The diameter two thirds of the way down the exposed length, which stands for the tapered pile."""
    return diameter_in(supports, 2 / 3 * exposed_length_ft(supports, scour_ft))


def below_brace_ft(supports: Supports, scour_ft: Floats | float) -> Floats:
    """From the foot of the bracing to the scoured bed."""
    return scour_ft + supports.water_depth_ft + CAP_DEPTH_FT


def brace_panel_ft(supports: Supports) -> Floats:
    """From the pile's head to the foot of the bracing."""
    return supports.height_ft - 2 * CAP_DEPTH_FT - supports.water_depth_ft


def is_braced(supports: Supports) -> Mask:
    return supports.is_("bracing", "x", "two_story_x", "double_x")


def by_fixity(supports: Supports, scour_ft: Floats | float, fixed: float, part: float, pinned: float) -> Floats:
    """One of three values, as the embedment left is at least 8 ft, at least 4 ft, or less."""
    left_ft = supports.embedment_ft - scour_ft + 1e-9  # 20.1 - 12.1 is meant as 8.
    value = np.where(left_ft >= FIXED_FT, fixed, np.where(left_ft >= PART_FIXED_FT, part, pinned))
    return np.where(np.isnan(left_ft), np.nan, value)


def area_in2(diameter: Floats) -> Floats:
    return np.pi / 4 * diameter * diameter


def inertia_in4(diameter: Floats) -> Floats:
    return np.pi / 64 * (diameter * diameter) ** 2


def modulus_in3(diameter: Floats) -> Floats:
    return np.pi / 32 * diameter * diameter * diameter
