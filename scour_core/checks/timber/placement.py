"""Where on the deck trucks load one pile most. The rule is Scourmap's own, and serves steel piles' loads too."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scour_core.checks.supports import Supports
from scour_core.checks.timber import truck
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

TWO_LANES_FT = 18.0
"""A narrower deck carries one lane (Schambeau 2012, section 3.4)."""


class Wheels(NamedTuple):
    """Lines of wheels that move across the deck together: one row a bent, and one column a line."""

    offset_ft: Floats
    """Along the cap, from the first line."""
    part: Floats
    """Of one truck's reaction."""
    reach_ft: Floats
    """How far along the cap from its centre a wheel may stand."""

    def take(self, rows: NDArray) -> "Wheels":
        return Wheels(*(values[rows] for values in self))


def side_by_side(supports: Supports, trucks: int, first_part: Floats, settings: Settings) -> Wheels:
    """Trucks abreast, each with this part of its reaction on its first line of wheels. Skew stretches the cap."""
    stretch, gauge_ft = 1 / np.cos(np.radians(np.nan_to_num(supports.skew_deg))), settings.truck_gauge_ft
    across_ft = [n * (gauge_ft + settings.truck_gap_ft) + side for n in range(trucks) for side in (0, gauge_ft)]
    row_ft = (supports.pile_count - 1) * supports.pile_spacing_ft
    reach_ft = np.where(
        supports.blank("width_ft"),
        (row_ft + settings.deck_overhang_ft) / 2 - settings.truck_edge_ft,
        (supports.width_ft / 2 - settings.truck_edge_ft) * stretch,
    )
    return Wheels(
        np.outer(stretch, across_ft), np.tile(np.column_stack([first_part, 1 - first_part]), trucks), reach_ft
    )


def _lever_share(piles: Floats, pile: int, load_at: Floats) -> Floats:
    """One column of `truck.lever_rule_shares`, for loads in an array of any shape."""
    own = np.arange(len(piles)) == pile
    left, right = np.diff(own.astype(float))[[0, -1]] / np.diff(piles)[[0, -1]]
    overhanging = left * np.minimum(load_at - piles[0], 0) + right * np.maximum(load_at - piles[-1], 0)
    return np.interp(load_at, piles, own) + overhanging


def _rigid_share(piles: Floats, pile: int, load_at: Floats) -> Floats:
    x = piles - piles.mean()
    return 1 / len(piles) + (load_at - piles.mean()) * x[pile] / (x @ x)


def worst_place(alike: Supports, wheels: Wheels, posted: Mask) -> tuple[Floats, Floats]:
    """The greatest share of one truck that a pile takes, and where the wheels then stand, in pile spacings.

    The bents have one cap and one pile count, with these piles posted and at least two that are not. A share is
    straight between piles, so it is greatest with the trucks at an edge or with a wheel over that pile. Trucks too
    wide for the deck stand in its middle.
    """
    rigid = truck.has_rigid_cap(alike)[0]
    piles, spacing_ft = truck.places(len(posted))[~posted], alike.pile_spacing_ft[:, None]
    from_middle = (wheels.offset_ft - wheels.offset_ft[:, -1:] / 2) / spacing_ft
    room = np.maximum(wheels.reach_ft[:, None] / spacing_ft - from_middle[:, -1:], 0)
    rows, worst, place = np.arange(len(alike)), np.full(len(alike), -np.inf), np.zeros_like(from_middle)
    # On a skew the heavier line of wheels is on the left for one span, and on the right for the other.
    for offsets in (from_middle, -from_middle) if (wheels.part != 0.5).any() else (from_middle,):
        for pile in (0, len(piles) - 1) if rigid else range(len(piles)):
            middles = np.hstack([-room, room, *([] if rigid else [np.clip(piles[pile] - offsets, -room, room)])])
            at = middles[:, :, None] + offsets[:, None, :]
            shares = np.einsum("bmw,bw->bm", (_rigid_share if rigid else _lever_share)(piles, pile, at), wheels.part)
            best = shares.argmax(axis=1)
            worse = shares[rows, best] > worst + 1e-12
            worst[worse], place[worse] = shares[rows, best][worse], at[rows, best][worse]
    return worst, place


def worst_share(supports: Supports, wheels: Wheels, posted_bits: NDArray[np.int64]) -> Floats:
    """That share for any bents. Infinite where fewer than two sound piles are left to balance the cap."""
    worst = np.full(len(supports), np.inf)
    for rows, posted in truck.layouts(supports, posted_bits):
        worst[rows] = worst_place(supports.take(rows), wheels.take(rows), posted)[0]
    return worst
