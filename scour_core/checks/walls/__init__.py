"""The checks of supports that hold back earth: pile abutments, timber cribs and timber box culverts (FHWA 1994)."""

from scour_core.checks.base import Check
from scour_core.checks.walls import abutment, cap, crib, crib_timbers, culvert, lagging, undermining

# Undermining comes first: every mode fails once scour passes the foundation, and the first of them governs.
CHECKS: tuple[Check, ...] = (
    undermining.CHECK,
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
