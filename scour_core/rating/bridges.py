"""Rates each bridge: by its worst bent where all are entered, by its record where none is, and else by both."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common.arrays import Floats, Mask, Rows, rows_of
from scour_core.common.groups import Groups
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.model import BRIDGE_EXTRAS
from scour_core.rating import decisions, floods, warning_signs
from scour_core.rating.bents import carried_columns
from scour_core.rating.record import Record
from scour_core.rating.statuses import (
    CRITICAL,
    DRY,
    GRADES,
    NEEDS_DATA,
    NO_STATUS,
    STATUSES,
    positions,
    words,
)

BRIDGE_OUTPUT = (
    *("bridge_id", "name", "feature_crossed", "county", "latitude", "longitude", "status", "basis"),
    *("recorded_item_113", "suggested_item_113", "suggested_bap03", "critical_scour_ft", "margin_ft"),
    *("governing_mode", "priority"),
    *("state", "owner", "recorded_bap03", "governing_bent", "traffic_rating_factor"),
    *("supports_screened", "supports", "disagreement"),
    *("coverage", "trigger", "recorded_bc11", "span_material", "span_type", "span_count", "year_built"),
    *("warning_score", "warning_signs", *decisions.OUTPUT, *floods.OUTPUT, "closure_discharge_cfs"),
)
"""The columns of bridges.csv. The user's own columns follow them."""

_RESERVED = ("priority", "urgency", "score", "at_risk", "reason", "action")  # Added once bridges are ranked.
_RENAMED = {name: f"recorded_{name}" for name in ("item_113", "bap03", "bc11")}
_ITEM_113_WORST_FIRST = pd.Index([*"23U6", "", *"4589"])
_PROTECTION_GRADES = [grade for grade, (_, item_113, _) in enumerate(GRADES) if item_113 == "4"]


class _Bents:
    """The rated bents, seen from every bridge, whether or not it has any."""

    def __init__(self, bents: pd.DataFrame, bridge_keys: pd.Series) -> None:
        self._bents, self._count = bents, len(bridge_keys)
        self.bridge = rows_of(bents["bridge_key"], bridge_keys)
        self._screened, group = np.unique(self.bridge, return_inverse=True)
        self._groups = Groups(group, len(self._screened))

    def __getitem__(self, name: str) -> NDArray:
        return self._bents[name].to_numpy()

    def count(self, where: Mask | None = None) -> Rows:
        return np.bincount(self.bridge if where is None else self.bridge[where], minlength=self._count)

    def any(self, where: Mask) -> Mask:
        return self.count(where) > 0

    def first(self, *keys: NDArray) -> Rows:
        """Each bridge's bent that sorts first by these keys, or -1."""
        rows = np.full(self._count, -1)
        rows[self._screened] = self._groups.worst(*keys)
        return rows

    def first_where(self, where: Mask, *keys: NDArray) -> Rows:
        return np.where(self.any(where), self.first(~where, *keys), -1)

    def numbers(self, name: str, rows: Rows) -> Floats:
        return np.append(self[name].astype(float), np.nan)[rows]

    def texts(self, name: str, rows: Rows) -> pd.Series:
        return pd.Series(self._bents[name].array.take(rows, allow_fill=True, fill_value=""))

    def least(self, name: str) -> Floats:
        return self.numbers(name, self.first(self[name]))


