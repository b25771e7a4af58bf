"""Pile bents, seen along the road, and the piles that abutments share with them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from scour_core.checks.timber import truck
from scour_core.drawing.shapes import Point
from scour_core.drawing.sketch import Sketch
from scour_core.fields import BENT_COLUMNS
from scour_core.fields.sections import SHAPES
from scour_core.frame import Bent
from scour_core.frame.layout import layout, pile_point

_BRACE_WIDTH_FT = {"timber": 10 / 12, "steel": 4 / 12}
_CAP_OVERHANG_FT = 1.5
_POST_FT = 3.0  # Only a symbol: the length of a post isn't an input.
_LEAST_WIDTH_IN = 1.0


@dataclass(frozen=True)
class Pile:
    """How a support's piles look."""

    role: str
    head_in: float
    taper_in_per_ft: float
    words: str

    def add(self, sketch: Sketch, axis: Callable[[float], Point], head_ft: float, tip_ft: float) -> None:
        """One pile, whose `axis` gives its centre at a level. What lies at an unknown depth is dashed."""
        levels = (head_ft, tip_ft) if sketch.known("embedment_ft") else (head_ft, 0.0, tip_ft)
        for top_ft, bottom_ft, role in zip(levels, levels[1:], (self.role, "unknown"), strict=False):
            (top_x, _), (bottom_x, _) = axis(top_ft), axis(bottom_ft)
            top, bottom = self.half_width_ft(head_ft - top_ft), self.half_width_ft(head_ft - bottom_ft)
            left = ((top_x - top, top_ft), (bottom_x - bottom, bottom_ft))
            sketch.polygon(role, *left, (bottom_x + bottom, bottom_ft), (top_x + top, top_ft))

    def half_width_ft(self, below_head_ft: float) -> float:
        return max(self.head_in - self.taper_in_per_ft * below_head_ft, _LEAST_WIDTH_IN) / 24


def read_pile(sketch: Sketch, steel_width: str, *needs: str) -> Pile:
    """The piles' look and description. `steel_width` is the side of an H-pile that faces the viewer."""
    material, section = sketch.choice("material"), sketch.choice("section")
    if material == "timber":
        butt_in = sketch.needed("butt_diameter_in", 12.0)
        size = f" of {butt_in:g} in" if sketch.known("butt_diameter_in") else ""
        role = sketch.role("timber", "butt_diameter_in", *needs)
        return Pile(role, butt_in, sketch.value("taper_in_per_ft", 0.0), f"timber piles{size}")
    if material == "steel" and section:
        return Pile(sketch.role("steel", *needs), SHAPES[section][steel_width], 0.0, f"{section} piles")
    if not material:
        sketch.lacks("material")
    elif material == "steel":
        sketch.lacks("section")
    else:
        sketch.unknown.append("pile size")
    return Pile("unknown", 12.0, 0.0, f"{material} piles" if material in ("steel", "concrete") else "piles")


def describe_piles(sketch: Sketch, pile: Pile) -> None:
    count = f"{round(sketch.given('pile_count'))} " if sketch.known("pile_count") else ""
    spacing = f", {sketch.feet('pile_spacing_ft')} apart" if sketch.known("pile_spacing_ft") else ""
    sketch.caption.append(f"{count}{pile.words}{spacing}")


def cap_role(sketch: Sketch) -> str:
    timber = sketch.choice("material") == "timber" and sketch.choice("cap_material") != "concrete"
    return sketch.role("timber" if timber else "concrete", "height_ft")


def add_bent(sketch: Sketch) -> None:
    material = sketch.choice("material")
    bent = Bent(
        material="steel" if material == "steel" else "timber",
        pile_count=round(sketch.needed("pile_count", 4)),
        pile_spacing_ft=sketch.needed("pile_spacing_ft", 6.5),
        height_ft=sketch.height_ft(12.0),
        batter_in_per_ft=sketch.value("batter_in_per_ft", 0.0),
        bracing=sketch.choice("bracing") or "none",
        lower_strut=sketch.choice("lower_strut") == "yes",
        water_depth_ft=sketch.value("water_depth_ft", 0.0),
    )
    pile, depth_ft = read_pile(sketch, "bf_in", "pile_count", "height_ft"), sketch.foundation_ft("Pile tips")
    members = layout(bent)
    (left_ft, head_ft), (right_ft, _) = members.cap
    # Steel piles are cast into the cap as far as its axis; others carry it on their heads.
    soffit_ft = max(2 * head_ft - bent.height_ft, 0.0) if material == "steel" else head_ft
    for number in range(bent.pile_count):
        pile.add(sketch, partial(pile_point, bent, number), head_ft, -depth_ft)

    describe_piles(sketch, pile)
    if bent.batter_in_per_ft:
        sketch.caption.append(f"batter {bent.batter_in_per_ft:g} in/ft")
    _add_posts(sketch, bent, pile, head_ft)
    brace_role = sketch.role("steel" if material == "steel" else "plank", "pile_count", "height_ft")
    for start, end in (*members.braces, *members.struts):
        sketch.bar(brace_role, start, end, _BRACE_WIDTH_FT[bent.material])
    if not members.braces:
        sketch.caption.append("unbraced" if bent.bracing == "none" else "no room for the bracing")
    elif bent.bracing != "x" and len(members.braces) == 2:
        sketch.caption.append(f"one X, as a {BENT_COLUMNS['bracing'].show(bent.bracing).title()} doesn't fit")
    sketch.box(cap_role(sketch), left_ft - _CAP_OVERHANG_FT, soffit_ft, right_ft + _CAP_OVERHANG_FT, bent.height_ft)


def _add_posts(sketch: Sketch, bent: Bent, pile: Pile, head_ft: float) -> None:
    bits = int(truck.posted_bits(sketch.support)[0]) if sketch.choice("material") == "timber" else 0
    if bits == truck.UNREADABLE:
        sketch.lacks("posted_piles")
        return
    posted = [number for number, is_posted in enumerate(truck.is_posted(bent.pile_count, bits)) if is_posted]
    length_ft = min(_POST_FT, head_ft)
    for number in posted:
        ends = (pile_point(bent, number, head_ft), pile_point(bent, number, head_ft - length_ft))
        sketch.bar("post", *ends, 2.4 * pile.half_width_ft(0.0))
    if posted:
        sketch.caption.append(f"posts (dark) on {' and '.join(str(number + 1) for number in posted)}")
