"""Rates each row of the bents table at a scour, and each bent by its worst row."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.checks import exempt
from scour_core.checks.base import BEAM_COLUMN, BUCKLING, KICKOUT, PLUNGING, PUSHOVER
from scour_core.checks.registry import MODES
from scour_core.checks.supports import Supports
from scour_core.checks.timber import tool_2012
from scour_core.checks.walls.undermining import above_footing
from scour_core.common import remarks
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.common.groups import Groups
from scour_core.fields import BENT_COLUMNS
from scour_core.fields.soil import SOIL_NAMES
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.rating import floods, triggers
from scour_core.rating.statuses import GRADES, MODE_STATUSES, grade_columns, words
from scour_core.screening import unknown_soil
from scour_core.screening.analysis import FIGURES, State, screened_scour_ft
from scour_core.screening.inputs import ESTIMATED_SCOUR, Inputs
from scour_core.settings import Settings

_FAIL, _NEEDS_DATA, _CAUTION, _PASS, _NOT_APPLICABLE = range(len(MODE_STATUSES))
_NOT_EVALUATED, _NEEDS_PROTECTION, _THIN_MARGIN = map([item_113 for _, item_113, _ in GRADES].index, "645")
_FIRST_MODES = [mode.name for mode in (KICKOUT, PLUNGING, BUCKLING, PUSHOVER, BEAM_COLUMN)]


def _mode_columns(modes: list[str]) -> list[str]:
    return [f"{mode}_{what}" for mode in modes for what in ("status", "critical_scour_ft")]


BENT_OUTPUT = (
    *("bridge_id", "bent_id", "status", "governing_mode", "scour_ft", "critical_scour_ft", "margin_ft"),
    *_mode_columns(_FIRST_MODES),
    *("plunging_capacity_tons", "buckling_critical_scour_at_estimate_ft", "pushover_capacity_kips"),
    *("traffic_rating_factor", "required_embedment_ft", "missing", "assumptions"),
    *("kind", "material", "governing_pile", "suggested_item_113", "suggested_bap03", "pushover_2012_verdict"),
    *("traffic_truck_tons", "traffic_missing"),
    *_mode_columns([mode for mode in MODES if mode not in _FIRST_MODES]),
    *("notes", "trigger", "trigger_scour_ft", "soil", "holds_in_soils", "traffic_rating_factor_centreline"),
    *floods.OUTPUT,
)
"""The columns of bents.csv. The user's own columns follow them."""


class ModeRating(NamedTuple):
    status: NDArray[np.int8]
    """A position in MODE_STATUSES."""
    critical_ft: Floats
    """NaN unless the mode was checked in full, or fails. A pass in an unknown soil has that of the weak soils."""
    fails_today: Mask


def rate_mode(mode: str, inputs: Inputs, analysis: pd.DataFrame, expected_ft: Floats) -> ModeRating:
    """One mode of every row. With no expected scour, what is measured (or none at all) can still show a failure."""
    supports, state = inputs.supports, analysis[f"{mode}_state"].to_numpy()
    applies = state != State.NOT_APPLICABLE
    critical_ft = np.fmin(analysis[f"{mode}_critical_scour_ft"].to_numpy(), supports.embedment_ft)

    def fails_at(scour_ft: Floats) -> Mask:
        return applies & ((scour_ft > critical_ft) | (critical_ft == 0) | (scour_ft >= supports.embedment_ft))

    scour_ft = screened_scour_ft(supports, expected_ft)
    fails = fails_at(scour_ft)
    # A bent's kick-out reads no default, so no guess can flatter it.
    guessed = inputs.guessed & ~(supports.is_("kind", "bent") & (mode == KICKOUT.name))
    complete = (state == State.COMPLETE) & ~guessed & ~unknown_soil.in_doubt(analysis, mode, scour_ft)
    caution = scour_ft > analysis[f"{mode}_caution_scour_ft"].to_numpy()
    status = np.select(
        [~applies, fails, ~complete | np.isnan(expected_ft), caution],
        [_NOT_APPLICABLE, _FAIL, _NEEDS_DATA, _CAUTION],
        _PASS,
    )
    assured_ft = np.fmin(critical_ft, unknown_soil.assured_ft(analysis, mode))
    known_ft = np.select([fails, complete], [critical_ft, assured_ft], np.nan)
    return ModeRating(status.astype(np.int8), known_ft, fails_at(supports.observed_scour_ft))


