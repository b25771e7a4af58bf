"""Takes the worst of each group's members, for whole columns at once."""

import numpy as np
from numpy.typing import NDArray

from scour_core.common import remarks
from scour_core.common.arrays import Mask, Rows


class Groups:
    """Rows gathered into bents, or bents into bridges."""

    def __init__(self, group: Rows, count: int) -> None:
        self._group, self.count = group, count
        self._single = len(group) == count and bool((group == np.arange(count)).all())

    def worst(self, *keys: NDArray) -> Rows:
        """Each group's member that sorts first by these keys, with NaN last. Every group must have a member."""
        if self._single:
            return np.arange(self.count)
        order = np.lexsort((*reversed(keys), self._group))
        return order[np.searchsorted(self._group[order], np.arange(self.count))]

    def least(self, values: NDArray) -> NDArray:
        """Ignoring NaN."""
        return values[self.worst(values)]

    def most(self, values: NDArray) -> NDArray:
        return values[self.worst(-values)]

    def any(self, where: Mask) -> Mask:
        return np.bincount(self._group, where, self.count) > 0

    def union(self, cells: remarks.Texts) -> remarks.Texts:
        merged = cells[self.worst()]
        if not self._single:
            for row in np.flatnonzero(cells != merged[self._group]):
                merged[self._group[row]] = remarks.union((merged[self._group[row]], cells[row]))
        return merged
