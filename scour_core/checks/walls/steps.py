"""A calculation as a list of steps, from which both a check's ratio and its working come."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from scour_core.checks.base import Check, Line, Masks, Mode
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

Value = Floats | float
FROM_THE_START_FT = -1.0
"""A caution scour that even an unscoured support is past."""


class Step(NamedTuple):
    """One quantity. `formula` has a {} for each of `values`."""

    quantity: str
    formula: str
    values: tuple[Value, ...]
    result: Value
    unit: str = ""
    limit: Value | None = None
    """What the result may reach, where it is checked."""
    can_fail: bool = True
    """False where passing the limit is only a caution."""


Calculation = Callable[[Supports, Floats, Settings], list[Step]]


def usage(steps: Iterable[Step]) -> Floats:
    """The greatest of the checked results over its limit."""
    return reduce(np.maximum, (np.divide(step.result, step.limit) for step in steps if step.limit is not None))


def over(demand: Value, capacity: Value) -> Floats:
    """Demand over capacity, and infinity where no capacity is left."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(np.less_equal(capacity, 0), np.inf, np.divide(demand, capacity))


def check(
    mode: Mode,
    source: str,
    applies: Callable[[Supports], Mask],
    missing: Callable[[Supports], Masks],
    calculate: Calculation,
    **options: Any,
) -> Check:
    """A check that fails where any step passes its limit. `options` are the rest of `Check`'s fields."""

    def ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
        return usage(calculate(supports, scour_ft, settings))

    def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
        return [_line(step) for step in calculate(support, np.array([scour_ft]), settings)]

    return Check(mode, source, applies, missing, ratio, working, **options)


def allowing_overstress(allowable: Check, calculate: Calculation, remark: str) -> Check:
    """A sawn-timber check with two levels: a caution past an allowable stress, and failure at a multiple of it.

    Piles are screened on their breaking strength, so a plank just over its allowable stress shouldn't condemn a bridge.
    """

    def ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
        steps = calculate(supports, scour_ft, settings)
        return usage(step for step in steps if step.can_fail) / settings.sawn_failure_factor

    def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
        factor, result = settings.sawn_failure_factor, ratio(support, np.array([scour_ft]), settings)
        last = Step("Worst stress over allowable", "over 1 is a caution", (), result * factor, limit=factor)
        return [*allowable.working(support, scour_ft, settings), _line(last)]

    def overstressed(supports: Supports, settings: Settings) -> Mask:
        return allowable.ratio(supports, np.zeros(len(supports)), settings) > 1

    def caution_scour_ft(supports: Supports, settings: Settings) -> Floats:
        otherwise = allowable.caution_scour_ft(supports, settings) if allowable.caution_scour_ft else np.nan
        return np.where(overstressed(supports, settings), FROM_THE_START_FT, otherwise)

    def notes(supports: Supports, settings: Settings) -> Masks:
        others = allowable.notes(supports, settings) if allowable.notes else {}
        return {**others, remark: overstressed(supports, settings)}

    return replace(allowable, ratio=ratio, working=working, caution_scour_ft=caution_scour_ft, notes=notes)


def _line(step: Step) -> Line:
    def with_unit(value: Value) -> str:
        return f"{_digits(value)} {step.unit}".strip()

    limit = "" if step.limit is None else f" (limit {with_unit(step.limit)})"
    return Line(step.quantity, step.formula.format(*map(_digits, step.values)), with_unit(step.result) + limit)


def _digits(value: Value) -> str:
    number = float(np.ravel(value)[0])
    if not np.isfinite(number):
        return "unknown" if np.isnan(number) else "∞"
    return f"{number:,.0f}" if abs(number) >= 100 else f"{round(number, 4):.3g}"
