"""Every check, registered once. Where modes tie, the first governs."""

from scour_core.checks import (
    kickout,
    other_materials,
    plunging,
    pushover,
    steel_beam_column,
    steel_buckling,
    timber_beam_column,
    timber_buckling,
    walls,
)

CHECKS = (
    *kickout.CHECKS,
    *plunging.CHECKS,
    *timber_buckling.CHECKS,
    *steel_buckling.CHECKS,
    *pushover.CHECKS,
    *timber_beam_column.CHECKS,
    *steel_beam_column.CHECKS,
    *walls.CHECKS,
    *other_materials.CHECKS,
)

MODES = {check.mode.name: check.mode for check in CHECKS}
