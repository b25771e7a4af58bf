"""A screened inventory: the one object that pages, plans and exports read."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Rows
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, Inventory
from scour_core.inventory.scope import Scope, find_scope
from scour_core.rating import decisions, floods, priority, reasons
from scour_core.rating.bents import BENT_OUTPUT, rate_bents
from scour_core.rating.bridges import BRIDGE_OUTPUT, rate_bridges
from scour_core.rating.statuses import STATUSES
from scour_core.rating.triggers import Trigger, trigger
from scour_core.screening import inputs as preparation
from scour_core.screening.batches import Progress, analyse_all
from scour_core.screening.failing_floods import with_failing_floods
from scour_core.screening.inputs import Inputs
from scour_core.settings import Settings


@dataclass(frozen=True, eq=False)
class Results:
    """The ratings of an inventory, or of a selection from it. Treat its tables as read-only."""

    inventory: Inventory
    settings: Settings
    inputs: Inputs
    """What the checks were given, one entry for each row of `inventory.bents`."""
    analysis: pd.DataFrame
    """The critical scours of those rows. Pass it to `screen` as `earlier`, and unchanged rows aren't analysed again."""
    all_bents: pd.DataFrame
    """One row a bent, whatever is selected. A bent's label in this index is its number in `inputs.bent`."""
    bents: pd.DataFrame
    """The selected bents: the columns of bents.csv, and working columns."""
    bridges: pd.DataFrame
    """The selected bridges: the columns of bridges.csv, the bridges' own fields, and working columns."""
    scope: Scope = field(default_factory=Scope)
    """The county and owner that the bridges are ranked within. `inventory` and `all_bents` stay whole."""

    @cached_property
    def problems(self) -> pd.DataFrame:
        return self.scope.problems(self.inventory) if self.scope else self.inventory.problems

    @cached_property
    def pending(self) -> int:
        """How many bents wait for the frame solver to be compiled. None of them is rated stable."""
        return len(np.unique(self.inputs.bent[self.analysis["pending"].to_numpy(dtype=bool)]))

    @cached_property
    def at_risk(self) -> pd.DataFrame:
        """Bridges that are critical, overloaded or on unknown foundations, in priority order, as in at_risk.csv."""
        ranked = self.explained(self.bridges[self.bridges["at_risk"]].sort_values("priority"))
        split = BRIDGE_OUTPUT.index("priority") + 1
        columns = self._bridge_columns()
        return ranked[[*columns[:split], "reason", "action", *columns[split:]]].reset_index(drop=True)

    @property
    def disagreements(self) -> pd.DataFrame:
        """Bridges whose record and screening differ, in priority order."""
        table = self.bridge_table()
        return table[table["disagreement"] != ""].sort_values("priority")

    def bridge_table(self) -> pd.DataFrame:
        """The columns of bridges.csv alone."""
        return self.bridges[self._bridge_columns()]

    def bent_table(self) -> pd.DataFrame:
        """The columns of bents.csv alone."""
        return self.bents[[*BENT_OUTPUT, *_own(self.inventory.bents, {*BENT_COLUMNS, *BENT_EXTRAS}, self.bents)]]

    def counts(self) -> dict[str, int]:
        """The number of bridges in each status, worst first."""
        found = self.bridges["status"].value_counts()
        return {status: int(found.get(status, 0)) for status in STATUSES}

    def explained(self, bridges: pd.DataFrame) -> pd.DataFrame:
        """Rows of `bridges` with a `verdict`, a `reason` and an `action`."""
        return bridges.assign(**reasons.explain(bridges, self.all_bents))

    def bridge(self, bridge_key: str) -> pd.Series:
        """One explained bridge. Read its name as `bridge["name"]`."""
        found = self.bridges[self.bridges["bridge_key"] == bridge_key]
        if found.empty:
            raise InputError(f"There is no bridge {bridge_key!r} in these results.")
        return self.explained(found).iloc[0]

    def bents_of(self, bridge_key: str) -> pd.DataFrame:
        """Every bent of one bridge, selected or not."""
        return self.all_bents[self.all_bents["bridge_key"] == bridge_key]

    def rows_of(self, bent: int) -> Rows:
        """The rows of `inventory.bents` that make up the bent with this index label."""
        return np.flatnonzero(self.inputs.bent == bent)

    def piles_of(self, bent: int) -> Supports:
        """Those rows as the checks saw them."""
        return self.inputs.supports.take(self.rows_of(bent))

    def select(self, bridges: pd.Series | None = None, bents: pd.Series | None = None) -> "Results":
        """A selection by boolean masks. A bent mask keeps only bridges with such a bent. Ratings and ranks stand."""
        kept_bridges = self.bridges if bridges is None else self.bridges[bridges]
        kept_bents = self.bents if bents is None else self.bents[bents]
        if bents is not None:
            kept_bridges = kept_bridges[_among(kept_bridges["bridge_key"], kept_bents["bridge_key"])]
        kept_bents = kept_bents[_among(kept_bents["bridge_key"], kept_bridges["bridge_key"])]
        return replace(self, bridges=kept_bridges, bents=kept_bents)

    def within(self, county: str | None = None, owner: str | None = None) -> "Results":
        """Only one county's bridges, or one owner's, or both: ranked from 1, and with their own problems."""
        return self.in_scope(find_scope(self.inventory, county, owner))

    def in_scope(self, scope: Scope) -> "Results":
        if not scope:
            return self
        kept = self.select(pd.Series(scope.holds(self.inventory)[self.bridges.index], index=self.bridges.index))
        ranks = kept.bridges["priority"].rank().astype(np.int64)
        return replace(kept, bridges=kept.bridges.assign(priority=ranks), scope=scope)

    def at_scour(self, expected_ft: Floats) -> "Results":
        """The whole scope rated at other expected scours, one for each row of `inventory.bents`.

        Critical scours don't depend on the expected scour, so nothing is analysed. Capacities and required embedments
        remain those of the original scour.
        """
        return _rate(self.inventory, self.settings, self.inputs, self.analysis, expected_ft).in_scope(self.scope)

    def _bridge_columns(self) -> list[str]:
        return [*BRIDGE_OUTPUT, *_own(self.inventory.bridges, {*BRIDGE_COLUMNS, *BRIDGE_EXTRAS}, self.bridges)]


