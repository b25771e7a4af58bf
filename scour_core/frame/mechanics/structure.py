"""Plane frames as the solver takes them: rows of nodes, beams and bars, in kips, inches and radians.

The solver writes its results into the same rows. Fields that it fills are listed after those that it reads, and
describe the frame at its peak.
"""

from typing import Any, NamedTuple

import numpy as np

# One row of a structured array, whose fields are read as attributes.
Row = Any

# What a beam is made of.
ELASTIC, H_SECTION, ROUND_TIMBER = range(3)

# What a beam is buried in.
NO_SOIL, SAND, CLAY = range(3)

# How an analysis ended.
NOT_CONVERGED, FELL_UNDER_GRAVITY, PEAKED, BROKE, REACHED_SWAY_LIMIT, HELD_ENOUGH = range(6)

MOST_STEPS = 400
SHAPE_TERMS = 5  # A beam's curvature is a sum of this many Legendre polynomials.
SPRING_COUNT = 6  # Along a buried beam.


def row_type(*fields: tuple) -> np.dtype:
    """A structured type whose rows give their fields as attributes."""
    return np.dtype((np.record, np.dtype(list(fields), align=True)))


FRAME = row_type(
    ("node_count", "i8"),
    ("beam_count", "i8"),
    ("bar_count", "i8"),
    ("pushed_node", "i8"),
    ("gravity_kips", "f8"),  # What the nodes' loads are multiplied by, in full.
    ("sway_limit_in", "f8"),
    ("is_pushed", "u1"),  # If not, the result is how much of the nodes' loads it carries within the sway limit.
    ("can_break", "u1"),
    ("is_buried", "u1"),  # Whether soil holds it, which gives way gradually.
    ("enough_kips", "f8"),  # The push stops once it holds this.
    ("demand_kips", "f8"),  # If not 0, only a peak near this load is wanted closely.
    ("fineness", "f8"),  # Divides the solver's steps and tolerances.
    ("in_detail", "u1"),  # Whether to find how much gravity a fallen frame took.
    ("trace_to_in", "f8"),  # If not 0, the push goes only this far, in short steps, for a curve to plot.
    ("outcome", "i8"),
    ("carried_kips", "f8"),  # As much of the gravity load as it stood under.
    ("stiffness_kips_per_in", "f8"),  # Sideways, with all of that load on.
    ("peak_kips", "f8"),
    ("uplift_kips", "f8"),  # The push at which a bearing is first pulled, or infinity.
    ("point_count", "i8"),
    ("curve", "f8", (MOST_STEPS + 1, 2)),  # Sway and lateral load, up to the peak.
)
NODE = row_type(
    ("x_in", "f8"),
    ("y_in", "f8"),
    ("held", "u1", (3,)),  # In x, y and rotation: 1 or 0.
    ("spring_kip_in", "f8"),  # Against rotation, for each radian.
    ("bearing", "f8", (2,)),  # The direction in which a pile's tip is held, or zeros.
    ("load", "f8", (3,)),  # For each kip of gravity.
    ("steady_kips", "f8"),  # Downward, and there from the start.
    ("pile", "i8"),  # Counted from 0 at the left.
    ("dofs", "u4", (3,)),
    ("moved", "f8", (3,)),
)
BEAM = row_type(
    ("start", "i8"),
    ("end", "i8"),
    ("kind", "i8"),
    ("modulus_ksi", "f8"),
    ("area_in2", "f8"),  # ELASTIC only, as is the next.
    ("inertia_in4", "f8"),
    ("strength_ksi", "f8"),  # Yield for H_SECTION, bending for ROUND_TIMBER.
    ("crushing_ksi", "f8"),  # ROUND_TIMBER only, as are the diameters.
    ("start_diameter_in", "f8"),
    ("end_diameter_in", "f8"),
    ("flange_width_in", "f8"),  # H_SECTION, about its weak axis.
    ("flange_thickness_in", "f8"),
    ("web_height_in", "f8"),  # Clear of the flanges.
    ("web_thickness_in", "f8"),
    ("soil", "i8"),
    ("spring_kips", "f8", (SPRING_COUNT,)),  # The most that each spring resists with.
    ("spring_per_in", "f8", (SPRING_COUNT,)),  # Turns its movement into the argument of its curve's shape.
    ("axial_kips", "f8"),  # Tension is positive.
    ("usage", "f8"),  # Greatest strain over the yield strain, or N / (A Fc) + M / (Z Fb).
    ("usage_at", "f8"),  # Where that is, from 0 at the start to 1 at the end.
    ("inner_usage", "f8"),  # The greatest away from its two ends.
    ("shape_terms", "f8", (SHAPE_TERMS,)),
)
BAR = row_type(
    ("start", "i8"),
    ("end", "i8"),
    ("rigidity_kips", "f8"),  # E A
    ("tension_limit_kips", "f8"),
    ("compression_limit_kips", "f8"),
    ("has_yielded", "u1"),
    ("has_buckled", "u1"),
)


class Frame(NamedTuple):
    """Room for one frame, which takes up as many of the leading rows as `head[0]` counts.

    Equations follow the order of the nodes, so a frame solves fastest with joined nodes listed near each other and the
    pushed node last.
    """

    head: np.ndarray
    nodes: np.ndarray
    beams: np.ndarray
    bars: np.ndarray


def blank_frame(nodes: int, beams: int, bars: int) -> Frame:
    """Room for a frame with up to so many nodes, beams and bars."""
    return Frame(np.zeros(1, FRAME), np.zeros(nodes, NODE), np.zeros(beams, BEAM), np.zeros(bars, BAR))
