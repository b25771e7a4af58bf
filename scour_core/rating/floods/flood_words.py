"""Failing floods as the page and the report tell them: in bands, since the flows are too rough for a year."""

from math import isnan
from typing import Any

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.common import remarks
from scour_core.rating.floods import CHANCE_WITHIN_YR
from scour_core.rating.verdicts import support_name
from scour_core.screening.failing_floods import FEEL_THE_WATER

HEADINGS = ("Support", "Failing flood", "How")
_COMMON_FLOW = (
    " That is under the 2-year flood. If soundings show no such scour after ordinary floods, give your own closure flow"
    " under Flood day."
)


def _rough_cfs(flow_cfs: float) -> str:
    return f"{float(f'{flow_cfs:.2g}'):,.0f} cfs"


def summary(bridge: pd.Series) -> str:
    """A bridge's band, its chance and its closure flow."""
    if not bridge["flood_band"]:
        told = "The failing flood is not known: no support is shown to fail, and some can't be checked in full."
    elif isnan(bridge["failing_flood_yr"]):
        told = f"{bridge['flood_band']}."
    else:
        chance_pct = bridge["flood_chance_10yr_pct"]
        chance = "over 99%" if chance_pct > 99 else f"about {chance_pct:.0f}%"
        told = (
            f"{bridge['flood_band']}. A flow of about {_rough_cfs(bridge['failing_discharge_cfs'])} fails it, and the "
            f"chance of one in the next {CHANCE_WITHIN_YR} years is {chance}."
        )
    closure_cfs = bridge["closure_discharge_cfs"]
    if isnan(closure_cfs):
        return told
    # A failing flow is never given as less than the smallest flood, so there a lesser closure flow may be a failure's.
    sooner = not closure_cfs > 0.999 * bridge["failing_discharge_cfs"]
    by_trigger = sooner and not bridge["closure_is_own"] and bridge["failing_flood_yr"] != bridge["flood_smallest_yr"]
    why = ", when scour reaches its closure trigger" if by_trigger else ""
    told = f"{told} Close it at {f'{closure_cfs:,.0f} cfs' if closure_cfs >= 1 else 'any flow'}{why}."
    return told + _COMMON_FLOW * bool(by_trigger and closure_cfs < bridge["q2_cfs"])


def row(bent: Any) -> tuple[str, str, str]:
    """One rated support, under `HEADINGS`."""
    how = MODES[bent.flood_mode].title if bent.flood_mode else ""
    return support_name(bent), bent.flood_band or "Not known", how


def lacking(bents: pd.DataFrame) -> str:
    """What a bridge's site lacks or has wrong, as a `missing` cell."""
    return remarks.union(bents["site_missing"])


def soonest_first(bents: pd.DataFrame) -> pd.DataFrame:
    return bents.sort_values(["failing_flood_yr", "margin_ft"], kind="stable")


def chart_caveat(bent: Any) -> str:
    """Why a support's scour may not cross its critical scour at its failing flood, and what deepens it."""
    if bent.kind == "footing" and "scour_ft" in bent.missing:
        return "This is contraction scour alone. A footing's local scour isn't worked out, so give its expected scour."
    said = []
    if bent.kind == "bent" and {bent.flood_mode, bent.governing_mode} & set(FEEL_THE_WATER):
        said += ["The critical scour is the design flood's. A slower flood pushes less, so the bent stands more scour."]
    if bent.kind == "bent" and "debris = yes" in bent.assumptions:
        said += ["A debris raft is assumed, which deepens the scour. If none can form, set Debris raft to No."]
    return " ".join(said)
