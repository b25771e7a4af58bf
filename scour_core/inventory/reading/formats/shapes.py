"""Locations that a table holds as text in one column: well-known text, or a latitude with its longitude."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.inventory import columns
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.headings.items import recognise_items
from scour_core.inventory.reading.sheet import Sheet

_HEADING = re.compile(r"(?i)geom|wkt|shape$|coord|gps|point|position|location|lat.*lon")
_WELL_KNOWN = r"(?is)(SRID=[0-9]+;)?(MULTI)?(POINT|LINESTRING|POLYGON) ?[ZM]{0,2} ?\(.*"
_PAIR = r"\(?([-+]?[0-9]{1,3}\.[0-9]+°? ?[NS]?) ?[,; ] ?([-+]?[0-9]{1,3}\.[0-9]+°? ?[EW]?)\)?"


def points_on(shapes: np.ndarray) -> np.ndarray:
    """The middle of each line, and a point in any other shape."""
    import shapely

    points = shapely.point_on_surface(shapes)
    lines = np.isin(shapely.get_type_id(shapes), (1, 5)) & ~shapely.is_empty(shapes)
    points[lines] = shapely.line_interpolate_point(shapes[lines], 0.5, normalized=True)
    return points


def with_point_columns(sheet: Sheet) -> Sheet:
    """A sheet that has no latitude, with one and a longitude made from the column that holds both."""
    items = recognise_items(sheet.headings)
    matches = (*items.nbi.values(), *items.snbi.values(), *(recognise(text, "bridges") for text in sheet.headings))
    if items.is_whole_record or any(match and match.field == "latitude" for match in matches):
        return sheet
    body = sheet.fetch(range(len(sheet.headings)))
    for position, heading in enumerate(sheet.headings):
        if _HEADING.search(heading) and (angles := _angles(columns.tidy(body.cells[position]))):
            cells = body.cells | dict(enumerate(angles, start=len(sheet.headings)))
            headings = [*sheet.headings, "latitude", "longitude"]
            return replace(sheet, headings=headings, fetch=body._replace(cells=cells).of_columns)
    return sheet


def _angles(cells: pd.Series) -> list[pd.Series]:
    half = columns.filled(cells).sum() / 2
    if columns.matches(cells, _PAIR).sum() > half:
        pairs = cells.str.extract(f"^{_PAIR}$").fillna("")
        return [pairs[0], pairs[1]]
    if columns.matches(cells, _WELL_KNOWN).sum() <= half:
        return []
    import shapely

    text = cells.str.replace(r"^SRID=[0-9]+;", "", regex=True).to_numpy(dtype=object)
    points = points_on(shapely.from_wkt(text, on_invalid="ignore"))
    bounds = shapely.bounds(points)
    return [pd.Series(bounds[:, 1]), pd.Series(bounds[:, 0])]
