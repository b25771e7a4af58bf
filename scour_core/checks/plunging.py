"""Plunging: the soil that is left can't carry the pile's load (Schambeau 2012, section 4.3; FHWA 1994, chapter 2)."""

import numpy as np

from scour_core.checks.base import BEST_CASE, PLUNGING, Check, Line, Masks, of
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.bents import PILED
from scour_core.fields.sections import SHAPES
from scour_core.frame import SOILS
from scour_core.settings import Settings

EFFICIENCY = {"drop": 0.50, "diesel": 0.80, "single_acting": 0.67, "double_acting": 0.50}
LOSS_FACTOR = {"friction": 0.875, "end_bearing": 0.625}
"""Capacity lost for each unit of embedment lost (Schambeau's equations 4-5 and 4-6)."""
MOST_BLOWS, MOST_BLOWS_STEEL = 6.0, 15.0
KIPS_PER_TON = 2.0
_MOST_ENERGY_FTLB = 500_000.0
_PART_RECORD = "the most that the part of the driving record that is known allows"
_NAMED_COHESION_PSF = {name: soil.cohesion_psf for name, soil in SOILS.items()}
RECORD = ("hammer", "hammer_energy_ftlb", "blows_per_inch")


def gates_tons(energy_ftlb: Floats, blows_per_inch: Floats) -> Floats:
    """Ultimate capacity by the modified Gates formula, from the energy that the hammer delivers."""
    return np.maximum(0.875 * np.sqrt(energy_ftlb) * np.log10(np.maximum(10 * blows_per_inch, 1)) - 50, 0)


def adhesion_factor(cohesion_psf: Floats) -> Floats:
    """α: 1.0 in clay of up to 500 psf, falling to 0.5 at 1,500 psf."""
    return np.interp(cohesion_psf, (500, 1500), (1.0, 0.5))


def clay_tons(cohesion_psf: Floats, alpha: Floats, tip_ft2: Floats, shaft_ft2: Floats) -> Floats:
    """Ultimate capacity in clay, 9 c A_tip + α c A_shaft (FHWA 1994, equations 8 to 11)."""
    return cohesion_psf * (9 * tip_ft2 + alpha * shaft_ft2) / 2000


