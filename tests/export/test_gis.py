import json

import geopandas as gpd
import numpy as np
import pytest

from scour_core import export
from scour_core.export.provenance import MADE_UP
from tests.export.cases import IDS, NAMES, awkward, nothing


def saved(results, name, folder):
    return export.write(results, folder, [name])[-1]


@pytest.mark.parametrize("name", ["geojson", "gpkg"])
def test_bridges_read_back_with_the_same_values(name, tmp_path):
    layer = gpd.read_file(saved(awkward(), name, tmp_path), layer="bridges")
    assert layer.crs.to_epsg() == 4326
    assert layer["bridge_id"].tolist() == list(IDS)
    assert layer["name"].tolist() == list(NAMES)
    assert layer["status"].tolist() == awkward().bridges["status"].tolist()
    assert np.allclose(layer["margin_ft"], awkward().bridges["margin_ft"], atol=0.005, equal_nan=True)
    assert layer["priority"].dtype.kind == "i"
    assert (layer["at_risk"] == "yes").sum() == len(awkward().at_risk)
    assert (layer.geometry[0].x, layer.geometry[0].y) == (-85.765432, 32.123457)
    assert layer.geometry.isna().tolist() == [False, True, *[False] * 6]
    assert set(layer["input_Status"]) == {"theirs"}


def test_geojson_is_strict_json_with_its_provenance():
    collection = json.loads(export.to_bytes(awkward(), "geojson"), parse_constant=pytest.fail)
    assert collection["provenance"]["data"] == [MADE_UP]
    assert collection["features"][4]["properties"]["margin_ft"] is None
    assert json.loads(export.to_bytes(nothing(), "geojson"))["features"] == []


def test_a_geopackage_has_the_bents_at_their_bridges(tmp_path):
    path = saved(awkward(), "gpkg", tmp_path)
    bents = gpd.read_file(path, layer="bents")
    assert bents["status"].tolist() == awkward().bents["status"].tolist()
    assert bents.geometry.y.tolist() == pytest.approx([32.123457, np.nan, 32.5, 32.5], nan_ok=True)
    assert MADE_UP in gpd.read_file(path, layer="about")["value"].tolist()


def test_an_empty_geopackage_keeps_its_layers(tmp_path):
    path = saved(nothing(), "gpkg", tmp_path)
    assert gpd.list_layers(path).fillna("").to_numpy().tolist() == [
        ["bridges", "Point"],
        ["bents", "Point"],
        ["about", ""],
    ]
    assert gpd.read_file(path, layer="bridges").empty
