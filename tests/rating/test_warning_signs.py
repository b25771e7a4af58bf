import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import scour_core
from scour_core.results import screen_inventory
from tests.helpers import inventory

SOUND = {"substructure_condition": 8, "channel_condition": 9, "waterway_adequacy": 8, "year_built": 1995}
POOR = {"substructure_condition": 4, "channel_condition": 2, "waterway_adequacy": 4, "year_built": 1940}


def rated(*records):
    bridges = [{"bridge_id": f"R{n}", **record} for n, record in enumerate(records)]
    made = inventory([{"kind": "footing"}], [*bridges, {"bridge_id": "B1"}])
    return screen_inventory(made).bridges.iloc[:-1]


@pytest.mark.parametrize(
    ("record", "score", "signs"),
    [
        (SOUND, 0, "none on record"),
        (POOR, 100, "substructure rated 4 of 9; channel rated 2 of 9; waterway rated 4 of 9; built in 1940"),
        (SOUND | {"channel_condition": 6, "year_built": 1985}, 18.8, "channel rated 6 of 9; built in 1985"),
        (SOUND | {"waterway_adequacy": None, "bap02": "HVH-T"}, 25, "often overtopped"),
        (SOUND | {"substructure_condition": None}, 12.5, "not on record: substructure rating"),
        (SOUND | {"substructure_condition": None, "span_type": "culvert"}, 0, "none on record"),
        (POOR | {"over_water": "no"}, np.nan, ""),
    ],
)
def test_by_hand(record, score, signs):
    bridge = rated(record).iloc[0]
    assert bridge["warning_score"] == pytest.approx(score, nan_ok=True)
    assert bridge["warning_signs"] == signs


def test_it_orders_bridges_but_owes_nothing_to_the_scour_code_and_sets_no_status():
    bridges = rated(*(record | {"item_113": code} for code in "68" for record in (SOUND, POOR)))
    assert bridges["warning_score"].tolist() == [0, 100, 0, 100]
    assert bridges["status"].tolist() == ["needs_data", "needs_data", "stable", "stable"]
    assert bridges["priority"].rank().tolist() == [2, 1, 4, 3]


def test_it_puts_most_of_arizonas_critical_bridges_above_the_others(shared):
    bridges = scour_core.screen(shared / "samples" / "nbi" / "AZ19.txt").bridges
    appraised = bridges[bridges["recorded_item_113"].isin(list("012345789")) & (bridges["span_type"] != "culvert")]
    appraised = appraised.dropna(subset="warning_score")
    critical, others = (appraised["warning_score"][(appraised["status"] == "critical") == it] for it in (True, False))
    assert mannwhitneyu(critical, others).statistic / (len(critical) * len(others)) > 0.75
