"""The statuses, and the codes that go with them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

STATUSES = {
    "critical": "Scour critical",
    "needs_data": "Needs data",
    "watch": "Watch",
    "stable": "Stable",
    "not_over_water": "Not over water",
}
"""Worst first, each with the words shown for it."""
CRITICAL, NEEDS_DATA, WATCH, STABLE, DRY, NO_STATUS = range(len(STATUSES) + 1)
"""Positions in STATUSES, so that the worse of two is the lesser."""

MODE_STATUSES = {
    "fail": "Fails",
    "needs_data": "Needs data",
    "caution": "Caution",
    "pass": "Passes",
    "not_applicable": "Does not apply",
}

GRADES = (
    ("critical", "2", "D"),  # Fails at the measured scour.
    ("critical", "3", "D"),
    ("needs_data", "U", "U"),  # No embedment.
    ("needs_data", "6", "0"),
    ("watch", "4", "A"),  # A caution, or section loss.
    ("watch", "5", "A"),  # A thin margin alone.
    ("stable", "5", "A"),
)
"""A screened support's status with its suggested Item 113 and B.AP.03, worst first."""

STATUS_OF_ITEM_113 = {
    **dict.fromkeys("0123", "critical"),
    **dict.fromkeys("UT6", "needs_data"),
    **dict.fromkeys("47", "watch"),
    **dict.fromkeys("589", "stable"),
    "N": "not_over_water",
}
STATUS_OF_BAP03 = {
    **dict.fromkeys(("C", "D", "CD-T"), "critical"),
    **dict.fromkeys(("0", "E", "U"), "needs_data"),
    "BCE-T": "watch",
    **dict.fromkeys(("A", "B", "AB-T"), "stable"),
}
STATUS_OF_BC11 = {**dict.fromkeys(("0", "1", "2", "MA-T"), "critical"), **dict.fromkeys(("3", "4", "MO-T"), "watch")}
"""The best status that each allows. The other codes say nothing of a flood to come."""

ADVISORY = "This screening advises; an engineer decides."


def words(choices: list[str], codes: NDArray) -> pd.api.extensions.ExtensionArray:
    """A text column from positions in a short list."""
    return pd.array(choices, dtype="str").take(codes)


def positions(codes: pd.Series, meanings: Mapping[str, str] | None = None) -> NDArray[np.intp]:
    """The position in STATUSES of each status, or of what each code means; NO_STATUS for any other."""
    of_status = {status: position for position, status in enumerate(STATUSES)}
    found, distinct = pd.factorize(codes)
    meant = distinct if meanings is None else [meanings.get(code, "") for code in distinct]
    return np.array([of_status.get(status, NO_STATUS) for status in meant], dtype=np.intp)[found]


def grade_columns(grade: NDArray) -> dict[str, pd.api.extensions.ExtensionArray]:
    """The status and suggested codes of each grade; blank one past the last."""
    names = ("status", "suggested_item_113", "suggested_bap03")
    return {name: words([*(row[i] for row in GRADES), ""], grade) for i, name in enumerate(names)}
