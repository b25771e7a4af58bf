"""The Bridge screen's forms, and a bridge's own."""

import datetime

import pandas as pd
import pytest

import scour_core
from dashboard.workspace import Workspace
from scour_core.inventory import edits
from scour_core.planning import action_plan
from tests.dashboard.pages import box, fill, press, run, text
from tests.helpers import TIMBER

BENT = TIMBER | {"bridge_id": "1", "bent_id": "2", "soil": "stiff clay", "scour_ft": 3}
MAY = datetime.date(2024, 5, 6)


@pytest.fixture
def workspace():
    bridges = pd.DataFrame({"bridge_id": ["1", "9"], "span_count": 2, "item_113": "3"})
    workspace = Workspace(scour_core.load(bridges, pd.DataFrame([BENT])))
    workspace.keep()
    return workspace


def restarted(workspace):
    return Workspace.of_project(workspace.project.path)


@pytest.mark.slow
def test_a_sounding_past_its_trigger_is_said_before_anything_else_of_the_bridge(workspace):
    app = fill(run(workspace, "bridge", {"id": "1", "tab": "Soundings"}), {"Reading at Bent 2 (ft)": "12 m"})
    assert "= 39.37 ft" in text(app)
    assert "past the trigger" in text(app)
    page = text(press(app, "Save the soundings"))
    assert page.index("Closure trigger passed at Bent 2: 23.4 ft") < page.index("<h2>")


def test_a_files_measured_scour_is_the_last_reading_before_there_is_a_project():
    measured = pd.DataFrame([BENT | {"observed_scour_ft": 1.5, "survey_date": "2024-05-06"}])
    app = run(Workspace(scour_core.load(bents=measured)), "bridge", {"tab": "Soundings"})
    assert "1.5 ft scour, 2024-05-06" in text(app)


@pytest.mark.slow
def test_one_reading_that_cannot_be_read_holds_back_the_rest(workspace):
    app = run(workspace, "bridge", {"id": "1", "tab": "Soundings"})
    fill(app, {"Reading at Bent 2 (ft)": "17", "Reading at Support 3 (ft)": "deep"})
    assert "notice error" in text(press(app, "Save the soundings"))
    assert workspace.project.soundings("1").empty


@pytest.mark.slow
def test_half_typed_soundings_keep_their_date_and_count_once_the_support_is_entered(workspace):
    query = {"id": "9", "tab": "Soundings"}
    fill(run(workspace, "bridge", query), {"Date": MAY, "Reading at Support 2 (ft)": "18'6\""})
    workspace = restarted(workspace)
    press(run(workspace, "bridge", query), "Save the soundings")
    assert workspace.project.soundings("9")[["date", "sounding_ft"]].to_numpy().tolist() == [["2024-05-06", 18.5]]
    workspace.change(edits.put_bent(workspace.inventory, "9", "2", [{"height_ft": 16}]))
    assert workspace.results.bents_of("9")["measured_scour_ft"].tolist() == [2.5]


@pytest.mark.slow
def test_a_code_that_was_not_suggested_needs_a_reason_and_lapses_when_an_input_changes(workspace):
    query = {"id": "1", "tab": "Decision"}
    app = fill(run(workspace, "bridge", query), {"Item 113 to adopt": "8", "Engineer's name": "Peña Valley PE"})
    assert "notice error" in text(press(app, "Adopt this code"))
    press(fill(app, {"Reason (required)": "Founded on rock"}), "Adopt this code")
    bridge = restarted(workspace).results.bridge("1")
    assert bridge[["recorded_item_113", "adopted_item_113", "decided_by"]].tolist() == [
        "3",
        "8",
        "Peña Valley PE",
    ]
    workspace.change(edits.put_bent(workspace.inventory, "1", "2", [{"embedment_ft": 20}]))
    assert "Decision lapsed" in text(run(workspace, "bridge", query))


@pytest.mark.slow
def test_a_plans_contacts_serve_every_bridge_and_its_detour_only_its_own(workspace):
    app = run(workspace, "bridge", {"id": "1", "tab": "Plan of action"})
    press(fill(app, {"Telephone, day and night †": "555-0100", "Route": "Mill Road"}), "Save the plan")
    inventory = restarted(workspace).inventory
    assert action_plan.entered(inventory, "1") == {"telephone": "555-0100", "detour_route": "Mill Road"}
    assert action_plan.entered(inventory, "9") == {"telephone": "555-0100"}


@pytest.mark.parametrize(("answer", "owners"), [("Rename and save", ["5"]), ("Save as a copy", ["1", "5"])])
@pytest.mark.slow
def test_another_bridge_id_is_a_rename_or_a_copy(workspace, answer, owners):
    app = fill(run(workspace, "data", {"tab": "Bridges", "id": "1"}), {"Bridge ID": "5"})
    assert next(button for button in app.button if button.label == "Save the bridge").disabled
    press(app, answer)
    assert restarted(workspace).inventory.bents["bridge_id"].tolist() == owners


@pytest.mark.slow
def test_the_bridge_screen_says_that_what_is_half_typed_is_not_in_its_rating(workspace):
    fill(run(workspace, "data", {"tab": "Bents", "id": "1"}), {"Soil at the bridge": "soft_clay"})
    workspace = restarted(workspace)
    assert "typed but not saved" in text(run(workspace, "bridge", {"id": "1"}))
    app = run(workspace, "data", {"tab": "Bents", "id": "1"})
    assert box(app, "Soil at the bridge").value == "soft_clay"
    press(app, "Save")
    assert workspace.results.bridge("1")["soil"] == "soft_clay"
    assert "typed but not saved" not in text(run(workspace, "bridge", {"id": "1"}))


def test_a_depth_of_scour_typed_as_a_tape_reading_is_queried_and_recalled_on_other_screens(workspace):
    query = {"id": "1", "tab": "Soundings"}
    app = fill(run(workspace, "bridge", query), {"Reading at Bent 2 (ft)": "3.6"})
    assert "Nothing has been saved" in text(press(app, "Save the soundings"))
    assert run(workspace, "export").button("unsaved").label == "Not saved: soundings of 1"
    app = run(workspace, "bridge", query)
    press(app.checkbox[0].check().run(), "Save the soundings")
    assert workspace.project.soundings("1")["sounding_ft"].tolist() == [3.6]
    assert "unsaved" not in [button.key for button in run(workspace, "export").button]


@pytest.mark.parametrize(("typed", "follows"), [("1,200 cfs", True), ("Water at the red mark", False)])
def test_flood_day_follows_a_closure_flow_typed_in_the_plan_or_says_that_it_cannot(workspace, typed, follows):
    app = run(workspace, "bridge", {"id": "1", "tab": "Plan of action"})
    page = text(press(fill(app, {action_plan.ITEMS["close_at"].label: typed}), "Save the plan"))
    assert (workspace.results.bridge("1")["closure_discharge_cfs"] == 1200) == follows
    assert ("Flood day ignores" in page) != follows
    assert action_plan.filled(workspace.results, "1")["close_at"].startswith(typed)
