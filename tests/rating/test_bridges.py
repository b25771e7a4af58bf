import numpy as np
import pytest

from scour_core.rating import verdicts
from scour_core.results import screen_inventory
from tests.helpers import inventory

FOOTING = {"kind": "footing", "embedment_ft": 10, "footing_thickness_ft": 6, "scour_ft": 5, "left_out": ""}
FAILS, THIN, GAP = (FOOTING | {"scour_ft": scour_ft} for scour_ft in (11, 9, None))
NO_DEPTH = FOOTING | {"embedment_ft": None}


def rated(bents, **record):
    """A bridge of one span, so that two supports are all of them."""
    bridges = [{"bridge_id": "B1", "span_count": 1, **record}]
    return screen_inventory(inventory(bents, bridges)).bridge("B1")


@pytest.mark.parametrize(
    ("bents", "record", "expected"),
    [
        ([FOOTING] * 2, {}, ("all", "stable", "5", "A")),
        ([FOOTING] * 2, {"item_113": "U"}, ("all", "stable", "5", "A")),
        ([FOOTING] * 2, {"item_113": "3"}, ("all", "critical", "5", "A")),
        ([FOOTING] * 2, {"span_count": None}, ("some", "needs_data", "", "")),
        ([FOOTING | {"span_count": 1}] * 2, {"span_count": None}, ("all", "stable", "5", "A")),
        ([FOOTING | {"span_count": 3}] * 2, {}, ("some", "needs_data", "", "")),
        ([FOOTING | {"bent_id": "2"}, FOOTING | {"bent_id": "02"}], {}, ("some", "needs_data", "", "")),
        ([FOOTING] * 2, {"item_113": "8", "left_out": "row 9"}, ("some", "needs_data", "", "")),
        ([FOOTING], {"span_type": "culvert", "span_count": 3}, ("all", "stable", "5", "A")),
        ([FOOTING], {}, ("some", "needs_data", "", "")),
        ([FOOTING], {"item_113": "8"}, ("some", "stable", "", "")),
        ([FOOTING], {"item_113": "7"}, ("some", "watch", "", "")),
        ([FOOTING], {"item_113": "N"}, ("some", "needs_data", "", "")),
        ([THIN], {"item_113": "8"}, ("some", "watch", "", "")),
        ([FAILS], {"item_113": "8"}, ("some", "critical", "3", "D")),
        ([FOOTING, GAP], {}, ("all", "needs_data", "6", "0")),
        ([FOOTING, NO_DEPTH], {"item_113": "6"}, ("all", "needs_data", "U", "U")),
        ([FOOTING, GAP], {"item_113": "5"}, ("all", "needs_data", "", "")),
        ([FOOTING, NO_DEPTH], {"bap03": "A"}, ("all", "needs_data", "", "")),
        ([FOOTING] * 2, {"bap03": "B"}, ("all", "stable", "5", "B")),
        ([FAILS] * 2, {"bap03": "B"}, ("all", "critical", "3", "D")),
        ([FAILS] * 2, {"bap03": "C"}, ("all", "critical", "3", "C")),
        ([FOOTING | {"scour_ft": 1}] * 2, {}, ("all", "stable", "8", "A")),
        ([FOOTING | {"scour_ft": 1}, FOOTING], {}, ("all", "stable", "5", "A")),
        ([NO_DEPTH | {"out_of_reach": "yes"}] * 2, {}, ("all", "stable", "9", "A")),
    ],
)
def test_coverage_status_and_codes(bents, record, expected):
    bridge = rated(bents, **record)
    assert tuple(bridge[["coverage", "status", "suggested_item_113", "suggested_bap03"]]) == expected
    assert "nan" not in f"{bridge['reason']} {verdicts.coverage(bridge)}"


def test_the_verdict_says_when_supports_are_lacking():
    assert rated([FOOTING], span_count=6)["verdict"].startswith("Screened on 1 of its 7 supports; the rest are not")
    assert "number of spans" in rated([FOOTING], span_count=None)["verdict"]
    assert "allow only 2" in verdicts.coverage(rated([FOOTING] * 3))


@pytest.mark.parametrize(
    ("bc11", "status"),
    [
        *((code, "critical") for code in ("0", "2", "MA-T")),
        *((code, "watch") for code in ("3", "4", "MO-T")),
        *((code, "stable") for code in ("5", "MI-T")),
    ],
)
def test_scour_seen_in_the_field_limits_the_status_whatever_is_entered(bc11, status):
    bridges = [{"bridge_id": name, "span_count": 1, "bap03": "A", "bc11": bc11} for name in ("B1", "B2")]
    results = screen_inventory(inventory([FOOTING] * 2, bridges))
    assert results.bridges["status"].tolist() == [status, status]
    assert ("B.C.11" in results.bridge("B2")["verdict"]) == (status != "stable")


def test_severe_scour_in_the_snbi_ranks_as_in_the_nbi():
    records = [{"item_113": "3", "adt": 9000}, {"item_113": "2"}, {"bap03": "A", "bc11": "2"}, {}]
    bridges = [{"bridge_id": f"B{4 - n}", **record} for n, record in enumerate(records)]
    ranked = screen_inventory(inventory([FOOTING], bridges)).bridges
    assert ranked["priority"].tolist() == [3, 1, 2, 4]
    assert ranked["score"][1] == ranked["score"][2]


@pytest.mark.parametrize("item_113", ["4", "7"])
def test_recorded_protection_that_screens_stable_is_a_disagreement(item_113):
    assert rated([FOOTING] * 2, item_113=item_113)["disagreement"]
    assert not rated([FOOTING] * 2, item_113="8")["disagreement"]


@pytest.mark.parametrize(
    ("measured_ft", "expected"),
    [
        (None, ("", "stable", "A", False)),
        (7.9, ("", "stable", "A", False)),
        (8.0, ("passed", "watch", "", True)),
        (10.5, ("passed", "critical", "D", True)),
    ],
)
def test_a_closure_trigger(measured_ft, expected):
    bridge = rated([FOOTING, FOOTING | {"observed_scour_ft": measured_ft}])
    assert tuple(bridge[["trigger", "status", "suggested_bap03", "at_risk"]]) == expected
    assert bridge["verdict"].startswith("Closure trigger passed at Footing 2") == bool(expected[0])


def test_a_passed_trigger_ranks_first_and_leads_even_where_another_support_governs():
    bents = [FAILS, FOOTING | {"observed_scour_ft": 8}]
    bridges = [{"bridge_id": "busy", "item_113": "1", "adt": 50_000}, {"bridge_id": "B1", "adt": 0}]
    listed = screen_inventory(inventory(bents, bridges)).at_risk
    assert listed["bridge_id"].tolist() == ["B1", "busy"]
    assert listed["reason"][0].startswith("Closure trigger passed at Footing 2: 8.0 ft of scour is measured")
    assert listed["action"][0].startswith("Close it")


def test_a_trigger_needs_no_estimate_but_does_need_a_foundation():
    assert rated([GAP | {"observed_scour_ft": 8}])["trigger"] == "passed"
    bents = screen_inventory(inventory([NO_DEPTH | {"observed_scour_ft": 8}])).bents
    assert bents["trigger"][0] == ""
    assert np.isnan(bents["trigger_scour_ft"][0])
