"""A timber box culvert, hinged at its corners and empty, under fill and HS20 wheels (FHWA 1994, chapter 4).

Everything is for a one-foot strip of the barrel, and none of it changes with scour.
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import BEAM_COLUMN, Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.earth import Earth
from scour_core.checks.walls.modes import MEMBERS
from scour_core.checks.walls.sawn import bearing_step, bending_psi, notch_shear_psi, sound_share
from scour_core.checks.walls.steps import Step, Value, allowing_overstress, check, over
from scour_core.common.arrays import Floats
from scour_core.fields.walls import CULVERT
from scour_core.settings import Settings

WHEEL_LB = 16_000.0
TYRE_LENGTH_FT, TYRE_WIDTH_FT = 10 / 12, 20 / 12
AXLE_FT, BETWEEN_TRUCKS_FT = 6.0, 4.0
SPREAD = 1.75  # Feet of spread for each foot of cover.
PAVING_PSF = 25.0
STRIP_IN = 12.0
SEAT_SHARE = 3.5 / 6.5  # Of the thickness, where the top sits on a wall (eq. 78).
DEEPEST_NOTCH_SHARE = 0.25
SPAN_OVER_DEFLECTION = 800.0
SAWN_KCE, SAWN_C = 0.3, 0.8


def wheel_patch(cover_ft: Value) -> tuple[Value, Floats]:
    """The length along the road (ft) and the pressure (psf) of two trucks' wheels, spread through the cover."""
    length_ft, width_ft = TYRE_LENGTH_FT + SPREAD * cover_ft, TYRE_WIDTH_FT + SPREAD * cover_ft
    wheels_per_ft = np.select(
        [np.greater_equal(width_ft, AXLE_FT), np.greater_equal(width_ft, BETWEEN_TRUCKS_FT)],
        [4 / (2 * AXLE_FT + BETWEEN_TRUCKS_FT + width_ft), 2 / (BETWEEN_TRUCKS_FT + width_ft)],
        1 / width_ft,
    )
    return length_ft, WHEEL_LB * wheels_per_ft / length_ft


def column_stresses_psi(length_ft: Value, depth_in: Value, settings: Settings) -> tuple[Value, Value]:
    """FcE, and the allowable F'c of a pinned sawn column (eqs. 67 to 70)."""
    euler_psi = SAWN_KCE * 1000 * settings.plank_e_ksi * (depth_in / (12 * length_ft)) ** 2
    alpha = euler_psi / settings.plank_fc_psi
    half = (1 + alpha) / (2 * SAWN_C)
    return euler_psi, settings.plank_fc_psi * (half - np.sqrt(half * half - alpha / SAWN_C))


def deflection_in(moment_ftlb: Value, span_ft: Value, depth_in: Value, e_ksi: float) -> Value:
    """5 w L⁴ / (384 E I) (eq. 63), for the uniform load that gives this moment."""
    return 5 / 48 * 12 * moment_ftlb * (12 * span_ft) ** 2 / (1000 * e_ksi * STRIP_IN * depth_in**3 / 12)


class Actions(NamedTuple):
    """What the loads do to a strip. The top's end shear squeezes the walls, and the walls' reaction squeezes it."""

    top_moment_ftlb: Value
    top_shear_lb: Value
    wall_reaction_lb: Value
    steps: list[Step]


def _actions(supports: Supports, settings: Settings) -> Actions:
    span_ft, rise_ft, cover_ft = supports.culvert_span_ft, supports.culvert_rise_ft, supports.cover_ft
    fill_pcf = settings.culvert_fill_pcf
    dead_psf = fill_pcf * cover_ft + PAVING_PSF
    patch_ft, live_psf = wheel_patch(cover_ft)
    loaded_ft = np.minimum(patch_ft, span_ft)
    # A patch shorter than the span is put at midspan for moment, and against a wall for shear.
    moment_ftlb = (dead_psf * span_ft * span_ft + live_psf * loaded_ft * (2 * span_ft - loaded_ft)) / 8
    shear_lb = dead_psf * span_ft / 2 + live_psf * loaded_ft * (1 - loaded_ft / (2 * span_ft))
    earth = Earth(settings.active_pressure_coefficient, fill_pcf, cover_ft + settings.surcharge_ft)
    reaction_lb = earth.top_reaction_plf(rise_ft)
    steps = [
        Step("Fill and paving", "γ × cover + 25 = {} × {} + 25", (fill_pcf, cover_ft), dead_psf, "psf"),
        Step("HS20 wheels", "spread through the cover, on {} ft of the span", (loaded_ft,), live_psf, "psf"),
        Step("Moment in the top", "simply supported over {} ft", (span_ft,), moment_ftlb, "ft-lb/ft"),
        Step("End shear of the top", "V, which the wall carries", (), shear_lb, "lb/ft"),
        earth.thrust_step(rise_ft),
        Step("Reaction at the top of a wall", "R, which the top carries", (), reaction_lb, "lb/ft"),
    ]
    return Actions(moment_ftlb, shear_lb, reaction_lb, steps)


