"""The 0-1 knapsack problem, solved exactly by scipy's milp."""

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp

from scour_core.supports import Floats, Mask

TIME_LIMIT_S = 20.0


def knapsack(points: Floats, cost_usd: Floats, budget_usd: float) -> tuple[Mask, bool]:
    """The items with the most points in all, and whether that is proven. An item whose cost is NaN can't be had."""
    taken = cost_usd <= budget_usd
    if cost_usd[taken].sum() <= budget_usd:
        return taken, True
    items = np.flatnonzero(taken & (cost_usd > 0))
    # Whole dollars keep the solver's tolerance from letting a plan over the budget.
    points, costs, budget = points[items], np.ceil(cost_usd[items]), np.floor(budget_usd)
    chosen, open_ = _greedy(points, costs, budget)
    solution = milp(
        -points[open_],
        integrality=np.ones(open_.sum()),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(costs[None, open_], ub=budget - costs[chosen & ~open_].sum()),
        options={"mip_rel_gap": 0, "presolve": False, "time_limit": TIME_LIMIT_S},
    )
    if solution.x is not None and -solution.fun > points[chosen & open_].sum():
        chosen[open_] = solution.x > 0.5
    # Among items of equal points, take the cheapest, and then the first.
    count = pd.Series(chosen).groupby(points).transform("sum")
    taken[items] = pd.Series(costs).groupby(points).rank(method="first") <= count
    return taken, bool(solution.success)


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