def capacity_tons(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The allowable load after scour, from the driving record, else the plans, else the clay's strength."""
    lost = supports.lookup("pile_action", LOSS_FACTOR) * scour_ft / supports.embedment_ft
    capacity = _unscoured_tons(supports, settings) * (1 - lost)
    in_clay = _rests_on_clay(supports)
    if in_clay.any():
        clay = _clay_allowable_tons(supports.take(in_clay), scour_ft[in_clay], settings)
        capacity[in_clay] = np.minimum(clay, (_driven_tons(supports, settings) * (1 - lost))[in_clay])
    return np.where(scour_ft >= supports.embedment_ft + 1e-9, 0.0, np.where(supports.embedment_ft == 0, 0.0, capacity))


def _has_record(supports: Supports) -> Mask:
    return ~(supports.blank("hammer") | supports.blank("hammer_energy_ftlb") | supports.blank("blows_per_inch"))


def _rests_on_plans(supports: Supports) -> Mask:
    return ~_has_record(supports) & ~supports.blank("plan_capacity_tons")


def _cohesion_psf(supports: Supports) -> Floats:
    """The weaker of two layers counts for the whole pile. It is 0 over sand, for which there is no formula here."""
    return np.minimum(supports.soil_cohesion_psf, supports.lookup("lower_soil", _NAMED_COHESION_PSF, np.inf))


def _rests_on_clay(supports: Supports) -> Mask:
    known = (_cohesion_psf(supports) > 0) & supports.is_("material", "timber", "steel")
    return known & ~_has_record(supports) & supports.blank("plan_capacity_tons")


def _counted_blows(supports: Supports) -> Floats:
    return np.fmin(supports.blows_per_inch, np.where(supports.is_("material", "steel"), MOST_BLOWS_STEEL, MOST_BLOWS))


def _driven_tons(supports: Supports, settings: Settings) -> Floats:
    """The allowable load by the driving record; where part of that is lacking, the most that it could be."""
    efficiency = supports.lookup("hammer", EFFICIENCY, max(EFFICIENCY.values()))
    energy_ftlb = np.fmin(supports.hammer_energy_ftlb, _MOST_ENERGY_FTLB)
    return gates_tons(efficiency * energy_ftlb, _counted_blows(supports)) / settings.driving_safety_factor


def _unscoured_tons(supports: Supports, settings: Settings) -> Floats:
    """Part of a record can't show that a pile is sound, but it can show that the plans overstate it."""
    driven = _driven_tons(supports, settings)
    return np.where(_has_record(supports), driven, np.minimum(supports.plan_capacity_tons, driven))


def _areas_ft2(supports: Supports, scour_ft: Floats) -> tuple[Floats, Floats]:
    """The areas of the tip and of the embedded shaft. Clay plugs an H-pile, which then acts as its enclosing box."""
    left_ft = np.maximum(supports.embedment_ft - scour_ft, 0)
    bed_ft = timber_pile.exposed_length_ft(supports, scour_ft)
    # A long pile would taper to nothing: there is no shaft beyond that point.
    tapered_ft = np.clip(supports.butt_diameter_in / supports.taper_in_per_ft - bed_ft, 0, left_ft)
    round_tip = timber_pile.area_in2(timber_pile.diameter_in(supports, bed_ft + left_ft)) / 144
    round_shaft = np.pi * timber_pile.diameter_in(supports, bed_ft + tapered_ft / 2) / 12 * tapered_ft
    depth, flange = (supports.lookup("section", {k: v[p] / 12 for k, v in SHAPES.items()}) for p in ("d_in", "bf_in"))
    steel = supports.is_("material", "steel")
    return np.where(steel, depth * flange, round_tip), np.where(steel, 2 * (depth + flange) * left_ft, round_shaft)


def _clay_allowable_tons(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    cohesion = _cohesion_psf(supports)
    return clay_tons(cohesion, adhesion_factor(cohesion), *_areas_ft2(supports, scour_ft)) / settings.clay_safety_factor


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    return supports.pile_load_kips / KIPS_PER_TON / capacity_tons(supports, scour_ft, settings)


def _missing(supports: Supports) -> Masks:
    in_clay = _rests_on_clay(supports)
    no_capacity = ~(_has_record(supports) | _rests_on_plans(supports) | in_clay)
    timber = supports.is_("material", "timber")
    return {
        "pile_load_kips": supports.blank("pile_load_kips"),
        **{name: no_capacity & supports.blank(name) for name in RECORD},
        **{name: in_clay & timber & supports.blank(name) for name in ("butt_diameter_in", "height_ft")},
        "section": in_clay & ~timber & supports.blank("section"),
    }


def _notes(supports: Supports, settings: Settings) -> Masks:
    return {
        "plunging rests on the plan capacity, as there is no full driving record": _rests_on_plans(supports),
        "plunging rests on the clay's strength, as there is no full driving record": _rests_on_clay(supports),
        "plunging takes the lower layer's cohesion, which is the less": (
            _rests_on_clay(supports) & (_cohesion_psf(supports) < supports.soil_cohesion_psf)
        ),
    }


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    load = support.pile_load_kips[0]
    capacity = _clay_lines if _rests_on_clay(support)[0] else _record_lines
    demand = Line("Demand", f"P / 2 = {load:.1f} / 2", f"{load / KIPS_PER_TON:.2f} tons")
    return [*capacity(support, np.array([scour_ft]), settings), demand]


def _record_lines(support: Supports, scour_ft: Floats, settings: Settings) -> list[Line]:
    unscoured = _unscoured_tons(support, settings)[0]
    formula = "from the plans" if unscoured == support.plan_capacity_tons[0] else _PART_RECORD
    if _has_record(support)[0]:
        energy = f"{support.lookup('hammer', EFFICIENCY)[0]:g} × {support.hammer_energy_ftlb[0]:,.0f}"
        blows = f"{_counted_blows(support)[0]:g}"
        formula = f"(0.875 √({energy}) × log(10 × {blows}) − 50) / {settings.driving_safety_factor:g}"
    lines = [Line("Allowable before scour", formula, f"{unscoured:.2f} tons")]
    for action, factor in LOSS_FACTOR.items():
        used = " (used)" if support.is_("pile_action", action)[0] else ""
        lines.append(
            Line(
                f"After scour, {action.replace('_', ' ')}{used}",
                f"{unscoured:.2f} × (1 − {factor} × {scour_ft[0]:.2f} / {support.embedment_ft[0]:g})",
                f"{capacity_tons(support.replace(pile_action=action), scour_ft, settings)[0]:.2f} tons",
            )
        )
    return lines


def _clay_lines(support: Supports, scour_ft: Floats, settings: Settings) -> list[Line]:
    cohesion, alpha = _cohesion_psf(support)[0], adhesion_factor(_cohesion_psf(support))[0]
    tip, shaft = (area[0] for area in _areas_ft2(support, scour_ft))
    in_clay, used = (tons(support, scour_ft, settings)[0] for tons in (_clay_allowable_tons, capacity_tons))
    return [
        Line("Tip area", "from the pile's section", f"{tip:.2f} ft²"),
        Line("Shaft area in the clay", "perimeter × embedment left", f"{shaft:.1f} ft²"),
        Line(
            "Allowable in clay",
            f"{cohesion:,.0f} × (9 × {tip:.2f} + {alpha:.2f} × {shaft:.1f}) / 2,000 / {settings.clay_safety_factor:g}",
            f"{in_clay:.2f} tons",
        ),
        *([Line("Allowable used", _PART_RECORD, f"{used:.2f} tons")] if used < in_clay else []),
    ]


CHECKS = (
    Check(
        mode=PLUNGING,
        source="Schambeau 2012, section 4.3; in clay, FHWA 1994, chapter 2",
        applies=of(PILED),
        missing=_missing,
        ratio=_ratio,
        working=_working,
        best_case={
            **BEST_CASE,
            "hammer": "diesel",
            "hammer_energy_ftlb": _MOST_ENERGY_FTLB,
            "blows_per_inch": MOST_BLOWS_STEEL,
        },
        figures=lambda supports, scour, settings: {"plunging_capacity_tons": capacity_tons(supports, scour, settings)},
        notes=_notes,
    ),
)
