"""Numbers that flatter a support and are beyond what is usual for it, each with what was probably meant."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from scour_core.common.arrays import Floats, Mask

_ROUNDING = 1.05
"""Loads are rounded on plans, so they are questioned only where they disagree by more than this."""
_FAR_TOO_LIGHT = 2.1  # Twice, and a little for rounding.
_INCHES = "was it given in inches?"
_METRES = "was it given in metres?"
_FLATTERS_TRAFFIC = ("butt_diameter_in", "height_ft", "span_ft", "width_ft", "deck_weight_psf", "embedment_ft")


class Slip(NamedTuple):
    column: str
    meaning: str
    """Such as "too deep for a timber pile: was it given in inches?"."""
    where: Mask

    @property
    def flatters_traffic(self) -> bool:
        """Whether it matters even on a timber bent that no flood reaches."""
        return self.column in _FLATTERS_TRAFFIC


def likely_slips(number: Callable[[str], Floats], is_: Callable[[str, str], Mask]) -> list[Slip]:
    """The slips in rows that aren't `confirmed`, given a column's numbers and where a choice column holds a value."""
    unconfirmed = ~is_("confirmed", "yes")
    slips = (Slip(column, meaning, where & unconfirmed) for column, where, meaning in _suspects(number, is_))
    return [slip for slip in slips if slip.where.any()]


def _suspects(number: Callable[[str], Floats], is_: Callable[[str, str], Mask]) -> Iterator[tuple[str, Mask, str]]:
    footing, stacked = is_("kind", "footing"), is_("kind", "crib") | is_("kind", "culvert")
    piled = ~footing & ~stacked
    not_timber = is_("material", "steel") | is_("material", "concrete") | is_("material", "other")
    timber = piled & (is_("material", "timber") | (~not_timber & (number("butt_diameter_in") > 0)))
    abutment = is_("kind", "abutment")
    other, bent = piled & ~timber, piled & ~abutment

    def over(column: str, limit: float, where: Mask | bool, meaning: str) -> tuple[str, Mask, str]:
        return column, where & (number(column) > limit), meaning

    def under(column: str, limit: float, where: Mask | bool, meaning: str) -> tuple[str, Mask, str]:
        return column, where & (number(column) < limit), meaning

    yield over("embedment_ft", 65, timber, f"too deep for a timber pile: {_INCHES}")
    yield over("embedment_ft", 100, other, f"deeper than most piles: {_INCHES}")
    yield over("embedment_ft", 20, footing, f"too deep for a spread footing: {_INCHES}")
    yield over("embedment_ft", 15, stacked, f"too deep for a crib or a cut-off wall: {_INCHES}")
    yield over("butt_diameter_in", 20, timber, "too thick for a timber pile: is it the girth, or in centimetres?")
    yield over("blows_per_inch", 10, timber, "more than timber can take: is it blows a foot?")
    yield over("blows_per_inch", 20, other, "past refusal: is it blows a foot?")
    yield over("hammer_energy_ftlb", 120_000, piled, "a very large hammer: was it given in inch-pounds?")
    yield over("plan_capacity_tons", 100, timber, "too much for a timber pile: is it in kips, or the whole bent's?")
    yield over("plan_capacity_tons", 200, other, "too much for one pile: is it in kips, or the whole bent's?")
    yield over("fy_ksi", 65, other, "stronger than H-piles are rolled: is it the tensile strength?")
    yield over("soil_cohesion_psf", 8000, piled, "harder than most clay: is it the unconfined strength?")
    yield over("friction_angle_deg", 42, piled, "more than dense sand has: is it a blow count?")
    yield over("soil_unit_weight_pcf", 85, piled, "too heavy for submerged soil: take 62.4 from a total weight")
    yield over("lagging_depth_ft", 15, abutment, f"too deep for lagging: {_INCHES}")
    yield over("lagging_thickness_in", 8, abutment, "too thick for a plank: is it the plank's width?")
    yield over("member_size_in", 16, stacked, "larger than most sawn timber: was it given in centimetres?")
    yield over("soil_bearing_psf", 60_000, stacked, "more than soil bears: was it given in pascals?")
    yield over("base_friction", 0.7, stacked, "more than timber has on any soil: is it a safety factor?")
    yield over("crib_width_ft", 20, stacked, "very wide for a crib: is it the length along the cap, or in inches?")
    yield over("footing_toe_ft", 8, stacked, f"very long for a toe: {_INCHES}")
    yield over("footing_heel_ft", 15, stacked, f"very long for a heel: {_INCHES}")
    for size in ("cap_width_in", "cap_depth_in"):
        yield over(size, 24, ~bent, "larger than most timber caps: was it given in centimetres?")
    yield over("batter_in_per_ft", 4, bent, "steeper than most: is it in degrees, or the 6 of 1 in 6?")
    yield under("height_ft", 3, bent, f"very low for a bent: {_METRES}")
    yield under("height_ft", 2.5, abutment, f"very low for an abutment: {_METRES}")
    yield under("pile_spacing_ft", 2.5, abutment, f"closer than most piles are driven: {_METRES}")
    yield under("width_ft", 8, ~footing, f"narrower than one lane: {_METRES}")
    yield under("superstructure_depth_ft", 1, bent, f"shallower than any beams and deck: {_METRES}")
    yield under("eps50", 0.003, piled, "stiffer than most clay: has it a zero too many?")
    yield under("pile_load_kips", 2, piled, "less than a car puts on a pile: is it a stress, or a load per foot?")
    yield under("bent_load_kips", 8, ~footing, "less than a deck and a car: is it a load per foot?")
    yield under("span_ft", 5, bent, f"very short for a span: {_METRES}")
    yield under("velocity_fps", 0.5, bent, "very slow for a flood: is it the speed at low water?")
    yield under("deck_weight_psf", 15, ~footing, "lighter than a plank deck: was it given in kilopascals?")
    yield from _loads(number, piled)


def _loads(number: Callable[[str], Floats], piled: Mask) -> Iterator[tuple[str, Mask, str]]:
    on_bent, dead = number("bent_load_kips"), number("dead_load_kips")
    on_piles = np.where(piled, number("pile_load_kips") * number("pile_count"), np.nan)
    under_dead = on_piles * _ROUNDING < dead
    yield "pile_load_kips", under_dead, "under its share of the dead load: is it in tons, or the live load alone?"
    yield "bent_load_kips", on_bent * _ROUNDING < dead, "under the dead load: is it in tons, or the live load alone?"
    too_light = ~under_dead & (on_piles * _FAR_TOO_LIGHT < on_bent)
    yield "pile_load_kips", too_light, "under half of an equal share of the bent load: is it in tons?"
    of_one_pile = ~(on_bent * _ROUNDING < dead) & piled & (on_bent <= number("pile_load_kips") * _ROUNDING)
    yield "bent_load_kips", of_one_pile, "no more than the load on one pile: is it a pile's, and not the whole bent's?"
