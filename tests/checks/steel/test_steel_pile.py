import numpy as np
import pytest

from scour_core.checks.steel import pile as steel_pile
from scour_core.fields.sections import SHAPES
from scour_core.settings import Settings
from tests.helpers import supports


@pytest.mark.parametrize("shape", SHAPES)
def test_with_no_loss_the_properties_are_the_tables(shape):
    section = steel_pile.properties(supports(material="steel", section=shape))
    assert [values[0] for values in section] == [v for name, v in SHAPES[shape].items() if name != "weight_plf"]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_corroded_section_agrees_with_its_three_plates(shape):
    section = steel_pile.properties(supports(material="steel", section=shape, section_loss_pct=40))
    width, flange, web = section.flange_width_in, section.flange_thickness_in, section.web_thickness_in
    clear = section.depth_in - 2 * flange
    assert flange == pytest.approx(0.6 * SHAPES[shape]["tf_in"])
    assert section.area_in2 == pytest.approx(2 * width * flange + clear * web, rel=0.02)
    assert section.iy_in4 == pytest.approx(flange * width**3 / 6, rel=0.02)
    assert section.ix_in4 == pytest.approx((width * section.depth_in**3 - (width - web) * clear**3) / 12, rel=0.03)


def test_a_pile_rusted_through_keeps_a_sliver_and_a_blank_shape_has_nothing():
    section = np.array(steel_pile.properties(supports(material="steel", section=["HP8x36", ""], section_loss_pct=100)))
    assert (section[:, 0] > 0).all()
    assert np.isnan(section[:, 1]).all()


def test_fixity_takes_the_setting_without_a_soil_and_ignores_corrosion():
    piles = supports(material="steel", section="HP10x42", soil_nh_pci=[np.nan, 28, 28], section_loss_pct=[0, 0, 50])
    assert steel_pile.fixity_depth_ft(piles, Settings(fixity_depth_ft=7)) == pytest.approx([7, 5.63, 5.63], abs=0.01)
