"""What failing floods add to the time of a screening.

uv run --group benchmarks python -m benchmarks.floods

Each inventory is screened with its sites, and again with no sites but the same design depth, velocity and scour typed
in. The difference is all that a site costs: its curves, its design flood and the search for its failing flood.
"""

import time
from dataclasses import replace

import numpy as np

from benchmarks import made_up
from scour_core.checks import pushover
from scour_core.demo import load_demo
from scour_core.fields.sites import SITE_FIELDS
from scour_core.inventory import Inventory, load
from scour_core.results import screen_inventory
from scour_core.screening.inputs import prepare
from scour_core.screening.site_floods import FED
from tests.screening.sites import random_sites

_RUNS = 3


def with_sites(count: int, soil: str) -> Inventory:
    """Made-up bents, three to a bridge, that take all of their flood from its site."""
    bents = made_up.bents(count).drop(columns=list(FED), errors="ignore")
    ids = bents["bridge_id"].unique()
    return load(random_sites(1, len(ids)).assign(bridge_id=ids, soil=soil), bents)


def without_sites(inventory: Inventory) -> Inventory:
    screened = prepare(inventory.bents, inventory.bridges).supports
    bridges = inventory.bridges.assign(**{field.name: np.nan for field in SITE_FIELDS})
    return replace(inventory, bridges=bridges, bents=inventory.bents.assign(**{name: screened[name] for name in FED}))


def cpu_seconds(inventory: Inventory) -> float:
    pushover.forget()
    started = time.process_time()
    screen_inventory(inventory)
    return time.process_time() - started


def main() -> None:
    cpu_seconds(with_sites(6, ""))
    cases = {
        "The demo county": load_demo(),
        "300 bents in medium sand": with_sites(300, "medium_sand"),
        "300 bents of unknown soil": with_sites(300, ""),
    }
    for name, inventory in cases.items():
        pair = (without_sites(inventory), inventory)
        plain, flooded = np.min([[cpu_seconds(each) for each in pair] for _ in range(_RUNS)], axis=0)
        print(f"{name}: {plain:.2f} s of CPU, and {flooded:.2f} s with failing floods ({flooded / plain - 1:+.0%})")


if __name__ == "__main__":
    main()
