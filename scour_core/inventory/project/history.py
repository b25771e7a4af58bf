"""The dated record of edits."""

import datetime
import getpass
import sqlite3
from dataclasses import fields
from typing import Any

import pandas as pd

from scour_core.inventory.editing.changes import CHANGE_COLUMNS, change_table
from scour_core.inventory.project.storage.database import quoted
from scour_core.inventory.project.storage.layers import insert, texts, values_of
from scour_core.inventory.project.storage.schema import OUTSIDE_NOTE
from scour_core.settings import Settings

HISTORY_COLUMNS = ("saved_at", "user", "revision", *CHANGE_COLUMNS, "note")


def add(db: sqlite3.Connection, changes: pd.DataFrame, revision: int, note: str) -> None:
    now = datetime.datetime.now(datetime.UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
    shared = {"saved_at": now, "user": _user(), "revision": revision, "note": note or None}
    columns = {name: [value] * len(changes) for name, value in shared.items()}
    insert(db, "history", columns | {name: values_of(changes[name]) for name in CHANGE_COLUMNS})


def read(db: sqlite3.Connection, bridge_key: str | None, limit: int | None) -> pd.DataFrame:
    where, given = ("", []) if bridge_key is None else ("WHERE bridge_key = ?", [bridge_key])
    rows = db.execute(
        f"SELECT {', '.join(map(quoted, HISTORY_COLUMNS))} FROM history {where} ORDER BY fid DESC LIMIT ?",
        [*given, -1 if limit is None else limit],
    ).fetchall()
    table = pd.DataFrame(rows, columns=HISTORY_COLUMNS, dtype=object)
    return table.assign(
        **{name: texts(table[name]) for name in ("user", *CHANGE_COLUMNS, "note")},
        saved_at=pd.to_datetime(table["saved_at"], utc=True, format="ISO8601", errors="coerce"),
        revision=pd.to_numeric(table["revision"], errors="coerce").astype("Int64"),
    )


def last_edit(db: sqlite3.Connection) -> str:
    """Who made the last edit, as words to follow "was changed"."""
    user, note = db.execute("SELECT user, note FROM history ORDER BY fid DESC LIMIT 1").fetchone() or ("", "")
    if note == OUTSIDE_NOTE:
        return "in another program"
    return f"in another tab or program (the last save was by {user})" if user else "in another tab or program"


def compare_settings(before: Settings, after: Settings) -> pd.DataFrame:
    rows = []
    for field in fields(Settings):
        old, new = getattr(before, field.name), getattr(after, field.name)
        if old != new:
            label, unit = f"Setting: {field.metadata['label']}", field.metadata["unit"]
            rows.append({"change": "changed", "field": label, "before": _show(old, unit), "after": _show(new, unit)})
    return change_table(rows)


def _show(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    numbers = value if isinstance(value, tuple) else (value,)
    return f"{', '.join(f'{number:.10g}' for number in numbers)} {unit}".strip()


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # An account with no name, as in some containers.
        return ""
