"""Why a bridge ranks where it does, and what to do next."""

from collections import namedtuple
from collections.abc import Iterator
from functools import lru_cache
from math import isnan
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.rating import verdicts
from scour_core.rating.priority import Urgency

URGENCY_WORDS = {
    Urgency.FAILING_TODAY: "Failing at today's bed",
    Urgency.CRITICAL: "Scour critical",
    Urgency.OVERLOADED: "Overloaded by traffic",
    Urgency.UNKNOWN_FOUNDATION: "Unknown foundation",
    Urgency.WATCH: "Watch",
    Urgency.NEEDS_DATA: "Needs data",
    Urgency.STABLE: "Stable",
    Urgency.NOT_OVER_WATER: "Not over water",
}
_FEW_ROWS = 100
_CLOSE = "Close it and inspect it now; restore the bed or repair it before it reopens."
_ACTIONS = {
    Urgency.FAILING_TODAY: "Inspect it now and consider closing it; repair it and keep a plan of action.",
    Urgency.CRITICAL: "Write a plan of action, watch it in floods, and design a countermeasure.",
    Urgency.OVERLOADED: "Have the piles load rated; post a load limit or strengthen the bent.",
    Urgency.UNKNOWN_FOUNDATION: "Find how deep the foundation goes, and keep a plan of action until then.",
    Urgency.WATCH: "Measure the bed at each inspection and after floods.",
    Urgency.NEEDS_DATA: "Collect what is missing, and screen it again.",
    Urgency.STABLE: "Keep up routine inspections.",
    Urgency.NOT_OVER_WATER: "None for scour.",
}


def explain(bridges: pd.DataFrame, bents: pd.DataFrame) -> pd.DataFrame:
    """A `verdict`, a `reason` for its rank and an `action` for each ranked bridge. `bents` is the whole rated table."""
    wanted = np.union1d(bridges["governing_index"], bridges["trigger_index"])
    named = {bent.Index: bent for bent in records(bents.loc[wanted[wanted >= 0]])}
    rows = [
        _explain(bridge, named.get(bridge.governing_index), named.get(bridge.trigger_index))
        for bridge in records(bridges)
    ]
    return pd.DataFrame(rows, index=bridges.index, columns=["verdict", "reason", "action"], dtype="str")


def records(table: pd.DataFrame) -> Iterator[Any]:
    """The rows as named tuples. Text is converted a column at a time, which is several times faster."""
    row = _row_type(tuple(table.columns))
    if len(table) > _FEW_ROWS:
        cells_by_column = (cells.to_numpy(object).tolist() for _, cells in table.items())
        return map(row._make, zip(table.index.tolist(), *cells_by_column, strict=True))
    return (row(label, *cells) for label, cells in zip(table.index.tolist(), table.to_numpy(object), strict=True))


@lru_cache(maxsize=8)
def _row_type(columns: tuple[str, ...]) -> Any:
    return namedtuple("Row", ("Index", *columns), rename=True)


def _explain(bridge: Any, bent: Any | None, past_trigger: Any | None) -> tuple[str, str, str]:
    urgency, verdict = Urgency(bridge.urgency), verdicts.bridge_verdict(bridge, bent, past_trigger)
    findings, action = [verdict], _CLOSE if bridge.trigger else _ACTIONS[urgency]
    if bent is not None and bent.missing == "scour_ft" and bent.status == "needs_data" and not bridge.has_site:
        action += " Give its expected scour, or its peak flows and channel."
    if bridge.decision_lapsed:
        action += " Decide on its code again."
    if bridge.traffic_rating_factor < 1:
        overload = f"Its timber piles rate {min(bridge.traffic_rating_factor, 0.99):.2f} for traffic, under 1.0."
        findings.insert(0 if urgency == Urgency.OVERLOADED else 1, overload)
        if urgency < Urgency.OVERLOADED:
            action += " Have the piles load rated too."
    if bridge.flood_band:
        findings.append(verdicts.flood_verdict(bridge))
    if bridge.unknown_foundation and urgency < Urgency.UNKNOWN_FOUNDATION:
        findings.append("A foundation depth is unknown.")
    if urgency == Urgency.UNKNOWN_FOUNDATION and bent is not None and not bent.unknown_foundation:
        recorded = "U" in (bridge.recorded_item_113, bridge.recorded_bap03)
        findings.append(verdicts.coverage(bridge) if recorded else "Another support's depth is unknown.")
    if urgency == Urgency.WATCH and bent is not None and bent.status == "watch":
        findings.append(f"It has {' and '.join(verdicts.watch_reasons(bent))}.")
    if bent is None and bridge.warning_score > 0:
        findings.append(f"Warning signs: {bridge.warning_signs}.")
    group = [] if bridge.trigger else [f"{URGENCY_WORDS[urgency]}."]
    return verdict, " ".join([*group, *findings, _consequence(bridge)]), action


def _consequence(bridge: Any) -> str:
    known = not isnan(bridge.adt)
    traffic = f"It carries {counted(round(bridge.adt), 'vehicle')} a day" if known else "It has no traffic count"
    if bridge.dead_end == "yes":
        return f"{traffic}, and there is no way round."
    return f"{traffic}." if isnan(bridge.detour_miles) else f"{traffic}; the detour is {bridge.detour_miles:.0f} mi."
