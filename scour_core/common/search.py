"""The one search behind every critical scour and required embedment: where does demand first pass capacity?"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from scour_core.common.arrays import Floats, Mask, Rows

Ratio = Callable[[Floats, Rows], Floats]
"""Demand over capacity for some rows, each at its own point."""

JUST_PAST = 1e-6
_SLACK = 1e-12  # A ratio that is 1 but for rounding passes.
_MOST_STEPS = 80
_SMOOTH_EXCESS = 0.5  # A ratio of 3, or of a third.


class Crossing(NamedTuple):
    at: Floats
    """The last point that passes: 0 where the start fails, and the end where nothing does."""
    found: Mask
    """Whether anything failed."""
    unsolved: Mask
    """Whether what stopped the search was a ratio that couldn't be computed, not a failure."""


def fails(ratio: Floats) -> Mask:
    """A ratio that couldn't be computed never passes."""
    return ~(ratio <= 1 + _SLACK)


class Costly(NamedTuple):
    """What lets a search make do with fewer ratios."""

    resolution: float
    """A point that passes will do once the ratio's slope puts it this near the crossing."""
    pole: Floats
    """For each row, a point past the end. The ratio goes roughly as a power of the distance left to it."""


def first_failure(
    ratio: Ratio, end: Floats, steps: Sequence[Floats] = (), tolerance: float = 1e-9, costly: Costly | None = None
) -> Crossing:
    """The least point from 0 to `end` past which the ratio exceeds 1.

    The ratio may jump, up or down, just past each of `steps` (in rising order), and doesn't fall between them. So each
    stretch is tested at its far end, in order, and only the first that fails there is searched.
    """
    at, found, unsolved = end.copy(), np.zeros(len(end), dtype=bool), np.zeros(len(end), dtype=bool)
    start = np.zeros(len(end))
    for step in (*steps, end):
        stop = np.minimum(step, end)
        rows = np.flatnonzero(~found & (stop >= start))
        if len(rows):
            at_stop = ratio(stop[rows], rows)
            failing = fails(at_stop)
            hit = rows[failing]
            if len(hit):
                at[hit], unsolved[hit] = _within(ratio, hit, start[hit], stop[hit], at_stop[failing], tolerance, costly)
                found[hit] = True
            start[rows] = stop[rows] + JUST_PAST
    return Crossing(at, found, unsolved)


def _within(
    ratio: Ratio, rows: Rows, start: Floats, stop: Floats, at_stop: Floats, tol: float, costly: Costly | None
) -> tuple[Floats, Mask]:
    """The crossing in a stretch whose far end fails."""
    at_start = ratio(start, rows)
    at, unsolved = np.maximum(start - JUST_PAST, 0), np.isnan(at_start)
    inside = ~fails(at_start)
    if inside.any():
        at[inside], unsolved[inside] = _close_in(
            ratio, rows[inside], start[inside], stop[inside], at_start[inside], at_stop[inside], tol, costly
        )
        if costly:  # It may settle for the start, and 0 would say that the start fails.
            at[inside] = np.maximum(at[inside], np.minimum(JUST_PAST, stop[inside]))
    return at, unsolved


def _excess(ratio: Floats) -> Floats:
    """The ratio on a scale from -1 to 1 with failure above 0, so that an infinite one can be interpolated."""
    return np.where(np.isnan(ratio), 1.0, 1 - 2 / (1 + np.maximum(ratio, 0)) - _SLACK)


def _close_in(
    ratio: Ratio,
    rows: Rows,
    passing: Floats,
    failing: Floats,
    at_passing: Floats,
    at_failing: Floats,
    tol: float,
    costly: Costly | None,
) -> tuple[Floats, Mask]:
    """Chandrupatla's (1997) bracketing method. Only a point that passes will do, so it aims a little short.

    SciPy has it too, but evaluates both ends again and can't say that the failing end was NaN; a frame analysis makes
    the first costly and the second matter.
    """
    root, unsolved = passing.copy(), np.isnan(at_failing)
    live: Rows = np.arange(len(rows))

    def warp(x: Floats) -> Floats:
        return np.log(costly.pole[rows[live]] - x) if costly else x

    def between(a: Floats, b: Floats, fraction: Floats) -> Floats:
        warped = warp(a) + fraction * (warp(b) - warp(a))
        return costly.pole[rows[live]] - np.exp(warped) if costly else warped

    a, b, fa, fb = failing, passing, _excess(at_failing), _excess(at_passing)
    x = between(a, b, np.clip(fa / (fa - fb), 0.2, 0.8))
    width_tolerance = costly.resolution if costly else max(10 * tol, 1e-8)
    for _ in range(_MOST_STEPS):
        at_x = ratio(x, rows[live])
        fx = _excess(at_x)
        same_side = (fx > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        a, fa, b, fb = x, fx, np.where(same_side, b, a), np.where(same_side, fb, fa)
        slack = np.maximum(tol / 2, costly.resolution * _slope(a, b, c, fa, fb, fc) if costly else np.zeros(len(a)))
        root[live] = np.where(fa <= 0, a, b)
        near = np.minimum(fa, fb) >= -slack if costly else (fa <= 0) & (fa >= -slack)
        unsolved[live] = np.where(fa > 0, np.isnan(at_x), unsolved[live]) & ~near
        going = ~near & (np.abs(b - a) > width_tolerance)
        if not going.any():
            break
        if not going.all():
            live = live[going]
            a, b, c, fa, fb, fc, slack = (values[going] for values in (a, b, c, fa, fb, fc, slack))
        fraction = _next_fraction(warp(a), warp(b), warp(c), fa + slack / 2, fb + slack / 2, fc + slack / 2)
        x = np.clip(
            between(a, b, fraction.clip(0, 1)),
            np.minimum(a, b) + width_tolerance / 2,
            np.maximum(a, b) - width_tolerance / 2,
        )
    return root, unsolved


def _slope(a: Floats, b: Floats, c: Floats, fa: Floats, fb: Floats, fc: Floats) -> Floats:
    """The gentler of the slopes from the newest point to the other two. 0 if both of those may be over a cliff."""
    with np.errstate(divide="ignore", invalid="ignore"):
        gentler = np.fmin(np.abs((fb - fa) / (b - a)), np.abs((fc - fa) / (c - a)))
    return np.where(np.minimum(np.abs(fb), np.abs(fc)) < _SMOOTH_EXCESS, gentler, 0.0)


def _next_fraction(a: Floats, b: Floats, c: Floats, fa: Floats, fb: Floats, fc: Floats) -> Floats:
    """Inverse quadratic interpolation where the three points are smooth enough for it, else bisection."""
    with np.errstate(divide="ignore", invalid="ignore"):
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return np.where((phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
