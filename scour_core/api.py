"""The main job in one call."""

from collections.abc import Collection
from os import PathLike
from typing import Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory import Inventory, load
from scour_core.results import Results, screen_inventory
from scour_core.screening.batches import Progress
from scour_core.settings import Settings


def screen(
    bridges: Any = None,
    bents: Any = None,
    *,
    project: str | PathLike[str] | None = None,
    settings: Settings | None = None,
    modes: Collection[str] | None = None,
    earlier: pd.DataFrame | None = None,
    progress: Progress | None = None,
) -> Results:
    """Screen, rate and rank.

    `bridges` and `bents` are paths or DataFrames, and either may come alone; `bridges` may instead be an `Inventory`.
    With `project`, its bridges, bents and settings are used, with any files laid over them; it is left unchanged.
    Modes left out of `modes` count as needing data. Rows that `earlier` (a `Results.analysis`) holds are not redone.
    """
    if isinstance(bridges, Inventory):
        if bents is not None or project is not None:
            raise InputError("An inventory already holds its bents: give it without `bents` or `project`.")
        inventory = bridges
    elif project is not None:
        from scour_core.inventory.project import Project

        saved = Project.open(project)
        inventory = with_files(saved.inventory, bridges, bents)
        settings, earlier = settings or saved.settings, saved.analysis if earlier is None else earlier
    elif bridges is None and bents is None:
        raise InputError("There is nothing to screen. Give a bridges file, a bents file or a project.")
    else:
        inventory = load(bridges, bents)
    return screen_inventory(inventory, settings, modes=modes, earlier=earlier, progress=progress)


def with_files(inventory: Inventory, bridges: Any, bents: Any) -> Inventory:
    """An inventory brought up to date from a bridges file, a bents file, both or neither."""
    from scour_core.inventory import read
    from scour_core.inventory.editing.merging import merge

    if bridges is not None:
        inventory = merge(inventory, read(bridges, "bridges"))
    if bents is not None:
        inventory = merge(inventory, read(bents, "bents"))
    return inventory
