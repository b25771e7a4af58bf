"""Repairs on record: a trial is planned, and later marked done, which changes the support as the trial did."""

import datetime
import json
from dataclasses import replace
from math import isfinite
from typing import Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory.model import Inventory
from scour_core.planning import repairs
from scour_core.planning.remedies import REMEDIES
from scour_core.planning.trials import Trial, repair
from scour_core.results import Results


def plan(results: Results, chosen: pd.DataFrame, *, on: datetime.date | None = None) -> Inventory:
    """The inventory with these rows of `repairs.options` planned, each in place of its support's earlier plan.

    No input changes, and so no rating, until a repair is marked done.
    """
    repairs.require_one_each(chosen)
    inventory = results.inventory
    for option in chosen.itertuples():
        trial = Trial(option.bent, repairs.parts_of(option.repair), tuple(option.sizes))
        records = cancel(inventory, option.bridge_key, option.bent_id).records.adding(
            "repairs",
            bridge_key=option.bridge_key,
            bent_id=option.bent_id,
            remedy=option.repair,
            description=option.description,
            changes=json.dumps(_changes(results, trial)),
            planned_on=(on or datetime.date.today()).isoformat(),
            cost_usd=f"{option.cost_usd:.0f}",
        )
        inventory = replace(inventory, records=records)
    return inventory


def cancel(inventory: Inventory, bridge_key: str, bent_id: str) -> Inventory:
    """The inventory without this support's planned repair. Those that are done stay on record."""
    table = inventory.records.repairs
    return _with_repairs(inventory, table[~_is_planned(table, bridge_key, bent_id)])


def mark_done(
    results: Results, bridge_key: str, bent_id: str, *, done_on: datetime.date | str, cost_usd: float
) -> Inventory:
    """The inventory with this support's planned repair made, on a date and for what it really cost."""
    table = results.inventory.records.repairs
    planned = _is_planned(table, bridge_key, bent_id)
    if not planned.any():
        raise InputError(f"No repair is planned for support {bent_id}. Plan one first.")
    day = _day(done_on)
    if not (isfinite(cost_usd) and cost_usd >= 0):
        raise InputError("Give what the repair cost, in dollars: 0 or more.")
    trial = still_fits(results, table[planned].iloc[-1])
    if trial is None:
        raise InputError(
            f"Support {bent_id} has changed since this repair was planned, so its trial is out of date. Plan it again."
        )
    done = table.copy()
    done.loc[planned, ["done_on", "cost_usd"]] = [day.isoformat(), f"{cost_usd:.2f}".removesuffix(".00")]
    return _with_repairs(repairs.make(results, [trial]), done)


def still_fits(results: Results, record: pd.Series) -> Trial | None:
    """A planned repair's trial, unless it would no longer change the support as it did when it was planned.

    Writing the planned values over a later sounding or a corrected pile count could make a bent look better than it is.
    """
    bents = results.bents_of(record["bridge_key"])
    labels, keys = bents.index[bents["bent_id"] == record["bent_id"]], repairs.parts_of(record["remedy"])
    try:
        stored = json.loads(record["changes"])
        sizes = tuple(float(size) for size in stored["sizes"])
    except (ValueError, KeyError, TypeError):  # The project is a GeoPackage, which other programs can edit.
        return None
    if labels.empty or len(sizes) != len(keys) or not set(keys) <= set(REMEDIES):
        return None
    trial = Trial(int(labels[0]), keys, sizes)
    return trial if _changes(results, trial) == stored else None


def on_record(inventory: Inventory) -> pd.DataFrame:
    """Every repair, with its `title`, its `stage` ("Planned" or "Done"), and `cost_usd` as a number."""
    table = inventory.records.repairs
    return table.assign(
        title=pd.array([repairs.title_of(key) for key in table["remedy"]], dtype="str"),
        stage=pd.array(["Done" if day else "Planned" for day in table["done_on"]], dtype="str"),
        cost_usd=pd.to_numeric(table["cost_usd"], errors="coerce").astype(float),
    )


def unplanned(inventory: Inventory, bents: pd.DataFrame) -> pd.DataFrame:
    """Those of these rated supports that are scour critical and have no repair planned."""
    failing, table = bents[bents["status"] == "critical"], inventory.records.repairs
    return failing.loc[[not _is_planned(table, bent.bridge_key, bent.bent_id).any() for bent in failing.itertuples()]]


def _changes(results: Results, trial: Trial) -> dict[str, Any]:
    """The trial's sizes, and the cells that it sets in each of the support's rows."""
    cells = pd.DataFrame(repairs.changed_columns(results, repair(results, [trial])))
    return {"sizes": list(trial.sizes), "rows": json.loads(cells.to_json(orient="records", double_precision=6))}


def _is_planned(table: pd.DataFrame, bridge_key: str, bent_id: str) -> pd.Series:
    return (table["bridge_key"] == bridge_key) & (table["bent_id"] == bent_id) & (table["done_on"] == "")


def _with_repairs(inventory: Inventory, table: pd.DataFrame) -> Inventory:
    return replace(inventory, records=replace(inventory.records, repairs=table.reset_index(drop=True)))


def _day(done_on: datetime.date | str) -> datetime.date:
    try:
        day = datetime.date.fromisoformat(str(done_on)[:10])
    except ValueError:
        raise InputError("Give the date on which the repair was finished, such as 2026-05-31.") from None
    if day > datetime.date.today():
        raise InputError(f"{day.isoformat()} is in the future. Mark a repair done only once it is finished.")
    return day
