"""The columns of the bridges table."""

from scour_core.fields.base import YES_NO, Field

ITEM_113 = {
    "0": "0: failed and closed",
    "1": "1: about to fail, closed",
    "2": "2: critical, extensive scour seen",
    "3": "3: critical for the calculated scour",
    "4": "4: stable, needs protection",
    "5": "5: stable, scour within the piles or footing",
    "6": "6: not evaluated",
    "7": "7: countermeasures installed",
    "8": "8: stable, scour above the footing",
    "9": "9: on dry land",
    "T": "T: tidal, not evaluated",
    "U": "U: unknown foundation",
    "N": "N: not over water",
}
BAP03 = {
    "0": "0: not appraised",
    "A": "A: stable",
    "B": "B: stable with designed countermeasures",
    "C": "C: critical, with temporary countermeasures",
    "D": "D: critical",
    "E": "E: not appraised, with temporary countermeasures",
    "U": "U: unknown foundation",
    "AB-T": "AB-T: stable (temporary code)",
    "BCE-T": "BCE-T: countermeasures installed (temporary code)",
    "CD-T": "CD-T: critical (temporary code)",
}
BC11 = {
    **{str(code): f"{code}: no effect on stability" for code in range(9, 4, -1)},
    "4": "4: scour affects strength or stability",
    "3": "3: major scour",
    "2": "2: severe scour",
    "1": "1: closed for scour",
    "0": "0: failed and closed",
    "N": "N: not over water",
    "MA-T": "MA-T: major scour (temporary code)",
    "MO-T": "MO-T: moderate scour (temporary code)",
    "MI-T": "MI-T: minor scour or none (temporary code)",
}
BAP02 = {
    "0": "0: never",
    "1": "1: once in 100 years or less",
    "2": "2: once in 51 to 99 years",
    "3": "3: once in 26 to 50 years",
    "4": "4: once in 11 to 25 years",
    "5": "5: once in 3 to 10 years",
    "6": "6: once in 2 years or more often",
    "VLM-T": "VLM-T: rare (temporary code)",
    "HVH-T": "HVH-T: frequent (temporary code)",
}
SPAN_MATERIALS = {
    "concrete": "Concrete",
    "prestressed": "Prestressed concrete",
    "steel": "Steel",
    "timber": "Timber",
    "masonry": "Masonry",
    "other": "Other",
}
SPAN_TYPES = {
    "slab": "Slab",
    "beam": "Beam or girder",
    "frame": "Frame",
    "truss": "Truss",
    "arch": "Arch",
    "culvert": "Culvert",
    "other": "Other",
}

# fmt: off
BRIDGE_ID = Field(
    "bridge_id", "Bridge ID", "The structure number. Padding and leading zeros don't matter.", "text", group="Identity",
    aliases=("bridge", "bridge no", "bridge number", "structure", "structure no", "structure number", "structure id",
             "bin", "nbi number", "nbi id", "nbi", "nbi structure number", "nbi bridge number", "sfn", "bid01", "id"))
LATITUDE = Field(
    "latitude", "Latitude", "Decimal degrees, north positive.", unit="deg", group="Place",
    aliases=("lat", "latdd", "latitude dd", "bl05", "point y", "y"), limits=(-90, 90))
LONGITUDE = Field(
    "longitude", "Longitude", "Decimal degrees, west negative.", unit="deg", group="Place",
    aliases=("lon", "long", "lng", "longdd", "longitude dd", "bl06", "point x", "x"), limits=(-180, 180))
NOTES = Field(
    "notes", "Notes", "Free text, printed in the report.", "text", group="Record",
    aliases=("note", "comments", "comment", "remarks"))

