from dataclasses import replace

import pytest

from scour_core.frame.layout import layout
from tests.frame.samples import POLES, PORTAL


def levels(lines):
    return sorted({tuple(sorted((a[1], b[1]))) for a, b in lines})


@pytest.mark.parametrize(
    ("bent", "changes", "diagonals", "panels", "struts"),
    [
        (PORTAL, {"bracing": "x", "height_ft": 13}, 2, [(3.5, 10.5)], []),
        (PORTAL, {"bracing": "x", "height_ft": 13, "lower_strut": True}, 2, [(3.5, 10.5)], [3.5]),
        (PORTAL, {"bracing": "two_story_x", "height_ft": 25}, 4, [(3.5, 15), (16, 22.5)], [15.5]),
        (PORTAL, {"bracing": "two_story_x", "height_ft": 13}, 2, [(3.5, 10.5)], []),
        (PORTAL, {"bracing": "double_x", "height_ft": 13, "pile_count": 6}, 4, [(3.5, 10.5)], []),
        (PORTAL, {"bracing": "double_x", "height_ft": 13, "pile_count": 5}, 2, [(3.5, 10.5)], []),
        (PORTAL, {"bracing": "x", "height_ft": 6, "lower_strut": True}, 0, [], []),
        (PORTAL, {"lower_strut": True}, 0, [], [3.5]),
        (POLES, {"bracing": "x", "water_depth_ft": 2.75}, 2, [(4, 20)], [4]),
        (POLES, {"bracing": "two_story_x", "water_depth_ft": 2.75}, 4, [(4, 12), (12, 20)], [4, 12]),
        (POLES, {"bracing": "x", "water_depth_ft": 30}, 0, [], []),
    ],
)
def test_bracing_levels(bent, changes, diagonals, panels, struts):
    members = layout(replace(bent, **changes))
    assert (len(members.braces), levels(members.braces)) == (diagonals, panels)
    assert [low for low, _ in levels(members.struts)] == struts


def test_only_the_end_piles_lean_outward():
    members = layout(replace(PORTAL, pile_count=3, pile_spacing_ft=8, batter_in_per_ft=3, scour_ft=2))
    assert members.piles == (((-8, 10), (-11, -2)), ((0, 10), (0, -2)), ((8, 10), (11, -2)))
