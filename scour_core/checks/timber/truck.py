"""How a truck on one span loads a bent, and how its piles share that load (Borello and others 2009, chapter 4)."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.settings import Settings

UNREADABLE = -1
_MOST_PILES = 12


class WheelLines(NamedTuple):
    """What each line of wheels puts on the cap, before impact. The inner one is on the centreline."""

    inner_kips: Floats
    outer_kips: Floats
    outer_offset_ft: Floats
    """Along the cap."""


def weight_tons(settings: Settings) -> float:
    """Two lines of wheels, at 2 kips a ton."""
    return sum(settings.truck_wheel_loads_kips)


def wheel_lines(supports: Supports, settings: Settings) -> WheelLines:
    """The reactions of a simple span (eq. 4). Skew puts the outer line further from the bent and further along it."""
    skew = np.radians(np.nan_to_num(supports.skew_deg))
    setback_ft = np.minimum(settings.truck_setback_ft, supports.span_ft / 2)
    return WheelLines(
        _reaction_kips(supports.span_ft, setback_ft, settings),
        _reaction_kips(supports.span_ft, setback_ft + settings.truck_gauge_ft * np.tan(skew), settings),
        settings.truck_gauge_ft / np.cos(skew),
    )


def _reaction_kips(span_ft: Floats, setback_ft: Floats, settings: Settings) -> Floats:
    """With whichever end of the truck is worse at the bent, so that the order of the axles can't flatter it."""
    loads, positions = np.array(settings.truck_wheel_loads_kips), np.array(settings.truck_axle_positions_ft)
    each_way = [
        np.maximum(1 - (setback_ft[:, None] + behind_ft) / span_ft[:, None], 0) @ loads
        for behind_ft in (positions - positions[0], positions[-1] - positions)
    ]
    return np.maximum(*each_way)


def posted_bits(supports: Supports) -> NDArray[np.int64]:
    """The posted piles, pile 1 as the lowest bit. UNREADABLE where the cell isn't a list of this bent's piles."""
    codes, cells = pd.factorize(supports.text("posted_piles"))
    bits = np.array([_read_posted(cell) for cell in cells], dtype=np.int64)[codes]
    return np.where(bits >= 2 ** np.minimum(supports.pile_count, _MOST_PILES), UNREADABLE, bits)


def _read_posted(cell: str) -> int:
    """A cell as the reader leaves it, such as "1;7"."""
    words = set(cell.split(";")) if cell else set()
    if not words <= {str(pile) for pile in range(1, _MOST_PILES + 1)}:
        return UNREADABLE
    return sum(1 << (int(word) - 1) for word in words)


def is_posted(pile_count: int, bits: int) -> Mask:
    return (bits >> np.arange(pile_count)) % 2 == 1


def places(pile_count: int) -> Floats:
    """Each pile's distance from the centreline, in pile spacings."""
    return np.arange(pile_count, dtype=np.float64) - (pile_count - 1) / 2


def rigid_cap_shares(piles: Floats, load_at: Floats) -> Floats:
    """1/n + e x / Σx² about the piles' centroid (FHWA 1994, eq. 28): one row a load, one column a pile."""
    x = piles - piles.mean()
    return 1 / len(piles) + np.outer(load_at - piles.mean(), x / (x @ x))


def lever_rule_shares(piles: Floats, load_at: Floats) -> Floats:
    """The same for a cap that is hinged over each pile. Past an end pile it overhangs, and that pile takes over 1."""
    left = np.clip(np.searchsorted(piles, load_at) - 1, 0, len(piles) - 2)
    to_right = (load_at - piles[left]) / (piles[left + 1] - piles[left])
    shares, rows = np.zeros((len(load_at), len(piles))), np.arange(len(load_at))
    shares[rows, left], shares[rows, left + 1] = 1 - to_right, to_right
    return shares


def has_rigid_cap(supports: Supports) -> Mask:
    """Piles that aren't timber are taken to have a concrete cap."""
    return supports.is_("cap_material", "concrete") | ~supports.is_("material", "timber")


def spread_rule(alike: Supports) -> Callable[[Floats, Floats], Floats]:
    return rigid_cap_shares if has_rigid_cap(alike)[0] else lever_rule_shares


def shares_by_side(alike: Supports, lines: WheelLines, posted: Mask) -> Floats:
    """The share of each pile that isn't posted, indexed by the truck's side, the bent and the pile.

    The bents have one cap material and one pile count, with these piles posted and at least two that are not.
    """
    spread = spread_rule(alike)
    piles, offset = places(len(posted))[~posted], lines.outer_offset_ft / alike.pile_spacing_ft
    outer_part = (lines.outer_kips / (lines.inner_kips + lines.outer_kips))[:, None]
    inner = (1 - outer_part) * spread(piles, np.zeros(1))
    return np.stack([inner + outer_part * spread(piles, side * offset) for side in (1, -1)])


def layouts(supports: Supports, bits: NDArray[np.int64]) -> Iterator[tuple[Rows, Mask]]:
    """The rows that share a cap, a pile count and posted piles, with those piles. Two or more must not be posted."""
    table = pd.DataFrame({"count": supports.pile_count, "bits": bits, "rigid": has_rigid_cap(supports)})
    for (count, their_bits, _), rows in table.groupby(list(table)).indices.items():
        posted = is_posted(int(count), int(their_bits))
        if (~posted).sum() >= 2:
            yield rows, posted


def worst_share(supports: Supports, lines: WheelLines) -> Floats:
    """The largest share that any pile takes, with the inner line on the centreline.

    It is infinite where fewer than two sound piles are left to balance the cap.
    """
    worst = np.full(len(supports), np.inf)
    for rows, posted in layouts(supports, posted_bits(supports)):
        their_lines = WheelLines(*(values[rows] for values in lines))
        worst[rows] = shares_by_side(supports.take(rows), their_lines, posted).max(axis=0).max(axis=1)
    return worst
