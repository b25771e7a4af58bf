"""One bent's modes at a trial scour, as the slider shows them."""

import numpy as np
import pytest

from scour_core.checks.base import PUSHOVER
from scour_core.results import screen_inventory
from scour_core.working import mode_details
from tests.helpers import TIMBER, inventory

UNBRACED = TIMBER | {"bracing": "none", "height_ft": 10, "scour_ft": 2, "pile_load_kips": 25}


def screened(**changes):
    return screen_inventory(inventory([UNBRACED | changes]))


def pushover_at(results, scour_ft=None):
    return next(detail for detail in mode_details(results, 0, scour_ft) if detail.mode == PUSHOVER)


def test_in_a_known_soil_the_slider_fails_where_the_curve_crosses_one():
    results = screened(soil="medium_clay")
    critical_ft = results.bents["pushover_critical_scour_ft"][0]
    before, after = pushover_at(results, critical_ft - 0.2), pushover_at(results, critical_ft + 0.2)
    assert (before.status, after.status) == ("pass", "fail")
    assert np.interp(critical_ft, *before.curve(24)) == pytest.approx(1, abs=0.01)
    assert not before.in_weak_soils()
    assert [(curve.in_soil, curve.rated) for curve in before.pushes()] == [(True, True), (False, False)]


def test_with_no_soil_it_asks_for_one_between_the_weak_soils_failure_and_the_sources():
    results, seen = screened(debris="no", pile_load_kips=30), []
    for scour_ft in range(24):
        detail, at = pushover_at(results, scour_ft), np.array([scour_ft], dtype=float)
        seen.append(detail.status)
        assert detail.missing == ("soil" if detail.status == "needs_data" else "")
        if detail.status != "fail":
            assert (detail.weak_ratio(at)[0] > 1) == (detail.status == "needs_data")
    assert list(dict.fromkeys(seen)) == ["pass", "needs_data", "fail"]
