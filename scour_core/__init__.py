"""Screens pile-supported bridges for the depth of scour at which they fail.

import scour_core

results = scour_core.screen(bridges="AL25.txt", bents="bents.xlsx")
results.at_risk
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from scour_core import _released

__version__ = "1.1.0"

_released.install()

if TYPE_CHECKING:
    from scour_core.api import screen, watch
    from scour_core.demo import load_demo
    from scour_core.errors import InputError, ScourmapError
    from scour_core.export import write
    from scour_core.inventory import Inventory, load
    from scour_core.inventory.project import Project
    from scour_core.results import Results
    from scour_core.settings import Settings

__all__ = [
    "InputError",
    "Inventory",
    "Project",
    "Results",
    "ScourmapError",
    "Settings",
    "load",
    "load_demo",
    "screen",
    "watch",
    "write",
]

# Imported on first use, so that `scourmap --help` doesn't wait for pandas.
_HOMES = {
    "InputError": "errors",
    "Inventory": "inventory",
    "Project": "inventory.project",
    "Results": "results",
    "ScourmapError": "errors",
    "Settings": "settings",
    "load": "inventory",
    "load_demo": "demo",
    "screen": "api",
    "watch": "api",
    "write": "export",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'scour_core' has no attribute {name!r}")
    return getattr(import_module(f"scour_core.{_HOMES[name]}"), name)
