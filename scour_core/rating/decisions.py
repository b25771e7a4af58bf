"""An engineer's decision sets a bridge's status, until what it was made on no longer holds."""

import hashlib
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from scour_core.fields import BENT_FIELDS, Field
from scour_core.fields.sites import SITE_FIELDS
from scour_core.fields.soil import SOIL_FIELDS
from scour_core.inventory.editing.standard_plans import plan_of_rows
from scour_core.inventory.model import Inventory
from scour_core.rating.record import severity_seen
from scour_core.rating.statuses import STATUS_OF_BAP03, STATUS_OF_ITEM_113, STATUSES, words

ADOPTED = ("adopted_item_113", "adopted_bap03", "decided_by", "decided_on", "decision_reason")
OUTPUT = (*ADOPTED, "decision", "decision_lapsed")
"""`decision` is "standing", "lapsed" or blank, and `decision_lapsed` says why."""

_WORST_FIRST = ["scour_seen", *STATUSES, ""]
_NOT_INPUTS = ("bridge_id", "bent_id", "latitude", "longitude", "survey_date", "notes")
_OF_BENTS = [field.name for field in BENT_FIELDS if field.name not in _NOT_INPUTS]
_BRIDGE_INPUTS: tuple[Field, ...] = (*SOIL_FIELDS, *SITE_FIELDS)
_OF_BRIDGES = ["span_count", "span_ft", "width_ft", "skew_deg", *(field.name for field in _BRIDGE_INPUTS)]


def undecided(size: int) -> dict[str, object]:
    return {name: words([""], np.zeros(size, dtype=np.intp)) for name in OUTPUT}


def adopted_status(item_113: str, bap03: str) -> str:
    """The worse of what the two codes say; blank for neither."""
    return _worse(STATUS_OF_ITEM_113.get(item_113, ""), STATUS_OF_BAP03.get(bap03, ""))


def grounds(inventory: Inventory, rated: pd.DataFrame) -> pd.DataFrame:
    """What a decision on each of these rated bridges would rest on, as `Records.decisions` keeps it."""
    return pd.DataFrame(
        {
            "inputs_digest": _digests(inventory, rated["bridge_key"]),
            "screened_status": rated["screened_status"],
            "recorded_status": rated["recorded_status"].where(np.isnan(severity_seen(rated)), "scour_seen"),
        }
    )


def apply(rated: pd.DataFrame, inventory: Inventory) -> pd.DataFrame:
    """Rated bridges with their decisions, and the statuses that those give."""
    latest = inventory.records.decisions.drop_duplicates("bridge_key", keep="last")
    latest = latest[(latest["adopted_item_113"] != "") | (latest["adopted_bap03"] != "")]
    if latest.empty:
        return rated
    rows = pd.Index(rated["bridge_key"]).get_indexer(latest["bridge_key"])
    latest, bridges = latest[rows >= 0], rated.iloc[rows[rows >= 0]]
    now = bridges[["status", "trigger", "unknown_foundation", "suggested_item_113"]].join(grounds(inventory, bridges))
    changes = pd.DataFrame(list(map(_decided, latest.itertuples(), now.itertuples())), index=bridges.index)
    rated = rated.copy(deep=False)
    for name in changes:
        rated.loc[changes.index, name] = changes[name]
    return rated


def _decided(decision: Any, now: Any) -> dict[str, object]:
    status = adopted_status(decision.adopted_item_113, decision.adopted_bap03)
    lapsed = _why_lapsed(decision, now, status)
    # The screening suggests 5 for a thin margin too, and to agree with it is not to dismiss its warning.
    if now.screened_status == "watch" and decision.adopted_item_113 == now.suggested_item_113 != "":
        status = _worse(status, "watch")
    unknown = "U" in (decision.adopted_item_113, decision.adopted_bap03)
    # Only a code that appraises the bridge answers the question of its foundation.
    still_unknown = now.unknown_foundation and (bool(lapsed) or status in ("critical", "needs_data"))
    return {
        **{name: getattr(decision, name) for name in ADOPTED},
        "decision": "lapsed" if lapsed else "standing",
        "decision_lapsed": lapsed,
        "status": _worse(status, now.status) if lapsed or not status else status,
        "unknown_foundation": unknown or still_unknown,
    }


def _why_lapsed(decision: Any, now: Any, status: str) -> str:
    changed = now.inputs_digest != decision.inputs_digest
    if now.trigger and (changed or status != "critical"):
        return "A closure trigger has been passed."
    if changed:
        return "The bridge's inputs have changed."
    if _worse(decision.screened_status, now.screened_status) != decision.screened_status:
        return "The screening has worsened."
    # Next year's file may carry the adopted code itself, which is no reason to decide again.
    accepted = _worse(decision.recorded_status, "scour_seen" if decision.adopted_item_113 in set("012") else status)
    return "The record has worsened." if _worse(accepted, now.recorded_status) != accepted else ""


def _worse(*statuses: str) -> str:
    return min(statuses, key=lambda status: _WORST_FIRST.index(status if status in _WORST_FIRST else ""))


def _digests(inventory: Inventory, keys: pd.Series) -> list[str]:
    """Of the cells that were given, so that neither a new column nor a new order of rows changes one."""
    bents, bridges = (table[table["bridge_key"].isin(keys)] for table in (inventory.bents, inventory.bridges))
    plans = inventory.standard_plans
    of_plan = [*_given(plans, _OF_BENTS), ""]  # The last is for a support with none.
    lines = {key: [line] for key, line in zip(bridges["bridge_key"], _given(bridges, _OF_BRIDGES), strict=True)}
    for key, plan, line in zip(bents["bridge_key"], plan_of_rows(bents, plans), _given(bents, _OF_BENTS), strict=True):
        lines[key].append(f"{line}|{of_plan[plan]}")
    return [hashlib.sha256("\n".join(sorted(lines[key])).encode()).hexdigest()[:16] for key in keys]


def _given(table: pd.DataFrame, names: Iterable[str]) -> list[str]:
    names = sorted(names)
    return [
        ";".join(_cell(name, value) for name, value in zip(names, row, strict=True) if value == value and value != "")
        for row in zip(*(table[name].tolist() for name in names), strict=True)
    ]


def _cell(name: str, value: float | str) -> str:
    return f"{name}={value}" if isinstance(value, str) else f"{name}={value:.6g}"
