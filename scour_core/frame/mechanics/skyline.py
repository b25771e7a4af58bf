"""Symmetric equations in skyline storage.

Row `i` is kept from its first nonzero column `first[i]` to its diagonal, and entry `(i, j)` is at `offset[i] + j`.
Indices are unsigned, which spares numba a test for negative ones in the inner loops.
"""

import numpy as np

from scour_core.frame.jit import kernel


@kernel
def place_rows(first: np.ndarray, offset: np.ndarray, size: int) -> int:
    """Fill `offset` from `first`, and return how many entries the matrix has."""
    entries = 0
    for row in range(size):
        start = int(np.int64(first[row]))
        offset[row] = entries - start
        entries += row - start + 1
    return entries


@kernel
def factorise(matrix: np.ndarray, first: np.ndarray, offset: np.ndarray, size: int) -> bool:
    """Overwrite the matrix with L and the reciprocals of D in L D Lᵀ, except that the last pivot is left as it is.

    That pivot is the stiffness of the last unknown with all the others free. False if any other pivot isn't positive.
    """
    positive = True
    for row in range(np.uint64(size)):
        start, here = first[row], offset[row]
        for column in range(start, row):
            there, total = offset[column], 0.0
            for k in range(max(start, first[column]), column):
                total += matrix[here + k] * matrix[there + k]
            matrix[here + column] -= total
        pivot = matrix[here + row]
        for column in range(start, row):
            entry = matrix[here + column]
            matrix[here + column] = entry * matrix[offset[column] + column]
            pivot -= entry * matrix[here + column]
        if np.int64(row) == size - 1:
            matrix[here + row] = pivot
        else:
            matrix[here + row] = 1 / pivot
            positive &= pivot > 0
    return positive


@kernel
def reduce_loads(matrix: np.ndarray, first: np.ndarray, offset: np.ndarray, size: int, loads: np.ndarray) -> None:
    """Forward substitution. The last load becomes the force that the whole set puts on the last unknown."""
    for row in range(np.uint64(size)):
        here, total = offset[row], 0.0
        for column in range(first[row], row):
            total += matrix[here + column] * loads[column]
        loads[row] -= total


@kernel
def substitute_back(matrix: np.ndarray, first: np.ndarray, offset: np.ndarray, size: int, loads: np.ndarray) -> None:
    """Turn reduced loads into movements. The last entry must already be the last unknown's movement."""
    for i in range(np.uint64(size - 1)):
        loads[i] *= matrix[offset[i] + i]
    for row in range(size - 1, 0, -1):
        at = np.uint64(row)
        here, movement = offset[at], loads[at]
        for column in range(first[at], at):
            loads[column] -= matrix[here + column] * movement
