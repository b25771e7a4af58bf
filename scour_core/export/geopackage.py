"""The selection as a GeoPackage: point layers of bridges and bents, and a table that says what they are."""

from pathlib import Path
from tempfile import TemporaryDirectory

import geopandas as gpd
import pandas as pd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from scour_core.errors import ScourmapError
from scour_core.export.attributes import attributes, bridge_attributes
from scour_core.export.provenance import provenance
from scour_core.results import Results

_VERSION = "1.2"  # Older releases of ArcGIS and QGIS warn about, or refuse, later ones.


def geopackage_bytes(results: Results) -> bytes:
    """Each bent stands at its bridge's location. What has no location keeps its row, with a null geometry."""
    places = attributes(results.bridges[["longitude", "latitude"]]).set_axis(results.bridges["bridge_key"])
    layers = {
        "bridges": _points(bridge_attributes(results), places),
        "bents": _points(attributes(results.bent_table()), places.loc[results.bents["bridge_key"]]),
    }
    try:
        with TemporaryDirectory() as folder:
            path = Path(folder) / "screening.gpkg"
            for name, layer in layers.items():
                pyogrio.write_dataframe(layer, path, name, geometry_type="Point", dataset_options={"VERSION": _VERSION})
            pyogrio.write_dataframe(pd.DataFrame(provenance(results), columns=["item", "value"]), path, "about")
            return path.read_bytes()
    except (OSError, DataLayerError, DataSourceError) as error:
        cause = " ".join(str(error).split())[-120:]
        raise ScourmapError(
            f"Can't write the GeoPackage's draft in the temporary folder, whose disk may be full ({cause})."
        ) from error


def _points(table: pd.DataFrame, places: pd.DataFrame) -> gpd.GeoDataFrame:
    points = gpd.points_from_xy(places["longitude"], places["latitude"], crs="EPSG:4326")
    points[places.isna().any(axis=1).to_numpy()] = None
    return gpd.GeoDataFrame(table, geometry=points)
