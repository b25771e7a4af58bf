from dataclasses import replace

import numpy as np
import pytest

from scour_core import frame
from scour_core.frame import SOILS, Soil
from tests.frame.samples import POLES


def buckling_length_ft(soil, embedment_ft=30):
    return frame.buckling_length_ft(POLES.in_soil(embedment_ft, soil).table(), 12)[0]


def test_a_propped_pile_in_rock_buckles_as_if_fixed_at_the_bed():
    rock = Soil(150, cohesion_psf=2e6, eps50=1e-3)
    assert buckling_length_ft(rock) == pytest.approx(0.699 * 20, rel=0.02)


def test_softer_soil_or_less_of_it_lengthens_the_column():
    lengths_ft = [buckling_length_ft(SOILS[name]) for name in ("stiff_clay", "medium_clay", "soft_clay")]
    assert (np.diff([0.699 * 20, *lengths_ft, buckling_length_ft(SOILS["soft_clay"], 2)]) > 0).all()


def test_only_a_pile_under_a_load_breaks_under_the_earth():
    pile = replace(POLES, height_ft=8, bending_ksi=1).in_soil(25, SOILS["stiff_clay"])
    free, loaded = (
        frame.earth_loads_held(replace(pile, bent_load_kips=kips).table(), 1, 1, False)[0] for kips in (0, 0.01)
    )
    at_the_bed = 1 * np.pi * 12**3 / 32 / (12 * 8**2 / 2)
    assert 0.5 * at_the_bed < loaded < at_the_bed < free
