"""What the dashboard was started on. The launcher fills it in, and each new browser session begins from it."""

from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from scour_core.inventory import Inventory
    from scour_core.results import Results


@dataclass
class Start:
    """With neither a project nor an inventory, sessions begin on the demo county."""

    project: Path | None = None
    inventory: "Inventory | None" = None
    results: "Results | None" = None
    """The inventory, screened once for all sessions."""
    screening: Lock = field(default_factory=Lock)


START = Start()
