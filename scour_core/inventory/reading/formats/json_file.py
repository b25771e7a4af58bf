"""JSON: an SNBI submission, GeoJSON, an ArcGIS feature set, or a plain list of records."""

import json
import re
from typing import Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.agencies import snbi
from scour_core.inventory.reading.formats import frame
from scour_core.inventory.reading.sheet import Sheet

Record = dict[str, Any]

_QUOTED_NUMBER = re.compile(r'"(-?[0-9]+(?:\.[0-9]+)?)"')
_ESRI_SHAPES = {
    **dict.fromkeys(("paths", "curvePaths"), "MultiLineString"),
    **dict.fromkeys(("rings", "curveRings"), "Polygon"),
    "points": "MultiPoint",
}


def sheet(name: str, data: bytes, notes: list[str]) -> Sheet:
    try:
        content = json.loads(data, strict=False)
    except json.JSONDecodeError as error:
        raise InputError(f"{name} is not complete JSON: it breaks at line {error.lineno}. Export it again.") from None
    except (RecursionError, ValueError):
        raise InputError(f"{name} is JSON, but not a list of bridges or bents.") from None
    if isinstance(content, dict) and "$schema" in content:
        raise InputError(f"{name} is a schema, which describes a file format and holds no bridges.")
    records = _records(content)
    if not records:
        raise InputError(f"{name} is JSON, but holds no bridges or bents.")
    limits.check(name, len(records), limits.ROWS, "records")
    is_nested = any(isinstance(value, list) for value in records[0].values())
    if is_nested and "BID01" not in records[0] and "BID01" in map(snbi.item_code, records[0]):
        records = [snbi.by_plain_codes(record) for record in records]
    if any("BID01" in record for record in records):
        rows = map(snbi.flattened, records) if any(map(snbi.is_nested, records)) else records
        table, form = _table(name, list(rows)), "SNBI JSON file"
    elif all("properties" in record or "attributes" in record for record in records):
        table, form = _features(name, content if isinstance(content, dict) else {}, records), "GeoJSON file"
    else:
        table, form = _table(name, records), "JSON file"
    found = frame.sheet(table, name, form, first_row=1)
    found.notes.extend(notes)
    return found


def _records(content: Any) -> list[Record]:
    if isinstance(content, dict):
        if "BID01" in content or content.get("type") == "Feature":
            return [content]
        lists = [value for value in content.values() if isinstance(value, list) and value]
        content = content.get("features", lists[0] if len(lists) == 1 else [])
    is_table = isinstance(content, list) and all(isinstance(record, dict) for record in content)
    return content if is_table else []


def _table(name: str, records: list[Record]) -> pd.DataFrame:
    keys = dict.fromkeys(key for record in records for key in record)
    limits.check(name, len(keys), limits.COLUMNS, "columns")
    limits.check(name, len(keys) * len(records), limits.SHEET_CELLS, "cells")
    cells = {columns.cell_text(key): [columns.cell_text(record.get(key)) for record in records] for key in keys}
    return pd.DataFrame(cells, index=range(len(records)), dtype="str")


def _features(name: str, collection: Record, features: list[Record]) -> pd.DataFrame:
    import geopandas
    import shapely
    from pyproj.exceptions import CRSError

    described = [feature.get("properties") or feature.get("attributes") for feature in features]
    table = _table(name, [record if isinstance(record, dict) else {} for record in described])
    if "id" not in table and all("id" in feature for feature in features) and table.shape[1] < 2:
        table["id"] = [columns.cell_text(feature["id"]) for feature in features]
    geometries = [json.dumps(_as_geojson(feature.get("geometry"))) for feature in features]
    geometries = [_QUOTED_NUMBER.sub(r"\1", text) for text in geometries]
    shapes = shapely.force_2d(shapely.from_geojson(geometries, on_invalid="ignore"))
    if "spatialReference" not in collection and isinstance(first := features[0].get("geometry"), dict):
        collection = collection | {"spatialReference": first.get("spatialReference")}
    try:
        return table.assign(**{"(geometry)": geopandas.GeoSeries(shapes, crs=_projection(collection))})
    except (CRSError, AttributeError, TypeError):
        raise InputError(f"{name} is in a projection that isn't known. Export it in WGS 84 (EPSG:4326).") from None


def _as_geojson(geometry: Any) -> Any:
    if isinstance(geometry, dict) and "x" in geometry:
        return {"type": "Point", "coordinates": [geometry["x"], geometry.get("y")]}
    if isinstance(geometry, dict) and "type" not in geometry:
        # ArcGIS's own forms. A curve stands as its end, which is near enough.
        for key, kind in _ESRI_SHAPES.items():
            if isinstance(parts := geometry.get(key), list) and all(isinstance(part, list) for part in parts):
                flat = [_vertex(part) if key == "points" else [_vertex(point) for point in part] for part in parts]
                if kind == "Polygon":
                    flat = [ring if ring[:1] == ring[-1:] else ring + ring[:1] for ring in flat]
                return {"type": kind, "coordinates": flat}
    return geometry


def _vertex(point: Any) -> Any:
    if isinstance(point, dict):
        point = next((curve[0] for curve in point.values() if isinstance(curve, list) and curve), None)
    return point[:2] if isinstance(point, list) else None


def _projection(collection: Record) -> str | None:
    """None where the file names no projection, and its coordinates should be degrees."""
    if reference := collection.get("spatialReference"):
        code = reference.get("latestWkid") or reference.get("wkid")
        return reference.get("wkt") or f"{'ESRI' if code > 100_000 else 'EPSG'}:{code}"
    return (collection.get("crs") or {}).get("properties", {}).get("name")
