"""A support's drawing as vector graphics."""

from collections.abc import Iterable
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from scour_core.checks.pushover import Curve
from scour_core.drawing import STYLES, Drawing, draw
from scour_core.drawing.shapes import ASPECT, TEXT_SHARE, Point
from scour_core.export.pdf.layout import text
from scour_core.results import Results

_POINTS_PER_PIXEL = 0.65


def trace(path: Any, points: Iterable[Point], closed: bool) -> Any:
    """Add a polyline or a polygon to a canvas's path."""
    for position, point in enumerate(points):
        (path.lineTo if position else path.moveTo)(*point)
    if closed:
        path.close()
    return path


class Figure(Flowable):
    """A `Drawing` at a width in points."""

    def __init__(self, drawing: Drawing, width: float) -> None:
        super().__init__()
        self.drawing, self.width, self.height = drawing, width, width / ASPECT

    def draw(self) -> None:
        canvas, bounds = self.canv, self.drawing.bounds
        scale, size = self.height / (bounds.top - bounds.bottom), TEXT_SHARE * self.height

        def place(x_ft: float, y_ft: float) -> Point:
            return (x_ft - bounds.left) * scale, (y_ft - bounds.bottom) * scale

        canvas.setLineJoin(1)
        for shape in self.drawing.shapes:
            style = STYLES[shape.role]
            canvas.setStrokeColor(HexColor(style.ink))
            canvas.setFillColor(HexColor(style.fill or style.ink))
            canvas.setLineWidth(style.width * _POINTS_PER_PIXEL)
            canvas.setDash([length * _POINTS_PER_PIXEL for length in style.dash])
            path = trace(canvas.beginPath(), (place(*point) for point in shape.points), shape.closed)
            canvas.drawPath(path, stroke=bool(style.stroke), fill=bool(style.fill and shape.closed))

        canvas.setFont(text.REGULAR, size)
        write = {"start": canvas.drawString, "middle": canvas.drawCentredString, "end": canvas.drawRightString}
        for label in self.drawing.labels:
            x, y = place(label.x, label.y)
            canvas.setFillColor(HexColor(STYLES[label.role].ink))
            write[label.anchor](x, y - 0.35 * size, text.plain(label.text))


def support_figure(results: Results, bent: Any, width: float, pushed: Curve | None = None) -> Figure:
    """A rated support, drawn from its governing pile's inputs."""
    support = results.inputs.supports.take([bent.governing_row])
    return Figure(draw(support, bent.critical_scour_ft, pushed=pushed), width)
