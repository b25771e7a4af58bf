"""What a project already knows of a plan of action, in the words that the plan prints."""

from datetime import date
from math import floor, isnan

import pandas as pd

from scour_core.checks import ground
from scour_core.common.remarks import SEPARATOR
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.fields.bents import PILED
from scour_core.gauges.levels import ALERT_SHARE
from scour_core.gauges.stations import flow_factor, station
from scour_core.planning.remedies import REMEDIES
from scour_core.planning.repairs import parts_of
from scour_core.rating.verdicts import support_name
from scour_core.results import Results

MEASURES = (*(remedy.title for remedy in REMEDIES.values()), "Replacement", "Monitoring only")
BAP04 = ("0: not required", "N: required, but not implemented", "Y: implemented")
_STATIONS = {"usgs": "USGS gauge", "nws": "NWS gauge", "reach": "National Water Model reach"}
_MOST_NAMED = 8


def prefilled(results: Results, bridge_key: str) -> dict[str, str]:
    """The items that the project can answer. They are never stored, so they follow the project until typed over."""
    bridge, bents = results.bridge(bridge_key), results.bents_of(bridge_key)
    repairs = results.inventory.records.of("repairs", bridge_key)
    has_trigger = bents["trigger_scour_ft"].notna().any()
    methods = {"Soundings": has_trigger, "Stream gauge": bridge["gauge_id"], "Inspection after a flood": has_trigger}
    known = {
        "agency": _agency(bridge),
        "next_update": _next_inspection(bridge),
        # Only the engineer can say that it has been implemented.
        "bap04": BAP04[1] * bool(bridge["status"] == "critical" or bridge["unknown_foundation"]),
        "emergency_route": bridge["emergency_route"].capitalize(),
        "history": " ".join([*_scour_seen(results, bridge, bents), *_flood_history(bridge)]),
        "bed": " ".join(filter(None, (_soils(results, bridge, bents), _scour_source(results, bridge, bents)))),
        "methods": SEPARATOR.join(method for method, applies in methods.items() if applies),
        "reopening": "The bed above the closure trigger at every support, and no damage." * bool(has_trigger),
        **dict.fromkeys(("detour_route", "detour_bridges"), "None: a dead end" * (bridge["dead_end"] == "yes")),
        **_flows(bridge),
        **_repairs(repairs),
    }
    return {name: value for name, value in known.items() if value}


def _agency(bridge: pd.Series) -> str:
    """Only a county's own bridge says who its agency is."""
    if bridge["owner"] != "County" or not bridge["county"]:
        return ""
    noun = {"LA": "Parish", "AK": "Borough"}.get(bridge["state"], "County")
    return bridge["county"] if bridge["county"].endswith(noun) else f"{bridge['county']} {noun}"


def _next_inspection(bridge: pd.Series) -> str:
    last = pd.to_datetime(bridge["inspection_date"], errors="coerce")
    if pd.isna(last) or isnan(bridge["inspection_months"]):
        return ""
    due = last + pd.DateOffset(months=int(bridge["inspection_months"]))
    # An old file's last inspection isn't the bridge's, so it dates nothing.
    return "At the next routine inspection" + f", due {due:%B %Y}" * (due.date() >= date.today())


def _listed(items: list[str]) -> str:
    more = [f"{len(items) - _MOST_NAMED} more"] if len(items) > _MOST_NAMED else []
    return "; ".join([*items[:_MOST_NAMED], *more])


def _scour_seen(results: Results, bridge: pd.Series, bents: pd.DataFrame) -> list[str]:
    measured = []
    for bent in bents.dropna(subset="measured_scour_ft").sort_values("measured_scour_ft", ascending=False).itertuples():
        day = results.inventory.bents["survey_date"].iloc[results.rows_of(bent.Index)].max()
        measured.append(f"{bent.measured_scour_ft:.1f} ft at {support_name(bent)}{day and f' on {day}'}")
    said = [f"Scour measured: {_listed(measured)}."] if measured else []
    if code := bridge["recorded_bc11"]:
        said.append(f"Recorded B.C.11 is {BRIDGE_COLUMNS['bc11'].show(code)}.")
    elif (code := bridge["recorded_item_113"]) in ("0", "1", "2", "4", "7"):
        said.append(f"Recorded Item 113 is {BRIDGE_COLUMNS['item_113'].show(code)}.")
    return said


