import numpy as np
import pandas as pd
import pytest

from scour_core.rating import priority
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from tests.helpers import STEEL, inventory
from tests.planning.cases import OVERLOADED

BENTS = {
    "stable": {},
    "no estimate": {"scour_ft": None},
    "watch": {"section_loss_pct": 21, "scour_ft": 1},
    "unknown": {"embedment_ft": None},
    "critical": {"embedment_ft": 7},
    "today": {"embedment_ft": 7, "observed_scour_ft": 5},
}


def ranked(bridges, settings=None):
    bents = [{**STEEL, "bridge_id": "spare"}]
    table = [{"bridge_id": "spare"}, *({"bridge_id": str(i), "item_113": "3", **b} for i, b in enumerate(bridges))]
    return screen_inventory(inventory(bents, table), settings).bridges.iloc[1:]


@pytest.fixture(scope="module")
def results():
    bents = [{**STEEL, **changes, "bridge_id": name} for name, changes in BENTS.items()]
    bents.append({**OVERLOADED, "bridge_id": "overloaded"})
    # The less urgent, the busier: consequence must never outrank urgency.
    traffic = {"stable": 90_000, "no estimate": 20_000, "watch": 9000, "unknown": 900, "overloaded": 90, "critical": 9}
    bridges = [{"bridge_id": name, "adt": adt, "detour_miles": 4, "item_113": "5"} for name, adt in traffic.items()]
    return screen_inventory(inventory(bents, [*bridges, {"bridge_id": "today", "adt": 1, "dead_end": "yes"}]))


def test_urgency_comes_before_consequence(results):
    order = ["today", "critical", "overloaded", "unknown", "watch", "no estimate", "stable"]
    assert results.bridges.sort_values("priority")["bridge_id"].tolist() == order
    assert results.at_risk["bridge_id"].tolist() == order[:4]
    assert results.at_risk["priority"].tolist() == [1, 2, 3, 4]


def test_each_rank_has_its_reasons_and_an_action(results):
    reason = results.explained(results.bridges).set_index("bridge_id")["reason"]
    assert reason["today"].startswith("Closure trigger passed at Bent 6: 5.0 ft of scour is measured")
    assert "Bent 6 kicks out at 4.0 ft of scour" in reason["today"]
    assert reason["today"].endswith("It carries 1 vehicle a day, and there is no way round.")
    assert reason["critical"].endswith("It carries 9 vehicles a day; the detour is 4 mi.")
    assert reason["overloaded"].startswith("Overloaded by traffic. Its timber piles rate 0.")
    assert "heavy section loss" in reason["watch"]
    assert not reason.str.contains("nan|probab|_").any()
    assert results.at_risk["action"].nunique() == 4


def test_a_narrow_overload_is_not_rounded_up_to_one(results):
    bridges = results.bridges.assign(traffic_rating_factor=0.998)
    assert results.explained(bridges)["reason"].str.contains("rate 0.99 for traffic").all()


def test_score_by_hand():
    score = ranked([{"adt": 10_000, "detour_miles": 12.5}, {"adt": 0, "dead_end": "yes"}, {}])["score"]
    assert score.tolist() == pytest.approx([20 + 30 + 10, 20 + 0 + 20 + 10, 20 + 15 + 10])


def test_more_traffic_or_detour_never_lowers_a_score():
    rng = np.random.default_rng(1)
    base = pd.DataFrame({"adt": rng.integers(0, 20_000, 100), "detour_miles": rng.uniform(0, 40, 100)})
    before = ranked(base.to_dict("records"))["score"]
    assert (ranked((base * 1.5).to_dict("records"))["score"] >= before).all()
    assert before.between(0, 100).all()


def test_weights_reorder_bridges_of_one_urgency():
    pair = [{"adt": 5000, "detour_miles": 1}, {"adt": 20, "detour_miles": 25}]
    assert ranked(pair, Settings(weight_detour=0))["priority"].tolist() == [1, 2]
    assert ranked(pair, Settings(weight_traffic=0))["priority"].tolist() == [2, 1]
    nothing = Settings(weight_severity=0, weight_traffic=0, weight_detour=0, weight_dead_end=0)
    assert ranked(pair, nothing)["score"].tolist() == [0, 0]


def test_scour_seen_in_the_field_outranks_calculated_scour():
    bridges = ranked([{"adt": 9000}, {"item_113": "2"}, {"item_113": "", "bap03": "C"}, {"item_113": "U"}])
    assert bridges["priority"].tolist() == [2, 1, 3, 4]
    assert priority.critical_on_record(bridges).tolist() == [True, True, True, False]
