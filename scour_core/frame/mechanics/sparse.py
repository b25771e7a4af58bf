"""A frame's symmetric equations, as L D Lᵀ in blocks of three by three: one for each node, and for each coupled pair.

The nodes along a pile between its joints are eliminated first. Each has two neighbours at most, so little fills in.
Indices are unsigned, which spares numba a test for negative ones in the inner loops.
"""

from typing import NamedTuple

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.structure import Frame, Row, row_type

Triple = tuple[float, float, float]

BLOCK = row_type(("terms", "f8", (3, 3)))
# A node, at its place in the order of elimination.
PIVOT = row_type(
    ("node", "i8"),
    ("dofs", "u4", (3,)),
    ("held", "f8", (3,)),  # 1 for a held movement, which has no terms and takes this as its pivot.
    ("own", "u4"),  # Its block on the diagonal, of which the lower triangle is used. Those below it come next.
    ("end", "u4"),
)


class Equations(NamedTuple):
    blocks: np.ndarray
    terms: np.ndarray  # The same numbers in a row. The first block is a spare, for the terms of held movements.
    pivots: np.ndarray
    row_of: np.ndarray  # Each block's later pivot.
    block_at: np.ndarray  # By the earlier pivot times the number of nodes, plus the later. 0 where there is none.
    place: np.ndarray  # Each node's among the pivots.
    order: np.ndarray  # Each unknown's: three times its node's place, plus its own within the node.


