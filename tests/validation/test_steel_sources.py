"""The steel checks against Hughes 2005, INDOT 2016 and FHWA 1994."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import eigvalsh

from scour_core.checks.steel import buckling as steel_buckling
from scour_core.checks.steel import granholm
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.steel.lrfd import check_h_pile
from scour_core.settings import Settings
from tests.helpers import supports

TABLE_3_2, TABLE_5_1_PINNED = (
    pd.read_csv(Path(__file__).parent.parent / "data" / name) for name in ("steel_buckling.csv", "steel_granholm.csv")
)


def braced(section, length_ft):
    return supports(material="steel", section=section, bracing="x", height_ft=length_ft)


def no_sway_kips(bents):
    _, elastic, squash = steel_buckling.limit_loads_kips(bents, 0.0, Settings())
    return steel_buckling.critical_kips(elastic, squash)


def test_hughes_table_3_2():
    """The table has no sway. Under 7 ft, sway in the 3.5 ft below the bracing (section 9.3) is the weaker shape."""
    bents = braced(TABLE_3_2["section"].tolist(), TABLE_3_2["length_ft"].tolist())
    tabled, screened = no_sway_kips(bents), steel_buckling.capacity_kips(bents, 0.0, Settings())
    assert tabled == pytest.approx(TABLE_3_2["printed_kips"].to_numpy(), abs=1)
    assert np.where(bents.height_ft < 7, screened < tabled, screened == tabled).all()


def test_hughes_table_3_2_repeats_a_cell_where_half_the_squash_load_belongs():
    assert no_sway_kips(braced("HP12x53", 42.54))[0] == pytest.approx(558 / 2, abs=1)  # Printed as 312.


def kl_by_finite_differences(length_ft):
    """The same pile without Granholm's equation: EI y'''' + P y'' + c y = 0, with 25 ft of it in the soil."""
    step_in, stiffness = 3, 29_000 * 71.7
    below_bed_in = np.arange(step_in, 12 * (length_ft + 25), step_in) - 12 * length_ft
    size = len(below_bed_in)
    curvature = (2 * np.eye(size) - np.eye(size, k=1) - np.eye(size, k=-1)) / step_in**2
    soil = np.diag(1.5 * np.heaviside(below_bed_in, 0.5))
    kips = eigvalsh(stiffness * curvature @ curvature + soil, curvature)[0]
    return 12 * length_ft * np.sqrt(kips / stiffness)


@pytest.mark.parametrize(("length_ft", "printed_kl", "printed_kips"), TABLE_5_1_PINNED.to_numpy().tolist())
def test_hughes_table_5_1(length_ft, printed_kl, printed_kips):
    kl, kips = granholm.buckling_load(29_000, 71.7, length_ft, soil_psi=150 * 10)
    assert kl == pytest.approx(kl_by_finite_differences(length_ft), abs=0.002)
    assert kips == pytest.approx(printed_kips, rel=0.02)
    # Hughes read kl from a graph, and two readings are 0.03 off the curve that both solutions give.
    assert (abs(kl - printed_kl) > 0.02) == (length_ft in (13, 18))


def test_indot_example_1():
    pile = check_h_pile("HP12x74", fy_ksi=50, length_ft=28, k=0.85, pu_kips=355, mux_kip_ft=15, muy_kip_ft=4.5)
    assert pile.ratio == pytest.approx(0.798, abs=0.005)
    assert pile.equation == "6.9.2.2-2"
    assert (pile.slenderness, pile.pr_kips, pile.mry_kip_ft) == pytest.approx((97.8, 487.4, 170.0), rel=0.002)
    assert (pile.flange_buckling_kip_ft, pile.mrx_kip_ft) == pytest.approx((424.8, 290.0), rel=0.01)


def test_indot_example_2():
    forces = {"pu_kips": 200.1, "mux_kip_ft": 5.6, "muy_kip_ft": 33.8}
    pile = check_h_pile("HP14x117", fy_ksi=50, length_ft=17, k=1.2, phi_compression=1, phi_flexure=1, **forces)
    assert pile.ratio == pytest.approx(0.178, abs=0.005)
    assert pile.equation == "6.9.2.2-1"
    assert (pile.slenderness, pile.pr_kips, pile.mry_kip_ft) == pytest.approx((68.2, 1224.1, 379.6), rel=0.002)
    assert (pile.flange_buckling_kip_ft, pile.mrx_kip_ft) == pytest.approx((807.0, 743.5), rel=0.01)


def test_fhwa_depth_of_fixity():
    """Eqs. 43 and 44. That shape isn't in the table, but only I / nh counts, so scale the soil to a shape that is."""
    piles = supports(material="steel", section="HP14x117", soil_nh_pci=[28 * 1220 / 3010, 28 * 443 / 1150])
    strong_ft = steel_pile.fixity_depth_ft(piles, Settings(), strong_axis=True)[0]
    weak_ft = steel_pile.fixity_depth_ft(piles, Settings())[1]
    assert 12 * np.array([strong_ft, weak_ft]) == pytest.approx([142.5, 118], abs=0.5)
