"""Files in; two validated tables and their problems out."""

from scour_core.inventory.joining import empty_inventory, find_bridge, join
from scour_core.inventory.model import Inventory, Role, Source, Upload
from scour_core.inventory.reading.mapping import ColumnChoiceError
from scour_core.inventory.reading.sources import Reading, load, read

__all__ = [
    "ColumnChoiceError",
    "Inventory",
    "Reading",
    "Role",
    "Source",
    "Upload",
    "empty_inventory",
    "find_bridge",
    "join",
    "load",
    "read",
]
