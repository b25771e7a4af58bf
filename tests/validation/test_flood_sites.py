"""Forty made-up sites, worked out apart from the package, and screened as a user would screen them."""

import sys

import numpy as np
import pandas as pd
import pytest

import scour_core
from scour_core.cli import main
from scour_core.fields.sites import SITE_FIELDS
from tests.screening.sites import BENT

CRITICAL_FT = 4.5


@pytest.fixture(scope="module")
def sites(published):
    table = pd.read_csv(published / "flood_sites.csv", encoding="utf-8")
    return table.assign(bridge_id=[f"S{number:02}" for number in table.index], low_chord_ft=100)


@pytest.fixture(scope="module")
def bents(sites):
    return pd.DataFrame({"bridge_id": sites["bridge_id"], "bent_id": "2", **BENT, "embedment_ft": CRITICAL_FT + 2.5})


def given(sites):
    return sites[["bridge_id", *(field.name for field in SITE_FIELDS)]]


def near(expected):
    return pytest.approx(np.asarray(expected), rel=0.01, abs=0.05, nan_ok=True)


def test_the_design_floods_depth_velocity_and_scour(sites, bents):
    screened = scour_core.screen(given(sites), bents, modes=["kickout"]).inputs.supports
    assert len(sites) == 40
    assert screened.flow_depth_ft == near(sites["q100_depth_ft"])
    assert screened.velocity_fps == near(sites["q100_velocity_fps"])
    assert screened.contraction_scour_ft == near(sites["q100_contraction_scour_ft"])
    assert screened.scour_ft == near(sites["design_scour_ft"])


def test_the_failing_floods_from_the_command_line(sites, bents, tmp_path, monkeypatch):
    given(sites).to_csv(tmp_path / "sites.csv", index=False)
    bents.to_csv(tmp_path / "given.csv", index=False)
    files = ["--bents", tmp_path / "given.csv", "--sites", tmp_path / "sites.csv", "--out", tmp_path]
    monkeypatch.setattr(sys, "argv", ["scourmap", "screen", *map(str, files)])
    with pytest.raises(SystemExit, match=r"^0$"):
        main()
    for name in ("bridges.csv", "bents.csv"):
        found = pd.read_csv(tmp_path / name, encoding="utf-8-sig").set_index("bridge_id").loc[sites["bridge_id"]]
        assert found["failing_discharge_cfs"].to_numpy() == near(sites["discharge_for_4.5_ft_cfs"])
        assert found["failing_flood_yr"].to_numpy() == near(sites["flood_for_4.5_ft_yr"])
    assert found["scour_ft"].to_numpy() == near(sites["design_scour_ft"])
