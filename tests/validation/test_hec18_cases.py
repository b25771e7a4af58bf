"""HEC-18's equations against worked cases, and the pier equation against field measurements."""

import numpy as np
import pandas as pd
import pytest

from scour_core.hydraulics import abutment, channel, contraction, pier

FT_PER_M = 1 / 0.3048


def test_a_wide_pier_in_a_fast_river():
    scour_ft = pier.pier_scour_ft(5.334 * FT_PER_M, 7.15 * FT_PER_M, 4.52 * FT_PER_M)
    assert scour_ft / FT_PER_M == pytest.approx(10.48, abs=0.01)


def test_a_long_pier_at_25_degrees():
    assert pier.pier_scour_ft(2, 2, 2, k2=pier.attack_factor(25, 30, 2)) == pytest.approx(7.7, abs=0.05)


def printed(value):
    """Within half of the last digit, and the 1% that the source's own rounding of its steps can add."""
    return pytest.approx(value, abs=0.05, rel=0.01)


def test_a_round_nosed_pier_in_line_and_at_20_degrees():
    k2 = pier.attack_factor(20, 59, 4)
    assert pier.pier_scour_ft(10.2, 11.02, 4) == printed(9.9)
    assert k2 == printed(2.86)
    assert pier.pier_scour_ft(10.2, 11.02, 4, k2=k2) == printed(28.3)


def test_a_pier_with_a_raft_of_each_shape():
    triangle_ft, rectangle_ft = (pier.width_with_raft_ft(2.5, 11.5, 4, 20, kd) for kd in pier.RAFT_FACTORS.values())
    assert pier.pier_scour_ft(11.5, 9, 2.5) == printed(6.8)
    assert triangle_ft == printed(3.78)
    assert pier.pier_scour_ft(11.5, 9, triangle_ft) == printed(8.9)
    assert rectangle_ft == printed(7.3)


def under_a_deck(depth_ft, q1_cfs, q2_cfs, d50_mm):
    """A channel 40 ft wide, under a deck 3 ft deep whose underside is 8 ft above the bed."""
    site = dict.fromkeys(channel.Site._fields, np.nan)
    site |= {"d50_mm": d50_mm, "channel_slope": 0.001, "low_chord_ft": 8, "superstructure_depth_ft": 3}
    flow = dict.fromkeys(channel.Flow._fields, np.nan)
    flow |= {"depth_ft": depth_ft, "y1_ft": depth_ft, "q1_cfs": q1_cfs, "q2_cfs": q2_cfs, "w1_ft": 40, "w2_ft": 40}
    site, flow = ({name: np.array([float(value)]) for name, value in part.items()} for part in (site, flow))
    found = contraction.contraction_at(channel.Site(**site), channel.Flow(**flow))
    return found.live_bed[0], found.y2_ft[0], found.scour_ft[0]


def test_pressure_flow_in_clear_water():
    assert contraction.separation_ft(10, 8, 3) == printed(2.77)
    assert under_a_deck(10, 2000, 2800, 15) == (False, printed(10.5), printed(5.27))


def test_pressure_flow_on_a_live_bed():
    assert under_a_deck(10, 2000, 2800, 1) == (True, printed(13.3), printed(8.1))


def test_pressure_flow_with_the_deck_overtopped():
    q1_cfs = contraction.flow_below_deck_cfs(2000, 12, 11)
    assert q1_cfs == pytest.approx(1811, abs=0.5)
    assert contraction.live_bed_depth_ft(11, q1_cfs, 2200, 40, 40, 0.69) == printed(13.0)
    assert contraction.separation_ft(12, 8, 3) == printed(3.05)
    assert under_a_deck(12, 2000, 2200, 1)[2] == printed(8.05)


@pytest.mark.parametrize(
    ("wall", "yc_ft", "alpha", "scour_ft"),
    [
        (abutment.near_channel(1.4, 10, 10, "wingwall"), 13.3, 1.7, 12.6),
        (abutment.set_back(10.1 / 5.7, 10.1, 0.001, 3.5, "spill_through"), 6.6, 2.1, 10.4),
    ],
)
def test_abutments(wall, yc_ft, alpha, scour_ft):
    """The source reads α off a chart to one decimal, and the table here is good to 0.03 of it."""
    assert wall.yc_ft == printed(yc_ft)
    assert wall.alpha == pytest.approx(alpha, abs=0.03)
    assert wall.scour_ft == pytest.approx(scour_ft, abs=0.03 * yc_ft + 0.05)


def test_a_live_bed_contraction():
    y2_ft = contraction.live_bed_depth_ft(8.6, 1, 1, 322, 118.25, 0.69)
    assert (y2_ft, y2_ft - 7.1) == (printed(17.2), printed(10.1))


def test_the_equation_is_at_or_above_most_usgs_measurements(shared):
    piers = pd.read_csv(shared / "reference" / "usgs_field_pier_scour.csv", encoding="utf-8")
    flow = (piers.flow_depth_ft, piers.velocity_fps, piers.pier_width_ft)
    # Every pier is taken as round and in line, so the limit of 2.4 or 3 widths holds, as it does in an estimate.
    covered = np.minimum(pier.pier_scour_ft(*flow), pier.round_pile_limit_ft(*flow)) >= piers.measured_scour_ft
    assert len(piers) == 1152
    assert covered.mean() == pytest.approx(0.93, abs=0.005)
    assert covered[piers.pier_width_ft <= 2].mean() == pytest.approx(0.86, abs=0.005)
