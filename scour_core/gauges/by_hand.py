"""Flows that the user types, and floods that they pick, for when the gauges can't be read or don't reach."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from math import isnan
from typing import Any, Literal, NamedTuple

from scour_core.gauges.readings import amount, listed, moment, part

What = Literal["bridge_cfs", "gauge_cfs", "bridge_yr", "county_yr"]
_FORGOTTEN_AFTER = timedelta(days=1)


class Entry(NamedTuple):
    value: float
    at: datetime


@dataclass(frozen=True)
class ByHand:
    """Each entry is for a bridge's key, a gauge's id, or "" for the county. It goes stale as a gauge's reading does."""

    entries: Mapping[tuple[str, str], Entry] = field(default_factory=dict)

    def get(self, what: What, where: str = "") -> Entry | None:
        return self.entries.get((what, where))

    @property
    def floods_yr(self) -> set[float]:
        return {entry.value for (what, _), entry in self.entries.items() if what.endswith("_yr")}

    def floods_at(self, bridge_key: str) -> list[Entry]:
        """The return periods picked for a bridge and for the county."""
        return [entry for entry in (self.get("bridge_yr", bridge_key), self.get("county_yr")) if entry]

    def put(self, what: What, where: str, value: float, at: datetime) -> "ByHand":
        """A copy with this entry, or without it if the value is NaN."""
        entries = {**self.entries, (what, where): Entry(value, at)}
        return replace(self, entries={name: entry for name, entry in entries.items() if not isnan(entry.value)})

    def to_json(self) -> list[dict[str, Any]]:
        return [
            {"what": what, "where": where, "value": entry.value, "at": entry.at.isoformat()}
            for (what, where), entry in self.entries.items()
        ]

    @classmethod
    def from_json(cls, stored: Any, now: datetime) -> "ByHand":
        """Entries from an earlier flood are left behind."""
        kept = cls()
        for entry in listed(stored):
            at = moment(part(entry, "at"))
            if at and now - at < _FORGOTTEN_AFTER:
                kept = kept.put(entry.get("what"), str(entry.get("where")), amount(entry.get("value")), at)
        return kept
