"""A saved project, and the ways to change it."""

import datetime
import os
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from scour_core.errors import InputError, ScourmapError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import edits
from scour_core.inventory.editing.changes import change_table, compare, match
from scour_core.inventory.model import Inventory
from scour_core.inventory.project import cache, contents, database, history, measurements, schema
from scour_core.inventory.project.contents import Contents
from scour_core.inventory.project.database import ConflictError
from scour_core.settings import Settings

_BRIEFLY_S = 0.2
_MEASURED = BENT_COLUMNS["observed_scour_ft"]


class Project:
    """A project file as it was last read or saved. No connection stays open, so any thread may use it."""

    inventory: Inventory
    settings: Settings
    analysis: pd.DataFrame | None
    """The stored analysis. Pass it to `screen` as `earlier`."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).absolute()
        self.reload()

    @classmethod
    def open(cls, path: str | PathLike[str]) -> "Project":
        """Read a project. The file isn't changed, and may be read-only."""
        return cls(path)

    @classmethod
    def create(cls, path: str | PathLike[str], inventory: Inventory, settings: Settings | None = None) -> "Project":
        """Save a new project. The file appears whole or not at all, and never replaces another."""
        path = Path(path)
        draft = path.with_name(f".{uuid.uuid4().hex[:12]}.part")
        try:
            _refuse_existing(path)
            draft.touch(exist_ok=False)
            with database.writing(draft, name=path.name) as db:
                schema.create(db)
                blank = contents.read(db, path.name)
                schema.start_revision(db, inventory.made_up)
                history.add(db, change_table([{"change": "added", "field": "Project"}, *_files(inventory)]), 1, "")
                measurements.record(db, inventory.bents, np.arange(len(inventory.bents)))
                contents.write(db, blank, inventory, settings or Settings())
            _publish(draft, path)
        except OSError as error:
            raise ScourmapError(f"{path} can't be made ({error.strerror}). Choose another folder.") from error
        finally:
            with suppress(OSError):
                draft.unlink()
        return cls(path)

    @property
    def revision(self) -> int:
        """The number of saves so far, the first included."""
        return self._saved.state.revision

    def reload(self) -> None:
        """Read the file again, with whatever others have saved."""
        if not self.path.is_file():
            raise InputError(f"There is no project file at {self.path}. Check the name and the folder.")
        with database.reading(self.path) as db:
            saved, analysis = contents.read(db, self.path.name), cache.read(db)
        self._adopt(saved)
        self.analysis = analysis

    def is_stale(self) -> bool:
        """Whether the file has been changed by anyone else since it was read. False while it can't be read."""
        try:
            with database.reading(self.path, wait_s=_BRIEFLY_S) as db:
                return schema.state(db, self.path.name) != self._saved.state
        except InputError:
            return False

    def save(
        self, inventory: Inventory | None = None, settings: Settings | None = None, *, note: str = ""
    ) -> pd.DataFrame:
        """Write what differs, all or nothing, and return it as `compare` does, with any changed settings last."""
        saved = self._saved
        inventory = self.inventory if inventory is None else inventory
        settings = self.settings if settings is None else settings
        changes = _changes(saved, inventory, settings)
        if len(changes) or not contents.holds(saved, inventory):
            with self._revising(saved) as db:
                saved = _store(db, saved, inventory, settings, changes, note)
            self._adopt(saved)
        return changes

    def store_analysis(self, analysis: pd.DataFrame) -> None:
        """Keep `Results.analysis` for the next opening, if the file can take it just now."""
        earlier, self.analysis = self.analysis, analysis
        if earlier is not None and np.isin(analysis["fingerprint"], earlier["fingerprint"]).all():
            return
        with suppress(ScourmapError), database.writing(self.path, wait_s=_BRIEFLY_S) as db:
            schema.state(db, self.path.name)
            cache.write(db, analysis)

    def history(self, bridge_key: str | None = None, *, limit: int | None = None) -> pd.DataFrame:
        """The edits, newest first: `saved_at` (UTC), `user`, `revision`, the columns of `compare`, and `note`."""
        with database.reading(self.path) as db:
            return history.read(db, bridge_key, limit)

    def measurements(self, bridge_key: str, bent_id: str) -> pd.DataFrame:
        """A bent's `date` (year-month-day text), `pile` (blank for the whole bent), `scour_ft` and `note`, by date."""
        with database.reading(self.path) as db:
            return measurements.read(db, bridge_key, bent_id)

    def add_measurement(
        self, bridge_key: str, bent_id: str, date: datetime.date | str, scour_ft: float, note: str = ""
    ) -> None:
        """Record the scour at a bent on a date. The latest one becomes the bent's measured scour."""
        saved, bent, day = self._saved, (bridge_key, bent_id), measurements.day(date)
        rows, depth_ft = edits.rows_of_bent(self.inventory, *bent), float(edits.checked(_MEASURED, scour_ft))
        if np.isnan(depth_ft):
            raise InputError("Give the depth of scour that was measured.")
        if day > (datetime.date.today() + datetime.timedelta(days=1)).isoformat():
            raise InputError(f"The date {day} is in the future. Give the day on which the scour was measured.")
        with self._revising(saved) as db:
            is_latest = measurements.supersedes(measurements.read(db, *bent), day, depth_ft)
            measurements.put(db, bent, "", day, depth_ft, note)
            latest: dict[str, float | str] = {_MEASURED.name: depth_ft, "survey_date": day} if is_latest else {}
            table = self.inventory.bents.iloc[rows]
            inherits = (table["pile"] != "") & table[_MEASURED.name].isna() & (rows != rows[0])
            said = {"change": "added", "after": f"{_MEASURED.show(depth_ft)} on {day}"}
            saved = self._store_measured(db, saved, bent, [{} if blank else latest for blank in inherits], said, note)
        self._adopt(saved)

    def remove_measurement(self, bridge_key: str, bent_id: str, date: datetime.date | str, pile: str = "") -> None:
        """Take back a measurement. If the bent's measured scour was that one, the one before takes its place."""
        saved, bent, day = self._saved, (bridge_key, bent_id), measurements.day(date)
        rows = self.inventory.bents.iloc[edits.rows_of_bent(self.inventory, *bent)]
        with self._revising(saved) as db:
            known = measurements.read(db, *bent)
            removed = (known["date"] == day) & (known["pile"] == pile)
            if not removed.any():
                raise InputError(f"Bent {bent_id} has no measurement dated {day}.")
            measurements.remove(db, bent, pile, day)
            cells = measurements.cells_without(known, removed, rows)
            depth = _MEASURED.show(known["scour_ft"][removed].iloc[0])
            said = {"change": "removed", "pile": pile, "before": f"{depth} on {day}"}
            saved = self._store_measured(db, saved, bent, cells, said, "")
        self._adopt(saved)

    def to_bytes(self) -> bytes:
        """A whole copy of the file, even while someone is saving to it."""
        with database.reading(self.path) as db:
            schema.state(db, self.path.name)
            return database.without_log(db.serialize())

    def _adopt(self, saved: Contents) -> None:
        self._saved, self.inventory, self.settings = saved, contents.copy_of(saved.inventory), saved.settings

    @contextmanager
    def _revising(self, saved: Contents) -> Iterator[sqlite3.Connection]:
        with database.writing(self.path) as db:
            if schema.state(db, self.path.name) != saved.state:
                raise ConflictError(
                    f"Nothing was saved: {self.path.name} was changed {history.last_edit(db)} after you opened it. "
                    "Reload the project, then make your change again."
                )
            if saved.state.edited_outside:
                measurements.record(db, saved.inventory.bents, np.arange(len(saved.inventory.bents)))
            yield db

    def _store_measured(
        self,
        db: sqlite3.Connection,
        saved: Contents,
        bent: tuple[str, str],
        cells: list[dict[str, float | str]],
        said: dict[str, str],
        note: str,
    ) -> Contents:
        inventory = edits.put_bent(self.inventory, *bent, cells) if any(cells) else self.inventory
        bridge_id = inventory.bents["bridge_id"].iloc[edits.rows_of_bent(inventory, *bent)[0]]
        entry = {"bridge_key": bent[0], "bridge_id": bridge_id, "bent_id": bent[1], "field": "Measurement", **said}
        changes = pd.concat([change_table([entry]), _changes(saved, inventory, self.settings)])
        return _store(db, saved, inventory, self.settings, changes, note)


