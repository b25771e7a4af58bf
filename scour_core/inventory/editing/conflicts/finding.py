"""Where loading a file would undo or contradict what was done in the project after the file was made."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.inventory import ids
from scour_core.inventory.editing.changes import PLAN, differs, shown, summaries, unmatched
from scour_core.inventory.editing.conflicts import baseline
from scour_core.inventory.editing.conflicts.baseline import FIELDS, Baseline, Place
from scour_core.inventory.editing.conflicts.typed import Typed
from scour_core.inventory.editing.soundings import MEASURED, last_day
from scour_core.inventory.model import Inventory
from scour_core.inventory.sites import SITE_COLUMNS

_THINGS = {"bridges": "Bridge", "bents": "Support", "standard_plans": "Standard plan"}


class Conflict(NamedTuple):
    key: str
    """What a choice is given under."""
    subject: str
    """Such as "Bridge 42, support 2"."""
    what: str
    """A column's label; or "Bridge", "Support", "Pile" or "Standard plan" for a whole row."""
    in_project: str
    in_file: str
    file_is_older: bool
    """Whether the file only repeats what the project once had. Otherwise both have something new."""
    keep: bool
    """Whether the project's stays when nobody chooses."""


class Found(NamedTuple):
    """A conflict, and where it is."""

    conflict: Conflict
    table: str
    column: str
    """Blank for a whole row."""
    before: int
    after: int
    """The row's position before and after the file was taken whole, or -1."""
    asked: bool = True
    """False for a bridge's record that a later file brought up to date, which nobody would want back."""


