"""The tables of a project file, and how one is recognised."""

import sqlite3
from contextlib import closing
from itertools import count
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from scour_core.errors import InputError
from scour_core.inventory.project.storage import database, geopackage
from scour_core.inventory.records import COLUMNS

FORMAT_VERSION = 2
"""Raise it only for a change that an older release would misread. New fields and settings don't need one."""

OUTSIDE_NOTE = "Edited in another program"

_SQLITE_START = b"SQLite format 3\0"
_IDS = "bridge_key TEXT, bridge_id TEXT, bent_id TEXT, pile TEXT"
# The bridges and the bents get their other columns as they are saved.
_LAYERS = {
    "bridges": ("bridge_key TEXT, bridge_id TEXT, latitude REAL, longitude REAL", "One row a bridge"),
    "bents": (_IDS, "One row a bent or other support, or one row a pile where its piles differ"),
    "measurements": (
        "bridge_key TEXT, bent_id TEXT, pile TEXT, date DATE, scour_ft REAL, note TEXT",
        "Scour as measured on each date",
    ),
    "history": (
        f'saved_at DATETIME, user TEXT, revision INTEGER, {_IDS}, change TEXT, field TEXT, "before" TEXT, '
        '"after" TEXT, note TEXT',
        "Each edit, with who made it and when",
    ),
    "settings": ("name TEXT, value TEXT", "The settings that differ from their defaults"),
    "problems": ('file TEXT, "row" INTEGER, "column" TEXT, value TEXT, message TEXT', "What was wrong with the inputs"),
    "sources": ("name TEXT, description TEXT, sha256 TEXT", "The files that were loaded"),
}
_RECORDS = {
    "decisions": "The codes that an engineer adopted. A bridge's last row stands",
    "repairs": "Repairs planned and done",
    "closures": "Each closing and reopening",
    "action_plans": "What has been filled in of each plan of action",
    "soundings": "Tape readings from the top of the cap to the bed",
}
_SINCE_FORMAT_2 = {
    "standard_plans": ("standard_plan TEXT", "One row a standard plan, with the columns of the bents"),
    **{
        table: (", ".join(f"{database.quoted(name)} TEXT" for name in names), _RECORDS[table])
        for table, names in COLUMNS.items()
    },
}
_PRIVATE = (
    """CREATE TABLE scourmap_project (
        format_version INTEGER NOT NULL, revision INTEGER NOT NULL DEFAULT 0, stamp TEXT NOT NULL DEFAULT '',
        made_up BOOLEAN NOT NULL DEFAULT 0, saving BOOLEAN NOT NULL DEFAULT 0,
        edited_outside BOOLEAN NOT NULL DEFAULT 0)""",
    "CREATE TABLE scourmap_columns (layer TEXT NOT NULL, stored_as TEXT NOT NULL, name TEXT NOT NULL, own BOOLEAN)",
    "CREATE TABLE scourmap_analysis (content BLOB NOT NULL, crc32 INTEGER NOT NULL)",
    "CREATE INDEX history_by_bridge ON history (bridge_key)",
    "CREATE INDEX measurements_by_bent ON measurements (bridge_key, bent_id)",
    "INSERT INTO scourmap_project (format_version) VALUES (1)",
)
_NEW_STAMP = "stamp = hex(randomblob(16))"
_OUTSIDE = "NOT (SELECT saving FROM scourmap_project)"


class State(NamedTuple):
    """Equal states mean equal contents."""

    revision: int
    stamp: str
    """Random, and new at each edit by any program. A count alone would miss a file swapped for a diverged copy."""
    layout: int
    """SQLite's count of changes to tables and columns, which no trigger sees."""
    made_up: bool
    edited_outside: bool
    version: int


def is_project(source: str | PathLike[str] | bytes) -> bool:
    """Whether a file, or a file's content, is a Scourmap project of any format version."""
    try:
        if isinstance(source, bytes):
            if not source.startswith(_SQLITE_START):
                return False
            with closing(sqlite3.connect(":memory:")) as db:
                db.deserialize(database.without_log(source))
                return _is_ours(db)
        with database.reading(Path(source)) as db:
            return _is_ours(db)
    except (sqlite3.Error, InputError):
        return False


def create(db: sqlite3.Connection) -> None:
    geopackage.start(db)
    for name, (columns, description) in _LAYERS.items():
        geopackage.add_layer(db, name, columns, description, has_points=name == "bridges")
    for statement in _PRIVATE:
        db.execute(statement)
    upgrade(db)


