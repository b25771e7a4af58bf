"""The floods of a bridge's report, and the working that its screen shares."""

import pytest

from scour_core.export import pdf
from scour_core.results import screen_inventory
from scour_core.screening import site_working
from tests.export.test_pdf import read
from tests.helpers import inventory
from tests.screening.sites import BENT, FLOWS, SITE

WALL = BENT | {"kind": "abutment", "height_ft": 5, "bracing": None}
CASES = {
    "bent": (BENT | {"embedment_ft": 7}, {}),
    "submerged": (BENT, {"low_chord_ft": 8, "channel_slope": 0.0004}),
    "near wall": (WALL, {}),
    "far wall": (WALL, {"opening_width_ft": 200, "d50_mm": 1}),
    "one flow": (BENT, {name: None for name in FLOWS if name != "q100_cfs"}),
    "half entered": (BENT, {"channel_slope": None}),
}


@pytest.fixture(scope="module")
def results():
    bents = [bent | {"bridge_id": name} for name, (bent, _) in CASES.items()]
    return screen_inventory(
        inventory(bents, [{"bridge_id": name, **SITE, **site} for name, (_, site) in CASES.items()])
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bent", ("Fails between the 25- and 50-year floods", "Critical scour 4.5 ft", "100-year 7,424 10.8 12.6 5.0")),
        ("submerged", ("Scour under the submerged deck", "0.0004 ft/ft", "not a hydraulic study")),
        ("one flow", ("Passes the 100-year flood",)),
        ("half entered", ("The site lacks or has wrong: Channel slope",)),
    ],
)
@pytest.mark.slow
def test_the_report(results, name, expected):
    words = read(pdf.bridge_report(results, name))
    assert [phrase for phrase in expected if phrase not in words] == []


@pytest.mark.parametrize("row", range(4))
def test_the_working_ends_at_the_scour_that_is_screened(results, row):
    last = site_working.lines(site_working.floods_of(results.inputs, row))[-1]
    assert last[-1] == f"{results.inputs.supports.scour_ft[row]:.2f} ft"
