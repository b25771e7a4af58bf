"""Abutments and cribs in section, with the stream on the right; culverts from the outlet; and spread footings."""

from math import ceil

import numpy as np

from scour_core.drawing.piles import cap_role, describe_piles, read_pile
from scour_core.drawing.sketch import Sketch

_PLANK_FT = 1.0
_DECK_FT, _DECK_STUB_FT = 1.0, 5.0
_TIE_FT = 8.0
_MOST_COURSES = 60  # More lines than this would print as a blot.
_SHALLOW_STAND_IN_FT = 3.0
_HALF_STEM_FT, _HALF_FOOTING_FT = 1.0, 3.5  # Only symbols: no check needs a footing's width, so it isn't an input.
_ROCK_FT = 1.5


def add_abutment(sketch: Sketch) -> None:
    height_ft = sketch.height_ft(8.0)
    pile, depth_ft = read_pile(sketch, "d_in", "height_ft"), sketch.foundation_ft("Pile tips")
    cap_ft = min(sketch.value("cap_depth_in", 12.0) / 12, height_ft)
    half_cap_ft = sketch.value("cap_width_in", 12.0) / 24
    face_ft = -max(pile.half_width_ft(0.0), half_cap_ft)
    back_ft = face_ft - sketch.value("lagging_thickness_in", 3.0) / 12
    lagging_ft = sketch.value("lagging_depth_ft", 0.0)

    pile.add(sketch, lambda y_ft: (0.0, y_ft), height_ft - cap_ft, -depth_ft)
    _add_courses(sketch, sketch.role("plank", "height_ft"), back_ft, -lagging_ft, face_ft, height_ft, _PLANK_FT)
    role = sketch.role("timber", "height_ft") if sketch.known("cap_depth_in") else cap_role(sketch)
    sketch.box(role, -half_cap_ft, height_ft - cap_ft, half_cap_ft, height_ft)
    _add_road(sketch, back_ft - _TIE_FT - 1, half_cap_ft + _DECK_STUB_FT, height_ft)
    sketch.bank_x_ft, sketch.fill = back_ft, (back_ft, height_ft)
    if lagging_ft:
        sketch.marks.append((-lagging_ft, f"Lagging to {sketch.feet('lagging_depth_ft')}"))

    describe_piles(sketch, pile)
    tied = sketch.choice("tied_back") == "yes"
    sketch.caption.append("tied back" if tied else "not tied back")
    if tied:
        tie_ft, anchor_ft = max(height_ft - cap_ft - 0.5, 0.5), back_ft - _TIE_FT
        sketch.line("tie", (pile.half_width_ft(0.0), tie_ft), (anchor_ft, tie_ft))
        sketch.box("timber", anchor_ft - 0.5, tie_ft - 0.75, anchor_ft, tie_ft + 0.75)


def add_crib(sketch: Sketch) -> None:
    height_ft, depth_ft = sketch.height_ft(8.0), sketch.foundation_ft("Footing", _SHALLOW_STAND_IN_FT)
    half_ft, size_ft = sketch.needed("crib_width_ft", 6.0) / 2, sketch.needed("member_size_in", 10.0) / 12
    toe_ft, heel_ft = sketch.value("footing_toe_ft", 0.0), sketch.value("footing_heel_ft", 0.0)
    sizes = ("height_ft", "crib_width_ft", "member_size_in")
    base_ft = -depth_ft if sketch.known("embedment_ft") else 0.0

    if not sketch.known("embedment_ft"):
        sketch.box("unknown", -half_ft, -depth_ft, half_ft, 0.0)
    _add_courses(sketch, sketch.role("plank", *sizes), -half_ft, base_ft, half_ft, height_ft, size_ft)
    if sketch.known(*sizes):
        side_ft = min(size_ft, half_ft)
        for bottom_ft, top_ft in _courses(base_ft, height_ft, size_ft)[::2]:
            sketch.box("timber", -half_ft, bottom_ft, side_ft - half_ft, top_ft)
            sketch.box("timber", half_ft - side_ft, bottom_ft, half_ft, top_ft)
    if toe_ft or heel_ft:
        role = sketch.role("timber", "embedment_ft")
        sketch.box(role, -half_ft - heel_ft, -depth_ft, half_ft + toe_ft, min(size_ft, height_ft) - depth_ft)
    _add_road(sketch, -half_ft - heel_ft - 3, half_ft + _DECK_STUB_FT, height_ft)
    sketch.bank_x_ft, sketch.fill = half_ft, (-half_ft, height_ft)
    width = f" {sketch.feet('crib_width_ft')} wide" if sketch.known("crib_width_ft") else ""
    sketch.caption.append(f"timber crib{width}")
    _describe_timbers(sketch)


