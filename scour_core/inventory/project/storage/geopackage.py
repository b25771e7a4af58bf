"""The parts of the OGC GeoPackage standard (1.2) that a file with one layer of points needs."""

import math
import sqlite3
import struct
from functools import partial

import numpy as np

from scour_core.common.arrays import Floats

NOW = "strftime('%Y-%m-%dT%H:%M:%fZ','now')"
"""The time, in SQL, in the form that the standard requires."""

_APPLICATION_ID, _VERSION, _WGS_84 = 0x47504B47, 10200, 4326
_WGS_84_DEFINITION = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],'
    'AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],'
    'UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]]'
)
_POINT_START = struct.pack("<2sBBiBI", b"GP", 0, 1, _WGS_84, 1, 1)  # Little-endian, no envelope, then a WKB point.
_ENVELOPE_BYTES = {0: 0, 1: 32, 2: 48, 3: 48, 4: 64}
_TABLES = (
    """gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)""",
    f"""gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT ({NOW}),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
        CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id))""",
    """gpkg_geometry_columns (
        table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL, z TINYINT NOT NULL, m TINYINT NOT NULL,
        CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
        CONSTRAINT uk_gc_table_name UNIQUE (table_name),
        CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
        CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))""",
)


def start(db: sqlite3.Connection) -> None:
    """Make an empty database a GeoPackage."""
    db.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {_VERSION}")
    for table in _TABLES:
        db.execute(f"CREATE TABLE {table}")
    db.executemany(
        "INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        [
            ("Undefined Cartesian SRS", -1, "NONE", -1, "undefined"),
            ("Undefined geographic SRS", 0, "NONE", 0, "undefined"),
            ("WGS 84 geodetic", _WGS_84, "EPSG", _WGS_84, _WGS_84_DEFINITION),
        ],
    )


def add_layer(db: sqlite3.Connection, name: str, columns: str, description: str, *, has_points: bool = False) -> None:
    """Make a table that GIS programs list."""
    parts = ["fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", *(["geom POINT"] if has_points else []), columns]
    db.execute(f"CREATE TABLE {name} ({', '.join(parts)})")
    db.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, ?, ?, ?, ?)",
        (name, "features" if has_points else "attributes", name, description, _WGS_84 if has_points else None),
    )
    if has_points:
        db.execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 'POINT', ?, 0, 0)", (name, _WGS_84))


def rename_layer(db: sqlite3.Connection, old: str, new: str) -> None:
    """Rename a table, with its spatial index and its entries in the standard's own tables."""
    before = '"' + old.replace('"', '""') + '"'
    tables = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
    for kind, name, sql in db.execute(
        "SELECT type, name, sql FROM sqlite_master WHERE tbl_name = ?", (old,)
    ).fetchall():
        if kind == "trigger" and "gpkg_ogr_contents" in sql:  # GDAL's count of rows, which has the name as text.
            db.execute(f'DROP TRIGGER "{name}"')
    if "gpkg_ogr_contents" in tables:
        db.execute("DELETE FROM gpkg_ogr_contents WHERE table_name = ?", (old,))
    for (column,) in db.execute(
        "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ?", (old,)
    ).fetchall():
        if f"rtree_{old}_{column}" in tables:
            db.execute(f'ALTER TABLE "rtree_{old}_{column}" RENAME TO "rtree_{new}_{column}"')
    db.execute(f"ALTER TABLE {before} RENAME TO {new}")
    db.execute("UPDATE gpkg_contents SET identifier = ? WHERE identifier = ?", (new, old))
    for table in (name for name in tables if name.startswith("gpkg_")):
        if any(row[1] == "table_name" for row in db.execute(f'PRAGMA table_info("{table}")').fetchall()):
            db.execute(f'UPDATE "{table}" SET table_name = ? WHERE table_name = ?', (new, old))


def set_extent(db: sqlite3.Connection, name: str, longitude: Floats, latitude: Floats) -> None:
    located = ~np.isnan(longitude + latitude)
    x, y = longitude[located], latitude[located]
    extent = (x.min(), y.min(), x.max(), y.max()) if located.any() else (None,) * 4
    db.execute(
        "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?", (*extent, name)
    )


def points(longitude: Floats, latitude: Floats) -> list[bytes | None]:
    """Geometry cells; None where there is no location."""
    pack = struct.Struct("<dd").pack
    pairs = zip(longitude.tolist(), latitude.tolist(), strict=True)
    return [None if math.isnan(x + y) else _POINT_START + pack(x, y) for x, y in pairs]


def place_of(cell: object) -> tuple[float, float]:
    """The longitude and latitude in a geometry cell, whichever program wrote it; NaN unless it is a WGS 84 point."""
    if isinstance(cell, bytes) and cell.startswith(b"GP") and len(cell) >= len(_POINT_START) + 16:
        (system,) = struct.unpack_from("<i" if cell[3] & 1 else ">i", cell, 4)
        wkb = cell[8 + _ENVELOPE_BYTES.get(cell[3] >> 1 & 7, len(cell)) :]
        if system == _WGS_84 and len(wkb) >= 21:
            shape, x, y = struct.unpack_from("<Idd" if wkb[0] else ">Idd", wkb, 1)
            if shape % 1000 == 1:
                return x, y
    return math.nan, math.nan


def add_functions(db: sqlite3.Connection) -> None:
    """Supply what the triggers of a spatial index call. Without these, no bridge can be saved once a GIS adds one."""
    db.create_function("ST_IsEmpty", 1, lambda cell: math.isnan(_ordinate(0, cell)), deterministic=True)
    for name, axis in (("ST_MinX", 0), ("ST_MaxX", 0), ("ST_MinY", 1), ("ST_MaxY", 1)):
        db.create_function(name, 1, partial(_ordinate, axis), deterministic=True)


def _ordinate(axis: int, cell: object) -> float:
    return place_of(cell)[axis]
