"""The time that each export takes, for 10,000 made-up bents that are already screened.

uv run --group benchmarks python -m benchmarks.exports
"""

import statistics
import time
from collections.abc import Callable
from functools import partial

import scour_core
from benchmarks import made_up
from scour_core import export

BENTS, REPEATS = 10_000, 3


def report(name: str, make: Callable[[], bytes]) -> None:
    elapsed, processor = [], []
    for _ in range(REPEATS):
        started = time.perf_counter(), time.process_time()
        size = len(make())
        elapsed.append(time.perf_counter() - started[0])
        processor.append(time.process_time() - started[1])
    seconds, busy = statistics.median(elapsed), statistics.median(processor)
    print(f"{name}: {seconds:.2f} s ({busy:.2f} s of processor time), {size / 1e6:.1f} MB")


def main() -> None:
    results = scour_core.screen(bents=made_up.bents(BENTS))
    print(f"{len(results.bents):,} bents on {len(results.bridges):,} bridges; the median of {REPEATS} runs")
    # A selection is made afresh for each run, since results keep their at-risk list once it is worked out.
    whole = partial(results.select, results.bridges["priority"] > 0)
    report("CSV files", lambda: b"".join(export.csv_files(whole()).values()))
    for name, kind in export.FORMATS.items():
        report(kind.title, lambda name=name: export.to_bytes(whole(), name))


if __name__ == "__main__":
    main()
