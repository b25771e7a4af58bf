"""A truck on one span of a timber bent, which bends the piles as well as loading them (Borello and others 2009).

The result is a rating factor at today's bed. It stands beside the scour status, and is a screen, not a load rating.
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import Line, Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.timber import column, placement, truck
from scour_core.checks.timber.column import column_stress_ksi, live_stress_ksi  # noqa: F401 (released here)
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

SOURCE = "Borello and others 2009; NDS 2005, section 15.4"

applies = of(("bent",), "timber")


class PileShare(NamedTuple):
    pile: int
    """Counted from 1."""
    position_ft: float
    """Along the cap from the centreline."""
    share: float
    """Of the truck's reaction. Negative where the cap lifts."""
    posted: bool


def missing(supports: Supports) -> Masks:
    """Where each input that the rating needs is lacking. A list of posted piles that can't be read counts as one."""
    needed = blanks("pile_count", "height_ft", "butt_diameter_in", "span_ft", "dead_load_kips")(supports)
    return {**needed, "posted_piles": truck.posted_bits(supports) == truck.UNREADABLE}


def _can_rate(supports: Supports) -> Mask:
    return applies(supports) & ~np.any(list(missing(supports).values()), axis=0)


def _wheels(supports: Supports, lines: truck.WheelLines, trucks: int, settings: Settings) -> placement.Wheels:
    return placement.side_by_side(supports, trucks, lines.inner_kips / (lines.inner_kips + lines.outer_kips), settings)


def _shares(supports: Supports, lines: truck.WheelLines, settings: Settings) -> tuple[Floats, Floats]:
    """The worst pile's share with the truck anywhere, and on the centreline.

    Anywhere includes the centreline, even on a deck so narrow that the outer wheels then come nearer to its edge.
    """
    anywhere = placement.worst_share(supports, _wheels(supports, lines, 1, settings), truck.posted_bits(supports))
    centreline = truck.worst_share(supports, lines)
    return np.maximum(anywhere, centreline), centreline


def rate(supports: Supports, settings: Settings) -> dict[str, Floats]:
    """The rating factor, the heaviest truck of the same shape that rates 1.0, and the factor on the centreline.

    Each is NaN where there can be no rating.
    """
    rows = _can_rate(supports)
    bents = supports.take(rows)
    lines = truck.wheel_lines(bents, settings)
    truck_kips = settings.truck_impact_factor * (lines.inner_kips + lines.outer_kips)
    trucks_held, kept = column.of(bents, settings).live_capacity_kips / truck_kips, _share_within_limit(bents, lines)
    anywhere, centreline = _shares(bents, lines, settings)
    found = {
        "traffic_rating_factor": trucks_held / anywhere / kept,
        "traffic_truck_tons": trucks_held / anywhere * truck.weight_tons(settings),
        "traffic_rating_factor_centreline": trucks_held / centreline / kept,
    }
    figures = {name: np.full(len(supports), np.nan) for name in found}
    for name, values in found.items():
        figures[name][rows] = values
    return figures


def _share_within_limit(supports: Supports, lines: truck.WheelLines) -> Floats:
    """A posted vehicle may be short, so its whole weight, at 2 kips a ton, is taken as standing over the bent."""
    return np.fmin(2 * supports.load_limit_tons / (lines.inner_kips + lines.outer_kips), 1)


def notes(supports: Supports, settings: Settings) -> Masks:
    """Where each remark on a rating holds."""
    rated, bits = _can_rate(supports), truck.posted_bits(supports)
    unreadable = "no traffic rating: write the posted piles as pile numbers of this bent with semicolons between"
    no_balance = supports.pile_count - np.bitwise_count(bits) < 2
    return {
        "skew taken as 0 degrees for the traffic rating": rated & supports.blank("skew_deg"),
        f"the deck is taken as {settings.deck_overhang_ft:g} ft wider than its piles for the traffic rating": (
            rated & supports.blank("width_ft")
        ),
        "a posted load limit is taken as obeyed": rated & ~supports.blank("load_limit_tons"),
        "posted piles are taken to carry no traffic": rated & (bits > 0),
        "fewer than two piles are not posted, so the bent rates 0 for traffic": rated & no_balance,
        unreadable: applies(supports) & (bits == truck.UNREADABLE),
    }


