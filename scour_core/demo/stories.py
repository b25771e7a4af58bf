"""The kinds of bridge in the made-up county, and how many there are of each.

A story sets inputs only. What the screening makes of them is never written into the files.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

Spec = Mapping[str, float | str | Sequence[float] | list[str] | None]
"""Columns of the bents table: a value, a (low, high) range, a list to choose from, or None for a blank."""

# fmt: off
TIMBER_BENT: Spec = {  # Within the ranges of Schambeau 2012, section 3.4.
    "kind": "bent", "material": "timber", "pile_count": [4, 4, 4, 5], "pile_spacing_ft": (5.3, 7.8),
    "height_ft": (7, 14), "bracing": "x", "butt_diameter_in": [12, 13, 14], "species": "southern_pine",
    "embedment_ft": (20, 30), "scour_ft": (3, 7), "water_depth_ft": (0.5, 2), "debris": ["yes", "yes", "no"],
    "hammer": "drop", "hammer_energy_ftlb": [11_000, 12_000, 13_500, 15_000], "blows_per_inch": (3.5, 6),
    "span_ft": [15, 17, 19, 20, 22, 24, 26], "width_ft": [20, 22, 24], "deck_weight_psf": [35, 45, 90],
    "cap_material": ["timber", "timber", "concrete"],
}
STEEL_BENT: Spec = {
    "kind": "bent", "material": "steel", "pile_count": [4, 5, 5], "pile_spacing_ft": (6.5, 8), "height_ft": (12, 19),
    "bracing": "x", "section": ["HP10x42", "HP12x53", "HP12x53", "HP14x73"], "fy_ksi": 36, "embedment_ft": (36, 52),
    "scour_ft": (4, 9), "water_depth_ft": (1, 3.5), "debris": "yes", "hammer": "diesel",
    "hammer_energy_ftlb": [22_000, 26_000, 31_000], "blows_per_inch": (7, 12), "span_ft": [30, 34, 34, 40],
    "width_ft": [28, 30, 32], "deck_weight_psf": [110, 130],
}
TIMBER_ABUTMENT: Spec = {
    **TIMBER_BENT, "kind": "abutment", "pile_count": [6, 7], "pile_spacing_ft": (3.5, 4.2), "height_ft": (4.5, 6.5),
    "bracing": None, "water_depth_ft": None, "debris": None, "scour_ft": (1, 2.5), "tied_back": "yes",
    "lagging_depth_ft": (3, 4), "lagging_thickness_in": 4, "cap_width_in": 14, "cap_depth_in": 14,
    "cap_material": "timber", "deck_weight_psf": [35, 45],
}
STEEL_ABUTMENT: Spec = {
    **STEEL_BENT, "kind": "abutment", "pile_count": [6, 7], "pile_spacing_ft": (4.5, 5), "height_ft": (5, 7),
    "bracing": None, "water_depth_ft": None, "debris": None, "scour_ft": (1, 2.5), "tied_back": "yes",
    "lagging_depth_ft": (3, 4), "lagging_thickness_in": 4,
}
CRIB: Spec = {
    "kind": "crib", "height_ft": (5, 7), "embedment_ft": (4.5, 6), "scour_ft": (0.5, 2), "member_size_in": [10, 12],
    "crib_width_ft": (10, 12), "header_spacing_ft": [4, 5], "base_friction": 0.55, "soil_bearing_psf": [16_000, 20_000],
    "span_ft": [15, 17, 20], "width_ft": [16, 20], "deck_weight_psf": [35, 45],
}
CULVERT: Spec = {
    "kind": "culvert", "embedment_ft": (4, 5), "scour_ft": (0.5, 1.5), "member_size_in": [10, 12],
    "culvert_span_ft": [4, 5], "culvert_rise_ft": [4, 5], "cover_ft": (3, 5),
}
FOOTING: Spec = {
    "kind": "footing", "height_ft": (7, 11), "embedment_ft": (6, 8), "footing_thickness_ft": [2, 2.5, 3],
    "scour_ft": (1, 3.5), "span_ft": [24, 30, 36], "width_ft": [22, 24, 28],
}
FIRM_SOILS = ("medium_sand", "medium_sand", "dense_sand", "medium_clay", "stiff_clay")
# fmt: on


@dataclass(frozen=True)
class Story:
    bridges: int
    support: Spec
    item_113: str
    """The codes that may be on record, one character each."""
    changes: Spec = field(default_factory=dict)
    """To the usual support."""
    note: str = ""
    records: str = "all"
    """On file: "all" supports, with one bent's "piles", or the "deck" but no loads; the "bents" alone; or "none"."""
    soils: tuple[str, ...] = FIRM_SOILS
    """Those that the bridge may stand in; "" where nobody has looked."""
    ends: Spec = field(default_factory=dict)
    """Changes to the usual abutments of a bridge on bents."""


