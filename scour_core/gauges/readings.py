"""What a gauge says, and the parts of a reply that both agencies share. Nothing in a reply is trusted."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from math import isfinite, isnan, nan
from typing import Any

FRESH_FOR = timedelta(hours=3)
_CLOCKS_MAY_DIFFER = timedelta(hours=1)
_CFS_PER_UNIT = {
    "cfs": 1.0,
    "ft^3/s": 1.0,
    "ft³/s": 1.0,
    "ft3/s": 1.0,
    "kcfs": 1000.0,
    "m^3/s": 35.3147,
    "m³/s": 35.3147,
}
_LONGEST_TEXT = 120


@dataclass(frozen=True)
class Flow:
    cfs: float
    at: datetime

    def is_fresh(self, now: datetime) -> bool:
        return -_CLOCKS_MAY_DIFFER <= now - self.at <= FRESH_FOR


@dataclass(frozen=True)
class Reading:
    """One gauge's or reach's answer, with its flows where they were measured."""

    observed: Flow | None = None
    """The latest flow, however old."""
    forecast: Flow | None = None
    """The peak still to come."""
    name: str = ""
    trouble: str = ""
    """Why there is no flow, or no newer one, as a sentence."""
    remark: str = ""
    """What else a user should know, as a sentence."""
    answered: bool = True
    """False where the service failed, so that nothing is known of the gauge itself."""

    def current(self, now: datetime) -> Flow | None:
        return self.observed if self.observed and self.observed.is_fresh(now) else None

    def coming(self, now: datetime) -> Flow | None:
        """The forecast, unless its peak is long past."""
        return self.forecast if self.forecast and now - self.forecast.at <= FRESH_FOR else None


def part(reply: Any, *names: str) -> Any:
    """A nested member of a reply, or None where the reply has another shape."""
    for name in names:
        reply = reply.get(name) if isinstance(reply, dict) else None
    return reply


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def words(value: Any, longest: int = _LONGEST_TEXT) -> str:
    """A reply's text as one short line, with nothing in it that a terminal would obey."""
    text = value if isinstance(value, str) else ""
    return " ".join("".join(c if c.isprintable() else " " for c in text[:longest]).split())


def amount(value: Any) -> float:
    """NaN for anything but a number from 0 up: the agencies write -999, -9999 and -999999 for a gap."""
    try:
        number = nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        return nan
    return number if isfinite(number) and number >= 0 else nan


def moment(value: Any) -> datetime | None:
    """None for anything but a time. NOAA writes the year 1 for a gap."""
    try:
        found = datetime.fromisoformat(value)
    except (TypeError, ValueError):
        return None
    return found.replace(tzinfo=found.tzinfo or UTC).astimezone(UTC) if 1800 < found.year < 3000 else None


def is_flow_unit(unit: Any) -> bool:
    return words(unit).lower() in _CFS_PER_UNIT


def flow(value: Any, unit: Any, time: Any) -> Flow | None:
    """None unless the value, its unit and its time are all understood."""
    cfs, at = amount(value) * _CFS_PER_UNIT.get(words(unit).lower(), nan), moment(time)
    return None if isnan(cfs) or at is None else Flow(round(cfs, 6), at)


def age(at: datetime, now: datetime) -> str:
    """Such as "25 min", "4.5 h" or "3 years"."""
    minutes = max((now - at).total_seconds(), 0) / 60
    if minutes < 90:
        return f"{minutes:.0f} min"
    if minutes < 48 * 60:
        return f"{minutes / 60:.1f} h"
    days = minutes / (24 * 60)
    return f"{days:.0f} days" if days < 730 else f"{days / 365.25:.0f} years"
