"""Decides, from a solved steel frame, which of its elements were too long for the hinges that formed in them."""

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.sections import section_properties
from scour_core.frame.mechanics.structure import H_SECTION, Frame, Row

# A hinge that turns far under compression creeps along its pile, and takes shorter elements to follow.
HINGE_SPLIT = 3
MOST_CHANGE = 0.25  # Of the capacity. They change it by a few percent, so one further from the demand is left.
# Usages are in yield strains, and loads are shares of the squash load.
LONG_TURN_USAGE, VERY_LONG_TURN_USAGE = 60.0, 200.0  # The first counts only with the sign of creep.
CREEPING_USAGE, CREEPING_LOAD = 5.5, 0.3  # That sign, inside any one element.
SPLIT_USAGE, SPLIT_LOAD = 2.0, 0.1  # Inside the elements that are then split.


@kernel
def split_hinges(frame: Frame, splits: np.ndarray) -> bool:
    """Mark the elements of a solved frame that may be too long, and say whether to solve it again with them split.

    All are marked if the load rose again after a plateau, since a slight dip there decides whether the rise counts.
    """
    head = frame.head[0]
    if head.demand_kips > 0 and abs(head.peak_kips - head.demand_kips) > MOST_CHANGE * head.peak_kips:
        return False
    element, most_usage, creeps, rose_again = 0, 0.0, False, _rises_again(head)
    for i in range(head.beam_count):
        beam = frame.beams[i]
        if beam.kind == H_SECTION:
            load = -beam.axial_kips / (beam.strength_ksi * section_properties(beam, 0.0)[0])
            most_usage = max(most_usage, beam.usage)
            creeps |= beam.inner_usage > CREEPING_USAGE and load > CREEPING_LOAD
            if rose_again or (beam.inner_usage > SPLIT_USAGE and load > SPLIT_LOAD):
                splits[element] = HINGE_SPLIT
            element += 1
    return most_usage > (1.0 if rose_again else LONG_TURN_USAGE if creeps else VERY_LONG_TURN_USAGE)


@kernel
def _rises_again(head: Row) -> bool:
    """Whether the curve, on its way to the peak, gains 1% more than it would at twice a slope that it had earlier."""
    curve, last = head.curve, head.point_count - 1
    for point in range(1, last):
        slope = (curve[point, 1] - curve[point - 1, 1]) / (curve[point, 0] - curve[point - 1, 0])
        if curve[point, 1] + 2 * slope * (curve[last, 0] - curve[point, 0]) < 0.99 * head.peak_kips:
            return True
    return False
