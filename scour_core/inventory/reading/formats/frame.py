"""A DataFrame or GeoDataFrame as a sheet."""

from typing import Any

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.cells.coordinates import is_web_mercator
from scour_core.inventory.reading.formats.shapes import points_on
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.sheet import Sheet, held

_POINT = ("latitude", "longitude")


def sheet(table: pd.DataFrame, file: str, form: str, name: str = "", first_row: int = 2) -> Sheet:
    """Rows are numbered as they would be in a spreadsheet with the headings on row 1, unless `first_row` is given."""
    limits.check(file, len(table), limits.ROWS, "rows")
    limits.check(file, table.shape[1], limits.COLUMNS, "columns")
    named_index = [level for level in table.index.names if level is not None and level not in table.columns]
    if named_index:
        table = table.reset_index(named_index)
    given = [(" ".join(columns.tidy_text(str(heading)).split()), cells) for heading, cells in table.items()]
    shapes = [cells for _, cells in given if cells.dtype.name == "geometry"]
    cells = [(heading, _plain(cells)) for heading, cells in given if cells.dtype.name != "geometry"]
    notes: list[str] = []
    if shapes:
        cells = _with_points(cells, shapes[0], notes)
    fetch = held([column for _, column in cells], first_row)
    return Sheet(file, form, [heading for heading, _ in cells], fetch, name, 1 if first_row > 1 else None, notes)


def _plain(cells: pd.Series) -> pd.Series:
    """Numbers, or text with "" for blank."""
    cells = cells.reset_index(drop=True)
    if cells.dtype.kind in "iu" and not cells.hasnans:
        return cells
    if cells.dtype.kind == "f":
        # Through text, a single-precision 0.12 stays 0.12.
        return cells.astype("str").astype(float) if cells.dtype == np.float32 else cells.astype(float)
    if columns.is_text(cells):
        return cells.astype("str").fillna("")
    if pd.api.types.infer_dtype(cells) in ("mixed", "mixed-integer", "unknown-array"):
        return columns.texts([columns.cell_text(value) for value in cells.tolist()])
    return columns.as_text(cells.astype(object))


def _with_points(cells: list[tuple[str, pd.Series]], shapes: Any, notes: list[str]) -> list[tuple[str, pd.Series]]:
    """The geometry gives the location, as it is what a GIS shows. Columns of degrees serve where there is none."""
    import geopandas

    shapes = geopandas.GeoSeries(shapes).reset_index(drop=True)
    drawn = ~(shapes.isna() | shapes.is_empty).to_numpy()
    if not drawn.any():
        return cells
    points = geopandas.GeoSeries(points_on(shapes[drawn].to_numpy()), shapes.index[drawn], shapes.crs)
    if shapes.crs is not None:
        points = points.to_crs(4326)
    elif max(points.x.abs().max(), points.y.abs().max()) > 180 and not is_web_mercator(
        points.y.to_numpy(), points.x.to_numpy()
    ):
        notes.append(
            "The shapes are on a map grid that the file doesn't name, so they were not used. Include its .prj."
        )
        return cells
    kept = []
    located: dict[str, pd.Series] = {}
    for heading, column in cells:
        match = recognise(heading, "bridges")
        if match and match.field in _POINT:
            located.setdefault(match.field, column)
        else:
            kept.append((heading, column))
    for field, degrees in zip(_POINT, (points.y, points.x), strict=True):
        column = degrees.reindex(shapes.index)
        if field in located and not drawn.all():
            column = columns.as_text(column).where(drawn, columns.as_text(located[field]))
        kept.append((field, column))
    return kept
