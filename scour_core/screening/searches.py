"""What the one search is asked about a check: its critical scour, its caution's scour, and the embedment it needs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scour_core.checks import ground
from scour_core.checks.base import DEEP_FT, Caution, Check, RatioAt
from scour_core.checks.supports import Supports
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.settings import Settings

RESOLUTION_FT = 0.05
"""How far short of the truth a critical scour in soil may be, or how far past it a required embedment."""
ROUGH_RESOLUTION_FT = 0.25
_IN_SOIL_TOLERANCE = 0.002  # The solver finds a load to about half of this.
_POLE_FT = 1.0  # Below the tip, so that no embedment at all is still some way from it.


def quick(check: Check) -> RatioAt:
    return check.quick_ratio or check.ratio


def buried(check: Check) -> Check:
    """A check as it is for piles in a known soil, whose hold on them fades with no steps."""
    tolerance = max(check.tolerance, _IN_SOIL_TOLERANCE)
    return replace(check, steps_ft=(), embedment_by_steps=False, tolerance=tolerance, is_buried=True)


def by_ground(check: Check, supports: Supports, settings: Settings) -> Iterator[tuple[Check, Mask]]:
    """The check for the rows that stop at the bed, and for those in soil, where there are any."""
    in_soil = ground.rated_in_soil(supports, settings) if check.uses_soil else np.zeros(len(supports), dtype=bool)
    if not in_soil.all():
        yield check, ~in_soil
    if in_soil.any():
        yield buried(check), in_soil


def _costly(check: Check, embedment_ft: Floats, resolution_ft: float = RESOLUTION_FT) -> search.Costly | None:
    """A soil's hold goes as a power of the embedment left."""
    return search.Costly(resolution_ft, embedment_ft + _POLE_FT) if check.is_buried else None


def critical_scour_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, ratio_now: Floats
) -> tuple[Floats, Mask]:
    """The least scour at which the check fails, and where that couldn't be found (the scour is then NaN)."""
    least_failed_ft = np.full(len(supports), np.inf)

    def find(rows: Rows, end_ft: Floats) -> search.Crossing:
        some = supports.take(rows)

        def ratio(at_ft: Floats, part: Rows) -> Floats:
            ratios = quick(check)(some.take(part), at_ft, settings)
            least_failed_ft[rows[part]] = np.minimum(
                least_failed_ft[rows[part]], np.where(search.fails(ratios), at_ft, np.inf)
            )
            return ratios

        steps = [some.embedment_ft - step for step in check.steps_ft]
        return search.first_failure(ratio, end_ft, steps, check.tolerance, _costly(check, some.embedment_ft))

    critical_ft, _, unsolved = find(np.arange(len(supports)), supports.embedment_ft)
    critical_ft = critical_ft.round(6)
    # The search may stop short by its tolerance, which must not fail a scour that is known to pass.
    just_short = ~search.fails(ratio_now) & (critical_ft < scour_ft) & (scour_ft < least_failed_ft)
    critical_ft = np.where(just_short, scour_ft, critical_ft)
    # The search trusts the ratio not to fall between steps. A failure at the screened scour stands whatever it found.
    fails_now = search.fails(ratio_now) & ~np.isnan(ratio_now)
    missed = np.flatnonzero(fails_now & (critical_ft >= scour_ft) & (critical_ft > 0))
    critical_ft[missed] = np.minimum(find(missed, scour_ft[missed]).at, scour_ft[missed] - search.JUST_PAST).clip(0)
    unsolved = (unsolved | (np.isnan(ratio_now) & (critical_ft >= scour_ft))) & ~fails_now
    return np.where(unsolved, np.nan, critical_ft), unsolved


def passes_to_ft(
    ratio: RatioAt, supports: Supports, settings: Settings, scour_ft: Floats, end_ft: Floats
) -> search.Crossing:
    """How far towards `end_ft` a ratio of piles in soil passes: roughly and safely, but exactly at `scour_ft`."""
    return search.first_failure(
        lambda at_ft, part: ratio(supports.take(part), at_ft, settings),
        end_ft,
        [np.minimum(scour_ft, end_ft)],
        _IN_SOIL_TOLERANCE,
        search.Costly(ROUGH_RESOLUTION_FT, supports.embedment_ft + _POLE_FT),
    )


def caution_scour_ft(
    caution: Caution, supports: Supports, settings: Settings, scour_ft: Floats, critical_ft: Floats
) -> Floats:
    """The scour past which a caution holds: under 0 if it always does, and NaN if the mode fails first."""
    found_ft, rows = np.full(len(supports), np.nan), np.flatnonzero(critical_ft > 0)
    crossing = passes_to_ft(caution.ratio, supports.take(rows), settings, scour_ft[rows], critical_ft[rows])
    found_ft[rows] = np.where(crossing.found, np.where(crossing.at > 0, crossing.at, -search.JUST_PAST), np.nan)
    return found_ft


def embedment_left_needed_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, ratio_now: Floats, at_least_ft: Floats
) -> Floats:
    """The embedment that must be left after this scour, searching up from very deep. Infinite where none would do."""
    if check.is_buried:
        return _left_needed_in_soil_ft(check, supports, settings, scour_ft, ratio_now, at_least_ft)
    left_now_ft = supports.embedment_ft - scour_ft

    def ratio(shortened_ft: Floats, rows: Rows) -> Floats:
        left_ft, result = DEEP_FT - shortened_ft, ratio_now[rows]
        known = np.full(len(rows), check.embedment_by_steps) & (left_now_ft[rows] >= 0)
        for step in check.steps_ft:
            known &= (left_ft >= step) == (left_now_ft[rows] + 1e-9 >= step)
        if not known.all():
            new, scour = rows[~known], scour_ft[rows[~known]]
            result[~known] = quick(check)(
                supports.take(new).replace(embedment_ft=scour + left_ft[~known]), scour, settings
            )
        return result

    steps = [np.full(len(supports), DEEP_FT - step) for step in check.steps_ft]
    crossing = search.first_failure(ratio, DEEP_FT - at_least_ft, steps, check.tolerance)
    return np.where(crossing.found, np.where(crossing.at > 0, DEEP_FT - crossing.at, np.inf), at_least_ft)


def _left_needed_in_soil_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, ratio_now: Floats, at_least_ft: Floats
) -> Floats:
    """The same where each ratio is costly, and only the first few yards of embedment matter.

    The pile as it is bounds the search from one side.
    """
    left_now_ft, passes_now = supports.embedment_ft - scour_ft, ~search.fails(ratio_now)
    most_ft = np.maximum(np.where(passes_now, left_now_ft, DEEP_FT), at_least_ft)
    least_ft = np.where(passes_now, at_least_ft, np.clip(left_now_ft, at_least_ft, most_ft))

    def ratio(shortened_ft: Floats, rows: Rows) -> Floats:
        left_ft, result = most_ft[rows] - shortened_ft, ratio_now[rows]
        if (new := np.abs(left_ft - left_now_ft[rows]) > search.JUST_PAST / 2).any():
            some, scour = supports.take(rows[new]), scour_ft[rows[new]]
            result[new] = quick(check)(some.replace(embedment_ft=scour + left_ft[new]), scour, settings)
        return result

    crossing = search.first_failure(ratio, most_ft - least_ft, (), check.tolerance, _costly(check, most_ft))
    none_will_do = (crossing.at == 0) & ~(passes_now & (left_now_ft >= at_least_ft))
    return np.where(crossing.found, np.where(none_will_do, np.inf, most_ft - crossing.at), at_least_ft)
