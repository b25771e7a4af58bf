"""The checks of supports that hold back earth: pile abutments, timber cribs and timber box culverts (FHWA 1994)."""

from scour_core.checks.base import Check
from scour_core.checks.walls import abutment, cap, crib, crib_timbers, culvert, lagging

CHECKS: tuple[Check, ...] = (
    abutment.TIMBER_CHECK,
    abutment.STEEL_CHECK,
    culvert.BEAM_COLUMN_CHECK,
    lagging.CHECK,
    crib.SLIDING_CHECK,
    crib.OVERTURNING_CHECK,
    crib.BEARING_CHECK,
    cap.CHECK,
    crib_timbers.CHECK,
    culvert.MEMBERS_CHECK,
)
