"""The main job in one call."""

from collections.abc import Collection
from os import PathLike
from typing import TYPE_CHECKING, Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory import Inventory, Role, load, read
from scour_core.inventory.scope import Scope, find_scope
from scour_core.results import Results, screen_inventory
from scour_core.screening.batches import Progress
from scour_core.settings import Settings

if TYPE_CHECKING:
    from scour_core.gauges import Watch
    from scour_core.inventory.project import Project


def screen(
    bridges: Any = None,
    bents: Any = None,
    *,
    project: str | PathLike[str] | None = None,
    settings: Settings | None = None,
    modes: Collection[str] | None = None,
    earlier: pd.DataFrame | None = None,
    progress: Progress | None = None,
    sites: Any = None,
    county: str | None = None,
    owner: str | None = None,
) -> Results:
    """Screen, rate and rank.

    `bridges` and `bents` are paths or DataFrames, and either may come alone; `bridges` may instead be an `Inventory`.
    With `project`, its bridges, bents and settings are used, with any files laid over them; it is left unchanged.
    Modes left out of `modes` count as needing data. Rows that `earlier` (a `Results.analysis`) holds are not redone.
    `sites` adds flows, channels and gauges to the bridges. `county` and `owner` keep only those, ranked from 1.
    With neither, a project keeps to the county chosen in it; `county="all"` lifts that.
    """
    inventory, saved = gather(bridges, bents, sites, project)
    if saved:
        settings, earlier = settings or saved.settings, saved.analysis if earlier is None else earlier
    scope = chosen_scope(inventory, saved, county, owner)
    return screen_inventory(inventory, settings, modes=modes, earlier=earlier, progress=progress).in_scope(scope)


def watch(bridges: Any = None, bents: Any = None, **options: Any) -> "Watch":
    """Read the stream gauges over the internet, and judge each bridge's flow against the flow that closes it.

    It takes what `screen` takes, or else the `Results` that `screen` gave.
    """
    from scour_core import gauges

    if not isinstance(bridges, Results):
        return gauges.watch(screen(bridges, bents, **options))
    if bents is not None or options:
        raise InputError("Results are already screened: give them alone.")
    return gauges.watch(bridges)


def chosen_scope(inventory: Inventory, project: "Project | None", county: str | None, owner: str | None) -> Scope:
    if project and county is None and owner is None:
        return Scope.remembered(project.preferences.get("scope")) or Scope()
    return find_scope(inventory, county, owner)


def gather(
    bridges: Any, bents: Any, sites: Any, project: str | PathLike[str] | None
) -> tuple[Inventory, "Project | None"]:
    """The inventory that these inputs make together, and the project if there is one."""
    if isinstance(bridges, Inventory):
        if bents is not None or project is not None:
            raise InputError("An inventory already holds its bents: give it without `bents` or `project`.")
        return with_files(bridges, None, None, sites), None
    if project is not None:
        from scour_core.inventory.project import Project

        saved = Project.open(project)
        return with_files(saved.inventory, bridges, bents, sites, project=saved), saved
    if bridges is None and bents is None:
        raise InputError("There is nothing to screen. Give a bridges file, a bents file or a project.")
    return load(bridges, bents, sites=sites), None


def with_files(
    inventory: Inventory, bridges: Any, bents: Any, sites: Any = None, *, project: "Project | None" = None
) -> Inventory:
    """An inventory brought up to date from whichever of these files are given, keeping its project's later edits."""
    from scour_core.inventory.editing.merging import merge

    files: dict[Role, Any] = {"bridges": bridges, "bents": bents, "sites": sites}
    for role, file in files.items():
        if file is not None:
            inventory = merge(inventory, read(file, role), history=project.history() if project else None)
    return inventory
