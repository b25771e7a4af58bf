"""The columns of the bents table that pile bents use. Many serve the other kinds of support too."""

from dataclasses import replace

from scour_core.fields.base import YES_NO, Field
from scour_core.fields.bridges import BRIDGE_ID, LATITUDE, LONGITUDE, NOTES
from scour_core.fields.sections import SHAPES

KINDS = {
    "bent": "Pile bent",
    "abutment": "Pile abutment",
    "crib": "Timber crib",
    "culvert": "Timber box culvert",
    "footing": "Spread footing",
}
BRACING = {"none": "None", "x": "X-bracing", "two_story_x": "Two-story X", "double_x": "Double X"}
SPECIES = {"southern_pine": "Southern pine", "douglas_fir": "Douglas fir", "red_oak": "Red oak"}
HAMMERS = {"drop": "Drop", "diesel": "Diesel", "single_acting": "Single-acting", "double_acting": "Double-acting"}

BENT = ("bent",)
PILED = ("bent", "abutment")
CARRIES_DECK = ("bent", "abutment", "crib")
TIMBER = ("timber",)
STEEL = ("steel",)

# fmt: off
PILE_BENT_FIELDS = (
    replace(BRIDGE_ID, aliases=tuple(alias for alias in BRIDGE_ID.aliases if alias != "id")),
    Field("bent_id", "Bent ID", "The support's number or name on its bridge.", "text", group="Identity",
          aliases=("bent", "bent no", "bent number", "pier", "pier id", "pier no", "support", "support id",
                   "support no", "bent name", "bent or pier", "bent pier", "substructure unit", "bent pier no",
                   "pier bent", "substructure", "sub unit", "bent id no")),
    Field("pile", "Pile", "Only where piles differ: one row a pile. Blank cells take the first row's.", "text",
          group="Identity", aliases=("pile id", "pile no", "pile number"), kinds=PILED),
    Field("kind", "Kind", "A spread footing may be a pier's, an abutment's or a concrete culvert's cut-off wall.",
          "choice", group="Identity", choices=KINDS, default="bent", aliases=("support type", "substructure type")),
    Field("material", "Material", "Other materials get kick-out and plunging alone, so never rate stable.", "choice",
          group="Identity", aliases=("pile material", "pile type", "material type"), kinds=PILED,
          choices={"timber": "Timber", "steel": "Steel H-pile", "concrete": "Concrete", "other": "Other"}),

    Field("embedment_ft", "Embedment",
          "From the original bed down to the pile tips, or the underside of a footing or a cut-off wall.",
          unit="ft", group="Bed and scour", limits=(0, 300), usual=(0, 120), per_pile=True,
          aliases=("embedment depth", "embedment length", "pile embedment", "embedded length", "penetration",
                   "pile embedment depth", "pile embedment length", "pile penetration", "penetration depth",
                   "depth of embedment", "footing depth", "cutoff depth", "foundation depth")),
    Field("scour_ft", "Expected scour", "Estimated for the design flood, below the original bed.", unit="ft",
          group="Bed and scour", limits=(0, 150), usual=(0, 45), per_pile=True,
          aliases=("scour", "scour depth", "estimated scour", "design scour", "max scour",
                   "predicted scour", "calculated scour", "total scour", "scour estimated", "scour estimate",
                   "estimated scour depth", "design scour depth", "expected scour depth", "depth of scour",
                   "q100 scour", "100 year scour")),
    Field("observed_scour_ft", "Measured scour", "Measured today. The larger of the two scours is screened.", unit="ft",
          group="Bed and scour", limits=(0, 150), usual=(0, 45), per_pile=True,
          aliases=("observed scour", "existing scour", "current scour", "scour observed", "scour measured",
                   "observed scour depth", "measured scour depth", "actual scour", "field scour",
                   "present scour", "scour today", "scour hole depth", "scour found", "measured bed drop")),
    Field("water_depth_ft", "Water depth", "The normal depth at the support.", unit="ft", group="Bed and scour",
          default=0.0, limits=(0, 100), usual=(0, 30), kinds=BENT,
          aliases=("normal water depth", "depth of water", "water")),
    Field("debris", "Debris raft", "Can a raft of drift form against it?", "choice", group="Bed and scour",
          choices=YES_NO, default="yes", aliases=("raft", "drift", "debris possible"), kinds=BENT),
    Field("out_of_reach", "Out of reach", "Yes where no flood reaches it. The scour modes then don't apply.", "choice",
          group="Bed and scour", choices=YES_NO, aliases=("out of reach of floods", "above flood", "on dry land")),

    Field("pile_count", "Number of piles", "2 to 12.", "integer", group="Piles", limits=(2, 12), kinds=PILED,
          aliases=("piles", "piles per bent", "piles in bent", "n piles", "pile qty", "number piles")),
    Field("height_ft", "Height", "From the top of the cap or wall to the original ground line.", unit="ft",
          group="Piles", limits=(1.5, 100), usual=(3, 40), aliases=("bent height", "pier height")),
    Field("butt_diameter_in", "Butt diameter", "At the cap.", unit="in", group="Piles", limits=(4, 36), usual=(8, 20),
          aliases=("diameter", "pile diameter", "pile butt diameter", "diameter at butt", "butt"),
          kinds=PILED, materials=TIMBER),
    Field("section", "Section", "The H-pile's shape.", "choice", group="Piles", kinds=PILED, materials=STEEL,
          choices={shape: shape for shape in SHAPES}, aliases=("shape", "pile section", "hp section", "pile shape",
          "steel section", "hp shape", "hp size")),
    Field("bracing", "Bracing", "Sway bracing across the bent.", "choice", group="Piles", choices=BRACING,
          default="none", aliases=("brace", "braced", "bracing type", "sway bracing", "x bracing", "x braced",
          "cross bracing"), kinds=BENT),
    Field("lower_strut", "Lower strut", "A level strut at the foot of the bracing.", "choice", group="Piles",
          choices=YES_NO, default="no", aliases=("strut",), kinds=BENT, materials=STEEL),
    Field("pile_spacing_ft", "Pile spacing", "Centre to centre, at the cap.", unit="ft", group="Piles",
          default={"timber": 6.5, "steel": 8.0}, limits=(1, 40), usual=(2.5, 16), aliases=("spacing",), kinds=PILED),
    Field("batter_in_per_ft", "Batter", "The outward lean of the end piles: 0 if they are plumb.", unit="in/ft",
          group="Piles", default={"timber": 0.0, "steel": 1.5}, limits=(0, 6), usual=(0, 4), aliases=("pile batter",),
          kinds=BENT),
    Field("section_loss_pct", "Section loss", "Of diameter or member size (timber), or plate thickness (steel).",
          unit="%", group="Piles", default=0.0, limits=(0, 100), per_pile=True,
          aliases=("loss", "decay", "corrosion", "pile section loss", "loss of section", "percent section loss",
                   "sec loss", "rot", "pile decay", "deterioration", "sl", "section loss percent",
                   "percent loss", "percent decay")),
    Field("taper_in_per_ft", "Taper", "Diameter lost for each foot below the cap.", unit="in/ft", group="Piles",
          default=0.12, limits=(0, 1), usual=(0, 0.3), aliases=("pile taper",), kinds=PILED, materials=TIMBER),
    Field("species", "Species", "Of the piles.", "choice", group="Piles", choices=SPECIES, default="southern_pine",
          aliases=("wood species", "timber species"), kinds=PILED, materials=TIMBER),
    Field("fy_ksi", "Yield strength", "Of the steel.", unit="ksi", group="Piles", default=36.0, limits=(20, 100),
          usual=(30, 65), aliases=("fy", "yield stress"), kinds=PILED, materials=STEEL),
    Field("base_fixity", "Base in the pushover", "How the frame model holds the piles. Pinned is the safe choice.",
          "choice", group="Piles", default="pinned", kinds=BENT, materials=STEEL, aliases=("base", "fixity"),
          choices={"pinned": "Pinned at the bed", "fixed": "Fixed at the bed", "fixed_below": "Fixed below the bed"}),

    Field("span_ft", "Span", "The longer span that it carries. Blank takes the bridge's.", unit="ft", group="Loads",
          limits=(1, 1000), usual=(5, 150), aliases=("span length",), kinds=CARRIES_DECK),
    Field("pile_load_kips", "Pile load", "The unfactored maximum on one pile.", unit="kips", group="Loads",
          limits=(0.01, 2000), usual=(3, 300), aliases=("load per pile", "max pile load", "axial load",
          "load on pile", "load pile"), kinds=PILED),
    Field("bent_load_kips", "Bent load", "The unfactored maximum on the whole support.", unit="kips", group="Loads",
          limits=(0.01, 20_000), usual=(10, 2500), aliases=("total load", "max bent load"), kinds=CARRIES_DECK),
    Field("dead_load_kips", "Dead load", "On the whole support.", unit="kips", group="Loads", limits=(0, 20_000),
          usual=(3, 2000), kinds=CARRIES_DECK),
    Field("deck_weight_psf", "Deck weight", "Of the superstructure, to work out loads that are blank.", unit="psf",
          group="Loads", limits=(1, 1000), usual=(15, 350), kinds=CARRIES_DECK),
    Field("width_ft", "Deck width", "Blank takes the bridge's.", unit="ft", group="Loads", limits=(1, 1000),
          usual=(8, 120), aliases=("width", "bridge width"), kinds=CARRIES_DECK),

    Field("hammer", "Hammer", "From the driving record.", "choice", group="Bearing capacity", choices=HAMMERS,
          aliases=("hammer type",), kinds=PILED, per_pile=True),
    Field("hammer_energy_ftlb", "Hammer energy", "Rated energy.", unit="ft-lb", group="Bearing capacity",
          limits=(500, 500_000), usual=(3000, 120_000), aliases=("energy", "rated energy", "rated hammer energy"),
          kinds=PILED, per_pile=True),
    Field("blows_per_inch", "Final blow count", "At the end of driving.", unit="blows/in", group="Bearing capacity",
          limits=(0, 200), usual=(0.2, 20), aliases=("blows", "blow count", "bpi"), kinds=PILED, per_pile=True),
    Field("plan_capacity_tons", "Plan capacity", "The allowable load on the plans, where there is no driving record.",
          unit="tons", group="Bearing capacity", limits=(0, 1000), usual=(5, 200), kinds=PILED,
          aliases=("design capacity", "pile capacity")),
    Field("soil_cohesion_psf", "Clay cohesion", "Undrained strength, where there is neither of those.", unit="psf",
          group="Bearing capacity", limits=(10, 20_000), usual=(100, 8000), kinds=PILED,
          aliases=("cohesion", "soil cohesion", "undrained shear strength")),
    Field("pile_action", "Pile action", "How the pile carries its load.", "choice", group="Bearing capacity",
          choices={"friction": "Friction", "end_bearing": "End bearing"}, default="friction", kinds=PILED),
    Field("soil_nh_pci", "Soil modulus nh", "Its rise with depth, to work out the depth to fixity.", unit="pci",
          group="Bearing capacity", limits=(0.1, 1000), aliases=("nh",), kinds=PILED, materials=STEEL),
    Field("subgrade_modulus_psi", "Subgrade modulus", "For Granholm's buckling cross-check.", unit="psi",
          group="Bearing capacity", limits=(1, 1_000_000), kinds=BENT, materials=STEEL),

    Field("flow_depth_ft", "Flood depth", "Just upstream, in the design flood. To estimate scour where it is blank.",
          unit="ft", group="Flood", limits=(0.1, 150), usual=(0.5, 60), aliases=("flow depth",), kinds=BENT),
    Field("velocity_fps", "Flood velocity", "Just upstream. It sets the raft's force and the drag.", unit="ft/s",
          group="Flood", limits=(0.1, 50), usual=(0.5, 20), aliases=("velocity", "flow velocity"), kinds=BENT),
    Field("attack_angle_deg", "Angle of attack", "Between the flow and the row of piles.", unit="deg", group="Flood",
          limits=(0, 90), aliases=("attack angle",), kinds=BENT),
    Field("contraction_scour_ft", "Contraction scour", "With any long-term degradation; added to an estimate.",
          unit="ft", group="Flood", limits=(0, 100), usual=(0, 30), kinds=BENT),
    Field("superstructure_depth_ft", "Superstructure depth", "Beams, deck and solid rail, as a flood meets them.",
          unit="ft", group="Flood", default=2.5, limits=(0.25, 30), usual=(1, 12), kinds=BENT,
          needed_with="flow_depth_ft", aliases=("deck depth", "structure depth")),

    Field("skew_deg", "Skew", "Blank takes the bridge's.", unit="deg", group="Traffic", limits=(0, 89),
          aliases=("skew angle",), kinds=BENT, materials=TIMBER),
    Field("eccentricity_in", "Load eccentricity", "From the centre of the cap to one span's bearing.", unit="in",
          group="Traffic", default=3.0, limits=(0, 48), aliases=("eccentricity",), kinds=BENT, materials=TIMBER),
    Field("cap_material", "Cap material", "A concrete cap spreads a truck over more piles.", "choice", group="Traffic",
          choices={"timber": "Timber", "concrete": "Concrete"}, default="timber", aliases=("cap", "cap type"),
          kinds=PILED, materials=TIMBER),
    Field("load_limit_tons", "Load limit", "A posted limit. The traffic rating is then for a vehicle of that weight.",
          unit="tons", group="Traffic", limits=(1, 200), usual=(3, 45), kinds=BENT, materials=TIMBER),
    Field("posted_piles", "Posted piles", "Spliced piles, counted from one end, such as 1;7.", "text", group="Traffic",
          aliases=("spliced piles",), kinds=BENT, materials=TIMBER),
)

RECORD_FIELDS = (
    replace(LATITUDE, group="Record", help="Serves where there is no bridge file."),
    replace(LONGITUDE, group="Record", help="Serves where there is no bridge file."),
    Field("survey_date", "Survey date", "When it was measured.", "date", group="Record",
          aliases=("date", "date surveyed", "inspection date")),
    Field("confirmed", "Unusual values confirmed", "Yes once a value that was queried as a likely slip is checked.",
          "choice", group="Record", choices=YES_NO, aliases=("values confirmed",)),
    NOTES,
)
# fmt: on
