"""Builds the plane frame of a timber or steel pile bent, in kips and inches.

The steel model follows Hughes 2005, section 6.7. The timber model takes its sizes from Schambeau 2012, chapter 4.
"""

import math
from typing import NamedTuple

import numpy as np

from scour_core.frame import layout
from scour_core.frame.bent import FIXED, SOIL, SPRING, STEEL, BentRow
from scour_core.frame.ground import (
    MOST_BURIED,
    THINNEST_LAYER_FT,
    buried_ft,
    foot_level_ft,
    list_depths,
    set_springs,
    width_in,
)
from scour_core.frame.jit import kernel
from scour_core.frame.layout import MOST_BRACES, cap_level_ft, list_braces, pile_x_ft
from scour_core.frame.mechanics.hinges import HINGE_SPLIT
from scour_core.frame.mechanics.sections import section_properties
from scour_core.frame.mechanics.structure import ELASTIC, H_SECTION, NO_SOIL, ROUND_TIMBER, Frame, Row, blank_frame

CONCRETE_CAP_AREA_IN2, CONCRETE_CAP_INERTIA_IN4, CONCRETE_CAP_MODULUS_KSI = 864.0, 41_472.0, 3_600.0
STEEL_BRACE_AREA_IN2, STEEL_STRUT_AREA_IN2 = 2.25, 4.5
STEEL_BRACE_TENSION_KIPS, STEEL_BRACE_COMPRESSION_KIPS = 81.0, 34.3
TIMBER_CAP_AREA_IN2, TIMBER_BRACE_AREA_IN2 = 144.0, 30.0

SWAY_LIMIT = 0.25  # Of the piles' length.
LONGEST_ELEMENT = 0.34  # Of the piles' length.
SAME_JOINT_IN = 1.0  # Braces that meet a pile closer together than this share a node.
MOST_JOINTS = MOST_BRACES + 2  # On one pile, with its head and foot.
MOST_ELEMENTS = MOST_BRACES + math.ceil(1 / LONGEST_ELEMENT) + 1 + MOST_BURIED
LEAST_PLATE_IN = 1e-3  # With less than this left of a flange, or ten times it of a diameter, there is no pile.

for _shared in layout.COMPILED:
    kernel(_shared)


class Scratch(NamedTuple):
    """Room for the lists that building a frame needs."""

    braces: np.ndarray
    joints_ft: np.ndarray
    depths_ft: np.ndarray
    reached: np.ndarray  # The node that each brace has got to.
    splits: np.ndarray  # How many elements to make of each in the piles' plain mesh.


def room(piles: int, divisions: int) -> tuple[Frame, Scratch]:
    """Room to build any bent of up to so many piles, with every element split into `divisions`."""
    elements = piles * MOST_ELEMENTS * divisions
    nodes = HINGE_SPLIT * elements + piles
    reached, splits = np.empty(MOST_BRACES, np.int64), np.empty(elements, np.int64)
    scratch = Scratch(np.empty((MOST_BRACES, 4)), np.empty(MOST_JOINTS), np.empty(MOST_BURIED + 1), reached, splits)
    return blank_frame(nodes, nodes, piles * (MOST_BRACES + 1)), scratch


@kernel
def has_section(bent: BentRow) -> bool:
    """Whether taper and section loss leave anything of the piles, and scour anything of their embedment."""
    if bent.base == SOIL and buried_ft(bent) < THINNEST_LAYER_FT:
        return False
    if bent.material == STEEL:
        return bent.flange_thickness_in * (1 - bent.section_loss_pct / 100) >= LEAST_PLATE_IN
    return width_in(bent, foot_level_ft(bent)) >= 10 * LEAST_PLATE_IN


