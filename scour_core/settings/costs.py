"""The unit costs of repairs. The defaults are placeholders, not drawn from any bid."""

from dataclasses import dataclass
from typing import Any

from scour_core.settings.base import setting

PLACEHOLDER = "A placeholder: put in your own price."


def _cost(default: float, label: str, unit: str) -> Any:
    return setting(default, label, unit, (0, 10_000_000), PLACEHOLDER)


@dataclass(frozen=True, kw_only=True)
class CostSettings:
    """Repair costs"""

    cost_setup_usd: float = _cost(5_000.0, "Setting up a crew", "$ a support")
    cost_riprap_usd: float = _cost(200.0, "Riprap, placed on a filter", "$ a cubic yard")
    cost_bracing_usd: float = _cost(1_500.0, "Bracing", "$ a pile")
    cost_restore_section_usd: float = _cost(4_000.0, "Restoring a section", "$ a pile")
    cost_debris_control_usd: float = _cost(12_000.0, "Debris deflector", "$ a bent")
    cost_load_limit_usd: float = _cost(3_000.0, "Load rating and signs", "$ a support")
    cost_helper_piles_usd: float = _cost(9_000.0, "Helper pile", "$ a pile")
    cost_tie_backs_usd: float = _cost(3_500.0, "Tie-back and anchor", "$ a pile")
