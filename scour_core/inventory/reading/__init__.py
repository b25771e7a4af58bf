"""From a file to typed tables: formats/ gives sheets, headings/ names their columns, and cells/ reads their values."""

from scour_core.inventory.reading.sources import Reading, load, read

__all__ = ["Reading", "load", "read"]
