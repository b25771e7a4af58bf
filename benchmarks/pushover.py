"""Scourmap's pushover beside OpenSees's, for speed and accuracy, on one core in one run.

uv run --group benchmarks python -m benchmarks.pushover            # speed, in half a minute
uv run --group benchmarks python -m benchmarks.pushover --fine     # also the fine OpenSees model (minutes)
uv run --group benchmarks python -m benchmarks.pushover --write    # remake the tables of other geometries (minutes)
"""

import argparse
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.opensees_model import Mesh, capacity_kips
from scour_core import frame
from tests.frame.samples import as_frames, as_table, in_soils, share_of_tolerance, usual_bents

DATA = Path(__file__).resolve().parent.parent / "tests" / "data"
QUICK = Mesh(elements=6, step_drift=0.002, points=3, fibres=10, past_peak=0.0, spring_ft=1.0)
"""As coarse as OpenSees can be and still come to about the tolerance on the reference bents. It stops at the peak."""
QUICK_IN_SOIL = Mesh(elements=3, step_drift=0.004, points=3, fibres=10, past_peak=0.0, spring_ft=1.2)
"""The same in soil. Twice the step, or springs 1.5 ft apart, would miss the tolerance."""
SECOND_TRY = Mesh(elements=6, step_drift=0.0002, fibres=200)
"""For a bent on which the fine mesh gives up. With more fibres a hinge keeps an elastic core for longer."""


class Timing(NamedTuple):
    seconds_each: float
    """Of processor time."""
    capacities_kips: np.ndarray


def time_opensees(bents: Sequence[frame.Bent], mesh: Mesh = QUICK) -> Timing:
    """Build and push over each bent in OpenSees. `checks.pushover.frames_of` turns supports into such bents."""
    started = time.process_time()
    capacities = np.array([capacity_kips(bent, mesh) for bent in bents])
    return Timing((time.process_time() - started) / len(bents), capacities)


def time_scourmap(table: np.ndarray, repeats: int = 10) -> Timing:
    """The same for a `frame.bent_table`. The solver remembers nothing from one repeat to the next."""
    frame.prepare(lambda message, done: None)
    started = time.process_time()
    for _ in range(repeats):
        capacities = frame.capacities_kips(table)
    return Timing((time.process_time() - started) / repeats / len(table), capacities)


def compare(bents: pd.DataFrame, meshes: dict[str, Mesh]) -> None:
    ours = time_scourmap(as_table(bents))
    timings = {"Scourmap": ours, **{name: time_opensees(as_frames(bents), mesh) for name, mesh in meshes.items()}}
    for name, (seconds, capacities) in timings.items():
        error = share_of_tolerance(capacities, bents["opensees_kips"].to_numpy())
        print(
            f"  {name:<16}{1000 * seconds:9.3f} ms{seconds / ours.seconds_each:7.0f} x"
            f"   error over tolerance: mean {np.nanmean(error):.2f}, worst {np.nanmax(error):.2f}"
        )


def write_other_geometries(bents: pd.DataFrame, name: str) -> None:
    frames = as_frames(bents)
    capacities = time_opensees(frames, Mesh()).capacities_kips
    for row in np.flatnonzero(np.isnan(capacities)):
        capacities[row] = capacity_kips(frames[row], SECOND_TRY)
    bents["opensees_kips"] = capacities.round(2)
    bents.to_csv(DATA / name, index=False, encoding="utf-8", lineterminator="\n")


def report_worst(name: str) -> None:
    """How far above OpenSees the solver gets on a table of bents, since that is the unsafe side."""
    bents = pd.read_csv(DATA / name, encoding="utf-8")
    ours, theirs = frame.capacities_kips(as_table(bents)), bents["opensees_kips"].to_numpy()
    error = share_of_tolerance(ours, theirs) * np.sign(ours - theirs)
    print(f"{name}: {(np.abs(error) <= 1).sum()} of {np.isfinite(theirs).sum()} within the tolerance")
    for side, row in (("above", np.nanargmax(error)), ("below", np.nanargmin(error))):
        print(f"  furthest {side}: {ours[row]:.2f} kips against {theirs[row]:.2f}, on line {row + 2}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--fine", action="store_true")
    parser.add_argument("--write", action="store_true")
    options = parser.parse_args()
    if options.write:
        write_other_geometries(usual_bents(400, seed=1), "pushover_made_up.csv")
        write_other_geometries(in_soils(usual_bents(300, seed=2), seed=2), "pushover_in_soil_made_up.csv")
    fine = {"OpenSees, fine": Mesh()} if options.fine else {}
    for name, where, quick in (
        ("pushover.csv", "on the sources' bases", QUICK),
        ("pushover_in_soil.csv", "in soil", QUICK_IN_SOIL),
    ):
        for material, bents in pd.read_csv(DATA / name, encoding="utf-8").groupby("material"):
            print(f"{len(bents)} {material} reference bents {where}, time for each; the tolerance is 5% or 0.5 kip")
            compare(bents, {"OpenSees, quick": quick} | fine)
    for name in ("pushover_made_up.csv", "pushover_in_soil.csv", "pushover_in_soil_made_up.csv"):
        report_worst(name)


if __name__ == "__main__":
    main()
