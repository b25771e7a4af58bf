"""The least flow at which each row of the bents table fails.

Most modes depend on the flood only through its scour, so their critical scours answer with no further check. The
others are checked again at each flow's own depth and velocity, and only below the least failure found so far.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from scour_core.checks import ground
from scour_core.checks.base import BEAM_COLUMN, PUSHOVER, Check
from scour_core.checks.registry import CHECKS, MODES
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.common.remarks import first_of_each
from scour_core.hydraulics import frequency
from scour_core.screening import unknown_soil
from scour_core.screening.analysis import State, ready, screened_scour_ft
from scour_core.screening.inputs import Inputs
from scour_core.screening.searches import buried, by_ground, quick
from scour_core.screening.site_floods import Sites
from scour_core.settings import Settings

FEEL_THE_WATER = (BEAM_COLUMN.name, PUSHOVER.name)
"""The modes of a bent whose demand grows with the flood's velocity or depth, the cheaper first."""
COLUMNS = ("flood_failing_cfs", "flood_failing_mode", "flood_assured_cfs")
"""What is added to the analysis. Each is NaN for a row with no site.

- The least flow that fails, which may be less than the smallest flood given; NaN where the largest does no harm.
- The position in `MODES` of the mode that fails then.
- A flow, at most that one, up to which neither an unknown soil nor an unsolved frame leaves the row in doubt.
"""
_FINGERPRINT = "flood_fingerprint"
_FINEST_TOLERANCE = 1e-4


def with_failing_floods(
    inputs: Inputs, analysis: pd.DataFrame, settings: Settings, earlier: pd.DataFrame | None = None
) -> pd.DataFrame:
    """The analysis with `COLUMNS` added. Rows that are alike, or that an `earlier` one holds, are searched once."""
    found, fingerprint = np.full((len(COLUMNS), len(analysis)), np.nan), np.zeros(len(analysis), dtype=np.int64)
    if (sites := inputs.sites) is not None:
        rows = np.flatnonzero(sites.curve >= 0)
        fingerprint[rows] = _fingerprints(sites, rows, analysis, settings)
        if earlier is not None and _FINGERPRINT in earlier:
            known = earlier.drop_duplicates(_FINGERPRINT)
            place = pd.Index(known[_FINGERPRINT]).get_indexer(fingerprint[rows])
            found[:, rows[place >= 0]] = known[list(COLUMNS)].to_numpy(dtype=float)[place[place >= 0]].T
            rows = rows[place < 0]
        if len(rows):
            alike, first = first_of_each(fingerprint[rows])
            with np.errstate(all="ignore"):
                searched = _Search(inputs, sites, rows[first], analysis.iloc[rows[first]], settings).run()
            found[:, rows] = searched[:, alike]
    return analysis.assign(**dict(zip(COLUMNS, found, strict=True)), **{_FINGERPRINT: fingerprint})


def _fingerprints(sites: Sites, rows: Rows, analysis: pd.DataFrame, settings: Settings) -> np.ndarray:
    curve = sites.curve[rows]
    floods = np.array([settings.design_flood_yr, settings.check_flood_yr])[:, None].repeat(len(rows), axis=1)
    numbers = [*sites.curves.site.take(curve), *sites.curves.flows_cfs[:, curve], sites.design.scour_ft[curve], *floods]
    state = analysis["fingerprint"].to_numpy()[rows].view(np.uint64)
    for values in numbers:
        state = pd.util.hash_array(state ^ np.where(np.isnan(values), -1.0, values).view(np.uint64))
    return state.view(np.int64)


