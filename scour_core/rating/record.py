"""What the agency's record says of each rated bridge, and how the screening stands beside it."""

from collections.abc import Collection

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common.arrays import Mask, looked_up
from scour_core.rating.statuses import (
    CRITICAL,
    DRY,
    NEEDS_DATA,
    NO_STATUS,
    STABLE,
    STATUS_OF_BAP03,
    STATUS_OF_BC11,
    STATUS_OF_ITEM_113,
    WATCH,
    positions,
    words,
)

SEVERITY_SEEN = {
    "recorded_item_113": {"0": 1.0, "1": 1.0, "2": 0.75},
    "recorded_bc11": {"0": 1.0, "1": 1.0, "2": 0.75, "MA-T": 0.75},
}
"""The codes that say that severe scour has been seen in the field, each with how severe, out of 1."""
_APPRAISED = {"item_113": tuple("012345789N"), "bap03": ("A", "B", "C", "D", "AB-T", "BCE-T", "CD-T")}


class Record:
    """The codes of a table of bridges whose columns start `recorded_`."""

    def __init__(self, bridges: pd.DataFrame) -> None:
        self._bridges = bridges
        coded = np.minimum(
            positions(bridges["recorded_item_113"], STATUS_OF_ITEM_113),
            positions(bridges["recorded_bap03"], STATUS_OF_BAP03),
        )
        self.seen = positions(bridges["recorded_bc11"], STATUS_OF_BC11)
        """The best status that B.C.11 allows. Like `status`, it is a position in STATUSES."""
        uncoded = np.where(bridges["over_water"] == "no", DRY, NEEDS_DATA)
        self.status = np.minimum(np.where(coded == NO_STATUS, uncoded, coded), self.seen)

    def has(self, item_113: Collection[str] = (), bap03: Collection[str] = ()) -> Mask:
        """Where either code is one of these."""
        bridges = self._bridges
        return (bridges["recorded_item_113"].isin(item_113) | bridges["recorded_bap03"].isin(bap03)).to_numpy()

    @property
    def unknown_foundation(self) -> Mask:
        return self.has(["U"], ["U"])

    def suggestions(self, item_113: pd.Series, bap03: pd.Series) -> dict[str, pd.Series]:
        """The screening's codes, less any gap in our data over an appraised code, and with countermeasures kept."""
        gap = bap03.isin(["0", "U"])
        if gap.any():
            withheld = gap & self.has(**_APPRAISED)
            item_113, bap03 = item_113.mask(withheld, ""), bap03.mask(withheld, "")
        recorded = self._bridges["recorded_bap03"]
        for found, on_record, kept in (("A", "B", "B"), ("D", "C", "C"), ("D", "E", "C"), ("0", "E", "E")):
            bap03 = bap03.mask((bap03 == found) & (recorded == on_record), kept)
        return {"suggested_item_113": item_113, "suggested_bap03": bap03}

    def disagreements(self, found: NDArray, needs_protection: Mask) -> object:
        """Where the record and the screening tell different stories. A gap in our data contradicts no record."""
        recorded, fails, sound = self.status, found == CRITICAL, (found == WATCH) | (found == STABLE)
        cases = {
            "The record says scour critical, but the screening finds no failure.": (recorded == CRITICAL) & sound,
            "The record says not over water, but supports were screened.": (recorded == DRY) & (found != NO_STATUS),
            "The screening finds a failure, but the record says stable.": fails & (recorded >= WATCH),
            "The screening finds a failure that the record doesn't show.": fails & (recorded != CRITICAL),
            "The record says unknown foundation, but embedments are on file.": self.unknown_foundation & sound,
            "The record says stable, but the screening calls for protection.": (recorded == STABLE) & needs_protection,
            "The record shows scour seen in the field, but the screening finds it stable.": (found == STABLE)
            & (self.seen == WATCH),
            "The record calls for protection or has countermeasures, but the screening finds it stable without.": (
                (found == STABLE) & self.has(["4", "7"], ["BCE-T"])
            ),
        }
        return words([*cases, ""], np.select(list(cases.values()), range(len(cases)), len(cases)))


def severity_seen(bridges: pd.DataFrame) -> NDArray[np.float64]:
    """NaN where the record shows no severe scour."""
    by_item_113, by_bc11 = (looked_up(bridges[name], marks) for name, marks in SEVERITY_SEEN.items())
    return np.fmax(by_item_113, by_bc11)
