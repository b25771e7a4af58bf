"""One pile in soil: an abutment's under its fill, or a bent's under a load on its head.

Each function takes a `bent_table` whose base is "soil". It uses one plumb pile of each bent, with no bracing, and with
an equal share of the bent's load on its head. It gives NaN where an input is lacking.
"""

import numpy as np
from numpy.typing import ArrayLike

from scour_core.frame.analysis import Floats, answer
from scour_core.frame.bent import BUCKLE, EARTH, LIVE_LOAD, SOIL, STEEL, UNBRACED, tasks
from scour_core.frame.layout import LEAST_PANEL_FT, cap_level_ft


def earth_loads_held(
    bents: np.ndarray,
    top_kips_per_ft: ArrayLike,
    bed_kips_per_ft: ArrayLike,
    head_held: ArrayLike,
    *,
    steel_inertia_in4: ArrayLike = np.nan,
    enough: ArrayLike = 64.0,
    refinement: int = 1,
) -> Floats:
    """The multiple of the earth's pressure, up to `enough`, that a pile holds within a quarter of the wall's height.

    The wall runs from the top of the cap to the scoured bed, and the load on the pile varies evenly between the two.
    A timber pile can break only if it carries a load. A steel one stays elastic, and bends with the inertia given, as
    the fill acts on its strong axis.
    """
    piles = _one_pile(bents)
    piles["height_ft"] += piles["height_ft"] - cap_level_ft(piles)  # The pile is taken on up to the top of the cap.
    asked = tasks(
        len(piles),
        EARTH,
        enough=enough,
        head_held=head_held,
        top_kips_per_ft=top_kips_per_ft,
        bed_kips_per_ft=bed_kips_per_ft,
        inertia_in4=np.where(piles["material"] == STEEL, steel_inertia_in4, 0.0),
    )
    return answer(piles, asked, refinement)["held"].copy()


def buckling_load_kips(bents: np.ndarray, refinement: int = 1) -> Floats:
    """The elastic buckling load of a straight timber pile whose head is pinned and held against sway."""
    piles = _one_pile(bents)
    piles["bent_load_kips"] = 0.0
    # No soil holds it better than a fixed base, and no taper leaves it stiffer than its butt.
    length_in = 12 * np.maximum(cap_level_ft(piles) + piles["scour_ft"], LEAST_PANEL_FT)
    butt_in = piles["butt_diameter_in"] * (1 - piles["section_loss_pct"] / 100)
    most_kips = 2.05 * np.pi**2 * piles["modulus_ksi"] * (np.pi * butt_in**4 / 64) / length_in**2
    return answer(piles, tasks(len(piles), BUCKLE, enough=most_kips, head_held=1), refinement)["held"].copy()


def buckling_length_ft(bents: np.ndarray, diameter_in: ArrayLike) -> Floats:
    """The length of a pin-ended column of this diameter that buckles under that load. Infinite for a load of 0."""
    rigidity = bents["modulus_ksi"] * np.pi * np.asarray(diameter_in) ** 4 / 64
    with np.errstate(divide="ignore"):
        return np.pi * np.sqrt(rigidity / buckling_load_kips(bents)) / 12


def live_load_kips(bents: np.ndarray, eccentricity_in: ArrayLike, cap_in: ArrayLike = 0.0) -> Floats:
    """The load off centre that a timber pile takes, beside its share of the bent's, before it buckles or breaks.

    The load is on top of a rigid cap of this height, which is fixed to the pile and held there against sway.
    """
    piles = _one_pile(bents)
    most_kips = piles["crushing_ksi"] * np.pi * piles["butt_diameter_in"] ** 2 / 4
    asked = tasks(len(piles), LIVE_LOAD, enough=most_kips, head_held=1, cap_in=cap_in, eccentricity_in=eccentricity_in)
    return answer(piles, asked)["held"].copy()


def _one_pile(bents: np.ndarray) -> np.recarray:
    piles = np.array(bents).view(np.recarray)
    piles["bent_load_kips"] = np.where(piles["bent_load_kips"] == 0, 0, piles["bent_load_kips"] / piles["pile_count"])
    piles["base"] = np.where(piles["base"] == SOIL, SOIL, np.nan)
    piles["pile_count"], piles["pile_spacing_ft"], piles["bracing"] = 1, 1, UNBRACED
    piles["batter_in_per_ft"] = piles["lower_strut"] = piles["water_depth_ft"] = 0
    return piles
