"""Supports that scour can't harm, to which no mode applies."""

from scour_core.checks.supports import Supports
from scour_core.common.arrays import Mask


def out_of_reach(supports: Supports) -> Mask:
    return supports.is_("out_of_reach", "yes")


def on_rock(supports: Supports) -> Mask:
    """Only a footing: piles that stand on rock can still lose the soil round them."""
    return supports.is_("kind", "footing") & supports.is_("on_rock", "yes")


def is_exempt(supports: Supports) -> Mask:
    return out_of_reach(supports) | on_rock(supports)