_NO_RECORD: Spec = {"hammer": None, "hammer_energy_ftlb": None, "blows_per_inch": None}
_UNKNOWN_PILES: Spec = {"embedment_ft": None, **_NO_RECORD}
_FLOOD: Spec = {"scour_ft": None, "attack_angle_deg": 0, "contraction_scour_ft": (0.5, 1.5)}

# fmt: off
STORIES = (
    # Likely to be critical, each in its own way.
    Story(3, TIMBER_BENT, "3", {"embedment_ft": (9, 10.5), "scour_ft": (8.2, 8.8), "pile_action": "end_bearing",
                                "height_ft": (6, 8), "butt_diameter_in": 14, "pile_count": 5, "debris": "no",
                                "blows_per_inch": (6, 8), "hammer_energy_ftlb": 15_000},
          "Piles stopped on shallow rock."),
    Story(3, TIMBER_BENT, "35", {"embedment_ft": (16, 19), "scour_ft": (10.5, 12), "blows_per_inch": (2.5, 3),
                                 "hammer_energy_ftlb": 10_000, "deck_weight_psf": 90, "butt_diameter_in": 14,
                                 "pile_count": 4, "debris": "no"}, "Piles drove easily."),
    Story(1, TIMBER_BENT, "3", {"embedment_ft": 17, "scour_ft": 11, "blows_per_inch": 2.8, "deck_weight_psf": 90,
                                "hammer_energy_ftlb": 10_000, "butt_diameter_in": 14, "pile_count": 4},
          "The upstream pile is the shortest.", "piles"),
    Story(3, TIMBER_BENT, "3", {"bracing": "none", "height_ft": (14, 17), "scour_ft": (8, 11), "butt_diameter_in": 12,
                                "debris": "no", "embedment_ft": (26, 32)}, "Tall, with no sway bracing."),
    Story(2, TIMBER_BENT, "35", {"pile_count": 3, "height_ft": (14, 18), "scour_ft": (15, 15.4), "butt_diameter_in": 12,
                                 "embedment_ft": (18.2, 18.6), "debris": "yes", "span_ft": 26, "width_ft": 16,
                                 "deck_weight_psf": 35, "blows_per_inch": 6, "hammer_energy_ftlb": 15_000},
          "Drift collects here after every flood."),
    Story(2, TIMBER_BENT, "3", {"height_ft": (20, 22), "butt_diameter_in": 12, "section_loss_pct": [12, 15],
                                "pile_count": 5, "debris": "yes", "span_ft": 26, "velocity_fps": (11.5, 12),
                                "deck_weight_psf": 35, "scour_ft": (9.5, 11)}, "Fast water on the outside of a bend."),
    Story(1, TIMBER_BENT, "2", {"embedment_ft": 11, "scour_ft": 8, "observed_scour_ft": 9.2},
          "The bed dropped in the last flood."),
    Story(2, STEEL_BENT, "35", {"bracing": "none", "section": "HP10x42", "pile_count": 4, "height_ft": (13, 16),
                                "scour_ft": (14, 18)}, "The channel has moved against the bents."),
    Story(1, TIMBER_ABUTMENT, "3", {"height_ft": 9, "scour_ft": 7, "tied_back": "no", "butt_diameter_in": 12},
          "The wall leans toward the creek."),
    Story(2, TIMBER_BENT, "5", {"bracing": "none", "height_ft": (7, 9), "scour_ft": (4, 5), "embedment_ft": (11, 13),
                                "debris": "yes", "span_ft": 26, "deck_weight_psf": 35, "hammer_energy_ftlb": 15_000},
          "Short, unbraced piles in loose sand.", soils=("loose_sand",)),
    Story(1, FOOTING, "3", {"embedment_ft": 3.5, "scour_ft": 5}, "The creek has turned against the abutment."),
    Story(1, CRIB, "3", {"embedment_ft": 2, "scour_ft": 3.5}),
    Story(1, CULVERT, "8", {"embedment_ft": 2, "scour_ft": 3}, "A hole is forming at the outlet."),
    Story(2, TIMBER_BENT, "3", records="none"),
    Story(1, TIMBER_BENT, "3", note="Coded critical before the pile records were found."),
    # Worth watching.
    Story(1, TIMBER_BENT, "5", {"embedment_ft": 14, "scour_ft": 6, "observed_scour_ft": 9.8, "debris": "no",
                                "pile_action": "end_bearing", "butt_diameter_in": 14, "pile_count": 5, "height_ft": 7,
                                "deck_weight_psf": 35, "hammer_energy_ftlb": 15_000, "blows_per_inch": 6},
          "The last sounding was far below the one before.", soils=("stiff_clay",)),
    Story(5, TIMBER_BENT, "45", {"embedment_ft": (10.5, 11.5), "scour_ft": (6.6, 7), "pile_action": "end_bearing",
                                 "butt_diameter_in": 14, "pile_count": 5, "height_ft": (6, 9), "debris": "no"},
          "Short piles on rock.", soils=("stiff_clay",)),
    Story(4, TIMBER_BENT, "45", {"section_loss_pct": [22, 25], "butt_diameter_in": 14, "height_ft": (6, 9),
                                 "scour_ft": (2, 4), "deck_weight_psf": 35}, "Decay at the waterline."),
    Story(2, STEEL_BENT, "5", {"section_loss_pct": [25, 30], "section": "HP12x53", "scour_ft": (3, 5)}, "Heavy rust."),
    Story(2, TIMBER_ABUTMENT, "4", {"lagging_depth_ft": 1, "scour_ft": (2, 3), "tied_back": "yes"},
          "Fill is washing out under the planks."),
    Story(2, STEEL_BENT, "7", note="Riprap placed at the bents.", records="none"),
    # Weak under a truck.
    Story(4, TIMBER_BENT, "5", {"species": "red_oak", "butt_diameter_in": 12, "section_loss_pct": [10, 15],
                                "height_ft": (12, 14), "deck_weight_psf": 110, "span_ft": [24, 26], "pile_count": 5,
                                "cap_material": "concrete", "eccentricity_in": (7, 8), "scour_ft": (2, 4),
                                "posted_piles": ["1", "1;4", "5"]}, "Precast deck on old piles, some of them spliced."),
    # Short of records.
    Story(8, TIMBER_BENT, "U", _UNKNOWN_PILES, "No plans or driving records found.", ends=_UNKNOWN_PILES),
    Story(2, TIMBER_BENT, "5", {"bracing": "none", "height_ft": (6, 7), "scour_ft": (2, 3), "butt_diameter_in": 13,
                                "embedment_ft": (11, 12), "debris": "yes", "span_ft": 26, "pile_count": 4,
                                "deck_weight_psf": 35}, "Nobody has recorded the soil.", soils=("",)),
    Story(3, TIMBER_BENT, "6", note="The abutments have not been entered.", records="bents"),
    Story(3, TIMBER_BENT, "6", {"scour_ft": None}, "No scour study yet."),
    Story(2, TIMBER_BENT, "56", _NO_RECORD),
    Story(4, TIMBER_BENT, "UU6", records="none"),
    # Sound, on records of every sort.
    Story(7, STEEL_BENT, "588", records="none"),
    Story(9, STEEL_BENT, "558"),
    Story(2, STEEL_BENT, "5", note="The abutments stand high on the banks.",
          ends={"out_of_reach": "yes", "scour_ft": None}),
    Story(2, STEEL_BENT, "5", {"scour_ft": (3, 5)}, "Sound in any soil.", soils=("",)),
    Story(2, STEEL_BENT, "5", {"soil_nh_pci": [14, 28], "subgrade_modulus_psi": [900, 1500],
                               "observed_scour_ft": (1, 3)}),
    Story(2, STEEL_BENT, "5", {"bracing": "two_story_x", "height_ft": (21, 25), "lower_strut": "yes", "pile_count": 5,
                               "section": "HP12x53"}),
    Story(2, STEEL_BENT, "6", {**_FLOOD, "flow_depth_ft": (9, 13), "velocity_fps": (4, 6), "section": "HP14x73"}),
    Story(5, TIMBER_BENT, "56", {**_FLOOD, "flow_depth_ft": (5, 8), "velocity_fps": (3, 5), "embedment_ft": (26, 32),
                                 "butt_diameter_in": 14}),
    Story(6, TIMBER_BENT, "5", note="Loads are not on the plans.", records="deck"),
    Story(3, TIMBER_BENT, "5", records="piles"),
    Story(6, TIMBER_BENT, "5", {"observed_scour_ft": (0.8, 2.8)}),
    Story(2, TIMBER_BENT, "5", {**_NO_RECORD, "plan_capacity_tons": [30, 35]}),
    Story(1, TIMBER_BENT, "5", {**_NO_RECORD, "soil_cohesion_psf": 2800, "embedment_ft": 32, "butt_diameter_in": 14,
                                "pile_count": 5, "deck_weight_psf": 35}, soils=("stiff_clay",)),
    Story(4, TIMBER_BENT, "5", {"bracing": "none", "height_ft": (6, 7.5), "scour_ft": (2, 3), "butt_diameter_in": 14}),
    Story(3, FOOTING, "58"),
    Story(1, FOOTING, "8", {"on_rock": "yes", "scour_ft": None, "embedment_ft": 3}, "Founded on limestone."),
    Story(4, TIMBER_ABUTMENT, "58"),
    Story(2, TIMBER_ABUTMENT, "58", {"tied_back": "no", "deck_fastened": "yes"}),
    Story(2, STEEL_ABUTMENT, "58"),
    Story(3, CRIB, "8"),
    Story(3, CULVERT, "8"),
)
# fmt: on

ORDINARY = Story(0, TIMBER_BENT, "5558")
"""For the crossings that are left."""
OVERPASS = Story(4, STEEL_BENT, "N", records="none")
