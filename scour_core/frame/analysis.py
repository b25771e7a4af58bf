"""Pushes bents over: many at once for their capacities, or one in detail."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scour_core.frame.bent import ANSWER, PUSH, Bent, is_complete, tasks
from scour_core.frame.mechanics.structure import NOT_CONVERGED

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Pushover:
    """One bent under its gravity load, pushed to the right at the cap until the load peaks."""

    converged: bool
    capacity_kips: float
    """The peak: 0 if the bent can't stand under gravity, and NaN if it didn't converge."""
    gave_way: str
    """What ended the push, as a sentence."""
    sway_in: Floats
    load_kips: Floats
    """The curve, from the origin to the peak."""
    buckling_load_kips: float
    """The gravity load on the whole bent at which it buckles or crushes, with no push."""
    stiffness_kips_per_in: float
    """Sideways at the cap with the gravity load on: the curve's first slope."""
    unloaded_stiffness_kips_per_in: float
    """The same with no gravity load, which is Hughes's k_eq."""
    members: list[Floats]
    """Each pile, the cap, and each brace, as points (x from the centre, y up from the original bed) in ft."""
    deflected: list[Floats]
    """The same points at the peak, unmagnified."""
    uplift_kips: float = np.inf
    """The lateral load at which a pile in soil is first pulled upward, if that is before the peak."""


def without_frame(capacity_kips: float, gave_way: str) -> Pushover:
    """The result for a bent with nothing to analyse: its capacity, like its other figures, is 0 or NaN."""
    nothing = capacity_kips
    return Pushover(nothing == 0, nothing, gave_way, np.zeros(1), np.zeros(1), nothing, nothing, nothing, [], [])


def prepare(progress: Callable[[str, float], None]) -> None:
    """Get the solver ready. If it has to be compiled, `progress` is told a message and the fraction done."""
    from scour_core.frame import compiled

    compiled.load(progress)


def is_ready() -> bool:
    """Whether a frame can be solved without waiting for the compiler."""
    from scour_core.frame import compiled

    return compiled.is_ready()


def prepare_in_background() -> None:
    """Start getting the solver ready, and return at once."""
    from scour_core.frame import compiled

    compiled.start(in_another_process=True)


def capacities_kips(bents: np.ndarray, refinement: int = 1) -> Floats:
    """The capacity of each row of a `bent_table`: NaN where an input is lacking or the analysis didn't converge.

    `refinement` divides every element, step and tolerance, to show that the default is fine enough.
    """
    return answer(bents, tasks(len(bents)), refinement)["held"].copy()


def push(bents: np.ndarray, enough_kips: ArrayLike = np.inf, demand_kips: ArrayLike = 0.0) -> np.ndarray:
    """For each row, `held`: the lesser of its capacity and `enough_kips`, which is quicker to find than the capacity.

    It is quicker still given `demand_kips`: it may then fall short by about a tenth of its distance from that load.
    Also `uplift_kips`: the load at which a pile in soil is first pulled upward, or infinity if none was.
    """
    return answer(bents, tasks(len(bents), enough=enough_kips, demand_kips=demand_kips))


def answer(bents: np.ndarray, asked: np.ndarray, refinement: int = 1) -> np.ndarray:
    """The `ANSWER` to a `TASK` for each row of a `bent_table`: NaN where an input is lacking."""
    answers = np.full(len(bents), np.nan, ANSWER)
    complete = is_complete(bents, least_piles=np.where(asked["kind"] == PUSH, 2, 1))
    complete &= ~np.isnan(asked.view(np.float64).reshape(len(asked), asked.itemsize // 8)).any(axis=1)
    if complete.any():
        from scour_core.frame import compiled

        answers[complete] = compiled.run(np.asarray(bents)[complete], refinement, asked[complete])[0]
    return answers


def pushover(bent: Bent, refinement: int = 1) -> Pushover:
    """Everything about one bent. Its capacity is the one that `capacities_kips` gives."""
    if not is_complete(bent.table())[0]:
        return without_frame(np.nan, "The frame can't be analysed, as an input is missing.")
    from scour_core.frame import compiled, describe

    answers, frame = compiled.run(bent.table(), refinement, in_detail=True)
    if frame.head[0].node_count == 0:
        washed_out = bent.base == "soil" and bent.embedment_ft - bent.scour_ft < 0.1
        return without_frame(0.0, "No embedment is left." if washed_out else "No section is left of the piles.")
    overloaded, unloaded = (
        compiled.run(replace(bent, bent_load_kips=load_kips).table(), refinement, in_detail=True)[1].head[0]
        for load_kips in (np.inf, 0.0)
    )
    head = frame.head[0]
    curve = head.curve[: max(head.point_count, 1)]
    if len(curve) > 1:  # The search for the peak takes too few steps to plot, so the way there is gone over again.
        traced = compiled.run(bent.table(), refinement, trace_to_in=curve[-1, 0])[1].head[0]
        points = traced.curve[: traced.point_count]
        curve = np.vstack([points[(points < 0.9999 * curve[-1]).all(axis=1)], curve[-1]])
    return Pushover(
        converged=bool(head.outcome != NOT_CONVERGED),
        capacity_kips=float(answers["held"][0]),
        gave_way=describe.gave_way(frame, bent),
        sway_in=curve[:, 0],
        load_kips=curve[:, 1],
        buckling_load_kips=np.nan if overloaded.outcome == NOT_CONVERGED else float(overloaded.carried_kips),
        stiffness_kips_per_in=float(head.stiffness_kips_per_in),
        unloaded_stiffness_kips_per_in=float(unloaded.stiffness_kips_per_in),
        members=describe.polylines_ft(frame, deflected=False),
        deflected=describe.polylines_ft(frame, deflected=True),
        uplift_kips=float(head.uplift_kips),
    )