def rate_bents(
    bents: pd.DataFrame, inputs: Inputs, analysis: pd.DataFrame, settings: Settings, expected_ft: Floats
) -> pd.DataFrame:
    """One row a bent: BENT_OUTPUT, the columns that bridges and plans are rated from, and the user's own."""
    supports, groups = inputs.supports, Groups(inputs.bent, len(inputs.first_row))
    scour_ft = screened_scour_ft(supports, expected_ft)
    modes = {mode: rate_mode(mode, inputs, analysis, expected_ft) for mode in MODES}
    columns: dict[str, object] = {}
    critical_ft, governing = np.full(len(supports), np.nan), np.full(len(supports), len(MODES))
    for position, (mode, rating) in enumerate(modes.items()):
        row = groups.worst(rating.status != _FAIL, rating.critical_ft - np.nan_to_num(scour_ft))
        status = groups.least(rating.status)
        unknown = (status != _FAIL) & groups.any(np.isnan(rating.critical_ft))
        columns[f"{mode}_status"] = words(list(MODE_STATUSES), status)
        columns[f"{mode}_critical_scour_ft"] = np.where(unknown, np.nan, rating.critical_ft[row])
        sooner = rating.critical_ft < np.nan_to_num(critical_ft, nan=np.inf)
        critical_ft, governing = (
            np.where(sooner, rating.critical_ft, critical_ft),
            np.where(sooner, position, governing),
        )

    fails_today = np.any([rating.fails_today for rating in modes.values()], axis=0)
    grade = _grade(modes, fails_today, critical_ft - scour_ft, inputs, settings)
    grade = np.where(analysis["pending"].to_numpy(dtype=bool), np.minimum(grade, _NOT_EVALUATED), grade)
    failing = grade <= 1
    # Without an estimate, a margin over today's bed would read as a margin over the flood's.
    margin_ft = np.where(np.isnan(expected_ft) & ~failing, np.nan, (critical_ft - scour_ft).round(6))
    row = groups.worst(~failing, critical_ft - np.nan_to_num(scour_ft))
    closure = triggers.columns(inputs, analysis, groups, expected_ft, fails_today, settings)
    passed = closure["trigger"] == "passed"
    flood = floods.of_bents(inputs, analysis, settings, closure["trigger_scour_ft"])
    by_flood = flood["fails_check_flood"] | flood["check_flood_in_doubt"]
    at_best = np.select([passed, by_flood], [_NEEDS_PROTECTION, _THIN_MARGIN], len(GRADES))
    bent_grade = np.minimum(groups.least(grade), at_best).astype(np.int8)
    columns |= {
        **{name: bents[name].array[inputs.first_row] for name in ("bridge_key", "bridge_id", "bent_id", "notes")},
        **_codes(bent_grade, passed, supports, scour_ft, groups),
        **{name: pd.array(supports.text(name)[row], dtype="str") for name in ("kind", "material", "soil")},
        "grade": bent_grade,
        "governing_row": row,
        "governing_pile": bents["pile"].array[row],
        "governing_mode": words([*MODES, ""], governing[row]),
        "scour_ft": scour_ft[row],
        "critical_scour_ft": critical_ft[row],
        "least_critical_scour_ft": groups.least(critical_ft),
        "margin_ft": margin_ft[row],
        "fails_today": groups.any(fails_today),
        "scour_is_measured": (supports.observed_scour_ft >= scour_ft)[row],
        "in_weak_soil": _set_by_weak_soil(analysis, critical_ft)[row],
        "scour_as_analysed": ~groups.any(scour_ft != screened_scour_ft(supports)),
        "much_section_loss": groups.any(supports.section_loss_pct > settings.watch_section_loss_pct),
        "unknown_foundation": groups.any(_depth_unknown(supports)),
        "spans_given": groups.most(bents["span_count"].to_numpy()),
        "rows_left_out": groups.any((bents["left_out"] != "").to_numpy()),
        **closure,
        **flood,
        **_figures(inputs, analysis, groups, expected_ft),
    }
    columns |= carried_columns(bents, {*BENT_COLUMNS, *BENT_EXTRAS}, set(columns), inputs.first_row)
    table = pd.DataFrame(columns, copy=False)
    return table[[*BENT_OUTPUT, *(name for name in table if name not in BENT_OUTPUT)]]


def carried_columns(table: pd.DataFrame, ours: set[str], taken: set[str], rows: Rows | slice) -> dict[str, object]:
    """The user's own columns, renamed only where a result has the name."""
    return {f"input_{name}" if name in taken else name: table[name].array[rows] for name in table if name not in ours}


