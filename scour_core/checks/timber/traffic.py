"""A truck on one span of a timber bent, which bends the piles as well as loading them (Borello and others 2009).

The result is a rating factor at today's bed. It stands beside the scour status, and is a screen, not a load rating.
"""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import Line, Masks, blanks, of
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import truck
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.settings import Settings

SOURCE = "Borello and others 2009; NDS 2005, section 15.4"
_ROUND_PILE_C = 0.85
_NEAR_POLE = 1e-12  # Keeps fc = FcE from dividing by zero.

applies = of(("bent",), "timber")


class PileShare(NamedTuple):
    pile: int
    """Counted from 1."""
    position_ft: float
    """Along the cap from the centreline."""
    share: float
    """Of the truck's reaction. Negative where the cap lifts."""
    posted: bool


class _Column(NamedTuple):
    diameter_in: Floats
    length_ft: Floats
    euler_ksi: Floats
    compression_ksi: Floats
    bending_ksi: Floats
    dead_kips: Floats
    live_capacity_kips: Floats


def column_stress_ksi(fc_ksi: Floats, euler_ksi: Floats) -> Floats:
    """Fc′: Fc times the column stability factor of a round pile (NDS 2005, eq. 3.7-1)."""
    relative = euler_ksi / fc_ksi
    half_sum = (1 + relative) / (2 * _ROUND_PILE_C)
    return fc_ksi * (half_sum - np.sqrt(half_sum**2 - relative / _ROUND_PILE_C))


def live_stress_ksi(
    dead_ksi: Floats, bending_per_axial: Floats, compression_ksi: Floats, bending_ksi: Floats, euler_ksi: Floats
) -> Floats:
    """The eccentric axial stress that a column can take on top of a concentric one (NDS 2005, eq. 15.4-1).

    (fc / Fc′)² + fb (1 + 0.234 fc / FcE) / (Fb (1 − fc / FcE)) = 1, where fb is `bending_per_axial` times the eccentric
    stress. It is 0 where the concentric stress alone uses the column up.
    """

    def interaction(live_ksi: Floats, rows: Rows) -> Floats:
        fc_ksi = dead_ksi[rows] + live_ksi
        of_euler = fc_ksi / euler_ksi[rows]
        bending = bending_per_axial[rows] * live_ksi * (1 + 0.234 * of_euler) / bending_ksi[rows]
        return (fc_ksi / compression_ksi[rows]) ** 2 + bending / np.maximum(1 - of_euler, _NEAR_POLE)

    return search.first_failure(interaction, np.maximum(np.minimum(compression_ksi, euler_ksi) - dead_ksi, 0)).at


def _column(supports: Supports, settings: Settings) -> _Column:
    scour_ft = np.nan_to_num(supports.observed_scour_ft)
    emin_ksi, fc_ksi, fb_ksi = timber_pile.nds_values(supports, settings)
    diameter_in = timber_pile.effective_diameter_in(supports, scour_ft)
    area_in2, dead_kips = timber_pile.area_in2(diameter_in), supports.dead_load_kips / supports.pile_count
    length_ft = settings.traffic_length_factor * (supports.height_ft + scour_ft + settings.traffic_fixity_depth_ft)
    euler_ksi = np.pi**2 * emin_ksi / (12 * length_ft / (diameter_in / 4)) ** 2
    compression_ksi = column_stress_ksi(fc_ksi, euler_ksi)
    bending_per_axial = supports.eccentricity_in * area_in2 / timber_pile.modulus_in3(diameter_in)
    live_ksi = live_stress_ksi(dead_kips / area_in2, bending_per_axial, compression_ksi, fb_ksi, euler_ksi)
    return _Column(diameter_in, length_ft, euler_ksi, compression_ksi, fb_ksi, dead_kips, live_ksi * area_in2)


def missing(supports: Supports) -> Masks:
    """Where each input that the rating needs is lacking. A list of posted piles that can't be read counts as one."""
    needed = blanks("pile_count", "height_ft", "butt_diameter_in", "span_ft", "dead_load_kips")(supports)
    return {**needed, "posted_piles": truck.posted_bits(supports) == truck.UNREADABLE}


def _can_rate(supports: Supports) -> Mask:
    return applies(supports) & ~np.any(list(missing(supports).values()), axis=0)


def rate(supports: Supports, settings: Settings) -> dict[str, Floats]:
    """The rating factor, and the heaviest truck of the same shape that rates 1.0. NaN where there can be no rating."""
    rows = _can_rate(supports)
    bents = supports.take(rows)
    lines = truck.wheel_lines(bents, settings)
    demand_kips = truck.worst_share(bents, lines) * settings.truck_impact_factor * (lines.inner_kips + lines.outer_kips)
    factor = np.full(len(supports), np.nan)
    factor[rows] = _column(bents, settings).live_capacity_kips / demand_kips
    truck_tons = factor * truck.weight_tons(settings)
    factor[rows] /= _share_within_limit(bents, lines)
    return {"traffic_rating_factor": factor, "traffic_truck_tons": truck_tons}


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
        "a posted load limit is taken as obeyed": rated & ~supports.blank("load_limit_tons"),
        "posted piles are taken to carry no traffic": rated & (bits > 0),
        "fewer than two piles are not posted, so the bent rates 0 for traffic": rated & no_balance,
        unreadable: applies(supports) & (bits == truck.UNREADABLE),
    }


