"""The statuses, and the codes that go with them."""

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

ADVISORY = "This screening advises; an engineer decides."


def words(choices: list[str], codes: NDArray) -> pd.api.extensions.ExtensionArray:
    """A text column from positions in a short list."""
    return pd.array(choices, dtype="str").take(codes)


def grade_columns(grade: NDArray) -> dict[str, pd.api.extensions.ExtensionArray]:
    """The status and suggested codes of each grade; blank one past the last."""
    names = ("status", "suggested_item_113", "suggested_bap03")
    return {name: words([*(row[i] for row in GRADES), ""], grade) for i, name in enumerate(names)}