@dataclass(frozen=True, eq=False)
class Comparison:
    before: Inventory
    after: Inventory
    """With everything that the file says."""
    file: str
    base: Baseline | None
    typed: Typed
    has_history: bool

    def conflicts(self) -> list[Found]:
        found: list[Found] = []
        for name in FIELDS:
            old, new = getattr(self.before, name), getattr(self.after, name)
            was, now = baseline.places(old, name), baseline.places(new, name)
            earlier = _paired(was, now)
            found += self._cells(name, old, new, earlier, now)
            found += self._returning(name, new, np.flatnonzero(earlier < 0), now)
            found += self._vanishing(name, old, unmatched(earlier, len(old)), was)
        return sorted(found, key=lambda one: (one.conflict.file_is_older, one.conflict.subject))

    def _cells(
        self, name: str, old: pd.DataFrame, new: pd.DataFrame, earlier: Rows, places: list[Place]
    ) -> Iterator[Found]:
        rows = np.flatnonzero(earlier >= 0)
        was, now = old.iloc[earlier[rows]].reset_index(drop=True), new.iloc[rows].reset_index(drop=True)
        for column in (column for column in baseline.cell_names(now) if column in was):
            at = np.flatnonzero(differs(was[column], now[column]) & ~_measured_later(was, now, column))
            if not len(at):
                continue
            field = FIELDS[name].get(column)
            label = field.label if field else column
            words = [shown(t[column].iloc[at], field, exactly=e).tolist() for e in (True, False) for t in (was, now)]
            for i, ours, theirs, *rounded in zip(at.tolist(), *words, strict=True):
                place = places[rows[i]]
                from_here = was["source_file"][i].partition(" [")[0] == self.file
                verdict = self._judge(place, column, label, ours, (theirs, rounded[1]), from_here=from_here)
                if verdict is None:
                    continue
                is_older, keep = verdict
                if column in MEASURED and not is_older and not now[column][i] < was[column][i]:
                    continue  # A deeper bed that the project hasn't heard of is never set aside.
                said = [ours, theirs] if rounded[0] == rounded[1] else rounded
                conflict = self._conflict(name, now.iloc[i], place, label, said, is_older, keep)
                asked = name != "bridges" or not is_older or self.typed.has(place, label) or not self.has_history
                yield Found(conflict, name, column, earlier[rows[i]], rows[i], asked)

    def _judge(
        self, place: Place, column: str, label: str, ours: str, theirs: tuple[str, str], *, from_here: bool
    ) -> tuple[bool, bool] | None:
        """Whether the file is merely older, and whether the project's stays. None where the file's is simply news."""
        by_hand, reverts = self.typed.has(place, label), self.typed.reverts(place, label, *theirs)
        if self.base is None:
            return (reverts, reverts) if by_hand else None
        base = self.base.get(place, {}).get(column, "")
        if base == ours or not (ours or by_hand):
            return None
        if reverts:
            return True, True
        if base == theirs[0]:
            # A value that this project never had comes from another copy of it, which may be the later one.
            is_record = not place[1] and column not in SITE_COLUMNS
            return is_record or not (base and self.has_history) or self.typed.once_had(place, label, *theirs), True
        if by_hand:
            return False, True
        # A workbook that is filled in, loaded, corrected and loaded again has no quarrel with itself.
        return None if from_here and self.has_history else (False, not (self.has_history or from_here))

    def _returning(self, name: str, new: pd.DataFrame, rows: Rows, places: list[Place]) -> Iterator[Found]:
        """Rows that the project has removed or renamed, and the file brings back."""
        if not self.typed.gone or not len(rows):
            return
        table, gone = new.iloc[rows], self.typed.gone
        bases = {(key.upper(), *rest): cells for (key, *rest), cells in (self.base or {}).items()}
        for i, (row, bridge) in enumerate(zip(rows.tolist(), ids.comparable(table["bridge_id"]), strict=True)):
            place = (bridge, *places[row][1:])
            removed = gone.get(place, gone.get((bridge, "", "")) if bridge else None)
            if removed is None:
                continue
            one = table.iloc[[i]]
            if place in bases:
                is_older = baseline.cells_of(one, name)[0] == bases[place]
            else:
                stored = getattr(self.before, name)
                known = summaries(stored[stored["bridge_key"] == places[row][0]], name).tolist()
                is_older = summaries(one, name)[0] in (removed, *known)
            said = ["Removed" if removed else "Renamed", "Listed" if is_older else "Listed, with other values"]
            what = "Pile" if name == "bents" and place[2] else _THINGS[name]
            yield Found(
                self._conflict(name, one.iloc[0], places[row], what, said, is_older, is_older), name, "", -1, row
            )

    def _vanishing(self, name: str, old: pd.DataFrame, rows: Rows, places: list[Place]) -> Iterator[Found]:
        """Piles that the project has added to a bent, and the file lacks."""
        for row in rows.tolist() if name == "bents" else []:
            place = places[row]
            if place[2] and (place in self.typed.added if self.base is None else place not in self.base):
                conflict = self._conflict(name, old.iloc[row], place, "Pile", ["Listed", "Not listed"], True, True)
                yield Found(conflict, name, "", row, -1)

    def _conflict(
        self, name: str, row: pd.Series, place: Place, what: str, said: list[str], is_older: bool, keep: bool
    ) -> Conflict:
        if name == "standard_plans":
            subject = PLAN + row["standard_plan"]
        else:
            named = {"Bridge": row["bridge_id"], "support": row.get("bent_id"), "pile": row.get("pile")}
            subject = ", ".join(
                f"{thing} {one}" for thing, one in list(named.items())[: 1 if name == "bridges" else 3] if one
            )
        ours, theirs = (words or "Blank" for words in said)
        return Conflict(" | ".join([self.file, *place, what]), subject, what, ours, theirs, is_older, keep)


def _paired(was: list[Place], now: list[Place]) -> Rows:
    """For each later row, the earlier one in the same place, or -1."""
    free: dict[Place, list[int]] = {}
    for row, place in enumerate(was):
        free.setdefault(place, []).append(row)
    return np.array([free[place].pop(0) if free.get(place) else -1 for place in now], dtype=np.intp)


def _measured_later(was: pd.DataFrame, now: pd.DataFrame, column: str) -> np.ndarray:
    """A later survey follows an earlier one, and doesn't contradict it."""
    if column not in (*MEASURED, "survey_date") or "survey_date" not in now:
        return np.zeros(len(now), dtype=bool)
    then = was["survey_date"]
    return (((now["survey_date"] > then) & (then != "")) | (then > last_day())).to_numpy()