BRIDGE_FIELDS = (
    BRIDGE_ID,
    Field("name", "Name", "What the bridge is called.", "text", group="Identity", aliases=("bridge name", "bid02")),
    Field("route", "Road", "The road that it carries.", "text", group="Identity",
          aliases=("road name", "facility carried", "feature carried", "facility", "street", "carries",
                   "road carried", "route name", "facility carried by structure")),
    Field("feature_crossed", "Crosses", "The stream or other feature under it.", "text", group="Identity",
          aliases=("features intersected", "feature intersected", "stream", "creek", "waterway", "crossing",
                   "features crossed", "feature under", "stream name", "river")),
    Field("owner", "Owner", "County, State, City, Township and so on.", "text", group="Identity",
          aliases=("owner agency", "owned by", "owner code", "ownership", "bcl01")),
    Field("state", "State", "Postal abbreviation, such as AL.", "text", group="Place",
          aliases=("state name", "state code", "state fips", "bl01")),
    Field("county", "County", "The county's name, or its FIPS code.", "text", group="Place",
          aliases=("county name", "county code", "parish", "bl02")),
    Field("location", "Location", "Directions to the bridge.", "text", group="Place", aliases=("bl11",)),
    LATITUDE,
    LONGITUDE,
    Field("over_water", "Over water", "Whether it crosses a waterway.", "choice", group="Place", choices=YES_NO),
    Field("adt", "Daily traffic", "Average daily traffic.", "integer", "vehicles", "Traffic",
          aliases=("aadt", "average daily traffic", "traffic", "bh09"), limits=(0, 999_999)),
    Field("detour_miles", "Detour", "The extra distance to drive if it closes.", unit="mi", group="Traffic",
          aliases=("detour length", "bypass length", "bypass or detour length", "bh17"), limits=(0, 999)),
    Field("dead_end", "Dead end", "Whether closing it leaves no way round.", "choice", group="Traffic", choices=YES_NO),
    Field("truck_pct", "Share of trucks", "Of the daily traffic.", unit="%", group="Traffic", limits=(0, 100)),
    Field("emergency_route", "Emergency route", "Whether it is on an evacuation or emergency route.", "choice",
          group="Traffic", choices=YES_NO),
    Field("posting", "Open or posted", "Whether it is open, posted for load or closed.", "choice", group="Traffic",
          choices={"open": "Open", "posted": "Posted", "closed": "Closed"}, aliases=("posting status",)),
    Field("year_built", "Year built", "Four digits.", "integer", group="Structure",
          aliases=("built", "year built or replaced", "year constructed", "bw01"), limits=(1600, 2200)),
    Field("span_count", "Number of spans", "Main and approach spans together.", "integer", group="Structure",
          aliases=("spans", "no of spans"), limits=(1, 9999)),
    Field("span_ft", "Longest span", "Used by bents that give no span of their own.", unit="ft", group="Structure",
          aliases=("span", "span length", "maximum span", "maximum span length",
                   "length of maximum span", "bg03"), limits=(1, 10_000)),
    Field("width_ft", "Deck width", "Out to out.", unit="ft", group="Structure",
          aliases=("width", "bridge width", "out to out width", "bg05"), limits=(1, 1000)),
    Field("length_ft", "Length", "Of the whole bridge.", unit="ft", group="Structure", limits=(1, 200_000),
          aliases=("structure length", "bridge length", "total length", "bg02")),
    Field("span_material", "Span material", "Of the main span.", "choice", group="Structure", choices=SPAN_MATERIALS),
    Field("span_type", "Structure type", "Of the main span.", "choice", group="Structure", choices=SPAN_TYPES),
    Field("skew_deg", "Skew", "0 for a square crossing.", unit="deg", group="Structure",
          aliases=("skew angle", "bg11"), limits=(0, 89)),
    Field("item_113", "Recorded Item 113", "The scour code on record.", "choice", group="Record", choices=ITEM_113,
          aliases=("113", "scour critical", "scour critical bridges", "scour code", "scour rating", "nbi 113",
                   "nbi item 113", "item 113 scour", "scour 113", "scour critical 113", "scour critical rating")),
    Field("bap03", "Recorded B.AP.03", "The SNBI scour vulnerability on record.", "choice", group="Record",
          choices=BAP03, aliases=("scour vulnerability",)),
    Field("substructure_condition", "Substructure condition", "9 (best) down to 0.", "integer", group="Record",
          limits=(0, 9), aliases=("substructure rating", "item 60", "bc03")),
    Field("channel_condition", "Channel condition", "9 (best) down to 0.", "integer", group="Record", limits=(0, 9),
          aliases=("channel rating", "item 61", "bc09")),
    Field("waterway_adequacy", "Waterway adequacy", "Item 71: 9 (never overtopped) down to 0.", "integer",
          group="Record", limits=(0, 9), aliases=("item 71",)),
    Field("bc11", "Recorded B.C.11", "The SNBI rating of scour seen in the field.", "choice", group="Record",
          choices=BC11, aliases=("scour condition rating",)),
    Field("bap02", "Recorded B.AP.02", "The SNBI likelihood of overtopping.", "choice", group="Record", choices=BAP02,
          aliases=("overtopping likelihood",)),
    Field("inspection_date", "Last inspection", "The date of the last routine inspection.", "date", group="Record"),
    Field("inspection_months", "Inspection interval", "Between routine inspections.", "integer", "months", "Record",
          limits=(1, 120)),
    NOTES,
)
# fmt: on
