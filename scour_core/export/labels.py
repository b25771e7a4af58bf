"""Output columns and their values in plain words, for tables that people read."""

from collections.abc import Callable, Mapping

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.common.remarks import SEPARATOR
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, in_words
from scour_core.rating.statuses import MODE_STATUSES, STATUSES

_FIELDS = {**BENT_COLUMNS, **BRIDGE_COLUMNS}

HEADINGS = {
    **{name: field.title for name, field in _FIELDS.items()},
    **{f"{name}_status": mode.title for name, mode in MODES.items()},
    **{f"{name}_critical_scour_ft": f"{mode.title} critical scour (ft)" for name, mode in MODES.items()},
    "bent_id": "Bent",
    "status": "Status",
    "basis": "Basis",
    "priority": "Priority",
    "score": "Score (of 100)",
    "verdict": "Verdict",
    "reason": "Reason",
    "action": "Action",
    "recorded_item_113": "Recorded Item 113",
    "suggested_item_113": "Suggested Item 113",
    "recorded_bap03": "Recorded B.AP.03",
    "suggested_bap03": "Suggested B.AP.03",
    "recorded_bc11": "Recorded B.C.11",
    "adopted_item_113": "Adopted Item 113",
    "adopted_bap03": "Adopted B.AP.03",
    "decision": "Decision",
    "decided_by": "Decided by",
    "decided_on": "Decided on",
    "decision_reason": "Reason for the decision",
    "decision_lapsed": "Why the decision lapsed",
    "coverage": "Supports entered",
    "trigger": "Closure trigger",
    "trigger_scour_ft": "Scour at the closure trigger (ft)",
    "measured_scour_ft": "Measured scour (ft)",
    "warning_score": "Warning score (of 100)",
    "warning_signs": "Warning signs",
    "holds_in_soils": "Soils in which it holds",
    "failing_discharge_cfs": "Failing flow (cfs)",
    "failing_flood_yr": "Failing flood (years)",
    "largest_flood_passed_yr": "Largest flood passed (years)",
    "flood_chance_10yr_pct": "Chance of that flood in 10 years (%)",
    "flood_band": "Flood that fails it",
    "site_missing": "Missing from the site",
    "disagreement": "Disagreement with the record",
    "scour_ft": "Screened scour (ft)",
    "critical_scour_ft": "Critical scour (ft)",
    "margin_ft": "Margin (ft)",
    "governing_mode": "Failure mode",
    "governing_bent": "Governing bent",
    "governing_pile": "Governing pile",
    "supports_screened": "Supports screened",
    "supports": "Supports in all",
    "plunging_capacity_tons": "Plunging capacity (tons)",
    "buckling_critical_scour_at_estimate_ft": "Buckling critical scour, 2012 tool (ft)",
    "pushover_capacity_kips": "Pushover capacity (kips)",
    "pushover_2012_verdict": "Pushover, 2012 tool",
    "traffic_rating_factor": "Traffic rating factor",
    "traffic_rating_factor_centreline": "Traffic rating factor, on the centreline",
    "traffic_truck_tons": "Heaviest truck (tons)",
    "traffic_missing": "Missing for the traffic check",
    "required_embedment_ft": "Required embedment (ft)",
    "missing": "Missing",
    "assumptions": "Assumptions",
    **{name: name.capitalize() for name in ("file", "row", "column", "value")},
    "message": "Problem",
    "rank": "Rank",
    "bridge": "Bridge",
    "to_measure": "To measure",
    "why": "Why",
    "title": "Repair",
    "description": "What is done",
    "clears": "Enough for scour and traffic",
    "status_after": "Status after",
    "cost_usd": "Cost ($)",
    "outcome": "Result",
    "flood_before": "Failing flood before",
    "flood_after": "Failing flood after",
    "stage": "Stage",
    "planned_on": "Planned on",
    "done_on": "Done on",
    "funded": "Funded",
    "note": "Note",
}
"""Each output column's heading, with its unit."""


def _from(words: Mapping[str, str]) -> Callable[[str], str]:
    return lambda value: words.get(value, value)


def _items(cell: str) -> str:
    return "; ".join(in_words(cell))


_WORDS: dict[str, Callable[[str], str]] = {
    **{name: _from(field.choices) for name, field in _FIELDS.items() if field.choices},
    **dict.fromkeys((f"{name}_status" for name in MODES), _from(MODE_STATUSES)),
    **dict.fromkeys(("status", "status_after"), _from(STATUSES)),
    **dict.fromkeys(("missing", "traffic_missing", "site_missing", "assumptions"), _items),
    **dict.fromkeys(("coverage", "trigger", "decision"), str.capitalize),
    "holds_in_soils": lambda names: SEPARATOR.join(map(_FIELDS["soil"].show, names.split(SEPARATOR))),
    "governing_mode": _from({name: mode.title for name, mode in MODES.items()}),
    "basis": _from({"screened": "Screened", "recorded": "Record only"}),
    "pushover_2012_verdict": lambda verdict: verdict.replace("_", " ").capitalize(),
}


def in_plain_words(table: pd.DataFrame) -> pd.DataFrame:
    """The table with plain headings, and its coded values as words. The user's own columns keep their names."""
    columns: dict[str, pd.Series] = {}
    for name, column in table.items():
        heading = HEADINGS.get(name, name)
        while heading in columns:
            heading += " (input)"
        columns[heading] = _in_words(column, _WORDS[name]) if name in _WORDS else column
    return pd.DataFrame(columns, index=table.index)


def _in_words(column: pd.Series, words: Callable[[str], str]) -> pd.Series:
    codes, distinct = pd.factorize(column.fillna(""))
    return pd.Series(pd.array([words(value) for value in distinct], dtype="str").take(codes), index=column.index)
