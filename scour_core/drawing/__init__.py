"""Supports drawn to scale."""

from scour_core.drawing.shapes import STYLES, Drawing, Label, Shape
from scour_core.drawing.sheet import draw

__all__ = ["STYLES", "Drawing", "Label", "Shape", "draw"]
