"""What must hold for any bent, abutment, crib or culvert, on seeded random ones screened in full."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest

from scour_core.checks.registry import MODES
from scour_core.fields.sections import SHAPES
from scour_core.frame import SOILS
from scour_core.results import screen_inventory
from scour_core.working import mode_details
from tests.helpers import inventory, screen_bents

# A tuple is a range, and a list is chosen from.
# fmt: off
PILES = {
    "pile_count": [3, 4, 5, 6], "embedment_ft": (10, 45), "scour_ft": (0, 10), "span_ft": (15, 40),
    "plan_capacity_tons": (25, 90), "section_loss_pct": [0, 0, 10, 35], "soil": list(SOILS), "confirmed": "yes",
}
ABUTMENT = PILES | {
    "kind": "abutment", "height_ft": (3, 12), "scour_ft": (0, 6), "pile_load_kips": (10, 50), "width_ft": (14, 30),
    "pile_spacing_ft": (3, 8), "tied_back": ["yes", "no"], "lagging_depth_ft": (0, 8), "lagging_thickness_in": (1.5, 5),
    "cap_width_in": (10, 22), "cap_depth_in": (12, 22),
}
H_PILE = {"material": "steel", "section": list(SHAPES), "fy_ksi": [36, 50], "soil_nh_pci": [np.nan, 5, 28]}
STACKED = {"embedment_ft": (1, 7), "scour_ft": (0, 4), "section_loss_pct": [0, 0, 10, 35]}
FAMILIES = {
    "timber bent": PILES | {
        "material": "timber", "height_ft": (6, 24), "scour_ft": (0, 20), "butt_diameter_in": (10, 16),
        "pile_load_kips": (10, 60), "bracing": ["none", "x", "two_story_x"], "water_depth_ft": (0, 3),
        "debris": ["yes", "no"], "pile_action": ["friction", "end_bearing"], "plan_capacity_tons": np.nan,
        "hammer": ["drop", "diesel"], "hammer_energy_ftlb": (12_000, 30_000), "blows_per_inch": (2, 8),
    },
    "steel bent": PILES | H_PILE | {
        "height_ft": (8, 22), "pile_load_kips": (30, 140), "bracing": ["none", "x"], "debris": ["yes", "no"],
        "subgrade_modulus_psi": [np.nan, 1500],
    },
    "timber abutment": ABUTMENT | {"material": "timber", "butt_diameter_in": (10, 16)},
    "steel abutment": ABUTMENT | H_PILE,
    "crib": STACKED | {
        "kind": "crib", "height_ft": (4, 12), "crib_width_ft": (4, 12), "member_size_in": (9, 16),
        "header_spacing_ft": (4, 8), "footing_toe_ft": [0, 2], "footing_heel_ft": [0, 4], "base_friction": (0.3, 0.7),
        "soil_bearing_psf": (6000, 30_000), "bent_load_kips": (50, 130), "width_ft": (16, 30), "span_ft": (15, 30),
    },
    "culvert": STACKED | {
        "kind": "culvert", "culvert_span_ft": (3, 10), "culvert_rise_ft": (3, 10), "cover_ft": (0, 12),
        "member_size_in": (3, 12), "notch_depth_in": [np.nan, 0, 1.5],
    },
}
PILE_NEEDS = ("material", "height_ft", "pile_count", "pile_load_kips", "plan_capacity_tons")
REQUIRED = {
    "timber bent": (*PILE_NEEDS[:-1], "butt_diameter_in", "hammer", "hammer_energy_ftlb", "blows_per_inch"),
    "steel bent": (*PILE_NEEDS, "section"),
    "timber abutment": (*PILE_NEEDS, "butt_diameter_in", "cap_depth_in"),
    "steel abutment": (*PILE_NEEDS, "section", "cap_width_in"),
    "crib": ("height_ft", "crib_width_ft", "member_size_in", "header_spacing_ft", "base_friction", "soil_bearing_psf",
             "bent_load_kips", "width_ft"),
    "culvert": ("culvert_span_ft", "culvert_rise_ft", "cover_ft", "member_size_in"),
}
# fmt: on
SEVERITY = {"stable": 0, "watch": 1, "critical": 2}
each_family = pytest.mark.parametrize("family", FAMILIES)


@cache
def sample(family):
    """The supports, and their results."""
    random, count = np.random.default_rng(5), 80 if "soil" in FAMILIES[family] else 200

    def column(spec):
        if isinstance(spec, tuple):
            return random.uniform(*spec, count)
        return random.choice(spec, count) if isinstance(spec, list) else spec

    given = pd.DataFrame({name: column(spec) for name, spec in FAMILIES[family].items()})
    return given, screened(given)


def screened(table):
    return screen_bents(**table.to_dict("list"))


def is_found_on_springs(family, mode):
    """Such a critical scour is found less finely."""
    return mode == "pushover" or (mode == "kickout" and "abutment" in family)


@each_family
@pytest.mark.slow
def test_the_sample_has_every_verdict(family):
    assert set(sample(family)[1]["status"]) == set(SEVERITY)


@pytest.mark.parametrize(
    ("family", "more"),
    [
        (family, name)
        for family, spec in FAMILIES.items()
        for name in ("scour_ft", "section_loss_pct", "pile_load_kips", "bent_load_kips")
        if name in spec
    ],
)
@pytest.mark.slow
def test_more_scour_load_or_loss_never_improves_a_result(family, more):
    given, before = sample(family)
    after = screened(given.assign(**{more: 1.3 * given[more] + 2}))
    held_down = (before["pushover_status"] == "caution") & (more == "pile_load_kips")  # Weight relieves uplift.
    assert (after["status"].map(SEVERITY) >= before["status"].map(SEVERITY) - held_down).all()
    assert (after["margin_ft"] < before["margin_ft"]).any()
    for mode in MODES:
        slack_ft = 0.15 if is_found_on_springs(family, mode) else 1e-5
        critical_ft = before[f"{mode}_critical_scour_ft"]
        rose = after[f"{mode}_critical_scour_ft"] > critical_ft + slack_ft
        if mode == "kickout" and "abutment" in family:
            # A known limit (docs/methods/soil.md): the analysis of so tall a wall may stop early, on the safe side.
            rose &= given["height_ft"] + critical_ft < 25
        assert not rose.any(), mode
        assert not ((before[f"{mode}_status"] == "fail") & (after[f"{mode}_status"] != "fail")).any(), mode


@each_family
@pytest.mark.slow
def test_each_mode_passes_just_short_of_its_critical_scour_and_fails_just_past_it(family):
    given, rated = sample(family)
    for mode in MODES:
        critical_ft = rated[f"{mode}_critical_scour_ft"].dropna()
        step_ft = 0.25 if is_found_on_springs(family, mode) else 0.01
        if critical_ft.empty:
            continue
        standing_ft = critical_ft[critical_ft > step_ft]
        short = screened(given.loc[standing_ft.index].assign(scour_ft=standing_ft - step_ft))
        past = screened(given.loc[critical_ft.index].assign(scour_ft=critical_ft + step_ft))
        assert set(short[f"{mode}_status"]) <= {"pass", "caution"}, mode
        assert set(past[f"{mode}_status"]) == {"fail"}, mode


@each_family
@pytest.mark.slow
def test_blanking_a_required_input_never_gives_stable_or_watch(family):
    given, _ = sample(family)
    names = ("embedment_ft", "scour_ft", *REQUIRED[family])
    rated = screened(pd.concat([given.head(30).assign(**{name: np.nan}) for name in names]))
    assert set(rated["status"]) == {"needs_data", "critical"}


@each_family
@pytest.mark.slow
def test_the_working_always_has_its_numbers(family):
    """Whole supports, and one that has rotted or rusted away, so that it is worked with each column blank in turn."""
    given = sample(family)[0].head(3)
    weak = given.head(1).assign(section_loss_pct=100)
    blanked = [weak.assign(**{name: np.nan}) for name in given if name != "kind"]
    results = screen_inventory(inventory(pd.concat([given, weak, *blanked], ignore_index=True)))
    worked = 0
    for bent in results.bents.index:
        for detail in mode_details(results, bent):
            text = " ".join(word for scour_ft in (None, 0.0) for line in detail.working(scour_ft) for word in line)
            assert not re.search(r"\b(nan|inf|(?<!soil is )unknown)\b", text), (bent, text)
            worked += bool(text)
    assert worked > len(results.bents)