def _grade(
    modes: dict[str, ModeRating], fails_today: Mask, margin_ft: Floats, inputs: Inputs, settings: Settings
) -> NDArray[np.int8]:
    """A position in GRADES."""
    supports = inputs.supports
    worst = np.min([rating.status for rating in modes.values()], axis=0)
    caution = np.any([rating.status == _CAUTION for rating in modes.values()], axis=0)
    lacking = (
        (worst == _NEEDS_DATA) | ((worst == _NOT_APPLICABLE) & ~exempt.is_exempt(supports)) | (inputs.doubts != "")
    )
    conditions = [
        fails_today & (supports.observed_scour_ft > 0),
        worst == _FAIL,
        lacking & _depth_unknown(supports),
        lacking,
        caution | (supports.section_loss_pct > settings.watch_section_loss_pct),
        margin_ft.round(6) < settings.watch_margin_ft,
    ]
    return np.select(conditions, range(len(conditions)), len(conditions)).astype(np.int8)


def _depth_unknown(supports: Supports) -> Mask:
    return supports.blank("embedment_ft") & ~exempt.is_exempt(supports)


def _codes(
    grade: NDArray[np.int8], passed: Mask, supports: Supports, scour_ft: Floats, groups: Groups
) -> dict[str, Any]:
    """The status and suggested codes. With its trigger passed, a support gets no code that says stable."""
    codes = grade_columns(np.where(passed & (grade >= _NEEDS_PROTECTION), len(GRADES), grade))
    item_113 = pd.Series(codes["suggested_item_113"])
    within_foundation = item_113 == "5"
    for code, where in (
        ("8", exempt.is_exempt(supports) | (supports.is_("kind", "footing") & above_footing(supports, scour_ft))),
        ("9", exempt.out_of_reach(supports)),
    ):
        item_113 = item_113.mask(within_foundation & ~groups.any(~where), code)
    return {**codes, "status": grade_columns(grade)["status"], "suggested_item_113": item_113.array}


def _figures(inputs: Inputs, analysis: pd.DataFrame, groups: Groups, expected_ft: Floats) -> dict[str, object]:
    scour_ft = screened_scour_ft(inputs.supports, expected_ft)

    def cells(name: str) -> remarks.Texts:
        return analysis[name].to_numpy(dtype=object)

    def text(cells: remarks.Texts) -> object:
        codes, distinct = pd.factorize(groups.union(cells))
        return words(list(distinct), codes)

    least = {name: groups.least(analysis[name].to_numpy()) for name in FIGURES}
    timber_bent = groups.any(inputs.supports.is_("material", "timber") & inputs.supports.is_("kind", "bent"))
    safe = least.pop(tool_2012.FIGURE)
    required_ft = np.where(np.isnan(expected_ft), np.nan, analysis["required_embedment_ft"].to_numpy())
    deepest_ft = np.where(groups.any(np.isnan(required_ft)), np.nan, groups.most(required_ft))
    assumptions = text(remarks.union_by_row(inputs.assumptions, cells("notes")))
    return {
        **least,
        "pushover_2012_verdict": pd.array(np.where(timber_bent, tool_2012.in_words(safe), ""), dtype="str"),
        "required_embedment_ft": np.where(np.isinf(deepest_ft), np.nan, deepest_ft),
        "no_embedment_suffices": np.isinf(deepest_ft),
        "missing": text(
            remarks.union_by_row(inputs.doubts, unknown_soil.missing_at(inputs.supports, analysis, scour_ft))
        ),
        "holds_in_soils": _holds_in_soils(inputs, analysis, groups, scour_ft),
        "traffic_missing": text(cells("traffic_missing")),
        "assumptions": assumptions,
        "scour_is_estimate": pd.Series(assumptions).str.contains(ESTIMATED_SCOUR, regex=False).to_numpy(),
    }


def _holds_in_soils(inputs: Inputs, analysis: pd.DataFrame, groups: Groups, scour_ft: Floats) -> object:
    """The soils in which every pile that is in doubt holds. They are known only at the scour that was analysed."""
    doubted = np.any([unknown_soil.in_doubt(analysis, mode, scour_ft) for mode in unknown_soil.MODES], axis=0)
    codes, cells = pd.factorize(analysis["holds_in_soils"].to_numpy(dtype=object))
    analysed = scour_ft == screened_scour_ft(inputs.supports)
    soils = remarks.Remarks(groups.count)
    for soil in SOIL_NAMES:
        holds = np.array([soil in cell.split(remarks.SEPARATOR) for cell in cells], dtype=bool)[codes] & analysed
        soils.add({soil: groups.any(doubted) & ~groups.any(doubted & ~holds)})
    return pd.array(soils.texts(), dtype="str")


def _set_by_weak_soil(analysis: pd.DataFrame, critical_ft: Floats) -> Mask:
    by_mode = [
        (unknown_soil.assured_ft(analysis, mode) == critical_ft)
        & (critical_ft < analysis[f"{mode}_critical_scour_ft"].to_numpy())
        for mode in unknown_soil.MODES
    ]
    return np.any(by_mode, axis=0)