def _interaction_step(
    member: str, axial_lb: Value, moment_ftlb: Value, length_ft: Value, depth_in: Value, settings: Settings
) -> Step:
    """(fc / F'c)² + fb / (F'b (1 − fc / FcE)) (eq. 59)."""
    fc_psi, fb_psi = axial_lb / (STRIP_IN * depth_in), bending_psi(moment_ftlb, STRIP_IN, depth_in)
    euler_psi, allowable_psi = column_stresses_psi(length_ft, depth_in, settings)
    return Step(
        f"Interaction in {member}",
        "(fc / F'c)² + fb / (F'b (1 − fc / FcE)) = ({} / {})² + {} / ({} × (1 − {} / {}))",
        (fc_psi, allowable_psi, fb_psi, settings.plank_fb_psi, fc_psi, euler_psi),
        over(fc_psi, allowable_psi) ** 2 + over(fb_psi, settings.plank_fb_psi * (1 - fc_psi / euler_psi)),
        limit=1.0,
    )


def _beam_column_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    top_ftlb, shear_lb, reaction_lb, steps = _actions(supports, settings)
    depth_in, rise_ft = supports.member_size_in * sound_share(supports), supports.culvert_rise_ft
    wall_ftlb = reaction_lb * rise_ft / 2  # As FHWA works it, which is well over the moment that statics gives.
    return [
        *steps,
        Step("Moment in a wall", "R × rise / 2 = {} × {} / 2", (reaction_lb, rise_ft), wall_ftlb, "ft-lb/ft"),
        _interaction_step("the top", reaction_lb, top_ftlb, supports.culvert_span_ft, depth_in, settings),
        _interaction_step("a wall", shear_lb, wall_ftlb, rise_ft, depth_in, settings),
    ]


def _members_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    top_ftlb, shear_lb, reaction_lb, steps = _actions(supports, settings)
    size_in, sound, span_ft = supports.member_size_in, sound_share(supports), supports.culvert_span_ft
    cut_in = np.where(supports.blank("notch_depth_in"), DEEPEST_NOTCH_SHARE * size_in, supports.notch_depth_in)
    depth_in, notch_in = size_in * sound, cut_in * sound
    left_in = depth_in - notch_in
    # With no notch, the wall is taken to push on the top's whole end.
    shoulder_in = np.where(notch_in == 0, depth_in, notch_in)
    return [
        *steps,
        Step(
            "Shear at the notch",
            "1.5 V d / (b d'²) = 1.5 × {} × {} / (12 × {}²)",
            (shear_lb, depth_in, left_in),
            notch_shear_psi(shear_lb, STRIP_IN, depth_in, left_in),
            "psi",
            settings.plank_fv_psi,
        ),
        bearing_step("Bearing on end grain", reaction_lb, STRIP_IN, shoulder_in, settings.plank_end_grain_psi),
        bearing_step("Bearing across the grain", shear_lb, STRIP_IN, SEAT_SHARE * depth_in, settings.cross_grain_psi),
        Step(
            "Deflection of the top",
            "5 M L² / (48 E I) with E = {} ksi and d = {} in, against L / 800",
            (settings.plank_e_ksi, depth_in),
            deflection_in(top_ftlb, span_ft, depth_in, settings.plank_e_ksi),
            "in",
            12 * span_ft / SPAN_OVER_DEFLECTION,
            can_fail=False,
        ),
    ]


def _notes(supports: Supports, settings: Settings) -> Masks:
    return {"notch_depth_in (a quarter of the thickness)": supports.blank("notch_depth_in")}


_NEEDS = blanks("culvert_span_ft", "culvert_rise_ft", "cover_ft", "member_size_in")

BEAM_COLUMN_CHECK = allowing_overstress(
    check(BEAM_COLUMN, "FHWA 1994, eq. 59", of(CULVERT, "timber"), _NEEDS, _beam_column_steps, embedment_by_steps=True),
    _beam_column_steps,
    "the culvert's top or walls are over their allowable stress",
)
MEMBERS_CHECK = allowing_overstress(
    check(
        MEMBERS,
        "FHWA 1994, eqs. 60 to 63",
        of(CULVERT, "timber"),
        _NEEDS,
        _members_steps,
        embedment_by_steps=True,
        notes=_notes,
    ),
    _members_steps,
    "the culvert is past a limit on notch shear, bearing or deflection",
)
