"""Supports drawn to scale."""

from scour_core.drawing.shapes import STYLES, Drawing, Label, Shape

__all__ = ["STYLES", "Drawing", "Label", "Shape"]
