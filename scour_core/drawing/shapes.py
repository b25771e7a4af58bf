"""A drawing as plain geometry, which the page and the PDF each render.

Lengths are in feet: x from the support's centre, y up from the original bed. A renderer keeps one scale on both axes,
paints the shapes in order and then the labels, and takes every colour and size from `STYLES`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

TEXT_SHARE = 0.027
"""The font size as a share of the drawn height of `bounds`. Labels are spaced for this size."""
ASPECT = 8 / 7
"""The width of `bounds` over its height."""


@dataclass(frozen=True)
class Shape:
    """A polyline, or a polygon where `closed`. Only a polygon is filled."""

    points: tuple[Point, ...]
    role: str
    closed: bool = False


@dataclass(frozen=True)
class Label:
    """One line of plain text, centred on `y`, that starts, is centred or ends at `x`. It takes its role's `ink`."""

    x: float
    y: float
    text: str
    anchor: Anchor = "start"
    role: str = "note"


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Drawing:
    """Shapes from back to front, labels, and the window that holds them all."""

    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]
    bounds: Bounds


@dataclass(frozen=True)
class Style:
    """Colours are "#rrggbb", or None for none. The width and the dash's on and off lengths are in pixels."""

    stroke: str | None
    fill: str | None = None
    width: float = 1.0
    dash: tuple[float, ...] = ()

    @property
    def ink(self) -> str:
        """The colour of a label in this role."""
        return self.stroke or "#333333"


# Each bed line has its own dash and a label, so that none is told by colour alone.
STYLES: Mapping[str, Style] = {
    "water": Style(None, "#dcecf7"),
    "water_line": Style("#2a6f9e"),
    "soil": Style(None, "#e9dfcc"),
    "lower_soil": Style(None, "#d6c7a8"),
    "layer": Style("#6b5a38", None, 0.6),
    "rock": Style("#555b61", "#a39e94", 0.8),
    "fill": Style(None, "#f3eddf"),
    "opening": Style(None, "#ffffff"),
    "road": Style("#555b61", "#c9cdd1", 0.8),
    "timber": Style("#5c4326", "#c9a06b", 0.8),
    "plank": Style("#5c4326", "#e2c79c", 0.8),
    "post": Style("#2b1d0e", "#6b4a26", 0.8),
    "steel": Style("#2f3a45", "#7f8f9f", 0.8),
    "concrete": Style("#555b61", "#d5d7d9", 0.8),
    "tie": Style("#2f3a45", None, 1.6),
    "unknown": Style("#666666", None, 1.0, (4, 3)),
    "deflected": Style("#7b2d8e", None, 1.8),
    "original_bed": Style("#5f5546", None, 1.0, (2, 2)),
    "expected_bed": Style("#1f2933", None, 1.8),
    "measured_bed": Style("#0062a3", None, 1.5, (8, 3, 2, 3)),
    "critical_bed": Style("#b84a00", None, 2.0, (7, 4)),
    "dimension": Style("#666666", None, 0.6),
    "note": Style("#333333"),
}
