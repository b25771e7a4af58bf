"""The columns of the bents table that only abutments, cribs and culverts use."""

from scour_core.fields.base import YES_NO, Field

ABUTMENT = ("abutment",)
CRIB = ("crib",)
CULVERT = ("culvert",)
FOOTING = ("footing",)
CAPPED = (*ABUTMENT, *CRIB)
STACKED = (*CRIB, *CULVERT)

# fmt: off
WALL_FIELDS = (
    Field("tied_back", "Tied back", "Do sound anchor rods or cables hold the pile heads?", "choice", group="Wall",
          choices=YES_NO, default="no", aliases=("tied", "tieback", "tie back", "anchored"), kinds=ABUTMENT),
    Field("deck_fastened", "Deck fastened", "Is the deck bolted to the cap? It then holds the piles as a tie does.",
          "choice", group="Wall", choices=YES_NO, aliases=("deck fastened to cap", "fastened deck"), kinds=ABUTMENT),
    Field("lagging_depth_ft", "Lagging depth", "From the original bed down to the bottom of the lowest plank.",
          unit="ft", group="Wall", default=0.0, limits=(0, 50), usual=(0, 15), kinds=ABUTMENT,
          aliases=("lagging embedment", "backwall depth")),
    Field("lagging_thickness_in", "Lagging thickness", "Sound wood in the lowest planks.", unit="in", group="Wall",
          default=3.0, limits=(0.25, 24), usual=(1.5, 8), aliases=("plank thickness",), kinds=ABUTMENT),
    Field("cap_width_in", "Timber cap width", "Sound wood. A timber cap is checked only where its size is given.",
          unit="in", group="Wall", limits=(2, 48), usual=(8, 24), kinds=CAPPED, aliases=("cap width",)),
    Field("cap_depth_in", "Timber cap depth", "Sound wood. A timber cap is checked only where its size is given.",
          unit="in", group="Wall", limits=(2, 48), usual=(8, 24), kinds=CAPPED, aliases=("cap depth",)),

    Field("member_size_in", "Timber size", "The side of a crib timber, or the thickness of a culvert wall.",
          unit="in", group="Wall", limits=(1, 24), usual=(3, 16), kinds=STACKED,
          aliases=("member size", "member depth", "wall thickness")),
    Field("crib_width_ft", "Crib width", "From the stream face to the back face.", unit="ft", group="Wall",
          limits=(2.5, 40), usual=(3, 20), kinds=CRIB),
    Field("header_spacing_ft", "Header spacing", "Centre to centre of the timbers that run into the bank.", unit="ft",
          group="Wall", limits=(1, 30), usual=(3, 10), aliases=("stretcher span", "cell length"), kinds=CRIB),
    Field("footing_toe_ft", "Footing toe", "How far a footing reaches in front of the crib.", unit="ft", group="Wall",
          default=0.0, limits=(0, 30), usual=(0, 8), aliases=("toe",), kinds=CRIB),
    Field("footing_heel_ft", "Footing heel", "How far a footing reaches behind the crib.", unit="ft", group="Wall",
          default=0.0, limits=(0, 40), usual=(0, 15), aliases=("heel",), kinds=CRIB),
    Field("base_friction", "Base friction", "Its coefficient: about 0.55 on sand or gravel, 0.35 on clay.",
          group="Bearing capacity", limits=(0.1, 1), usual=(0.25, 0.7), kinds=CRIB,
          aliases=("friction coefficient", "coefficient of friction")),
    Field("soil_bearing_psf", "Soil bearing capacity", "The ultimate value, not the allowable one.", unit="psf",
          group="Bearing capacity", limits=(200, 500_000), usual=(2000, 60_000), kinds=CRIB,
          aliases=("ultimate bearing capacity",)),

    Field("culvert_span_ft", "Opening width", "Of one cell, along the road.", unit="ft", group="Wall", limits=(1, 20),
          usual=(2, 12), aliases=("culvert span", "culvert width"), kinds=CULVERT),
    Field("culvert_rise_ft", "Opening height", "From the floor to the underside of the top.", unit="ft", group="Wall",
          limits=(1, 20), usual=(2, 12), aliases=("culvert rise", "culvert height", "rise"), kinds=CULVERT),
    Field("cover_ft", "Cover", "The depth of fill over the top.", unit="ft", group="Wall", limits=(0, 60),
          usual=(0, 20), aliases=("fill depth", "fill height", "depth of fill"), kinds=CULVERT),
    Field("notch_depth_in", "Notch depth", "At the ends of the top timbers. Blank takes a quarter of their thickness.",
          unit="in", group="Wall", limits=(0, 12), usual=(0, 4), aliases=("notch",), kinds=CULVERT),

    Field("footing_thickness_ft", "Footing thickness", "Scour that stops above the footing earns the better code.",
          unit="ft", group="Bed and scour", limits=(0, 30), usual=(0.5, 8), kinds=FOOTING),
    Field("on_rock", "On rock", "Is it founded on rock that doesn't scour?", "choice", group="Bed and scour",
          choices=YES_NO, aliases=("founded on rock", "on bedrock"), kinds=FOOTING),
)
# fmt: on
