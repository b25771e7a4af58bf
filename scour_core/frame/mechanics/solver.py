"""Follows a frame's load path: gravity first, and then a sideways push to the peak.

Yield is made permanent only when a step is accepted, so a step that fails may be tried again shorter.
"""

import numpy as np

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.element import AXIAL
from scour_core.frame.mechanics.equilibrium import (
    FOUND,
    FOUND_UNSTABLE,
    LEAST_LOAD_KIPS,
    LOST,
    bearing_pull_kips,
    find_equilibrium,
    keep_yield,
)
from scour_core.frame.mechanics.steps import has_strayed, rough_kips, share_before_peak, step_growth
from scour_core.frame.mechanics.structure import (
    BROKE,
    FELL_UNDER_GRAVITY,
    HELD_ENOUGH,
    MOST_STEPS,
    NOT_CONVERGED,
    PEAKED,
    REACHED_SWAY_LIMIT,
    SHAPE_TERMS,
    Frame,
)
from scour_core.frame.mechanics.workspace import MOST_ITERATIONS, Workspace, set_up

LOAD_TOLERANCE = 0.001  # A limit is found to within this share of the load.
BURIED_LOAD_TOLERANCE = 0.003  # In soil the peak is broad, and each step costs several times as much.
FIRST_STEP, LONGEST_STEP = 0.03, 0.1  # Of the sway limit. A longer step could stride over a peak and its valley.
TRACED_STEPS = 60
LEAST_STEP = 0.01  # Of the sway so far. A failure over a longer step says nothing about the frame.
HASTY_ITERATIONS = 7  # In soil, a long step that takes more is better halved.
PATIENT_ITERATIONS = 60  # For the step whose failure would be taken as the most that a single pile holds.
NEARLY_BROKEN = 0.9  # From this usage, the load at which timber will break can be foreseen.
DIP = 0.02  # A steel frame is followed until its load falls this share below the peak, as it may yet rise higher.
HINGED = 8.0  # It can do so only once it has hinges, strained this many times past yield.
SQUASHED = 100.0  # Steel strained this many times past yield by gravity is held up only by its residual stiffness.


@kernel
def solve(frame: Frame, work: Workspace) -> None:
    """Analyse a frame, and write the results into its rows."""
    head = frame.head[0]
    head.outcome, head.peak_kips, head.point_count = NOT_CONVERGED, 0.0, 0
    head.uplift_kips = np.inf
    set_up(frame, work)
    _report(frame, work)
    if _apply_gravity(frame, work):
        head.outcome = _push(frame, work) if head.is_pushed else HELD_ENOUGH


@kernel
def _apply_gravity(frame: Frame, work: Workspace) -> bool:
    """Raise gravity to its full value, and say whether the frame stands under it."""
    head, system = frame.head[0], work.system[0]
    head.carried_kips, narrows = 0.0, head.in_detail or not head.is_pushed
    step_kips, last_step_kips, in_a_row = head.gravity_kips, 0.0, 0
    for _ in range(MOST_STEPS):
        _predict(work, step_kips / last_step_kips if last_step_kips else 0.0)
        narrowed = step_kips <= LOAD_TOLERANCE / head.fineness * head.carried_kips + LEAST_LOAD_KIPS
        system.most_iterations = PATIENT_ITERATIONS if narrowed and not head.is_pushed else MOST_ITERATIONS
        found = find_equilibrium(frame, work, head.carried_kips + step_kips, np.nan)
        if found == FOUND and _is_sound(frame, work):
            _accept(frame, work)
            _report(frame, work)
            if step_kips >= head.gravity_kips - head.carried_kips:
                head.carried_kips = head.gravity_kips
                return True
            head.carried_kips += step_kips
            in_a_row += 1
            # Two steps have now passed the load that failed, so that was no limit, and steps may lengthen again.
            growth = 2.0 if in_a_row >= 2 and not head.is_pushed else 1.0
            step_kips, last_step_kips = min(growth * step_kips, head.gravity_kips - head.carried_kips), step_kips
        elif narrowed or (found <= FOUND_UNSTABLE and system.steel_usage <= 1 and not narrows):
            head.outcome = NOT_CONVERGED if found == LOST else FELL_UNDER_GRAVITY
            return False
        else:
            step_kips, in_a_row = step_kips / 2, 0
    return False


