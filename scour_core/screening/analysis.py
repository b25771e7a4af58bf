"""Runs the checks on rows of inputs, and finds their critical scours and required embedment. It rates nothing."""

from collections.abc import Collection
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scour_core.checks import ground
from scour_core.checks.base import Check
from scour_core.checks.registry import CHECKS, MODES
from scour_core.checks.supports import Supports
from scour_core.checks.timber import traffic
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.common.remarks import Remarks
from scour_core.frame import SOILS
from scour_core.screening import unknown_soil
from scour_core.screening.searches import (
    buried,
    by_ground,
    caution_scour_ft,
    critical_scour_ft,
    embedment_left_needed_ft,
    quick,
)
from scour_core.settings import Settings

Columns = dict[str, NDArray]

FIGURES = (
    "plunging_capacity_tons",
    "buckling_critical_scour_at_estimate_ft",
    "pushover_capacity_kips",
    "pushover_2012_safe",
    "traffic_rating_factor",
    "traffic_truck_tons",
    "traffic_rating_factor_centreline",
)
"""What the checks report beside their critical scours. For each, less is worse."""
PENDING = "is still being analysed"
SOURCES_BASES = "rated on the sources' bases alone, which leave out the soil and overstate most timber bents"


class State(IntEnum):
    """How far a mode could be checked."""

    NOT_APPLICABLE = 0
    COMPLETE = 1
    INCOMPLETE = 2
    """Its critical scour, if it has one, is the best case: the true one may be less."""


class Readied(NamedTuple):
    """Supports with the best case put in for what a check lacks."""

    supports: Supports
    missing: dict[str, Mask]
    complete: Mask
    runnable: Mask


def ready(check: Check, supports: Supports) -> Readied:
    missing = {"embedment_ft": supports.blank("embedment_ft"), **check.missing(supports)}
    complete, runnable = np.ones(len(supports), dtype=bool), np.ones(len(supports), dtype=bool)
    for name, where in missing.items():
        if not where.any():
            continue
        complete &= ~where
        if name in check.best_case:
            supports = supports.replace(where, **{name: check.best_case[name]})
        else:
            runnable &= ~where
    return Readied(supports, missing, complete, runnable)


def screened_scour_ft(supports: Supports, expected_ft: Floats | None = None) -> Floats:
    """The larger of the expected and the measured scour. With none expected, contraction scour is the least to come."""
    expected_ft = supports.scour_ft if expected_ft is None else expected_ft
    return np.fmax(
        np.where(np.isnan(expected_ft), supports.contraction_scour_ft, expected_ft), supports.observed_scour_ft
    )


def analyse(
    supports: Supports, settings: Settings, modes: Collection[str] = MODES, *, with_solver: bool = True
) -> Columns:
    """One entry a row: each mode's state, critical scour and caution scour, the figures, and the remarks.

    Without the frame solver, what needs it is left incomplete, and its rows are marked `pending`.
    """
    run = _Run(supports, settings)
    with np.errstate(all="ignore"):
        for check in CHECKS:
            rows = np.flatnonzero(check.applies(supports))
            if not len(rows):
                continue
            run.columns[f"{check.mode.name}_state"][rows] = State.INCOMPLETE
            title, everywhere = check.mode.title.lower(), np.ones(len(rows), dtype=bool)
            if check.mode.name not in modes:
                run.missing.add({f"{title} was left out": everywhere}, rows)
            elif check.prepare and not with_solver:
                run.missing.add({f"{title} {PENDING}": everywhere}, rows)
                run.columns["pending"][rows] = True
            else:
                for variant, part in by_ground(check, supports.take(rows), settings):
                    run.check(variant, rows[part])
        run.rate_traffic(with_solver)
    return run.finish()


