"""Keeps a screen's readings up to date without making it wait."""

import time
from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from threading import Thread

from scour_core.common import faults
from scour_core.errors import ScourmapError
from scour_core.gauges.agencies.service import Patience
from scour_core.gauges.asking import Readings, read_stations
from scour_core.gauges.readings import Reading
from scour_core.gauges.stations import Station

REFRESH_S = 300
"""Twelve requests an hour, of the 50 or so that USGS allows without a key."""


class Monitor:
    """It asks nothing until told to, and has no timer of its own: when nobody calls it, the asking stops."""

    def __init__(self, patience: Patience | None = None) -> None:
        self.readings: Readings = {}
        self.read_at: datetime | None = None
        self._patience = patience
        self._holds: dict[str, float] = {}
        self._asked: set[Station] = set()
        self._due = 0.0
        self._thread: Thread | None = None

    @property
    def is_reading(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    def read(self, stations: Iterable[Station]) -> None:
        """Start reading, unless that is under way, and return at once."""
        if not self.is_reading:
            self._asked, self._due = set(stations), time.monotonic() + REFRESH_S
            self._thread = Thread(target=self._read, daemon=True)
            self._thread.start()

    def keep_fresh(self, stations: Iterable[Station]) -> None:
        """Read again if it is time to, or if there is a station that has not been asked about."""
        stations = set(stations)
        if time.monotonic() >= self._due or stations - self._asked:
            self.read(stations)

    def _read(self) -> None:
        try:
            latest = read_stations(self._asked, self._patience, self._holds)
        except Exception as error:
            sentence = str(error) if isinstance(error, ScourmapError) else faults.record(error)
            latest = dict.fromkeys(self._asked, Reading(trouble=sentence, answered=False))
        self.readings = {each: _kept(self.readings.get(each), reading) for each, reading in latest.items()}
        self.read_at = datetime.now(UTC)


def _kept(earlier: Reading | None, latest: Reading) -> Reading:
    """A lost connection doesn't erase what a gauge last said: that stands, with its age, until it is stale."""
    if earlier is None or latest.answered:
        return latest
    return replace(earlier, forecast=latest.forecast or earlier.forecast, trouble=latest.trouble, answered=False)
