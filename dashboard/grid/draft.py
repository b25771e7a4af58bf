"""What has been typed into a grid and not yet saved. It lies over the stored rows, so those may change beneath it."""

import copy
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from dashboard.grid.rows import DRAWN, Cells, Row
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.edits import NOT_COPIED

_MOST_STEPS = 100


class Draft:
    """`id_name` is the column that names a row. Rows that share a name are the piles of one support."""

    def __init__(self, stored: Mapping[str, Cells], id_name: str = "bent_id") -> None:
        self.id_name, self.token = id_name, uuid.uuid4().hex
        self.stored: Mapping[str, Cells] = {}
        self.rows: list[Row] = []
        self.plans: dict[str, Cells] = {}
        """Standard plans made here, which are saved with the rows."""
        self.bridge: Cells = {}
        """What has been typed of the bridge itself."""
        self.columns: list[str] = []
        """Shown beyond the usual ones."""
        self.current = ""
        self._steps: list[tuple[list[Row], dict[str, Cells]]] = []
        self.rest_on(stored)

    def rest_on(self, stored: Mapping[str, Cells]) -> None:
        """Take up rows that have been saved or removed elsewhere. What was typed here stays."""
        if stored == self.stored:
            return
        for row in [row for row in self.rows if row.is_stored and row.key not in stored]:
            if row.typed:
                row.typed, row.is_stored, row.key = self.cells(row), False, Row().key
            else:
                self.rows.remove(row)
        self.rows += [Row(key=key, is_stored=True) for key in stored if key not in self.stored]
        self.stored, self._steps = stored, []
        self.withdraw_offers()

    def cells(self, row: Row) -> Cells:
        return {**self.stored.get(row.key, {}), **row.typed}

    def name(self, row: Row) -> str:
        return self.cells(row).get(self.id_name, "")

    def names(self, row: Row) -> list[str]:
        """Several, where a range has been typed as its ID."""
        is_typed = self.id_name == "bent_id" and "bent_id" in row.typed
        return ids.expand(self.name(row)) if is_typed else [self.name(row)]

    def stored_name(self, row: Row) -> str:
        return self.stored.get(row.key, {}).get(self.id_name, "")

    def find(self, key: str) -> Row | None:
        return next((row for row in self.rows if row.key == key), None)

    def together(self, row: Row) -> list[Row]:
        """A support's rows. One that has merely been given the same ID, with no pile number, isn't among them."""
        same = [other for other in self.rows if self.name(other) == self.name(row)]
        same = [other for other in same if len({self.stored_name(other), self.stored_name(row)} - {""}) < 2]
        return same if all(self.cells(other).get("pile") for other in same[1:]) else [row]

    def is_bare(self, row: Row) -> bool:
        """Whether a row says nothing yet of how its support is built."""
        return not any(self.cells(row).get(name) for name in ("standard_plan", "pile", *DRAWN))

    def model(self, row: Row) -> Row:
        """The row to draw or to copy. Tab leaves the cursor in the bare row under the one that was typed."""
        at = self.rows.index(row)
        return next((each for each in self.rows[at::-1] if each.is_stored or not self.is_bare(each)), row)

    @property
    def entered(self) -> list[Row]:
        return [row for row in self.rows if not row.offered]

    @property
    def rows_differ(self) -> bool:
        return [row.key for row in self.entered] != list(self.stored) or any(row.typed for row in self.entered)

    @property
    def is_saved(self) -> bool:
        return not (self.rows_differ or self.plans or self.bridge)

    @property
    def unanswered(self) -> list[Row]:
        """Stored rows with another ID, of which it isn't yet known whether they are renamed or copied."""
        return [row for row in self.rows if row.is_stored and self.id_name in row.typed and not row.renamed]

    @contextmanager
    def step(self) -> Iterator[None]:
        """Whatever is changed within is undone as one."""
        before = copy.deepcopy((self.rows, self.plans))
        try:
            yield
        finally:
            if before != (self.rows, self.plans):
                self._steps = [*self._steps[-_MOST_STEPS:], before]

    @property
    def can_undo(self) -> bool:
        return bool(self._steps)

    def undo(self) -> None:
        if self._steps:
            self.rows, self.plans = self._steps.pop()

    def set(self, row: Row, name: str, text: str) -> None:
        text = text.strip()
        if text == self.cells(row).get(name, ""):
            return
        for each in self.together(row) if name == self.id_name else [row]:
            each.typed[name], each.offered = text, False
            each.renamed = each.renamed and name != self.id_name
            if text == self.stored.get(each.key, {}).get(name, ""):
                del each.typed[name]

    def set_all(self, name: str, text: str) -> None:
        """Set a column for every support. Its other piles follow their first, unless they have their own."""
        kinds = BENT_COLUMNS[name].kinds
        for row in self.rows:
            if self.together(row)[0] is row and (not kinds or self.cells(row).get("kind", "") in ("", *kinds)):
                self.set(row, name, text)

    def offer(self, starts: Sequence[Cells]) -> None:
        """Offer these rows in their order, in place of those offered before, where the IDs entered are among theirs."""
        order = {cells["bent_id"]: place for place, cells in enumerate(starts)}
        rows = self.entered
        taken = {self.name(row) for row in rows}
        if taken <= set(order):
            for cells in (cells for cells in starts if cells["bent_id"] not in taken):
                later = (at for at, row in enumerate(rows) if order[self.name(row)] > order[cells["bent_id"]])
                rows.insert(next(later, len(rows)), Row(dict(cells), offered=True))
        self.rows = rows

    def add(self) -> Row:
        self.rows.append(Row({self.id_name: self._free_name()}))
        return self.rows[-1]

    def add_pile(self, row: Row) -> Row:
        """A row for a pile that differs from the first."""
        piles = self.together(row)
        used = [self.cells(pile).get("pile", "") for pile in piles]
        free = (str(number) for number in range(1, len(used) + 3) if str(number) not in used)
        self.set(piles[0], "pile", used[0] or next(free))
        new = Row({"bent_id": self.name(row), "pile": next(free)})
        self.replace(piles, [*piles, new])
        return new

    def copy(self, row: Row) -> Row:
        """Copy a support into the next bare row of its kind, or else to a new one at the end."""
        piles, kind = self.together(row), self.cells(row).get("kind") or "bent"
        at = self.rows.index(row)
        alike = (each for each in (*self.rows[at + 1 :], *self.rows[:at]) if self.is_bare(each) and not each.is_stored)
        spare = next((each for each in alike if (each.typed.get("kind") or "bent") == kind), None) or self.add()
        made = self.copies(piles, self.name(spare))
        made[0].typed |= {name: text for name, text in spare.typed.items() if text}
        self.replace([spare], made)
        return made[0]

    def copy_in(self, others: Iterable[Cells]) -> None:
        """Put another bridge's supports in place of these. One that has the same ID keeps what was measured at it."""
        known = {(self.name(row), self.cells(row).get("pile", "")): row for row in self.rows}
        self.rows = []
        for cells in others:
            row = known.pop((cells.get("bent_id", ""), cells.get("pile", "")), None)
            row = row or Row({"bent_id": cells.get("bent_id", "")})
            self.make_like(row, cells)
            self.rows.append(row)

    def make_like(self, row: Row, cells: Cells) -> None:
        """Give a row these cells in place of its own, but for its ID and what was measured at it."""
        for name in {*cells, *self.cells(row)} - {*NOT_COPIED, self.id_name}:
            self.set(row, name, cells.get(name, ""))
        self.set(row, "confirmed", "")
        row.offered = False

    def remove(self, row: Row) -> None:
        """A support with its piles, or one of its later piles."""
        piles = self.together(row)
        self.replace(piles if piles[0] is row else [row], [])

    def move(self, row: Row, by: int) -> None:
        piles = self.together(row)
        beside = self.rows.index(piles[0 if by < 0 else -1]) + by
        if 0 <= beside < len(self.rows):
            others = self.together(self.rows[beside])
            self.replace([*piles, *others], [*piles, *others] if by < 0 else [*others, *piles])

    def answer(self, *, rename: bool) -> None:
        """Rename the rows whose ID has changed; or leave them as they are stored, and add what was typed as copies."""
        while asked := self.unanswered:
            piles = self.together(asked[0])
            made = [] if rename else self.copies(piles, self.name(asked[0]))
            for pile in piles:
                pile.renamed = rename
            if made:
                self.replace(piles, [*(Row(key=pile.key, is_stored=True) for pile in piles if pile.is_stored), *made])

    def to_json(self) -> dict[str, Any]:
        rows = [asdict(row) for row in self.rows]
        return {"stored": dict(self.stored), "rows": rows, "plans": self.plans, "bridge": self.bridge}

    @classmethod
    def from_json(cls, kept: Mapping[str, Any], id_name: str) -> "Draft":
        draft = cls(kept["stored"], id_name)
        draft.rows = [Row(**row) for row in copy.deepcopy(kept["rows"])]
        draft.plans, draft.bridge = copy.deepcopy(kept["plans"]), dict(kept["bridge"])
        return draft

    def withdraw_offers(self) -> None:
        taken = {name for row in self.entered for name in self.names(row)}
        self.rows = [row for row in self.rows if not (row.offered and self.name(row) in taken)]

    def copies(self, piles: Sequence[Row], name: str) -> list[Row]:
        kept = ({n: text for n, text in self.cells(pile).items() if n not in NOT_COPIED} for pile in piles)
        return [Row(cells | {self.id_name: name}) for cells in kept]

    def replace(self, old: Sequence[Row], new: Sequence[Row]) -> None:
        at = min(self.rows.index(row) for row in old)
        self.rows = [*self.rows[:at], *new, *(row for row in self.rows[at:] if row not in old)]

    def _free_name(self) -> str:
        prefix = "" if self.id_name == "bent_id" else "Plan "
        numbers = [name.removeprefix(prefix) for row in self.rows for name in self.names(row)]
        return f"{prefix}{max((int(n) for n in numbers if n.isdecimal()), default=len(numbers)) + 1}"