@kernel
def _is_sound(frame: Frame, work: Workspace) -> bool:
    """Whether the position just found is within the limits of strength, and of sway where there is no push to come."""
    head, system = frame.head[0], work.system[0]
    sound = not head.can_break or (system.timber_usage <= 1 and system.steel_usage <= SQUASHED)
    if not head.is_pushed:
        for i in range(head.node_count):
            sound &= abs(work.state[frame.nodes[i].dofs[0]]) <= head.sway_limit_in
    return sound


@kernel
def _note_uplift(frame: Frame, work: Workspace) -> None:
    """Find the push at which a tip is first pulled, if that is within the step just accepted."""
    head, load_at = frame.head[0], work.system[0].dof_count + 1
    for i in range(head.node_count):
        if frame.nodes[i].bearing[1]:
            before, after = (
                bearing_pull_kips(frame.nodes[i], work.other),
                bearing_pull_kips(frame.nodes[i], work.settled),
            )
            if after > 0:
                share = before / (before - after) if before < 0 else 0.0
                load_kips = work.other[load_at] + share * (work.settled[load_at] - work.other[load_at])
                head.uplift_kips = min(head.uplift_kips, load_kips)


@kernel
def _push(frame: Frame, work: Workspace) -> int:
    """Move the pushed node sideways in steps until the load stops rising or timber breaks, and return the outcome."""
    head, system = frame.head[0], work.system[0]
    sway_at, load_at = system.dof_count - 1, system.dof_count + 1
    tolerance, origin_in = LOAD_TOLERANCE / head.fineness, work.settled[sway_at]
    peak_tolerance = BURIED_LOAD_TOLERANCE / head.fineness if head.is_buried else tolerance
    slope, timber_usage, steel_usage = system.slope, system.timber_usage, system.steel_usage
    head.stiffness_kips_per_in = slope
    head.curve[0, 0], head.curve[0, 1], head.point_count, points = 0.0, 0.0, 1, 1
    step_in = FIRST_STEP * head.sway_limit_in / head.fineness
    limit_in, longest_in = head.sway_limit_in, LONGEST_STEP * head.sway_limit_in
    if head.trace_to_in:
        limit_in, longest_in = head.trace_to_in, head.trace_to_in / TRACED_STEPS
    other_in, overshot = 0.0, False  # How far ahead `work.other` is, and whether the last step had to be shortened.
    solvable_in = longest_in  # After a failure, steps lengthen again only slowly.
    for _ in range(MOST_STEPS):
        sway_in, load_kips = work.settled[sway_at] - origin_in, work.settled[load_at]
        step_in = min(step_in, solvable_in, longest_in, limit_in - sway_in)
        short = step_in <= LEAST_STEP * max(sway_in, 1e-4 * head.sway_limit_in) / head.fineness
        reach, wary = -step_in / other_in if other_in else 0.0, head.is_buried and not short
        system.most_iterations = HASTY_ITERATIONS if wary else MOST_ITERATIONS
        _predict(work, reach)
        found = find_equilibrium(frame, work, head.gravity_kips, work.settled[sway_at] + step_in)
        if wary and found == FOUND and has_strayed(work, reach, step_in, sway_in):
            found = LOST
        new_kips = work.state[load_at]
        spared_kips = rough_kips(head, max(head.peak_kips, new_kips) if found == FOUND else head.peak_kips)
        slack_kips = peak_tolerance * load_kips + spared_kips + LEAST_LOAD_KIPS
        if found != FOUND:
            if short and slope * step_in < slack_kips:
                return NOT_CONVERGED if found == LOST and slope > 0 else PEAKED
            step_in, overshot, solvable_in = step_in / 2, True, step_in / 2
            continue
        share = share_before_peak(
            slope * step_in, system.slope * step_in, load_kips, new_kips, head.peak_kips, slack_kips, head.is_buried
        )
        # The usage jumps a little where its greatest value passes between stations, so the load decides as well.
        if system.timber_usage > 1 + tolerance and abs(new_kips - load_kips) > tolerance * load_kips:
            if 0 < new_kips - load_kips < spared_kips and system.slope > 0:
                return BROKE
            share = (1 - timber_usage) / (system.timber_usage - timber_usage)
        elif share < 1:
            overshot = True
        if share < 1:
            _remember(work)
            other_in, step_in = step_in, step_in * share
            continue
        _accept(frame, work)
        head.curve[points, 0], head.curve[points, 1] = sway_in + step_in, new_kips
        points += 1
        if new_kips > head.peak_kips:
            head.peak_kips, head.point_count = new_kips, points
            _report(frame, work)
            _note_uplift(frame, work)
        if new_kips >= head.enough_kips:
            return HELD_ENOUGH
        spare_kips = new_kips - (1 - DIP) * head.peak_kips
        if spare_kips < 0 or (system.slope <= 0 and system.steel_usage < HINGED):
            return PEAKED
        left, gained = 1 - system.timber_usage, system.timber_usage - timber_usage
        foreseen = system.timber_usage > NEARLY_BROKEN and 0 < left * (new_kips - load_kips) < spared_kips * gained
        if left < tolerance or foreseen:
            return BROKE
        if sway_in + step_in >= limit_in * (1 - 1e-9):
            return REACHED_SWAY_LIMIT if head.point_count == points else PEAKED
        other_in, solvable_in = -step_in, 1.4 * solvable_in
        step_in *= step_growth(system, slope, timber_usage, steel_usage, head.fineness, overshot)
        if system.slope < 0:  # Aim a little past the end of the dip that is allowed.
            step_in = min(step_in, (1.2 * spare_kips + slack_kips) / -system.slope)
        slope, timber_usage, steel_usage, overshot = system.slope, system.timber_usage, system.steel_usage, False
    return NOT_CONVERGED


