"""A crib's headers, which carry the cap, and its stretchers, which hold the fill (FHWA 1994, eqs. 93 to 100)."""

from scour_core.checks.base import Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.cap import bay_missing, loaded_bay, unchecked_note
from scour_core.checks.walls.modes import MEMBERS
from scour_core.checks.walls.sawn import bearing_step, bending_step, sound_share
from scour_core.checks.walls.steps import Step, Value, allowing_overstress, check
from scour_core.common.arrays import Floats
from scour_core.fields.walls import CRIB
from scour_core.settings import Settings

SEAT_SHARE = 4.5 / 9.5  # Of a timber's side, at the notch where a header sits on a stretcher (figure 54).


def fill_force_lb(course_in: Value, stretcher_ft: Value, header_ft: Value, settings: Settings) -> Value:
    """e a Ko γ b: the push of the fill inside a cell on one timber (eq. 80, with no gap between courses)."""
    return course_in / 12 * stretcher_ft * header_ft * settings.rest_pressure_coefficient * settings.backfill_pcf


def _steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    bay, size_in, fb_psi = loaded_bay(supports), supports.member_size_in, settings.crib_fb_psi
    sound_in, header_ft = size_in * sound_share(supports), supports.crib_width_ft - size_in / 12
    push_lb = fill_force_lb(size_in, bay.span_ft, header_ft, settings)
    fill = (size_in, bay.span_ft, settings.rest_pressure_coefficient, settings.backfill_pcf, header_ft)
    return [
        *bay.steps(),
        Step("Push of the fill on a timber", "P = e a Ko γ b = {} / 12 × {} × {} × {} × {}", fill, push_lb, "lb"),
        bending_step("Header under the cap, M = R b / 4", bay.reaction_lb * header_ft / 4, sound_in, sound_in, fb_psi),
        bending_step("Header under the fill, M = P b / 8", push_lb * header_ft / 8, sound_in, sound_in, fb_psi),
        bending_step("Stretcher, M = P a / 8", push_lb * bay.span_ft / 8, sound_in, sound_in, fb_psi),
        bearing_step("Header's seat", bay.reaction_lb, sound_in, SEAT_SHARE * sound_in, settings.cross_grain_psi),
    ]


def _missing(supports: Supports) -> Masks:
    return {**bay_missing(supports), **blanks("crib_width_ft", "member_size_in")(supports)}


def _notes(supports: Supports, settings: Settings) -> Masks:
    return unchecked_note(supports)


CHECK = allowing_overstress(
    check(
        MEMBERS,
        "FHWA 1994, eqs. 93 to 100",
        of(CRIB, "timber"),
        _missing,
        _steps,
        embedment_by_steps=True,
        notes=_notes,
    ),
    _steps,
    "the crib's timbers are over their allowable stress",
)
