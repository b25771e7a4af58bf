"""Loads for supports that give none (FHWA 1994, chapter 2). All are unfactored, in kips."""

import numpy as np

from scour_core.checks.supports import Supports
from scour_core.checks.timber import placement
from scour_core.checks.timber.placement import TWO_LANES_FT
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

_CAP_OVERHANG_FT = 2.0
_TIMBER_CAP_KLF = (16 / 12) ** 2 * 0.058  # FHWA's example: 16 in square, at 58 pcf.
_CONCRETE_CAP_KLF = 6.0 * 0.150  # Hughes's 36 by 24 in cap.


def hs20_reaction_kips(span_ft: Floats, between_spans: Mask) -> Floats:
    """One lane's greatest reaction from simple spans: the HS20 truck, or its lane load if that is more.

    At the end of a span all axles stand on one side. Between two spans the truck can straddle the support.
    """

    def share(distance_ft: float) -> Floats:
        return np.maximum(1 - distance_ft / span_ft, 0)

    truck = 32 + 32 * share(14) + 8 * np.where(between_spans, share(14), share(28))
    lane = 26 + 0.64 * span_ft * np.where(between_spans, 1.0, 0.5)
    return np.maximum(truck, lane)


def live_kips(supports: Supports) -> Floats:
    """Two lanes, unless the deck is known to be narrow."""
    lanes = np.where(supports.width_ft < TWO_LANES_FT, 1, 2)
    return lanes * hs20_reaction_kips(supports.span_ft, supports.is_("kind", "bent"))


def worst_pile_kips(supports: Supports, settings: Settings) -> Floats:
    """An equal share of the dead load, and the most that one pile takes of one lane or two, anywhere on the deck."""
    even, unposted = np.full(len(supports), 0.5), np.zeros(len(supports), dtype=np.int64)
    one, two = (
        placement.worst_share(supports, placement.side_by_side(supports, trucks, even, settings), unposted)
        for trucks in (1, 2)
    )
    share = np.where(supports.width_ft < TWO_LANES_FT, one, np.maximum(one, two))
    lane_kips = hs20_reaction_kips(supports.span_ft, supports.is_("kind", "bent"))
    return supports.dead_load_kips / supports.pile_count + share * lane_kips


def dead_kips(supports: Supports) -> Floats:
    """The deck's share and the cap. A bent carries a whole span's length of deck, and an end support half."""
    carried_ft = supports.span_ft * np.where(supports.is_("kind", "bent"), 1.0, 0.5)
    timber_cap = supports.is_("material", "timber") & ~supports.is_("cap_material", "concrete")
    cap = np.where(timber_cap, _TIMBER_CAP_KLF, _CONCRETE_CAP_KLF) * (supports.width_ft + _CAP_OVERHANG_FT)
    return supports.deck_weight_psf / 1000 * supports.width_ft * carried_ft + cap
