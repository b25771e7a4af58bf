"""Where a bent's cap, piles and bracing are. The drawings and the analysis both take their geometry from here.

Lengths are in feet, with x from the bent's centre and y above the original ground line. The steel levels follow
Hughes 2005, section 6.7. The functions that take a table row are also compiled into the solver, so they keep to
plain numbers and arrays.
"""

from dataclasses import dataclass

import numpy as np

from scour_core.frame.bent import DOUBLE_X, STEEL, TWO_STORY_X, UNBRACED, Bent, BentRow

Point = tuple[float, float]
Line = tuple[Point, Point]

STEEL_CAP_AXIS_FT = 1.0  # Below the top of the cap, as are the next three.
TIMBER_CAP_AXIS_FT = 1.25
STEEL_BRACE_TOP_FT = 2.5
STEEL_MIDDLE_STRUT_FT = 9.5
STEEL_STRUT_CLEARANCE_FT = 0.5  # Between the middle strut and the X above or below it.
STEEL_BRACE_BOTTOM_FT = 3.5  # Above the original ground.
TIMBER_BRACE_BOTTOM_FT = 1.25  # Above the water.
DOUBLE_X_LEAST_PILES = 6
# Bracing with less room than this is left out, and a shorter pile is lengthened to it. Both weaken the bent.
LEAST_PANEL_FT = 1.0
MOST_BRACES = 6
DEEPEST_BURIED_FT = 50.0  # A pile is followed no further below the bed, since a push doesn't reach so far.


@dataclass(frozen=True)
class Layout:
    """The axes of one bent's members. Piles run from the cap down to the scoured bed, left to right."""

    cap: Line
    piles: tuple[Line, ...]
    braces: tuple[Line, ...]
    struts: tuple[Line, ...]


def layout(bent: Bent) -> Layout:
    """The members of `bent` as they are analysed. To draw a pile below the bed, extend it with `pile_point`."""
    row = bent.table()[0]

    def point(pile: float, y_ft: float) -> Point:
        return float(pile_x_ft(row, int(pile), y_ft)), float(y_ft)

    cap_ft, count = cap_level_ft(row), int(bent.pile_count)
    members = np.empty((MOST_BRACES, 4))
    lines = [(point(a, a_ft), point(b, b_ft)) for a, a_ft, b, b_ft in members[: list_braces(row, members)]]
    return Layout(
        cap=(point(0, cap_ft), point(count - 1, cap_ft)),
        piles=tuple((point(pile, cap_ft), point(pile, -bent.scour_ft)) for pile in range(count)),
        braces=tuple(line for line in lines if line[0][1] != line[1][1]),
        struts=tuple(line for line in lines if line[0][1] == line[1][1]),
    )


def pile_point(bent: Bent, pile: int, y_ft: float) -> Point:
    """The point at level `y_ft` on the axis of a pile, counted from 0 at the left."""
    return float(pile_x_ft(bent.table()[0], pile, y_ft)), y_ft


def cap_level_ft(bent: BentRow) -> float:
    """The level at which the piles meet the cap."""
    return bent.height_ft - _by_material(bent, STEEL_CAP_AXIS_FT, TIMBER_CAP_AXIS_FT)


def brace_levels_ft(bent: BentRow) -> tuple[float, float, float, float]:
    """The bracing's top, middle strut and foot, and the gap between that strut and each X. A table gives arrays."""
    top_ft = _by_material(bent, bent.height_ft - STEEL_BRACE_TOP_FT, cap_level_ft(bent))
    bottom_ft = _by_material(bent, STEEL_BRACE_BOTTOM_FT, bent.water_depth_ft + TIMBER_BRACE_BOTTOM_FT)
    middle_ft = _by_material(bent, bent.height_ft - STEEL_MIDDLE_STRUT_FT, (top_ft + bottom_ft) / 2)
    return top_ft, middle_ft, bottom_ft, _by_material(bent, STEEL_STRUT_CLEARANCE_FT, 0.0)


def what_fits(bent: BentRow) -> tuple[bool, bool, bool]:
    """Whether there is room for one X, for two stories, and for a double X. A table gives arrays."""
    top_ft, middle_ft, bottom_ft, clear_ft = brace_levels_ft(bent)
    one = top_ft - bottom_ft >= LEAST_PANEL_FT
    return one, middle_ft - clear_ft - bottom_ft >= LEAST_PANEL_FT, one & (bent.pile_count >= DOUBLE_X_LEAST_PILES)


def _by_material(bent: BentRow, steel: float, timber: float) -> float:
    return (bent.material == STEEL) * steel + (bent.material != STEEL) * timber


def pile_x_ft(bent: BentRow, pile: int, y_ft: float) -> float:
    """Where a pile's axis is at level `y_ft`. The two end piles lean outward from the cap."""
    last = bent.pile_count - 1
    lean = (pile == last) * 1.0 - (pile == 0) * 1.0
    return (pile - last / 2) * bent.pile_spacing_ft + lean * bent.batter_in_per_ft / 12 * (cap_level_ft(bent) - y_ft)


def list_braces(bent: BentRow, members: np.ndarray) -> int:
    """Fill `members` with a row for each diagonal and strut, and return how many there are.

    A row is the left pile, the level there, the right pile and the level there. A strut is level. Bracing that doesn't
    fit the bent drops to the next simpler kind: two stories or a double X to one X, and one X to none.
    """
    last, count = bent.pile_count - 1, np.int64(0)  # numba would compile each callee again for a literal 0.
    top_ft, middle_ft, bottom_ft, clear_ft = brace_levels_ft(bent)
    one_fits, two_stories_fit, double_fits = what_fits(bent)
    if bent.bracing == TWO_STORY_X and two_stories_fit:
        count = _add_x(members, count, 0.0, last, top_ft, middle_ft + clear_ft)
        count = _add_x(members, count, 0.0, last, middle_ft - clear_ft, bottom_ft)
        count = _add_member(members, count, 0.0, middle_ft, last, middle_ft)
    elif bent.bracing == DOUBLE_X and double_fits:
        bays = last // 2  # The two X's share the middle pile, or leave the middle bay open.
        count = _add_x(members, count, 0.0, bays, top_ft, bottom_ft)
        count = _add_x(members, count, last - bays, last, top_ft, bottom_ft)
    elif bent.bracing != UNBRACED and one_fits:
        count = _add_x(members, count, 0.0, last, top_ft, bottom_ft)
    if one_fits and (bent.lower_strut == 1 if bent.material == STEEL else bent.bracing != UNBRACED):
        count = _add_member(members, count, 0.0, bottom_ft, last, bottom_ft)
    return int(count)


def _add_x(
    members: np.ndarray, count: np.int64, left: float, right: float, top_ft: float, bottom_ft: float
) -> np.int64:
    count = _add_member(members, count, left, top_ft, right, bottom_ft)
    return _add_member(members, count, left, bottom_ft, right, top_ft)


def _add_member(
    members: np.ndarray, count: np.int64, left: float, left_ft: float, right: float, right_ft: float
) -> np.int64:
    members[count, 0] = left
    members[count, 1] = left_ft
    members[count, 2] = right
    members[count, 3] = right_ft
    return count + 1


COMPILED = (cap_level_ft, brace_levels_ft, what_fits, _by_material, pile_x_ft, list_braces, _add_x, _add_member)
