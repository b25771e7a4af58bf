"""Turns the frame of a single pile in soil into one under earth pressure, or under a load that grows on its head."""

from scour_core.frame.bent import BUCKLE, EARTH, STEEL, BentRow
from scour_core.frame.ground import foot_level_ft
from scour_core.frame.jit import kernel
from scour_core.frame.layout import cap_level_ft
from scour_core.frame.mechanics.sections import section_properties
from scour_core.frame.mechanics.structure import ELASTIC, NO_SOIL, Frame, Row
from scour_core.frame.models import add_beam, add_node

RIGID = 1e3  # A rigid cap is this many times as stiff as the pile under it.


@kernel
def load_pile(frame: Frame, bent: BentRow, task: Row) -> None:
    """Replace the gravity load with the task's. The bent's own load stays on the head throughout."""
    head = frame.head[0]
    top = frame.nodes[head.node_count - 1]
    top.load[1] = 0.0
    if task.cap_in > 0:
        area_in2, inertia_in4, _ = section_properties(frame.beams[head.beam_count - 1], 1.0)
        top = add_node(frame, bent, top.pile, cap_level_ft(bent) + task.cap_in / 12)
        cap = add_beam(frame, head.node_count - 2, head.node_count - 1)
        cap.kind, cap.modulus_ksi, cap.area_in2, cap.inertia_in4 = (
            ELASTIC,
            RIGID * bent.modulus_ksi,
            area_in2,
            inertia_in4,
        )
    top.steady_kips, top.held[0] = bent.bent_load_kips, task.head_held > 0
    head.pushed_node, head.is_pushed, head.gravity_kips = -1, 0, task.enough
    head.can_break = task.kind != BUCKLE and (task.kind != EARTH or bent.bent_load_kips > 0)
    if task.kind == EARTH:
        _add_earth(frame, bent, task)
    else:
        top.load[1], top.load[2] = -1.0, -task.eccentricity_in


@kernel
def _add_earth(frame: Frame, bent: BentRow, task: Row) -> None:
    """Each element's share of the pressure goes to its nodes as the reactions of a beam fixed at both ends."""
    bed_in, top_in = 12 * foot_level_ft(bent), 12 * cap_level_ft(bent)
    at_bed, gain = task.bed_kips_per_ft / 12, (task.top_kips_per_ft - task.bed_kips_per_ft) / 12 / (top_in - bed_in)
    for i in range(frame.head[0].beam_count):
        beam = frame.beams[i]
        if bent.material == STEEL:
            beam.area_in2, beam.inertia_in4 = section_properties(beam, 0.0)[0], task.inertia_in4
            beam.kind = ELASTIC
        if beam.soil == NO_SOIL:
            start, end = frame.nodes[beam.start], frame.nodes[beam.end]
            lower, upper = at_bed + gain * (start.y_in - bed_in), at_bed + gain * (end.y_in - bed_in)
            length_in = end.y_in - start.y_in
            start.load[0] += length_in * (7 * lower + 3 * upper) / 20
            end.load[0] += length_in * (3 * lower + 7 * upper) / 20
            start.load[2] -= length_in * length_in * (3 * lower + 2 * upper) / 60
            end.load[2] += length_in * length_in * (2 * lower + 3 * upper) / 60