@kernel
def _predict(work: Workspace, reach: float) -> None:
    """Start from the line through the two known states, `reach` times their distance beyond the settled one."""
    for i in range(np.uint64(work.system[0].state_size)):
        work.state[i] = work.settled[i] + reach * (work.settled[i] - work.other[i])


@kernel
def _accept(frame: Frame, work: Workspace) -> None:
    keep_yield(frame, work)
    for i in range(np.uint64(work.system[0].state_size)):
        work.other[i], work.settled[i] = work.settled[i], work.state[i]


@kernel
def _remember(work: Workspace) -> None:
    for i in range(np.uint64(work.system[0].state_size)):
        work.other[i] = work.state[i]


@kernel
def _report(frame: Frame, work: Workspace) -> None:
    """Write the position just accepted into the frame's rows."""
    head = frame.head[0]
    for i in range(head.node_count):
        for axis in range(3):
            frame.nodes[i].moved[axis] = work.settled[frame.nodes[i].dofs[axis]]
    for i in range(head.beam_count):
        beam, element = frame.beams[i], work.elements[i]
        beam.usage, beam.usage_at, beam.inner_usage = element.usage, element.usage_at, element.inner_usage
        beam.axial_kips = work.settled[element.own + AXIAL]
        for j in range(SHAPE_TERMS):
            beam.shape_terms[j] = element.shape_terms[j]
    for i in range(head.bar_count):
        set_strain = work.elements[head.beam_count + i].set_strain
        frame.bars[i].has_yielded, frame.bars[i].has_buckled = set_strain > 0, set_strain < 0
