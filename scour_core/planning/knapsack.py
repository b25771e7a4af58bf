"""The 0-1 knapsack problem, solved exactly by scipy's milp."""

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp

from scour_core.common.arrays import Floats, Mask

TIME_LIMIT_S = 20.0


def knapsack(points: Floats, cost_usd: Floats, budget_usd: float) -> tuple[Mask, bool]:
    """The items with the most points in all, and whether that is proven. An item whose cost is NaN can't be had."""
    taken = cost_usd <= budget_usd
    if cost_usd[taken].sum() <= budget_usd:
        return taken, True
    items = np.flatnonzero(taken & (cost_usd > 0))
    # Whole units keep the solver's tolerance from letting a plan over the budget, and large ones tighten its bounds.
    costs = np.ceil(cost_usd[items])
    unit = np.gcd.reduce(costs.astype(np.int64))
    points, costs, budget = points[items], costs / unit, budget_usd // unit
    chosen, open_ = _greedy(points, costs, budget)
    best, proven = _solve(points[open_], costs[open_], budget - costs[chosen & ~open_].sum())
    if points[open_] @ best > points[open_] @ chosen[open_]:
        chosen[open_] = best
    # Among items of equal points, take the cheapest, and then the first.
    count = pd.Series(chosen).groupby(points).transform("sum")
    taken[items] = pd.Series(costs).groupby(points).rank(method="first") <= count
    return taken, proven


def _solve(points: Floats, costs: Floats, budget: float) -> tuple[Mask, bool]:
    """Identical items are one variable, or the solver would try each of them in the others' place."""
    kinds, kind, counts = np.unique(np.stack([points, costs]), axis=1, return_inverse=True, return_counts=True)
    solution = milp(
        -kinds[0],
        integrality=np.ones(len(counts)),
        bounds=Bounds(0, counts),
        constraints=LinearConstraint(kinds[1:], ub=budget),
        options={"mip_rel_gap": 0, "time_limit": TIME_LIMIT_S},
    )
    wanted = np.zeros(len(counts)) if solution.x is None else solution.x.round()
    return pd.Series(kind).groupby(kind).cumcount().to_numpy() < wanted[kind], bool(solution.success)


def _greedy(points: Floats, costs: Floats, budget: float) -> tuple[Mask, Mask]:
    """A choice by points a dollar, and the items on which a better choice could differ from it.

    The rest are settled by the bound of the linear relaxation, which leaves the solver dozens of items, not thousands.
    """
    order = np.argsort(-points / costs, kind="stable")
    chosen, left = np.zeros(len(points), dtype=bool), budget
    for item in order:
        if costs[item] <= left:
            chosen[item], left = True, left - costs[item]
    first_left_out = order[np.argmin(chosen[order])]
    rate = points[first_left_out] / costs[first_left_out]
    surplus = points - rate * costs
    gap = rate * budget + surplus.clip(0).sum() - points[chosen].sum()
    return chosen, np.abs(surplus) <= gap + 1e-6
