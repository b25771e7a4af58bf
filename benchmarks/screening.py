"""Screening speed, from a county to a million bents.

uv run --group benchmarks python -m benchmarks.screening
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import scour_core
from benchmarks import made_up
from benchmarks.pushover import time_opensees
from scour_core.checks import pushover
from tests.frame.samples import as_frames

SCOURMAP = (sys.executable, "-m", "scour_core")
CLOSED_FORM = ("kickout", "plunging", "buckling", "beam_column")


def seconds_to_screen(count: int, seed: int, modes: tuple[str, ...] | None = None) -> float:
    """From a DataFrame to ranked results, with nothing analysed before."""
    bents = made_up.bents(count, seed)
    pushover.forget()
    started = time.perf_counter()
    scour_core.screen(bents=bents, modes=modes)
    return time.perf_counter() - started


def main() -> None:
    print(
        f"scourmap --help: {statistics.median(made_up.cost_of([*SCOURMAP, '--help']).seconds for _ in range(5)):.2f} s"
    )
    seconds_to_screen(10, seed=0)
    seconds = statistics.median(seconds_to_screen(1000, seed) for seed in (1, 2, 3))
    opensees = time_opensees(as_frames(made_up.bents(1000, 1).head(200))).seconds_each
    print(f"1,000 bents in Python: {seconds:.2f} s")
    print(
        f"One OpenSees pushover: {1000 * opensees:.1f} ms, or {1000 * opensees / seconds:.1f} times a whole screening"
    )
    with tempfile.TemporaryDirectory() as folder:
        for count in (1000, 5000, 50_000):
            path = Path(folder, "made_up.csv")
            made_up.bents(count).to_csv(path, index=False)
            cost = made_up.cost_of([*SCOURMAP, "screen", "--bents", path, "--out", folder])
            print(f"scourmap screen, {count:,} bents: {cost}")
    print(f"A million bents, closed-form modes: {seconds_to_screen(1_000_000, 4, CLOSED_FORM):.1f} s")


if __name__ == "__main__":
    main()
