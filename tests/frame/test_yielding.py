import numpy as np
import pytest

from scour_core.frame.mechanics.structure import BAR, BEAM, H_SECTION
from scour_core.frame.mechanics.yielding import MEMORY, bar_response, forget, h_section_response, remember_section


@pytest.mark.parametrize("seed", range(5))
def test_a_section_loaded_and_unloaded_at_random_carries_what_many_fibres_do(seed):
    beam, memory = np.zeros(1, BEAM)[0], np.zeros(1, MEMORY)[0]
    beam.kind, beam.modulus_ksi, beam.strength_ksi = H_SECTION, 29_000, 36
    beam.flange_width_in, beam.flange_thickness_in, beam.web_height_in, beam.web_thickness_in = 10, 0.5, 9, 0.5
    forget(memory, beam)
    across_in = (np.arange(4000) + 0.5) / 400 - 5
    area_in2, stress_ksi = (1 + 9 * (abs(across_in) < 0.25)) / 400, np.zeros(4000)
    strain = curvature = 0.0
    for stretch, bend in np.random.default_rng(seed).normal(0, [0.001, 0.0005], (40, 2)):
        strain, curvature = strain + stretch, curvature + bend
        stress_ksi = (stress_ksi + 29_000 * (stretch + bend * across_in)).clip(-36, 36)
        force_kips, moment_kip_in, *_ = h_section_response(memory, beam, strain, curvature)
        assert force_kips == pytest.approx(stress_ksi @ area_in2, abs=0.5)
        assert moment_kip_in == pytest.approx(stress_ksi @ (area_in2 * across_in), abs=1)
        remember_section(memory, beam, strain, curvature)


def test_a_buckled_brace_unloads_elastically():
    bar = np.zeros(1, BAR)[0]
    bar.rigidity_kips, bar.tension_limit_kips, bar.compression_limit_kips = 10_000, 80, 30
    force_kips, _, set_strain = bar_response(bar, -0.01, 0.0)
    assert (force_kips, set_strain) == pytest.approx((-30, -0.007), rel=1e-3)
    assert bar_response(bar, -0.009, set_strain)[:2] == pytest.approx((-20, 10_000), rel=1e-3)
