"""Follows a frame's load path: gravity first, and then a sideways push to the peak."""

import numpy as np

from scour_core.frame.equilibrium import FOUND, UNSTABLE, Workspace, find_equilibrium, set_up
from scour_core.frame.jit import kernel
from scour_core.frame.structure import (
    BROKE,
    FELL_UNDER_GRAVITY,
    MOST_STEPS,
    NOT_CONVERGED,
    PEAKED,
    REACHED_SWAY_LIMIT,
    Frame,
    Row,
)

LOAD_TOLERANCE = 0.003  # A limit is found to within this share of the load, from below.
FIRST_STEP = 0.015  # Of the sway limit.
LEAST_STEP = 0.01  # Of the sway so far. A failure over a longer step says nothing about the frame.


@kernel
def solve(frame: Frame, work: Workspace) -> None:
    """Analyse a frame, and write the results into its rows."""
    head = frame.head[0]
    head.outcome, head.peak_kips, head.point_count = NOT_CONVERGED, 0.0, 0
    set_up(frame, work)
    stands = _apply_gravity(frame, work)
    if stands:
        head.outcome = _push(frame, work)
    if head.in_detail:
        _predict(work, 0.0)
        find_equilibrium(frame, work, head.carried_kips, stands)  # The members hold the last trial until this.
        for i in range(head.node_count):
            for axis in range(3):
                frame.nodes[i].moved[axis] = work.settled[frame.nodes[i].dofs[axis]]


@kernel
def _apply_gravity(frame: Frame, work: Workspace) -> bool:
    """Raise gravity to its full value. If the frame can't take it, record how much it did take, and why."""
    head, system = frame.head[0], work.system[0]
    head.carried_kips = head.stiffness_kips_per_in = 0.0
    step_kips, last_step_kips = head.gravity_kips, np.inf
    for _ in range(MOST_STEPS):
        _predict(work, step_kips / last_step_kips)
        found = find_equilibrium(frame, work, head.carried_kips + step_kips, False)
        if found == FOUND and system.timber_usage <= 1:
            _accept(work)
            head.stiffness_kips_per_in = system.slope
            if step_kips >= head.gravity_kips - head.carried_kips:
                head.carried_kips = head.gravity_kips
                return True
            head.carried_kips += step_kips
            step_kips, last_step_kips = min(step_kips, head.gravity_kips - head.carried_kips), step_kips
        elif step_kips > LOAD_TOLERANCE / head.fineness * max(head.carried_kips, 1.0):
            step_kips /= 2
        else:
            head.outcome = FELL_UNDER_GRAVITY if found in (FOUND, UNSTABLE) else NOT_CONVERGED
            return False
    return False


@kernel
def _push(frame: Frame, work: Workspace) -> int:
    """Move the pushed node sideways in steps until the load stops rising or timber breaks, and return the outcome."""
    head, system = frame.head[0], work.system[0]
    sway_at, load_at = system.dof_count - 1, system.dof_count + 1
    tolerance = LOAD_TOLERANCE / head.fineness
    origin_in = work.settled[sway_at]
    slope, timber_usage, steel_usage = system.slope, system.timber_usage, system.steel_usage
    _add_point(head, 0.0, 0.0, slope)
    step_in, other_in = FIRST_STEP * head.sway_limit_in / head.fineness, np.inf
    failed = False
    for _ in range(MOST_STEPS):
        sway_in, load_kips = work.settled[sway_at] - origin_in, work.settled[load_at]
        step_in = min(step_in, head.sway_limit_in - sway_in)
        _predict(work, -step_in / other_in)
        work.state[sway_at] = work.settled[sway_at] + step_in
        found = find_equilibrium(frame, work, head.gravity_kips, True)
        new_kips = work.state[load_at]
        if found != FOUND:
            if (
                step_in < LEAST_STEP * sway_in / head.fineness and slope * step_in < tolerance * load_kips
            ) or step_in < 1e-6:
                if found == UNSTABLE:
                    return PEAKED
                if step_in < 1e-4 * sway_in or step_in < 1e-6:
                    return NOT_CONVERGED
            step_in /= 2
            failed = True
        elif system.timber_usage > 1 + tolerance:
            _remember(work)
            other_in = step_in
            step_in *= (1 - timber_usage) / (system.timber_usage - timber_usage)
        elif system.slope <= 0 or new_kips < load_kips * (1 - tolerance):
            # The peak is in this step, and under the point where the tangents at its two ends meet.
            meet = (new_kips - load_kips - system.slope * step_in) / ((slope - system.slope) * step_in)
            meet = min(max(meet, 0.2), 0.8) if system.slope <= 0 else 0.5
            if load_kips + slope * meet * step_in <= max(load_kips, new_kips) * (1 + tolerance) + 1e-4:
                if new_kips > load_kips:
                    _accept(work)
                    _add_point(head, sway_in + step_in, new_kips, system.slope)
                return PEAKED
            _remember(work)
            other_in = step_in
            step_in *= meet
            failed = True
        else:
            _accept(work)
            _add_point(head, sway_in + step_in, new_kips, system.slope)
            if system.timber_usage > 1 - tolerance:
                return BROKE
            if sway_in + step_in >= head.sway_limit_in * (1 - 1e-9):
                return REACHED_SWAY_LIMIT
            other_in = -step_in
            growth = 0.5 if failed else 4.0
            if system.timber_usage > timber_usage:
                growth = min(1.0 if failed else 20.0, (1 - system.timber_usage) / (system.timber_usage - timber_usage))
            if system.steel_usage > steel_usage:
                allowed = max(1.3 - system.steel_usage, 0.6 * system.steel_usage) / head.fineness
                growth = min(growth, allowed / (system.steel_usage - steel_usage))
            if system.slope < slope:
                growth = min(growth, max(0.5, 1.3 * system.slope / (slope - system.slope)))
            step_in *= growth
            if head.fineness > 1:
                step_in = min(step_in, max(sway_in, FIRST_STEP * head.sway_limit_in) / head.fineness)
            slope, timber_usage, steel_usage = system.slope, system.timber_usage, system.steel_usage
            failed = False
    return NOT_CONVERGED


@kernel
def _predict(work: Workspace, reach: float) -> None:
    """Start from the line through the two known states, `reach` times their distance beyond the settled one."""
    for i in range(np.uint64(work.system[0].state_size)):
        work.state[i] = work.settled[i] + reach * (work.settled[i] - work.other[i])


@kernel
def _accept(work: Workspace) -> None:
    for i in range(np.uint64(work.system[0].state_size)):
        work.other[i], work.settled[i] = work.settled[i], work.state[i]


@kernel
def _remember(work: Workspace) -> None:
    for i in range(np.uint64(work.system[0].state_size)):
        work.other[i] = work.state[i]


@kernel
def _add_point(head: Row, sway_in: float, load_kips: float, slope: float) -> None:
    point = head.curve[head.point_count]
    point[0], point[1], point[2] = sway_in, load_kips, slope
    head.point_count += 1
    head.peak_kips = max(head.peak_kips, load_kips)
