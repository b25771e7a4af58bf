"""Inputs for the benchmarks, and the measuring that they share."""

import time
from collections.abc import Sequence
from pathlib import Path
from subprocess import DEVNULL
from typing import NamedTuple

import numpy as np
import pandas as pd
import psutil

from tests.frame.samples import complete, in_soils, usual_bents


def bents(count: int, seed: int = 7, *, in_soil: bool = False) -> pd.DataFrame:
    """Distinct timber and steel bents, half of each, with all that every mode and the traffic rating need."""
    table = usual_bents(count, seed)
    table["embedment_ft"] = (table["embedment_ft"] + np.where(table["material"] == "timber", 5, 0)).round(2)
    return complete(in_soils(table, seed) if in_soil else table, seed)


def write_nbi(sample: Path, path: Path, count: int) -> None:
    """A delimited NBI file of this many bridges: a real one repeated, with new ids and each copy moved a little."""
    header, *lines = sample.read_text(encoding="latin-1").splitlines()
    names = header.split(",")
    rows = [cells for cells in (line.split(",") for line in lines) if len(cells) == len(names)]
    id_at, latitude_at = names.index("STRUCTURE_NUMBER_008"), names.index("LAT_016")
    with path.open("w", encoding="latin-1") as file:
        print(header, file=file)
        for number in range(count):
            copy, position = divmod(number, len(rows))
            cells = rows[position].copy()
            cells[id_at] = f"{number + 1:015}"
            if cells[latitude_at].strip("0 "):
                cells[latitude_at] = f"{cells[latitude_at][:-2]}{copy % 100:02}"
            print(",".join(cells), file=file)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.processor_seconds:.1f} s of processor time), {self.megabytes:,.0f} MB"


def cost_of(command: Sequence[object]) -> Cost:
    """The elapsed time and peak resident memory of a fresh process."""
    started, peak, used = time.perf_counter(), 0, 0.0
    process = psutil.Popen([str(part) for part in command], stdout=DEVNULL, stderr=DEVNULL)
    while process.poll() is None:
        try:
            peak, used = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
        except psutil.Error:
            break
        time.sleep(0.01)
    if process.wait():
        raise SystemExit(f"This failed: {command}")
    return Cost(time.perf_counter() - started, peak / 1e6, used)
