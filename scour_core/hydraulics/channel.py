"""Uniform flow in a channel with a floodplain, and how it divides at a bridge. Backwater is ignored."""

from typing import NamedTuple

import numpy as np

from scour_core.common.arrays import Floats, Mask, Rows

MANNING_FACTOR = 1.486
_LEAST_OPEN_SHARE = 0.5
_DEPTH_STEPS = 36


class Site(NamedTuple):
    """Crossings, one entry each. Heights are above the original bed."""

    channel_width_ft: Floats
    bank_height_ft: Floats
    bank_slope: Floats
    floodplain_width_ft: Floats
    channel_slope: Floats
    channel_n: Floats
    floodplain_n: Floats
    opening_width_ft: Floats
    road_height_ft: Floats
    """Infinite for a road that is never overtopped."""
    low_chord_ft: Floats
    """Infinite where it is unknown."""
    d50_mm: Floats
    superstructure_depth_ft: Floats
    piles_ft: Floats
    """The width that the bents take from the channel: one pile's for each."""

    def take(self, rows: Rows | Mask) -> "Site":
        return Site(*(values[rows] for values in self))

    @property
    def bankfull_width_ft(self) -> Floats:
        return self.channel_width_ft + 2 * self.bank_slope * self.bank_height_ft

    @property
    def open_floodplain_ft(self) -> Floats:
        """The width of floodplain under the bridge."""
        return np.clip(self.opening_width_ft - self.bankfull_width_ft, 0, self.floodplain_width_ft)

    @property
    def open_share(self) -> Floats:
        """The share of the full channel under the bridge that the piles leave open."""
        return 1 - self.piles_ft / np.minimum(self.bankfull_width_ft, self.opening_width_ft)


class Flow(NamedTuple):
    """One discharge at a site. As in HEC-18, 1 is the channel upstream and 2 the channel under the bridge."""

    discharge_cfs: Floats
    depth_ft: Floats
    q1_cfs: Floats
    w1_ft: Floats
    y1_ft: Floats
    q2_cfs: Floats
    w2_ft: Floats
    over_road_cfs: Floats
    floodplain_depth_ft: Floats
    floodplain_cfs_per_ft: Floats

    @property
    def upstream_velocity_fps(self) -> Floats:
        return self.q1_cfs / (self.w1_ft * self.y1_ft)

    @property
    def velocity_fps(self) -> Floats:
        """At the piles."""
        return self.q2_cfs / (self.w2_ft * self.y1_ft)


def manning_cfs(area_ft2: Floats, radius_ft: Floats, roughness: Floats, slope: Floats) -> Floats:
    """1.486 / n A R^(2/3) √S."""
    return MANNING_FACTOR / roughness * area_ft2 * np.cbrt(radius_ft) ** 2 * np.sqrt(slope)


def _strip_cfs_per_ft(site: Site, depth_ft: Floats) -> Floats:
    return manning_cfs(depth_ft, depth_ft, site.floodplain_n, site.channel_slope)


def _channel(site: Site, depth_ft: Floats) -> tuple[Floats, Floats, Floats]:
    """Its flow, top width and area: a trapezoid, carried straight up above its banks with no more wetted perimeter."""
    within_ft = np.minimum(depth_ft, site.bank_height_ft)
    top_ft = site.channel_width_ft + 2 * site.bank_slope * within_ft
    area_ft2 = (site.channel_width_ft + top_ft) / 2 * within_ft + top_ft * (depth_ft - within_ft)
    perimeter_ft = site.channel_width_ft + 2 * within_ft * np.sqrt(1 + site.bank_slope**2)
    return manning_cfs(area_ft2, area_ft2 / perimeter_ft, site.channel_n, site.channel_slope), top_ft, area_ft2


def discharge_cfs(site: Site, depth_ft: Floats) -> Floats:
    """What the channel and its floodplain carry at a depth above 0."""
    overbank_ft = np.maximum(depth_ft - site.bank_height_ft, 0)
    return _channel(site, depth_ft)[0] + site.floodplain_width_ft * _strip_cfs_per_ft(site, overbank_ft)


def normal_depth_ft(site: Site, flow_cfs: Floats) -> Floats:
    """The depth that carries a discharge, by halving its logarithm's range from 0.0001 to 10,000 ft."""
    log_depth, step = np.zeros(np.broadcast(flow_cfs, site.channel_slope).shape), np.log(1e4)
    for _ in range(_DEPTH_STEPS):
        step /= 2
        log_depth += np.where(discharge_cfs(site, np.exp(log_depth)) < flow_cfs, step, -step)
    return np.where(np.isnan(flow_cfs + site.channel_slope), np.nan, np.exp(log_depth))


def flow_at(site: Site, depth_ft: Floats) -> Flow:
    """The flow at a normal depth, and its division at the opening, which is Scourmap's own rule.

    The embankments turn their floodplain's flow into the opening, less what passes over the road. There it divides by
    conveyance between the channel and the floodplain under the bridge.
    """
    q1_cfs, w1_ft, area_ft2 = _channel(site, depth_ft)
    overbank_ft = np.maximum(depth_ft - site.bank_height_ft, 0)
    strip, open_ft = _strip_cfs_per_ft(site, overbank_ft), site.open_floodplain_ft
    total_cfs = q1_cfs + site.floodplain_width_ft * strip
    # A road below the banks passes its floodplain's whole flow, and takes none from the channel.
    on_road_ft = np.clip(depth_ft - site.road_height_ft, 0, overbank_ft)
    over_road_cfs = (site.floodplain_width_ft - open_ft) * _strip_cfs_per_ft(site, on_road_ft)
    q2_cfs = (total_cfs - over_road_cfs) * q1_cfs / (q1_cfs + open_ft * strip)
    # A trickle may be narrower than all the piles together, but few of them then stand in it.
    width_ft = np.minimum(w1_ft, site.opening_width_ft)
    w2_ft = np.maximum(width_ft - site.piles_ft, width_ft * np.minimum(site.open_share, _LEAST_OPEN_SHARE))
    return Flow(total_cfs, depth_ft, q1_cfs, w1_ft, area_ft2 / w1_ft, q2_cfs, w2_ft, over_road_cfs, overbank_ft, strip)
