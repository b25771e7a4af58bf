"""Supports built to a standard plan, whose blank cells follow it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.arrays import Mask, Rows
from scour_core.fields import BENT_FIELDS
from scour_core.fields.soil import SOIL_FIELDS
from scour_core.inventory import ids
from scour_core.inventory.columns import filled

NAME = "standard_plan"
NOT_OF_A_PLAN = ("bridge_id", "bent_id", "pile", "latitude", "longitude", "survey_date")
PLAN_FIELDS = tuple(field for field in BENT_FIELDS if field.name not in (*NOT_OF_A_PLAN, NAME, "notes"))
"""The columns that a support takes from its plan."""
_SOIL = [field.name for field in SOIL_FIELDS]


class Planned(NamedTuple):
    bents: pd.DataFrame
    """The same rows, filled in. What couldn't be read of a plan is in its supports' `unreadable` and `left_out`."""
    embedment_from_plan: Mask
    """Piles are driven to refusal and not to a drawing, so this is an assumption."""
    unknown_plan: Mask
    """The row names a plan that isn't defined, or that is defined twice in different ways. It can't rate stable."""


def with_plans(bents: pd.DataFrame, plans: pd.DataFrame | None) -> Planned:
    """Fill the blank cells of each support from its plan. A pile's row is left to take its bent's."""
    named = filled(bents[NAME])
    if not named.any() or plans is None or plans.empty:
        return Planned(bents, np.zeros(len(bents), dtype=bool), named)
    plan = plan_of_rows(bents, plans)
    follows = (plan >= 0) & ~_repeats_its_bent(bents, plan)
    unknown = named & np.append(_ambiguous(plans), True)[plan]
    soil_is_free = ~np.any([filled(bents[name]) for name in _SOIL], axis=0)
    cells, marks, taken = {}, bents["unreadable"], {}
    for name in (field.name for field in PLAN_FIELDS):
        given, doubted = filled(plans[name]), _marked(plans["unreadable"], name)
        if not (given.any() or doubted.any()):
            continue
        free = follows & ~filled(bents[name]) & ~_marked(bents["unreadable"], name)
        if name in _SOIL:  # A soil's name and numbers go together.
            free &= soil_is_free
        elif name == "confirmed":  # Whoever checked the plan didn't check this support's own values.
            free &= ~_has_unusual(bents)
        taken[name] = free & given[plan]
        cells[name] = bents[name].mask(taken[name], plans[name].array.take(plan))
        if doubted.any():
            marks = marks.mask(free & doubted[plan], (marks + f";{name}").str.lstrip(";"))
    lacking = follows & filled(plans["left_out"])[plan] & ~filled(bents["left_out"])
    cells["left_out"] = bents["left_out"].mask(lacking, plans["left_out"].array.take(plan))
    return Planned(bents.assign(**cells, unreadable=marks), taken.get("embedment_ft", np.zeros_like(named)), unknown)


def plan_of_rows(table: pd.DataFrame, plans: pd.DataFrame) -> Rows:
    """For each row, the position of the plan that it names, or -1. Case, spacing and hyphens don't matter."""
    names = comparable(plans[NAME])
    first = np.flatnonzero(~names.duplicated() & (names != ""))
    codes, wanted = pd.factorize(table[NAME])
    return np.append(first, -1)[pd.Index(names.iloc[first]).get_indexer(comparable(pd.Series(wanted)))][codes]


def comparable(names: pd.Series) -> pd.Series:
    # Between digits a separator counts: plans 1-12 and 11-2 are two.
    spaced = ids.comparable(names.astype("str")).str.replace(r"[\s_-]+", " ", regex=True)
    return spaced.str.replace(r"(\D) ", r"\1", regex=True).str.replace(r" (\D)", r"\1", regex=True)


def _ambiguous(plans: pd.DataFrame) -> Mask:
    names = comparable(plans[NAME])
    if names.is_unique:
        return np.zeros(len(plans), dtype=bool)
    versions = plans[[*(field.name for field in PLAN_FIELDS), "unreadable"]].assign(name=names).drop_duplicates()
    return names.isin(versions["name"][versions["name"].duplicated()]).to_numpy()


def _repeats_its_bent(bents: pd.DataFrame, plan: Rows) -> Mask:
    """Later rows of a bent's piles that name the plan of its first row."""
    is_pile, rows = filled(bents["pile"]), np.arange(len(bents))
    if not is_pile.any():
        return is_pile
    first = pd.Series(rows, bents.index).groupby([bents["bridge_key"], bents["bent_id"]]).transform("first").to_numpy()
    return (is_pile | is_pile[first]) & (first != rows) & (plan == plan[first])


def _marked(marks: pd.Series, name: str) -> Mask:
    return marks.str.contains(f"(?:^|;){name}(?:;|$)").to_numpy(dtype=bool)


def _has_unusual(bents: pd.DataFrame) -> Mask:
    ranges = [(bents[field.name].to_numpy(), field.usual) for field in PLAN_FIELDS if field.usual]
    return np.any([(values < usual[0]) | (values > usual[1]) for values, usual in ranges], axis=0)
