"""The rows of the bents table for one made-up bridge."""

from random import Random
from typing import Any

from scour_core.demo.stories import STEEL_ABUTMENT, TIMBER_ABUTMENT, Spec, Story

Row = dict[str, Any]

_ON_THE_BRIDGE_ROW = ("span_ft", "width_ft")
_AS_THE_BENTS = ("deck_weight_psf", "butt_diameter_in", "section", "species")


def draw(random: Random, spec: Spec) -> Row:
    """One value for each column that isn't blank."""

    def one(value: Any) -> Any:
        if isinstance(value, tuple):
            return round(random.uniform(*value), 1)
        return random.choice(value) if isinstance(value, list) else value

    return {name: one(value) for name, value in spec.items() if value is not None}


def support_rows(random: Random, story: Story, design: Row, span_count: int) -> list[Row]:
    """Supports are numbered from 1 at one abutment, so the bents of a bridge of n spans are 2 to n."""
    if story.records == "none":
        return []
    if design["kind"] == "culvert":
        supports = {1: design}
    elif design["kind"] != "bent":
        supports = {1: design, 2: _further_from_channel(random, design, 1)}
    else:
        channel = span_count // 2 + 1
        by_steps = [_further_from_channel(random, design, steps) for steps in range(span_count)]
        supports = {number: by_steps[abs(number - channel)] for number in range(2, span_count + 1)}
        if story.records != "bents":
            supports |= dict.fromkeys((1, span_count + 1), _abutment(random, story, design))

    surveyed = f"{random.randint(2022, 2025)}-{random.randint(3, 10):02}-{random.randint(1, 28):02}"
    rows = []
    for number, support in sorted(supports.items()):
        row = {"bent_id": number, **support, "survey_date": surveyed}
        if support["kind"] == "bent" and story.records != "deck":
            row |= _loads_on_plans(support)
        row = {name: value for name, value in row.items() if name not in _ON_THE_BRIDGE_ROW}
        rows += _pile_by_pile(random, row) if story.records == "piles" and support is design else [row]
    return rows


def _abutment(random: Random, story: Story, bent: Row) -> Row:
    """Both ends of a bridge on bents were built alike, under the same deck and with the same piles."""
    usual = STEEL_ABUTMENT if bent["material"] == "steel" else TIMBER_ABUTMENT
    shared = {name: bent[name] for name in (*_ON_THE_BRIDGE_ROW, *_AS_THE_BENTS) if name in bent}
    return draw(random, {**usual, **shared, **story.ends})


def _further_from_channel(random: Random, design: Row, steps: int) -> Row:
    """The same support nearer the bank: shorter, drier, less scoured and not spliced."""
    if steps == 0:
        return design
    support = {name: value for name, value in design.items() if name != "posted_piles"}
    for name in ("scour_ft", "observed_scour_ft", "water_depth_ft", "flow_depth_ft", "velocity_fps"):
        if name in support:
            support[name] = round(support[name] * random.uniform(0.7, 0.9) ** steps, 1)
    if design["kind"] == "bent":
        support["height_ft"] = round(max(6, design["height_ft"] - steps * random.uniform(0.3, 1.5)), 1)
    return support


def _loads_on_plans(bent: Row) -> Row:
    """Round figures such as a designer might have left: the deck, a cap, and a truck in each lane."""
    cap_kips = 3 if bent.get("cap_material") == "timber" else 0.6 * bent["width_ft"]
    dead_kips = bent["deck_weight_psf"] / 1000 * bent["width_ft"] * bent["span_ft"] + cap_kips
    total_kips = dead_kips + (1 if bent["width_ft"] < 18 else 2) * (28 + 0.75 * bent["span_ft"])
    return {
        "dead_load_kips": round(dead_kips),
        "bent_load_kips": round(total_kips),
        "pile_load_kips": round(1.1 * total_kips / bent["pile_count"]),
    }


def _pile_by_pile(random: Random, bent: Row) -> list[Row]:
    """The upstream pile has the bent's values, and the others are a little better off."""
    others = [
        {
            "bent_id": bent["bent_id"],
            "pile": pile,
            "embedment_ft": round(bent["embedment_ft"] + random.uniform(0.5, 3), 1),
            "scour_ft": round(bent["scour_ft"] * random.uniform(0.65, 0.95), 1),
            "blows_per_inch": round(bent["blows_per_inch"] + random.uniform(0, 1.5), 1),
        }
        for pile in range(2, bent["pile_count"] + 1)
    ]
    return [{**bent, "pile": 1}, *others]
