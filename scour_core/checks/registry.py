"""Every check, registered once. Where modes tie, the first governs."""

from dataclasses import replace

from scour_core.checks import exempt, kickout, other_materials, plunging, pushover, walls
from scour_core.checks.base import Check
from scour_core.checks.steel import beam_column as steel_beam_column
from scour_core.checks.steel import buckling as steel_buckling
from scour_core.checks.timber import beam_column as timber_beam_column
from scour_core.checks.timber import buckling as timber_buckling
from scour_core.checks.walls import toe, undermining

_CHECKS = (
    *kickout.CHECKS,
    toe.CHECK,
    undermining.CHECK,  # Every mode fails once scour passes the foundation, and this is the one to name.
    *plunging.CHECKS,
    *timber_buckling.CHECKS,
    *steel_buckling.CHECKS,
    *pushover.CHECKS,
    *timber_beam_column.CHECKS,
    *steel_beam_column.CHECKS,
    *walls.CHECKS,
    *other_materials.CHECKS,
)


def _unless_exempt(check: Check) -> Check:
    return replace(check, applies=lambda supports: check.applies(supports) & ~exempt.is_exempt(supports))


CHECKS = tuple(map(_unless_exempt, _CHECKS))
MODES = {check.mode.name: check.mode for check in CHECKS}
