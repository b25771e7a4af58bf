"""Flood day: each bridge's flow against the flow that closes it. This is the only code that uses the network."""

from scour_core.gauges.asking import read_stations
from scour_core.gauges.by_hand import ByHand
from scour_core.gauges.levels import LEVELS, stations_of, watch_list, watched
from scour_core.gauges.outcome import Watch, watch

__all__ = ["LEVELS", "ByHand", "Watch", "read_stations", "stations_of", "watch", "watch_list", "watched"]
