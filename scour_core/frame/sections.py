"""What a cross-section carries at a given axial strain and curvature, in kips and inches."""

import math

from scour_core.frame.jit import kernel
from scour_core.frame.structure import H_SECTION, ROUND_TIMBER, Row

# Yielded steel keeps this share of its stiffness, so that a fully yielded member leaves the equations solvable.
RESIDUAL_STIFFNESS = 1e-5

# Axial force, moment, and their slopes: force by strain, force by curvature (or moment by strain), moment by curvature.
Response = tuple[float, float, float, float, float]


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


@kernel
def yielded_h_section(beam: Row, strain: float, curvature: float) -> Response:
    """An elastic-perfectly plastic H about its weak axis, integrated exactly over its flanges and web."""
    sign = 1.0 if curvature >= 0 else -1.0
    bend = max(abs(curvature), 1e-14)
    yield_strain = beam.strength_ksi / beam.modulus_ksi
    core_from_in, core_to_in = (-yield_strain - strain) / bend, (yield_strain - strain) / bend
    force = moment = area = first = second = 0.0
    for plate in range(2):
        half_in = (beam.web_thickness_in if plate else beam.flange_width_in) / 2
        breadth_in = beam.web_height_in if plate else 2 * beam.flange_thickness_in
        low, high = min(max(core_from_in, -half_in), half_in), min(max(core_to_in, -half_in), half_in)
        force -= breadth_in * (low + high)
        moment += breadth_in * (half_in * half_in - (low * low + high * high) / 2)
        area += breadth_in * (high - low)
        first += breadth_in * (high * high - low * low) / 2
        second += breadth_in * (high * high * high - low * low * low) / 3
    whole_area, whole_inertia, _ = section_properties(beam, 0.0)
    area += RESIDUAL_STIFFNESS * whole_area
    second += RESIDUAL_STIFFNESS * whole_inertia
    modulus = beam.modulus_ksi
    return (
        beam.strength_ksi * force + modulus * (area * strain + first * bend),
        sign * (beam.strength_ksi * moment + modulus * (first * strain + second * bend)),
        modulus * area,
        sign * modulus * first,
        modulus * second,
    )


@kernel
def bar_response(bar: Row, strain: float) -> tuple[float, float]:
    """A pin-ended bar's force and its slope by strain (kips). It holds its force once it yields or buckles."""
    elastic_kips = bar.rigidity_kips * strain
    held_kips = min(max(elastic_kips, -bar.compression_limit_kips), bar.tension_limit_kips)
    if held_kips == elastic_kips:
        return elastic_kips, bar.rigidity_kips
    return held_kips + RESIDUAL_STIFFNESS * (elastic_kips - held_kips), RESIDUAL_STIFFNESS * bar.rigidity_kips
