"""A solved bent frame as people want it: the members' shapes, and what gave way."""

import numpy as np

from scour_core.frame.bent import Bent
from scour_core.frame.mechanics.element import OFFSETS
from scour_core.frame.mechanics.structure import (
    BROKE,
    ELASTIC,
    FELL_UNDER_GRAVITY,
    NOT_CONVERGED,
    REACHED_SWAY_LIMIT,
    Frame,
)

_ALONG = np.linspace(0, 1, 7)
_OFFSETS = np.array([offset(_ALONG) for offset in OFFSETS])


def polylines_ft(frame: Frame, *, deflected: bool) -> list[np.ndarray]:
    """The piles from left to right, each from its foot up; then the cap; then each brace between two piles."""
    nodes, beams, bars, pile = _parts(frame)
    points = np.column_stack([nodes["x_in"], nodes["y_in"]]) + deflected * nodes["moved"][:, :2]

    def bowed(beam: np.record) -> np.ndarray:
        chord = points[beam.end] - points[beam.start]
        offsets = deflected * beam.shape_terms @ _OFFSETS
        return (points[beam.start] + np.outer(_ALONG, chord) + np.outer(offsets, [-chord[1], chord[0]]))[1:]

    lines = []
    for number in range(1, pile.max() + 1):
        own = beams[(pile[beams["start"]] == number) & (beams["kind"] != ELASTIC)]
        lines.append(np.vstack([points[own[0].start], *(bowed(beam) for beam in own)]))
    is_head = nodes["load"][:, 1] < 0
    lines.append(points[is_head][::-1])
    lines += [points[[bar.start, bar.end]] for bar in bars if not (is_head[bar.start] and is_head[bar.end])]
    return [line / 12 for line in lines]


def gave_way(frame: Frame, bent: Bent) -> str:
    """A sentence on what ended the push. Piles count from the side that is pushed."""
    head, (nodes, beams, bars, pile) = frame.head[0], _parts(frame)
    if head.outcome == NOT_CONVERGED:
        return "The analysis did not converge."
    beams = beams[beams["kind"] != ELASTIC]
    worst = beams[beams["usage"].argmax()]
    if head.outcome == FELL_UNDER_GRAVITY:
        how = "its piles crush" if worst.usage > 0.98 else "it buckles"
        if bent.material == "steel" and worst.usage > 0.98:
            how = "its piles yield"
        return f"The bent can't stand under its gravity load: {how}."
    level_in = nodes["y_in"][worst.start] + worst.usage_at * (nodes["y_in"][worst.end] - nodes["y_in"][worst.start])
    place = _place(level_in, nodes, bars, bent)
    if head.outcome == BROKE:
        return f"Pile {pile[worst.start]} of {pile.max()} breaks {place}."

    events = []
    for verb, where in (
        ("buckle", bars["has_buckled"]),
        ("yield in tension", bars["has_yielded"]),
    ):
        events += [f"braces {verb}"] if where.any() else []
    yielded = len(set(pile[beams["start"][beams["usage"] > 1]]))
    if yielded and bent.material == "steel":
        events.append(
            f"steel yields in {yielded} of the {pile.max()} piles (most in pile {pile[worst.start]}, {place})"
        )
    end = "the bent loses its sideways stiffness" if events else "the bent buckles sideways while still elastic"
    if bent.base == "soil" and not events:
        end = "the soil gives way round the piles until gravity pulls the bent over"
    if head.outcome == REACHED_SWAY_LIMIT:
        above = " above the bed" if bent.base == "soil" else ""
        end = f"the sway reaches a quarter of the piles' length{above}, which is taken as collapse"
    sentence = f"{', '.join(events)}, and {end}." if events else f"{end}."
    return sentence[0].upper() + sentence[1:]


def _parts(frame: Frame) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The nodes, beams and bars in use, and each node's pile, counted from 1 at the left."""
    head = frame.head[0]
    nodes = frame.nodes[: head.node_count]
    return nodes, frame.beams[: head.beam_count], frame.bars[: head.bar_count], nodes["pile"] + 1


def _place(level_in: float, nodes: np.ndarray, bars: np.ndarray, bent: Bent) -> str:
    levels_in = nodes["y_in"]
    named = {
        "at the cap": levels_in.max(),
        "at the bed": -12 * bent.scour_ft,
        "at its tip" if bent.base == "soil" else "at its base, below the bed": levels_in.min(),
        "at the foot of the bracing": levels_in[bars["start"]].min(initial=np.inf),
    }
    for words, at_in in named.items():
        if abs(level_in - at_in) < 1:
            return words
    above_ft = level_in / 12 + bent.scour_ft
    return f"{abs(above_ft):.1f} ft {'above' if above_ft > 0 else 'below'} the bed"
