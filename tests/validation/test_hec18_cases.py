"""The pier scour equation against worked cases and field measurements."""

import numpy as np
import pandas as pd
import pytest

from scour_core.hydraulics import pier

FT_PER_M = 1 / 0.3048


def test_a_wide_pier_in_a_fast_river():
    scour_ft = pier.pier_scour_ft(5.334 * FT_PER_M, 7.15 * FT_PER_M, 4.52 * FT_PER_M)
    assert scour_ft / FT_PER_M == pytest.approx(10.48, abs=0.01)


def test_a_long_pier_at_25_degrees():
    assert pier.pier_scour_ft(2, 2, 2, k2=pier.attack_factor(25, 30, 2)) == pytest.approx(7.7, abs=0.05)


def test_the_equation_is_at_or_above_most_usgs_measurements(shared):
    piers = pd.read_csv(shared / "reference" / "usgs_field_pier_scour.csv", encoding="utf-8")
    flow = (piers.flow_depth_ft, piers.velocity_fps, piers.pier_width_ft)
    # Every pier is taken as round and in line, so the limit of 2.4 or 3 widths holds, as it does in an estimate.
    covered = np.minimum(pier.pier_scour_ft(*flow), pier.round_pile_limit_ft(*flow)) >= piers.measured_scour_ft
    assert len(piers) == 1152
    assert covered.mean() == pytest.approx(0.93, abs=0.005)
    assert covered[piers.pier_width_ft <= 2].mean() == pytest.approx(0.86, abs=0.005)
