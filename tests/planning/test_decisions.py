import json
from dataclasses import replace

import pytest

from scour_core import InputError, Project, Settings, export
from scour_core.export.snbi import left_out
from scour_core.inventory.edits import put_standard_plan
from scour_core.planning.decisions import adopt, withdraw
from scour_core.results import screen_inventory
from tests.helpers import inventory

FOOTING = {"kind": "footing", "embedment_ft": 10, "footing_thickness_ft": 6, "scour_ft": 5}
BY = {"by": "The county engineer", "on": "2026-03-02"}


def screened(bents=(FOOTING, FOOTING), after=None, settings=None, **record):
    made = inventory(list(bents), [{"bridge_id": "B1", "span_count": 1, "item_113": "3", **record}])
    return screen_inventory(replace(made, records=after.records) if after else made, settings)


@pytest.fixture(scope="module")
def decided():
    return adopt(screened(), "B1", item_113="5", **BY)


def proposed(results):
    return [each["BAP03"] for each in json.loads(export.to_bytes(results, "snbi"))]


def test_a_decision_sets_the_status_and_stands_beside_the_record(decided):
    before, after = screened(), screen_inventory(decided)
    assert (before.bridge("B1")["status"], proposed(before)) == ("critical", [])
    assert "Adopt a code" in left_out(before)["reason"][0]
    row = after.bridge_table().iloc[0]
    assert tuple(row[["status", "recorded_item_113", "adopted_item_113", "adopted_bap03"]]) == ("stable", "3", "5", "A")
    assert tuple(row[["decided_by", "decided_on", "decision"]]) == (BY["by"], BY["on"], "standing")
    assert proposed(after) == ["A"]
    assert after.at_risk.empty
    assert left_out(after).empty


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"bents": [FOOTING, FOOTING | {"embedment_ft": 12}]}, "inputs have changed"),
        ({"bents": [FOOTING]}, "inputs have changed"),
        ({"span_count": 2}, "inputs have changed"),
        ({"bents": [FOOTING, FOOTING | {"observed_scour_ft": 8}]}, "closure trigger"),
        ({"settings": Settings(watch_margin_ft=6)}, "screening has worsened"),
        ({"item_113": "2"}, "record has worsened"),
        ({"bc11": "MA-T"}, "record has worsened"),
    ],
)
def test_it_lapses_visibly_and_the_record_returns(decided, change, why):
    results = screened(after=decided, **change)
    bridge = results.bridge("B1")
    assert (bridge["decision"], bridge["status"], bridge["adopted_item_113"]) == ("lapsed", "critical", "5")
    assert why in bridge["decision_lapsed"]
    assert "has lapsed" in bridge["verdict"]
    assert proposed(results) == []


@pytest.mark.parametrize("change", [{"item_113": "5"}, {"adt": 900}, {"bents": [FOOTING | {"notes": "Painted"}] * 2}])
def test_it_outlasts_what_has_no_bearing_on_it(decided, change):
    assert screened(after=decided, **change).bridge("B1")["decision"] == "standing"


def test_a_lapsed_critical_decision_keeps_the_bridge_critical():
    harsher = adopt(screened(item_113="8"), "B1", bap03="D", reason="The bank is failing", **BY)
    results = screened([FOOTING | {"embedment_ft": 12}] * 2, after=harsher, item_113="8")
    assert tuple(results.bridge("B1")[["decision", "status"]]) == ("lapsed", "critical")
    assert proposed(results) == []


def test_a_withdrawn_decision_is_kept_on_record_but_sets_nothing(decided):
    withdrawn = withdraw(decided, "B1")
    assert len(withdrawn.records.decisions) == 2
    assert tuple(screen_inventory(withdrawn).bridge("B1")[["decision", "status"]]) == ("", "critical")


@pytest.mark.slow
def test_it_still_stands_in_a_project_that_is_opened_again(tmp_path):
    project = Project.create(tmp_path / "p.gpkg", screened().inventory)
    project.save(adopt(screen_inventory(project.inventory), "B1", item_113="5", **BY))
    assert screen_inventory(Project.open(project.path).inventory).bridge("B1")["decision"] == "standing"


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"item_113": "8"}, "Give a reason"),
        ({"item_113": "5", "by": " "}, "name of the engineer"),
        ({}, "Choose the code"),
        ({"bap03": "AB-T"}, "can't be 'AB-T'"),
        ({"item_113": "3", "bap03": "A"}, "disagree"),
        ({"item_113": "5", "on": "2999-01-01"}, "in the future"),
        ({"item_113": "5", "on": "Monday"}, "not a date"),
    ],
)
def test_what_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        adopt(screened(), "B1", **BY | given)


def test_only_a_critical_code_stands_past_a_trigger():
    results = screened([FOOTING, FOOTING | {"observed_scour_ft": 8}])
    with pytest.raises(InputError, match="closure trigger is passed"):
        adopt(results, "B1", item_113="5", reason="Looks fine", **BY)
    critical = screen_inventory(adopt(results, "B1", item_113="2", reason="Seen on site", **BY))
    assert (critical.bridge("B1")["decision"], proposed(critical)) == ("standing", ["D"])


def test_it_lapses_when_a_plan_that_the_bridge_follows_is_edited():
    on_a_plan = screened([{"standard_plan": "f1"}] * 2).inventory
    decided = adopt(screen_inventory(put_standard_plan(on_a_plan, "F-1", FOOTING)), "B1", item_113="5", **BY)
    assert screen_inventory(decided).bridge("B1")["decision"] == "standing"
    edited = put_standard_plan(decided, "F-1", FOOTING | {"embedment_ft": 12})
    assert screen_inventory(edited).bridge("B1")["decision"] == "lapsed"
