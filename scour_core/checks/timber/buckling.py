"""Buckling of timber piles (Schambeau 2012, section 4.4). Two-story bracing counts as one story, on the safe side."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from scour_core.checks.base import BUCKLING, Check, Line, Masks, blanks, of
from scour_core.checks.euler import euler_kips
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile
from scour_core.common.arrays import Floats
from scour_core.fields import BENT_COLUMNS
from scour_core.fields.bents import PILED
from scour_core.settings import Settings

UNBRACED_C = 1 / 6
BELOW_BRACE_C = 0.5
SURVEYED = {"height_ft": 22, "span_ft": 36, "pile_load_kips": 60, "scour_ft": 20}
"""The top of each range in Schambeau's survey of county bridges (section 3.4)."""


class _Shape(NamedTuple):
    """One way for the pile to buckle."""

    coefficient: Floats
    diameter_in: Floats
    length_ft: Floats
    load_kips: Floats


def _shapes(supports: Supports, scour_ft: Floats, settings: Settings) -> tuple[_Shape, _Shape]:
    """Over the whole exposed length (equations 4-12, 4-20), and below the bracing (4-16): infinite where unbraced."""
    braced = pile.is_braced(supports)
    e_ksi = pile.strengths(supports, settings).e_ksi

    def shape(coefficient: Floats, diameter: Floats, length_ft: Floats) -> _Shape:
        return _Shape(
            coefficient, diameter, length_ft, euler_kips(coefficient, e_ksi, pile.inertia_in4(diameter), length_ft)
        )

    whole = shape(
        np.where(braced, pile.by_fixity(supports, scour_ft, 2.0, 1.5, 1.0), UNBRACED_C),
        pile.effective_diameter_in(supports, scour_ft),
        pile.exposed_length_ft(supports, scour_ft),
    )
    section_ft = supports.height_ft - 2 * pile.CAP_DEPTH_FT + 2 / 3 * (scour_ft + pile.CAP_DEPTH_FT)
    below = shape(
        np.where(braced, BELOW_BRACE_C, np.inf),
        pile.diameter_in(supports, section_ft),
        pile.below_brace_ft(supports, scour_ft),
    )
    return whole, below


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    whole, below = _shapes(supports, scour_ft, settings)
    return settings.load_factor * supports.pile_load_kips / np.minimum(whole.load_kips, below.load_kips)


def critical_scour_at_estimate_ft(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The 2012 tool's figure. It keeps the section and fixity of the estimated scour, so overstates the reserve."""
    demand = settings.load_factor * supports.pile_load_kips
    whole, below = (s.length_ft * (np.sqrt(s.load_kips / demand) - 1) for s in _shapes(supports, scour_ft, settings))
    return np.maximum(scour_ft + np.minimum(whole, below), 0)


def _figures(supports: Supports, scour_ft: Floats, settings: Settings) -> Mapping[str, Floats]:
    return {"buckling_critical_scour_at_estimate_ft": critical_scour_at_estimate_ft(supports, scour_ft, settings)}


def _notes(supports: Supports, settings: Settings) -> Masks:
    beyond = {
        f"{name} (over {BENT_COLUMNS[name].show(most)}, beyond the surveyed range)": supports[name] > most
        for name, most in SURVEYED.items()
    }
    return {
        **beyond,
        "two-story bracing counts as one story in buckling and beam-column": supports.is_("bracing", "two_story_x"),
        "flood checks use nominal NDS strengths": np.full(len(supports), settings.use_nds_strengths),
    }


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    whole, below = _shapes(support, np.array([scour_ft]), settings)
    e_ksi, load = pile.strengths(support, settings).e_ksi[0], support.pile_load_kips[0]
    braced = pile.is_braced(support)[0]
    lines = [
        pile.length_line(support, scour_ft),
        *_shape_lines("along the road" if braced else "in sway", whole, e_ksi),
    ]
    if braced:
        length = f"S + dw + 1.25 = {scour_ft:.2f} + {support.water_depth_ft[0]:g} + 1.25"
        lines.append(Line("Length below the bracing", length, f"{below.length_ft[0]:.2f} ft"))
        lines += _shape_lines("below the bracing", below, e_ksi)
        governs = "below the bracing" if below.load_kips[0] < whole.load_kips[0] else "along the road"
        lines.append(Line("Buckling mode", "the lesser load governs", governs))
    demand = settings.load_factor * load
    return [*lines, Line("Demand", f"{settings.load_factor:g} × {load:.1f}", f"{demand:.1f} kips")]


def _shape_lines(name: str, shape: _Shape, e_ksi: float) -> list[Line]:
    inertia = pile.inertia_in4(shape.diameter_in)[0]
    return [
        Line(f"Effective I, {name}", f"π d⁴ / 64 = π × {shape.diameter_in[0]:.2f}⁴ / 64", f"{inertia:,.0f} in⁴"),
        Line(
            f"Buckling load, {name}",
            f"C π² E I / L² = {shape.coefficient[0]:.3g} × π² × {e_ksi:,.0f} × {inertia:,.0f}"
            f" / (12 × {shape.length_ft[0]:.2f})²",
            f"{shape.load_kips[0]:,.1f} kips",
        ),
    ]


CHECKS = (
    Check(
        mode=BUCKLING,
        source="Schambeau 2012, section 4.4",
        applies=of(PILED, "timber"),
        missing=blanks("height_ft", "butt_diameter_in", "pile_load_kips"),
        ratio=_ratio,
        working=_working,
        steps_ft=pile.FIXITY_STEPS_FT,
        embedment_by_steps=True,
        figures=_figures,
        notes=_notes,
    ),
)
