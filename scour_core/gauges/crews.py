"""Where to send the crews, and the tape readings at which they close a bridge."""

from math import cos, radians

import numpy as np
import pandas as pd

from scour_core.gauges.levels import LEVELS
from scour_core.rating.triggers import Trigger
from scour_core.results import Results, closure_triggers


def to_visit(listed: pd.DataFrame) -> pd.DataFrame:
    """Of a watch list, the open bridges that are not known to be well within their limits, most urgent first."""
    return listed[(listed["level"] != "normal") & ~listed["has_room"] & (listed["closed"] == "")]


def rounds(bridges: pd.DataFrame, crews: int) -> list[pd.DataFrame]:
    """The bridges shared among the crews, each of which keeps the list's order.

    The county is cut into wedges about its middle, so that a crew stays on one side of it. The wedges hold equal
    numbers of the bridges that are most urgent; the others go to the crew whose wedge they are in.
    """
    if bridges.empty:
        return []
    north = bridges["latitude"] - bridges["latitude"].median()
    east = (bridges["longitude"] - bridges["longitude"].median()) * cos(radians(bridges["latitude"].median()))
    order = np.argsort(np.arctan2(east, north).fillna(np.inf).to_numpy(), kind="stable")
    place = np.argsort(order)
    levels = (bridges["level"].isin(list(LEVELS)[:worst]).to_numpy() for worst in range(1, len(LEVELS) + 1))
    urgent = next((each for each in levels if each.sum() >= crews), np.ones(len(bridges), dtype=bool))
    starts = [wedge[0] for wedge in np.array_split(np.sort(place[urgent]), crews)[1:] if len(wedge)]
    crew = np.searchsorted(starts, place, side="right")
    return [bridges[crew == number] for number in np.unique(crew)]


def tape_points(results: Results, bridge_keys: list[str]) -> pd.DataFrame:
    """One row for each support of these bridges, in their order: the fields of its `Trigger`, and its ids."""
    rows = [
        (key, bent_id, *trigger)
        for key in bridge_keys
        for bent_id, trigger in zip(results.bents_of(key)["bent_id"], closure_triggers(results, key), strict=True)
    ]
    return pd.DataFrame(rows, columns=["bridge_key", "bent_id", *Trigger._fields])