def upgrade(db: sqlite3.Connection) -> None:
    """From format 1 to format 2."""
    for name, (columns, description) in _SINCE_FORMAT_2.items():
        _make_way(db, name)
        geopackage.add_layer(db, name, columns, description)
    db.execute("CREATE TABLE scourmap_preferences (name TEXT PRIMARY KEY, value TEXT NOT NULL)")
    db.execute("UPDATE scourmap_project SET format_version = 2")
    _watch_other_programs(db)


def state(db: sqlite3.Connection, name: str) -> State:
    """The state of a file that this release can read. Any other is refused."""
    if not _is_ours(db):
        raise InputError(f"{name} is not a Scourmap project. If it holds bridges or bents, load it as an input file.")
    (version,) = db.execute("SELECT max(format_version) FROM scourmap_project").fetchone()
    if not isinstance(version, int):
        raise sqlite3.DatabaseError("it has no format version")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{name} was saved by a newer Scourmap (format {version}; this one reads up to {FORMAT_VERSION}). "
            "Update Scourmap to open it. The file has not been changed."
        )
    row = db.execute("SELECT revision, stamp, made_up, edited_outside FROM scourmap_project").fetchone()
    (layout,) = db.execute("PRAGMA schema_version").fetchone()
    return State(row[0], row[1], layout, bool(row[2]), bool(row[3]), version)


def start_revision(db: sqlite3.Connection, made_up: bool) -> None:
    """Count a save, and keep the triggers quiet until `end_revision`."""
    db.execute(
        f"UPDATE scourmap_project SET saving = 1, revision = revision + 1, {_NEW_STAMP}, made_up = ?", (made_up,)
    )


def end_revision(db: sqlite3.Connection) -> None:
    _watch_other_programs(db)
    ours = (*_LAYERS, *_SINCE_FORMAT_2)
    db.execute(f"UPDATE gpkg_contents SET last_change = {geopackage.NOW} WHERE table_name IN {ours}")
    db.execute("UPDATE scourmap_project SET saving = 0, edited_outside = 0")


def _make_way(db: sqlite3.Connection, name: str) -> None:
    """A user may have added a layer called "repairs" in a GIS. It stays theirs, under another name."""
    taken = {table.lower(): table for (table,) in db.execute("SELECT name FROM sqlite_master")}
    if name in taken:
        free = next(new for n in count(1) if (new := f"{name}_own{f'_{n}' * (n > 1)}") not in taken)
        geopackage.rename_layer(db, taken[name], free)


def _is_ours(db: sqlite3.Connection) -> bool:
    return bool(db.execute("SELECT 1 FROM sqlite_master WHERE name = 'scourmap_project'").fetchone())


def _watch_other_programs(db: sqlite3.Connection) -> None:
    """Triggers, which run inside QGIS or ArcGIS too, so that an edit made there is recorded and never overwritten."""
    events = (("INSERT", "NEW", "added"), ("UPDATE", "NEW", "changed"), ("DELETE", "OLD", "removed"))
    watched = {"bridges": ["bridge_key", "bridge_id"], "bents": ["bridge_key", "bridge_id", "bent_id"], "settings": []}
    watched |= {table: ["bridge_key"] for table in COLUMNS} | {"standard_plans": []}
    for layer, ids in watched.items():
        for event, row, change in events:
            cells = {"saved_at": geopackage.NOW, "change": f"'{change}'", "note": f"'{OUTSIDE_NOTE}'"}
            cells |= {name: f"{row}.{name}" for name in ids}
            if layer not in ("bridges", "bents"):
                cells["field"] = f"{row}.name" if layer == "settings" else f"'{layer.replace('_', ' ').capitalize()}'"
            db.execute(
                f"""CREATE TRIGGER IF NOT EXISTS scourmap_{layer}_{change} AFTER {event} ON {layer} WHEN {_OUTSIDE}
                BEGIN
                    UPDATE scourmap_project SET {_NEW_STAMP}, edited_outside = 1;
                    INSERT INTO history ({", ".join(cells)}) VALUES ({", ".join(cells.values())});
                END"""
            )
    # SQL can't read a point, so a moved one blanks the coordinates. Blank coordinates are read from the point.
    db.execute(
        f"""CREATE TRIGGER IF NOT EXISTS scourmap_bridges_moved AFTER UPDATE OF geom ON bridges
        WHEN {_OUTSIDE} AND NEW.geom IS NOT OLD.geom AND NEW.latitude IS OLD.latitude AND NEW.longitude IS OLD.longitude
        BEGIN UPDATE bridges SET latitude = NULL, longitude = NULL WHERE fid = NEW.fid; END"""
    )
