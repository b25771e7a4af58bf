"""One save: what it changes, writing that with its history, and taking it back."""

import sqlite3
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.inventory.editing import soundings
from scour_core.inventory.editing.changes import (
    FILE,
    UNDONE,
    Matches,
    change_table,
    compare,
    differs,
    match,
    paired,
    renamings,
)
from scour_core.inventory.model import Inventory
from scour_core.inventory.project import contents, history, measurements
from scour_core.inventory.project.contents import Contents
from scour_core.inventory.project.storage import schema
from scour_core.settings import Settings


class Edit(NamedTuple):
    inventory: Inventory
    settings: Settings
    changes: pd.DataFrame
    found: Matches


class Step(NamedTuple):
    """What a save replaced."""

    inventory: Inventory
    settings: Settings
    measured: measurements.Snapshot
    words: str


def first(db: sqlite3.Connection, name: str, inventory: Inventory, settings: Settings) -> None:
    """Make an empty database a project."""
    schema.create(db)
    blank, rows = contents.read(db, name), np.arange(len(inventory.bents))
    schema.start_revision(db, inventory.made_up)
    history.add(db, change_table([{"change": "added", "field": "Project"}, *_files(inventory)]), 1, "")
    measurements.record(db, inventory.bents, rows)
    contents.write(db, blank, soundings.recorded(inventory, rows), settings)


def planned(saved: Contents, inventory: Inventory, settings: Settings, said: Sequence[dict[str, str]] = ()) -> Edit:
    """`said` are changes that a comparison wouldn't show."""
    found = match(saved.inventory, inventory)
    rows = measurements.changed_rows(saved.inventory.bents, inventory.bents, found.bents)
    inventory = soundings.recorded(inventory, np.arange(len(inventory.bents)) if saved.state.edited_outside else rows)
    parts = [
        change_table(list(said)),
        compare(saved.inventory, inventory),
        history.compare_settings(saved.settings, settings),
    ]
    return Edit(inventory, settings, pd.concat(parts, ignore_index=True), found)


def store(db: sqlite3.Connection, saved: Contents, edit: Edit, note: str) -> Contents:
    before, inventory = saved.inventory, edit.inventory
    schema.start_revision(db, inventory.made_up)
    if before.made_up and not inventory.made_up:
        db.execute("DELETE FROM measurements")
    history.add(db, pd.concat([edit.changes, change_table(_files(inventory, before))]), saved.state.revision + 1, note)
    for bridge_key, new_ids in renamings(before, inventory) or _renamed_in_place(before, edit):
        measurements.rename(db, bridge_key, new_ids)
    measurements.record(db, inventory.bents, measurements.changed_rows(before.bents, inventory.bents, edit.found.bents))
    return contents.write(db, saved, inventory, edit.settings)


def step(saved: Contents, measured: measurements.Snapshot, edit: Edit) -> Step:
    changes, files = edit.changes, _files(edit.inventory, saved.inventory)
    bridges = changes["bridge_id"][changes["bridge_id"] != ""].unique()
    place = (
        f" to bridge {bridges[0]}"
        if len(bridges) == 1
        else f" to {counted(len(bridges), 'bridge')}" * (len(bridges) > 1)
    )
    words = (
        f"loading {edit.inventory.sources[-1].name}" if files else f"{counted(max(len(changes), 1), 'change')}{place}"
    )
    return Step(saved.inventory, saved.settings, measured, words)


def undo(db: sqlite3.Connection, saved: Contents, last: Step) -> Contents:
    made = renamings(last.inventory, saved.inventory)
    back = [(bridge_key, {new: old for old, new in new_ids.items()}) for bridge_key, new_ids in reversed(made)]
    inventory = replace(last.inventory, renamings=(*saved.inventory.renamings, *back))
    changes = [compare(saved.inventory, inventory), history.compare_settings(saved.settings, last.settings)]
    said = change_table([{"change": "removed", "field": "Last save", "before": last.words}])
    schema.start_revision(db, inventory.made_up)
    history.add(db, pd.concat([*changes, said]), saved.state.revision + 1, UNDONE)
    measurements.restore(db, last.measured)
    return replace(contents.write(db, saved, inventory, last.settings), inventory=last.inventory)


def _renamed_in_place(before: Inventory, edit: Edit) -> list[tuple[str, dict[str, str]]]:
    """Bents that a script or a file gave another ID, which only their rows show."""
    ids = ["bridge_key", "bent_id"]
    old, new = paired(before.bents[ids], edit.inventory.bents[ids], edit.found.bents)
    renamed = differs(old["bent_id"], new["bent_id"])
    moves = zip(old["bridge_key"][renamed], old["bent_id"][renamed], new["bent_id"][renamed], strict=True)
    return [(bridge_key, {was: now}) for bridge_key, was, now in dict.fromkeys(moves)]


def _files(inventory: Inventory, before: Inventory | None = None) -> list[dict[str, str]]:
    new = [source for source in inventory.sources if before is None or source not in before.sources]
    return [{"change": "added", "field": FILE, "after": f"{one.name}: {one.description}"} for one in new]
