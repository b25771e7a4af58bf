"""Chooses the bridges to repair within a budget: a knapsack problem, solved by scipy's milp."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from scour_core.errors import InputError
from scour_core.planning.knapsack import knapsack
from scour_core.planning.remedies import REMEDIES
from scour_core.planning.repairs import needs_repair, parts_of
from scour_core.rating.priority import Urgency, critical_on_record
from scour_core.rating.reasons import records
from scour_core.rating.verdicts import support_name
from scour_core.results import Results

_FACTS = ["unknown_foundation", "supports_screened", "trigger"]
_WORTH = {Urgency.FAILING_TODAY: 4, Urgency.CRITICAL: 2, Urgency.OVERLOADED: 1}


@dataclass(frozen=True, eq=False)
class Plan:
    repairs: pd.DataFrame
    """The options chosen, in their bridges' priority."""
    bridges: pd.DataFrame
    """Every selected at-risk bridge: `bridge_key, bridge_id, priority, benefit, cost_usd, funded, note`.

    The cost is that of clearing the whole bridge, and NaN where no repairs do.
    """
    cost_usd: float
    proven_best: bool
    """False if the solver ran out of time. The plan is then within the budget, but a better one may exist."""


def benefit(bridges: pd.DataFrame) -> pd.Series:
    """Points for clearing each ranked bridge: 100 plus its score, doubled for each step up in urgency.

    A passed closure trigger is the last step. A bridge is therefore never worth less than one that ranks below it.
    """
    worth = bridges["urgency"].map(_WORTH).astype(float).fillna(0) * np.where(bridges["trigger"] == "passed", 2, 1)
    return (100 + bridges["score"].round()) * worth


def choose(results: Results, options: pd.DataFrame, budget_usd: float, *, avoid: Collection[str] = ()) -> Plan:
    """The most benefit that the budget buys. A bridge counts only when all its failing bents are cleared.

    `avoid` names repairs that the plan may not use, such as "load_limit".
    """
    if not budget_usd >= 0:
        raise InputError(f"The budget must be $0 or more, not {budget_usd:g}.")
    if unknown := sorted(set(avoid) - set(REMEDIES)):
        raise InputError(f"There is no repair named {', '.join(unknown)}. The repairs are {', '.join(REMEDIES)}.")
    options = options[np.array([set(avoid).isdisjoint(parts_of(key)) for key in options["repair"]], dtype=bool)]
    clearing = options[options["clears"]].sort_values(["cost_usd", "margin_ft"], ascending=[True, False])
    cheapest = clearing.drop_duplicates("bent")

    bridges = results.bridges[results.bridges["at_risk"]].sort_values("priority", ignore_index=True)
    failing = results.all_bents[needs_repair(results.all_bents)]
    bent_usd = cheapest.set_index("bent")["cost_usd"].reindex(failing.index)
    cost_usd = bent_usd.groupby(failing["bridge_key"]).sum(skipna=False).reindex(bridges["bridge_key"]).to_numpy()
    points = benefit(bridges).to_numpy()
    funded, proven_best = knapsack(points, cost_usd, budget_usd)

    obstacles = _obstacles(failing[bent_usd.isna()], options, results)
    table = bridges[["bridge_key", "bridge_id", "priority"]].assign(benefit=points, cost_usd=cost_usd, funded=funded)
    facts = table.assign(on_record=critical_on_record(bridges), **bridges[_FACTS])
    notes = [obstacles.get(bridge.bridge_key) or _note(bridge, budget_usd) for bridge in records(facts)]
    needed = cheapest[cheapest["bent"].isin(failing.index)].sort_values("bent")
    repairs = table.loc[funded, ["bridge_key"]].merge(needed, on="bridge_key")[list(options.columns)]
    return Plan(repairs, table.assign(note=pd.array(notes, dtype="str")), float(cost_usd[funded].sum()), proven_best)


def _obstacles(uncleared: pd.DataFrame, options: pd.DataFrame, results: Results) -> dict[str, str]:
    """For each bridge, the bents that no option clears."""
    unknown_after = set(
        options.loc[(options["status_after"] == "needs_data") & ~(options["traffic_rating_factor"] < 1), "bent"]
    )
    considered = {*options["bent"], *results.bents.index}
    found: dict[str, dict[str, list[str]]] = {}
    for bent in records(uncleared):
        if bent.Index not in considered:
            obstacle = "Outside the selection, so no repair was tried: {}."
        elif bent.Index in unknown_after:
            obstacle = "A repair may clear {}, but missing data must be collected to show it."
        else:
            obstacle = "No repair tried clears {}; consider replacement."
        found.setdefault(bent.bridge_key, {}).setdefault(obstacle, []).append(support_name(bent))
    return {
        key: " ".join(obstacle.format(", ".join(names)) for obstacle, names in each.items())
        for key, each in found.items()
    }


def _note(bridge: Any, budget_usd: float) -> str:
    if bridge.funded:
        recode = ["It stays critical on record until it is recoded."] * bridge.on_record
        return " ".join(recode + ["A foundation depth is still unknown."] * bridge.unknown_foundation)
    if bridge.cost_usd > budget_usd:
        return "It costs more than the whole budget."
    if not np.isnan(bridge.cost_usd):
        return "The budget does more good on other bridges."
    if not bridge.supports_screened:
        return "No supports have been entered, so no repair can be tried."
    if bridge.on_record:
        return "The record says scour critical, but no screened support fails."
    if bridge.trigger:
        return "The bed is past a closure trigger, though no support fails yet. Try repairs on its own page."
    return "Find the foundation depth first."
