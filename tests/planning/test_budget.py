from itertools import product

import numpy as np
import pytest

from scour_core.errors import InputError
from scour_core.planning import budget, repairs
from scour_core.planning.knapsack import knapsack
from scour_core.results import screen_inventory
from tests.helpers import STEEL, inventory
from tests.planning.cases import OVERLOADED, random_bents

FIXABLE = {**STEEL, "scour_ft": 30}
HOPELESS = {**STEEL, "embedment_ft": 10, "observed_scour_ft": 9}
BENTS = {
    "two": [FIXABLE, FIXABLE, STEEL],
    "one": [FIXABLE],
    "light": [{**STEEL, "plan_capacity_tons": 30, "dead_load_kips": 150}],
    "overloaded": [OVERLOADED],
    "part hopeless": [FIXABLE, HOPELESS],
    "gap": [{**STEEL, "embedment_ft": 7, "plan_capacity_tons": None}],
    "unknown": [{**STEEL, "embedment_ft": None}],
    "passes": [STEEL],
    "record": [],
}


@pytest.fixture(scope="module")
def county():
    bents = [{**bent, "bridge_id": name} for name, each in BENTS.items() for bent in each]
    bridges = [
        {"bridge_id": name, "adt": 3000 // number, "item_113": "3" if name in ("one", "passes", "record") else ""}
        for number, name in enumerate(BENTS, start=1)
    ]
    results = screen_inventory(inventory(bents, bridges))
    return results, repairs.options(results)


@pytest.mark.slow
def test_the_choice_equals_brute_force_over_every_option_of_every_bent(county):
    results, options = county
    worth = budget.benefit(results.bridges).set_axis(results.bridges["bridge_key"]).to_dict()
    failing = results.all_bents[repairs.needs_repair(results.all_bents)]["bridge_key"]
    choices = [[None, *options.query(f"bent == {bent} and clears")["cost_usd"]] for bent in failing.index]
    outcomes = []
    for costs in product(*choices):
        left = {key for key, cost in zip(failing, costs, strict=True) if cost is None}
        outcomes.append((sum(cost or 0 for cost in costs), sum(worth[key] for key in set(failing) - left)))
    for dollars in sorted({cost + step for cost, _ in outcomes for step in (0, -1) if 0 < cost < 90_000})[::7]:
        plan = budget.choose(results, options, dollars)
        best = max(points for cost, points in outcomes if cost <= dollars)
        assert plan.bridges.query("funded")["benefit"].sum() == best
        assert plan.cost_usd == plan.repairs["cost_usd"].sum() <= dollars


@pytest.mark.parametrize("seed", range(30))
def test_the_knapsack_equals_brute_force(seed):
    rng = np.random.default_rng(seed)
    costs = rng.integers(0, 60, 12) * 500.0
    points = rng.integers(100, 800, 12).astype(float) if seed % 2 else (costs / 100 + 20)  # The second is hard.
    dollars = rng.uniform(0, costs.sum())
    subsets = np.array(list(product((0, 1), repeat=12)))
    taken, proven = knapsack(points, costs, dollars)
    assert proven
    assert costs[taken].sum() <= dollars
    assert points[taken].sum() == (subsets @ points)[subsets @ costs <= dollars].max()


def test_thousands_of_bridges_match_dynamic_programming():
    rng = np.random.default_rng(0)
    costs, points = rng.integers(3, 90, 3000), rng.integers(130, 180, 3000) * rng.choice([1.0, 2, 4], 3000)
    best = np.zeros(20_001)
    for cost, point in zip(costs, points, strict=True):
        best[cost:] = np.maximum(best[cost:], best[:-cost] + point)
    taken, proven = knapsack(points, costs * 1000.0, 20_000_000)
    assert proven
    assert costs[taken].sum() <= 20_000
    assert points[taken].sum() == best[-1]


def test_of_equal_bridges_the_cheaper_is_taken():
    assert knapsack(np.full(3, 300.0), np.array([9000.0, 7000, 8000]), 10_000)[0].tolist() == [False, True, False]


@pytest.mark.slow
def test_a_higher_priority_is_never_worth_less():
    bridges = screen_inventory(inventory(random_bents(3, 45))).bridges.sort_values("priority")
    assert bridges["urgency"].nunique() >= 3
    assert budget.benefit(bridges).is_monotonic_decreasing


def test_the_plan_clears_its_bridges_and_says_why_not_the_rest(county):
    results, options = county
    plan = budget.choose(results, options, float("inf"))
    bridges = plan.bridges.set_index("bridge_id")
    assert set(bridges.query("funded").index) == {"two", "one", "light", "overloaded"}
    repaired = screen_inventory(repairs.apply(results, plan.repairs)).all_bents
    assert set(repaired[repairs.needs_repair(repaired)]["bridge_id"]) == {"part hopeless", "gap"}
    assert bridges["note"].to_dict() == {
        **dict.fromkeys(("two", "light", "overloaded"), ""),
        "one": "It stays critical on record until it is recoded.",
        "part hopeless": "No repair tried clears Bent 8; consider replacement.",
        "gap": "A repair may clear Bent 9, but missing data must be collected to show it.",
        "unknown": "Find the foundation depth first.",
        "passes": "The record says scour critical, but no screened support fails.",
        "record": "No supports have been entered, so no repair can be tried.",
    }
    assert bridges.query("not funded")["cost_usd"].isna().all()


def test_a_failing_bent_outside_the_selection_keeps_its_bridge_unfunded(county):
    results = county[0].select(bents=county[0].bents.index == 0)
    plan = budget.choose(results, repairs.options(results), 1e6)
    assert plan.repairs.empty
    assert plan.bridges["note"].tolist() == ["Outside the selection, so no repair was tried: Bent 2."]


def test_repairs_can_be_ruled_out(county):
    assert "load_limit" in set(budget.choose(*county, 1e6).repairs["repair"])
    plan = budget.choose(*county, 1e6, avoid=["load_limit"])
    assert "light" in set(plan.repairs["bridge_id"])
    assert not plan.repairs["repair"].str.contains("load_limit").any()


def test_no_money_or_no_bridges(county):
    results, options = county
    plan = budget.choose(results, options, 0)
    assert (plan.cost_usd, len(plan.repairs)) == (0, 0)
    assert "It costs more than the whole budget." in set(plan.bridges["note"])
    nothing = results.select(results.bridges["status"] == "watch")
    for offered in (options, repairs.options(nothing)):
        plan = budget.choose(nothing, offered, 1e6)
        assert plan.bridges.empty
        assert plan.repairs.empty


@pytest.mark.parametrize("arguments", [{"budget_usd": -1}, {"budget_usd": np.nan}, {"budget_usd": 1, "avoid": ["x"]}])
def test_bad_requests_are_refused(county, arguments):
    with pytest.raises(InputError):
        budget.choose(*county, **arguments)
