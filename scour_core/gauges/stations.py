"""Where a bridge's flow comes from: a USGS gauge, an NWS gauge, or a reach of the National Water Model."""

import re
from typing import Literal, NamedTuple

MADE_UP_PREFIX = "DEMO-"
"""Starts the ids of the demo county's gauges, which no agency is asked about."""
NOT_AN_ID = "That is not a USGS number (8 to 15 digits), an NWS id (5 characters) or a reach's number."
_AREA_EXPONENT = 0.6
USUAL_AREA_RATIOS = (0.5, 1.5)


class Station(NamedTuple):
    kind: Literal["usgs", "nws", "reach", "made_up", "unreadable"]
    id: str

    @property
    def title(self) -> str:
        return f"Reach {self.id}" if self.kind == "reach" else self.id


def station(gauge_id: str, reach_id: str = "") -> Station | None:
    """A bridge's gauge, or else its reach. Only an id of a known form is ever put in a request."""
    gauge, reach = (text.strip().upper().removesuffix(".0") for text in (gauge_id, reach_id))
    if number := re.fullmatch(r"(?:USGS[-: ]*)?([0-9]{7,15})", gauge):
        return Station("usgs", number[1].zfill(8))  # No number is shorter than 8: a spreadsheet has dropped its zero.
    if re.fullmatch(r"[A-Z0-9]{5}", gauge):
        return Station("nws", gauge)
    if gauge:
        return Station("made_up" if gauge.startswith(MADE_UP_PREFIX) else "unreadable", gauge_id.strip())
    if reach:
        return Station("reach" if re.fullmatch(r"[0-9]{1,15}", reach) else "unreadable", reach)
    return None


def flow_factor(area_ratio: float) -> float:
    """The flow at a bridge over the flow at its gauge, given the ratio of their drainage areas."""
    return area_ratio**_AREA_EXPONENT


def area_ratio(factor: float) -> float:
    """The inverse of `flow_factor`."""
    return factor ** (1 / _AREA_EXPONENT)
