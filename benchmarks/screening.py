"""Screening speed, from a county to a million bents.

uv run --group benchmarks python -m benchmarks.screening            # a minute
uv run --group benchmarks python -m benchmarks.screening --large    # also 50,000 in soil and a million closed-form
uv run --group benchmarks python -m benchmarks.screening --compile  # also the solver's first compilation
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import pandas as pd

import scour_core
from benchmarks import made_up
from benchmarks.pushover import QUICK_IN_SOIL, time_opensees
from scour_core.checks import pushover
from tests.frame.samples import as_frames

SCOURMAP = (sys.executable, "-m", "scour_core")
CLOSED_FORM = ("kickout", "plunging", "buckling", "beam_column")


def seconds_to_screen(bents: pd.DataFrame, modes: tuple[str, ...] | None = None) -> tuple[float, float]:
    """Elapsed and processor time from a DataFrame to ranked results, with nothing analysed before."""
    pushover.forget()
    started, used = time.perf_counter(), time.process_time()
    scour_core.screen(bents=bents, modes=modes)
    return time.perf_counter() - started, time.process_time() - used


def beside_opensees() -> None:
    seconds_to_screen(made_up.bents(10, seed=0))
    bents = made_up.bents(1000, seed=1, in_soil=True)
    elapsed, used = seconds_to_screen(bents)
    opensees = time_opensees(as_frames(bents.head(100)), QUICK_IN_SOIL).seconds_each
    print(f"1,000 bents in soil, in Python: {elapsed:.2f} s ({used:.1f} s of processor time)")
    print(
        f"One OpenSees pushover in soil: {1000 * opensees:.0f} ms of processor time, or {1000 * opensees / used:.1f}"
        f" times a whole screening's ({1000 * opensees / elapsed:.1f} times its elapsed time)"
    )


def by_the_command(count: int, in_soil: bool) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "made_up.csv")
        made_up.bents(count, in_soil=in_soil).to_csv(path, index=False)
        cost = made_up.cost_of([*SCOURMAP, "screen", "--bents", path, "--out", folder])
    print(f"scourmap screen, {count:,} bents {'in soil' if in_soil else 'with the soil blank'}: {cost}")


def first_compilation() -> None:
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, NUMBA_CACHE_DIR=folder):
        cost = made_up.cost_of([sys.executable, "-c", "from scour_core import frame; frame.prepare(print)"])
    print(f"Compiling the solver: {cost}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--large", action="store_true")
    parser.add_argument("--compile", action="store_true")
    options = parser.parse_args()
    help_s = statistics.median(made_up.cost_of([*SCOURMAP, "--help"]).seconds for _ in range(5))
    print(f"scourmap --help: {help_s:.2f} s")
    beside_opensees()
    by_the_command(1000, in_soil=True)
    by_the_command(1000, in_soil=False)
    if options.compile:
        first_compilation()
    if options.large:
        by_the_command(50_000, in_soil=True)
        elapsed, _ = seconds_to_screen(made_up.bents(1_000_000, seed=4), CLOSED_FORM)
        print(f"A million bents, closed-form modes: {elapsed:.1f} s")


if __name__ == "__main__":
    main()
