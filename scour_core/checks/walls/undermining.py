"""Scour that reaches the underside of a crib's footing or of a culvert's cut-off wall."""

from scour_core.checks.base import blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.modes import UNDERMINING
from scour_core.checks.walls.steps import Step, check, over
from scour_core.common.arrays import Floats
from scour_core.fields.walls import STACKED
from scour_core.settings import Settings


def _steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    values = (scour_ft, supports.embedment_ft)
    return [Step("Scour over foundation depth", "S / Le = {} / {}", values, over(*values), limit=1.0)]


CHECK = check(UNDERMINING, "Scourmap's own rule", of(STACKED), blanks(), _steps)
