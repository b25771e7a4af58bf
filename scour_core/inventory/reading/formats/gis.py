"""GeoPackages and shapefiles."""

import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

from scour_core.errors import InputError
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.formats import frame
from scour_core.inventory.reading.sheet import Sheet

SHAPE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def geopackage(name: str, data: bytes) -> list[Sheet]:
    return _layers(name, {".gpkg": data}, ".gpkg", "GeoPackage")


def shapefile(name: str, parts: Mapping[str, bytes]) -> Sheet:
    """`parts` holds each file's content by its suffix."""
    if lacking := [suffix for suffix in SHAPE_PARTS[:3] if suffix not in parts]:
        raise InputError(f"{name} is a shapefile without its {' or '.join(lacking)} file. Keep all its parts together.")
    return _layers(name, parts, ".shp", "shapefile")[0]


def _layers(name: str, parts: Mapping[str, bytes], suffix: str, form: str) -> list[Sheet]:
    """GDAL reads copies under our own names, so that the user's file is never locked and no path in it is followed."""
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError
    from pyproj.exceptions import CRSError
    from shapely.errors import GEOSException

    sheets = []
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # GDAL's remarks on a file's conformance mean nothing to its user.
            for part, data in parts.items():
                Path(folder, f"layer{part}").write_bytes(data)
            path = Path(folder, f"layer{suffix}")
            layers = [layer for layer, _ in pyogrio.list_layers(path)]
            for layer in layers:
                limits.check(name, pyogrio.read_info(path, layer=layer)["features"], limits.ROWS, "rows")
                table = pyogrio.read_dataframe(path, layer=layer, force_2d=True, on_invalid="ignore")
                sheets.append(frame.sheet(table, name, form, layer if len(layers) > 1 else "", first_row=1))
    # pyogrio raises the last of these for a .prj that isn't text.
    except (DataSourceError, DataLayerError, CRSError, GEOSException, ValueError, UnboundLocalError):
        raise InputError(f"{name} is damaged, or is not a {form}. Export it again from your GIS.") from None
    except OSError as error:
        raise InputError(f"{name} could not be copied to the temporary folder: {error.strerror}.") from None
    if not sheets:
        raise InputError(f"{name} has no layers.")
    return sheets
