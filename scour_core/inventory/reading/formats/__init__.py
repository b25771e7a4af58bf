"""Opens a source as sheets, telling its format by its content and never by its name."""

import hashlib
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import NamedTuple, TypeAlias

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory.model import Upload
from scour_core.inventory.reading import encoding, limits
from scour_core.inventory.reading.formats import archive, delimited, fixed_width, frame, gis, json_file, workbook
from scour_core.inventory.reading.sheet import Sheet

Readable: TypeAlias = str | os.PathLike | Upload | pd.DataFrame

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SQLITE = b"SQLite format 3\0"
_SHAPEFILE = b"\0\0\x27\x0a"
_NOT_TABLES = {
    rb"%PDF": "a PDF",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "an archive other than a zip",
    rb"(?i:\s*<(?:!doctype|html|\?xml|table))": "a web page or XML",
}
_JSON = re.compile(rb'(?:\s*(?:```|//|#)[^\n]*\n)*(?=\s*(?:\[\s*[{\]]|\{\s*["}]))')
"""What may stand before JSON that was pasted into a file: a comment, or a code fence."""
_KML = "is Google Earth's KML, which Scourmap can't read. Convert it to GeoJSON, a GeoPackage or CSV, as QGIS can."
_TABLE_SUFFIXES = {
    *("", ".csv", ".tsv", ".tab", ".txt", ".dat", ".json", ".geojson", ".gpkg", ".xls", ".xlsx", ".xlsm", ".ods"),
}


class Opened(NamedTuple):
    name: str
    sheets: list[Sheet]
    sha256: str = ""


def open_source(source: Readable, chosen: Mapping[str, str], frame_name: str) -> Opened:
    if isinstance(source, pd.DataFrame):
        if source.columns.empty:
            raise InputError(f"The {frame_name} is empty.")
        return Opened(frame_name, [frame.sheet(source, frame_name, "DataFrame")])
    if isinstance(source, Upload):
        name, data = source.name, bytes(source.data)
        limits.check_bytes(name, len(data), limits.FILE_BYTES)
    elif isinstance(source, str | os.PathLike):
        path = Path(source)
        name, data = path.name, _from_disk(path)
        if data.startswith(_SHAPEFILE):
            beside = [part for part in path.parent.iterdir() if part.stem == path.stem]
            parts = {part.suffix.lower(): _from_disk(part) for part in beside if part.suffix.lower() in gis.SHAPE_PARTS}
            whole = hashlib.sha256(b"".join(parts[suffix] for suffix in sorted(parts)))
            return Opened(name, [gis.shapefile(name, parts)], whole.hexdigest())
    else:
        raise InputError(f"A {type(source).__name__} can't be read. Give a file's path, an Upload or a DataFrame.")
    return Opened(name, _sheets(name, data, chosen), hashlib.sha256(data).hexdigest())


def _from_disk(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give a file in it, or zip it.")
        limits.check_bytes(path.name, path.stat().st_size, limits.FILE_BYTES)
        with path.open("rb") as file:
            # A pipe has no size to check beforehand.
            data = file.read() if path.is_file() else file.read(limits.FILE_BYTES + 1)
    except (FileNotFoundError, ValueError):
        raise InputError(f"There is no file {path}.") from None
    except OSError as error:
        raise InputError(f"{path} can't be opened: {error.strerror}. Close it in any other program.") from None
    limits.check_bytes(path.name, len(data), limits.FILE_BYTES)
    return data


def _sheets(name: str, data: bytes, chosen: Mapping[str, str], zipped: bool = False) -> list[Sheet]:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        members = archive.Archive(name, data)
        if members.is_workbook():
            members.verify()
            return workbook.sheets(name, data, chosen)
        if zipped:
            raise InputError(f"{name} is a zip inside a zip. Unzip the outer one first.")
        return _unzipped(name, members, chosen)
    if data.startswith(_OLD_EXCEL):
        return workbook.sheets(name, data, chosen)
    if data.startswith(_SQLITE):
        return gis.geopackage(name, data)
    if data.startswith(_SHAPEFILE):
        raise InputError(f"{name} is one part of a shapefile. Zip it with its .dbf, .shx and .prj, and give the zip.")
    if re.search(rb"(?i)<kml[ >]", data[:1000].replace(b"\0", b"")):
        raise InputError(f"{name} {_KML}")
    for signature, what in _NOT_TABLES.items():
        if re.match(signature, data[:200]):
            raise InputError(f"{name} is {what}, which Scourmap can't read. Save the table as CSV or as a workbook.")
    data, notes = encoding.to_utf8(name, data)
    if start := _JSON.match(data[:2000]):
        return [json_file.sheet(name, data[start.end() :].rstrip(b"` \r\n"), notes)]
    if re.match(rb"\W*StreamStats Output Report", data):
        raise InputError(f"{name} is a StreamStats report. Open its bridge, and drop it on the Floods tab.")
    if fixed_width.fits(data):
        return [fixed_width.sheet(name, data, notes)]
    return [delimited.sheet(name, data, chosen, notes)]


def _unzipped(name: str, members: archive.Archive, chosen: Mapping[str, str]) -> list[Sheet]:
    """Every table in a zip. Where there are several files, one that is no table is passed over with a note."""
    paths = {member: PurePosixPath(member) for member in members.names}
    wanted = [member for member, path in paths.items() if path.suffix.lower() in {*_TABLE_SUFFIXES, ".shp", ".zip"}]
    only_notes = all(re.search("(?i)read.?me|licen[sc]e", member) for member in wanted)
    if only_notes and any(path.suffix.lower() in (".kml", ".kmz") for path in paths.values()):
        raise InputError(f"{name} {_KML}")
    if not wanted:
        raise InputError(f"{name} holds no table. Scourmap reads CSV, text, Excel, JSON, GeoPackage and shapefiles.")
    sheets, errors = [], []
    for member in wanted:
        path = paths[member]
        try:
            if path.suffix.lower() == ".shp":
                beside = {other.suffix.lower(): key for key, other in paths.items() if _same_layer(other, path)}
                parts = {suffix: members.read(beside[suffix]) for suffix in gis.SHAPE_PARTS if suffix in beside}
                found = [gis.shapefile(f"{name}/{path.name}", parts)]
            else:
                found = _sheets(f"{name}/{path.name}", members.read(member), chosen, zipped=True)
            sheets += [replace(sheet, format=f"{sheet.format} in a zip") for sheet in found]
        except InputError as error:
            errors.append(error)
    if not sheets:
        raise errors[0]
    for sheet in sheets:
        sheet.notes.extend(f"Part of the zip was not read. {error}" for error in errors)
    return sheets


def _same_layer(part: PurePosixPath, shapes: PurePosixPath) -> bool:
    return (part.parent, part.stem.lower()) == (shapes.parent, shapes.stem.lower())
