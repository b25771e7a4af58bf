"""Soil along a beam: springs normal to its first position, nonlinear elastic and the same both ways.

They act at Gauss points on the beam's own bowed shape, so a buried pile needs only a few elements. That adds two modes
to the element, the slides of its ends across the axis, which are kept apart so that other elements don't pay for them.
"""

import numpy as np

from scour_core.frame import soil
from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.element import END_MODES, MODES, OFFSETS
from scour_core.frame.mechanics.structure import CLAY, SHAPE_TERMS, SPRING_COUNT, Row
from scour_core.frame.soil import clay_shape, sand_shape

for _curve in soil.COMPILED:
    kernel(_curve)

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(SPRING_COUNT)
SPRINGS_AT, SPRING_WEIGHTS = (1 + _POINTS) / 2, _WEIGHTS / 2
SPRING_OFFSETS = np.array([[offset(at) for offset in OFFSETS] for at in SPRINGS_AT])
# Soil that has given way keeps this share of its first stiffness, in the matrix only, so that it stays solvable.
LEAST_SLOPE = 1e-7


@kernel
def _slides_in(element: Row, movements: np.ndarray) -> tuple[float, float]:
    """How far the start and the end move to the left of the axis."""
    dofs, x, y = element.dofs, -element.rise_in / element.length_in, element.run_in / element.length_in
    return x * movements[dofs[0]] + y * movements[dofs[1]], x * movements[dofs[3]] + y * movements[dofs[4]]


@kernel
def _movement(element: Row, beam: Row, i: int, start_in: float, end_in: float) -> float:
    """A spring's movement, on the scale of its curve."""
    bow = 0.0
    for j in range(SHAPE_TERMS):
        bow += SPRING_OFFSETS[i, j] * element.shape_terms[j]
    return (start_in + SPRINGS_AT[i] * (end_in - start_in) + element.length_in * bow) * beam.spring_per_in[i]


@kernel
def add_springs(element: Row, beam: Row, state: np.ndarray, first_iteration: bool) -> None:
    """Add the soil's forces and stiffness to an element that is linearised but not yet condensed."""
    start_in, end_in = _slides_in(element, state)
    length_in, coupling = element.length_in, element.slide_coupling
    for j in range(MODES):
        coupling[0, j] = coupling[1, j] = 0.0
    start_kips = end_kips = by_start = by_both = by_end = 0.0
    for i in range(SPRING_COUNT):
        after = SPRINGS_AT[i]
        before, movement = 1 - after, _movement(element, beam, i, start_in, end_in)
        share, slope = clay_shape(movement) if beam.soil == CLAY else sand_shape(movement)
        # On a curve that flattens both ways, Newton's method can swing from side to side for ever. A secant can't.
        # With no sway imposed to steady the pile, one secant isn't enough, and a spring that has swung keeps to them.
        swings = movement * element.spring_movements[i] < 0 or (element.keeps_secants > 0 and element.has_swung[i] > 0)
        element.has_swung[i] = swings and not first_iteration
        if element.has_swung[i] and movement != 0:
            slope = share / movement
        element.spring_movements[i], element.spring_shares[i], element.spring_slopes[i] = movement, share, slope
        force = beam.spring_kips[i] * share
        stiffness = beam.spring_kips[i] * beam.spring_per_in[i] * max(slope, LEAST_SLOPE)
        start_kips += force * before
        end_kips += force * after
        by_start += stiffness * before * before
        by_both += stiffness * before * after
        by_end += stiffness * after * after
        for j in range(SHAPE_TERMS):
            arm_in = length_in * SPRING_OFFSETS[i, j]
            element.forces[j + 1] += force * arm_in
            coupling[0, j + 1] += stiffness * arm_in * before
            coupling[1, j + 1] += stiffness * arm_in * after
            for k in range(SHAPE_TERMS):
                element.stiffness[j + 1, k + 1] += stiffness * arm_in * length_in * SPRING_OFFSETS[i, k]
    element.slide_forces[0], element.slide_forces[1] = start_kips, end_kips
    own = element.slide_stiffness
    own[0, 0], own[0, 1], own[1, 0], own[1, 1] = by_start, by_both, by_both, by_end


@kernel
def assemble_slides(element: Row, matrix: np.ndarray, loads: np.ndarray) -> None:
    """Condense the slides as the element's other modes have been, and add them to the frame's equations."""
    coupling, own, stiffness = element.slide_coupling, element.slide_stiffness, element.stiffness
    for mode in range(MODES - 1, END_MODES - 1, -1):
        for end in range(2):
            share = coupling[end, mode] / stiffness[mode, mode]
            element.slide_forces[end] -= share * element.forces[mode]
            own[end, 0] -= share * coupling[0, mode]
            own[end, 1] -= share * coupling[1, mode]
            for k in range(mode):
                coupling[end, k] -= share * stiffness[mode, k]

    x, y = -element.rise_in / element.length_in, element.run_in / element.length_in
    at_start, at_end, ties = (x, y, 0.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, x, y, 0.0), element.slide_ties
    for j in range(6):
        start_tie, end_tie = own[0, 0] * at_start[j] / 2, own[1, 0] * at_start[j] + own[1, 1] * at_end[j] / 2
        for mode in range(END_MODES):
            start_tie += coupling[0, mode] * element.gradients[mode, j]
            end_tie += coupling[1, mode] * element.gradients[mode, j]
        ties[0, j], ties[1, j] = start_tie, end_tie
        loads[element.dofs[j]] -= element.slide_forces[0] * at_start[j] + element.slide_forces[1] * at_end[j]
        for k in range(j + 1):
            term = start_tie * at_start[k] + end_tie * at_end[k] + ties[0, k] * at_start[j] + ties[1, k] * at_end[j]
            matrix[element.slots[j, k]] += term


@kernel
def recover_slides(element: Row, correction: np.ndarray) -> None:
    """Pass the correction of the slides on to the element's own modes, before those are recovered."""
    start_in, end_in = _slides_in(element, correction)
    for mode in range(END_MODES, MODES):
        element.forces[mode] += element.slide_coupling[0, mode] * start_in + element.slide_coupling[1, mode] * end_in


@kernel
def soil_misfit_kips(element: Row, beam: Row, state: np.ndarray) -> tuple[float, float]:
    """How far the springs' forces are from those that the last correction counted on, and the forces, both summed."""
    start_in, end_in = _slides_in(element, state)
    misfit_kips = total_kips = 0.0
    for i in range(SPRING_COUNT):
        movement = _movement(element, beam, i, start_in, end_in)
        share = (clay_shape(movement) if beam.soil == CLAY else sand_shape(movement))[0]
        counted = element.spring_shares[i] + element.spring_slopes[i] * (movement - element.spring_movements[i])
        misfit_kips += beam.spring_kips[i] * abs(share - counted)
        total_kips += beam.spring_kips[i] * abs(share)
    return misfit_kips, total_kips
