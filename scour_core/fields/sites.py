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
    Field("channel_width_ft", "Channel width", "Of its bed, upstream.", unit="ft", group="Channel", limits=(0, 10_000)),
    Field("bank_height_ft", "Bank height", "The channel's depth.", unit="ft", group="Channel", limits=(0.1, 150)),
    Field("bank_slope", "Bank slope", "The run for each foot of rise.", group="Channel", default=2.0, limits=(0, 20)),
    Field("floodplain_width_ft", "Floodplain width", "Both sides together; 0 for none.", unit="ft", group="Channel",
          limits=(0, 100_000)),
    Field("channel_slope", "Channel slope", "Its fall for each foot along it.", unit="ft/ft", group="Channel",
          limits=(0.000001, 0.3)),
    Field("channel_n", "Channel roughness", "Manning's n.", group="Channel", default=0.04, limits=(0.01, 0.3)),
    Field("floodplain_n", "Floodplain roughness", "Manning's n.", group="Channel", default=0.08, limits=(0.01, 0.5)),
    Field("opening_width_ft", "Opening between abutments", "Square to the flow. Blank takes the bridge's length.",
          unit="ft", group="Opening", limits=(1, 100_000)),
    Field("road_height_ft", "Road height", "The approach road's low point. Blank is never overtopped.", unit="ft",
          group="Opening", limits=(0, 300)),
    Field("low_chord_ft", "Low chord", "The underside of the beams. Blank takes the tallest support's height.",
          unit="ft", group="Opening", limits=(0.5, 300)),
    Field("d50_mm", "Median grain", "Of the bed. 0.2 mm is the least used.", unit="mm", group="Opening", default=0.2,
          limits=(0.0001, 1000)),
)
# fmt: on
