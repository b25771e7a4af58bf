"""The frequency curve: between the floods given, log Q is straight against the normal deviate of 1 − 1/T.

Flows come as one row for each of `RETURN_PERIODS_YR` and one column a site, with NaN where a flood isn't given.
The curve is never carried past its ends.
"""

from math import erfc, sqrt
from statistics import NormalDist

import numpy as np

from scour_core.common.arrays import Floats, Mask
from scour_core.fields.sites import RETURN_PERIODS_YR

PERIODS_YR = np.array(RETURN_PERIODS_YR, dtype=float)
_PLACES = np.arange(len(PERIODS_YR))[:, None]


def _deviate(years: float) -> float:
    return NormalDist().inv_cdf(1 - 1 / years)


_DEVIATES = np.array([_deviate(years) for years in RETURN_PERIODS_YR])


def periods_given_yr(flows_cfs: Floats) -> Floats:
    """The return period of each flow, and NaN where there is no flow."""
    return np.where(np.isnan(flows_cfs), np.nan, PERIODS_YR[:, None])


def falls(flows_cfs: Floats) -> Mask:
    """Where a flow is less than a smaller flood's."""
    return flows_cfs < np.fmax.accumulate(flows_cfs)


def never_falling_cfs(flows_cfs: Floats) -> Floats:
    """Each flow cut down to the least of the larger floods'. Whichever is the slip, the true flows are no less."""
    return np.where(np.isnan(flows_cfs), np.nan, np.fmin.accumulate(flows_cfs[::-1])[::-1])


def _interpolate(at: Floats, xs: Floats, ys: Floats) -> Floats:
    """For each column, through its points that aren't NaN. Where several share an x, the first counts."""
    given, columns = ~np.isnan(xs + ys), np.arange(xs.shape[1])
    reached, below = given & (xs >= at - 1e-9), given & (xs < at - 1e-9)
    upper = reached.argmax(axis=0)
    lower = np.where(below, _PLACES, 0).max(axis=0)
    (x0, x1), (y0, y1) = xs[[lower, upper], columns], ys[[lower, upper], columns]
    with np.errstate(all="ignore"):
        between = np.where(below.any(axis=0), y0 + (at - x0) / (x1 - x0) * (y1 - y0), np.nan)
    return np.where(reached.any(axis=0), np.where(x1 <= at + 1e-9, y1, between), np.nan)


def discharge_cfs(flows_cfs: Floats, years: float) -> Floats:
    """Each site's flow in the flood of a return period; NaN outside the floods given."""
    deviates = np.broadcast_to(_DEVIATES[:, None], flows_cfs.shape)
    return np.exp(_interpolate(np.array(_deviate(years)), deviates, np.log(flows_cfs))).round(8)


def return_period_yr(flows_cfs: Floats, flow_cfs: Floats) -> Floats:
    """The return period of a flow at each site; NaN outside the floods given."""
    deviates = np.broadcast_to(_DEVIATES[:, None], flows_cfs.shape)
    found = _interpolate(np.log(flow_cfs), np.log(flows_cfs), deviates)
    return np.array([2 / erfc(deviate / sqrt(2)) for deviate in found.tolist()]).round(6)


def chance_pct(return_yr: Floats, within_yr: float) -> Floats:
    """The chance of at least one such flood in so many years, 1 − (1 − 1/T)^n."""
    return 100 * (1 - (1 - 1 / return_yr) ** within_yr)