def room(nodes: int) -> Equations:
    blocks = np.empty(nodes * (nodes + 1) // 2 + 1, BLOCK)
    indices = (np.empty(size, np.uint32) for size in (len(blocks), nodes * nodes, nodes, 3 * nodes))
    return Equations(blocks, blocks.view(np.float64), np.empty(nodes, PIVOT), *indices)


@kernel
def lay_out(frame: Frame, equations: Equations, size: int) -> int:
    """Order the nodes so that the last of `size` unknowns comes last, place the blocks, and count their terms."""
    head, block_at, row_of = frame.head[0], equations.block_at, equations.row_of
    count = head.node_count
    _order(frame, equations, size)
    for i in range(count * count):
        block_at[i] = 0
    for i in range(head.beam_count + head.bar_count):
        start, end = _ends(frame, i)
        one, other = np.int64(equations.place[start]), np.int64(equations.place[end])
        block_at[min(one, other) * count + max(one, other)] = 1
    blocks = 1
    for column in range(count):
        own = blocks
        for row in range(column, count):
            if row == column or block_at[column * count + row]:
                block_at[column * count + row], row_of[blocks] = blocks, row
                for earlier in range(own + 1, blocks):  # Eliminating a node couples its neighbours.
                    block_at[np.int64(row_of[earlier]) * count + row] = 1
                blocks += 1
        equations.pivots[column].own, equations.pivots[column].end = own, blocks
    return 9 * blocks


@kernel
def _ends(frame: Frame, member: int) -> tuple[int, int]:
    beams = frame.head[0].beam_count
    if member < beams:
        return frame.beams[member].start, frame.beams[member].end
    return frame.bars[member - beams].start, frame.bars[member - beams].end


@kernel
def _order(frame: Frame, equations: Equations, size: int) -> None:
    head, pivots = frame.head[0], equations.pivots
    members = equations.place  # That meet at each node, until the places are known.
    for i in range(head.node_count):
        members[i] = 0
    for i in range(head.beam_count + head.bar_count):
        start, end = _ends(frame, i)
        members[start] += 1
        members[end] += 1
    placed = 0
    for turn in range(3):
        for i in range(head.node_count):
            if turn == (2 if _last_axis(frame.nodes[i], size) >= 0 else 1 if members[i] > 2 else 0):
                pivots[placed].node = i
                placed += 1
    for i in range(head.node_count):
        node = frame.nodes[pivots[i].node]
        equations.place[pivots[i].node] = i
        for j in range(3):
            axis = (j + 1 + _last_axis(node, size)) % 3
            pivots[i].dofs[j], pivots[i].held[j] = node.dofs[axis], node.held[axis]
            if not node.held[axis]:
                equations.order[node.dofs[axis]] = 3 * i + j


@kernel
def _last_axis(node: Row, size: int) -> int:
    """Which of a node's movements is the last unknown, or -1."""
    for axis in range(3):
        if node.dofs[axis] == size - 1:
            return axis
    return -1


@kernel
def slot(equations: Equations, nodes: int, size: int, one: int, other: int) -> int:
    """Where in `terms` two unknowns are coupled. One that is held is numbered `size`."""
    if max(one, other) >= size:
        return 0
    first, second = np.int64(equations.order[one]), np.int64(equations.order[other])
    row, column = max(first, second), min(first, second)
    return int(9 * np.int64(equations.block_at[column // 3 * nodes + row // 3]) + 3 * (row % 3) + column % 3)


@kernel
def eliminate(equations: Equations, nodes: int, loads: np.ndarray) -> tuple[bool, float]:
    """Overwrite the blocks with L and the reciprocals of D, and reduce the loads.

    Gives whether every pivot but the last is positive, and that one: the stiffness of the last unknown with all the
    others free. The last load becomes the force that the whole set puts on that unknown.
    """
    blocks, pivots, row_of = equations.blocks, equations.pivots, equations.row_of
    positive, third = True, 1.0
    for column in range(np.uint64(nodes)):
        positive &= third > 0
        pivot = pivots[column]
        own, dofs = blocks[pivot.own].terms, pivot.dofs
        first = own[0, 0] + pivot.held[0]
        over_first = 1 / first
        l10, l20 = own[1, 0] * over_first, own[2, 0] * over_first
        second, coupling = own[1, 1] + pivot.held[1] - l10 * own[1, 0], own[2, 1] - l20 * own[1, 0]
        over_second = 1 / second
        l21 = coupling * over_second
        third = own[2, 2] + pivot.held[2] - l20 * own[2, 0] - l21 * coupling
        positive &= (first > 0) & (second > 0)
        lower, over = (l10, l20, l21), (over_first, over_second, 1 / third)
        own[1, 0], own[2, 0], own[2, 1] = lower
        own[0, 0], own[1, 1], own[2, 2] = over
        load = _reduced(lower, loads[dofs[0]], loads[dofs[1]], loads[dofs[2]])
        loads[dofs[0]], loads[dofs[1]], loads[dofs[2]] = load
        below = np.uint32(pivot.own + 1)
        for block in range(below, pivot.end):
            terms, row = blocks[block].terms, row_of[block]
            reduced = (
                _reduced(lower, terms[0, 0], terms[0, 1], terms[0, 2]),
                _reduced(lower, terms[1, 0], terms[1, 1], terms[1, 2]),
                _reduced(lower, terms[2, 0], terms[2, 1], terms[2, 2]),
            )
            for j in range(3):
                factors = (reduced[j][0] * over[0], reduced[j][1] * over[1], reduced[j][2] * over[2])
                terms[j, 0], terms[j, 1], terms[j, 2] = factors
                loads[pivots[row].dofs[j]] -= _dot(factors, load)
            for beside in range(below, np.uint32(block + 1)):
                other = blocks[beside].terms
                target = blocks[equations.block_at[row_of[beside] * np.uint32(nodes) + row]].terms
                for k in range(3):
                    factors = (other[k, 0], other[k, 1], other[k, 2])
                    for j in range(3):
                        target[j, k] -= _dot(reduced[j], factors)
    return positive, third


@kernel
def substitute_back(equations: Equations, nodes: int, loads: np.ndarray) -> None:
    """Turn reduced loads into movements. The last unknown's entry must already be its movement."""
    blocks, pivots = equations.blocks, equations.pivots
    blocks[pivots[nodes - 1].own].terms[2, 2] = 1.0
    for column in range(nodes - 1, -1, -1):
        pivot = pivots[np.uint64(column)]
        own, dofs = blocks[pivot.own].terms, pivot.dofs
        first, second, third = loads[dofs[0]] * own[0, 0], loads[dofs[1]] * own[1, 1], loads[dofs[2]] * own[2, 2]
        for block in range(np.uint32(pivot.own + 1), pivot.end):
            terms, later = blocks[block].terms, pivots[equations.row_of[block]].dofs
            moved = (loads[later[0]], loads[later[1]], loads[later[2]])
            first -= _dot((terms[0, 0], terms[1, 0], terms[2, 0]), moved)
            second -= _dot((terms[0, 1], terms[1, 1], terms[2, 1]), moved)
            third -= _dot((terms[0, 2], terms[1, 2], terms[2, 2]), moved)
        second -= own[2, 1] * third
        loads[dofs[0]], loads[dofs[1]], loads[dofs[2]] = first - own[1, 0] * second - own[2, 0] * third, second, third


@kernel
def _reduced(lower: Triple, first: float, second: float, third: float) -> Triple:
    """Forward substitution within a node."""
    second -= lower[0] * first
    return first, second, third - lower[1] * first - lower[2] * second


@kernel
def _dot(one: Triple, other: Triple) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
