"""The rule for a support whose soil is unknown, for every check that depends on soil.

It fails as it does on the sources' base. Short of that, it passes only as far as it would in both weak soils, which is
its assured scour. Between the two it needs data.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.checks import ground
from scour_core.checks.base import Check, Masks
from scour_core.checks.registry import CHECKS
from scour_core.checks.supports import Supports
from scour_core.common import remarks, search
from scour_core.common.arrays import Floats, Mask
from scour_core.frame import SOILS
from scour_core.screening.searches import passes_to_ft, quick
from scour_core.settings import Settings

Analysis: TypeAlias = pd.DataFrame | Mapping[str, NDArray[Any]]

MODES = tuple(dict.fromkeys(check.mode.name for check in CHECKS if check.uses_soil))


def is_ruled(check: Check, settings: Settings) -> bool:
    """Whether the rule holds for the rows that `searches.by_ground` gave with this check."""
    return check.uses_soil and not check.is_buried and not settings.sources_bases_only


def column(mode: str) -> str:
    return f"{mode}_assured_scour_ft"


def assured_scour_ft(
    check: Check, supports: Supports, settings: Settings, scour_ft: Floats, critical_ft: Floats
) -> Floats:
    """The least of the critical scours on the base and in the weak soils. What couldn't be solved doesn't pass."""
    assured_ft = critical_ft.copy()
    for name in ground.WEAK_SOILS:
        rows = np.flatnonzero(assured_ft > 0)
        some = ground.in_soil(supports.take(rows), name)
        assured_ft[rows] = passes_to_ft(quick(check), some, settings, scour_ft[rows], assured_ft[rows]).at
    return assured_ft


def holds_in(check: Check, supports: Supports, settings: Settings, scour_ft: Floats) -> Mask:
    """Whether each row passes at its scour, with a column for each of `SOILS`."""
    holds = np.zeros((len(supports), len(SOILS)), dtype=bool)
    if len(supports):
        for i, name in enumerate(SOILS):
            holds[:, i] = ~search.fails(quick(check)(ground.in_soil(supports, name), scour_ft, settings))
    return holds


def is_past(scour_ft: Floats, limit_ft: Floats) -> Mask:
    """A limit of 0 is passed even with no scour, and one of NaN never is."""
    return (scour_ft > limit_ft) | (limit_ft == 0)


def assured_ft(analysis: Analysis, mode: str) -> Floats:
    """The scour to which a mode passes whatever the soil. NaN where the rule doesn't apply."""
    return np.asarray(analysis[column(mode)]) if mode in MODES else np.full(len(analysis["pending"]), np.nan)


def in_doubt(analysis: Analysis, mode: str, scour_ft: Floats) -> Mask:
    """Where, at this screened scour, only the soil can say whether a mode passes."""
    critical_ft = np.asarray(analysis[f"{mode}_critical_scour_ft"])
    return is_past(scour_ft, assured_ft(analysis, mode)) & ~is_past(scour_ft, critical_ft)


def lacking(supports: Supports, analysis: Analysis, scour_ft: Floats) -> Masks:
    """The soil's columns that are missing at this screened scour."""
    doubted = np.any([in_doubt(analysis, mode, scour_ft) for mode in MODES], axis=0)
    return {name: where & doubted for name, where in ground.lacking(supports).items()}


def missing_at(supports: Supports, analysis: Analysis, scour_ft: Floats) -> remarks.Texts:
    """The analysis's `missing` cells, made true for any screened scour."""
    asked, soil = lacking(supports, analysis, scour_ft), remarks.Remarks(len(supports))
    soil.add(asked)
    codes, cells = pd.factorize(np.asarray(analysis["missing"], dtype=np.object_))
    others = [remarks.union(item for item in cell.split(remarks.SEPARATOR) if item not in asked) for cell in cells]
    return remarks.union_by_row(np.array(others, dtype=object)[codes], soil.texts())