def pile_shares(support: Supports, settings: Settings) -> list[PileShare]:
    """One bent's piles, with the truck where it is worst. Empty where the bent can't be rated."""
    if not _can_rate(support)[0]:
        return []
    posted = truck.is_posted(int(support.pile_count[0]), int(truck.posted_bits(support)[0]))
    shares = np.zeros(len(posted))
    if (~posted).sum() >= 2:
        lines = truck.wheel_lines(support, settings)
        wheels, piles_at = _wheels(support, lines, 1, settings), truck.places(len(posted))[~posted]
        wheels_at = placement.worst_place(support, wheels, posted)[1][0]
        anywhere = wheels.part[0] @ truck.spread_rule(support)(piles_at, wheels_at)
        shares[~posted] = max([anywhere, *truck.shares_by_side(support, lines, posted)[:, 0]], key=max)
    positions_ft = truck.places(len(posted)) * support.pile_spacing_ft[0]
    piles = zip(positions_ft.tolist(), shares.tolist(), posted.tolist(), strict=True)
    return [PileShare(number, *pile) for number, pile in enumerate(piles, start=1)]


def working(support: Supports, settings: Settings) -> list[Line]:
    """One bent's calculation, with the numbers put in. Empty where the bent can't be rated."""
    if not _can_rate(support)[0]:
        return []
    lines, pile = truck.wheel_lines(support, settings), column.of(support, settings)
    inner, outer, offset_ft = (values[0] for values in lines)
    share, centre_share = (values[0] for values in _shares(support, lines, settings))
    if np.isinf(share):
        return [Line("Rating factor", "fewer than two piles are not posted, which can't balance the cap", "0.00")]
    rule = "1/n + e x / Σx² under a concrete cap" if truck.has_rigid_cap(support)[0] else "the lever rule"
    total, kept = settings.truck_impact_factor * (inner + outer), _share_within_limit(support, lines)[0]
    limit = f"{settings.truck_impact_factor:g} × 2 × {support.load_limit_tons[0]:g} tons"
    capacity, tons = pile.live_capacity_kips[0], truck.weight_tons(settings)

    def rating(quantity: str, share: float) -> Line:
        formula = f"{capacity:.1f} / ({share:.3f} × {kept * total:.1f})"
        return Line(quantity, formula, f"{capacity / (share * kept * total):.2f}")

    two = placement.worst_share(support, _wheels(support, lines, 2, settings), truck.posted_bits(support))[0]
    one_lane = support.width_ft[0] < placement.TWO_LANES_FT
    return [
        Line("First wheel line", f"on a {support.span_ft[0]:g} ft simple span", f"{inner:.1f} kips"),
        Line("Second wheel line", f"{offset_ft:.1f} ft along the cap", f"{outer:.1f} kips"),
        Line(
            "Truck, with impact", f"{settings.truck_impact_factor:g} × ({inner:.1f} + {outer:.1f})", f"{total:.1f} kips"
        ),
        *([Line("Posted vehicle, with impact", limit, f"{kept * total:.1f} kips")] if kept < 1 else []),
        Line("Share of the worst pile", f"{rule}, with the truck anywhere on the deck", f"{share:.1%}"),
        *column.lines(support, pile, settings),
        rating("Rating factor", share),
        Line(
            "Heaviest truck of this shape",
            f"{capacity / (share * total):.3f} × {tons:g} tons",
            f"{capacity / (share * total) * tons:.1f} tons",
        ),
        rating("With one wheel line on the centreline (for comparison only)", centre_share),
        *([] if one_lane else [rating("With two trucks abreast (for comparison only)", max(two, share))]),
    ]
