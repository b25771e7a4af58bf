"""Abutments, cribs and culverts against the design examples of FHWA 1994."""

import numpy as np
import pytest

from scour_core.checks.walls import abutment, cap, crib, crib_timbers, culvert, lagging
from scour_core.fields.sections import SHAPES
from scour_core.settings import Settings
from tests.helpers import supports

# fmt: off
DECK = {"bent_load_kips": 109.972, "dead_load_kips": 26.772, "span_ft": 20, "width_ft": 24}
ABUTMENT = DECK | {
    "kind": "abutment", "material": "steel", "section": "HP14x117", "pile_count": 5, "pile_spacing_ft": 6,
}
CRIB = DECK | {
    "kind": "crib", "width_ft": 26, "height_ft": 20, "embedment_ft": 1.5, "header_spacing_ft": 6.5,
    "base_friction": 0.58, "soil_bearing_psf": 13_000,
}
CULVERT = {
    "kind": "culvert", "culvert_span_ft": 6, "culvert_rise_ft": 6, "cover_ft": 3, "member_size_in": 6.5,
    "notch_depth_in": 1.5,
}
# The examples use wide-flange shapes, which aren't H-piles. Their printed properties stand in for an HP14x117's.
W14X109 = {"A_in2": 32, "Sx_in3": 173, "rx_in": 6.22, "ry_in": 3.73}
W14X233 = {"A_in2": 68.5, "Sx_in3": 375, "rx_in": 6.63, "ry_in": 4.10, "Ix_in4": 3010, "Iy_in4": 1150}
# fmt: on


def worked(check, columns, settings=None):
    """The results in the working that a user is shown, by quantity."""
    lines = check.working(supports(**columns), 0.0, settings or Settings())
    return {line.quantity: float(line.result.split()[0].replace(",", "")) for line in lines}


def printed(value):
    return pytest.approx(value, rel=0.02)


def equation_31(fa_ksi, *axes):
    """Each axis is its slenderness and its bending stress in ksi."""
    axial = fa_ksi / abutment.axial_allowable_ksi(max(slenderness for slenderness, _ in axes), 36, 29_000)
    return axial + sum(
        abutment.bending_term(fa_ksi, fb_ksi, abutment.euler_allowable_ksi(slenderness, 29_000), 20)
        for slenderness, fb_ksi in axes
    )


def test_steel_abutment_on_a_footing(monkeypatch):
    """Example I adds braking, 620 lb at 25.33 ft, which the screening leaves out."""
    monkeypatch.setitem(SHAPES, "HP14x117", SHAPES["HP14x117"] | W14X109)
    ours = worked(abutment.STEEL_CHECK, ABUTMENT | {"height_ft": 18}, Settings(fixity_depth_ft=0))
    assert ours["Earth thrust"] == printed(1080 + 4860)
    assert ours["Allowable axial stress"] == printed(14.155)
    assert ours["Allowable Euler stress"] == printed(25.334)
    fa_ksi, slenderness, fb_ksi = ours["Axial stress"], ours["Slenderness, strong axis"], ours["Bending stress"]
    braking_ksi = 0.620 * 25.33 * 12 / 173
    assert fb_ksi + braking_ksi == printed(17.27)
    assert equation_31(fa_ksi, (slenderness, fb_ksi + braking_ksi)) == printed(0.80)
    assert ours["Interaction"] == pytest.approx(equation_31(fa_ksi, (slenderness, fb_ksi)), abs=0.003)


@pytest.fixture
def example_2(monkeypatch):
    """The example shares 24 ft of wall equally between five piles, which is 4.8 ft each."""
    monkeypatch.setitem(SHAPES, "HP14x117", SHAPES["HP14x117"] | W14X233)
    return worked(abutment.STEEL_CHECK, ABUTMENT | {"height_ft": 20, "pile_spacing_ft": 4.8, "soil_nh_pci": 28})


def test_driven_steel_abutment_under_load_group_1(example_2):
    assert example_2["Moment in a pile"] == printed(3322.08 / 5)
    assert example_2["Slenderness, strong axis"] == printed(121.5)
    assert example_2["Slenderness, weak axis"] == printed(105)
    assert example_2["Interaction"] == printed(0.98)


@pytest.mark.parametrize(
    ("pile_kips", "added_x_kip_ft", "y_kip_ft", "result"),
    [(22.294, 29.808, 54.0, 0.82), (22.651, 124.740 + 8.935 + 32.400, 46.2, 0.84)],
    ids=["wind", "wind and braking"],
)
def test_driven_steel_abutment_under_load_groups_2_and_3(example_2, pile_kips, added_x_kip_ft, y_kip_ft, result):
    strong = (example_2["Slenderness, strong axis"], example_2["Bending stress"] + 12 * added_x_kip_ft / 5 / 375)
    weak = (example_2["Slenderness, weak axis"], 12 * y_kip_ft / 5 / 145)
    assert equation_31(pile_kips / 68.5, strong, weak) / 1.25 == printed(result)


