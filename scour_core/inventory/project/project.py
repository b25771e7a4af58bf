"""A saved project, and the ways to change it."""

import datetime
import json
import sqlite3
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from scour_core.errors import InputError, ScourmapError
from scour_core.inventory.editing import soundings
from scour_core.inventory.model import Inventory
from scour_core.inventory.project import cache, contents, history, measurements, measuring, migration, revisions
from scour_core.inventory.project.contents import Contents
from scour_core.inventory.project.revisions import Step
from scour_core.inventory.project.storage import database, drafts, ledgers, schema
from scour_core.inventory.project.storage.database import ConflictError
from scour_core.settings import Settings

_BRIEFLY_S = 0.2
_MOST_UNDOS = 10


class Project:
    """A project file as it was last read or saved. No connection stays open, so any thread may use it."""

    inventory: Inventory
    settings: Settings
    analysis: pd.DataFrame | None
    """The stored analysis. Pass it to `screen` as `earlier`."""
    preferences: dict[str, Any]
    """What `remember` was given."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).absolute()
        self._steps: deque[Step] = deque(maxlen=_MOST_UNDOS)
        self._unwritten: dict[str, Any] = {}
        self.reload()

    @classmethod
    def open(cls, path: str | PathLike[str]) -> "Project":
        """Read a project. The file isn't changed, and may be read-only."""
        return cls(path)

    @classmethod
    def create(cls, path: str | PathLike[str], inventory: Inventory, settings: Settings | None = None) -> "Project":
        """Save a new project. The file appears whole or not at all, and never replaces another."""
        path = Path(path)
        try:
            with drafts.drafting(path) as draft, database.writing(draft, name=path.name) as db:
                revisions.first(db, path.name, inventory, settings or Settings())
        except OSError as error:
            raise ScourmapError(f"{path} can't be made ({error.strerror}). Choose another folder.") from error
        return cls(path)

    @property
    def revision(self) -> int:
        """The number of saves so far, the first included."""
        return self._saved.state.revision

    @property
    def undoable(self) -> str:
        """The save that `undo` would take back, in a few words; or "" if there is none."""
        return self._steps[-1].words if self._steps else ""

    def reload(self) -> None:
        """Read the file again, with whatever others have saved."""
        if not self.path.is_file():
            raise InputError(f"There is no project file at {self.path}. Check the name and the folder.")
        with database.reading(self.path) as db:
            saved, analysis = contents.read(db, self.path.name), cache.read(db)
            self.preferences = ledgers.read_preferences(db)
        self._steps.clear()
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
        inventory = self.inventory if inventory is None else inventory
        edit = revisions.planned(self._saved, inventory, self.settings if settings is None else settings)
        if len(edit.changes) or not contents.holds(self._saved, edit.inventory):
            with self._revising() as (db, saved):
                before = measurements.of_bridges(db, edit.changes["bridge_key"].unique().tolist())
                after = revisions.store(db, saved, edit, note)
            self._advance(after, revisions.step(saved, before, edit))
        return edit.changes

    def undo(self) -> None:
        """Take back the last save since the project was opened. The history keeps both it and its undoing."""
        if not self._steps:
            raise InputError("There is nothing to undo.")
        with self._revising() as (db, saved):
            saved = revisions.undo(db, saved, self._steps[-1])
        self._steps.pop()
        self._adopt(saved)

    def remember(self, name: str, value: Any) -> None:
        """Keep a JSON value, such as a filter, for the next opening; None forgets it.

        It is no edit: it has no history and conflicts with nothing. If the file is busy, the next call tries again.
        """
        with suppress(ScourmapError, TypeError, ValueError):
            value = json.loads(json.dumps(value))
            if value != self.preferences.get(name):
                self._unwritten[name] = value
                self.preferences = {
                    key: one for key, one in (self.preferences | {name: value}).items() if one is not None
                }
            if self._unwritten:
                with self._noting() as db:
                    ledgers.write_preferences(db, self._unwritten)
                self._unwritten = {}

    def store_analysis(self, analysis: pd.DataFrame) -> None:
        """Keep `Results.analysis` for the next opening, if the file can take it just now."""
        earlier, self.analysis = self.analysis, analysis
        if earlier is not None and np.isin(analysis["fingerprint"], earlier["fingerprint"]).all():
            return
        with suppress(ScourmapError), self._noting() as db:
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
        bent, day = (bridge_key, bent_id), soundings.past_day(date)
        self._measure(bridge_key, lambda db: measuring.added(db, self.inventory, bent, day, scour_ft, note), note)

    def remove_measurement(self, bridge_key: str, bent_id: str, date: datetime.date | str, pile: str = "") -> None:
        """Take back a measurement. If the bent's measured scour was that one, the one before takes its place."""
        bent, day = (bridge_key, bent_id), soundings.day(date)
        self._measure(bridge_key, lambda db: measuring.removed(db, self.inventory, bent, day, pile))

    def soundings(self, bridge_key: str) -> pd.DataFrame:
        """A bridge's `date`, `bent_id`, `sounding_ft`, `scour_ft` (blank with no height) and `note`, by date."""
        return soundings.of_bridge(self.inventory, bridge_key)

    def add_soundings(
        self, date: datetime.date | str, readings: Iterable[tuple[str, str, Any]], note: str = ""
    ) -> None:
        """Record a day's tape readings in one save: each a bridge's key, a bent's ID, and feet from cap to bed."""
        self.save(soundings.add_soundings(self.inventory, date, readings, note), note=note)

    def remove_sounding(
        self, bridge_key: str, bent_id: str, date: datetime.date | str, sounding_ft: float | None = None
    ) -> None:
        """Take back a day's last sounding, or that of this depth. If it was screened, the one before now is."""
        bent, day = (bridge_key, bent_id), soundings.day(date)
        self._measure(bridge_key, lambda db: measuring.unsounded(db, self.inventory, bent, day, sounding_ft))

    def to_bytes(self) -> bytes:
        """A whole copy of the file, even while someone is saving to it."""
        with database.reading(self.path) as db:
            schema.state(db, self.path.name)
            return database.without_log(db.serialize())

    def _adopt(self, saved: Contents) -> None:
        self._saved, self.inventory, self.settings = saved, contents.copy_of(saved.inventory), saved.settings

    def _advance(self, saved: Contents, step: Step) -> None:
        self._steps.append(step)
        self._adopt(saved)

    def _measure(
        self, bridge_key: str, change: Callable[[sqlite3.Connection], measuring.Measured], note: str = ""
    ) -> None:
        with self._revising() as (db, saved):
            before = measurements.of_bridges(db, [bridge_key])
            inventory, said = change(db)
            edit = revisions.planned(saved, inventory, self.settings, said)
            after = revisions.store(db, saved, edit, note)
        self._advance(after, revisions.step(saved, before, edit))

    @contextmanager
    def _revising(self) -> Iterator[tuple[sqlite3.Connection, Contents]]:
        """A transaction on the file as it was read, in today's format."""
        saved = self._saved
        with database.writing(self.path) as db:
            if schema.state(db, self.path.name) != saved.state:
                raise ConflictError(
                    f"Nothing was saved: {self.path.name} was changed {history.last_edit(db)} after you opened it. "
                    "Reload the project, then make your change again."
                )
            drafts.clear(self.path)
            if saved.state.version < schema.FORMAT_VERSION:
                migration.migrate(db, self.path, saved.state)
                saved = contents.migrated(db, saved)
            if saved.state.edited_outside:
                measurements.record(db, saved.inventory.bents, np.arange(len(saved.inventory.bents)))
            yield db, saved

    @contextmanager
    def _noting(self) -> Iterator[sqlite3.Connection]:
        """A transaction for what is no edit, which may go in whoever saved last."""
        saved = self._saved
        with database.writing(self.path, wait_s=_BRIEFLY_S) as db:
            state = schema.state(db, self.path.name)
            if state.version < schema.FORMAT_VERSION:
                migration.migrate(db, self.path, state)
                saved = contents.migrated(db, saved) if state == saved.state else saved
            yield db
        self._saved = saved
