"""Runs the checks on rows of inputs, and finds their critical scours and required embedment. It rates nothing."""

from collections.abc import Collection
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scour_core.checks.base import DEEP_FT, Check
from scour_core.checks.registry import CHECKS, MODES
from scour_core.checks.supports import Supports
from scour_core.checks.timber import traffic
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.common.remarks import Remarks
from scour_core.settings import Settings

Columns = dict[str, NDArray]

FIGURES = (
    "plunging_capacity_tons",
    "buckling_critical_scour_at_estimate_ft",
    "pushover_capacity_kips",
    "pushover_2012_safe",
    "traffic_rating_factor",
    "traffic_truck_tons",
)
"""What the checks report beside their critical scours. For each, less is worse."""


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


def analyse(supports: Supports, settings: Settings, modes: Collection[str] = MODES) -> Columns:
    """One entry a row: each mode's state, critical scour and caution scour, the figures, and the remarks."""
    run = _Run(supports, settings)
    with np.errstate(all="ignore"):
        for check in CHECKS:
            rows = np.flatnonzero(check.applies(supports))
            if not len(rows):
                continue
            run.columns[f"{check.mode.name}_state"][rows] = State.INCOMPLETE
            if check.mode.name in modes:
                run.check(check, rows)
            else:
                run.missing.add({f"{check.mode.title.lower()} was left out": np.ones(len(rows), dtype=bool)}, rows)
        run.rate_traffic()
    return run.finish()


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

        wanted = ~self.supports.take(rows).blank("scour_ft") & np.isfinite(self.left_needed_ft[rows])
        rows = rows[wanted]
        self.left_needed_ft[rows] = _embedment_left_needed_ft(
            check,
            supports.take(wanted),
            self.settings,
            self.scour_ft[rows],
            ratio_now[wanted],
            self.left_needed_ft[rows],
        )

    def rate_traffic(self) -> None:
        rows = np.flatnonzero(traffic.applies(self.supports))
        supports = self.supports.take(rows)
        for name, values in traffic.rate(supports, self.settings).items():
            self.columns[name][rows] = values
        self.traffic_missing.add(traffic.missing(supports), rows)
        rated = rows[~np.isnan(self.columns["traffic_rating_factor"][rows])]
        self.notes.add(traffic.notes(self.supports.take(rated), self.settings), rated)

    def finish(self) -> Columns:
        no_estimate = self.supports.blank("scour_ft")
        self.missing.add({"scour_ft": no_estimate})
        # Rounded up to the hundredth that is printed, so that the printed depth does pass.
        required_ft = np.ceil((self.scour_ft + self.left_needed_ft) * 100 - 1e-5) / 100
        return {
            **self.columns,
            "required_embedment_ft": np.where(no_estimate, np.nan, required_ft),
            "missing": self.missing.texts(),
            "traffic_missing": self.traffic_missing.texts(),
            "notes": self.notes.texts(),
        }


def critical_scour_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, ratio_now: Floats
) -> tuple[Floats, Mask]:
    """The least scour at which the check fails, and where that couldn't be found (the scour is then NaN)."""

    def find(rows: Rows, end_ft: Floats) -> search.Crossing:
        some = supports.take(rows)
        steps = [some.embedment_ft - step for step in check.steps_ft]
        return search.first_failure(
            lambda at, part: check.ratio(some.take(part), at, settings), end_ft, steps, check.tolerance
        )

    critical_ft, _, unsolved = find(np.arange(len(supports)), supports.embedment_ft)
    critical_ft = critical_ft.round(6)
    # The search trusts the ratio not to fall between steps. A failure at the screened scour stands whatever it found.
    fails_now = search.fails(ratio_now) & ~np.isnan(ratio_now)
    missed = np.flatnonzero(fails_now & (critical_ft >= scour_ft) & (critical_ft > 0))
    critical_ft[missed] = np.minimum(find(missed, scour_ft[missed]).at, scour_ft[missed] - search.JUST_PAST).clip(0)
    unsolved = (unsolved | (np.isnan(ratio_now) & (critical_ft >= scour_ft))) & ~fails_now
    return np.where(unsolved, np.nan, critical_ft), unsolved


def _embedment_left_needed_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, ratio_now: Floats, at_least_ft: Floats
) -> Floats:
    """The embedment that must be left after this scour, searching up from very deep. Infinite where none would do."""
    left_now_ft = supports.embedment_ft - scour_ft

    def ratio(shortened_ft: Floats, rows: Rows) -> Floats:
        left_ft, result = DEEP_FT - shortened_ft, ratio_now[rows]
        known = np.full(len(rows), check.embedment_by_steps) & (left_now_ft[rows] >= 0)
        for step in check.steps_ft:
            known &= (left_ft >= step) == (left_now_ft[rows] + 1e-9 >= step)
        if not known.all():
            new, scour = rows[~known], scour_ft[rows[~known]]
            result[~known] = check.ratio(
                supports.take(new).replace(embedment_ft=scour + left_ft[~known]), scour, settings
            )
        return result

    steps = [np.full(len(supports), DEEP_FT - step) for step in check.steps_ft]
    crossing = search.first_failure(ratio, DEEP_FT - at_least_ft, steps, check.tolerance)
    return np.where(crossing.found, np.where(crossing.at > 0, DEEP_FT - crossing.at, np.inf), at_least_ft)
