"""What a project's history says was edited by hand, and has not been replaced by a file since."""

from dataclasses import dataclass, field

import pandas as pd

from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.editing.changes import FILE, UNDONE
from scour_core.inventory.editing.conflicts.baseline import Place
from scour_core.inventory.records import TITLES

_RENAMES = (BRIDGE_COLUMNS["bridge_id"].label, BENT_COLUMNS["bent_id"].label)


@dataclass
class Typed:
    formerly: dict[tuple[Place, str], set[str]] = field(default_factory=dict)
    """By row and label, the values that were typed over."""
    rows: dict[Place, set[str]] = field(default_factory=dict)
    """Rows of which any cell may have been typed, with the labels of those that a file has changed since."""
    added: set[Place] = field(default_factory=set)
    gone: dict[Place, str] = field(default_factory=dict)
    """Rows that were removed, with their values, or renamed. Here a bridge goes by its ID: its key may be another's."""
    replaced: set[tuple[Place, str, str]] = field(default_factory=set)
    """Each row, label and value that an edit or a file has replaced."""

    def once_had(self, place: Place, label: str, *spellings: str) -> bool:
        """Whether a cell has had this value, or may have: a rename or an edit in a GIS doesn't record it."""
        untold = any(one in self.rows and one not in self.added for one in (place, (*place[:2], "")))
        return untold or any((place, label, one) in self.replaced for one in spellings)

    def has(self, place: Place, label: str) -> bool:
        return (place, label) in self.formerly or any(
            label not in self.rows.get(one, [label]) for one in (place, (*place[:2], ""))
        )

    def reverts(self, place: Place, label: str, *spellings: str) -> bool:
        """Whether a value is one that this cell had before it was typed in."""
        earlier = self.formerly.get((place, label), set()) | ({""} if place in self.added else set())
        return self.has(place, label) and not earlier.isdisjoint(spellings)


def typed_edits(history: pd.DataFrame | None) -> Typed:
    """`history` is a project's, newest first."""
    typed = Typed()
    if history is None or history.empty:
        return typed
    history = _standing(history[::-1])
    changed = history[history["change"] == "changed"]
    places = zip(
        changed["bridge_key"].tolist(), *(ids.comparable(changed[n]).tolist() for n in ("bent_id", "pile")), strict=True
    )
    typed.replaced = set(zip(places, changed["field"].tolist(), changed["before"].tolist(), strict=True))
    loaded = history["revision"].isin(history["revision"][history["field"] == FILE].dropna()).to_numpy(dtype=bool)
    wanted = history["bridge_key"].isin(history["bridge_key"][~loaded]) & ~history["field"].isin(
        [*TITLES.values(), "Measurement"]
    )
    history, loaded = history[wanted], loaded[wanted]
    bare = [ids.comparable(history[name]) for name in ("bridge_id", "bent_id", "pile", "before")]
    said = (history[name] for name in ("bridge_key", "change", "field", "before"))
    for from_file, bridge, bent, pile, old_id, key, change, label, before in zip(loaded, *bare, *said, strict=True):
        place = (key, bent, pile)
        if change == "added":
            typed.gone.pop((bridge, bent, pile), None)
        if from_file:
            typed.formerly.pop((place, label), None)
            typed.rows.get(place, set()).add(label)
        elif label in _RENAMES:
            typed.gone[(bridge, old_id, pile) if bent else (old_id, "", "")] = ""
            typed.rows |= {place: set()} if bent else {}
        elif label:
            typed.formerly.setdefault((place, label), set()).add(before)
        elif change == "removed":
            typed.gone[bridge, bent, pile] = before
        else:  # Added by hand, or changed in a GIS, which doesn't say where.
            typed.rows[place] = set()
            typed.added |= {place} if change == "added" else set()
    return typed


def _standing(history: pd.DataFrame) -> pd.DataFrame:
    """Without the saves that were undone, or their undoing."""
    undoings, standing = set(history["revision"][history["note"] == UNDONE].dropna()), []
    for revision in history["revision"].dropna().unique():
        if revision not in undoings:
            standing.append(revision)
        elif standing:
            standing.pop()
    return history[history["revision"].isin(standing) | history["revision"].isna()]
