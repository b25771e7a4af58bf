"""The inputs of many supports as arrays, which is what every check works on."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.fields import BENT_COLUMNS

BLANK = -1
_CODES = {name: {c: i for i, c in enumerate(field.choices)} for name, field in BENT_COLUMNS.items() if field.choices}


class Supports:
    """Columns of equal length, one entry a row of the bents table, with defaults already put in.

    `supports.height_ft` is an array of floats, NaN where unknown. A choice is held as small integers, so read it with
    `is_`, `lookup` or `text`.
    """

    def __init__(self, columns: Mapping[str, NDArray[Any]], rows: Rows | None = None) -> None:
        self._columns = columns
        self._rows = rows
        self._gathered: dict[str, NDArray[Any]] = {}

    def __len__(self) -> int:
        return len(self._columns["kind"] if self._rows is None else self._rows)

    def __getattr__(self, name: str) -> Floats:
        if name.startswith("_") or name not in self._columns:
            raise AttributeError(name)
        return self[name]

    def __getitem__(self, name: str) -> NDArray[Any]:
        if self._rows is None:
            return self._columns[name]
        # A search narrows its rows at every step, and a check reads few columns: gather them only when asked.
        if name not in self._gathered:
            self._gathered[name] = self._columns[name][self._rows]
        return self._gathered[name]

    def is_(self, name: str, *choices: str) -> Mask:
        """Where a choice column holds any of these values."""
        codes = self[name]
        found = codes == _CODES[name][choices[0]]
        for choice in choices[1:]:
            found |= codes == _CODES[name][choice]
        return found

    def lookup(self, name: str, table: Mapping[str, float], otherwise: float = np.nan) -> Floats:
        """The number that a table gives for each value of a choice column."""
        return np.array([*(table.get(choice, otherwise) for choice in _CODES[name]), otherwise])[self[name]]

    def text(self, name: str) -> NDArray[np.object_]:
        """A choice or text column as strings, "" where blank."""
        if name not in _CODES:
            return self[name]
        return np.array([*_CODES[name], ""], dtype=object)[self[name]]

    def blank(self, name: str) -> Mask:
        """Where a column has no value."""
        if name in _CODES:
            return self[name] == BLANK
        return self[name] == "" if self[name].dtype == object else np.isnan(self[name])

    def take(self, rows: Rows | Mask | list[int]) -> "Supports":
        """These rows, which may repeat."""
        index = np.asarray(rows)
        index = np.flatnonzero(index) if index.dtype == bool else index.astype(np.intp, copy=False)
        return Supports(self._columns, index if self._rows is None else self._rows[index])

    def replace(self, where: Mask | None = None, /, **values: Any) -> "Supports":
        """A copy with new values (arrays, numbers or choices) in some columns: everywhere, or only `where` says."""
        changed = {}
        for name, value in values.items():
            new = _CODES[name][value] if name in _CODES and isinstance(value, str) else value
            changed[name] = np.where(True if where is None else where, new, self[name]).astype(self[name].dtype)
        return Supports(_Overlay(changed, self))


class _Overlay(Mapping[str, NDArray[Any]]):
    """Changed columns in front of another set's, so that a change copies nothing else."""

    def __init__(self, changed: dict[str, NDArray[Any]], behind: Supports) -> None:
        self._changed = changed
        self._behind = behind

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._changed[name] if name in self._changed else self._behind[name]

    def __iter__(self) -> Any:
        return iter(self._behind._columns)

    def __len__(self) -> int:
        return len(self._behind._columns)
