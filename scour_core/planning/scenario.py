"""What a larger or smaller flood would do, from the critical scours and failing floods that are already known."""

from collections.abc import Iterable
from dataclasses import replace
from math import isfinite
from typing import Literal

import numpy as np
import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.common import remarks
from scour_core.common.arrays import Floats
from scour_core.errors import InputError
from scour_core.inventory.model import Source
from scour_core.rating.bents import rate_mode
from scour_core.rating.priority import critical_on_record
from scour_core.rating.statuses import MODE_STATUSES
from scour_core.results import Results
from scour_core.screening.analysis import FIGURES, screened_scour_ft

By = Literal["scale", "depth"]

OUTCOMES = {"fails": "Fails", "unknown": "Not known", "holds": "Holds", "not_over_water": "Not over water"}

_SOURCE = "Flood scenario"
_CURVE_VALUES = {"scale": np.arange(31) / 10, "depth": np.arange(31.0)}
_AT_THE_ESTIMATE = [*(name for name in FIGURES if not name.startswith("traffic")), "required_embedment_ft"]
_FAIL = list(MODE_STATUSES).index("fail")


def flood(results: Results, *, scale: float | None = None, depth_ft: float | None = None) -> Results:
    """The same selection, with each expected scour multiplied by `scale` or replaced by `depth_ft`.

    Measured scour still counts where it is deeper. Figures that hold only at the original scour are left blank.
    """
    if scale is not None and depth_ft is None:
        expected_ft, change = _expected_ft(results, "scale", scale), f"{scale:g} times the expected scour"
    elif depth_ft is not None and scale is None:
        expected_ft, change = _expected_ft(results, "depth", depth_ft), f"{depth_ft:g} ft of scour everywhere"
    else:
        raise InputError("A flood scenario needs either a scale or a depth of scour, and not both.")
    sources = [source for source in results.inventory.sources if source.name != _SOURCE]
    inventory = replace(results.inventory, sources=(*sources, Source(_SOURCE, change)))
    rated = replace(results, inventory=inventory, analysis=_still_true(results, expected_ft)).at_scour(expected_ft)
    return replace(
        rated,
        analysis=results.analysis,
        bents=rated.bents.loc[results.bents.index],
        bridges=rated.bridges.loc[results.bridges.index],
    )


def in_flood(results: Results, years: float) -> pd.Series:
    """What the flood of a return period does to each selected bridge, as a key of `OUTCOMES`.

    A bridge holds only where all of its supports are shown to. With no site, its screening answers as far as it can:
    what fails in the design flood fails in a larger one, and what passes in it passes in a smaller one.
    """
    if not (isfinite(years) and years > 1):
        raise InputError(f"A flood's return period must be over 1 year, not {years:g}.")
    bridges, design_yr = results.bridges, results.settings.design_flood_yr
    screened = bridges["screened_status"]
    fails = (bridges["failing_flood_yr"] <= years) | ((screened == "critical") & (years >= design_yr))
    holds = (bridges["flood_holds_yr"] >= years) | (screened.isin(("watch", "stable")) & (years <= design_yr))
    # A record that says worse than the screening is not overruled by it.
    holds &= (bridges["coverage"] == "all") & ~critical_on_record(bridges)
    conditions = [fails | bridges["fails_today"], bridges["status"] == "not_over_water", holds]
    return pd.Series(np.select(conditions, ["fails", "not_over_water", "holds"], "unknown"), bridges.index, dtype="str")


def curve(results: Results, by: By, values: Iterable[float] | None = None) -> pd.DataFrame:
    """How many of the selected bridges `flood` makes critical at each `value`: 0 to 3 times, or 0 to 30 ft."""
    if by not in _CURVE_VALUES:
        raise InputError(f"A flood curve goes by scale or by depth, not by {by!r}.")
    points = _CURVE_VALUES[by] if values is None else np.array(list(values), dtype=float)
    bridges = results.bridges
    on_record = critical_on_record(bridges)
    bridge_of_row = pd.Index(bridges["bridge_key"]).get_indexer(results.inventory.bents["bridge_key"])
    rows = np.flatnonzero(bridge_of_row >= 0)
    inputs, analysis = results.inputs.take(rows), results.analysis.iloc[rows]
    modes = [mode for mode in MODES if analysis[f"{mode}_state"].any()]

    def count(value: float) -> int:
        critical, expected_ft = on_record.copy(), _expected_ft(results, by, value)[rows]
        for mode in modes:
            critical[bridge_of_row[rows[rate_mode(mode, inputs, analysis, expected_ft).status == _FAIL]]] = True
        return int(critical.sum())

    return pd.DataFrame({"value": points, "critical_bridges": np.array([count(value) for value in points], dtype=int)})


def _expected_ft(results: Results, by: By, value: float) -> Floats:
    if not (isfinite(value) and value >= 0):
        raise InputError(f"A flood scenario's {by} must be 0 or more, not {value:g}.")
    given_ft = results.inputs.supports.scour_ft
    if by == "depth":
        return np.full(len(given_ft), float(value))
    return given_ft if value == 1 else (given_ft * value).round(9)  # Or 1.1 times 3 ft would be more than 3.3 ft.


def _still_true(results: Results, expected_ft: Floats) -> pd.DataFrame:
    """The analysis, less what it says about the scour that the scenario replaces."""
    analysis, supports = results.analysis.copy(), results.inputs.supports
    moved = screened_scour_ft(supports, expected_ft) != screened_scour_ft(supports)
    analysis.loc[moved, _AT_THE_ESTIMATE] = np.nan
    supplied = supports.blank("scour_ft") & ~np.isnan(expected_ft)
    analysis.loc[supplied, "missing"] = [
        remarks.union(item for item in cell.split(remarks.SEPARATOR) if item != "scour_ft")
        for cell in analysis["missing"][supplied]
    ]
    return analysis
