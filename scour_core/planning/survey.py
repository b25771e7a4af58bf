"""What to go and measure, most pressing first, and what to inspect while there."""

from collections.abc import Iterator
from functools import cache
from math import isnan
from typing import Any

import pandas as pd

from scour_core.checks.other_materials import NO_METHOD
from scour_core.common import remarks
from scour_core.common.remarks import SEPARATOR
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.fields.sites import FLOW_FIELDS, SITE_FIELDS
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
    "soil": "Soil: loose, medium or dense sand, or soft, medium or stiff clay",
    **{field.name: "Peak flows (cfs), from USGS StreamStats" for field in FLOW_FIELDS},
}
_FIELDS = {**BRIDGE_COLUMNS, **BENT_COLUMNS}
_OF_THE_SITE = frozenset(field.name for field in SITE_FIELDS) - set(BENT_COLUMNS)
_A_SITE = ("q100_cfs", "channel_width_ft", "bank_height_ft", "floodplain_width_ft", "channel_slope")
_SCOURED_BY_A_SITE = ("bent", "abutment", "crib")
_FIRST_VISIT = ("kind", "material", "pile_count", "height_ft", "embedment_ft", "scour_ft")


def inspect_headings(kind: str, material: str) -> list[str]:
    """The headings of INSPECT that suit a support; all of them where its kind is unknown."""
    every, timber, steel, stacked = INSPECT
    if kind in ("crib", "culvert"):
        return [every, stacked]
    by_material = {"timber": [timber], "steel": [steel], "": [timber, steel]}
    return [every, *by_material.get(material, [])] if kind else list(INSPECT)


def survey_list(results: Results) -> pd.DataFrame:
    """What the selected bridges lack, in priority order: a site, each support's gaps, and supports not entered."""
    bents, bridges = results.bents, results.bridges
    bents = bents[(bents["missing"] != "") | (bents["traffic_missing"] != "") | (bents["site_missing"] != "")]
    with_gaps: dict[str, list[Any]] = {}
    for bent in records(bents.sort_values(["grade", "critical_scour_ft"], kind="stable")):
        with_gaps.setdefault(bent.bridge_key, []).append(bent)

    in_doubt = bridges["at_risk"] | ((bridges["status"] == "needs_data") & (bridges["over_water"] != "no"))
    bridges = bridges.assign(lacks_supports=in_doubt & (bridges["coverage"] != "all"))
    listed = bridges[bridges["lacks_supports"] | bridges["bridge_key"].isin(list(with_gaps))].sort_values("priority")
    rows: list[tuple[Any, ...]] = []
    for bridge, title in zip(records(listed), verdicts.bridge_titles(listed), strict=True):
        own = with_gaps.get(bridge.bridge_key, [])
        for cells in (*_site(bridge, own), *_gaps(own), *_unentered(bridge)):
            rows.append((len(rows) + 1, bridge.bridge_key, bridge.bridge_id, title, *cells))
    return pd.DataFrame(rows, columns=COLUMNS).astype({**dict.fromkeys(COLUMNS, "str"), "rank": int})


def is_for_each_support(entry: Any) -> bool:
    """Whether a row of the list asks for supports that haven't been entered."""
    return not entry.kind and entry.missing == SEPARATOR.join(_FIRST_VISIT)


def _gaps(bents: list[Any]) -> Iterator[tuple[str, ...]]:
    for bent in bents:
        if names := _columns_in(f"{bent.missing}{SEPARATOR}{bent.traffic_missing}"):
            yield bent.bent_id, bent.kind, bent.material, SEPARATOR.join(names), _to_measure(names), _why(bent)


def _site(bridge: Any, bents: list[Any]) -> Iterator[tuple[str, ...]]:
    """One site gives every support its scour, so it is asked for once."""
    if bridge.has_site:
        items = remarks.union([cell for bent in bents for cell in (bent.site_missing, bent.missing)])
        names = tuple(name for name in _names(items) if name in _OF_THE_SITE)
        why = "Its site is incomplete or in doubt, so the failing flood isn't known."
    else:
        unscoured = [bent for bent in bents if bent.kind in _SCOURED_BY_A_SITE and "scour_ft" in _names(bent.missing)]
        opening = ("opening_width_ft",) * isnan(bridge.length_ft)
        names = (*_A_SITE, *opening) if unscoured else ()
        gaps = {(bent.missing, bent.kind in _SCOURED_BY_A_SITE) for bent in bents if bent.missing}
        settles = bridge.coverage == "all" and gaps == {("scour_ft", True)}
        why = "Its flows and channel would give the expected scour" + (", and settle it." if settles else ".")
    if names:
        yield "", "", "", SEPARATOR.join(names), _to_measure(names), why


def _unentered(bridge: Any) -> Iterator[tuple[str, ...]]:
    if not bridge.lacks_supports:
        return
    if bridge.supports_screened and pd.isna(bridge.supports):
        yield "", "", "", "span_count", _to_measure(("span_count",)), verdicts.coverage(bridge)
        return
    if bridge.supports_screened:
        why = verdicts.coverage(bridge)
    else:
        signs = f" Warning signs: {bridge.warning_signs}." * (bridge.warning_score > 0)
        why = f"{verdicts.record_verdict(bridge)}{signs} No supports have been entered, so measure each one."
    yield "", "", "", SEPARATOR.join(_FIRST_VISIT), f"{_to_measure(_FIRST_VISIT)}; Pile size; Bracing; Soil", why


@cache
def _names(items: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item.split(" (")[0] for item in items.split(SEPARATOR) if item != NO_METHOD))


def _columns_in(items: str) -> tuple[str, ...]:
    """A support's own inputs among missing items. No visit can supply a method, or make an analysis converge."""
    return tuple(name for name in _names(items) if name in BENT_COLUMNS)


@cache
def _to_measure(names: tuple[str, ...]) -> str:
    return SEPARATOR.join(dict.fromkeys(_TO_MEASURE.get(name, _FIELDS[name].title) for name in names))


def _why(bent: Any) -> str:
    name = verdicts.support_name(bent)
    if not _columns_in(bent.missing):
        return f"{name} can't be rated for traffic."
    if bent.status == "critical":
        return f"{verdicts.bent_verdict(bent)} No repair can be shown to clear it until the gaps are filled."
    if bent.no_embedment_suffices:
        return f"{name} would fail at the expected scour however deep it goes."
    if bent.missing in ("embedment_ft", "scour_ft", "soil"):
        return verdicts.bent_verdict(bent)
    if bent.unknown_foundation:
        depth = "" if isnan(bent.required_embedment_ft) else f" It needs at least {bent.required_embedment_ft:.1f} ft."
        return f"{name} has an unknown foundation.{depth}"
    if not isnan(bent.critical_scour_ft):
        return f"{name} can stand no more than {bent.critical_scour_ft:.1f} ft of scour, and some checks can't be run."
    return f"{name} can't be rated yet."
