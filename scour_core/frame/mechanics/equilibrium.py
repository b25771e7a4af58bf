"""Newton's method for one position of equilibrium of a frame, with its members in corotational axes."""

import math

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics import sparse
from scour_core.frame.mechanics.element import (
    AXIAL,
    END_MODES,
    condense,
    linearise,
    look_between_stations,
    recover,
    remember_yield,
)
from scour_core.frame.mechanics.springs import add_springs, assemble_slides, recover_slides, soil_misfit_kips
from scour_core.frame.mechanics.structure import H_SECTION, NO_SOIL, ROUND_TIMBER, Frame, Row
from scour_core.frame.mechanics.workspace import Workspace
from scour_core.frame.mechanics.yielding import bar_response

# How an iteration ends: at a stable or an unstable equilibrium, or at none, having met instability or not.
FOUND, FOUND_UNSTABLE, LOST_STABILITY, LOST = range(4)

# Newton's last correction is applied too, so the error left is about the square of this.
LAST_CORRECTION = 0.02
SOIL_MISFIT = 0.004  # The share of the springs' forces that the last correction may leave out of balance.
# Once steel yields, a correction of more than the step's strain so far is scaled down, or Newton's method may cycle.
LARGEST_CORRECTION = 1.0
# A frame with less sway stiffness than this (kips/in) is a mechanism, and the rest is rounding.
LEAST_STIFFNESS = 1e-6
LEAST_LOAD_KIPS = 1e-5  # No load is sought more closely than this.
BEARING_KIPS_PER_IN = 1e7  # Holds a tip along its pile: some ten thousand times as stiff as the pile.


@kernel
def find_equilibrium(frame: Frame, work: Workspace, gravity_kips: float, sway_in: float) -> int:
    """Iterate from `work.state` towards equilibrium, and say how that ended.

    The pushed node goes to `sway_in`, and the lateral load there is found. With NaN it is free, under no lateral load.
    """
    system, state, loads = work.system[0], work.state, work.loads
    size, tolerance = system.dof_count, LAST_CORRECTION / frame.head[0].fineness
    nodes, last, failure = frame.head[0].node_count, size - 1, LOST
    for iteration in range(system.most_iterations):
        stable, last_kips = _assemble(frame, work, gravity_kips, iteration == 0), state[size + 1]
        positive, system.slope = sparse.eliminate(work.equations, nodes, loads)
        stable &= positive
        if math.isnan(sway_in):
            stable &= system.slope > LEAST_STIFFNESS
            loads[last] /= system.slope
        else:
            state[size + 1] = system.slope * (sway_in - state[last]) - loads[last]
            loads[last] = sway_in - state[last]
        if not stable and math.isfinite(system.slope):
            failure = LOST_STABILITY
        sparse.substitute_back(work.equations, nodes, loads)
        loads[size] = 0.0
        for i in range(np.uint64(system.state_size)):
            work.before[i] = state[i]
        change = _correct(frame, work)
        if not math.isfinite(change + state[size + 1]):
            break
        # Near buckling the lateral load is a small difference of large forces, and settles later than the shape.
        load_settled = abs(state[size + 1] - last_kips) <= tolerance * abs(last_kips) + LEAST_LOAD_KIPS
        # The first slope comes from predicted axial forces, which a slender frame's stiffness is very sensitive to.
        if change < tolerance and load_settled and iteration > 0 and _soil_has_settled(frame, work):
            return FOUND if stable else FOUND_UNSTABLE
        if change > LARGEST_CORRECTION and system.steel_usage > 1:
            for i in range(np.uint64(system.state_size)):
                state[i] = work.before[i] + (state[i] - work.before[i]) * (LARGEST_CORRECTION / change)
    return failure


@kernel
def _soil_has_settled(frame: Frame, work: Workspace) -> bool:
    """A spring reverses within a movement that is nothing beside the sway, so a small correction doesn't show this."""
    misfit_kips = total_kips = 0.0
    for i in range(frame.head[0].beam_count):
        if frame.beams[i].soil != NO_SOIL:
            misfit, total = soil_misfit_kips(work.elements[i], frame.beams[i], work.state)
            misfit_kips, total_kips = misfit_kips + misfit, total_kips + total
    return misfit_kips <= SOIL_MISFIT / frame.head[0].fineness * total_kips + LEAST_LOAD_KIPS


@kernel
def keep_yield(frame: Frame, work: Workspace) -> None:
    """Make permanent whatever has yielded or buckled in the equilibrium just found."""
    beam_count = frame.head[0].beam_count
    for i in range(beam_count):
        if frame.beams[i].kind == H_SECTION:
            remember_yield(work.elements[i], frame.beams[i], work.memories, work.state)
    for i in range(frame.head[0].bar_count):
        bar, element = frame.bars[i], work.elements[beam_count + i]
        strain = _chord(element, work.state)[0] / element.length_in - 1
        element.set_strain = bar_response(bar, strain, element.set_strain)[2]


@kernel
def _correct(frame: Frame, work: Workspace) -> float:
    """Apply the correction that is in `work.loads`, and return its relative size."""
    system = work.system[0]
    corrected, moved = 0.0, 1e-18
    for dof in range(system.dof_count):
        work.state[dof] += work.loads[dof]
        corrected += work.loads[dof] ** 2
        moved += work.state[dof] ** 2
    change = system.timber_usage = system.steel_usage = 0.0
    for i in range(frame.head[0].beam_count):
        beam, element = frame.beams[i], work.elements[i]
        if beam.soil != NO_SOIL:
            recover_slides(element, work.loads)
        change = max(change, recover(element, work.state, work.loads))
        if beam.kind == ROUND_TIMBER:
            look_between_stations(element)
            system.timber_usage = max(system.timber_usage, element.usage)
        elif beam.kind == H_SECTION:
            system.steel_usage = max(system.steel_usage, element.usage)
    return change + math.sqrt(corrected / moved)


