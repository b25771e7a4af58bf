import numpy as np
import pytest

from scour_core.checks.steel import granholm


def test_rigid_soil_gives_the_fixed_and_pinned_column():
    assert granholm.buckling_factor(1e5) == pytest.approx(4.4934, abs=1e-3)


def test_a_pile_hardly_exposed_gives_the_fully_embedded_load():
    _, kips = granholm.buckling_load(29_000, 71.7, 0.01, soil_psi=1500)
    assert kips == pytest.approx(2 * np.sqrt(1.5 * 29_000 * 71.7), rel=0.01)


def test_stiffer_soil_always_helps():
    assert (np.diff([granholm.buckling_factor(al) for al in np.geomspace(0.02, 500, 200)]) > 0).all()
