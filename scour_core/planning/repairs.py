"""Repairs to try on a bent, each judged by screening the changed bent again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.remarks import first_of_each
from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory.model import Inventory
from scour_core.planning.remedies import REMEDIES
from scour_core.planning.trials import Repaired, Trial, members, repair, rows_of, shortlist, to_repair
from scour_core.rating import floods
from scour_core.rating.bents import rate_bents
from scour_core.results import Results
from scour_core.screening.batches import Progress, analyse_all
from scour_core.screening.failing_floods import with_failing_floods
from scour_core.screening.inputs import prepare
from scour_core.settings import Settings

_TYPES = {
    "bent": "int64",
    **dict.fromkeys(("bridge_key", "bridge_id", "bent_id", "repair", "title", "description"), "str"),
    "clears": "bool",
    "status_after": "str",
    **dict.fromkeys(("critical_scour_ft", "margin_ft", "traffic_rating_factor", "cost_usd"), "float64"),
    **dict.fromkeys(("sizes", "quantities"), "object"),
    **dict.fromkeys(("outcome", "flood_before", "flood_after"), "str"),
}
_JOINED_BY = "+"
_BATCH = 100


def needs_repair(bents: pd.DataFrame) -> pd.Series:
    """Which rated bents are critical or overloaded."""
    return (bents["status"] == "critical") | (bents["traffic_rating_factor"] < 1)


def parts_of(key: str) -> tuple[str, ...]:
    """The keys of REMEDIES in an option's `repair`, such as "bracing+debris_control"."""
    return tuple(key.split(_JOINED_BY))


def options(results: Results, bents: Iterable[int] | None = None, progress: Progress | None = None) -> pd.DataFrame:
    """One row a repair tried on a bent; for each bent, those that clear it come first, cheapest first.

    `bents` are index labels of `results.all_bents`; by default, the selected bents that need repair.
    """
    wanted = results.bents.index[needs_repair(results.bents)] if bents is None else bents
    labels = [int(bent) for bent in dict.fromkeys(wanted)]
    if unknown := [bent for bent in labels if bent not in results.all_bents.index]:
        raise InputError(f"These results have no bent with the index label {unknown[0]}.")
    tables = []
    for start in range(0, len(labels), _BATCH):
        if progress:
            progress(f"Trying repairs on {counted(len(labels), 'support')}", start / len(labels))
        if trials := shortlist(results, labels[start : start + _BATCH]):
            tables.append(_screened(results, trials))
    table = pd.concat(tables) if tables else pd.DataFrame()
    return priced(table.reindex(columns=list(_TYPES)).astype(_TYPES), results.settings)


