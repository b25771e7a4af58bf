"""The bridges and the bents as SQL tables: read whatever columns are there, and write only the cells that differ."""

import re
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.arrays import Floats, Rows
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory.columns import repeated
from scour_core.inventory.editing.changes import differs, paired, unmatched, used_names
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, no_plans
from scour_core.inventory.project.storage import geopackage
from scour_core.inventory.project.storage.database import quoted

FIELDS: dict[str, Mapping[str, Field]] = {
    "bridges": BRIDGE_COLUMNS,
    "bents": BENT_COLUMNS,
    "standard_plans": BENT_COLUMNS,
}
_DECLARED = {
    layer: (*fields, *(BRIDGE_EXTRAS if layer == "bridges" else BENT_EXTRAS)) for layer, fields in FIELDS.items()
}
_ORDER = "row_order"
_HIDDEN = ("fid", "geom", _ORDER)
_RESERVED = (*_HIDDEN, "rowid", "oid", "objectid", "shape")
_SQL_TYPES = {"number": "REAL", "integer": "INTEGER"}
_MOST_COLUMNS = 900  # Older builds of SQLite bind at most 999 values to a statement.


class Column(NamedTuple):
    stored_as: str
    """SQL ignores case, and ArcGIS refuses most punctuation, so a user's column may be stored under a plainer name."""
    own: bool
    """Whether the user made it. A later release may declare a field of the same name, with another meaning."""


@dataclass(frozen=True, eq=False)
class Layer:
    """A table just as the file has it, which later tables are compared with."""

    name: str
    cells: pd.DataFrame
    """Infinite where a number's cell holds something else."""
    columns: dict[str, Column]
    fids: Rows
    order: Floats


class Found(NamedTuple):
    layer: Layer
    not_numbers: dict[str, dict[int, str]]
    """By column and row, what stood in place of a number."""
    lost: list[str]
    """Columns that another program deleted or renamed."""


def read(db: sqlite3.Connection, layer: str, version: int) -> Found:
    if version == 1 and layer == "standard_plans":
        return Found(Layer(layer, no_plans(), {}, np.empty(0, np.intp), np.empty(0)), {}, [])
    stored_names = present(db, layer)
    columns, lost = _columns(db, layer, stored_names, version)
    # Most columns are empty in any one county, and fetching their NULLs would take most of the time.
    counts = ", ".join(f"count({quoted(column.stored_as)})" for column in columns.values())
    used = list(compress(columns, db.execute(f"SELECT {counts} FROM {layer}").fetchone()))
    listed = ["fid", _ORDER if _ORDER in stored_names else "NULL", *(quoted(columns[name].stored_as) for name in used)]
    last = f"{_ORDER} IS NULL, {_ORDER}, " if _ORDER in stored_names else ""
    rows = db.execute(f"SELECT {', '.join(listed)} FROM {layer} ORDER BY {last}fid").fetchall()
    grid = np.array(rows, dtype=object).reshape(len(rows), len(listed))
    stored = dict(zip(used, grid.T[2:], strict=True))
    cells: dict[str, Any] = {}
    not_numbers = {}
    for name in dict.fromkeys([*columns, *_DECLARED[layer]]):
        is_numeric = name in FIELDS[layer] and FIELDS[layer][name].is_numeric
        if name not in stored:
            cells[name] = np.full(len(rows), np.nan) if is_numeric else repeated("", len(rows))
        elif is_numeric:
            cells[name], not_numbers[name] = _numbers(stored[name])
        else:
            cells[name] = texts(stored[name])
    table = Layer(layer, pd.DataFrame(cells), columns, grid[:, 0].astype(np.intp), _numbers(grid[:, 1])[0])
    return Found(table, not_numbers, lost)


