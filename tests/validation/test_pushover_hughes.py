"""The steel frame against Hughes 2005, where his one element a member is fine enough to compare."""

import pandas as pd
import pytest

from scour_core import frame
from tests.frame.samples import as_frames

BENT = {"material": "steel", "section": "HP10x42", "pile_count": 5, "height_ft": 13, "pile_load_kips": 100}


def pushed(**changes):
    return frame.pushover(as_frames(pd.DataFrame([{**BENT, "scour_ft": 0, **changes}]))[0])


@pytest.mark.parametrize(
    ("changes", "printed_kips"),
    [
        ({"base_fixity": "fixed"}, 60.3),  # Table 7.1
        ({"base_fixity": "fixed_below"}, 48.1),
        ({"bracing": "x", "base_fixity": "fixed"}, 117.4),  # Table 8.2
        ({"bracing": "x", "base_fixity": "fixed_below"}, 68.8),
        ({"bracing": "x", "base_fixity": "fixed_below", "lower_strut": "yes"}, 78.7),
        ({"bracing": "x"}, 64.4),
        ({"bracing": "x", "lower_strut": "yes"}, 88.1),
        ({"bracing": "two_story_x", "height_ft": 25, "base_fixity": "fixed"}, 115.0),  # Table 8.3
        ({"bracing": "two_story_x", "height_ft": 25}, 56.2),
        ({"bracing": "double_x", "pile_count": 6}, 85.7),  # Table 8.4b
    ],
)
def test_unscoured_capacity(changes, printed_kips):
    assert pushed(**changes).capacity_kips == pytest.approx(printed_kips, rel=0.05)


@pytest.mark.parametrize(
    ("changes", "printed_kips"),
    [
        ({}, (320, 180, 120, 85, 65)),  # Table 6.1a
        ({"bracing": "x"}, (453, 320, 173, 110, 76)),  # Table 6.2a
        ({"bracing": "two_story_x", "height_ft": 25}, (437, 245, 143, 90, 65)),  # Table 6.3a
    ],
)
def test_buckling_load_on_each_of_three_piles(changes, printed_kips):
    """Hughes read these from plots of a bent nudged sideways, so they are good to no better than a tenth."""
    ours = [pushed(pile_count=3, scour_ft=scour, **changes).buckling_load_kips / 3 for scour in range(0, 25, 5)]
    assert ours == pytest.approx(printed_kips, rel=0.1)