@kernel
def _assemble(frame: Frame, work: Workspace, gravity_kips: float, first_iteration: bool) -> bool:
    """Form the tangent stiffness and the unbalanced loads. False if a member buckles between its own ends."""
    system, matrix, loads, state = work.system[0], work.equations.terms, work.loads, work.state
    nodes, size = frame.head[0].node_count, system.dof_count
    for entry in range(np.uint64(system.entry_count)):
        matrix[entry] = 0.0
    for dof in range(np.uint64(system.dof_count + 1)):
        loads[dof] = 0.0
    for i in range(nodes):
        node = frame.nodes[i]
        for axis in range(3):
            loads[node.dofs[axis]] += gravity_kips * node.load[axis]
        loads[node.dofs[1]] -= node.steady_kips
        if node.bearing[1]:
            pull_kips = bearing_pull_kips(node, state)
            for j in range(2):
                loads[node.dofs[j]] -= pull_kips * node.bearing[j]
                for k in range(j + 1):
                    term = BEARING_KIPS_PER_IN * node.bearing[j] * node.bearing[k]
                    matrix[sparse.slot(work.equations, nodes, size, node.dofs[j], node.dofs[k])] += term
        if node.spring_kip_in:
            turn = node.dofs[2]
            loads[turn] -= node.spring_kip_in * state[turn]
            matrix[sparse.slot(work.equations, nodes, size, turn, turn)] += node.spring_kip_in
    stable = True
    for i in range(frame.head[0].beam_count):
        stable &= _add_beam(work.elements[i], frame.beams[i], work.memories, state, matrix, loads, first_iteration)
    for i in range(frame.head[0].bar_count):
        _add_bar(work.elements[frame.head[0].beam_count + i], frame.bars[i], state, matrix, loads)
    return stable


@kernel
def bearing_pull_kips(node: Row, state: np.ndarray) -> float:
    """The force with which a pile lifts its tip: negative while it bears."""
    return BEARING_KIPS_PER_IN * (node.bearing[0] * state[node.dofs[0]] + node.bearing[1] * state[node.dofs[1]])


@kernel
def _chord(element: Row, state: np.ndarray) -> tuple[float, float, float]:
    """The length of the line between an element's displaced ends, with its cosine and sine."""
    run_in = element.run_in + state[element.dofs[3]] - state[element.dofs[0]]
    rise_in = element.rise_in + state[element.dofs[4]] - state[element.dofs[1]]
    chord_in = math.sqrt(run_in * run_in + rise_in * rise_in)
    return chord_in, run_in / chord_in, rise_in / chord_in


@kernel
def _add_beam(
    element: Row,
    beam: Row,
    memories: np.ndarray,
    state: np.ndarray,
    matrix: np.ndarray,
    loads: np.ndarray,
    first_iteration: bool,
) -> bool:
    chord_in, cos, sin = _chord(element, state)
    swing = math.asin((element.run_in * sin - element.rise_in * cos) / element.length_in)
    start_turn, end_turn = state[element.dofs[2]], state[element.dofs[5]]
    element.shape_terms[0], element.shape_terms[1] = end_turn - start_turn, 3 * (start_turn + end_turn - 2 * swing)
    linearise(element, beam, memories, state, chord_in - element.length_in)
    if beam.soil != NO_SOIL:
        add_springs(element, beam, state, first_iteration)
    stable = condense(element)

    along, across = (-cos, -sin, 0.0, cos, sin, 0.0), (sin, -cos, 0.0, -sin, cos, 0.0)
    gradients, stiffness, forces = element.gradients, element.stiffness, element.forces
    for j in range(6):
        gradients[0, j], gradients[1, j], gradients[2, j] = along[j], 0.0, -6 * across[j] / chord_in
    gradients[1, 2], gradients[1, 5], gradients[2, 2], gradients[2, 5] = -1.0, 1.0, 3.0, 3.0
    # The axial force and the shear turn with the chord, which is what lets gravity push a leaning frame over.
    tension, shear = state[element.own + AXIAL] / chord_in, 6 * forces[2] / chord_in**2
    for j in range(6):
        stretch, bend, sway, force = shear * across[j], 0.0, 0.0, 0.0
        for mode in range(END_MODES):
            stretch += gradients[mode, j] * stiffness[mode, 0]
            bend += gradients[mode, j] * stiffness[mode, 1]
            sway += gradients[mode, j] * stiffness[mode, 2]
            force += gradients[mode, j] * forces[mode]
        loads[element.dofs[j]] -= force
        turning = tension * across[j] + shear * along[j]
        for k in range(j + 1):
            term = stretch * along[k] + bend * gradients[1, k] + sway * gradients[2, k] + turning * across[k]
            matrix[element.slots[j, k]] += term
    if beam.soil != NO_SOIL:
        assemble_slides(element, matrix, loads)
    return stable


@kernel
def _add_bar(element: Row, bar: Row, state: np.ndarray, matrix: np.ndarray, loads: np.ndarray) -> None:
    chord_in, cos, sin = _chord(element, state)
    axial_kips, rigidity_kips, _ = bar_response(bar, chord_in / element.length_in - 1, element.set_strain)
    along, across = (-cos, -sin, 0.0, cos, sin), (sin, -cos, 0.0, -sin, cos)
    stiffness, tension = rigidity_kips / element.length_in, axial_kips / chord_in
    for j in range(5):
        loads[element.dofs[j]] -= axial_kips * along[j]
        for k in range(j + 1):
            matrix[element.slots[j, k]] += stiffness * along[j] * along[k] + tension * across[j] * across[k]
