"""Contraction scour, with a free surface or under a submerged deck (FHWA HEC-18, 5th edition, chapter 6)."""

from typing import NamedTuple

import numpy as np

from scour_core.common.arrays import Floats, Mask
from scour_core.hydraulics.channel import Flow, Site
from scour_core.hydraulics.pier import GRAVITY_FT_S2, Number

MM_PER_FT = 304.8
FINEST_GRAIN_MM = 0.2
CRITICAL_VELOCITY_FACTOR = 11.17
_SUBMERGED_GRAVITY = 1.65
_VISCOSITY_M2_S = 1e-6


class Contraction(NamedTuple):
    live_bed: Mask
    k1: Floats
    y2_ft: Floats
    open_ft: Floats
    """The scour with a free surface."""
    pressure_ft: Floats
    """The scour under a submerged deck; 0 while the water is below it."""

    @property
    def scour_ft(self) -> Floats:
        return np.maximum(self.open_ft, self.pressure_ft)


def grain_ft(d50_mm: Number) -> Floats:
    """D50 as the equations take it. Finer beds are cohesive, and the equations would overstate their scour."""
    return np.asarray(np.maximum(d50_mm, FINEST_GRAIN_MM) / MM_PER_FT)


def critical_velocity_fps(depth_ft: Number, d50_ft: Number) -> Floats:
    """The velocity past which the bed moves, 11.17 y^(1/6) D50^(1/3) (eq. 6.1)."""
    return np.asarray(CRITICAL_VELOCITY_FACTOR * np.cbrt(np.sqrt(depth_ft) * d50_ft))


def fall_velocity_fps(d50_ft: Number) -> Floats:
    """R g D² / (18 ν + √(0.75 R g D³)), worked in metres (Ferguson and Church 2004)."""
    m_per_ft = MM_PER_FT / 1000
    grain_m, weight = d50_ft * m_per_ft, _SUBMERGED_GRAVITY * GRAVITY_FT_S2 * m_per_ft
    return np.asarray(weight * grain_m**2 / (18 * _VISCOSITY_M2_S + np.sqrt(0.75 * weight * grain_m**3)) / m_per_ft)


def transport_exponent(y1_ft: Number, slope: Number, d50_ft: Number) -> Floats:
    """k1 of eq. 6.2, by the shear velocity over the fall velocity: more as more of the bed is in suspension."""
    ratio = np.sqrt(GRAVITY_FT_S2 * y1_ft * slope) / fall_velocity_fps(d50_ft)
    return np.where(ratio < 0.5, 0.59, np.where(ratio <= 2, 0.64, 0.69))


def live_bed_depth_ft(
    y1_ft: Number, q1_cfs: Number, q2_cfs: Number, w1_ft: Number, w2_ft: Number, k1: Number
) -> Floats:
    """y2 = y1 (Q2 / Q1)^(6/7) (W1 / W2)^k1 (eq. 6.2)."""
    return np.asarray(y1_ft * (q2_cfs / q1_cfs) ** (6 / 7) * (w1_ft / w2_ft) ** k1)


def clear_water_depth_ft(q2_cfs: Number, w2_ft: Number, d50_ft: Number) -> Floats:
    """y2 = (0.0077 Q2² / ((1.25 D50)^(2/3) W2²))^(3/7) (eq. 6.4)."""
    return np.asarray((0.0077 * (q2_cfs / w2_ft) ** 2 / (1.25 * d50_ft) ** (2 / 3)) ** (3 / 7))


def flow_below_deck_cfs(q1_cfs: Number, depth_ft: Number, deck_top_ft: Number) -> Floats:
    """The upstream flow that passes under an overtopped deck, Q1 ((hb + T) / hu)^(8/7) (eq. 6.15)."""
    return np.asarray(q1_cfs * np.minimum(deck_top_ft / depth_ft, 1) ** (8 / 7))


def separation_ft(depth_ft: Number, low_chord_ft: Number, superstructure_ft: Number) -> Floats:
    """The dead water under a submerged deck, t = 0.5 hb (hb ht / hu²)^0.2 (1 − hw / ht)^−0.1 (eq. 6.16)."""
    hb = np.minimum(low_chord_ft, depth_ft)
    ht = depth_ft - hb
    # 1 − hw / ht is T / ht once the deck is overtopped, and 1 until then.
    return np.asarray(0.5 * hb * (hb * ht / depth_ft**2) ** 0.2 * np.maximum(ht / superstructure_ft, 1) ** 0.1)


def contraction_at(site: Site, flow: Flow) -> Contraction:
    """The scour of the channel under the bridge: y2 − y1, and under a submerged deck y2 + t − hb (eq. 6.14)."""
    d50_ft, depth_ft = grain_ft(site.d50_mm), flow.depth_ft
    live = flow.upstream_velocity_fps > critical_velocity_fps(flow.y1_ft, d50_ft)
    k1 = transport_exponent(flow.y1_ft, site.channel_slope, d50_ft)

    def live_ft(y1_ft: Floats, q1_cfs: Floats) -> Floats:
        return live_bed_depth_ft(y1_ft, q1_cfs, flow.q2_cfs, flow.w1_ft, flow.w2_ft, k1)

    y2_ft = np.where(live, live_ft(flow.y1_ft, flow.q1_cfs), clear_water_depth_ft(flow.q2_cfs, flow.w2_ft, d50_ft))
    pressure_ft, submerged = np.zeros_like(y2_ft), depth_ft > site.low_chord_ft
    if submerged.any():
        top_ft = np.minimum(site.low_chord_ft + site.superstructure_depth_ft, depth_ft)
        overtopped_ft = live_ft(top_ft, flow_below_deck_cfs(flow.q1_cfs, depth_ft, top_ft))
        under_deck_ft = np.where(live & (depth_ft > top_ft), overtopped_ft, y2_ft)
        t_ft = separation_ft(depth_ft, site.low_chord_ft, site.superstructure_depth_ft)
        pressure_ft = np.where(submerged, np.maximum(under_deck_ft + t_ft - site.low_chord_ft, 0), 0.0)
    return Contraction(live, k1, y2_ft, np.maximum(y2_ft - flow.y1_ft, 0), pressure_ft)
