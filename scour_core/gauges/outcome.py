"""One look at the gauges, as `scourmap watch` reports it."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import pandas as pd

from scour_core.common.wording import counted
from scour_core.gauges.agencies.service import Patience
from scour_core.gauges.asking import Readings, read_stations
from scour_core.gauges.levels import LEVELS, LOOK, stations_of, watch_list, watched
from scour_core.gauges.readings import words
from scour_core.inventory.problems import rows_left_out
from scour_core.results import Results

COLUMNS = (
    *("bridge_id", "name", "level", "gauge_id", "observed_cfs", "observed_at", "forecast_cfs"),
    *("closure_discharge_cfs", "reason"),
)
"""Of watch.csv."""
FILE_NAME = "watch.csv"
ACT, SILENT = 3, 4
_MOST_LISTED = 20
_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class Watch:
    bridges: pd.DataFrame
    """As `watch_list` gives them."""
    readings: Readings
    unwatched: pd.DataFrame
    """The other bridges that are at risk, with nothing by which a gauge could watch them, in priority order."""
    problems: pd.DataFrame
    """What was wrong with the input. A row that was left out may be a bridge, or its gauge."""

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
        if roomy := int(self.bridges["has_room"].sum()):
            lines.append(f"Of those at no reading, {roomy:,} have no closure flow because they pass every flood given.")
        for bridge in self._urgent.head(_MOST_LISTED).itertuples():
            name = words(f"{bridge.bridge_id} {bridge.title}")
            lines.append(f"{LEVELS[bridge.level].upper()} {name}: {bridge.headline} {words(bridge.closed)}".strip())
        if len(self._urgent) > _MOST_LISTED:
            lines.append(f"And {len(self._urgent) - _MOST_LISTED:,} more: see watch.csv.")
        return [*lines, *self._gaps(), LOOK]

    def _gaps(self) -> list[str]:
        """All that keeps a bridge from being judged. Nobody reads watch.csv on a quiet day, so it is said here."""
        lines = failures(self.readings)
        if len(self.unwatched):
            ids = words(", ".join(self.unwatched["bridge_id"].head(_MOST_NAMED)))
            ids += " and more" * (len(self.unwatched) > _MOST_NAMED)
            count = counted(len(self.unwatched), "at-risk bridge")
            lines.append(f"Not watched, having no gauge or closure flow: {count} ({ids}).")
        if len(self.problems):
            count = counted(len(self.problems), "problem")
            left_out = f", with {counted(rows, 'row')} left out" if (rows := rows_left_out(self.problems)) else ""
            lines.append(f"{count} in the input{left_out}. `scourmap screen` lists them all in problems.csv.")
            first = self.problems.sort_values("message", key=lambda said: ~said.str.contains("eft out"), kind="stable")
            lines += map(_problem, first.head(_MOST_NAMED).itertuples())
        return lines


def _problem(problem: Any) -> str:
    row = "" if pd.isna(problem.row) else f"row {problem.row}"
    place = ", ".join(filter(None, map(words, (problem.file, row, problem.column, problem.value))))
    return f"  {place}: {words(problem.message, 300)}"


def watch(results: Results, patience: Patience | None = None) -> Watch:
    """Read the gauges of these bridges. It uses the network, and gives up on it after 18 s, whatever happens there."""
    bridges = watched(results)
    readings = read_stations(stations_of(bridges), patience)
    unwatched = watched(results, at_risk=True).drop(bridges.index).sort_values("priority")
    return Watch(watch_list(results, readings), readings, unwatched, results.problems)


def failures(readings: Readings) -> list[str]:
    """Each way in which a service failed, once."""
    counts = Counter(reading.trouble for reading in readings.values() if not reading.answered)
    return [f"{counted(count, 'gauge')} could not be read. {trouble}" for trouble, count in counts.items()]
