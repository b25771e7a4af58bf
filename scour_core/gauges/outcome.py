"""One look at the gauges, as `scourmap watch` reports it."""

from collections import Counter
from dataclasses import dataclass

import pandas as pd

from scour_core.common.wording import counted
from scour_core.gauges.asking import Readings, read_stations
from scour_core.gauges.levels import LEVELS, LOOK, stations_of, watch_list, watched
from scour_core.gauges.readings import words
from scour_core.gauges.service import Patience
from scour_core.results import Results

COLUMNS = (
    *("bridge_id", "name", "level", "gauge_id", "observed_cfs", "observed_at", "forecast_cfs"),
    *("closure_discharge_cfs", "reason"),
)
"""Of watch.csv."""
ACT, SILENT = 3, 4
_MOST_LISTED = 20


@dataclass(frozen=True, eq=False)
class Watch:
    bridges: pd.DataFrame
    """As `watch_list` gives them."""
    readings: Readings
    unwatched: int
    """How many more bridges are at risk, with nothing by which a gauge could watch them."""

    @property
    def table(self) -> pd.DataFrame:
        """The rows of watch.csv."""
        return self.bridges[list(COLUMNS)].reset_index(drop=True)

    @property
    def exit_code(self) -> int:
        """3 if any bridge is at close or alert; else 4 if a gauge gave no reading; else 0."""
        return ACT if len(self._urgent) else SILENT if self.bridges["gauge_silent"].any() else 0

    @property
    def _urgent(self) -> pd.DataFrame:
        return self.bridges[self.bridges["level"].isin(("close", "alert"))]

    def summary(self) -> list[str]:
        """Lines for a terminal, or for the e-mail that a scheduler sends."""
        counts = Counter(self.bridges["level"])
        lines = [f"Watched {counted(len(self.bridges), 'bridge')}."]
        if self.bridges.empty:
            lines.append("None has a gauge_id, a reach_id or a closure flow, so this says nothing of their safety.")
        else:
            lines += [f"{counts[level]:>9,}  {title.lower()}" for level, title in LEVELS.items()]
        for bridge in self._urgent.head(_MOST_LISTED).itertuples():
            name = words(f"{bridge.bridge_id} {bridge.title}")
            lines.append(f"{LEVELS[bridge.level].upper()} {name}: {bridge.headline} {words(bridge.closed)}".strip())
        if len(self._urgent) > _MOST_LISTED:
            lines.append(f"And {len(self._urgent) - _MOST_LISTED:,} more: see watch.csv.")
        lines += failures(self.readings)
        if self.unwatched:
            lines.append(f"Not watched, having no gauge or closure flow: {counted(self.unwatched, 'at-risk bridge')}.")
        return [*lines, LOOK]


def watch(results: Results, patience: Patience | None = None) -> Watch:
    """Read the gauges of these bridges. It uses the network, and returns within 20 s whatever happens there."""
    bridges = watched(results)
    readings = read_stations(stations_of(bridges), patience)
    return Watch(watch_list(results, readings), readings, len(watched(results, at_risk=True)) - len(bridges))


def failures(readings: Readings) -> list[str]:
    """Each way in which a service failed, once."""
    counts = Counter(reading.trouble for reading in readings.values() if not reading.answered)
    return [f"{counted(count, 'gauge')} could not be read. {trouble}" for trouble, count in counts.items()]
