"""Pushover capacities, through the whole screening, against OpenSees 3.7.1."""

import pandas as pd
import pytest

from scour_core import frame
from tests.frame.samples import as_table, share_of_tolerance
from tests.helpers import screen_bents


@pytest.mark.parametrize(("file", "count"), [("pushover.csv", 109), ("pushover_made_up.csv", 400)])
def test_capacity_is_within_five_percent_or_half_a_kip(published, file, count):
    bents = pd.read_csv(published / file, encoding="utf-8")
    screened = screen_bents(**{name: column.tolist() for name, column in bents.items()})
    error = share_of_tolerance(screened["pushover_capacity_kips"].to_numpy(), bents["opensees_kips"].to_numpy())
    assert (error <= 1).sum() == count == len(bents)


@pytest.mark.parametrize("refinement", [2, 4])
def test_refining_moves_the_reference_bents_under_two_percent(published, refinement):
    table = as_table(pd.read_csv(published / "pushover.csv", encoding="utf-8"))
    assert frame.capacities_kips(table) == pytest.approx(frame.capacities_kips(table, refinement), rel=0.02)
