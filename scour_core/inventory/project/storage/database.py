"""Transactions on a SQLite file, with their failures put in plain words."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from scour_core.errors import InputError, ScourmapError
from scour_core.inventory.project.storage import geopackage

WAIT_S = 10.0
"""How long to wait for another program to finish with the file."""

_DAMAGED = "it is damaged ({error}). Go back to a backup copy"
_CAUSES = {
    sqlite3.SQLITE_BUSY: "another program is using it. Close it there, then try again",
    sqlite3.SQLITE_FULL: "the disk is full. Free some space, then try again",
    sqlite3.SQLITE_READONLY: "it or its folder is read-only. Allow writing, or work on a copy in another folder",
    sqlite3.SQLITE_CANTOPEN: "it has been moved, or its folder is read-only or out of reach. Check, then try again",
    sqlite3.SQLITE_IOERR: "the disk failed. Check that it is connected and has free space, then try again",
    sqlite3.SQLITE_NOTADB: "it is not a Scourmap project. Choose a .gpkg file that Scourmap saved",
    sqlite3.SQLITE_CONSTRAINT: "a rule that another program put in it forbids the change ({error}). Remove the rule",
}


class ConflictError(ScourmapError):
    """Another tab, user or program changed the project since it was read."""


def quoted(name: str) -> str:
    """A table's or column's name, safe to put in SQL."""
    return '"' + name.replace('"', '""') + '"'


def connect(path: Path, wait_s: float | None) -> sqlite3.Connection:
    # Not Path.as_uri, which turns a Windows network path into a host name that SQLite refuses.
    place = path.absolute().as_posix()
    address = "file://" + quote(place if place.startswith("/") else f"/{place}", safe="/:", errors="surrogateescape")
    # "rw" never makes a missing file, and falls back to reading where the file is write-protected.
    db = sqlite3.connect(f"{address}?mode=rw", uri=True, timeout=wait_s or WAIT_S, isolation_level=None)
    geopackage.add_functions(db)
    return db


@contextmanager
def reading(path: Path, *, wait_s: float | None = None) -> Iterator[sqlite3.Connection]:
    """A connection that sees the file as it stood at one moment."""
    try:
        with closing(connect(path, wait_s)) as db:
            db.execute("BEGIN")
            yield db
    except sqlite3.Error as error:
        raise InputError(f"{path.name} can't be opened: {_cause(error)}.") from error


@contextmanager
def writing(path: Path, *, name: str = "", wait_s: float | None = None) -> Iterator[sqlite3.Connection]:
    """A transaction: all of it is on the disk when the block ends, or none of it. Closing rolls back what is left."""
    try:
        with closing(connect(path, wait_s)) as db:
            db.execute("PRAGMA synchronous = EXTRA")  # So that a power cut can't bring back a deleted journal.
            db.execute("BEGIN IMMEDIATE")
            yield db
            db.execute("COMMIT")
    except sqlite3.Error as error:
        raise ScourmapError(f"Nothing was saved to {name or path.name}: {_cause(error)}.") from error


def without_log(content: bytes) -> bytes:
    """A database's bytes, marked as needing no write-ahead log. QGIS turns one on while it edits."""
    return content[:18] + b"\x01\x01" + content[20:]


def _cause(error: sqlite3.Error) -> str:
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return _CAUSES.get(primary_code, _DAMAGED).format(error=error)
