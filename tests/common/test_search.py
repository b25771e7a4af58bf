import numpy as np
import pytest

from scour_core.common.search import first_failure


def search(ratio, end=10.0, steps=()):
    found = first_failure(lambda at, rows: ratio(at), np.array([end]), [np.array([step]) for step in steps])
    return found.at[0], found.found[0], found.unsolved[0]


def test_each_row_gets_its_own_crossing():
    roots = np.linspace(0.5, 9.5, 19)
    found = first_failure(lambda at, rows: (at / roots[rows]) ** 3, np.full(19, 10.0))
    assert found.at == pytest.approx(roots, abs=1e-7)


def test_failing_from_the_start_gives_0_and_never_failing_gives_the_end():
    assert search(lambda at: at + 2) == (0, True, False)
    assert search(lambda at: at / 20) == (10, False, False)


def test_a_failure_at_a_step_is_found_at_the_step():
    assert search(lambda at: np.where(at > 6, 1.5, 0.5), steps=[6]) == (pytest.approx(6), True, False)


def test_the_first_failure_stands_although_the_ratio_falls_after_a_step():
    assert search(lambda at: np.where(at > 6, 0.1, at / 4), steps=[6])[0] == pytest.approx(4)


def test_an_infinite_ratio_is_a_failure():
    assert search(lambda at: np.where(at > 3, np.inf, 0.5)) == (pytest.approx(3), True, False)


def test_a_ratio_that_cannot_be_computed_never_passes():
    assert search(lambda at: np.where(at > 3, np.nan, 0.5)) == (pytest.approx(3), True, True)
    assert search(lambda at: np.where(at > 8, np.nan, at / 4)) == (pytest.approx(4), True, False)
