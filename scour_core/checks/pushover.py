"""Pushover: a debris raft pushes the whole bent over."""

import numpy as np

from scour_core.checks import tool_2012
from scour_core.checks.base import PUSHOVER, Check, Line, blanks, of
from scour_core.fields.bents import BENT
from scour_core.settings import Settings
from scour_core.supports import Floats, Supports


def _ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    return 2.0 - 1.5 * tool_2012.is_safe(supports, scour_ft, settings)


def _working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    verdict = tool_2012.in_words(tool_2012.is_safe(support, np.array([scour_ft]), settings))[0]
    return [Line("The 2012 tool's verdict", "from its tables", str(verdict))]


CHECKS = (
    Check(
        mode=PUSHOVER,
        source="Schambeau 2012, section 4.5",
        applies=of(BENT, "timber"),
        missing=blanks("height_ft", "butt_diameter_in", "pile_count", "pile_load_kips", "span_ft"),
        ratio=_ratio,
        working=_working,
        figures=lambda supports, scour, settings: {tool_2012.FIGURE: tool_2012.is_safe(supports, scour, settings)},
    ),
)