@kernel
def build(frame: Frame, bent: BentRow, divisions: int, scratch: Scratch) -> None:
    """Nodes and beams run up each pile in turn, from the right-hand pile to the left, whose head is pushed right."""
    braces, joints_ft, reached = scratch.braces, scratch.joints_ft, scratch.reached
    head, brace_count = frame.head[0], list_braces(bent, braces)
    head.node_count = head.beam_count = head.bar_count = 0
    element = head.beam_count  # Zero. For a literal, numba would compile `_add_pile` twice.
    for pile in range(int(bent.pile_count) - 1, -1, -1):
        foot = head.node_count
        joint_count = _list_joints(bent, pile, braces, brace_count, joints_ft)
        element = _add_pile(frame, bent, pile, joint_count, divisions, scratch, element)
        for j in range(brace_count):
            if braces[j, 0] <= pile <= braces[j, 2]:
                node = _nearest_node(frame, foot, 12 * _crossing_ft(bent, pile, braces, j))
                if pile < braces[j, 2]:
                    _add_brace(frame, bent, node, reached[j], braces[j, 1] == braces[j, 3])
                reached[j] = node
        if foot > 0:
            _add_cap(frame, bent, head.node_count - 1, foot - 1)
    head.pushed_node, head.is_pushed, head.can_break = head.node_count - 1, 1, 1
    head.is_buried = bent.base == SOIL
    head.sway_limit_in = SWAY_LIMIT * 12 * (cap_level_ft(bent) - foot_level_ft(bent))
    # Nothing stands under more than crushes the feet of its piles, so a greater load needn't be tried.
    strength_ksi = bent.fy_ksi if bent.material == STEEL else bent.crushing_ksi
    squash_kips = bent.pile_count * section_properties(frame.beams[0], 0.0)[0] * strength_ksi
    head.gravity_kips = min(bent.bent_load_kips, 1.05 * squash_kips)


@kernel
def _crossing_ft(bent: BentRow, pile: int, braces: np.ndarray, j: int) -> float:
    """The level at which brace `j` meets a pile."""
    left_ft, right_ft = braces[j, 1], braces[j, 3]
    before_ft = pile_x_ft(bent, pile, left_ft) - pile_x_ft(bent, int(braces[j, 0]), left_ft)
    after_ft = pile_x_ft(bent, int(braces[j, 2]), right_ft) - pile_x_ft(bent, pile, right_ft)
    return left_ft + (right_ft - left_ft) * before_ft / (before_ft + after_ft)


@kernel
def _list_joints(bent: BentRow, pile: int, braces: np.ndarray, brace_count: int, joints_ft: np.ndarray) -> int:
    """Fill in the levels of a pile's foot, brace joints and head from the bottom up, and return how many there are."""
    joints_ft[0], count, cap_ft = foot_level_ft(bent), 1, cap_level_ft(bent)
    while joints_ft[count - 1] < cap_ft:
        next_ft = cap_ft
        for j in range(brace_count):
            if braces[j, 0] <= pile <= braces[j, 2]:
                level_ft = _crossing_ft(bent, pile, braces, j)
                if 12 * min(level_ft - joints_ft[count - 1], cap_ft - level_ft) > SAME_JOINT_IN:
                    next_ft = min(next_ft, level_ft)
        joints_ft[count] = next_ft
        count += 1
    return count


@kernel
def _add_pile(
    frame: Frame,
    bent: BentRow,
    pile: int,
    joint_count: int,
    divisions: int,
    scratch: Scratch,
    element: int,
) -> int:
    """`element` is where this pile starts in `splits`. Returns where the next one does."""
    head, joints_ft, depths_ft, splits = frame.head[0], scratch.joints_ft, scratch.depths_ft, scratch.splits
    bed_ft, buried = joints_ft[0], list_depths(bent, depths_ft) if bent.base == SOIL else 0
    length_ft, below_ft = joints_ft[joint_count - 1] - bed_ft, bed_ft - (depths_ft[buried] if buried else 0.0)
    lean = pile_x_ft(bent, pile, 1.0) - pile_x_ft(bent, pile, 0.0)
    slant = math.sqrt(1 + lean * lean)
    foot, lowest = add_node(frame, bent, pile, below_ft), frame.beams[head.beam_count]
    for joint in range(1 - buried, joint_count):
        if joint > 0:
            span_ft = joints_ft[joint] - joints_ft[joint - 1]
            pieces = math.ceil(span_ft / (LONGEST_ELEMENT * length_ft))
            if buried and bent.material != STEEL and bent.pile_count > 1:
                pieces = 1
        else:
            span_ft, pieces = depths_ft[1 - joint] - depths_ft[-joint], 1
        if joint == 1 and bent.material == STEEL and bent.base == FIXED:
            pieces = max(pieces, 2)  # It has a hinge at each end.
        for _ in range(divisions * pieces):
            for _part in range(splits[element]):
                level_ft = below_ft + span_ft / (divisions * pieces * splits[element])
                add_node(frame, bent, pile, level_ft)
                beam = add_beam(frame, head.node_count - 2, head.node_count - 1)
                _set_pile_section(beam, bent, below_ft, level_ft)
                if joint <= 0:
                    set_springs(beam, bent, bed_ft - below_ft, bed_ft - level_ft, 12 * slant * (level_ft - below_ft))
                below_ft = level_ft
            element += 1
    frame.nodes[head.node_count - 1].load[1] = -1 / bent.pile_count
    if buried:
        foot.bearing[0], foot.bearing[1] = lean / slant, 1 / slant
    else:
        foot.held[0], foot.held[1], foot.held[2] = 1, 1, bent.base == FIXED
    if bent.base == SPRING:
        foot.spring_kip_in = 4 * bent.modulus_ksi * section_properties(lowest, 0.0)[1] / (12 * length_ft)
    return element


