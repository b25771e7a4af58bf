"""Pushover capacities, through the whole screening, against OpenSees 3.7.1."""

import pandas as pd
import pytest

import scour_core
from scour_core import frame
from tests.frame.samples import as_table, in_soils, share_of_tolerance, usual_bents


@pytest.mark.parametrize(("file", "count"), [("pushover.csv", 109), ("pushover_in_soil.csv", 120)])
def test_the_screening_of_a_file_is_within_five_percent_or_half_a_kip(published, tmp_path, file, count):
    bents = pd.read_csv(published / file, encoding="utf-8")
    bents.assign(bridge_id=range(1, count + 1), bent_id=2).to_csv(tmp_path / file, index=False)
    screened = scour_core.screen(bents=tmp_path / file).bents.sort_values("bridge_id", key=pd.to_numeric)
    error = share_of_tolerance(screened["pushover_capacity_kips"].to_numpy(), bents["opensees_kips"].to_numpy())
    assert (error <= 1).sum() == count


@pytest.mark.parametrize(("file", "count"), [("pushover_made_up.csv", 400), ("pushover_in_soil_made_up.csv", 300)])
def test_other_geometries_are_too(published, file, count):
    bents = pd.read_csv(published / file, encoding="utf-8")
    error = share_of_tolerance(frame.capacities_kips(as_table(bents)), bents["opensees_kips"].to_numpy())
    assert (error <= 1).sum() == count


@pytest.mark.parametrize(("row", "opensees_kips"), [(362, 14.41), (552, 151.78), (1278, 12.12), (1779, 35.46)])
def test_a_pile_that_kicks_through_the_soil_isnt_stridden_past(row, opensees_kips):
    """Long steps, or springs left out of balance, put these out by up to 12%."""
    table = as_table(in_soils(usual_bents(2000, seed=31), seed=31))[row : row + 1]
    assert frame.capacities_kips(table)[0] == pytest.approx(opensees_kips, rel=0.01)


@pytest.mark.parametrize("refinement", [2, 4])
def test_refining_moves_the_reference_bents_under_two_percent(published, refinement):
    table = as_table(pd.read_csv(published / "pushover.csv", encoding="utf-8"))
    assert frame.capacities_kips(table) == pytest.approx(frame.capacities_kips(table, refinement), rel=0.02)