def _flood_history(bridge: pd.Series) -> list[str]:
    return [f"Recorded overtopping is {BRIDGE_COLUMNS['bap02'].show(bridge['bap02'])}."] if bridge["bap02"] else []


def _soils(results: Results, bridge: pd.Series, bents: pd.DataFrame) -> str:
    piled = results.inputs.supports.take(bents.loc[bents["kind"].isin(PILED), "governing_row"].to_numpy())
    known = piled.take(ground.known(piled))
    soils = list(dict.fromkeys(ground.in_words(known.take([row])) for row in range(len(known))))
    if not soils and bridge["soil"]:
        soils = [BRIDGE_COLUMNS["soil"].show(bridge["soil"]).lower()]
    if soils and len(known) < len(piled):
        soils.append("unknown at some supports")
    if not isnan(bridge["d50_mm"]):
        soils.append(f"median grain {bridge['d50_mm']:g} mm")
    return f"Bed: {_listed(soils)}." if soils else ""


def _scour_source(results: Results, bridge: pd.Series, bents: pd.DataFrame) -> str:
    scoured = bents[bents["scour_ft"].notna() & ~bents["scour_is_measured"] & (bents["governing_mode"] != "")]
    estimate = "estimated by FHWA's HEC-18, not by a hydraulic study"
    if bridge["has_site"]:
        estimate += f", for the {results.settings.design_flood_yr:g}-year flood"
    sources = [estimate if is_estimate else "as entered" for is_estimate in scoured["scour_is_estimate"].unique()]
    return f"Expected scour: {'; and at other supports '.join(sources)}." if sources else ""


def _flows(bridge: pd.Series) -> dict[str, str]:
    source, closure_cfs = station(bridge["gauge_id"], bridge["reach_id"]), bridge["closure_discharge_cfs"]
    known = {"gauge": f"{_STATIONS.get(source.kind, 'Gauge')} {source.id}"} if source else {}
    if isnan(closure_cfs):
        return known
    ratio = bridge["gauge_area_ratio"] if bridge["gauge_id"] else 1.0

    def flow(cfs: float) -> str:
        at_gauge = "" if isnan(ratio) or ratio == 1 else f" ({_cfs(cfs / flow_factor(ratio))} at the gauge)"
        return f"{_cfs(cfs)} at the bridge{at_gauge}"

    basis = "as the engineer set it"
    if not bridge["closure_is_own"]:
        basis = "the least flow that scours to a trigger or fails a support"
        basis += "" if bridge["flood_is_sure"] else ", as far as it could be checked"
    return known | {
        "start_monitoring": f"{flow(ALERT_SHARE * closure_cfs)}, or a forecast of the closure flow",
        "close_at": f"{flow(closure_cfs)}: {basis}",
        "stop_monitoring": f"The flow is back under {flow(ALERT_SHARE * closure_cfs)}, and the bed has been sounded",
    }


def _cfs(flow_cfs: float) -> str:
    """Rounded down, so that nobody waits for more than is safe."""
    return f"{floor(flow_cfs + 1e-6):,} cfs" if flow_cfs >= 10 else f"{floor(10 * flow_cfs + 1e-6) / 10:g} cfs"


def _repairs(repairs: pd.DataFrame) -> dict[str, str]:
    """Those still to be done; or, with none, those that are done."""
    planned = repairs[repairs["done_on"] == ""]
    chosen = planned if len(planned) else repairs

    def titles(remedy: str) -> list[str]:
        return [REMEDIES[part].title for part in parts_of(remedy) if part in REMEDIES]

    tried = {title for remedy in repairs["remedy"] for title in titles(remedy)}
    supports = chosen.groupby("remedy", sort=False)["bent_id"].agg(", ".join)
    costs = pd.to_numeric(chosen["cost_usd"], errors="coerce")
    return {
        "considered": SEPARATOR.join(title for title in MEASURES if title in tried),
        "countermeasure": _listed([f"{' and '.join(titles(key))} at support {ids}" for key, ids in supports.items()]),
        "cost": f"${costs.sum():,.0f}{' or more' * bool(costs.isna().any())}" if costs.notna().any() else "",
        "built_by": f"Done {chosen['done_on'].max()}" if len(chosen) and planned.empty else "",
    }
