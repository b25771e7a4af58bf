"""What ties a bridge to a stream gauge on a flood day."""

from scour_core.fields.base import Field

# fmt: off
GAUGE_FIELDS = (
    Field("gauge_id", "Gauge", "A USGS number or a five-character NWS id.", "text", group="Gauge",
          aliases=("gage id", "gage", "usgs gauge", "usgs gage", "usgs site", "gauge number", "gage number", "nws id")),
    Field("gauge_area_ratio", "Drainage area ratio", "The bridge's drainage area over the gauge's.", group="Gauge",
          default=1.0, limits=(0.0001, 1000), aliases=("gage area ratio", "area ratio")),
    Field("reach_id", "Reach", "The National Water Model's reach, for a bridge with no gauge.", "text", group="Gauge"),
    Field("closure_discharge_cfs", "Closure flow", "Close the bridge at this flow. Blank works it out from the site.",
          unit="cfs", group="Gauge", limits=(0.1, 5_000_000), aliases=("closure discharge",)),
)
TYPED_FLOW = Field("flow_cfs", "Flow", "Such as 4,200 or 4.2 kcfs.", unit="cfs", limits=(0, 5_000_000))
"""Typed on a flood day. It is no column of a bridge."""
# fmt: on