def fails_at(supports: Supports, scour_ft: Floats, settings: Settings, *, in_weak_soils: bool = True) -> Mask:
    """Where some mode doesn't pass at this scour, found with no search. What couldn't be solved doesn't pass.

    Nor does a support of unknown soil that fails in a weak one, unless `in_weak_soils` is False. A check that lacks an
    input is given its best case or left out, so only the analysis's states can say that the rest are proven to pass.
    """
    failed = scour_ft >= supports.embedment_ft

    def test(check: Check, some: Supports, rows: Rows) -> None:
        # A flood passes through every lesser depth, and the ratio may drop at a step.
        for at_ft in (scour_ft[rows], *(some.embedment_ft - step for step in check.steps_ft)):
            if len(part := np.flatnonzero(~failed[rows] & (at_ft >= 0) & (at_ft <= scour_ft[rows]))):
                failed[rows[part]] = search.fails(quick(check)(some.take(part), at_ft[part], settings))

    with np.errstate(all="ignore"):
        # The costly checks are those with a loose tolerance. They go last, and see only what is left.
        for check in sorted(CHECKS, key=lambda check: check.tolerance):
            left = np.flatnonzero(~failed & check.applies(supports))
            for variant, part in by_ground(check, supports.take(left), settings):
                readied = ready(variant, supports.take(left[part]))
                rows, some = left[part][readied.runnable], readied.supports.take(readied.runnable)
                test(variant, some, rows)
                if in_weak_soils and unknown_soil.is_ruled(variant, settings):
                    for name in ground.WEAK_SOILS:
                        test(buried(variant), ground.in_soil(some, name), rows)
    return failed


