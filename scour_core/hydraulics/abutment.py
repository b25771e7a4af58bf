"""Scour at an abutment, contraction included (NCHRP 24-20, as in FHWA HEC-18, 5th edition, section 8.6)."""

from typing import Literal, NamedTuple

import numpy as np

from scour_core.common.arrays import Floats, Mask
from scour_core.hydraulics.channel import Flow, Site
from scour_core.hydraulics.contraction import CRITICAL_VELOCITY_FACTOR, grain_ft
from scour_core.hydraulics.pier import Number

Shape = Literal["spill_through", "wingwall"]

BLOCKED_SHARE = 0.75
"""An embankment across this much of the floodplain puts its abutment in the channel's flow: condition A."""

# One secondary source's reading of the charts, good to about 0.03.
_RATIOS = (1.0, 1.05, 1.1, 1.2, 1.3, 1.4, 1.6, 2.0, 2.5, 3.0, 4.0, 5.0)
_AMPLIFICATION = {
    ("A", "spill_through"): (1.2, 1.52, 1.59, 1.67, 1.65, 1.53, 1.31, 1.17, 1.12, 1.1),
    ("A", "wingwall"): (1.2, 1.51, 1.58, 1.73, 1.75, 1.72, 1.51, 1.23, 1.12, 1.1),
    ("B", "spill_through"): (1.0, 1.38, 1.69, 1.97, 2.1, 2.16, 2.16, 2.0, 1.75, 1.5, 1.24, 1.13),
    ("B", "wingwall"): (1.0, 2.26, 2.49, 2.62, 2.57, 2.47, 2.23, 1.99, 1.74, 1.5, 1.24, 1.14),
}


class Abutment(NamedTuple):
    ratio: Floats
    """q2 / q1."""
    yc_ft: Floats
    alpha: Floats
    y0_ft: Floats

    @property
    def scour_ft(self) -> Floats:
        """α yc − y0."""
        return np.maximum(self.alpha * self.yc_ft - self.y0_ft, 0)


def amplification(ratio: Number, condition: Literal["A", "B"], shape: Shape) -> Floats:
    """α, straight in ln(q2 / q1) between the charts' points, and level past their ends."""
    points = _AMPLIFICATION[condition, shape]
    return np.asarray(np.interp(np.log(ratio), np.log(_RATIOS[: len(points)]), points))


def near_channel(ratio: Number, y1_ft: Number, y0_ft: Number, shape: Shape = "wingwall") -> Abutment:
    """Condition A, a live bed: yc = y1 (q2 / q1)^(6/7) (eq. 8.5)."""
    yc_ft = np.asarray(y1_ft * ratio ** (6 / 7))
    return Abutment(np.asarray(ratio), yc_ft, amplification(ratio, "A", shape), np.asarray(y0_ft))


def set_back(
    ratio: Number, q2_cfs_per_ft: Number, d50_ft: Number, y0_ft: Number, shape: Shape = "wingwall"
) -> Abutment:
    """Condition B, clear water on the floodplain: yc = (q2 / (11.17 D50^(1/3)))^(6/7) (eq. 8.6)."""
    yc_ft = np.asarray((q2_cfs_per_ft / (CRITICAL_VELOCITY_FACTOR * np.cbrt(d50_ft))) ** (6 / 7))
    return Abutment(np.asarray(ratio), yc_ft, amplification(ratio, "B", shape), np.asarray(y0_ft))


def is_near_channel(site: Site) -> Mask:
    """Where condition A holds, as it does with no floodplain."""
    return site.open_floodplain_ft <= (1 - BLOCKED_SHARE) * site.floodplain_width_ft + 1e-9


def abutment_at(site: Site, flow: Flow) -> Abutment:
    """A wall's scour, from the unit flows of the channel (A) or of the floodplain (B)."""
    gain = flow.q2_cfs / flow.q1_cfs  # The floodplain under the bridge gains flow in the same proportion.
    a = near_channel(gain * flow.w1_ft / flow.w2_ft, flow.y1_ft, flow.y1_ft)
    b = set_back(gain, gain * flow.floodplain_cfs_per_ft, grain_ft(site.d50_mm), flow.floodplain_depth_ft)
    return Abutment(*np.where(is_near_channel(site), a, b))
