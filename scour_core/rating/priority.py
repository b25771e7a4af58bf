"""The order in which to attend to bridges: by urgency, then by severity and consequence. It is not a probability."""

from enum import IntEnum

import numpy as np
import pandas as pd

from scour_core.common.arrays import Floats, Mask
from scour_core.rating.record import severity_seen
from scour_core.rating.warning_signs import UNKNOWN_MARK
from scour_core.settings import Settings

FULL_TRAFFIC = 10_000
FULL_DETOUR_MILES = 25.0
FULL_SHORTFALL_FT = 10.0
FULL_FLOOD_YR, HALF_FLOOD_YR = 2.0, 100.0


class Urgency(IntEnum):
    FAILING_TODAY = 0
    CRITICAL = 1
    OVERLOADED = 2
    UNKNOWN_FOUNDATION = 3
    WATCH = 4
    NEEDS_DATA = 5
    STABLE = 6
    NOT_OVER_WATER = 7


def rank(bridges: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Rated bridges with `urgency`, a `score` out of 100, a `priority` counting from 1, and `at_risk`."""
    urgency = _urgency(bridges)
    score = score_parts(bridges, urgency, settings).sum(axis=1).to_numpy()
    priority = np.empty(len(bridges), dtype=np.int64)
    priority[np.lexsort((-score, (bridges["trigger"] == "").to_numpy(), urgency))] = np.arange(1, len(bridges) + 1)
    at_risk = urgency <= Urgency.UNKNOWN_FOUNDATION
    return bridges.assign(urgency=urgency, score=score, priority=priority, at_risk=at_risk)


def score_parts(bridges: pd.DataFrame, urgency: np.ndarray, settings: Settings) -> pd.DataFrame:
    """The points that each bridge gets for severity, traffic, detour and being a dead end."""
    dead_end = (bridges["dead_end"] == "yes").to_numpy()
    marks = {
        "severity": _severity(bridges, urgency),
        "traffic": np.log1p(bridges["adt"].to_numpy()) / np.log1p(FULL_TRAFFIC),
        "detour": np.where(dead_end, 1.0, bridges["detour_miles"].to_numpy() / FULL_DETOUR_MILES),
        "dead_end": dead_end.astype(float),
    }
    weights = {name: getattr(settings, f"weight_{name}") for name in marks}
    total = sum(weights.values()) or 1.0
    points = {
        name: np.nan_to_num(marks[name], nan=UNKNOWN_MARK).clip(0, 1) * 100 * weights[name] / total for name in marks
    }
    return pd.DataFrame(points, index=bridges.index)


def critical_on_record(bridges: pd.DataFrame) -> Mask:
    """Which rated bridges stay critical whatever a screening, a repair or a smaller flood shows."""
    adopted = (bridges["decision"] != "") & bridges["adopted_bap03"].isin(["C", "D"])
    return (adopted | ((bridges["recorded_status"] == "critical") & (bridges["decision"] != "standing"))).to_numpy()


def _urgency(bridges: pd.DataFrame) -> np.ndarray:
    status, undecided = bridges["status"], bridges["decision"] != "standing"
    seen = (~np.isnan(severity_seen(bridges)) & undecided) | bridges["adopted_item_113"].isin(list("012"))
    # A gap elsewhere on the bridge mustn't hide what is known of the rest.
    partly_watch = (status == "needs_data") & (
        (bridges["screened_status"] == "watch") | (bridges["recorded_status"] == "watch")
    )
    tiers = [
        (bridges["trigger"] != "") | ((status == "critical") & (bridges["fails_today"] | seen)),
        status == "critical",
        bridges["traffic_rating_factor"] < 1,
        bridges["unknown_foundation"],
        (status == "watch") | partly_watch,
        status == "needs_data",
        status == "stable",
    ]
    return np.select([tier.to_numpy() for tier in tiers], range(len(tiers)), len(tiers)).astype(np.int8)


def _severity(bridges: pd.DataFrame, urgency: np.ndarray) -> Floats:
    """By the failing flood where that is known, else by the margin, and else by the warning score.

    It is 1 for the 2-year flood or 10 ft short, and 0.5 for the 100-year flood or no margin. An overload counts by its
    shortfall.
    """
    by_margin = 0.5 - bridges["margin_ft"].to_numpy() / (2 * FULL_SHORTFALL_FT)
    years = bridges["failing_flood_yr"].to_numpy(dtype=float)
    by_flood = 1 - 0.5 * np.log(years / FULL_FLOOD_YR) / np.log(HALF_FLOOD_YR / FULL_FLOOD_YR)
    screened = np.where(np.isnan(by_flood), by_margin, by_flood)
    # A design scour of the user's own can fail a bridge that the site's floods don't.
    screened = np.where(by_margin > 0.5, np.fmax(screened, 0.5), screened)
    speaks = (bridges["screened_status"] == bridges["status"]).to_numpy() & (urgency != Urgency.UNKNOWN_FOUNDATION)
    by_record = np.fmax(bridges["warning_score"].to_numpy() / 100, by_flood)
    by_scour = np.where(speaks & ~np.isnan(screened), screened, by_record)
    by_scour = np.where(urgency == Urgency.FAILING_TODAY, np.fmax(by_scour, severity_seen(bridges)), by_scour)
    return np.where(urgency == Urgency.OVERLOADED, 1 - bridges["traffic_rating_factor"].to_numpy(), by_scour)
