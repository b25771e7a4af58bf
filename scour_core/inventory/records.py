"""What the engineer has decided, planned and done. A project keeps these beside its bridges and bents."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache

import pandas as pd

COLUMNS = {
    "decisions": (
        *("bridge_key", "adopted_item_113", "adopted_bap03", "decided_by", "decided_on", "decision_reason"),
        *("inputs_digest", "screened_status", "recorded_status"),
    ),
    "repairs": ("bridge_key", "bent_id", "remedy", "description", "changes", "planned_on", "done_on", "cost_usd"),
    "closures": ("bridge_key", "action", "at", "by", "note"),
    "action_plans": ("bridge_key", "item", "value"),
    "soundings": ("bridge_key", "bent_id", "date", "sounding_ft", "note"),
}
"""Every cell is text, with "" for blank. Dates and times are in ISO 8601."""
TITLES = {
    "decisions": "Decision",
    "repairs": "Repair",
    "closures": "Closure",
    "action_plans": "Plan of action",
    "soundings": "Sounding",
}
LABELS = {
    "adopted_item_113": "Item 113",
    "adopted_bap03": "B.AP.03",
    "decided_by": "By",
    "decided_on": "On",
    "decision_reason": "Reason",
    "description": "Work",
    "planned_on": "Planned",
    "done_on": "Done",
    "cost_usd": "Cost ($)",
    "action": "Action",
    "at": "At",
    "by": "By",
    "item": "Item",
    "value": "Entry",
    "date": "Date",
    "sounding_ft": "Cap to bed (ft)",
    "note": "Note",
}
"""The columns that the history of edits shows."""


def empty(table: str) -> pd.DataFrame:
    return _empty(table).copy(deep=False)


@cache
def _empty(table: str) -> pd.DataFrame:
    return pd.DataFrame({name: pd.Series(dtype="str") for name in COLUMNS[table]})


def renamed_ids(table: pd.DataFrame, bridge_key: str, new_ids: Mapping[str, str]) -> pd.Series:
    """A table's `bent_id`, with those of one bridge changed all at once, so that two may be swapped."""
    ours = table["bridge_key"] == bridge_key
    return table["bent_id"].mask(ours, table["bent_id"][ours].map(lambda old: new_ids.get(old, old)).astype("str"))


@dataclass(frozen=True, eq=False)
class Records:
    """Each table's rows are in the order in which they were made."""

    decisions: pd.DataFrame = field(default_factory=lambda: empty("decisions"))
    """A bridge's last row is its decision. The last three columns are what it was made on, to tell when it lapses."""
    repairs: pd.DataFrame = field(default_factory=lambda: empty("repairs"))
    """`done_on` is blank while a repair is only planned. `changes` is what its trial did to the inputs, as JSON."""
    closures: pd.DataFrame = field(default_factory=lambda: empty("closures"))
    """`action` is "closed" or "reopened"."""
    action_plans: pd.DataFrame = field(default_factory=lambda: empty("action_plans"))
    """What has been filled in of each plan of action, one row an item. A blank `bridge_key` is the whole county."""
    soundings: pd.DataFrame = field(default_factory=lambda: empty("soundings"))
    """Tape readings from the top of the cap to the bed. Their support needn't be entered yet."""

    def of(self, table: str, bridge_key: str) -> pd.DataFrame:
        rows: pd.DataFrame = getattr(self, table)
        return rows[rows["bridge_key"] == bridge_key]

    def adding(self, table: str, **cells: str) -> "Records":
        """A copy with one more row."""
        row = pd.DataFrame([dict.fromkeys(COLUMNS[table], "") | cells], dtype="str")
        return replace(self, **{table: pd.concat([getattr(self, table), row], ignore_index=True)})

    def without(self, bridge_keys: Collection[str]) -> "Records":
        """A copy with nothing about these bridges."""
        tables = {name: getattr(self, name) for name in COLUMNS}
        return Records(**{n: t[~t["bridge_key"].isin(bridge_keys)].reset_index(drop=True) for n, t in tables.items()})

    def renaming(self, bridge_key: str, new_ids: Mapping[str, str]) -> "Records":
        """A copy in which these supports of a bridge have other IDs."""
        tables = {}
        for name in (name for name, names in COLUMNS.items() if "bent_id" in names):
            table = getattr(self, name)
            tables[name] = table.assign(bent_id=renamed_ids(table, bridge_key, new_ids))
        return replace(self, **tables)

    def bridge_keys(self) -> set[str]:
        """The bridges that have any record."""
        return {key for name in COLUMNS for key in getattr(self, name)["bridge_key"].tolist()} - {""}

    def equals(self, other: "Records") -> bool:
        return all(getattr(self, table.name).equals(getattr(other, table.name)) for table in fields(self))
