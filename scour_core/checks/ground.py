"""The soil round each support's piles, from its name and any numbers given in place of the name's."""

import numpy as np
from numpy.typing import ArrayLike

from scour_core import frame
from scour_core.checks.base import Line, Masks
from scour_core.checks.supports import BLANK, Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.soil import SOIL_NAMES
from scour_core.frame import SOILS, Soil
from scour_core.settings import Settings

WEAK_SOILS = ("loose_sand", "soft_clay")
"""With its soil unknown, a support passes only if it would in both."""

_SANDS = {name: soil for name, soil in SOILS.items() if not soil.cohesion_psf}
_CLAYS = {name: soil for name, soil in SOILS.items() if soil.cohesion_psf}


def _has_upper(supports: Supports) -> Mask:
    """A cohesion alone means clay, and an angle alone sand. The two together don't say which."""
    return ~supports.blank("soil") | (supports.blank("friction_angle_deg") != supports.blank("soil_cohesion_psf"))


def lacking(supports: Supports) -> Masks:
    """The one column to ask for next, wherever the soil isn't known."""
    upper, lower, depth = _has_upper(supports), ~supports.blank("lower_soil"), ~supports.blank("soil_depth_ft")
    return {"soil": ~upper, "lower_soil": upper & depth & ~lower, "soil_depth_ft": upper & lower & ~depth}


def known(supports: Supports) -> Mask:
    return _has_upper(supports) & (supports.blank("lower_soil") == supports.blank("soil_depth_ft"))


def rated_in_soil(supports: Supports, settings: Settings) -> Mask:
    """Where the piles are carried on into the soil. Elsewhere they stop at the bed, on the sources' bases."""
    return known(supports) & (not settings.sources_bases_only)


def in_soil(supports: Supports, name: str) -> Supports:
    """The supports with this soil entered for each layer that has none. A layer with no depth could be anywhere."""
    no_depth = supports.blank("soil_depth_ft")
    upper = ~_has_upper(supports) | (no_depth & ~supports.blank("lower_soil"))
    supports = supports.replace(upper, soil=name).replace(no_depth, lower_soil=BLANK)
    return supports.replace(~no_depth & supports.blank("lower_soil"), lower_soil=name)


def _named(supports: Supports, column: str, number: str) -> Floats:
    return supports.lookup(column, {name: getattr(soil, number) for name, soil in SOILS.items()})


def _between(soils: dict[str, Soil], by: str, at: Floats, number: str) -> Floats:
    """A number of the soil that has this strength: straight between the named soils', and level beyond them."""
    strengths, numbers = ([getattr(soil, name) for soil in soils.values()] for name in (by, number))
    return np.interp(at, strengths, numbers)


def _is_clay(supports: Supports) -> Mask:
    return np.where(supports.blank("soil"), ~supports.blank("soil_cohesion_psf"), supports.is_("soil", *_CLAYS))


def layers(supports: Supports) -> dict[str, Floats]:
    """The fields of a `frame.Bent` that say what its piles stand in. They mean nothing where the soil isn't `known`."""

    def first(*choices: Floats) -> Floats:
        return np.select([~np.isnan(choice) for choice in choices], choices, np.nan)

    def upper(column: str, number: str, *otherwise: Floats) -> Floats:
        return first(supports[column], _named(supports, "soil", number), *otherwise)

    clay = _is_clay(supports)
    angle_deg = np.where(clay, 0.0, upper("friction_angle_deg", "friction_angle_deg"))
    cohesion_psf = np.where(clay, upper("soil_cohesion_psf", "cohesion_psf"), 0.0)
    usual_pcf = np.where(
        clay,
        _between(_CLAYS, "cohesion_psf", cohesion_psf, "unit_weight_pcf"),
        _between(_SANDS, "friction_angle_deg", angle_deg, "unit_weight_pcf"),
    )
    return {
        "embedment_ft": supports.embedment_ft,
        "unit_weight_pcf": upper("soil_unit_weight_pcf", "unit_weight_pcf", usual_pcf),
        "friction_angle_deg": angle_deg,
        "cohesion_psf": cohesion_psf,
        "eps50": np.where(clay, upper("eps50", "eps50", _between(_CLAYS, "cohesion_psf", cohesion_psf, "eps50")), 0.0),
        "lower_soil_depth_ft": np.where(supports.blank("lower_soil"), np.inf, supports.soil_depth_ft),
        **{f"lower_{number}": _named(supports, "lower_soil", number) for number in Soil._fields},
    }


def pile_table(supports: Supports, scour_ft: Floats, **fields: ArrayLike) -> np.recarray:
    """A `frame.bent_table` for the functions of `frame.piles`, which give NaN where the soil isn't known.

    It holds the piles' size and their soil. `fields` are the rest: the modulus, the strengths and the bent's load.
    """
    as_given = ("height_ft", "section_loss_pct", "butt_diameter_in", "taper_in_per_ft")
    piles = {name: supports[name] for name in as_given} | {"material": supports.text("material"), "scour_ft": scour_ft}
    alone = {"pile_count": 1, "pile_spacing_ft": 1, "bent_load_kips": 0}
    base = np.where(known(supports), "soil", "unknown")
    return frame.bent_table(**{**piles, **alone, **layers(supports), "base": base, **fields})


def notes(supports: Supports, settings: Settings) -> Masks:
    """What was made of the soil's columns, where that isn't plain."""
    if settings.sources_bases_only:
        return {}
    angle, cohesion = ~supports.blank("friction_angle_deg"), ~supports.blank("soil_cohesion_psf")
    unnamed, clay, used = supports.blank("soil"), _is_clay(supports), known(supports)
    return {
        "soil (unknown, so capacities and the required embedment are those on the sources' bases)": ~used,
        "soil (a clay, as only a cohesion is given)": used & unnamed & clay,
        "soil (a sand, as only a friction angle is given)": used & unnamed & ~clay,
        "soil (name it, as both a friction angle and a cohesion are given)": unnamed & angle & cohesion,
        "friction_angle_deg (not used, as the soil is a clay)": used & clay & angle,
        "soil_cohesion_psf (not used in the soil's springs, as the soil is a sand)": used & ~clay & cohesion,
    }


def in_words(support: Supports) -> str:
    """One support's known soil, such as "loose sand over stiff clay"."""
    return " over ".join(line.result for line in lines(support))


def lines(support: Supports) -> list[Line]:
    """One support's layers, for the working."""
    numbers = {name: values[0] for name, values in layers(support).items()}

    def line(title: str, name: str, layer: str) -> Line:
        soil = Soil(*(numbers[layer + number] for number in Soil._fields))
        kind, strength = "Sand", f"φ = {soil.friction_angle_deg:g}°"
        if soil.cohesion_psf:
            kind, strength = "Clay", f"c = {soil.cohesion_psf:,g} psf, ε50 = {soil.eps50:.3g}"
        return Line(title, f"{strength}, {soil.unit_weight_pcf:.0f} pcf submerged", SOIL_NAMES.get(name, kind).lower())

    upper = line("Soil", support.text("soil")[0], "")
    if support.blank("lower_soil")[0]:
        return [upper]
    title = f"Soil from {support.soil_depth_ft[0]:g} ft below the original bed"
    return [upper, line(title, support.text("lower_soil")[0], "lower_")]
