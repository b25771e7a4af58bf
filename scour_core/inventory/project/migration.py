"""Brings a file of an earlier format up to date, inside the transaction of the first write to it."""

import errno
import os
import sqlite3
from itertools import count
from pathlib import Path

from scour_core.errors import ScourmapError
from scour_core.inventory.editing.changes import change_table
from scour_core.inventory.project import history
from scour_core.inventory.project.storage import database, drafts, layers, schema


def migrate(db: sqlite3.Connection, path: Path, state: schema.State) -> None:
    """Keep a copy of the file as it is, then add what format 2 has. No cell that is already there changes."""
    copy = _keep_copy(database.without_log(db.serialize()), path, state.version)
    said = [
        {"change": "changed", "field": "File format", "before": str(state.version), "after": str(schema.FORMAT_VERSION)}
    ]
    for layer in ("bridges", "bents"):
        for was, name in layers.register(db, layer).items():
            said.append(
                {"change": "changed", "field": f"Name of your own column of {layer}", "before": was, "after": name}
            )
    schema.upgrade(db)
    history.add(db, change_table(said), state.revision, f"The earlier file is kept as {copy.name}")


def _keep_copy(content: bytes, path: Path, version: int) -> Path:
    """The copy doesn't end in .gpkg, so that nobody takes it for the project and carries on in it."""
    names = (path.with_name(f"{path.name}.format{version}{f'-{n}' * (n > 1)}.bak") for n in count(1))
    try:
        # An attempt that was cut short may have left the same copy.
        copy = next(name for name in names if not name.exists() or (name.is_file() and name.read_bytes() == content))
        drafts.clear(copy)
        if not copy.exists():
            with drafts.drafting(copy) as draft, draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
        cause = "the disk is full. Free some space" if full else f"{error.strerror}. Allow writing in its folder"
        raise ScourmapError(
            f"Nothing was saved to {path.name}: a copy in its earlier format must be kept first, but {cause}, "
            "then try again."
        ) from error
    return copy
