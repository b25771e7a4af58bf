"""The engineer's records and preferences, in tables of text."""

import json
import sqlite3
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from scour_core.inventory.project.storage import layers
from scour_core.inventory.project.storage.database import quoted
from scour_core.inventory.records import COLUMNS, Records


def read_records(db: sqlite3.Connection) -> Records:
    """A table or column that the file lacks is empty."""
    tables = {}
    for table, names in COLUMNS.items():
        if present := layers.present(db, table):
            listed = ", ".join(f"CAST({quoted(name)} AS TEXT)" if name in present else "NULL" for name in names)
            rows = db.execute(f"SELECT {listed} FROM {table} ORDER BY fid").fetchall()
            tables[table] = pd.DataFrame(rows, columns=names, dtype="str").fillna("")
    return Records(**tables)


def write_records(db: sqlite3.Connection, before: Records, after: Records) -> None:
    """Rewrite each table from its first row that differs. Most edits only add one at the end."""
    for table, names in COLUMNS.items():
        if getattr(before, table).equals(getattr(after, table)):
            continue
        old, new = (getattr(records, table)[list(names)].reset_index(drop=True) for records in (before, after))
        shared = min(len(old), len(new))
        first = min(np.flatnonzero((old[:shared] != new[:shared]).any(axis=1)), default=shared)
        if first == len(old) == len(new):
            continue
        for name in set(names) - set(layers.present(db, table)):
            db.execute(f"ALTER TABLE {table} ADD COLUMN {quoted(name)} TEXT")
        fids = [fid for (fid,) in db.execute(f"SELECT fid FROM {table} ORDER BY fid LIMIT -1 OFFSET ?", (int(first),))]
        # A row that stays keeps its fid, and so whatever columns a GIS has added to it.
        free: dict[tuple, list[int]] = {}
        for fid, row in zip(fids, old[first:].to_numpy().tolist(), strict=True):
            free.setdefault(tuple(row), []).append(fid)
        kept: list[int] = []
        for row in map(tuple, new[first:].to_numpy().tolist()):
            if not free.get(row) or (kept and free[row][0] < kept[-1]):
                break
            kept.append(free[row].pop(0))
        db.executemany(f"DELETE FROM {table} WHERE fid = ?", zip(set(fids) - set(kept)))
        layers.insert(db, table, {name: layers.values_of(new[name].iloc[first + len(kept) :]) for name in names})


def read_preferences(db: sqlite3.Connection) -> dict[str, Any]:
    """One that is damaged is only forgotten."""
    found = {}
    with suppress(sqlite3.Error):
        for name, text in db.execute("SELECT name, value FROM scourmap_preferences").fetchall():
            with suppress(ValueError, TypeError):
                found[name] = json.loads(text)
    return found


def write_preferences(db: sqlite3.Connection, values: dict[str, Any]) -> None:
    """None forgets one."""
    db.executemany("DELETE FROM scourmap_preferences WHERE name = ?", zip(values))
    texts = [(name, json.dumps(value)) for name, value in values.items() if value is not None]
    db.executemany("INSERT INTO scourmap_preferences VALUES (?, ?)", texts)
