"""A support's own members, before the ground and the labels are put round them."""

from dataclasses import dataclass, field
from math import hypot, isnan, nan

from scour_core.checks.supports import Supports
from scour_core.drawing.shapes import Point, Shape
from scour_core.fields import BENT_COLUMNS

STAND_IN_EMBEDMENT_FT = 10.0
"""How far piles of unknown length are dashed below the deepest scour."""


@dataclass
class Sketch:
    """Reads one support's inputs, remembers which were unknown, and collects what is drawn from them."""

    support: Supports
    scour_ft: float = 0.0
    """The deepest of the support's own scours. A foundation of unknown depth is dashed down past it."""
    shapes: list[Shape] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    """The labels of inputs for which a stand-in is drawn."""
    caption: list[str] = field(default_factory=list)
    marks: list[tuple[float, str]] = field(default_factory=list)
    """Levels to name beside the drawing."""
    dimensions: list[tuple[float, float, str]] = field(default_factory=list)
    """The lower level, the upper level and the text of each vertical dimension."""
    bank_x_ft: float | None = None
    """For a wall: the bed is scoured only to the right of this."""
    fill: tuple[float, float] | None = None
    """Road fill, from the left edge of the drawing: where it ends and its level."""

    def given(self, name: str) -> float:
        """A number, or NaN where it is blank or impossible."""
        value, limits = float(self.support[name][0]), BENT_COLUMNS[name].limits
        return value if limits and limits[0] <= value <= limits[1] else nan

    def known(self, *names: str) -> bool:
        return not any(isnan(self.given(name)) for name in names)

    def value(self, name: str, otherwise: float) -> float:
        """A number that the drawing can do without."""
        return self.given(name) if self.known(name) else otherwise

    def needed(self, name: str, stand_in: float) -> float:
        """A number whose lack the drawing owns up to."""
        if not self.known(name):
            self.lacks(name)
        return self.value(name, stand_in)

    def lacks(self, name: str) -> None:
        self.unknown.append(BENT_COLUMNS[name].label.lower())

    def choice(self, name: str) -> str:
        return str(self.support.text(name)[0])

    def feet(self, name: str) -> str:
        return f"{round(self.given(name), 1):g} ft" if self.known(name) else "?"

    def foundation_ft(self, mark: str, stand_in_ft: float = STAND_IN_EMBEDMENT_FT) -> float:
        """The depth to draw the foundation to, which is also dimensioned and named."""
        depth_ft = self.needed("embedment_ft", self.scour_ft + stand_in_ft)
        self.dimensions.append((-depth_ft, 0.0, self.feet("embedment_ft")))
        self.marks.append((-depth_ft, mark if self.known("embedment_ft") else f"{mark} unknown"))
        return depth_ft

    def height_ft(self, stand_in_ft: float) -> float:
        height_ft = self.needed("height_ft", stand_in_ft)
        self.dimensions.append((0.0, height_ft, self.feet("height_ft")))
        return height_ft

    def role(self, role: str, *names: str) -> str:
        """The role of a member whose size rests on these inputs."""
        return role if self.known(*names) else "unknown"

    def polygon(self, role: str, *points: Point) -> None:
        self.shapes.append(Shape(points, role, closed=True))

    def line(self, role: str, *points: Point) -> None:
        self.shapes.append(Shape(points, role))

    def box(self, role: str, left: float, bottom: float, right: float, top: float) -> None:
        self.polygon(role, (left, bottom), (right, bottom), (right, top), (left, top))

    def bar(self, role: str, start: Point, end: Point, width_ft: float) -> None:
        """A straight member of even width, on this axis."""
        (x1, y1), (x2, y2) = start, end
        half = width_ft / 2 / hypot(x2 - x1, y2 - y1)
        dx, dy = (y1 - y2) * half, (x2 - x1) * half
        self.polygon(role, (x1 + dx, y1 + dy), (x2 + dx, y2 + dy), (x2 - dx, y2 - dy), (x1 - dx, y1 - dy))
