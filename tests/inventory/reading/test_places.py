import numpy as np
import pytest
import shapely

from scour_core.common import geography
from tests.inventory.files import load, messages, nbi_file, nbi_line, text_file

NOWHERE = (np.nan, np.nan)


def _bridges(*rows):
    headings = ["bridge_id", "latitude", "longitude", "state", "county", "item_113"]
    return load(
        text_file([headings, *([number, *row, *[""] * (4 - len(row)), "5"] for number, row in enumerate(rows))])
    )


@pytest.mark.parametrize(
    ("cells", "point", "remark"),
    [
        (("32.5", "-86.25"), (32.5, -86.25), ""),
        (("32,5", "−86,25"), (32.5, -86.25), ""),
        (("32°30'00\"N", "86°15'00\"W"), (32.5, -86.25), ""),
        (("N 32 30.0", "W 86 15.0"), (32.5, -86.25), ""),
        (("35271855", "081055065"), (35.455153, -81.097403), ""),
        (("13.5", "144.8"), (13.5, 144.8), ""),
        (("32.5", "86.25"), (32.5, -86.25), "no minus sign"),
        (("-86.25", "32.5"), (32.5, -86.25), "swapped"),
        (("111.5", "33.5"), (33.5, -111.5), "swapped"),
        (("48.85", "2.35"), (48.85, 2.35), "outside the United States"),
        (("0", "0"), NOWHERE, "no location"),
        (("32.5", ""), NOWHERE, "no longitude"),
        (("near town", "-86"), NOWHERE, "not in degrees"),
        (("3600000", "950000"), NOWHERE, "not a latitude and longitude"),
    ],
)
def test_coordinates(cells, point, remark):
    inventory = _bridges(cells, ("33", "-87"))
    assert inventory.bridges.loc[0, ["latitude", "longitude"]].tolist() == pytest.approx(point, abs=1e-6, nan_ok=True)
    assert remark in messages(inventory)
    assert inventory.problems["row"].tolist() == ([2] if remark else [])


@pytest.mark.parametrize(
    ("items", "point", "remark"),
    [
        ({"1": "66", "3": "010", "16": "13270000", "17": "144450000"}, (13.45, 144.75), ""),
        ({"1": "60", "3": "010", "16": "14163000", "17": "170420000"}, (-14.275, -170.7), ""),
        ({"16": "32417200", "17": "086360000"}, (32.703333, -86.6), "60 or more"),
        ({"16": "00324200", "17": "863600000"}, (32.7, -86.6), "wrong end"),
        ({"16": "00414200", "17": "863600000"}, NOWHERE, "not mapped"),
        ({"16": "99999999", "17": "999999999"}, NOWHERE, "no locations"),
        ({"16": "34000000"}, (34, -86.636667), "outside its county, Chilton"),
    ],
)
def test_packed_coordinates(items, point, remark):
    inventory = load(nbi_file(nbi_line(items)))
    assert inventory.bridges.loc[0, ["latitude", "longitude"]].tolist() == pytest.approx(point, abs=1e-6, nan_ok=True)
    assert remark in messages(inventory)
    assert inventory.problems.empty == (not remark)


def test_many_bridges_on_one_point():
    assert _bridges(*[("32.5", "-86.5")] * 4).problems.empty
    assert _bridges(("33", "-87"), *[("32.5", "-86.5")] * 5).problems["row"].tolist() == [3, 4, 5, 6, 7]


@pytest.mark.parametrize(
    ("cells", "place"),
    [
        (("Alabama", "21"), ["AL", "Chilton", "01021"]),
        (("", "1021"), ["AL", "Chilton", "01021"]),
        (("al", "Saint Clair County"), ["AL", "Saint Clair County", "01115"]),
        (("", "Chilton"), ["", "Chilton", ""]),
        (("MD", "Baltimore"), ["MD", "Baltimore", ""]),
        (("AL", "998"), ["AL", "998", ""]),
    ],
)
def test_counties_are_named(cells, place):
    assert _bridges(("", "", *cells)).bridges.loc[0, ["state", "county", "county_fips"]].tolist() == place


def test_outlines():
    (feature,) = geography.county_outlines(["01021", "99999", "01021"])["features"]
    assert feature["properties"] == {"fips": "01021", "name": "Chilton", "state": "AL"}
    assert shapely.geometry.shape(feature["geometry"]).contains(shapely.Point(-86.63, 32.84))  # Clanton, its seat.
    assert geography.counties_near(-86.64, 32.83, -86.62, 32.85) == ["01021"]
    assert geography.counties_near(0, 52, 1, 53) == []
