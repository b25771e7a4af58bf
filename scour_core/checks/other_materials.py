"""Piles of other materials. These modes apply to them but have no method here, so they never rate stable."""

from collections.abc import Callable

import numpy as np

from scour_core.checks.base import BEAM_COLUMN, BUCKLING, PUSHOVER, Check, Mode
from scour_core.fields.bents import BENT, PILED
from scour_core.supports import Mask, Supports

NO_METHOD = "material (only timber and steel piles get every check)"


def _without_method(mode: Mode, where: Callable[[Supports], Mask]) -> Check:
    return Check(
        mode=mode,
        source="No method for this material",
        applies=lambda supports: where(supports) & ~supports.is_("material", "timber", "steel"),
        missing=lambda supports: {NO_METHOD: np.ones(len(supports), dtype=bool)},
        ratio=lambda supports, scour_ft, settings: np.full(len(supports), np.nan),
        working=lambda support, scour_ft, settings: [],
    )


CHECKS = (
    _without_method(BUCKLING, lambda supports: supports.is_("kind", *PILED)),
    _without_method(PUSHOVER, lambda supports: supports.is_("kind", *BENT)),
    _without_method(BEAM_COLUMN, lambda supports: supports.is_("kind", *PILED)),
)
