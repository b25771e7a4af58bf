"""Columns of the bents table that save typing. No check reads them."""

from scour_core.fields.base import Field

# fmt: off
ENTERING_FIELDS = (
    Field("standard_plan", "Standard plan", "Blank cells come from this plan. A row with no bridge defines it.", "text",
          group="Identity", aliases=("std plan", "standard drawing", "standard plan name", "plan name", "std dwg")),
    Field("span_count", "Spans of the bridge", "Serves where the bridge's record has none.", "integer", group="Record",
          limits=(1, 9999), aliases=("number of spans", "no of spans", "spans")),
    Field("sounding_ft", "Sounding", "By tape, from the top of the cap to the bed. Less the height, it is the scour.",
          unit="ft", group="Record", limits=(0, 250), per_pile=True, aliases=("tape reading", "cap to bed",
          "top of cap to bed", "tape down", "sounding depth", "cap to streambed", "cap to ground")),
)
# fmt: on
