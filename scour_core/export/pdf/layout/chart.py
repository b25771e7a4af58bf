"""A small line chart, as vector graphics."""

from collections.abc import Mapping, Sequence

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, Group, Line, String
from reportlab.lib.colors import HexColor

from scour_core.drawing.shapes import Point
from scour_core.export.pdf.layout import text

_SIZE = 6.5
_LEFT, _BOTTOM, _LEGEND_LINE = 30.0, 22.0, 9.0
# Each line has its own dash, for a black and white printer.
_LOOKS = (("#0072b2", None), ("#009e73", (4, 2)), ("#55616d", (1, 1.5)))
_LIMIT_LOOK = ("#b84a00", (6, 2, 1, 2))


def line_chart(
    lines: Mapping[str, Sequence[Point]],
    limit: tuple[str, float],
    titles: tuple[str, str],
    width: float,
    height: float,
) -> Drawing:
    """Up to three named lines from the origin, and a named level right across. `titles` are those of x and y."""
    right = max(1.0, *(x for points in lines.values() for x, _ in points))
    named = {**lines, limit[0]: [(0.0, limit[1]), (right, limit[1])]}
    looks = [*_LOOKS[: len(lines)], _LIMIT_LOOK]
    plot = LinePlot()
    plot.data = [list(points) for points in named.values()]
    plot.x, plot.y, plot.width, plot.height = _LEFT, _BOTTOM, 0.56 * width, height - _BOTTOM - 4
    for axis in (plot.xValueAxis, plot.yValueAxis):
        axis.valueMin, axis.rangeRound, axis.labelTextFormat = 0, "ceiling", "%g"
        axis.strokeColor, axis.strokeWidth, axis.maximumTicks = text.MUTED, 0.5, 7
        axis.labels.fontName, axis.labels.fontSize = text.REGULAR, _SIZE
    plot.yValueAxis.visibleGrid, plot.yValueAxis.gridStrokeColor = True, text.SHADE
    chart = Drawing(width, height, plot, initialFontName=text.REGULAR)
    legend_x = _LEFT + plot.width + 10
    for at, (name, (colour, dash)) in enumerate(zip(named, looks, strict=True)):
        look = {"strokeColor": HexColor(colour), "strokeDashArray": dash, "strokeWidth": 1.1}
        for attribute, value in look.items():
            setattr(plot.lines[at], attribute, value)
        y = height - (at + 1) * _LEGEND_LINE
        chart.add(Line(legend_x, y + 2, legend_x + 16, y + 2, **look))
        chart.add(_words(legend_x + 20, y, name, "start"))
    chart.add(_words(_LEFT + plot.width / 2, 0, titles[0]))
    chart.add(Group(_words(0, 0, titles[1]), transform=(0, 1, -1, 0, _SIZE, _BOTTOM + plot.height / 2)))
    return chart


def _words(x: float, y: float, words: str, anchor: str = "middle") -> String:
    return String(x, y, text.plain(words), fontName=text.REGULAR, fontSize=_SIZE, fillColor=text.INK, textAnchor=anchor)