class _Run:
    """Gathers the results of one check after another."""

    def __init__(self, supports: Supports, settings: Settings) -> None:
        size = len(supports)
        self.supports, self.settings = supports, settings
        self.scour_ft = screened_scour_ft(supports)
        self.missing, self.notes, self.traffic_missing = Remarks(size), Remarks(size), Remarks(size)
        self.left_needed_ft = np.full(size, search.JUST_PAST)
        self.columns: Columns = {name: np.full(size, np.nan) for name in FIGURES}
        for mode in MODES:
            self.columns[f"{mode}_state"] = np.zeros(size, dtype=np.int8)
            self.columns[f"{mode}_critical_scour_ft"] = np.full(size, np.nan)
            self.columns[f"{mode}_caution_scour_ft"] = np.full(size, np.nan)
        self.columns |= {unknown_soil.column(mode): np.full(size, np.nan) for mode in unknown_soil.MODES}
        self.columns["pending"] = np.zeros(size, dtype=bool)
        self.holds_in = np.ones((size, len(SOILS)), dtype=bool)
        self.notes.add({SOURCES_BASES: np.full(size, settings.sources_bases_only)})

    def check(self, check: Check, rows: Rows) -> None:
        mode, given = check.mode.name, self.supports.take(rows)
        readied = ready(check, given)
        self.missing.add(readied.missing, rows)
        if check.notes:
            self.notes.add(check.notes(given, self.settings), rows)
        if check.figures:
            for name, values in check.figures(given, self.scour_ft[rows], self.settings).items():
                self.columns[name][rows] = values
        if check.caution_scour_ft:
            self.columns[f"{mode}_caution_scour_ft"][rows] = check.caution_scour_ft(given, self.settings).round(6)

        rows, supports = rows[readied.runnable], readied.supports.take(readied.runnable)
        if not len(rows):
            return
        scour_ft = np.minimum(np.nan_to_num(self.scour_ft[rows]), supports.embedment_ft)
        ratio_now = check.ratio(supports, scour_ft, self.settings)
        critical_ft, unsolved = critical_scour_ft(check, supports, self.settings, scour_ft, ratio_now)
        self.columns[f"{mode}_critical_scour_ft"][rows] = critical_ft
        self.columns[f"{mode}_state"][rows[readied.complete[readied.runnable] & ~unsolved]] = State.COMPLETE
        self.missing.add({f"the {check.mode.title.lower()} analysis did not converge": unsolved}, rows)
        self._find_caution(check, supports, rows, scour_ft, critical_ft)
        if unknown_soil.is_ruled(check, self.settings):
            self._try_soils(check, supports, rows, scour_ft, critical_ft)

        wanted = ~self.supports.take(rows).blank("scour_ft") & np.isfinite(self.left_needed_ft[rows])
        rows = rows[wanted]
        self.left_needed_ft[rows] = embedment_left_needed_ft(
            check,
            supports.take(wanted),
            self.settings,
            self.scour_ft[rows],
            ratio_now[wanted],
            self.left_needed_ft[rows],
        )

    def _find_caution(self, check: Check, supports: Supports, rows: Rows, scour_ft: Floats, end_ft: Floats) -> None:
        if check.caution:
            found_ft = caution_scour_ft(check.caution, supports, self.settings, scour_ft, end_ft)
            column = self.columns[f"{check.mode.name}_caution_scour_ft"]
            column[rows] = np.fmin(column[rows], found_ft)
            self.notes.add({check.caution.note: (scour_ft > found_ft) & (scour_ft <= end_ft)}, rows)

    def _try_soils(self, check: Check, supports: Supports, rows: Rows, scour_ft: Floats, critical_ft: Floats) -> None:
        """The rule for an unknown soil. It can only take away from the scour that passes on the sources' base."""
        assured_ft = unknown_soil.assured_scour_ft(check, supports, self.settings, scour_ft, critical_ft)
        self.columns[unknown_soil.column(check.mode.name)][rows] = assured_ft
        for name in ground.WEAK_SOILS:
            self._find_caution(check, ground.in_soil(supports, name), rows, scour_ft, assured_ft)
        doubted = unknown_soil.in_doubt(self.columns, check.mode.name, self.scour_ft)[rows]
        self.holds_in[rows[doubted]] &= unknown_soil.holds_in(
            check, supports.take(doubted), self.settings, scour_ft[doubted]
        )

    def rate_traffic(self, with_solver: bool) -> None:
        applies = traffic.applies(self.supports)
        if not with_solver:
            waiting = applies & ground.rated_in_soil(self.supports, self.settings)
            self.traffic_missing.add({f"traffic {PENDING}": waiting})
            self.columns["pending"] |= waiting
            applies &= ~waiting
        rows = np.flatnonzero(applies)
        supports = self.supports.take(rows)
        for name, values in traffic.rate(supports, self.settings).items():
            self.columns[name][rows] = values
        self.traffic_missing.add(traffic.missing(supports), rows)
        rated = rows[~np.isnan(self.columns["traffic_rating_factor"][rows])]
        self.notes.add(traffic.notes(self.supports.take(rated), self.settings), rated)

    def finish(self) -> Columns:
        no_estimate = self.supports.blank("scour_ft")
        self.missing.add({"scour_ft": no_estimate})
        gaps = self.missing.texts()
        lacking = unknown_soil.lacking(self.supports, self.columns, self.scour_ft)
        asked = np.any(list(lacking.values()), axis=0)
        for mode in MODES:
            asked &= ~unknown_soil.is_past(self.scour_ft, self.columns[f"{mode}_critical_scour_ft"])
        holds_in = Remarks(len(self.supports))
        # With any other gap, a best case stood in for it, and nothing can be said to hold.
        holds_in.add({name: self.holds_in[:, i] & asked & (gaps == "") for i, name in enumerate(SOILS)})
        self.missing.add(lacking)
        # Rounded up to the hundredth that is printed, so that the printed depth does pass.
        required_ft = np.ceil((self.scour_ft + self.left_needed_ft) * 100 - 1e-5) / 100
        return {
            **self.columns,
            "required_embedment_ft": np.where(no_estimate, np.nan, required_ft),
            "missing": self.missing.texts(),
            "traffic_missing": self.traffic_missing.texts(),
            "notes": self.notes.texts(),
            "holds_in_soils": holds_in.texts(),
        }
