"""What every part of the screen works from: the watch list as of this moment, and what the user has typed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

import pandas as pd
import streamlit as st

from dashboard import session
from dashboard.workspace import Workspace
from scour_core.demo.gauges import replay
from scour_core.gauges import ByHand, watch_list
from scour_core.gauges.asking import Readings
from scour_core.gauges.by_hand import What
from scour_core.gauges.monitor import Monitor
from scour_core.gauges.readings import Flow

_BY_HAND = "flood_day_flows"


@dataclass(frozen=True, eq=False)
class Day:
    workspace: Workspace
    now: datetime
    listed: pd.DataFrame
    readings: Readings
    read_at: datetime | None
    """When the gauges were last read, as of these readings."""
    replay_hour: int | None


def gather(workspace: Workspace, replay_hour: int | None) -> Day:
    results, now, watching = workspace.results, datetime.now(UTC), monitor()
    # The time is taken first: if readings arrive between the two, the screen is then drawn again.
    read_at, readings = (watching.read_at, watching.readings) if watching else (None, {})
    if replay_hour is not None:
        readings = readings | replay(results.inventory.bridges, replay_hour, now)
    listed = watch_list(results, readings, by_hand(workspace), now=now, at_risk=True)
    return Day(workspace, now, listed, readings, read_at, replay_hour)


def monitor() -> Monitor | None:
    """None until the user has asked for the gauges to be read."""
    return st.session_state.get(session.key("gauge-monitor"))


def start_monitor() -> Monitor:
    return st.session_state.setdefault(session.key("gauge-monitor"), Monitor())


def by_hand(workspace: Workspace) -> ByHand:
    return ByHand.from_json(workspace.recall(_BY_HAND, []), datetime.now(UTC))


def picked_yr(workspace: Workspace, what: What, where: str = "") -> int:
    """The flood picked for the county or a bridge; 0 if none is, or the pick has gone stale."""
    entry = by_hand(workspace).get(what, where)
    return int(entry.value) if entry and Flow(*entry).is_fresh(datetime.now(UTC)) else 0


def put(workspace: Workspace, what: What, where: str, value: float) -> None:
    """Keep a typed flow or a picked flood as of now; NaN takes it away."""
    workspace.remember(_BY_HAND, by_hand(workspace).put(what, where, value, datetime.now(UTC)).to_json())


def form_key(name: str) -> str:
    """A key whose widget starts afresh after `saved`."""
    return session.key(f"flood-{name}-{st.session_state.get('flood-saves', 0)}")


def held(name: str, make: Callable[[], list[str]]) -> list[str]:
    """A grid's rows, which mustn't move while it is being typed in: Streamlit keeps edits by position."""
    key = form_key(f"{name}-rows")
    if form_key(name) not in st.session_state:
        st.session_state[key] = make()
    return st.session_state[key]


def saved(message: str, tone: str = "success") -> None:
    st.session_state["flood-saves"] = st.session_state.get("flood-saves", 0) + 1
    session.say(message, tone)
    st.rerun()
