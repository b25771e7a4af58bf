"""Supports of other materials. These modes apply to them but have no method here, so they never rate stable."""

import numpy as np

from scour_core.checks.base import BEAM_COLUMN, BUCKLING, PUSHOVER, Check, Mode
from scour_core.checks.walls.modes import MEMBERS
from scour_core.fields.bents import BENT, PILED
from scour_core.fields.walls import STACKED

NO_METHOD = "material (only timber, and steel piles, get every check)"


def _without_method(mode: Mode, kinds: tuple[str, ...], *covered: str) -> Check:
    return Check(
        mode=mode,
        source="No method for this material",
        applies=lambda supports: supports.is_("kind", *kinds) & ~supports.is_("material", *covered),
        missing=lambda supports: {NO_METHOD: np.ones(len(supports), dtype=bool)},
        ratio=lambda supports, scour_ft, settings: np.full(len(supports), np.nan),
        working=lambda support, scour_ft, settings: [],
    )


CHECKS = (
    _without_method(BUCKLING, PILED, "timber", "steel"),
    _without_method(PUSHOVER, BENT, "timber", "steel"),
    _without_method(BEAM_COLUMN, PILED, "timber", "steel"),
    _without_method(MEMBERS, STACKED, "timber"),
)
