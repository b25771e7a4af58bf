"""Tells the desktop icon whether a dashboard is already running on this computer, and on which port."""

import re
import socket
import sqlite3
from contextlib import suppress
from pathlib import Path

from dashboard import library

_held: list[sqlite3.Connection] = []


def claim() -> bool:
    """Become the running dashboard, unless another process is. The claim ends with this process, however that ends.

    An open SQLite transaction is the one lock on a file that works alike on every system.
    """
    if _held:
        return True
    try:
        library.folder().mkdir(parents=True, exist_ok=True)
        lock = sqlite3.connect(_file("lock"), timeout=0, isolation_level=None)
    except (OSError, sqlite3.Error):
        return True  # With nowhere to keep a lock, a second dashboard is better than none.
    try:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
        _file("port").unlink(missing_ok=True)
    except (OSError, sqlite3.Error) as error:
        lock.close()
        return getattr(error, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY
    _held.append(lock)
    return True


def publish(port: int) -> None:
    """Say that the dashboard is ready, if this process holds the claim."""
    if _held:
        with suppress(OSError):
            _file("port").write_text(str(port), encoding="ascii")


def port() -> int | None:
    """That of the dashboard which holds the claim; None while it is still starting."""
    try:
        return int(_file("port").read_text(encoding="ascii"))
    except (OSError, ValueError):
        return None


def _file(kind: str) -> Path:
    """Named after the computer, since the folder may be on a drive that several share."""
    computer = re.sub(r"\W", "", socket.gethostname())
    return library.folder() / f".running-{computer}.{kind}"