def screen_inventory(
    inventory: Inventory,
    settings: Settings | None = None,
    *,
    modes: Collection[str] | None = None,
    earlier: pd.DataFrame | None = None,
    progress: Progress | None = None,
    wait: bool = True,
) -> Results:
    """Analyse, rate and rank. Modes left out of `modes` count as needing data.

    So, unless `wait`, do those that need the frame solver while it is being compiled: see `Results.pending`.
    """
    settings = settings or Settings()
    if unknown := sorted(set(modes or ()) - set(MODES)):
        raise InputError(f"There is no mode named {', '.join(unknown)}. The modes are {', '.join(MODES)}.")
    inputs = preparation.prepare(inventory.bents, inventory.bridges, settings, inventory.standard_plans)
    analysis = analyse_all(
        inputs.supports,
        settings,
        modes=MODES if modes is None else modes,
        earlier=earlier,
        progress=progress,
        wait=wait,
    )
    analysis = with_failing_floods(inputs, analysis, settings, earlier)
    return _rate(inventory, settings, inputs, analysis, floods.expected_scour_ft(inputs, analysis))


def closure_triggers(results: Results, bridge_key: str) -> list[Trigger]:
    """One for each support of a bridge."""
    bents = results.bents_of(bridge_key).itertuples()
    return [trigger(bent, results.piles_of(bent.Index), results.settings) for bent in bents]


def _rate(inventory: Inventory, settings: Settings, inputs: Inputs, analysis: pd.DataFrame, scour: Floats) -> Results:
    bents = rate_bents(inventory.bents, inputs, analysis, settings, scour)
    bridges = priority.rank(decisions.apply(rate_bridges(inventory.bridges, bents), inventory), settings)
    return Results(inventory, settings, inputs, analysis, bents, bents, bridges)


def _own(given: pd.DataFrame, ours: set[str], rated: pd.DataFrame) -> list[str]:
    """The names that the user's own columns have in a rated table."""
    return [f"input_{name}" if f"input_{name}" in rated else name for name in given if name not in ours]


def _among(keys: pd.Series, others: pd.Series) -> np.ndarray:
    return pd.Index(others.unique()).get_indexer(keys) >= 0
