"""Elastic-perfectly plastic steel that unloads elastically: an H about its weak axis, and a brace.

Stress across the flanges of an H is always a broken line. A section remembers that line's corners, so it is integrated
exactly, and keeps some stiffness however thin its elastic core has become.
"""

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.sections import section_properties
from scour_core.frame.mechanics.structure import Row, row_type

# Yielded steel keeps this share of its stiffness, so that a fully yielded member leaves the equations solvable.
RESIDUAL_STIFFNESS = 1e-5
MOST_CORNERS = 14  # Beyond this, those that matter least are dropped.

# A section as it was at the last position accepted.
MEMORY = row_type(
    ("has_yielded", "u1"),  # Until it has, it is remembered as unloaded.
    ("strain", "f8"),
    ("curvature", "f8"),
    ("count", "i8"),
    # Each corner's distance from the web's centre, and its stress over the yield stress. A step may triple them.
    ("across_in", "f8", (3 * MOST_CORNERS,)),
    ("stress", "f8", (3 * MOST_CORNERS,)),
)

# Axial force, moment, and their slopes: force by strain, force by curvature (or moment by strain), moment by curvature.
Response = tuple[float, float, float, float, float]


@kernel
def forget(memory: Row, beam: Row) -> None:
    """Unload a section. The faces of the web are always corners, so each stretch between two has one breadth."""
    memory.has_yielded, memory.strain, memory.curvature, memory.count = 0, 0.0, 0.0, 4
    memory.across_in[0], memory.across_in[3] = -beam.flange_width_in / 2, beam.flange_width_in / 2
    memory.across_in[1], memory.across_in[2] = -beam.web_thickness_in / 2, beam.web_thickness_in / 2
    for k in range(4):
        memory.stress[k] = 0.0


@kernel
def h_section_response(memory: Row, beam: Row, strain: float, curvature: float) -> Response:
    """What a section carries if it is taken straight from its remembered state to this one."""
    per_strain = beam.modulus_ksi / beam.strength_ksi
    shift, tilt = per_strain * (strain - memory.strain), per_strain * (curvature - memory.curvature)
    force = moment = area = first = second = 0.0
    for k in range(memory.count - 1):
        left, right = memory.across_in[k], memory.across_in[k + 1]
        low, high, low_stress, high_stress = _elastic_part(memory, k, shift, tilt)
        breadth_in = 2 * beam.flange_thickness_in + (abs(left + right) < beam.web_thickness_in) * beam.web_height_in
        middle, squares = (low + high) / 2, (low * low + low * high + high * high) / 3
        force += breadth_in * (low_stress * (middle - left) + high_stress * (right - middle))
        moment += breadth_in * (low_stress * (squares - left * left) + high_stress * (right * right - squares)) / 2
        core_in2 = breadth_in * (high - low)
        area += core_in2
        first += core_in2 * middle
        second += core_in2 * squares
    whole_area, whole_inertia, _ = section_properties(beam, 0.0)
    modulus, residual = beam.modulus_ksi, RESIDUAL_STIFFNESS * beam.modulus_ksi
    return (
        beam.strength_ksi * force + residual * whole_area * strain,
        beam.strength_ksi * moment + residual * whole_inertia * curvature,
        modulus * area + residual * whole_area,
        modulus * first,
        modulus * second + residual * whole_inertia,
    )


@kernel
def _elastic_part(memory: Row, k: int, shift: float, tilt: float) -> tuple[float, float, float, float]:
    """Where the steel between corner `k` and the next starts and stops being elastic, and the stresses there."""
    left, right = memory.across_in[k], memory.across_in[k + 1]
    left_trial, right_trial = memory.stress[k] + shift + tilt * left, memory.stress[k + 1] + shift + tilt * right
    low_stress, high_stress = min(max(left_trial, -1.0), 1.0), min(max(right_trial, -1.0), 1.0)
    if low_stress == high_stress:
        return left, right if abs(low_stress) < 1 else left, low_stress, high_stress
    run_in = (right - left) / (right_trial - left_trial)
    low, high = left + run_in * (low_stress - left_trial), right + run_in * (high_stress - right_trial)
    return low, high, low_stress, high_stress


@kernel
def remember_section(memory: Row, beam: Row, strain: float, curvature: float) -> None:
    """Make this the state from which the section is next loaded or unloaded."""
    per_strain = beam.modulus_ksi / beam.strength_ksi
    shift, tilt = per_strain * (strain - memory.strain), per_strain * (curvature - memory.curvature)
    across_in, stress, count = memory.across_in, memory.stress, memory.count
    # Each stretch becomes three. Going backwards, none is overwritten before it is read.
    for k in range(count - 2, -1, -1):
        low, high, low_stress, high_stress = _elastic_part(memory, k, shift, tilt)
        across_in[3 * k + 3], stress[3 * k + 3] = across_in[k + 1], high_stress
        across_in[3 * k + 2], stress[3 * k + 2] = high, high_stress
        across_in[3 * k + 1], stress[3 * k + 1] = low, low_stress
        if k == 0:
            stress[0] = low_stress
    memory.has_yielded, memory.strain, memory.curvature, memory.count = 1, strain, curvature, 3 * count - 2
    _drop_corners(memory, beam.web_thickness_in / 2)


@kernel
def _drop_corners(memory: Row, web_face_in: float) -> None:
    """Drop the corners that don't turn the line, and then the slightest of the rest until few enough are left."""
    across_in, stress, negligible_in = memory.across_in, memory.stress, 1e-9
    while True:
        kept, slightest_in = 1, 1e9
        for k in range(1, memory.count):
            across_in[kept], stress[kept] = across_in[k], stress[k]
            if k < memory.count - 1 and (abs(across_in[k]) != web_face_in or across_in[k] == across_in[kept - 1]):
                from_in, from_stress = across_in[kept - 1], stress[kept - 1]
                triangle_in = abs(
                    (across_in[k] - from_in) * (stress[k + 1] - from_stress)
                    - (across_in[k + 1] - from_in) * (stress[k] - from_stress)
                )
                if triangle_in <= negligible_in:
                    continue
                slightest_in = min(slightest_in, triangle_in)
            kept += 1
        memory.count, negligible_in = kept, max(1.5 * slightest_in, 2 * negligible_in)
        if kept <= MOST_CORNERS:
            return


@kernel
def bar_response(bar: Row, strain: float, set_strain: float) -> tuple[float, float, float]:
    """A pin-ended bar's force, its slope by strain (kips), and the strain it would keep if it were then unloaded.

    It holds its force while it yields or buckles.
    """
    trial_kips = bar.rigidity_kips * (strain - set_strain)
    held_kips = min(max(trial_kips, -bar.compression_limit_kips), bar.tension_limit_kips)
    set_strain += (trial_kips - held_kips) / bar.rigidity_kips
    residual_kips = RESIDUAL_STIFFNESS * bar.rigidity_kips
    slope_kips = bar.rigidity_kips if held_kips == trial_kips else residual_kips
    return held_kips + residual_kips * set_strain, slope_kips, set_strain