@kernel
def _set_pile_section(beam: Row, bent: BentRow, lower_ft: float, upper_ft: float) -> None:
    beam.modulus_ksi = bent.modulus_ksi
    if bent.material == STEEL:
        left = 1 - bent.section_loss_pct / 100
        beam.kind, beam.strength_ksi, beam.flange_width_in = H_SECTION, bent.fy_ksi, bent.flange_width_in
        beam.flange_thickness_in, beam.web_thickness_in = left * bent.flange_thickness_in, left * bent.web_thickness_in
        beam.web_height_in = bent.section_depth_in - bent.flange_thickness_in - beam.flange_thickness_in
    else:
        beam.kind, beam.strength_ksi, beam.crushing_ksi = ROUND_TIMBER, bent.bending_ksi, bent.crushing_ksi
        beam.start_diameter_in, beam.end_diameter_in = width_in(bent, lower_ft), width_in(bent, upper_ft)


@kernel
def _add_cap(frame: Frame, bent: BentRow, left: int, right: int) -> None:
    if bent.material == STEEL:
        beam = add_beam(frame, left, right)
        beam.kind, beam.modulus_ksi = ELASTIC, CONCRETE_CAP_MODULUS_KSI
        beam.area_in2, beam.inertia_in4 = CONCRETE_CAP_AREA_IN2, CONCRETE_CAP_INERTIA_IN4
    else:
        _add_bar(frame, left, right, bent.modulus_ksi * TIMBER_CAP_AREA_IN2)


@kernel
def _add_brace(frame: Frame, bent: BentRow, left: int, right: int, is_strut: bool) -> None:
    area_in2 = TIMBER_BRACE_AREA_IN2
    if bent.material == STEEL:
        area_in2 = STEEL_STRUT_AREA_IN2 if is_strut else STEEL_BRACE_AREA_IN2
    bar = _add_bar(frame, left, right, bent.modulus_ksi * area_in2)
    if bent.material == STEEL and not is_strut:
        bar.tension_limit_kips, bar.compression_limit_kips = STEEL_BRACE_TENSION_KIPS, STEEL_BRACE_COMPRESSION_KIPS


@kernel
def _nearest_node(frame: Frame, foot: int, y_in: float) -> int:
    """The node nearest to a level, on the pile that was added last."""
    nearest = foot
    for node in range(foot, frame.head[0].node_count):
        if abs(frame.nodes[node].y_in - y_in) < abs(frame.nodes[nearest].y_in - y_in):
            nearest = node
    return nearest


@kernel
def add_node(frame: Frame, bent: BentRow, pile: int, level_ft: float) -> Row:
    node = frame.nodes[frame.head[0].node_count]
    node.x_in, node.y_in = 12 * pile_x_ft(bent, pile, level_ft), 12 * level_ft
    for axis in range(3):
        node.held[axis], node.load[axis] = 0, 0.0
    node.pile = pile
    node.spring_kip_in = node.steady_kips = node.bearing[0] = node.bearing[1] = 0.0
    frame.head[0].node_count += 1
    return node


@kernel
def add_beam(frame: Frame, start: int, end: int) -> Row:
    beam = frame.beams[frame.head[0].beam_count]
    beam.start, beam.end, beam.soil = start, end, NO_SOIL
    frame.head[0].beam_count += 1
    return beam


@kernel
def _add_bar(frame: Frame, start: int, end: int, rigidity_kips: float) -> Row:
    bar = frame.bars[frame.head[0].bar_count]
    bar.start, bar.end, bar.rigidity_kips = start, end, rigidity_kips
    bar.tension_limit_kips = bar.compression_limit_kips = np.inf
    frame.head[0].bar_count += 1
    return bar
