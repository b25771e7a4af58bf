"""A support in its ground and water, with its bed lines, dimensions and labels, fitted into a window."""

from math import isfinite, isnan, nan
from textwrap import wrap
from typing import NamedTuple

from scour_core.checks.exempt import is_exempt, out_of_reach
from scour_core.checks.pushover import Curve
from scour_core.checks.supports import Supports
from scour_core.drawing import subsoil
from scour_core.drawing.piles import add_bent
from scour_core.drawing.shapes import ASPECT, TEXT_SHARE, Bounds, Drawing, Label, Shape
from scour_core.drawing.sketch import Sketch
from scour_core.drawing.subsoil import Layer
from scour_core.drawing.walls import add_abutment, add_crib, add_culvert, add_footing

_BUILDERS = {"abutment": add_abutment, "crib": add_crib, "culvert": add_culvert, "footing": add_footing}
# Room for text, in font sizes.
_LINE, _LEFT, _RIGHT, _LEADER = 1.35, 5.0, 14.6, 1.4
_LINE_CHARACTERS = 72
_DEEPEST_FT = 1000.0


class _Level(NamedTuple):
    y_ft: float
    text: str
    role: str
    drawn: bool = True
    """Whether a line crosses the ground there, or the level is only named."""
    known: bool = True


def draw(
    support: Supports, critical_scour_ft: float, scour_ft: float | None = None, pushed: Curve | None = None
) -> Drawing:
    """One support to scale. Any input may be blank, and is then dashed and named as unknown.

    `scour_ft` moves the expected bed. The bounds stay as they are: a bed below them is marked with an arrow.
    `pushed` adds a bent's shape at the peak of that curve.
    """
    sketch = Sketch(support)
    critical_ft, measured_ft, own_ft = _depth(critical_scour_ft), *map(sketch.given, ("observed_scour_ft", "scour_ft"))
    sketch.scour_ft = _deepest(critical_ft, measured_ft, own_ft)
    _BUILDERS.get(sketch.choice("kind"), add_bent)(sketch)
    if sketch.value("section_loss_pct", 0.0):
        sketch.caption.append(f"{sketch.given('section_loss_pct'):g}% section loss")
    if out_of_reach(support)[0]:
        sketch.caption.append("out of reach of floods")
    expected_ft = own_ft if scour_ft is None else _depth(scour_ft)
    water_ft = 0.0 if sketch.choice("kind") in _BUILDERS else sketch.value("water_depth_ft", 0.0)

    caption = ", ".join(sketch.caption)
    heading = wrap(caption[0].upper() + caption[1:], _LINE_CHARACTERS)
    notes = wrap(f"Unknown, so dashed: {', '.join(sketch.unknown)}", _LINE_CHARACTERS) if sketch.unknown else []
    bounds, ground = _window(sketch, water_ft, len(heading), len(notes))
    size = TEXT_SHARE * (bounds.top - bounds.bottom)
    bed_ft = min(_deepest(expected_ft, measured_ft if scour_ft is None else nan), -ground.bottom)
    layers = subsoil.layers(sketch)

    moved = scour_ft is not None and expected_ft != own_ft
    levels = [
        *([_Level(water_ft, f"Water {sketch.feet('water_depth_ft')} deep", "water_line")] if water_ft else []),
        _Level(0.0, "Original bed", "original_bed"),
        *([] if isnan(measured_ft) else [_bed("Measured scour", measured_ft, "measured_bed")]),
        _bed("Trial scour" if moved else "Expected scour", expected_ft, "expected_bed"),
        *([] if is_exempt(support)[0] else [_bed("Critical scour", critical_ft, "critical_bed")]),
        *(_Level(y_ft, text, "dimension", drawn=False) for y_ft, text in sketch.marks),
        *_soil_levels(layers, ground, bed_ft),
    ]
    bent_over = []
    if pushed:
        bent_over = subsoil.deflected(pushed, round(sketch.value("pile_count", 0)), ground)
        words = f"Shape at {pushed.result.capacity_kips:,.1f} kips"
        levels.append(_Level(bent_over[-1].points[0][1], words, "deflected", drawn=False))
    lines, labels = _level_marks(levels, sketch, ground, size)
    dimension_lines, dimension_labels = _dimensions(sketch, ground, size)
    for row, text in enumerate(heading):
        labels.append(Label(bounds.left + size / 2, bounds.top - (row + 0.7) * _LINE * size, text))
    for row, text in enumerate(reversed(notes)):
        labels.append(Label(bounds.left + size / 2, bounds.bottom + (row + 0.6) * _LINE * size, text, role="unknown"))
    shapes = (*_ground(sketch, ground, water_ft, bed_ft, layers), *sketch.shapes, *lines, *bent_over, *dimension_lines)
    return Drawing(shapes, (*labels, *dimension_labels), bounds)


def _depth(scour_ft: float) -> float:
    return float(scour_ft) if isfinite(scour_ft) and 0 <= scour_ft <= _DEEPEST_FT else nan


def _deepest(*depths_ft: float) -> float:
    return max((depth_ft for depth_ft in depths_ft if not isnan(depth_ft)), default=0.0)


def _bed(name: str, depth_ft: float, role: str) -> _Level:
    if isnan(depth_ft):
        return _Level(0.0, f"{name} unknown", "unknown", drawn=False, known=False)
    return _Level(-depth_ft, f"{name} {depth_ft:.1f} ft", role)


