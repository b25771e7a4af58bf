"""Checks of the pushover in soil on more bents than the tests have time for.

uv run --group benchmarks python -m benchmarks.soil extreme 10000    # each gets an answer or a stated reason
uv run --group benchmarks python -m benchmarks.soil worse 2000       # no worse input improves a status
uv run --group benchmarks python -m benchmarks.soil refined 2000     # a finer analysis gives the same capacity
"""

import argparse

import numpy as np

from scour_core import frame
from tests.frame import samples


def extreme(count: int, seed: int) -> None:
    rated = samples.screened(samples.extreme_bents(count, seed))
    print(rated["pushover_status"].value_counts().to_string())
    unsolved = rated[rated["missing"].str.contains("did not converge")]
    print(f"{len(unsolved)} did not converge: {unsolved['pushover_status'].value_counts().to_dict()}")
    print(f"{samples.unexplained(rated).sum()} of {len(rated):,} have neither an answer nor a reason")


def worse(count: int, seed: int) -> None:
    bents, changed = samples.in_a_flood(count, seed)
    before = samples.screened(bents)
    print(before["status"].value_counts().to_string())
    for name, table in changed.items():
        after = samples.screened(table)
        rows = np.flatnonzero(samples.improved(before, after))
        print(f"A worse {name} changes {(after['status'] != before['status']).sum()} statuses and improves {len(rows)}")
        for row in rows:
            states = (rated.loc[row, ["status", "pushover_status", "margin_ft"]].tolist() for rated in (before, after))
            print(f"  row {row}, {bents[name][row]:.2f} to {table[name][row]:.2f}:", *states)


def refined(count: int, seed: int) -> None:
    table = samples.as_table(samples.in_soils(samples.usual_bents(count, seed), seed))
    usual, fine = frame.capacities_kips(table), frame.capacities_kips(table, 3)
    error = (usual - fine) / np.maximum(fine, 10)
    print(f"From {error.min():+.1%} to {error.max():+.1%} of an analysis three times as fine, on at least 10 kips")


def main() -> None:
    checks = {check.__name__: check for check in (extreme, worse, refined)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("check", choices=checks)
    parser.add_argument("count", type=int)
    parser.add_argument("--seed", type=int, default=31)
    options = parser.parse_args()
    checks[options.check](options.count, options.seed)


if __name__ == "__main__":
    main()
