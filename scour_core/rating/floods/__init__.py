"""The flood at which each support and each bridge fails, as figures and as a band in words."""

from math import isnan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.common import remarks, search
from scour_core.common.arrays import Floats, Mask, Rows, rows_of
from scour_core.fields.sites import RETURN_PERIODS_YR
from scour_core.hydraulics import frequency
from scour_core.inventory import site_faults
from scour_core.rating.statuses import words
from scour_core.screening.analysis import State
from scour_core.screening.inputs import Inputs
from scour_core.screening.site_floods import design_flood_lacking
from scour_core.settings import Settings

CHANCE_WITHIN_YR = 10
OUTPUT = ("failing_discharge_cfs", "failing_flood_yr", "largest_flood_passed_yr", "flood_chance_10yr_pct", "flood_band")
"""The columns of bents.csv. bridges.csv has `closure_discharge_cfs` too."""

CLASSES = {
    "10": "Fails by the 10-year flood",
    "25": "Fails by the 25-year flood",
    "100": "Fails by the 100-year flood",
    "500": "Fails by the 500-year flood",
    "passes": "Passes every flood given",
    "unknown": "Failing flood not known",
}
"""The values of `flood_class`, worst first, for filters and legends."""
_CLASS_LIMITS_YR = (10, 25, 100, 500)
_ROUNDING = 1 + 1e-6


class _Floods(NamedTuple):
    """For rows, bents or bridges. A figure that can't be given is NaN."""

    failing_cfs: Floats
    """At least the smallest flood given."""
    failing_yr: Floats
    holds_yr: Floats
    """Every mode is shown to pass in floods smaller than this, or in all that are given if it is the largest."""
    smallest_yr: Floats
    largest_yr: Floats
    passed_yr: Floats
    """The largest flood given that is within `holds_yr`."""


def expected_scour_ft(inputs: Inputs, analysis: pd.DataFrame) -> Floats:
    """The scour to rate on. One from a site in doubt is only the least to expect, so it stands only where it fails."""
    scour_ft, sites = inputs.supports.scour_ft.copy(), inputs.sites
    if sites is not None:
        rows = np.flatnonzero(sites.provisional)
        design_cfs = sites.curves.flow_cfs(sites.design.depth_ft)[sites.curve[rows]]
        scour_ft[rows[~(analysis["flood_failing_cfs"].to_numpy()[rows] <= design_cfs * _ROUNDING)]] = np.nan
    return scour_ft


def _all_checked(inputs: Inputs, analysis: pd.DataFrame, settings: Settings) -> Mask:
    """Where no mode lacks an input. Flows that leave out the design flood are no doubt about the floods they cover."""
    complete = np.all([analysis[f"{mode}_state"].to_numpy() != State.INCOMPLETE for mode in MODES], axis=0)
    no_method = inputs.supports.is_("kind", "footing") & inputs.supports.blank("scour_ft")
    return complete & ~no_method & pd.Index(inputs.doubts).isin(["", *design_flood_lacking(settings)])


def _of_rows(inputs: Inputs, analysis: pd.DataFrame, settings: Settings) -> _Floods:
    found, sites = np.full((len(_Floods._fields), len(analysis)), np.nan), inputs.sites
    if sites is not None:
        rows = np.flatnonzero(sites.curve >= 0)
        flows_cfs = sites.curves.flows_cfs[:, sites.curve[rows]]
        years, smallest_cfs, largest_cfs = frequency.periods_given_yr(flows_cfs), *_ends(flows_cfs)
        failing_cfs = np.clip(analysis["flood_failing_cfs"].to_numpy()[rows], smallest_cfs, largest_cfs)
        assured_cfs = np.where(_all_checked(inputs, analysis, settings), analysis["flood_assured_cfs"], np.nan)[rows]
        failing_yr = frequency.return_period_yr(flows_cfs, failing_cfs)
        holds_yr = np.where(
            assured_cfs * _ROUNDING >= largest_cfs,
            _ends(years)[1],
            frequency.return_period_yr(flows_cfs, assured_cfs * _ROUNDING),
        )
        passed_yr = np.fmax.reduce(np.where(years <= holds_yr, years, np.nan))
        found[:, rows] = failing_cfs, failing_yr, holds_yr, *_ends(years), passed_yr
    return _Floods(*found)


def _ends(values: Floats) -> tuple[Floats, Floats]:
    return np.fmin.reduce(values), np.fmax.reduce(values)


def _least(values: Floats, group: Rows, count: int, *, of_all: bool = False) -> Floats:
    """Each group's least, ignoring NaN; or, if it must hold `of_all` the members, NaN where any is."""
    least = np.full(count, np.nan)
    np.fmin.at(least, group, values)
    return np.where(np.bincount(group, np.isnan(values), count) > 0, np.nan, least) if of_all else least


def _gathered(floods: _Floods, group: Rows, count: int) -> _Floods:
    parts = floods._asdict().items()
    return _Floods(*(_least(values, group, count, of_all=name in ("holds_yr", "passed_yr")) for name, values in parts))