def _window(sketch: Sketch, water_ft: float, headings: int, notes: int) -> tuple[Bounds, Bounds]:
    """The whole drawing, and the part of it that shows the ground."""
    xs, ys = zip(*(point for shape in sketch.shapes for point in shape.points), strict=True)
    top_ft, bottom_ft = max(*ys, water_ft), min(*ys, -sketch.scour_ft)
    above, below, spare = headings * _LINE + 1.2, notes * _LINE + 0.4, 1.5
    side = 0.0 if sketch.bank_x_ft is not None else 1.0  # A wall's road runs off the left edge.
    height_ft = max(
        (top_ft - bottom_ft) / (1 - TEXT_SHARE * (above + below + spare)),
        (max(xs) - min(xs)) / (ASPECT - TEXT_SHARE * (_LEFT + _RIGHT + side + 1)),
    )
    size = TEXT_SHARE * height_ft
    ground_ft = ASPECT * height_ft - (_LEFT + _RIGHT) * size
    left_ft = (min(xs) + max(xs) - ground_ft) / 2 if side else min(xs)
    slack_ft = height_ft - (top_ft - bottom_ft) - (above + below + spare) * size
    top_ft += above * size + slack_ft / 3
    bounds = Bounds(left_ft - _LEFT * size, top_ft - height_ft, left_ft + ground_ft + _RIGHT * size, top_ft)
    return bounds, Bounds(left_ft, bounds.bottom + below * size, left_ft + ground_ft, top_ft - above * size)


def _stream_left_ft(sketch: Sketch, ground: Bounds) -> float:
    return ground.left if sketch.bank_x_ft is None else sketch.bank_x_ft


def _ground(sketch: Sketch, ground: Bounds, water_ft: float, bed_ft: float, layers: list[Layer]) -> list[Shape]:
    behind, bank_ft = Sketch(sketch.support), _stream_left_ft(sketch, ground)
    if sketch.fill:
        behind.box("fill", ground.left, 0.0, min(sketch.fill[0], ground.right), sketch.fill[1])
    if water_ft + bed_ft:
        behind.box("water", bank_ft, -bed_ft, ground.right, water_ft)
    for role, top_ft in zip(("soil", "lower_soil"), [0.0, *(layer.top_ft for layer in layers[1:])], strict=False):
        if -top_ft > ground.bottom:
            stream_ft = -max(top_ft, bed_ft)
            surface = ((ground.left, -top_ft), (bank_ft, -top_ft), (bank_ft, stream_ft), (ground.right, stream_ft))
            behind.polygon(role, *surface, (ground.right, ground.bottom), (ground.left, ground.bottom))
    return behind.shapes


def _soil_levels(layers: list[Layer], ground: Bounds, bed_ft: float) -> list[_Level]:
    """A layer is named at its top, or where scour has taken that, in the middle of what is left."""
    levels = []
    for top_ft, bottom_ft, name in layers:
        if top_ft > bed_ft:
            levels.append(_Level(-top_ft, name, "layer"))
        elif bottom_ft > bed_ft:
            levels.append(_Level((max(-bottom_ft, ground.bottom) - bed_ft) / 2, name, "layer", drawn=False))
    return levels


def _level_marks(levels: list[_Level], sketch: Sketch, ground: Bounds, size: float) -> tuple[list[Shape], list[Label]]:
    """Each level's line, and a leader to its label in the right margin."""
    levels = [
        level if level.y_ft >= ground.bottom else level._replace(y_ft=ground.bottom, text=f"{level.text} ↓")
        for level in sorted(levels, key=lambda level: -level.y_ft)
    ]
    places = _spread([level.y_ft for level in levels], _LINE * size, ground.bottom + size / 2, ground.top)
    shapes, labels, text_ft = [], [], ground.right + _LEADER * size
    for level, y_ft in zip(levels, places, strict=True):
        edge = (ground.right, level.y_ft)
        if level.drawn:
            shapes.append(Shape(((_stream_left_ft(sketch, ground), level.y_ft), edge), level.role))
        if level.known:
            start = () if level.drawn else ((ground.right - size, level.y_ft),)
            shapes.append(Shape((*start, edge, (text_ft - 0.3 * size, y_ft)), "dimension"))
        labels.append(Label(text_ft, y_ft, level.text, role=level.role))
    return shapes, labels


def _dimensions(sketch: Sketch, ground: Bounds, size: float) -> tuple[list[Shape], list[Label]]:
    """The vertical dimensions, in the left margin."""
    dimensions = sorted(sketch.dimensions, reverse=True)
    middles = [(bottom_ft + top_ft) / 2 for bottom_ft, top_ft, _ in dimensions]
    places = _spread(middles, _LINE * size, ground.bottom + size / 2, ground.top)
    shapes, labels, x_ft, tick_ft = [], [], ground.left - 0.6 * size, 0.35 * size
    for (bottom_ft, top_ft, text), y_ft in zip(dimensions, places, strict=True):
        shapes.append(Shape(((x_ft, bottom_ft), (x_ft, top_ft)), "dimension"))
        shapes += [Shape(((x_ft - tick_ft, y), (x_ft + tick_ft, y)), "dimension") for y in (bottom_ft, top_ft)]
        labels.append(Label(x_ft - 0.45 * size, y_ft, text, "end"))
    return shapes, labels


def _spread(wanted: list[float], gap: float, lowest: float, highest: float) -> list[float]:
    """Levels, highest first, moved as little as will keep them `gap` apart and in range."""
    runs: list[list[float]] = []  # Of crowded labels. Adding back each one's offset lets a run share one mean.
    for position, level in enumerate(wanted):
        runs.append([level + position * gap])
        while len(runs) > 1 and sum(runs[-1]) / len(runs[-1]) > sum(runs[-2]) / len(runs[-2]):
            runs[-2:] = [runs[-2] + runs[-1]]
    tops = [min(max(sum(run) / len(run), lowest + (len(wanted) - 1) * gap), highest) for run in runs for _ in run]
    return [top - position * gap for position, top in enumerate(tops)]
