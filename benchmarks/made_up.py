"""Inputs for the benchmarks, and the measuring that they share."""

import time
from collections.abc import Sequence
from pathlib import Path
from subprocess import DEVNULL
from typing import NamedTuple

import numpy as np
import pandas as pd
import psutil

from tests.frame.samples import usual_bents


def bents(count: int, seed: int = 7) -> pd.DataFrame:
    """Distinct timber and steel bents, half of each, with all that every mode and the traffic rating need."""
    rng, table = np.random.default_rng(seed), usual_bents(count, seed)
    timber = table["material"] == "timber"
    return table.assign(
        bridge_id=np.arange(count) // 3 + 1,
        bent_id=np.arange(count) % 3 + 2,
        embedment_ft=(table["embedment_ft"] + np.where(timber, 5, 0)).round(2),
        dead_load_kips=(0.4 * table["bent_load_kips"]).round(2),
        hammer="diesel",
        hammer_energy_ftlb=rng.integers(9000, 30_000, count),
        blows_per_inch=rng.uniform(2, 12, count).round(1),
    ).astype({"bridge_id": "str", "bent_id": "str"})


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

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def cost_of(command: Sequence[object]) -> Cost:
    """The elapsed time and peak resident memory of a fresh process."""
    started, peak = time.perf_counter(), 0
    process = psutil.Popen([str(part) for part in command], stdout=DEVNULL, stderr=DEVNULL)
    while process.poll() is None:
        try:
            peak = max(peak, process.memory_info().rss)
        except psutil.Error:
            break
        time.sleep(0.01)
    if process.wait():
        raise SystemExit(f"This failed: {command}")
    return Cost(time.perf_counter() - started, peak / 1e6)