def band(failing_yr: float, smallest_yr: float, passed_yr: float, is_sure: bool) -> str:
    """In words, such as "Fails between the 25- and 50-year floods". Blank where nothing is known."""
    if isnan(failing_yr):
        if isnan(passed_yr):
            return ""
        return f"Passes the {passed_yr:g}-year flood" + ("" if is_sure else ", as far as it could be checked")
    if failing_yr <= smallest_yr:
        return f"Fails in the {smallest_yr:g}-year flood or a smaller one"
    above = min(years for years in RETURN_PERIODS_YR if years >= failing_yr)
    below = max(years for years in RETURN_PERIODS_YR if years < above)
    return f"Fails between the {below}- and {above}-year floods" + ("" if is_sure else ", or sooner")


def _columns(floods: _Floods, whole: Mask | bool = True) -> dict[str, Any]:
    """`whole` is where every support of a bridge is among those gathered."""
    fails = ~np.isnan(floods.failing_yr)
    is_sure = whole & (floods.holds_yr * 1.001 >= np.where(fails, floods.failing_yr, floods.largest_yr))
    passed_yr = np.where(fails, np.nan, floods.passed_yr)
    bands, told = np.full(len(fails), "", dtype=object), np.flatnonzero(fails | ~np.isnan(passed_yr))
    figures = (values[told].tolist() for values in (floods.failing_yr, floods.smallest_yr, passed_yr, is_sure))
    bands[told] = [band(*row) for row in zip(*figures, strict=True)]
    position = np.where(fails, np.searchsorted(_CLASS_LIMITS_YR, floods.failing_yr), len(CLASSES) - 1 - is_sure)
    return {
        **{f"flood_{name}": values for name, values in floods._asdict().items()},
        "failing_discharge_cfs": floods.failing_cfs,
        "failing_flood_yr": floods.failing_yr,
        "largest_flood_passed_yr": passed_yr,
        "flood_chance_10yr_pct": frequency.chance_pct(floods.failing_yr, CHANCE_WITHIN_YR),
        "flood_band": pd.array(bands, dtype="str"),
        "flood_class": words(list(CLASSES), position),
        "flood_is_sure": is_sure,
    }


def _closure_cfs(inputs: Inputs, analysis: pd.DataFrame, trigger_ft: Floats) -> Floats:
    """Each row's least flow that fails a mode or scours to its trigger, even one under the smallest flood given."""
    closure_cfs, sites = analysis["flood_failing_cfs"].to_numpy(copy=True), inputs.sites
    if sites is not None:
        rows = np.flatnonzero((sites.curve >= 0) & ~np.isnan(trigger_ft))
        depth_ft = sites.depth_scouring_ft(inputs.supports, trigger_ft[rows] - search.JUST_PAST, rows)
        rows, depth_ft = rows[np.isfinite(depth_ft)], depth_ft[np.isfinite(depth_ft)]
        closure_cfs[rows] = np.fmin(closure_cfs[rows], sites.curves.take(sites.curve[rows]).flow_cfs(depth_ft))
    return closure_cfs


def of_bents(inputs: Inputs, analysis: pd.DataFrame, settings: Settings, trigger_ft: Floats) -> dict[str, Any]:
    """`OUTPUT` and the working columns, one entry a bent, given each bent's closure trigger."""
    bent, count = inputs.bent, len(inputs.first_row)
    rows = _of_rows(inputs, analysis, settings)
    floods = _gathered(rows, bent, count)
    first = np.where(rows.failing_cfs == floods.failing_cfs[bent], analysis["flood_failing_mode"], np.nan)
    fails_check = floods.failing_yr <= settings.check_flood_yr * _ROUNDING
    missing = np.full(count, "", dtype=object)
    if inputs.sites is not None:
        for row in np.flatnonzero(inputs.sites.missing != ""):
            missing[bent[row]] = remarks.union((missing[bent[row]], inputs.sites.missing[row]))
    return {
        **_columns(floods),
        "flood_mode": words([*MODES, ""], np.nan_to_num(_least(first, bent, count), nan=len(MODES)).astype(int)),
        "fails_check_flood": fails_check,
        "check_flood_in_doubt": ~fails_check & (floods.holds_yr < np.fmin(floods.largest_yr, settings.check_flood_yr)),
        "flood_closure_cfs": _least(_closure_cfs(inputs, analysis, trigger_ft[bent]), bent, count).round(1),
        "site_missing": pd.array(missing, dtype="str"),
    }


def of_bridges(bridges: pd.DataFrame, bents: pd.DataFrame, all_entered: Mask) -> dict[str, Any]:
    """`OUTPUT`, `closure_discharge_cfs` and the working columns, from an inventory's bridges and their rated bents."""
    bridge, count = rows_of(bents["bridge_key"], bridges["bridge_key"]), len(bridges)
    of_each = _Floods(*(bents[f"flood_{name}"].to_numpy() for name in _Floods._fields))
    floods, own_cfs = _gathered(of_each, bridge, count), bridges["closure_discharge_cfs"].to_numpy(dtype=float)
    worked_out_cfs = _least(bents["flood_closure_cfs"].to_numpy(), bridge, count)
    columns = _columns(floods, all_entered)
    return {
        **columns,
        "closure_discharge_cfs": np.where(np.isnan(own_cfs), worked_out_cfs, own_cfs),
        "closure_is_own": ~np.isnan(own_cfs),
        "has_site": site_faults.has_site(bridges),
    }