def _changes(saved: Contents, inventory: Inventory, settings: Settings) -> pd.DataFrame:
    parts = [compare(saved.inventory, inventory), history.compare_settings(saved.settings, settings)]
    return pd.concat(parts, ignore_index=True)


def _store(
    db: sqlite3.Connection, saved: Contents, inventory: Inventory, settings: Settings, changes: pd.DataFrame, note: str
) -> Contents:
    before, found = saved.inventory, match(saved.inventory, inventory)
    schema.start_revision(db, inventory.made_up)
    if before.made_up and not inventory.made_up:
        db.execute("DELETE FROM measurements")
    history.add(db, pd.concat([changes, change_table(_files(inventory, before))]), saved.state.revision + 1, note)
    measurements.follow(db, before.bents, inventory.bents, found.bents)
    measurements.record(db, inventory.bents, measurements.changed_rows(before.bents, inventory.bents, found.bents))
    return contents.write(db, saved, inventory, settings)


def _files(inventory: Inventory, before: Inventory | None = None) -> list[dict[str, str]]:
    new = [source for source in inventory.sources if before is None or source not in before.sources]
    return [{"change": "added", "field": "File", "after": f"{source.name}: {source.description}"} for source in new]


def _refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(f"{path} already exists. Open it, or choose another name for the new project.")


def _publish(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)  # Unlike a rename, this never replaces a file that appeared meanwhile.
    except OSError:  # Memory sticks and some network drives have no links.
        _refuse_existing(path)
        draft.rename(path)
