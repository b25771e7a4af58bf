"""The selected bridges as GeoJSON (RFC 7946)."""

import json
from math import isnan

from scour_core.export.attributes import bridge_attributes
from scour_core.export.provenance import provenance_by_label
from scour_core.results import Results


def geojson_bytes(results: Results) -> bytes:
    """One feature a bridge, with the columns of bridges.csv. A bridge with no location has a null geometry."""
    table = bridge_attributes(results)
    properties = table.to_json(orient="records", lines=True, force_ascii=False, double_precision=6).split("\n")
    features = (
        f'{{"type":"Feature","geometry":{_point(longitude, latitude)},"properties":{cells}}}'
        for longitude, latitude, cells in zip(table["longitude"], table["latitude"], properties, strict=False)
    )
    about = json.dumps(provenance_by_label(results), ensure_ascii=False)
    head = f'{{"type":"FeatureCollection","name":"bridges","provenance":{about},"features":[\n'
    return (head + ",\n".join(features) + "\n]}\n").encode()


def _point(longitude: float, latitude: float) -> str:
    return "null" if isnan(longitude + latitude) else f'{{"type":"Point","coordinates":[{longitude},{latitude}]}}'
