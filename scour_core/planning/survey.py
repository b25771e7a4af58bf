"""What to go and measure, most pressing first, and what to inspect while there."""

from functools import cache
from math import isnan
from typing import Any

import pandas as pd

from scour_core.checks.other_materials import NO_METHOD
from scour_core.common.remarks import SEPARATOR
from scour_core.fields import BENT_COLUMNS
from scour_core.rating import verdicts
from scour_core.rating.reasons import records
from scour_core.results import Results

COLUMNS = ("rank", "bridge_key", "bridge_id", "bridge", "bent_id", "kind", "material", "missing", "to_measure", "why")

INSPECT_SOURCE = "FHWA 1994, chapter 6"
INSPECT = {
    "Every support": (
        "Look for sliding, heave, settlement and tilt.",
        "Look for what causes them: scour, a slipping bank, seepage or frost.",
    ),
    "Timber piles": (
        "Look for decay and scour damage at the ground line and the water line, where the wood wets and dries.",
        "Strike each pile at the ground and to about 18 in below it. Sound wood rings; a dull note means decay inside.",
        "Read the moisture content, and look over the rest of the pile for decay.",
        "Take levels on the cap to find settlement.",
    ),
    "Steel piles": (
        "Look for rust at the ground line, and chip it back to see how much steel is gone.",
        "Look for debris round the foot of each pile, and clear it.",
        "On an abutment, check the clips that hold the lagging to the piles.",
    ),
    "Timber culverts and cribs": (
        "Look over the timbers for decay, above all where they touch a fastener.",
        "Check the dowels and other fasteners that can be seen for corrosion.",
        "Look at the road approaches, the waterway and the ends.",
    ),
}
"""What to inspect, under a heading for each family of supports."""

_DRIVING_RECORD = "Driving record (hammer, energy in ft-lb, blows/in), or else the plan capacity or the clay's cohesion"
_SUPPORT_LOAD = "Load on a pile or on the whole support (kips), or else the deck's weight, width and span"
_TO_MEASURE = {
    **dict.fromkeys(("hammer", "hammer_energy_ftlb", "blows_per_inch"), _DRIVING_RECORD),
    **dict.fromkeys(("pile_load_kips", "bent_load_kips"), _SUPPORT_LOAD),
    "dead_load_kips": "Dead load (kips), or else the deck's weight, width and span",
}
_FIRST_VISIT = ("kind", "material", "pile_count", "height_ft", "embedment_ft", "scour_ft")


def inspect_headings(kind: str, material: str) -> list[str]:
    """The headings of INSPECT that suit a support; all of them where its kind is unknown."""
    every, timber, steel, stacked = INSPECT
    if kind in ("crib", "culvert"):
        return [every, stacked]
    by_material = {"timber": [timber], "steel": [steel], "": [timber, steel]}
    return [every, *by_material.get(material, [])] if kind else list(INSPECT)


def survey_list(results: Results) -> pd.DataFrame:
    """One row a selected support with a gap, or a bridge in doubt that has none entered, in the bridges' priority."""
    bents, bridges = results.bents, results.bridges
    bents = bents[(bents["missing"] != "") | (bents["traffic_missing"] != "")]
    gaps: dict[str, list[tuple[str, ...]]] = {}
    for bent in records(bents.sort_values(["grade", "critical_scour_ft"], kind="stable")):
        if names := _columns_in(f"{bent.missing}{SEPARATOR}{bent.traffic_missing}"):
            row = (bent.bent_id, bent.kind, bent.material, SEPARATOR.join(names), _to_measure(names), _why(bent))
            gaps.setdefault(bent.bridge_key, []).append(row)

    in_doubt = bridges["at_risk"] | ((bridges["status"] == "needs_data") & (bridges["over_water"] != "no"))
    listed = bridges[(in_doubt & (bridges["supports_screened"] == 0)) | bridges["bridge_key"].isin(list(gaps))]
    listed = listed.sort_values("priority")
    rows: list[tuple[Any, ...]] = []
    for bridge, title in zip(records(listed), verdicts.bridge_titles(listed), strict=True):
        for cells in gaps.get(bridge.bridge_key) or [_first_visit(bridge)]:
            rows.append((len(rows) + 1, bridge.bridge_key, bridge.bridge_id, title, *cells))
    return pd.DataFrame(rows, columns=COLUMNS).astype({**dict.fromkeys(COLUMNS, "str"), "rank": int})


@cache
def _columns_in(items: str) -> tuple[str, ...]:
    """The inputs among missing items. No visit can supply a method, or make an analysis converge."""
    names = (item.split(" (")[0] for item in items.split(SEPARATOR) if item != NO_METHOD)
    return tuple(dict.fromkeys(name for name in names if name in BENT_COLUMNS))


@cache
def _to_measure(names: tuple[str, ...]) -> str:
    return SEPARATOR.join(dict.fromkeys(_TO_MEASURE.get(name, BENT_COLUMNS[name].title) for name in names))


def _first_visit(bridge: Any) -> tuple[str, ...]:
    to_measure = f"{_to_measure(_FIRST_VISIT)}; Pile size; Bracing"
    why = f"{verdicts.record_verdict(bridge)} No supports have been entered, so measure each one."
    return "", "", "", SEPARATOR.join(_FIRST_VISIT), to_measure, why


def _why(bent: Any) -> str:
    name = verdicts.support_name(bent)
    if not _columns_in(bent.missing):
        return f"{name} can't be rated for traffic."
    if bent.status == "critical":
        return f"{verdicts.bent_verdict(bent)} No repair can be shown to clear it until the gaps are filled."
    if bent.no_embedment_suffices:
        return f"{name} would fail at the expected scour however deep it goes."
    if bent.missing in ("embedment_ft", "scour_ft"):
        return verdicts.bent_verdict(bent)
    if bent.unknown_foundation:
        depth = "" if isnan(bent.required_embedment_ft) else f" It needs at least {bent.required_embedment_ft:.1f} ft."
        return f"{name} has an unknown foundation.{depth}"
    if not isnan(bent.critical_scour_ft):
        return f"{name} can stand no more than {bent.critical_scour_ft:.1f} ft of scour, and some checks can't be run."
    return f"{name} can't be rated yet."
