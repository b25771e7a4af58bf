"""The weights that order bridges of equal urgency. Only their proportions matter."""

from dataclasses import dataclass

from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class PrioritySettings:
    """Priority"""

    weight_severity: float = setting(40.0, "Severity", "", (0, 100), "How far short the bridge falls.")
    weight_traffic: float = setting(30.0, "Traffic", "", (0, 100), "Full marks at 10,000 vehicles a day.")
    weight_detour: float = setting(20.0, "Detour", "", (0, 100), "Full marks at 25 miles.")
    weight_dead_end: float = setting(10.0, "Dead end", "", (0, 100), "No way round if it closes.")
