"""The elastic properties of a cross-section."""

import math

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.structure import H_SECTION, ROUND_TIMBER, Row


@kernel
def section_properties(beam: Row, along: float) -> tuple[float, float, float]:
    """Area (in²), moment of inertia (in⁴) and distance to the outer fibre (in), from 0 at the start to 1 at the end."""
    if beam.kind == H_SECTION:
        flanges_in2 = 2 * beam.flange_thickness_in * beam.flange_width_in
        web_in2 = beam.web_height_in * beam.web_thickness_in
        inertia_in4 = (flanges_in2 * beam.flange_width_in**2 + web_in2 * beam.web_thickness_in**2) / 12
        return flanges_in2 + web_in2, inertia_in4, beam.flange_width_in / 2
    if beam.kind == ROUND_TIMBER:
        radius_in = (beam.start_diameter_in + along * (beam.end_diameter_in - beam.start_diameter_in)) / 2
        area_in2 = math.pi * radius_in * radius_in
        return area_in2, area_in2 * radius_in * radius_in / 4, radius_in
    return beam.area_in2, beam.inertia_in4, 0.0