def rate_bridges(bridges: pd.DataFrame, bents: pd.DataFrame) -> pd.DataFrame:
    """One row a bridge: its fields, BRIDGE_OUTPUT but for the priority, and what priorities are ranked by."""
    given = pd.DataFrame({_RENAMED.get(n, n): bridges[n].array for n in (*BRIDGE_COLUMNS, *BRIDGE_EXTRAS)}, copy=False)
    of_bridge, record = _Bents(bents, bridges["bridge_key"]), Record(given)
    bent_status = positions(bents["status"])
    governing = of_bridge.first(bent_status, of_bridge["margin_ft"], of_bridge["critical_scour_ft"])
    found, entered = np.append(bent_status, NO_STATUS)[governing], of_bridge.count()
    span_count = np.fmax(
        given["span_count"].to_numpy(), of_bridge.numbers("spans_given", of_bridge.first(-of_bridge["spans_given"]))
    )
    supports = _support_count(given, bents, of_bridge, span_count)
    left_out = of_bridge.any(of_bridge["rows_left_out"]) | (given["left_out"] != "").to_numpy()
    covered = (_distinct_count(bents, of_bridge) >= supports) & ~left_out
    past_trigger = of_bridge.first_where((bents["trigger"] == "passed").to_numpy(), of_bridge["margin_ft"])
    status = _status(record, found, covered, left_out)

    coded = of_bridge.first(_ITEM_113_WORST_FIRST.get_indexer(bents["suggested_item_113"]))
    coded = np.where(covered | (found == CRITICAL), coded, -1)
    columns = {
        **{name: given[name].array for name in given},
        **record.suggestions(*(of_bridge.texts(f"suggested_{code}", coded) for code in ("item_113", "bap03"))),
        "status": words(list(STATUSES), status),
        "screened_status": words([*STATUSES, ""], found),
        "recorded_status": words(list(STATUSES), record.status),
        "basis": words(["recorded", "screened"], (entered > 0).astype(int)),
        "coverage": words(["none", "some", "all"], (entered > 0).astype(int) + covered),
        "rows_left_out": left_out,
        **{name: of_bridge.numbers(name, governing) for name in ("scour_ft", "critical_scour_ft", "margin_ft")},
        "governing_mode": of_bridge.texts("governing_mode", governing),
        "governing_bent": of_bridge.texts("bent_id", governing),
        "governing_index": governing,
        "traffic_rating_factor": of_bridge.least("traffic_rating_factor"),
        "fails_today": of_bridge.any(of_bridge["fails_today"]),
        "bent_failing_today": of_bridge.texts("bent_id", of_bridge.first_where(of_bridge["fails_today"])),
        "trigger": of_bridge.texts("trigger", past_trigger),
        "trigger_index": past_trigger,
        "unknown_foundation": of_bridge.any(of_bridge["unknown_foundation"]) | (record.unknown_foundation & ~covered),
        "span_count": span_count,
        "supports_screened": entered,
        "supports": pd.array(supports, dtype="Int64"),
        "disagreement": record.disagreements(found, of_bridge.any(np.isin(of_bridge["grade"], _PROTECTION_GRADES))),
        **floods.of_bridges(bridges, bents, covered),
        **warning_signs.columns(given),
        **decisions.undecided(len(bridges)),
    }
    columns |= carried_columns(bridges, {*BRIDGE_COLUMNS, *BRIDGE_EXTRAS}, {*columns, *_RESERVED}, slice(None))
    return pd.DataFrame(columns, copy=False)


def _support_count(bridges: pd.DataFrame, bents: pd.DataFrame, of_bridge: _Bents, span_count: Floats) -> Floats:
    """One more than the spans, or NaN. A culvert is one support, however many cells it has."""
    entered = of_bridge.count()
    all_culverts = (entered > 0) & (of_bridge.count((bents["kind"] == "culvert").to_numpy()) == entered)
    on_piles = of_bridge.any(bents["kind"].isin(["bent", "abutment", "crib"]).to_numpy())
    is_culvert = np.where(bridges["span_type"] == "", all_culverts, (bridges["span_type"] == "culvert") & ~on_piles)
    return np.where(is_culvert, 1, span_count + 1)


def _distinct_count(bents: pd.DataFrame, of_bridge: _Bents) -> Rows:
    """Supports "2" and "02" are one, entered twice."""
    named = pd.factorize(ids.comparable(bents["bent_id"]))[0]
    return of_bridge.count(~pd.Index(of_bridge.bridge * (len(bents) + 1) + named).duplicated())


def _status(record: Record, found: NDArray, covered: Mask, left_out: Mask) -> NDArray:
    # A record of no water can't vouch for the other supports of a bridge that has been screened for scour.
    for_the_rest = np.where(left_out | ((record.status == DRY) & (found != NO_STATUS)), NEEDS_DATA, NO_STATUS)
    by_record = np.where(covered & (record.status != CRITICAL), record.seen, np.minimum(record.status, for_the_rest))
    return np.minimum(found, by_record)
