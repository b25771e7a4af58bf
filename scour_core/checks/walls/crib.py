"""A timber crib as a gravity wall: sliding, overturning and soil bearing (FHWA 1994, eqs. 104 to 108).

The fill pushes on the whole height down to the underside of the footing, and the bed in front gives no help, so these
don't change with scour. Forces are for each foot of the wall's length, and moments are about the footing's toe.
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import BEST_CASE, DEEP_FT, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.earth import backfill
from scour_core.checks.walls.modes import BEARING, OVERTURNING, SLIDING
from scour_core.checks.walls.steps import Step, Value, check, over
from scour_core.common.arrays import Floats
from scour_core.fields.walls import CRIB
from scour_core.settings import Settings


class Forces(NamedTuple):
    weight_plf: Value
    righting_ftlb: Value
    thrust_plf: Value
    overturning_ftlb: Value

    def sliding_factor(self, friction: Value) -> Value:
        """μ N / T (eq. 105)."""
        return friction * self.weight_plf / self.thrust_plf

    def overturning_factor(self) -> Value:
        """Righting over overturning moment (eq. 89)."""
        return self.righting_ftlb / self.overturning_ftlb

    def base_pressure_psf(self, base_ft: Value, load_plf: Value = 0.0, load_at_ft: Value = 0.0) -> Floats:
        """The peak under the footing (eqs. 106 to 108), from a triangle where the resultant leaves the middle third."""
        normal_plf = self.weight_plf + load_plf
        resultant_ft = (self.righting_ftlb + load_plf * load_at_ft - self.overturning_ftlb) / normal_plf
        off_centre_ft = np.abs(resultant_ft - base_ft / 2)
        trapezoid_psf = normal_plf / base_ft * (1 + 6 * off_centre_ft / base_ft)
        triangle_psf = over(2 * normal_plf, 3 * (base_ft / 2 - off_centre_ft))
        return np.where(off_centre_ft <= base_ft / 6, trapezoid_psf, triangle_psf)


def _centre_ft(supports: Supports) -> Floats:
    return supports.footing_toe_ft + supports.crib_width_ft / 2


def _forces(supports: Supports, scour_ft: Floats, settings: Settings) -> tuple[Forces, list[Step]]:
    # A deeper footing means a taller wall, so the best case for an unknown one is just under the scoured bed.
    depth_ft = np.where(supports.embedment_ft == DEEP_FT, scour_ft, supports.embedment_ft)
    height_ft, width_ft, heel_ft = supports.height_ft + depth_ft, supports.crib_width_ft, supports.footing_heel_ft
    earth = backfill(settings)
    crib_plf, heel_plf = settings.filled_crib_pcf * width_ft * height_ft, earth.weight_pcf * heel_ft * height_ft
    righting_ftlb = crib_plf * _centre_ft(supports) + heel_plf * (supports.footing_toe_ft + width_ft + heel_ft / 2)
    forces = Forces(crib_plf + heel_plf, righting_ftlb, earth.thrust_plf(height_ft), earth.moment_ftlb(height_ft))
    return forces, [
        Step("Height of wall", "h = H + Le = {} + {}", (supports.height_ft, depth_ft), height_ft, "ft"),
        earth.thrust_step(height_ft),
        Step(
            "Weight of crib and heel fill",
            "N = h (γc × width + γ × heel) = {} × ({} × {} + {} × {})",
            (height_ft, settings.filled_crib_pcf, width_ft, earth.weight_pcf, heel_ft),
            forces.weight_plf,
            "lb/ft",
        ),
    ]


def _moment_steps(forces: Forces) -> list[Step]:
    return [
        Step(quantity, f"{symbol} × its arm = {{}} × {{}}", (force, moment / force), moment, "ft-lb/ft")
        for quantity, symbol, force, moment in (
            ("Righting moment", "Mr = N", forces.weight_plf, forces.righting_ftlb),
            ("Overturning moment", "Mo = T", forces.thrust_plf, forces.overturning_ftlb),
        )
    ]


def _against(factor: Step, least: float) -> list[Step]:
    values = (least, factor.result)
    return [factor, Step("Least factor over this factor", "{} / {}", values, over(*values), limit=1.0)]


def _sliding_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    forces, steps = _forces(supports, scour_ft, settings)
    values = (supports.base_friction, forces.weight_plf, forces.thrust_plf)
    factor = Step("Safety factor", "μ N / T = {} × {} / {}", values, forces.sliding_factor(supports.base_friction))
    return [*steps, *_against(factor, settings.sliding_safety_factor)]


def _overturning_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    forces, steps = _forces(supports, scour_ft, settings)
    values = (forces.righting_ftlb, forces.overturning_ftlb)
    factor = Step("Safety factor", "Mr / Mo = {} / {}", values, forces.overturning_factor())
    return [*steps, *_moment_steps(forces), *_against(factor, settings.overturning_safety_factor)]


def _bearing_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    forces, steps = _forces(supports, scour_ft, settings)
    base_ft = supports.footing_toe_ft + supports.crib_width_ft + supports.footing_heel_ft
    deck_plf = 1000 * supports.bent_load_kips / supports.width_ft
    loaded_psf = forces.base_pressure_psf(base_ft, deck_plf, _centre_ft(supports))
    # The deck's load can even out the pressure, and most of it is traffic that may not be there.
    bare_psf = forces.base_pressure_psf(base_ft)
    values = (supports.soil_bearing_psf, np.maximum(loaded_psf, bare_psf))
    factor = Step("Safety factor", "capacity / greater pressure = {} / {}", values, values[0] / values[1])
    return [
        *steps,
        *_moment_steps(forces),
        Step("Peak pressure, loaded", "on a {} ft base, with {} lb/ft of deck", (base_ft, deck_plf), loaded_psf, "psf"),
        Step("Peak pressure, unloaded", "the same without the deck", (), bare_psf, "psf"),
        *_against(factor, settings.bearing_safety_factor),
    ]


_SHAPE = ("height_ft", "crib_width_ft")
_BEST_CASE = {**BEST_CASE, "base_friction": 1.0, "soil_bearing_psf": 500_000.0, "width_ft": 1000.0}

SLIDING_CHECK, OVERTURNING_CHECK, BEARING_CHECK = (
    check(mode, f"FHWA 1994, {equations}", of(CRIB, "timber"), blanks(*_SHAPE, *needs), steps, best_case=_BEST_CASE)
    for mode, equations, needs, steps in (
        (SLIDING, "eq. 105", ("base_friction",), _sliding_steps),
        (OVERTURNING, "eq. 89", (), _overturning_steps),
        (BEARING, "eqs. 106 to 108", ("soil_bearing_psf", "bent_load_kips", "width_ft"), _bearing_steps),
    )
)