def add_culvert(sketch: Sketch) -> None:
    half_ft, rise_ft = sketch.needed("culvert_span_ft", 6.0) / 2, sketch.needed("culvert_rise_ft", 4.0)
    cover_ft, size_ft = sketch.needed("cover_ft", 2.0), sketch.needed("member_size_in", 6.0) / 12
    depth_ft = sketch.foundation_ft("Cut-off wall", _SHALLOW_STAND_IN_FT)
    outer_ft, top_ft = half_ft + size_ft, rise_ft + size_ft
    role = sketch.role("timber", "culvert_span_ft", "culvert_rise_ft", "member_size_in")

    _add_courses(sketch, sketch.role("plank", "embedment_ft"), -outer_ft, -depth_ft, outer_ft, 0.0, _PLANK_FT)
    sketch.box("opening", -half_ft, 0.0, half_ft, rise_ft)
    for side in (-1, 1):
        sketch.box(role, side * half_ft, 0.0, side * outer_ft, rise_ft)
    sketch.box(role, -outer_ft, rise_ft, outer_ft, top_ft)
    sketch.box(role, -outer_ft, -size_ft, outer_ft, 0.0)
    road_ft = top_ft + cover_ft
    sketch.box(sketch.role("road", "cover_ft"), -outer_ft - 2, road_ft, outer_ft + 2, road_ft + 0.3)
    sketch.fill = (np.inf, road_ft)
    sketch.dimensions += [(0.0, rise_ft, sketch.feet("culvert_rise_ft")), (top_ft, road_ft, sketch.feet("cover_ft"))]
    width = f" {sketch.feet('culvert_span_ft')} wide" if sketch.known("culvert_span_ft") else ""
    sketch.caption.append(f"timber box culvert{width}")
    _describe_timbers(sketch)


def add_footing(sketch: Sketch) -> None:
    height_ft, depth_ft = sketch.height_ft(8.0), sketch.foundation_ft("Underside", _SHALLOW_STAND_IN_FT)
    thickness_ft = sketch.needed("footing_thickness_ft", 1.5)
    top_ft = min(thickness_ft - depth_ft, height_ft)
    sized = ("embedment_ft", "footing_thickness_ft")
    if on_rock := sketch.choice("on_rock") == "yes":
        sketch.box("rock", -_HALF_FOOTING_FT - _ROCK_FT, -depth_ft - _ROCK_FT, _HALF_FOOTING_FT + _ROCK_FT, -depth_ft)
    ground_ft = max(top_ft, 0.0)
    sketch.box(sketch.role("concrete", "embedment_ft"), -_HALF_STEM_FT, top_ft, _HALF_STEM_FT, ground_ft)
    sketch.box(sketch.role("concrete", "height_ft"), -_HALF_STEM_FT, ground_ft, _HALF_STEM_FT, height_ft)
    sketch.box(sketch.role("concrete", *sized), -_HALF_FOOTING_FT, -depth_ft, _HALF_FOOTING_FT, top_ft)
    _add_road(sketch, -_DECK_STUB_FT, _DECK_STUB_FT, height_ft)
    thick = f" {sketch.feet('footing_thickness_ft')} thick" if sketch.known("footing_thickness_ft") else ""
    sketch.caption += [f"spread footing{thick}{' on rock' * on_rock}", "widths not to scale"]
    if sketch.known(*sized):
        sketch.marks.append((top_ft, "Top of the footing"))


def _describe_timbers(sketch: Sketch) -> None:
    if sketch.known("member_size_in"):
        sketch.caption.append(f"{sketch.given('member_size_in'):g} in timbers")


def _add_road(sketch: Sketch, left_ft: float, right_ft: float, level_ft: float) -> None:
    sketch.box(sketch.role("road", "height_ft"), left_ft, level_ft, right_ft, level_ft + _DECK_FT)


def _courses(bottom_ft: float, top_ft: float, course_ft: float) -> list[tuple[float, float]]:
    """The bottom and top of each course, from the top one down."""
    course_ft = max(course_ft, (top_ft - bottom_ft) / _MOST_COURSES)
    tops = [top_ft - course * course_ft for course in range(ceil((top_ft - bottom_ft) / course_ft))]
    return [(max(top - course_ft, bottom_ft), top) for top in tops]


def _add_courses(
    sketch: Sketch, role: str, left_ft: float, bottom_ft: float, right_ft: float, top_ft: float, course_ft: float
) -> None:
    for bottom, top in [(bottom_ft, top_ft)] if role == "unknown" else _courses(bottom_ft, top_ft, course_ft):
        sketch.box(role, left_ft, bottom, right_ft, top)
