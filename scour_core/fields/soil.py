"""The soil round the piles. A support and a bridge both have these columns."""

from scour_core.fields.base import Field

SOIL_NAMES = {
    "loose_sand": "Loose sand",
    "medium_sand": "Medium sand",
    "dense_sand": "Dense sand",
    "soft_clay": "Soft clay",
    "medium_clay": "Medium clay",
    "stiff_clay": "Stiff clay",
}
_PILED = ("bent", "abutment")

# fmt: off
SOIL_FIELDS = (
    Field("soil", "Soil", "What the piles stand in. A support with none takes its bridge's, then the project's.",
          "choice", group="Soil", choices=SOIL_NAMES, kinds=_PILED, aliases=("soil type", "bed soil", "upper soil")),
    Field("friction_angle_deg", "Friction angle", "Of a sand, in place of the named soil's.", unit="deg", group="Soil",
          limits=(15, 50), usual=(25, 42), kinds=_PILED, aliases=("phi", "soil friction angle")),
    Field("soil_unit_weight_pcf", "Soil unit weight", "Submerged, in place of the named soil's.", unit="pcf",
          group="Soil", limits=(10, 150), usual=(30, 85), kinds=_PILED,
          aliases=("submerged unit weight", "effective unit weight")),
    Field("eps50", "Clay strain at half strength", "ε50, in place of the named soil's.", group="Soil",
          limits=(0.001, 0.05), usual=(0.003, 0.03), kinds=_PILED, aliases=("e50", "epsilon 50")),
    Field("lower_soil", "Lower soil", "Where there are two layers.", "choice", group="Soil", choices=SOIL_NAMES,
          kinds=_PILED),
    Field("soil_depth_ft", "Depth to the lower soil", "Below the original bed.", unit="ft", group="Soil",
          limits=(0, 300), kinds=_PILED, aliases=("layer depth",)),
)
# fmt: on
