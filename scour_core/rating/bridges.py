"""Rates each bridge: by its worst bent, or by its record where it has none."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory.model import BRIDGE_EXTRAS
from scour_core.rating.bents import Groups, carried_columns
from scour_core.rating.statuses import GRADES, STATUS_OF_BAP03, STATUS_OF_ITEM_113, STATUSES, grade_columns, words

BRIDGE_OUTPUT = (
    *("bridge_id", "name", "feature_crossed", "county", "latitude", "longitude", "status", "basis"),
    *("recorded_item_113", "suggested_item_113", "suggested_bap03", "critical_scour_ft", "margin_ft"),
    *("governing_mode", "priority"),
    *("state", "owner", "recorded_bap03", "governing_bent", "traffic_rating_factor"),
    *("supports_screened", "supports", "disagreement"),
)
"""The columns of bridges.csv. The user's own columns follow them."""

_CRITICAL, _NEEDS_DATA, _WATCH, _STABLE, _DRY = range(len(STATUSES))
_NO_CODE = len(STATUSES)
_STATUS_OF_GRADE = np.array([*(list(STATUSES).index(status) for status, _, _ in GRADES), _NO_CODE])
_RESERVED = ("priority", "urgency", "score", "at_risk", "reason", "action")  # Added once bridges are ranked.
_RENAMED = {"item_113": "recorded_item_113", "bap03": "recorded_bap03"}


def rate_bridges(bridges: pd.DataFrame, bents: pd.DataFrame) -> pd.DataFrame:
    """One row a bridge: its fields, BRIDGE_OUTPUT but for the priority, and what priorities are ranked by."""
    bridge_of_bent = pd.Index(bridges["bridge_key"]).get_indexer(bents["bridge_key"])
    screened, group = np.unique(bridge_of_bent, return_inverse=True)
    groups = Groups(group, len(screened))
    is_screened = np.zeros(len(bridges), dtype=bool)
    is_screened[screened] = True

    def spread(values: NDArray, otherwise: float) -> NDArray:
        """From the screened bridges to all."""
        column = np.full(len(bridges), otherwise, dtype=values.dtype)
        column[screened] = values
        return column

    def of_bents(name: str) -> NDArray:
        return bents[name].to_numpy()

    worst = groups.worst(_STATUS_OF_GRADE[of_bents("grade")], of_bents("margin_ft"), of_bents("critical_scour_ft"))
    governing = spread(worst, -1)
    grade = spread(groups.least(of_bents("grade")), len(GRADES))
    recorded, found = _recorded_status(bridges), _STATUS_OF_GRADE[grade]
    recorded_unknown = ((bridges["item_113"] == "U") | (bridges["bap03"] == "U")).to_numpy()
    entered = np.bincount(bridge_of_bent, minlength=len(bridges))
    covered = is_screened & ~(entered < bridges["span_count"].to_numpy() + 1)
    fails_today = spread(groups.any(of_bents("fails_today")), False)
    columns = {
        **{_RENAMED.get(name, name): bridges[name].array for name in (*BRIDGE_COLUMNS, *BRIDGE_EXTRAS)},
        **grade_columns(grade),
        "status": words(list(STATUSES), np.where(is_screened & (recorded != _CRITICAL), found, recorded)),
        "screened_status": words([*STATUSES, ""], found),
        "basis": words(["recorded", "screened"], is_screened.astype(int)),
        **{name: spread(of_bents(name)[worst], np.nan) for name in ("scour_ft", "critical_scour_ft", "margin_ft")},
        "governing_mode": bents["governing_mode"].array.take(governing, allow_fill=True, fill_value=""),
        "governing_bent": bents["bent_id"].array.take(governing, allow_fill=True, fill_value=""),
        "governing_index": governing,
        "traffic_rating_factor": spread(groups.least(of_bents("traffic_rating_factor")), np.nan),
        "fails_today": fails_today,
        "bent_failing_today": bents["bent_id"].array.take(
            np.where(fails_today, spread(groups.worst(~of_bents("fails_today")), -1), -1),
            allow_fill=True,
            fill_value="",
        ),
        "unknown_foundation": spread(groups.any(of_bents("unknown_foundation")), False) | (recorded_unknown & ~covered),
        "supports_screened": entered,
        "supports": (bridges["span_count"] + 1).astype("Int64").array,
        "disagreement": _disagreements(recorded, recorded_unknown, found, grade),
    }
    columns |= carried_columns(bridges, {*BRIDGE_COLUMNS, *BRIDGE_EXTRAS}, {*columns, *_RESERVED}, slice(None))
    return pd.DataFrame(columns, copy=False)


def _recorded_status(bridges: pd.DataFrame) -> NDArray:
    """The worse of what the two codes say, as a position in STATUSES."""

    def read(column: str, meanings: dict[str, str]) -> NDArray:
        codes, values = pd.factorize(bridges[column])
        return np.array([*(list(STATUSES).index(meanings[v]) if v in meanings else _NO_CODE for v in values), 0])[codes]

    status = np.minimum(read("item_113", STATUS_OF_ITEM_113), read("bap03", STATUS_OF_BAP03))
    return np.where(status == _NO_CODE, np.where(bridges["over_water"] == "no", _DRY, _NEEDS_DATA), status)


def _disagreements(recorded: NDArray, recorded_unknown: NDArray, found: NDArray, grade: NDArray) -> object:
    """Where the record and the screening tell different stories. A gap in our data contradicts no record."""
    sound = (found == _WATCH) | (found == _STABLE)
    cases = {
        "The record says scour critical, but the screening finds no failure.": (recorded == _CRITICAL) & sound,
        "The record says not over water, but supports were screened.": (recorded == _DRY) & (found != _NO_CODE),
        "The screening finds a failure, but the record says stable.": (found == _CRITICAL) & (recorded >= _WATCH),
        "The screening finds a failure that the record doesn't show.": (found == _CRITICAL) & (recorded != _CRITICAL),
        "The record says unknown foundation, but embedments are on file.": recorded_unknown & sound,
        "The record says stable, but the screening calls for protection.": (recorded == _STABLE)
        & np.isin(grade, [i for i, (_, item_113, _) in enumerate(GRADES) if item_113 == "4"]),
    }
    return words([*cases, ""], np.select(list(cases.values()), range(len(cases)), len(cases)))
