"""What the engineer has decided, planned and done. A project keeps these beside its bridges and bents."""

from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace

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


def empty(table: str) -> pd.DataFrame:
    return pd.DataFrame({name: pd.Series(dtype="str") for name in COLUMNS[table]})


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
    """Tape readings from the top of the cap to the bed, one for each support and date. It needn't be entered yet."""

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

    def bridge_keys(self) -> set[str]:
        """The bridges that have any record."""
        return {key for name in COLUMNS for key in getattr(self, name)["bridge_key"].tolist()} - {""}

    def equals(self, other: "Records") -> bool:
        return all(getattr(self, table.name).equals(getattr(other, table.name)) for table in fields(self))
