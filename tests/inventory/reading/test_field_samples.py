"""Made-up bridges in the shapes of real agencies' files. Each was once misread."""

from math import nan

import pandas as pd
import pytest
from typer.testing import CliRunner

import scour_core
from scour_core.cli import app
from scour_core.errors import InputError
from scour_core.inventory import join, read
from tests.conftest import TESTS

FOLDER = TESTS / "data" / "field"
S, C, N, DRY = "stable", "critical", "needs_data", "not_over_water"
POINTS = {"latitude": [32.61, 32.63, 32.58], "longitude": [-85.41, -85.38, -85.45]}
# Columns of the results, and words of each problem that must be listed; no other may be, but for what a file lacks.
RIGHT = {
    "01": ({"bridge_id": [f"121-900{n}-0" for n in "1234"], "width_ft": [20, 32, 28, 24]}, ["looks like Location"]),
    "02": ({"span_ft": [40, 60, 20], "detour_miles": [5, 12, 3]}, ['"Item 19" in miles (mi), "Item 48" in feet']),
    "03": ({"status": [C, C, S, C]}, []),
    "04": ({"status": [DRY, DRY, S, C]}, []),
    "05": (
        {"posting": ["posted", "posted", "open", "open"], "owner": ["State", "Federal", "Other local", "County"]},
        [],
    ),
    "06": ({"bridge_id": [f"53C90{n}" for n in "12345"]}, ['"NBI__" is blank in 2 of 5 rows']),
    "07": ({"bridge_id": [f"53C91{n}" for n in "12345"]}, ["a few repeated words"]),
    "08": ({"status": [S, C, S]}, ["several years, 2023 to 2025"]),
    "09_arcgis_paths": (POINTS, []),
    "09_arcgis_rings": (POINTS, []),
    "10": ({"status": [S, C, N], "posting": ["open", "posted", "open"], "latitude": [30.31, 30.22, 30.28]}, []),
    "11": ({"bridge_id": ["5390001", "5390002", "5390003"], "status": [S, C, S], "adt": [310, 85, 1200]}, []),
    "12": ({"status": [S, C, N], "latitude": [40.7533, 40.875, 40.6467]}, ['Maximum Span" in metres (m)']),
    "13": ({"status": [S, C, C, N], "adt": [340, 75, 120, 900], "latitude": [40.61, 40.48, 40.7, 40.55]}, []),
    "14": ({"status": [S, S, C, S]}, ["They differ, so both are listed"]),
    "15": ({"span_ft": [30, 24, 45]}, ['"BRIDGE_ID" is empty. To use another', '"Main"', '"Curb to Curb"']),
    "16": ({"status": [S, C, N], "adt": [210, 480, 95], "latitude": [34.8367, 34.9875, 34.7417]}, ["put back"]),
    "17": ({"owner": ["Federal"] * 4 + ["County"]}, []),
    "18": (POINTS, ["Web Mercator"]),
    "20": (
        {
            **{"dead_end": ["yes", "no", "no"], "posting": ["posted", "open", "closed"]},
            **{"supports": [4, 2, 3], "skew_deg": [0, nan, 15]},
        },
        [],
    ),
    "21": ({"status": [S, C, S, N, C, S]}, ["told apart by county"]),
    "22": ({"name": ["9101 - Alder RD", "9102 - Quarry RD", "9103 - Lantern RD"]}, []),
}


def sample(start):
    return next(FOLDER.glob(f"{start}*"))


@pytest.fixture(scope="module")
def readings():
    return {name: read(sample(name), "bridges") for name in RIGHT}


@pytest.fixture(scope="module")
def rated(readings):
    """Each screening has a fixed cost, so the files share one."""
    tables = [each.bridges.assign(location=name) for name, each in readings.items()]
    inventory = join(pd.concat(tables, ignore_index=True), None)
    results = scour_core.screen(inventory).bridges.set_index("bridge_key").loc[inventory.bridges["bridge_key"]]
    return inventory.bridges.assign(**{name: results[name].to_numpy() for name in ("status", "supports")})


@pytest.mark.parametrize("name", RIGHT)
def test_each_file_gives_its_right_result(readings, rated, name):
    columns, words = RIGHT[name]
    for column, values in columns.items():
        assert rated[column][rated["location"] == name].tolist() == pytest.approx(values, abs=1e-4, nan_ok=True)
    messages = [text for text in readings[name].problems["message"] if not text.startswith("This file gives no")]
    assert len(messages) == len(words), messages
    assert all(part in text for part, text in zip(words, messages, strict=True)), messages


def test_google_earths_file_is_refused_as_what_it_is():
    with pytest.raises(InputError, match=r"KML.*Convert it to GeoJSON"):
        read(sample("19"))


def test_the_command_counts_the_rows_of_earlier_years(tmp_path):
    ran = CliRunner().invoke(app, ["screen", "--bridges", str(sample("08")), "--out", str(tmp_path)])
    assert ran.exit_code == 0
    assert "with 6 rows left out" in ran.output
    bridges = pd.read_csv(tmp_path / "bridges.csv", dtype=str)
    assert bridges[bridges["status"] == C][["bridge_id", "name"]].to_numpy().tolist() == [["099202", "QUARRY RD"]]
    assert len(bridges) == 3
