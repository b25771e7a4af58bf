"""Plans of action, and their closure triggers."""

import numpy as np
import pytest

from scour_core.export.pdf import ReportDetails, needs_plan, plan_of_action
from scour_core.gauges import closures
from scour_core.planning import action_plan, repairs, works
from scour_core.rating.triggers import trigger_scour_ft
from scour_core.results import closure_triggers, screen_inventory
from tests.export.test_pdf import read, records
from tests.helpers import TIMBER, inventory

# It plunges at 15.72 ft, before any other mode fails.
CRITICAL = TIMBER | {"hammer_energy_ftlb": 12_000, "scour_ft": 18, "bent_id": "2", "soil": "stiff_clay"}


def plan(*bents):
    results = screen_inventory(inventory(list(bents)))
    return closure_triggers(results, "B1"), read(plan_of_action(results, "B1"))


@pytest.mark.parametrize(("critical", "trigger"), [(15.79, 13.7), (8.6, 6.6), (4, 2), (3, 1.5), (0.15, 0)])
def test_a_trigger_is_short_of_the_critical_scour(critical, trigger):
    assert trigger_scour_ft(critical, 2) == trigger


def test_the_trigger_is_given_as_scour_and_as_a_sounding():
    (trigger,), said = plan(CRITICAL)
    assert (trigger.standing, trigger.scour_ft, trigger.sounding_ft) == ("set", 13.7, 29.7)
    assert "Close the bridge when scour at Bent 2 reaches 13.7 ft, a sounding of 29.7 ft from the top" in said


def test_the_weakest_pile_sets_the_trigger_though_another_governs_the_rating():
    weak = {"bent_id": "2", "pile": "b", "embedment_ft": 10, "scour_ft": 1}
    (trigger,), _ = plan(CRITICAL | {"pile": "a"}, weak)
    assert trigger.critical_ft == pytest.approx(15.72 * 10 / 24, abs=0.01)
    assert trigger.scour_ft == 4.5


@pytest.mark.parametrize(
    ("change", "standing", "words"),
    [
        ({"observed_scour_ft": 13.7}, "passed", "Closure trigger already passed"),
        ({"observed_scour_ft": 16}, "fails", "No trigger can protect it"),
        ({"pile_load_kips": 200}, "fails", "No trigger can protect it"),
        ({"embedment_ft": None}, "unknown", "No safe trigger can be given for Bent 2"),
        ({"embedment_ft": None, "scour_ft": 40}, "unknown", "No safe trigger can be given for Bent 2"),
        ({"butt_diameter_in": None}, "provisional", "Close the bridge at the latest when"),
    ],
)
@pytest.mark.slow
def test_the_plan_says_when_there_is_no_trigger_to_rely_on(change, standing, words):
    (trigger,), said = plan(CRITICAL | change)
    assert trigger.standing == standing
    assert words in said
    assert "Close the bridge when" not in said
    assert ("Inspect the bridge now" in said) == (standing in ("passed", "fails"))


def test_a_trigger_needs_no_estimate_of_the_scour():
    (trigger,), _ = plan(CRITICAL | {"scour_ft": None})
    assert (trigger.standing, trigger.scour_ft) == ("set", 13.7)


def test_an_unknown_soil_gives_the_trigger_of_the_weak_soils():
    (trigger,), _ = plan(CRITICAL | {"scour_ft": None, "soil": None})
    assert 0 < trigger.scour_ft < 13.7


def test_a_culvert_has_no_cap_to_sound_from():
    sizes = {"culvert_span_ft": 4, "culvert_rise_ft": 4, "cover_ft": 3, "member_size_in": 10}
    (trigger,), _ = plan({"kind": "culvert", "embedment_ft": 3, "scour_ft": 4, "height_ft": 7, **sizes})
    assert trigger.scour_ft == 1.5
    assert np.isnan(trigger.sounding_ft)


def test_a_plan_from_the_record_alone_has_every_heading_and_infers_nothing():
    said = read(plan_of_action(records(1, item_113="2", detour_miles=7), "B1"))
    headings = ("General", "Responsibility", "Scour vulnerability", "Recommended", "NBI codes", "Monitoring")
    for number, heading in enumerate((*headings, "Countermeasures", "Closing", "Detour", "Attachments"), start=1):
        assert f"{number}. {heading}" in said
    assert "No closure trigger" in said
    assert "Decide now whether the bridge can stay open" in said
    assert "☐ 0: not required ☒ N: required, but not implemented ☐ Y: implemented" in said
    assert "Length on record 7.0 mi" in said


def test_critical_bridges_and_unknown_foundations_need_plans():
    results = records(6, item_113=["3", "U", "6", "4", "8", "N"])
    assert needs_plan(results.bridges).tolist() == [True, True, False, False, False, False]
    assert "a plan is the owner's choice" in read(plan_of_action(results, "B5"))


def printed(values, **bridge):
    made = inventory([CRITICAL], [{"bridge_id": "B1", **bridge}])
    return screen_inventory(action_plan.put(made, "B1", values))


def test_a_plan_with_every_item_answered_prints_each_and_is_no_draft():
    values = {name: item.choices[-1] if item.choices else f"<{name}>" for name, item in action_plan.ITEMS.items()}
    said = read(plan_of_action(printed(values), "B1", ReportDetails("Someone else")))
    for name, value in values.items():
        assert (f"☒ {value}" if action_plan.ITEMS[name].choices else value) in said
    assert "Written by <author>" in said
    assert "draft" not in said.lower()


def test_the_plan_has_the_records_items_and_its_closures():
    record = {"truck_pct": 12, "waterway_adequacy": 6, "inspection_date": "2024-03-01", "closure_discharge_cfs": 900}
    closed = closures.record(printed({}, **record).inventory, "B1", "closed", by="The foreman", note="Drift on Bent 2")
    said = read(plan_of_action(screen_inventory(closed), "B1"))
    for words in (
        *(
            "Share of trucks 12 %",
            "Waterway adequacy 6",
            "Last inspection 2024-03-01",
            "Inspection interval Not on record",
        ),
        *("Close it in a flood at: 900 cfs", "by The foreman. Keep it closed", "Drift on Bent 2", "This is a draft"),
    ):
        assert words in said


@pytest.mark.parametrize("long", ["W" * 1000, "a\n" * 500], ids=["one word", "many lines"])
@pytest.mark.slow
def test_the_longest_answers_break_no_layout(long):
    values = {name: long for name, item in action_plan.ITEMS.items() if not item.choices}
    assert "Engineer's review" in read(plan_of_action(printed(values), "B1"))


def test_a_support_out_of_reach_needs_no_trigger():
    _, said = plan(CRITICAL, TIMBER | {"bent_id": "3", "out_of_reach": "yes"})
    assert "Close the bridge when scour at Bent 2" in said
    assert "No safe trigger" not in said


def test_a_repair_to_one_support_leaves_the_others_on_the_list_of_actions():
    failing = screen_inventory(inventory([CRITICAL, CRITICAL | {"bent_id": "3"}]))
    planned = screen_inventory(works.plan(failing, repairs.options(failing, [0]).head(1)))
    assert "Choose a countermeasure for Bent 3: still scour critical" in read(plan_of_action(planned, "B1"))