def pile_shares(support: Supports, settings: Settings) -> list[PileShare]:
    """One bent's piles, with the truck on the side that is worse. Empty where the bent can't be rated."""
    if not _can_rate(support)[0]:
        return []
    posted = truck.is_posted(int(support.pile_count[0]), int(truck.posted_bits(support)[0]))
    shares = np.zeros(len(posted))
    if (~posted).sum() >= 2:
        sides = truck.shares_by_side(support, truck.wheel_lines(support, settings), posted)[:, 0]
        shares[~posted] = max(sides, key=max)
    positions_ft = truck.places(len(posted)) * support.pile_spacing_ft[0]
    piles = zip(positions_ft.tolist(), shares.tolist(), posted.tolist(), strict=True)
    return [PileShare(number, *pile) for number, pile in enumerate(piles, start=1)]


def working(support: Supports, settings: Settings) -> list[Line]:
    """One bent's calculation, with the numbers put in. Empty where the bent can't be rated."""
    if not _can_rate(support)[0]:
        return []
    lines, column = truck.wheel_lines(support, settings), _column(support, settings)
    inner, outer, offset_ft = (values[0] for values in lines)
    share, total = truck.worst_share(support, lines)[0], settings.truck_impact_factor * (inner + outer)
    factor, tons = (values[0] for values in rate(support, settings).values())
    if np.isinf(share):
        return [Line("Rating factor", "fewer than two piles are not posted, which can't balance the cap", "0.00")]
    rule = "1/n + e x / Σx² under a concrete cap" if support.is_("cap_material", "concrete")[0] else "the lever rule"
    kept = _share_within_limit(support, lines)[0]
    limit = f"{settings.truck_impact_factor:g} × 2 × {support.load_limit_tons[0]:g} tons"
    return [
        Line("Inner wheel line", f"on the centreline of a {support.span_ft[0]:g} ft simple span", f"{inner:.1f} kips"),
        Line("Outer wheel line", f"{offset_ft:.1f} ft along the cap", f"{outer:.1f} kips"),
        Line(
            "Truck, with impact", f"{settings.truck_impact_factor:g} × ({inner:.1f} + {outer:.1f})", f"{total:.1f} kips"
        ),
        *([Line("Posted vehicle, with impact", limit, f"{kept * total:.1f} kips")] if kept < 1 else []),
        Line("Share of the worst pile", rule, f"{share:.1%}"),
        *_column_lines(support, column, settings),
        Line(
            "Rating factor", f"{column.live_capacity_kips[0]:.1f} / ({share:.3f} × {kept * total:.1f})", f"{factor:.2f}"
        ),
        Line(
            "Heaviest truck of this shape",
            f"{factor * kept:.3f} × {truck.weight_tons(settings):g} tons",
            f"{tons:.1f} tons",
        ),
    ]


def _column_lines(support: Supports, column: _Column, settings: Settings) -> list[Line]:
    diameter, length_ft, euler, compression, bending, dead, live = (values[0] for values in column)
    emin, fc, _ = (values[0] for values in timber_pile.nds_values(support, settings))
    parts = f"{support.height_ft[0]:g} + {np.nan_to_num(support.observed_scour_ft[0]):g}"
    limit = (
        "where (fc / Fc′)² + fb (1 + 0.234 fc / FcE) / (Fb (1 − fc / FcE)) = 1, "
        f"for Fb = {bending:g} ksi and the live load {support.eccentricity_in[0]:g} in off centre"
    )
    return [
        Line("Sound diameter d", "two thirds of the way down to today's bed", f"{diameter:.2f} in"),
        Line(
            "Effective length l",
            f"K (H + measured scour + fixity) = {settings.traffic_length_factor:g} × "
            f"({parts} + {settings.traffic_fixity_depth_ft:g})",
            f"{length_ft:.2f} ft",
        ),
        Line(
            "Buckling stress FcE",
            f"π² Emin / (l / r)² = π² × {emin:g} / ({12 * length_ft:.1f} / {diameter / 4:.2f})²",
            f"{euler:.3f} ksi",
        ),
        Line("Column strength Fc′", f"Fc Cp = {fc:g} × {compression / fc:.3f}", f"{compression:.3f} ksi"),
        Line("Dead load on a pile", f"{support.dead_load_kips[0]:.1f} / {support.pile_count[0]:g}", f"{dead:.1f} kips"),
        Line("Live load a pile can take", limit if live > 0 else "the dead load alone uses it up", f"{live:.1f} kips"),
    ]