class _Search:
    """Lowers each row's failing depth of flood, one mode after another."""

    def __init__(self, inputs: Inputs, sites: Sites, rows: Rows, analysis: pd.DataFrame, settings: Settings) -> None:
        self.supports, self.sites = inputs.supports.take(rows), sites.take(rows)
        self.analysis, self.settings = analysis, settings
        self.curves = sites.curves.take(self.sites.curve)
        self.design_ft = sites.design.depth_ft[self.sites.curve]
        self.screened_ft = screened_scour_ft(self.supports)
        self.failing_ft, self.assured_ft = np.full((2, len(rows)), np.inf)
        self.mode = np.full(len(rows), np.nan)

    def run(self) -> Floats:
        self._by_scour_alone()
        for mode in FEEL_THE_WATER:
            for check in (check for check in CHECKS if check.mode.name == mode):
                ran = ~np.isnan(self._column(mode, "critical_scour_ft"))
                rows = np.flatnonzero(ran & check.applies(self.supports) & self.supports.is_("kind", "bent"))
                for variant, part in by_ground(check, self.supports.take(rows), self.settings):
                    self._in_the_water(variant, rows[part])
                    if unknown_soil.is_ruled(variant, self.settings):
                        self._in_weak_soils(variant, rows[part])
        failing_cfs = np.where(np.isinf(self.failing_ft), np.nan, self.curves.flow_cfs(self._end_ft()))
        return np.array([failing_cfs, self.mode, self.curves.flow_cfs(np.minimum(self.assured_ft, self._end_ft()))])

    def _column(self, mode: str, what: str) -> Floats:
        return self.analysis[f"{mode}_{what}"].to_numpy()

    def _end_ft(self) -> Floats:
        return np.minimum(self.failing_ft, self.curves.top_ft)

    def _by_scour_alone(self) -> None:
        supports, everywhere = self.supports, np.arange(len(self.supports))
        critical_ft, assured_ft = np.full((2, len(MODES), len(supports)), np.inf)
        for position, mode in enumerate(MODES):
            applies = self._column(mode, "state") != State.NOT_APPLICABLE
            by_scour = ~(supports.is_("kind", "bent") & (mode in FEEL_THE_WATER))
            own_ft = np.where(by_scour, self._column(mode, "critical_scour_ft"), np.inf)
            critical_ft[position] = np.where(applies, np.fmin(np.fmin(own_ft, supports.embedment_ft), np.inf), np.inf)
            assured_ft[position] = np.where(by_scour, unknown_soil.assured_ft(self.analysis, mode), np.inf)

        def depth_past_ft(limit_ft: Floats) -> Floats:
            # As in a rating, a limit of 0 is passed with no scour, and the foundation's is passed on reaching it.
            reached = (limit_ft == 0) | (limit_ft >= supports.embedment_ft)
            return self.sites.depth_scouring_ft(supports, limit_ft - search.JUST_PAST * reached, everywhere)

        self.failing_ft = depth_past_ft(critical_ft.min(axis=0))
        self.mode = np.where(np.isinf(self.failing_ft), np.nan, critical_ft.argmin(axis=0))
        if np.isfinite(limit_ft := np.fmin.reduce(assured_ft, initial=np.inf)).any():
            self.assured_ft = depth_past_ft(limit_ft)

    def _ratio(self, check: Check, soil: str = "") -> Callable[[Floats, Rows], Floats]:
        """A check's ratio in the flood of a depth. The scour passes every step on its way, where the ratio may drop."""

        def ratio(depth_ft: Floats, rows: Rows) -> Floats:
            flood = self.sites.flood_at(self.supports, depth_ft, rows)
            some = self.supports.take(rows).replace(flow_depth_ft=flood.depth_ft, velocity_fps=flood.velocity_fps)
            some = ready(check, ground.in_soil(some, soil) if soil else some).supports
            scour_ft = np.minimum(np.fmax(flood.scour_ft, some.observed_scour_ft), some.embedment_ft)
            found = quick(check)(some, scour_ft, self.settings)
            for step_ft in (some.embedment_ft - step for step in check.steps_ft):
                if (past := (step_ft >= 0) & (step_ft < scour_ft) & (found <= 1)).any():
                    found[past] = np.maximum(found[past], quick(check)(some.take(past), step_ft[past], self.settings))
            return found

        return ratio

    def _at_design(self, limit_ft: Floats, rows: Rows) -> tuple[Mask, Mask]:
        """Where the screening has shown that the design flood stays within a scour, and where it passes it."""
        screened = ~self.supports.blank("scour_ft")[rows]
        past = unknown_soil.is_past(self.screened_ft[rows], limit_ft[rows])
        return screened & ~past, screened & past

    def _in_the_water(self, check: Check, rows: Rows) -> None:
        passes, fails = self._at_design(self._column(check.mode.name, "critical_scour_ft"), rows)
        design_ft, end_ft = self.design_ft[rows], self._end_ft()[rows]
        start_ft, stop_ft = np.where(passes, design_ft, 0), np.where(fails, np.minimum(end_ft, design_ft), end_ft)
        at_ft, is_open = np.where(fails, design_ft, np.inf), np.flatnonzero(start_ft < stop_ft)
        ratio, start_ft = self._ratio(check), start_ft[is_open]
        crossing = search.first_failure(
            lambda above_ft, part: ratio(start_ft[part] + above_ft, rows[is_open[part]]),
            stop_ft[is_open] - start_ft,
            tolerance=max(check.tolerance, _FINEST_TOLERANCE),
        )
        crossed_ft, failed = start_ft + crossing.at, crossing.found & ~crossing.unsolved
        at_ft[is_open[failed]] = crossed_ft[failed]
        np.minimum.at(self.assured_ft, rows[is_open[crossing.unsolved]], crossed_ft[crossing.unsolved])
        sooner = at_ft < self.failing_ft[rows]
        self.failing_ft[rows[sooner]], self.mode[rows[sooner]] = at_ft[sooner], list(MODES).index(check.mode.name)

    def _in_weak_soils(self, check: Check, rows: Rows) -> None:
        """No search, as each frame in soil is costly: only the last flood that passes is tried, and the check flood."""
        holds, yields = self._at_design(unknown_soil.assured_ft(self.analysis, check.mode.name), rows)
        design_ft, end_ft = self.design_ft[rows], self._end_ft()[rows]
        check_ft = self.curves.depth_ft(frequency.discharge_cfs(self.curves.flows_cfs, self.settings.check_flood_yr))
        assured_ft = np.where(holds, design_ft, 0)
        for depth_ft in (end_ft, np.where(check_ft[rows] < end_ft, check_ft[rows], 0)):
            part = np.flatnonzero((depth_ft > assured_ft) & ~(yields & (depth_ft >= design_ft)))
            for soil in ground.WEAK_SOILS:
                if len(part):
                    part = part[~search.fails(self._ratio(buried(check), soil)(depth_ft[part], rows[part]))]
            assured_ft[part] = depth_ft[part]
        self.assured_ft[rows] = np.minimum(self.assured_ft[rows], assured_ft)
