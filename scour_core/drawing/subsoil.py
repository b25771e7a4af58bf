"""The soil round a support's piles, and the shape that the piles take in it when they are pushed over."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from scour_core.checks import ground
from scour_core.checks.pushover import Curve
from scour_core.drawing.shapes import Bounds, Shape
from scour_core.drawing.sketch import Sketch
from scour_core.fields.bents import PILED
from scour_core.fields.soil import SOIL_NAMES

_SWAY_SHARE = 0.08  # Of the ground's drawn height.


class Layer(NamedTuple):
    top_ft: float
    """Below the original bed."""
    bottom_ft: float
    name: str


def layers(sketch: Sketch) -> list[Layer]:
    """From the top down. A kind of support that no check sets in a soil has none."""
    if sketch.choice("kind") not in PILED:
        return []
    upper = "Soil unknown"
    if not ground.lacking(sketch.support)["soil"][0]:
        by_numbers = "Sand" if sketch.support.blank("soil_cohesion_psf")[0] else "Clay"
        upper = SOIL_NAMES.get(sketch.choice("soil"), by_numbers)
    lower = SOIL_NAMES.get(sketch.choice("lower_soil"), "Unknown soil")
    if sketch.known("soil_depth_ft"):
        depth_ft = sketch.given("soil_depth_ft")
        return [Layer(0.0, depth_ft, upper), Layer(depth_ft, inf, f"{lower} at {sketch.feet('soil_depth_ft')}")]
    return [Layer(0.0, inf, "Layers' depth unknown" if sketch.choice("lower_soil") else upper)]


def shown_curve(curves: Sequence[Curve]) -> Curve | None:
    """The push whose shape is drawn: the weakest in soil, or else that on the sources' base, if it has one."""
    solved = [curve for curve in [c for c in curves if c.in_soil] or curves if curve.result.converged]
    weakest = min(solved, key=lambda curve: curve.result.capacity_kips, default=None)
    return weakest if weakest and weakest.result.capacity_kips > 0 and weakest.result.members else None


def where(curve: Curve) -> str:
    """Such as "in loose sand", within a sentence."""
    return curve.label[0].lower() + curve.label[1:]


def curve_words(curve: Curve) -> str:
    """Its line in a chart's legend."""
    result = curve.result
    return f"{curve.label}: {f'{result.capacity_kips:.1f} kips' if result.converged else 'not solved'}"


def shape_words(curve: Curve) -> str:
    """What the deflected shape in a drawing is."""
    ground_words = where(curve) + ", the weaker of two weak soils" * (curve.in_soil and not curve.rated)
    sway = f"{curve.result.sway_in[-1]:.1f} in of sway, not to scale"
    return f"The heavy lines are the piles at their peak load {ground_words}: {sway}."


def deflected(curve: Curve, pile_count: int, window: Bounds) -> list[Shape]:
    """The piles and cap, moved sideways in proportion to the push, as far as shows well in the window."""
    members, moved = (lines[: pile_count + 1] for lines in (curve.result.members, curve.result.deflected))
    sways = [after[:, 0] - before[:, 0] for before, after in zip(members, moved, strict=True)]
    x_ft, sway_ft = np.concatenate(members)[:, 0], np.concatenate(sways)
    room_ft = np.minimum(
        np.where(sway_ft > 0, window.right - x_ft, x_ft - window.left), _SWAY_SHARE * (window.top - window.bottom)
    )
    factor = np.min(np.maximum(room_ft, 0) / np.maximum(np.abs(sway_ft), 1e-6))
    return [
        Shape(tuple(zip(line[:, 0] + factor * sway, np.maximum(line[:, 1], window.bottom), strict=True)), "deflected")
        for line, sway in zip(members, sways, strict=True)
    ]
