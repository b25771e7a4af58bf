"""How the water and the scour at each support grow with the flow.

Curves run on the normal depth, from which the discharge follows with no search. Scour and velocity need not rise with
it, and a flood passes through every lesser flow, so a flood's values are the most at any depth up to its own.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.hydraulics import abutment, channel, pier
from scour_core.hydraulics.channel import Site
from scour_core.hydraulics.contraction import contraction_at
from scour_core.screening import scour_estimate
from scour_core.settings import Settings

WALLS = ("abutment", "crib")
SHALLOWEST_FT = 0.001
_DEPTHS = 64
_HALVINGS = 12
_MOST_AT_ONCE = 100_000


class Flood(NamedTuple):
    """What a flood brings to each support."""

    depth_ft: Floats
    velocity_fps: Floats
    contraction_ft: Floats
    scour_ft: Floats


def at_one_flow(site: Site, supports: Supports, depth_ft: Floats, settings: Settings) -> Flood:
    """At one depth for each support, or at several rows of them. All but a wall take a bent's scour."""
    flow = channel.flow_at(site, depth_ft)
    contraction_ft, velocity_fps = contraction_at(site, flow).scour_ft, flow.velocity_fps
    scour_ft = contraction_ft + scour_estimate.local(supports, depth_ft, velocity_fps, settings).scour_ft
    if (is_wall := supports.is_("kind", *WALLS)).any():
        # The abutment method knows no pressure flow, which lowers the channel's bed beside the wall as well.
        least_ft = np.where(abutment.is_near_channel(site), contraction_ft, 0)
        scour_ft = np.where(is_wall, np.maximum(abutment.abutment_at(site, flow).scour_ft, least_ft), scour_ft)
    return Flood(depth_ft, velocity_fps, contraction_ft, scour_ft)


@dataclass(frozen=True, eq=False)
class Curves:
    """One curve for each of some supports, up to the largest flood given."""

    site: Site
    supports: Supports
    settings: Settings
    flows_cfs: Floats
    """As `hydraulics.frequency` takes them."""
    peaks: Flood
    """One row a depth, in rising order, with the most of each value up to it."""

    @property
    def top_ft(self) -> Floats:
        """The depth of the largest flood given."""
        return self.peaks.depth_ft[-1]

    def take(self, rows: Rows | Mask) -> "Curves":
        peaks = Flood(*(values[:, rows] for values in self.peaks))
        return Curves(self.site.take(rows), self.supports.take(rows), self.settings, self.flows_cfs[:, rows], peaks)

    def depth_ft(self, flow_cfs: Floats) -> Floats:
        return channel.normal_depth_ft(self.site, flow_cfs)

    def flow_cfs(self, depth_ft: Floats) -> Floats:
        return channel.discharge_cfs(self.site, np.maximum(depth_ft, SHALLOWEST_FT))

    def at(self, depth_ft: Floats, rows: Rows) -> Flood:
        """The flood that peaks at a depth, for some of the supports."""
        depth_ft = np.maximum(depth_ft, SHALLOWEST_FT)
        now = at_one_flow(self.site.take(rows), self.supports.take(rows), depth_ft, self.settings)
        last = np.maximum((self.peaks.depth_ft[:, rows] <= depth_ft).sum(axis=0) - 1, 0)
        # A crest between two of the depths is cut to their peaks, by about 0.001 ft, so that no curve ever falls.
        ahead = np.minimum(last + 1, len(self.peaks.depth_ft) - 1)
        values = zip(now[1:], self.peaks[1:], strict=True)
        return Flood(depth_ft, *(np.clip(value, most[last, rows], most[ahead, rows]) for value, most in values))


def trace(site: Site, supports: Supports, flows_cfs: Floats, settings: Settings) -> Curves:
    """The curves of supports that each have a whole site and at least one flow."""
    depths_ft = _depths_ft(site, channel.normal_depth_ft(site, np.fmax.reduce(flows_cfs)))
    floods = [at_one_flow(site, supports, part, settings) for part in _in_parts(depths_ft)]
    peaks = Flood(*(np.maximum.accumulate(np.concatenate(values)) for values in zip(*floods, strict=True)))
    return Curves(site, supports, settings, flows_cfs, peaks)


def _in_parts(depths_ft: Floats) -> list[Floats]:
    """A few rows at a time, so that a state's bridges don't fill the memory with working."""
    return np.array_split(depths_ft, min(depths_ft.size // _MOST_AT_ONCE + 1, len(depths_ft)))


def _depths_ft(site: Site, top_ft: Floats) -> Floats:
    """Even steps, and every depth at which a curve can turn sharply or jump, so that no peak falls between two."""
    deck_ft = site.low_chord_ft + site.superstructure_depth_ft
    raft_ft = np.full(len(top_ft), scour_estimate.RAFT_THICKNESS_FT)
    corners = np.array([site.bank_height_ft, site.road_height_ft, site.low_chord_ft, deck_ft, deck_ft + 1e-6, raft_ft])
    even = np.linspace(0, 1, _DEPTHS + 1)[:, None] * top_ft
    depths_ft = np.sort(np.clip(np.concatenate([even, corners]), SHALLOWEST_FT, top_ft), axis=0)
    return np.sort(np.concatenate([depths_ft, *_either_side_of_jumps_ft(site, depths_ft)]), axis=0)


def _regime(site: Site, depth_ft: Floats) -> NDArray:
    """A number that changes wherever an equation gives way to another."""
    flow = channel.flow_at(site, depth_ft)
    contraction = contraction_at(site, flow)
    return contraction.live_bed * contraction.k1 + (pier.froude(depth_ft, flow.velocity_fps) > pier.FAST_FROUDE)


def _either_side_of_jumps_ft(site: Site, depths_ft: Floats) -> tuple[Floats, Floats]:
    """As many rows as the site with most jumps needs. The other sites repeat their top depth."""
    regime = np.concatenate([_regime(site, part) for part in _in_parts(depths_ft)])
    jumps = regime[1:] != regime[:-1]
    step, column = np.nonzero(jumps)
    low_ft, high_ft, jumping = depths_ft[step, column], depths_ft[step + 1, column], site.take(column)
    for _ in range(_HALVINGS):
        middle_ft = (low_ft + high_ft) / 2
        before = _regime(jumping, middle_ft) == regime[step, column]
        low_ft, high_ft = np.where(before, middle_ft, low_ft), np.where(before, high_ft, middle_ft)
    lows_ft = np.tile(depths_ft[-1], (jumps.sum(axis=0).max(initial=0), 1))
    highs_ft, place = lows_ft.copy(), jumps.cumsum(axis=0)[step, column] - 1
    lows_ft[place, column], highs_ft[place, column] = low_ft, high_ft
    return lows_ft, highs_ft