def priced(options: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The options at these unit costs, in whole dollars and in order again. Nothing is screened."""
    costs = [_cost_usd(*option, settings) for option in zip(options["repair"], options["quantities"], strict=True)]
    return options.assign(cost_usd=np.array(costs, dtype=float).round()).sort_values(
        ["bent", "clears", "cost_usd", "margin_ft"], ascending=[True, False, True, False], ignore_index=True
    )


def title_of(key: str) -> str:
    """An option's `repair` in words, such as "Bracing and debris control"."""
    titles = [REMEDIES[part].title if part in REMEDIES else part for part in parts_of(key)]
    return " and ".join(filter(None, (", ".join(titles[:-1]), titles[-1]))).capitalize()


def apply(results: Results, chosen: pd.DataFrame) -> Inventory:
    """The inventory as it would be after these options, of which a bent may have one. The original is untouched."""
    require_one_each(chosen)
    return make(results, [Trial(each.bent, parts_of(each.repair), tuple(each.sizes)) for each in chosen.itertuples()])


def require_one_each(chosen: pd.DataFrame) -> None:
    if chosen["bent"].duplicated().any():
        twice = chosen[chosen["bent"].duplicated()].iloc[0]
        raise InputError(f"Choose one repair for support {twice['bent_id']} of bridge {twice['bridge_id']}.")


def make(results: Results, trials: Sequence[Trial]) -> Inventory:
    """The inventory after these trials, each of another bent."""
    repaired, bents = repair(results, trials), results.inventory.bents.copy()
    for name, column in changed_columns(results, repaired).items():
        bents.loc[repaired.rows, name] = column
    return replace(results.inventory, bents=bents)


def _cost_usd(key: str, quantities: Sequence[float], settings: Settings) -> float:
    remedies = [REMEDIES[part] for part in parts_of(key)]
    setup_usd = settings.cost_setup_usd * any(remedy.is_built for remedy in remedies)
    return setup_usd + sum(r.unit_cost_usd(settings) * count for r, count in zip(remedies, quantities, strict=True))


def changed_columns(results: Results, repaired: Repaired) -> dict[str, Any]:
    """Cells of the bents table for the repaired rows. What no repair set stays as given, so blanks stay blank."""
    supports = repaired.supports
    return {
        name: np.where(
            where,
            supports[name] if BENT_COLUMNS[name].is_numeric else supports.text(name),
            results.inventory.bents[name].iloc[repaired.rows].to_numpy(),
        )
        for name, where in repaired.changed.items()
    }


def _screened(results: Results, trials: list[Trial]) -> pd.DataFrame:
    after = _rated(results, repair(results, trials))
    labels = [trial.bent for trial in trials]
    before = results.all_bents[["bridge_key", "bridge_id", "bent_id"]].loc[labels].reset_index(drop=True)
    rows, owner = rows_of(results, labels)
    rows_by_trial = np.split(rows, np.flatnonzero(np.diff(owner)) + 1)
    return pd.DataFrame([_work(results, *each) for each in zip(trials, rows_by_trial, strict=True)]).assign(
        **before,
        clears=after["status"].isin(["stable", "watch"]) & ~needs_repair(after),
        status_after=after["status"],
        **after[["critical_scour_ft", "margin_ft", "traffic_rating_factor"]],
        outcome=_outcomes(after),
        flood_before=results.all_bents["flood_band"].loc[labels].array,
        flood_after=after["flood_band"],
    )


def _rated(results: Results, repaired: Repaired) -> pd.DataFrame:
    """Each trial, screened in full on a copy of its whole bridge, whose other supports narrow the flood's opening."""
    inventory, settings = results.inventory, results.settings
    bridge_of_row = pd.Index(inventory.bridges["bridge_key"]).get_indexer(inventory.bents["bridge_key"])
    bridge_of_trial = bridge_of_row[repaired.rows[first_of_each(repaired.trial)[1]]]
    rows, trial = members(bridge_of_row, bridge_of_trial)
    size = len(inventory.bents)
    changed = np.flatnonzero(np.isin(trial * size + rows, repaired.trial * size + repaired.rows))

    keys = pd.array(np.arange(len(bridge_of_trial)).astype(str), dtype="str")
    bridges = inventory.bridges.iloc[bridge_of_trial].reset_index(drop=True).assign(bridge_key=keys)
    bents = inventory.bents.iloc[rows].reset_index(drop=True).assign(bridge_key=keys[trial])
    for name, column in changed_columns(results, repaired).items():
        bents.loc[changed, name] = column
    inputs = prepare(bents, bridges, settings, inventory.standard_plans).take(changed)
    analysis = analyse_all(inputs.supports, settings, earlier=results.analysis)
    analysis = with_failing_floods(inputs, analysis, settings, results.analysis)
    scour_ft = floods.expected_scour_ft(inputs, analysis)
    return rate_bents(bents.iloc[changed].reset_index(drop=True), inputs, analysis, settings, scour_ft)


def _outcomes(after: pd.DataFrame) -> np.ndarray:
    """Whether each repair is enough, and if not, why: a bent can be stable for scour and still overloaded."""
    critical, overloaded = after["status"] == "critical", after["traffic_rating_factor"] < 1
    reasons = {
        "Still fails in scour and under a truck": critical & overloaded,
        "Still fails in scour": critical,
        "Still overloaded by a truck": overloaded,
        "Give the soil to tell": after["missing"] == "soil",
        "Needs more data to tell": after["status"] == "needs_data",
        "Enough, but the bed stays past its trigger": after["trigger"] == "passed",
    }
    return np.select(list(reasons.values()), list(reasons), "Enough")


def _work(results: Results, trial: Trial, rows: np.ndarray) -> dict[str, Any]:
    support = to_repair(results, rows)
    parts = [(REMEDIES[key], size) for key, size in zip(trial.keys, trial.sizes, strict=True)]
    return {
        "bent": trial.bent,
        "repair": _JOINED_BY.join(trial.keys),
        "title": title_of(_JOINED_BY.join(trial.keys)),
        "description": ". ".join(remedy.describe(support, size) for remedy, size in parts),
        "sizes": trial.sizes,
        "quantities": tuple(float(remedy.quantity(support, size)) for remedy, size in parts),
    }
