"""Scour that reaches the underside of a footing, or of a culvert's cut-off wall."""

from scour_core.checks.base import blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.walls.modes import UNDERMINING
from scour_core.checks.walls.steps import Step, check, over
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.walls import FOOTING, STACKED
from scour_core.settings import Settings


def above_footing(supports: Supports, scour_ft: Floats) -> Mask:
    """Where scour stops above the top of a spread footing. It can't be said to where the thickness is unknown."""
    return supports.is_("kind", *FOOTING) & (scour_ft < _top_ft(supports))


def _top_ft(supports: Supports) -> Floats:
    return (supports.embedment_ft - supports.footing_thickness_ft).round(6)


def _steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    values = (scour_ft, supports.embedment_ft)
    steps = [Step("Scour over foundation depth", "S / Le = {} / {}", values, over(*values), limit=1.0)]
    if supports.is_("kind", *FOOTING).all():
        parts = (supports.embedment_ft, supports.footing_thickness_ft)
        steps.insert(0, Step("Depth to the footing's top", "Le − thickness = {} − {}", parts, _top_ft(supports), "ft"))
    return steps


CHECK = check(UNDERMINING, "Scourmap's own rule", of((*STACKED, *FOOTING)), blanks(), _steps)
