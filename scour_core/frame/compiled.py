"""The one compiled function that Python calls. Importing this module imports numba."""

import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from threading import Thread

import numpy as np

from scour_core.frame.bent import ANSWER, BENT_ROW, PUSH, BentRow, tasks
from scour_core.frame.jit import entry_point, kernel, must_compile
from scour_core.frame.mechanics.equilibrium import Workspace, workspace
from scour_core.frame.mechanics.hinges import split_hinges
from scour_core.frame.mechanics.solver import solve
from scour_core.frame.mechanics.structure import FELL_UNDER_GRAVITY, NOT_CONVERGED, Frame, Row
from scour_core.frame.models import Scratch, build, has_section, room
from scour_core.frame.one_pile import load_pile

_MESSAGE = "Compiling the frame solver (first run only)"
_USUAL_COMPILE_S = 10.0
_ATTEMPTS = 3  # Each with steps three times finer than the last.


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
    answers, asked = np.empty(len(bents), ANSWER), tasks(len(bents)) if asked is None else np.array(asked)
    arguments = np.array(bents, BENT_ROW), asked, int(refinement), frame, scratch, workspace(frame), answers
    if not _solve_bents.signatures:
        with suppress(OSError):  # A full disk stops the compiled code from being kept, not from being used.
            _solve_bents(arguments[0][:0], *arguments[1:])
    _solve_bents(*arguments)
    return answers, frame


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
        if has_section(bents[i]):
            for element in range(len(scratch.splits)):
                scratch.splits[element] = 1
            _build_and_solve(bents[i], asked[i], refinement, frame, scratch, work)
            if head.is_pushed and split_hinges(frame, scratch.splits):
                _build_and_solve(bents[i], asked[i], refinement, frame, scratch, work)
        if asked[i].kind != PUSH:
            answers[i].held = head.carried_kips  # A position was found under this load, whatever happened past it.
        else:
            answers[i].held = np.nan if head.outcome == NOT_CONVERGED else min(head.peak_kips, asked[i].enough)
        answers[i].uplift_kips = head.uplift_kips


@kernel
def _build_and_solve(
    bent: BentRow, task: Row, refinement: int, frame: Frame, scratch: Scratch, work: Workspace
) -> None:
    head = frame.head[0]
    build(frame, bent, refinement, scratch)
    if task.kind != PUSH:
        load_pile(frame, bent, task)
    head.fineness, head.enough_kips = refinement, task.enough
    for _ in range(_ATTEMPTS):
        solve(frame, work)
        if head.outcome != NOT_CONVERGED or not head.is_pushed:
            return
        head.fineness *= 3


def load(progress: Callable[[str, float], None]) -> None:
    """Load the solver from disk in silence, or compile it while this thread reports progress."""
    if _solve_bents.signatures:
        return
    loaded: Future[object] = Future()

    def first_call() -> None:
        try:
            loaded.set_result(run(np.empty(0, BENT_ROW), 1))
        except Exception as error:
            loaded.set_exception(error)

    Thread(target=first_call, daemon=True).start()  # A daemon, so that Ctrl+C needn't wait for the compiler.
    started, reported = time.monotonic(), False
    while not loaded.done():
        if reported or must_compile(_solve_bents):
            reported = True
            progress(_MESSAGE, 1 - 0.2 ** ((time.monotonic() - started) / _USUAL_COMPILE_S))
        wait([loaded], timeout=0.25)
    loaded.result()
    if reported:
        progress(_MESSAGE, 1.0)
