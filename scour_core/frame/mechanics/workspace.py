"""Room to solve a frame in, and the numbering of its unknowns.

The state is one vector: the movements of the nodes with the sway last, a zero that stands for every held movement,
the lateral load, and then each beam's own unknowns.
"""

import math
from typing import NamedTuple

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics import sparse
from scour_core.frame.mechanics.element import ELEMENT, OWN_UNKNOWNS, STATION_COUNT, set_sections
from scour_core.frame.mechanics.structure import Frame, Row, row_type
from scour_core.frame.mechanics.yielding import MEMORY

MOST_ITERATIONS = 12

SYSTEM = row_type(
    ("dof_count", "i8"),
    ("state_size", "i8"),
    ("entry_count", "i8"),
    ("most_iterations", "i8"),
    ("slope", "f8"),  # The sway stiffness at the last position found, in kips/in.
    ("timber_usage", "f8"),  # The greatest usage there, of timber and of steel.
    ("steel_usage", "f8"),
)


class Workspace(NamedTuple):
    """Room to solve one frame at a time."""

    system: np.ndarray
    elements: np.ndarray  # The beams' and then the bars'.
    memories: np.ndarray  # Of each beam's stations.
    equations: sparse.Equations
    loads: np.ndarray
    state: np.ndarray
    before: np.ndarray  # The state before the last correction.
    settled: np.ndarray  # The last state accepted.
    other: np.ndarray  # Another state on the path, to predict from.


def workspace(frame: Frame) -> Workspace:
    """Room to solve any frame that fits in `frame`."""
    dofs = 3 * len(frame.nodes) + 1
    state, before, settled, other = np.empty((4, dofs + 1 + OWN_UNKNOWNS * len(frame.beams)))
    equations = sparse.room(len(frame.nodes))
    elements = np.empty(len(frame.beams) + len(frame.bars), ELEMENT)
    memories = np.empty(STATION_COUNT * len(frame.beams), MEMORY)
    return Workspace(np.zeros(1, SYSTEM), elements, memories, equations, np.empty(dofs), state, before, settled, other)


@kernel
def set_up(frame: Frame, work: Workspace) -> None:
    """Number the unknowns, lay out the matrix and put the frame at rest."""
    system, beam_count = work.system[0], frame.head[0].beam_count
    size, nodes = _number_dofs(frame), frame.head[0].node_count
    system.dof_count, system.state_size = size, size + 2 + OWN_UNKNOWNS * beam_count
    system.most_iterations = MOST_ITERATIONS
    for i in range(system.state_size):
        work.settled[i] = work.other[i] = 0.0
    for i in range(beam_count):
        beam = frame.beams[i]
        _connect(work.elements[i], frame.nodes[beam.start], frame.nodes[beam.end], size, True)
        work.elements[i].own, work.elements[i].first_memory = size + 2 + OWN_UNKNOWNS * i, STATION_COUNT * i
        work.elements[i].keeps_secants = not frame.head[0].is_pushed
        set_sections(work.elements[i], beam, work.memories)
    for i in range(frame.head[0].bar_count):
        bar = frame.bars[i]
        work.elements[beam_count + i].set_strain = 0.0
        _connect(work.elements[beam_count + i], frame.nodes[bar.start], frame.nodes[bar.end], size, False)
    system.entry_count = sparse.lay_out(frame, work.equations, size)
    for i in range(beam_count + frame.head[0].bar_count):
        element = work.elements[i]
        for j in range(6):
            for k in range(j + 1):
                element.slots[j, k] = sparse.slot(work.equations, nodes, size, element.dofs[j], element.dofs[k])


@kernel
def _number_dofs(frame: Frame) -> int:
    size = 0
    for i in range(frame.head[0].node_count):
        for axis in range(3):
            size += not frame.nodes[i].held[axis]
    dof = 0
    for i in range(frame.head[0].node_count):
        node = frame.nodes[i]
        for axis in range(3):
            if node.held[axis]:
                node.dofs[axis] = size
            elif axis == 0 and i == frame.head[0].pushed_node:
                node.dofs[axis] = size - 1
            else:
                node.dofs[axis] = dof
                dof += 1
    return size


@kernel
def _connect(element: Row, start: Row, end: Row, size: int, takes_moment: bool) -> None:
    element.run_in, element.rise_in = end.x_in - start.x_in, end.y_in - start.y_in
    element.length_in = math.sqrt(element.run_in**2 + element.rise_in**2)
    for k in range(6):
        dof = np.int64(start.dofs[k] if k < 3 else end.dofs[k - 3])
        element.dofs[k] = dof if takes_moment or k % 3 < 2 else size