def write(db: sqlite3.Connection, old: Layer, table: pd.DataFrame, earlier: Rows, *, redraw: bool = False) -> Layer:
    """Make the file's table equal `table`, whose rows were at `earlier`. `redraw` remakes every point."""
    layer, kept = old.name, earlier >= 0
    if layer == "standard_plans" and table.empty and old.cells.empty:
        return old
    columns = _fit_columns(db, old, table)
    gone = old.fids[unmatched(earlier, len(old.fids))]
    db.executemany(f"DELETE FROM {layer} WHERE fid = ?", zip(gone.tolist()))

    fids, old_order = np.append(old.fids, -1)[earlier], np.append(old.order, np.nan)[earlier]
    order = _fill_order(old_order)
    new = np.flatnonzero(~kept)
    if len(new):
        (last,) = db.execute("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = ?", (layer,)).fetchone()
        fids[new] = max(last, old.fids.max(initial=0)) + 1 + np.arange(len(new))
        added = table.iloc[new]
        given = {columns[name].stored_as: values_of(added[name]) for name in used_names(added)}
        insert(db, layer, {"fid": fids[new].tolist(), _ORDER: order[new].tolist(), **given})

    def update(stored_as: str, values: list[Any], rows: Rows) -> None:
        statement = f"UPDATE {layer} SET {quoted(stored_as)} = ? WHERE fid = ?"
        db.executemany(statement, zip(values, fids[rows].tolist(), strict=True))

    was, now = paired(old.cells, table, earlier)
    moved = ~kept | redraw
    for name, column in columns.items():
        changed = differs(was[name], now[name], exactly=True) if name in was else (now[name] != "").to_numpy()
        if len(rows := np.flatnonzero(kept)[changed]):
            update(column.stored_as, values_of(table[name].iloc[rows]), rows)
            moved[rows] |= name in ("latitude", "longitude")
    rows = np.flatnonzero(kept & (order != old_order))
    update(_ORDER, order[rows].tolist(), rows)
    if layer == "bridges" and (moved.any() or len(gone)):
        x, y = table["longitude"].to_numpy(), table["latitude"].to_numpy()
        update("geom", geopackage.points(x[moved], y[moved]), np.flatnonzero(moved))
        geopackage.set_extent(db, layer, x, y)
    return Layer(layer, table.copy(deep=False), columns, fids, order)


def register(db: sqlite3.Connection, layer: str) -> dict[str, str]:
    """List the columns that a GIS added to a format 1 file. Gives the user's own that must go by another name."""
    columns, _ = _columns(db, layer, present(db, layer), 1)
    listed = dict(db.execute("SELECT stored_as, name FROM scourmap_columns WHERE layer = ?", (layer,)))
    added = [(layer, column.stored_as, name) for name, column in columns.items() if column.stored_as not in listed]
    db.executemany("INSERT INTO scourmap_columns VALUES (?, ?, ?, 1)", added)
    names = {listed.get(column.stored_as, column.stored_as): name for name, column in columns.items()}
    return {was: name for was, name in names.items() if was != name}


def insert(db: sqlite3.Connection, layer: str, columns: Mapping[str, list[Any]]) -> None:
    statement = f"INSERT INTO {layer} ({', '.join(map(quoted, columns))}) VALUES ({', '.join('?' * len(columns))})"
    db.executemany(statement, zip(*columns.values(), strict=True))


def values_of(cells: pd.Series) -> list[Any]:
    """Cells as SQLite takes them, with NULL for a blank."""
    values = cells.to_numpy(dtype=object, copy=True)
    values[cells.isna().to_numpy()] = None
    values[values == ""] = None
    return values.tolist()


def texts(values: Any) -> pd.Series:
    """Cells as text, with "" for NULL."""
    return pd.Series(values, dtype="str").fillna("")


