"""A bridge's site: its peak flows, its channel and its opening. Heights are above the original bed."""

from scour_core.fields.base import Field

RETURN_PERIODS_YR = (2, 5, 10, 25, 50, 100, 200, 500)

# fmt: off
FLOW_FIELDS = tuple(
    Field(f"q{years}_cfs", f"{years}-year flow", "The peak flow, as StreamStats gives it.", unit="cfs",
          group="Peak flows", limits=(0.1, 5_000_000))
    for years in RETURN_PERIODS_YR
)
SITE_FIELDS = (
    *FLOW_FIELDS,
    Field("channel_width_ft", "Channel width", "Of its bed, upstream.", unit="ft", group="Channel", limits=(0, 10_000),
          aliases=("bottom width", "bed width", "channel bottom width")),
    Field("bank_height_ft", "Bank height", "The channel's depth.", unit="ft", group="Channel", limits=(0.1, 150),
          aliases=("channel depth",)),
    Field("bank_slope", "Bank slope", "The run for each foot of rise.", group="Channel", default=2.0, limits=(0, 20),
          aliases=("side slope",)),
    Field("floodplain_width_ft", "Floodplain width", "Both sides together; 0 for none.", unit="ft", group="Channel",
          limits=(0, 100_000), aliases=("overbank width",)),
    Field("channel_slope", "Channel slope", "Its fall for each foot along it.", unit="ft/ft", group="Channel",
          limits=(0.000001, 0.3), aliases=("slope", "stream slope", "bed slope")),
    Field("channel_n", "Channel roughness",
          "Manning's n: clean and straight 0.03, winding 0.04, with weeds and stones 0.045, sluggish and weedy 0.07.",
          group="Channel", default=0.04, limits=(0.01, 0.3),
          aliases=("manning n", "mannings n", "manning's n", "channel manning n", "n channel")),
    Field("floodplain_n", "Floodplain roughness", "Manning's n; about 0.10 where it is wooded.", group="Channel",
          default=0.08, limits=(0.01, 0.5), aliases=("overbank n", "n overbank", "floodplain manning n")),
    Field("opening_width_ft", "Opening width",
          "Between the abutments, square to the flow. Blank works it out from the bridge's length and skew.",
          unit="ft", group="Opening", limits=(1, 100_000), aliases=("opening", "bridge opening")),
    Field("road_height_ft", "Road height",
          "The approach road's low point, above the original bed. Blank is never overtopped.", unit="ft",
          group="Opening", limits=(0, 300)),
    Field("low_chord_ft", "Low chord",
          "The underside of the beams, above the original bed. Blank takes the tallest support's height.",
          unit="ft", group="Opening", limits=(0.5, 300), aliases=("low chord height", "low beam", "low steel")),
    Field("d50_mm", "Median grain", "Of the bed. 0.2 mm is the least used.", unit="mm", group="Opening", default=0.2,
          limits=(0.0001, 1000), aliases=("median grain size", "grain size")),
)
# fmt: on
