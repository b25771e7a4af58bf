"""Buckling and the beam-column check of steel bents."""

import numpy as np
import pytest

from scour_core.checks.steel import beam_column as steel_beam_column
from scour_core.checks.steel import buckling as steel_buckling
from scour_core.checks.steel.lrfd import check_h_pile
from scour_core.fields.sections import SHAPES
from scour_core.settings import Settings
from tests.helpers import screen_bent, supports

(BUCKLING,), (BEAM_COLUMN,) = steel_buckling.CHECKS, steel_beam_column.CHECKS
both_checks = pytest.mark.parametrize("check", [BUCKLING, BEAM_COLUMN], ids=lambda check: check.mode.name)
# fmt: off
BENT = {
    "material": "steel", "section": "HP10x42", "pile_count": 5, "height_ft": 13, "span_ft": 34, "pile_load_kips": 100,
    "embedment_ft": 45, "scour_ft": 5,
}
# fmt: on
EI_PI2 = np.pi**2 * 29_000 * 71.7


def ratio(check, scour_ft, **changes):
    return check.ratio(supports(**BENT | changes), np.array([float(scour_ft)]), Settings())[0]


@pytest.mark.parametrize(
    ("changes", "sway_ft"), [({}, 33), ({"bracing": "x"}, 23.5), ({"bracing": "x", "kind": "abutment"}, 33)]
)
def test_at_deep_scour_piles_sway_below_whatever_holds_them(changes, sway_ft):
    assert ratio(BUCKLING, 20, **changes) == pytest.approx(133 / (0.5 * EI_PI2 / (12 * sway_ft) ** 2))


@pytest.mark.parametrize(
    ("changes", "length_ft", "raft_kips"),
    [
        ({}, 11 + 5 + 5, 9.72),
        ({"bracing": "x"}, 3.5 + 5 + 5, 9.72),
        ({"span_ft": 20, "velocity_fps": 4.4}, 21, 6.48 / 4),
        ({"debris": "no", "span_ft": np.nan, "pile_count": np.nan}, 21, 0),
    ],
)
def test_the_beam_column_is_the_lrfd_check_on_the_rafts_moment(changes, length_ft, raft_kips):
    forces = {"pu_kips": 100, "muy_kip_ft": raft_kips * length_ft / 10, "phi_compression": 1, "phi_flexure": 1}
    expected = check_h_pile("HP10x42", fy_ksi=36, length_ft=length_ft, k=1.2, **forces).ratio
    assert ratio(BEAM_COLUMN, 5, **changes) == pytest.approx(expected)


def test_with_no_raft_the_beam_column_can_still_fail_a_pile_that_buckling_passes():
    soft_soil = {"debris": "no", "bracing": "x", "soil_nh_pci": 1, "pile_load_kips": 230}
    assert ratio(BUCKLING, 10, **soft_soil) < 1 < ratio(BEAM_COLUMN, 10, **soft_soil)


def test_span_and_pile_count_are_needed_only_for_a_raft():
    missing = BEAM_COLUMN.missing(supports(material="steel", debris=["yes", "no"]))
    assert missing["span_ft"].tolist() == missing["pile_count"].tolist() == [True, False]


@both_checks
@pytest.mark.parametrize("more", ["scour_ft", "section_loss_pct", "pile_load_kips", "height_ft"])
def test_more_scour_loss_load_or_height_never_helps(check, more):
    random, count = np.random.default_rng(1), 5000
    ranges = {"scour_ft": (0, 40), "section_loss_pct": (0, 97), "pile_load_kips": (1, 200), "height_ft": (1.5, 30)}
    columns = BENT | {name: random.uniform(*limits, count) for name, limits in ranges.items()}
    columns |= {"section": random.choice(list(SHAPES), count), "bracing": random.choice(["none", "x"], count)}
    before = supports(**columns | {"velocity_fps": random.uniform(1, 25, count)})
    after = before.replace(**{more: before[more] + random.uniform(0, 3, count)})
    assert (check.ratio(after, after.scour_ft, Settings()) >= check.ratio(before, before.scour_ft, Settings())).all()


@both_checks
@pytest.mark.parametrize(
    "changes", [{}, {"bracing": "x", "soil_nh_pci": 28, "section_loss_pct": 30}, {"debris": "no", "pile_load_kips": 20}]
)
def test_the_working_leads_to_the_ratio(check, changes):
    lines = check.working(supports(**BENT | changes), 12.0, Settings())
    shown = {line.quantity: float(line.result.split()[0].replace(",", "")) for line in lines[1:]}
    worked = shown["Demand"] / shown["Buckling load"] if check is BUCKLING else shown["Interaction"]
    assert worked == pytest.approx(ratio(check, 12, **changes), abs=0.006)


def test_granholm_appears_only_with_a_subgrade_modulus():
    def granholm_results(**changes):
        lines = BUCKLING.working(supports(**BENT | changes), 7.0, Settings())
        return [float(line.result.split()[0]) for line in lines if "Granholm" in line.quantity]

    assert granholm_results() == []
    assert granholm_results(subgrade_modulus_psi=1500) == pytest.approx([500], rel=0.015)


def test_slenderness_is_a_note_and_not_a_failure():
    result = screen_bent(**BENT | {"scour_ft": 10, "pile_load_kips": 40})
    assert result["beam_column_status"] == "pass"
    assert "KL/r is over 120" in result["assumptions"]


@pytest.mark.parametrize(("embedment_ft", "status"), [(17, "pass"), (15, "caution")])
def test_too_little_embedment_for_fixity_is_a_caution(embedment_ft, status):
    result = screen_bent(**BENT | {"soil_nh_pci": 1, "embedment_ft": embedment_ft, "pile_load_kips": 40})
    assert result["beam_column_status"] == status  # The depth to fixity is 11 ft.


def test_the_screening_finds_where_the_euler_load_meets_the_demand():
    length_ft = np.sqrt(0.5 * EI_PI2 / 133) / 12
    assert screen_bent(**BENT)["buckling_critical_scour_ft"] == pytest.approx(length_ft - 13, abs=0.01)