def _numbers(values: np.ndarray) -> tuple[Floats, dict[int, str]]:
    if pd.api.types.infer_dtype(values) in ("floating", "integer", "mixed-integer-float", "empty"):
        return values.astype(float), {}
    # SQLite has already turned whatever looks like a number into one.
    others = {row: value for row, value in enumerate(values) if isinstance(value, str | bytes)}
    values[list(others)] = [np.inf if value.strip() else None for value in others.values()]
    return values.astype(float), {row: str(value) for row, value in others.items()}


def present(db: sqlite3.Connection, layer: str) -> list[str]:
    return [row[1] for row in db.execute(f"PRAGMA table_info({layer})")]


def _columns(
    db: sqlite3.Connection, layer: str, stored_names: list[str], version: int
) -> tuple[dict[str, Column], list[str]]:
    """The stored column for each name in the inventory, and the names whose column is no longer there."""
    listed = db.execute("SELECT stored_as, name, own FROM scourmap_columns WHERE layer = ? ORDER BY rowid", (layer,))
    known = {stored_as: (name, bool(own)) for stored_as, name, own in listed}
    # Format 1 lists all its fields, so one that a GIS added there is the user's even if a field has since got its name.
    added = [name for name in stored_names if name not in (*known, *_HIDDEN)]
    known |= {name: (name, version == 1 or name not in _DECLARED[layer]) for name in added}
    columns: dict[str, Column] = {}
    for stored_as, (name, own) in known.items():
        if stored_as in stored_names:
            while name in columns or (own and name in _DECLARED[layer]):
                name += " (own)"
            columns[name] = Column(stored_as, own)
    return columns, [name for stored_as, (name, _) in known.items() if stored_as not in stored_names]


def _fit_columns(db: sqlite3.Connection, old: Layer, table: pd.DataFrame) -> dict[str, Column]:
    layer, stored_names = old.name, present(db, old.name)
    if len(table.columns) > _MOST_COLUMNS:
        raise InputError(f"A project holds up to {_MOST_COLUMNS} columns of {layer}. Delete those you don't need.")
    for name, column in old.columns.items():
        if name not in table:
            db.execute(f"ALTER TABLE {layer} DROP COLUMN {quoted(column.stored_as)}")
            stored_names.remove(column.stored_as)
    if _ORDER not in stored_names:
        db.execute(f"ALTER TABLE {layer} ADD COLUMN {_ORDER} REAL")
    columns, taken = {}, {name.lower() for name in (*stored_names, *_RESERVED)}
    for name in table:
        if name in old.columns:
            columns[name] = old.columns[name]
            continue
        own = name not in _DECLARED[layer]
        stored_as = _free_name(name, taken | set(_DECLARED[layer]) if own else taken)
        sql_type = _SQL_TYPES.get(FIELDS[layer][name].type, "TEXT") if name in FIELDS[layer] else "TEXT"
        db.execute(f"ALTER TABLE {layer} ADD COLUMN {quoted(stored_as)} {sql_type}")
        columns[name] = Column(stored_as, own)
        taken.add(stored_as.lower())
    db.execute("DELETE FROM scourmap_columns WHERE layer = ?", (layer,))
    db.executemany(
        "INSERT INTO scourmap_columns VALUES (?, ?, ?, ?)",
        [(layer, column.stored_as, name, column.own) for name, column in columns.items()],
    )
    return columns


def _free_name(name: str, taken: set[str]) -> str:
    plain = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")[:56]
    plain = plain if plain[:1].isalpha() else f"column_{plain}".strip("_")
    free, count = plain, 1
    while free.lower() in taken:
        count += 1
        free = f"{plain}_{count}"
    return free


def _fill_order(order: Floats) -> Floats:
    """Places for new rows (NaN) between their neighbours', so that adding a pile doesn't renumber the table."""
    rows = np.arange(len(order), dtype=float)
    known = np.flatnonzero(np.isfinite(order))
    if not len(known):
        return rows
    filled = np.interp(rows, known, order[known]) + rows - rows.clip(known[0], known[-1])
    return filled if (np.diff(filled) > 0).all() else rows
