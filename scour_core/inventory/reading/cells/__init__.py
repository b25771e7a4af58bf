"""What a cell says: numbers, units, choices, dates and coordinates."""

from scour_core.inventory.reading.cells.typing_in import typed

__all__ = ["typed"]
