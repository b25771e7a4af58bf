"""One browser session's inventory, its results, and the project that it is saved in."""

from collections.abc import Callable, Hashable
from copy import deepcopy
from dataclasses import asdict
from pathlib import Path
from threading import Lock
from typing import Any, TypeVar

from dashboard import library
from scour_core.errors import ScourmapError
from scour_core.inventory import Inventory
from scour_core.inventory.project import Project
from scour_core.inventory.scope import Scope
from scour_core.results import Results, screen_inventory
from scour_core.screening.batches import Progress
from scour_core.settings import Settings

T = TypeVar("T")
_MOST_MEMOS = 200
_NAMING = Lock()  # Two sessions mustn't pick the same new file name.


class Workspace:
    def __init__(self, inventory: Inventory, settings: Settings | None = None, results: Results | None = None) -> None:
        self.inventory, self.settings = inventory, settings or Settings()
        self.project: Project | None = None
        self.why_unsaved = ""
        """Set where there are changes but no project could be made for them."""
        self._results = results
        self._scoped: Results | None = None
        self._preferences: dict[str, Any] = {}
        self._memos: dict[Hashable, Any] = {}

    @classmethod
    def of_project(cls, path: Path) -> "Workspace":
        project = Project.open(path)
        library.remember(path)
        workspace = cls(project.inventory, project.settings)
        workspace.project, workspace._preferences = project, dict(project.preferences)
        return workspace

    @property
    def title(self) -> str:
        if self.project:
            return self.project.path.stem
        if self.inventory.made_up:
            return "Demo county"
        counties = self.inventory.bridges["county"].unique()
        if len(counties) == 1 and counties[0]:
            return counties[0]
        return Path(self.inventory.sources[0].name).stem if self.inventory.sources else "My bridges"

    @property
    def results(self) -> Results:
        """Of the chosen county. `inventory` stays whole, and is what to edit."""
        return self.screen(wait=False)

    @property
    def scope(self) -> Scope | None:
        """None until the user has said which bridges are theirs."""
        return Scope.remembered(self.recall("scope"))

    def choose(self, scope: Scope) -> None:
        self.remember("scope", asdict(scope))

    def recall(self, name: str, default: Any = None) -> Any:
        """What was remembered, if it is of the default's type: the file may have been edited by another program."""
        value = self._preferences.get(name)
        numbers = isinstance(value, int | float) and isinstance(default, int | float)
        usable = value is not None and (default is None or numbers or isinstance(value, type(default)))
        return deepcopy(value) if usable else default

    def remembered(self, start: str) -> list[str]:
        """The rest of each name that starts so, and under which something is remembered."""
        return [name[len(start) :] for name, value in self._preferences.items() if value and name.startswith(start)]

    def remember(self, name: str, value: Any) -> None:
        """Keep something that JSON can hold through a reload and, in a project, through a restart."""
        if self._preferences.get(name) != value:
            self._preferences[name] = deepcopy(value)
            if self.project:
                self.project.remember(name, value)

    def screen(self, progress: Progress | None = None, *, wait: bool = True) -> Results:
        """The results as things stand. Only bents that have changed since the last time are analysed.

        On the very first start the solver has to be compiled. Unless `wait`, what needs it is left pending.
        """
        whole, scope, last = self._screen_all(progress, wait), self.scope or Scope(), self._scoped
        if last is None or last.all_bents is not whole.all_bents or last.scope != scope:
            last = self._scoped = whole.in_scope(scope)
            self._memos.clear()
        return last

    def _screen_all(self, progress: Progress | None, wait: bool) -> Results:
        last = self._results
        current = last is not None and last.inventory is self.inventory and last.settings == self.settings
        if last is not None and current and not (last.pending and wait):
            return last
        stored = self.project.analysis if self.project else None
        earlier = stored if last is None else last.analysis
        self._results = screen_inventory(self.inventory, self.settings, earlier=earlier, progress=progress, wait=wait)
        fingerprints = self._results.analysis["fingerprint"]
        is_stored = stored is not None and fingerprints.isin(stored["fingerprint"]).all()
        if self.project and not is_stored and not self._results.pending:
            self.project.store_analysis(self._results.analysis)
        return self._results

    def memo(self, key: Hashable, make: Callable[[], T]) -> T:
        """Something worked out from the results, kept until they change."""
        if key not in self._memos:
            if len(self._memos) >= _MOST_MEMOS:
                del self._memos[next(iter(self._memos))]
            self._memos[key] = make()
        return self._memos[key]

    def change(self, inventory: Inventory | None = None, settings: Settings | None = None, *, note: str = "") -> None:
        """Save a change, in a new project if there is none. If the project refuses it, nothing changes."""
        trying_out = self.project is None and self.inventory.made_up and inventory is None
        project = None if trying_out else self.keep()
        if project:
            project.save(inventory, settings, note=note)
            self.follow_project()
        else:
            self.inventory, self.settings = inventory or self.inventory, settings or self.settings

    def keep(self, name: str = "") -> Project | None:
        """The project, which is made now if there is none. Where that fails, work goes on unsaved, and says so."""
        if self.project is None:
            try:
                with _NAMING:
                    self.project = Project.create(library.new_path(name or self.title), self.inventory, self.settings)
                self.why_unsaved = ""
                library.remember(self.project.path)
                for preference, value in self._preferences.items():
                    self.project.remember(preference, value)
            except ScourmapError as error:
                self.why_unsaved = str(error)
        return self.project

    def follow_project(self) -> None:
        """Take up what the project holds, after it has been written to or read again."""
        if self.project:
            self.inventory, self.settings = self.project.inventory, self.project.settings