def test_lagging():
    ours = worked(lagging.CHECK, ABUTMENT | {"height_ft": 18, "lagging_thickness_in": 3.5})
    assert ours["Bending stress"] == printed(1111)
    assert ours["Shear stress"] == printed(59)


def test_timber_cap():
    ours = worked(cap.CHECK, ABUTMENT | {"material": "timber", "cap_width_in": 16, "cap_depth_in": 16})
    assert ours["Reaction"] == printed(13_745)
    assert ours["Shear stress"] == printed(67)
    assert ours["Bending stress"] == printed(392)


def test_crib_stability_from_the_printed_forces():
    forces = crib.Forces(weight_plf=27_831, righting_ftlb=348_310, thrust_plf=8224, overturning_ftlb=62_867)
    assert forces.sliding_factor(0.58) == printed(1.96)
    assert forces.overturning_factor() == printed(5.5)
    assert 13_000 / forces.base_pressure_psf(17.25, 4230, 5.5) == printed(5.24)


def test_crib_stability_from_its_dimensions_shows_two_slips():
    """The example's righting moment is too large, so its 5.5 and 5.24 don't follow from its dimensions.

    It puts the heel's 9.125 ft of fill 14.19 ft from the toe, which would run 1.5 ft off the end of the 17.25 ft
    footing. And it counts the footing's moment but leaves the footing's weight out of the normal force.
    """
    wall = CRIB | {"footing_toe_ft": 3.5, "crib_width_ft": 4.625, "footing_heel_ft": 9.125}
    sliding, overturning, bearing = (
        worked(check, wall) for check in (crib.SLIDING_CHECK, crib.OVERTURNING_CHECK, crib.BEARING_CHECK)
    )
    assert sliding["Earth thrust"] == printed(8224)
    assert sliding["Weight of crib and heel fill"] == printed(27_831)
    assert sliding["Safety factor"] == printed(1.96)
    assert overturning["Overturning moment"] == printed(62_867)

    heel_slip_ftlb, footing_ftlb = 18_300 * (9.625 + 4.56 - (17.25 - 9.125 / 2)), 33_473
    mended = crib.Forces(27_831, 348_310 - heel_slip_ftlb - footing_ftlb, 8224, 62_867)
    assert mended.overturning_factor() == printed(4.57)

    # Scourmap has no slab: its crib and heel fill run down to the footing's underside.
    crib_plf, heel_plf = 85 * 4.625 * 21.5, 100 * 9.125 * 21.5
    righting_ftlb, normal_plf = crib_plf * 5.8125 + heel_plf * 12.6875, crib_plf + heel_plf + 4230
    off_centre_ft = 17.25 / 2 - (righting_ftlb + 4230 * 5.8125 - 63_559) / normal_plf
    assert overturning["Safety factor"] == pytest.approx(righting_ftlb / 63_559, abs=0.01)
    assert bearing["Peak pressure, loaded"] == pytest.approx(
        normal_plf / 17.25 * (1 + 6 * off_centre_ft / 17.25), abs=1
    )


def test_crib_timbers():
    """The example's timbers are 10 in for the load that they catch and 9.5 in for strength: a loss of 5%."""
    wall = CRIB | {"member_size_in": 10, "section_loss_pct": 5, "crib_width_ft": 4.625 + 10 / 12}
    ours = worked(crib_timbers.CHECK, wall)
    assert ours["Push of the fill on a timber"] == printed(1252)
    assert ours["Header under the fill, M = P b / 8"] == printed(60.8)
    assert ours["Header under the cap, M = R b / 4"] == printed(1333)
    assert ours["Stretcher, M = P a / 8"] == printed(85.5)
    assert ours["Header's seat"] == printed(321)


def test_culvert_top_as_a_beam_column():
    ours = worked(culvert.BEAM_COLUMN_CHECK, CULVERT)
    assert ours["HS20 wheels"] == printed(459)
    assert ours["Reaction at the top of a wall"] == printed(756)
    assert ours["Interaction in the top"] == printed(0.41)
    assert np.array(culvert.column_stresses_psi(6, 6.5, Settings())) == printed([4016.5, 1105])


def test_culvert_wall_shows_a_slip():
    """Eq. 73 is printed as 0.02 + 0.24 = 0.26, but its first term, (32 / 1,105)², is 0.0008."""
    equation_73 = (32 / 1105) ** 2 + 322 / (1315 * (1 - 32 / 4016.5))
    assert equation_73 == pytest.approx(0.248, abs=0.001)
    assert worked(culvert.BEAM_COLUMN_CHECK, CULVERT)["Interaction in a wall"] == printed(equation_73)


def test_culvert_notch_bearing_and_deflection():
    ours = worked(culvert.MEMBERS_CHECK, CULVERT)
    assert ours["Shear at the notch"] == printed(82)
    assert ours["Bearing on end grain"] == printed(42)
    assert ours["Bearing across the grain"] == printed(60.28)
    assert ours["Deflection of the top"] == printed(0.055)
