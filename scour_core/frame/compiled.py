"""The one compiled function that Python calls. Importing this module imports numba."""

import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from threading import Lock, Thread

import numpy as np

from scour_core.frame.bent import ANSWER, BENT_ROW, PUSH, BentRow, tasks
from scour_core.frame.jit import entry_point, kernel, must_compile
from scour_core.frame.mechanics.hinges import split_hinges
from scour_core.frame.mechanics.solver import solve
from scour_core.frame.mechanics.structure import FELL_UNDER_GRAVITY, NOT_CONVERGED, Frame, Row
from scour_core.frame.mechanics.workspace import Workspace, workspace
from scour_core.frame.models import Scratch, build, has_section, room
from scour_core.frame.one_pile import load_pile

_MESSAGE = "Compiling the frame solver (first run only)"
_USUAL_COMPILE_S = 20.0
_ATTEMPTS = 3  # Each with steps three times finer than the last.

_starting = Lock()
_loads: list[Future[None]] = []


def run(
    bents: np.ndarray,
    refinement: int,
    asked: np.ndarray | None = None,
    *,
    in_detail: bool = False,
    trace_to_in: float = 0.0,
) -> tuple[np.ndarray, Frame]:
    """The `ANSWER` for each row of a table of complete bents (NaN if not converged), and the last one's frame.

    `asked` has a `TASK` for each. Without it, each is pushed to its peak.
    """
    frame, scratch = room(int(bents["pile_count"].max(initial=0)), refinement)
    frame.head["in_detail"], frame.head["trace_to_in"] = in_detail, trace_to_in
    start().result()
    return _run(bents, tasks(len(bents)) if asked is None else asked, refinement, frame, scratch), frame


def _run(bents: np.ndarray, asked: np.ndarray, refinement: int, frame: Frame, scratch: Scratch) -> np.ndarray:
    answers = np.empty(len(bents), ANSWER)
    _solve_bents(np.array(bents, BENT_ROW), np.array(asked), int(refinement), frame, scratch, workspace(frame), answers)
    return answers


@entry_point
def _solve_bents(
    bents: np.ndarray,
    asked: np.ndarray,
    refinement: int,
    frame: Frame,
    scratch: Scratch,
    work: Workspace,
    answers: np.ndarray,
) -> None:
    head = frame.head[0]
    for i in range(len(bents)):
        head.outcome, head.peak_kips, head.carried_kips, head.uplift_kips = FELL_UNDER_GRAVITY, 0.0, 0.0, np.inf
        for element in range(len(scratch.splits)):
            scratch.splits[element] = 1
        # These loops aren't a function of their own, because numba would then compile the whole solver once more.
        for is_split in range(2 if has_section(bents[i]) else 0):
            _set_task(frame, bents[i], asked[i], refinement, scratch)
            for _ in range(_ATTEMPTS):
                solve(frame, work)
                if head.outcome != NOT_CONVERGED or not head.is_pushed:
                    break
                head.fineness *= 3
            if is_split or not (head.is_pushed and split_hinges(frame, scratch.splits)):
                break
        if asked[i].kind != PUSH:
            answers[i].held = head.carried_kips  # A position was found under this load, whatever happened past it.
        else:
            answers[i].held = np.nan if head.outcome == NOT_CONVERGED else min(head.peak_kips, asked[i].enough)
        answers[i].uplift_kips = head.uplift_kips


@kernel
def _set_task(frame: Frame, bent: BentRow, task: Row, refinement: int, scratch: Scratch) -> None:
    head = frame.head[0]
    build(frame, bent, refinement, scratch)
    if task.kind != PUSH:
        load_pile(frame, bent, task)
    head.fineness, head.enough_kips, head.demand_kips = refinement, task.enough, task.demand_kips


def start(*, in_another_process: bool = False) -> Future[None]:
    """Begin loading or compiling the solver, unless that has begun already.

    The compiler holds the interpreter's lock, so a program with other work to do leaves it to another process, and
    then loads what that has put on disk.
    """
    with _starting:
        if not _loads or (_loads[-1].done() and _loads[-1].exception()):
            _loads.append(Future())
            # A daemon, so that Ctrl+C needn't wait for the compiler.
            Thread(target=_load, args=(_loads[-1], in_another_process), daemon=True).start()
        return _loads[-1]


def _load(loaded: Future[None], in_another_process: bool) -> None:
    try:
        if in_another_process and _solve_bents.stats.cache_path and must_compile(_solve_bents):
            _compile_elsewhere()
        with suppress(OSError):  # A full disk stops the compiled code from being kept, not from being used.
            _run(np.empty(0, BENT_ROW), tasks(0), 1, *room(0, 1))
        loaded.set_result(None)
    except Exception as error:
        loaded.set_exception(error)


def _compile_elsewhere() -> None:
    """If this fails, for whatever reason, the solver is compiled here as usual."""
    code = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as solver; solver.start().result()"
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with suppress(OSError):
        subprocess.run([sys.executable, "-c", code, *sys.path], capture_output=True, creationflags=hidden, check=False)


def is_ready() -> bool:
    if _loads and _loads[-1].done():
        return True  # If that failed, the next use tries again and reports why.
    return not must_compile(_solve_bents)


def load(progress: Callable[[str, float], None]) -> None:
    """Load the solver from disk in silence, or compile it while this thread reports progress."""
    loaded, started, reported = start(), time.monotonic(), False
    while not loaded.done():
        if reported or must_compile(_solve_bents):
            reported = True
            progress(_MESSAGE, 1 - 0.2 ** ((time.monotonic() - started) / _USUAL_COMPILE_S))
        wait([loaded], timeout=0.25)
    loaded.result()
    if reported:
        progress(_MESSAGE, 1.0)
