"""A support drawn to scale."""

from html import escape
from itertools import groupby

from dashboard.figures import common
from scour_core.drawing import STYLES, Drawing, Shape
from scour_core.drawing.shapes import TEXT_SHARE

_POSITIONS = {"start": "middle right", "middle": "middle center", "end": "middle left"}


def show(drawing: Drawing, height: int, key: str) -> None:
    runs = groupby(drawing.shapes, lambda shape: (shape.role, shape.closed))
    traces = [_shapes(role, closed, list(shapes)) for (role, closed), shapes in runs]
    labels = drawing.labels
    traces.append(
        {
            "type": "scatter",
            "mode": "text",
            "x": [label.x for label in labels],
            "y": [label.y for label in labels],
            "text": [escape(label.text, quote=False) for label in labels],
            "textposition": [_POSITIONS[label.anchor] for label in labels],
            "textfont": {"size": 1.1 * TEXT_SHARE * height, "color": [STYLES[label.role].ink for label in labels]},
            "cliponaxis": False,
        }
    )
    left, bottom, right, top = drawing.bounds
    hidden = {"visible": False, "fixedrange": True, "constrain": "domain"}
    common.show(
        traces,
        height,
        key,
        xaxis={"range": [left, right], **hidden},
        yaxis={"range": [bottom, top], "scaleanchor": "x", **hidden},
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        showlegend=False,
        hovermode=False,
    )


def _shapes(role: str, closed: bool, shapes: list[Shape]) -> common.Trace:
    """Shapes of one style as one trace, with a gap after each."""
    style = STYLES[role]
    points = [point for shape in shapes for point in (*shape.points, *shape.points[:closed], (None, None))]
    dash = ",".join(f"{length:g}px" for length in style.dash) or "solid"
    fill = {"fill": "toself", "fillcolor": style.fill} if closed and style.fill else {}
    x, y = zip(*points, strict=True)
    return common.line(x, y, style.ink, dash, style.width if style.stroke else 0, **fill)
