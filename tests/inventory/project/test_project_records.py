"""Records, standard plans, soundings, preferences and undoing."""

import datetime
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from scour_core.errors import InputError
from scour_core.inventory import edits, join
from scour_core.inventory.editing import soundings
from scour_core.inventory.project import ConflictError, Project
from scour_core.settings import Settings
from tests.helpers import TIMBER, inventory

TODAY = datetime.date.today().isoformat()


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """Bridge A has three supports 16 ft high, with 1, 2 and 3 ft of scour measured in 2024. B has none."""
    rows = [{**TIMBER, "bridge_id": "A", "observed_scour_ft": n, "survey_date": "2024-01-01"} for n in (1, 2, 3)]
    county = inventory(rows, {"bridge_id": ["A", "B"]})
    return Project.create(tmp_path_factory.mktemp("made") / "made.gpkg", join(county.bridges, county.bents)).path


@pytest.fixture
def project(made, tmp_path):
    return Project.open(shutil.copy(made, tmp_path / "county.gpkg"))


def measured(project, row=0):
    return (
        project.inventory.bents.astype(object)
        .fillna("")
        .loc[row, ["observed_scour_ft", "sounding_ft", "survey_date"]]
        .tolist()
    )


def assert_file_holds(project, expected):
    stored = Project.open(project.path).inventory
    assert stored.records.equals(expected.records)
    for name in ("bridges", "bents", "standard_plans"):
        assert getattr(stored, name).equals(getattr(expected, name))


def with_record(inventory, table, **cells):
    return replace(inventory, records=inventory.records.adding(table, **cells))


@pytest.mark.slow
def test_records_and_plans_are_stored_with_their_history_and_outlast_other_edits(project):
    county = edits.put_standard_plan(project.inventory, "T-24", {"embedment_ft": 20})
    county = with_record(county, "decisions", bridge_key="A", adopted_item_113="5", decided_by="=Peña; DROP TABLE")
    county = with_record(county, "repairs", bridge_key="A", bent_id="2", description="Riprap", cost_usd="1200")
    county = with_record(county, "closures", bridge_key="B", action="closed", at="2025-03-01T04:00")
    project.save(with_record(county, "action_plans", bridge_key="", item="contact", value="007"))
    project.save(
        edits.put_standard_plan(edits.rename_bent(project.inventory, "A", "2", "P2"), "T-24", {"embedment_ft": 18})
    )
    assert_file_holds(project, project.inventory)
    assert project.inventory.records.repairs[["bent_id", "cost_usd"]].to_numpy().tolist() == [["P2", "1200"]]
    said = project.history()[["bridge_id", "bent_id", "field", "after"]].to_numpy().tolist()
    assert said[:2] == [["", "Plan T-24", "Embedment", "18 ft"], ["A", "P2", "Bent ID", "P2"]]
    assert ["A", "", "Decision", "Item 113: 5; By: =Peña; DROP TABLE"] in said

    changes = project.save(edits.remove_bridge(project.inventory, "A"))
    assert {"Decision", "Repair"} <= set(changes["field"])
    assert Project.open(project.path).inventory.records.bridge_keys() == {"B"}


def test_a_record_edited_in_another_program_is_never_overwritten(project):
    with closing(sqlite3.connect(project.path, isolation_level=None)) as db:
        db.execute("INSERT INTO soundings (bridge_key, bent_id, date, sounding_ft) VALUES ('A', '1', 'May', 'deep')")
    with pytest.raises(ConflictError, match="another program"):
        project.add_soundings(TODAY, [("A", "1", 20)])
    project.reload()
    project.add_soundings(TODAY, [("A", "1", 20)])
    assert project.soundings("A")["sounding_ft"].tolist() == [20]
    assert Project.open(project.path).inventory.records.soundings["sounding_ft"].tolist() == ["deep", "20"]


def test_renumbering_keeps_each_measurement_with_its_support(project):
    project.add_soundings("2023-01-01", [("A", "1", 16.5), ("A", "3", 18)])
    rows = [{"bent_id": "1", **TIMBER}, {"bent_id": "2", "was": "1"}, {"bent_id": "3", "was": "2"}]
    before = project.inventory
    project.save(edits.put_supports(before, "A", rows))
    assert [project.measurements("A", n)["scour_ft"].tolist() for n in "123"] == [[], [1], [2]]
    assert project.soundings("A")["bent_id"].tolist() == ["2", "3 (removed)"]
    project.undo()
    assert [project.measurements("A", n)["scour_ft"].tolist() for n in "123"] == [[1], [2], [3]]
    assert_file_holds(project, before)


@pytest.mark.slow
def test_the_latest_sounding_or_measurement_is_screened(project):
    project.add_soundings("2025-01-01", [("A", "1", "20'6\""), ("A", "2", ""), ("A", "03", 15)])
    project.add_soundings("2023-01-01", [("A", "1", 30)])
    assert [measured(project, row) for row in range(3)] == [
        ["", 20.5, "2025-01-01"],
        [2, "", "2024-01-01"],
        ["", 15, "2025-01-01"],
    ]
    assert project.soundings("A")[["bent_id", "scour_ft"]].to_numpy().tolist() == [["1", 14], ["1", 4.5], ["3", -1]]
    project.add_measurement("A", "1", "2024-06-01", 1.5)
    assert measured(project) == ["", 20.5, "2025-01-01"]
    project.add_measurement("A", "1", "2025-06-01", 6)
    assert measured(project) == [6, "", "2025-06-01"]
    project.remove_measurement("A", "1", "2025-06-01")
    assert measured(project) == ["", 20.5, "2025-01-01"]
    project.remove_sounding("A", "1", "2025-01-01")
    assert measured(project) == [1.5, "", "2024-06-01"]
    assert project.measurements("A", "1")["date"].tolist() == ["2024-01-01", "2024-06-01"]
    assert_file_holds(project, project.inventory)


def test_a_sounding_counts_once_its_support_is_entered(project):
    project.add_soundings("2025-01-01", [("B", "2", 21)])
    project.add_soundings("2025-01-01", [("B", "2", 22)])
    assert project.soundings("B")["scour_ft"].isna().all()
    project.save(edits.put_supports(project.inventory, "B", [{"bent_id": "1-2", **TIMBER}]))
    assert measured(project, 4) == ["", 22, "2025-01-01"]
    assert project.soundings("B")["scour_ft"].tolist() == [5, 6]


def test_a_days_soundings_are_all_kept_and_the_deepest_stands_until_it_is_taken_back(project):
    for depth_ft in (21, 28, 21, 3.6):
        project.add_soundings(TODAY, [("A", "1", depth_ft)])
    assert project.soundings("A")["sounding_ft"].tolist() == [3.6, 21, 28]
    assert measured(project) == ["", 28, TODAY]
    project.remove_sounding("A", "1", TODAY)
    assert measured(project) == ["", 28, TODAY]
    project.remove_sounding("A", "1", TODAY, 28)
    assert measured(project) == ["", 21, TODAY]
    project.add_measurement("A", "1", TODAY, 9)
    project.add_soundings(TODAY, [("A", "1", 22)])
    assert measured(project) == [9, "", TODAY]
    assert_file_holds(project, project.inventory)


def test_a_tape_reading_far_above_the_original_bed_is_queried_unless_the_last_one_agrees(project):
    def queried(depth_ft):
        return list(soundings.queries(project.inventory, [("A", "1", depth_ft), ("B", "9", depth_ft)]))

    assert (queried(3.6), queried(15.5), queried(20)) == ([("A", "1")], [], [])
    project.add_soundings(TODAY, [("A", "1", 12)])
    assert (queried(3.6), queried(11.5)) == ([("A", "1")], [])


@pytest.mark.parametrize("cells", [{"height_ft": None}, {"survey_date": None}])
def test_a_sounding_never_hides_a_scour_that_it_cannot_be_compared_with(project, cells):
    project.save(edits.put_bent(project.inventory, "A", "3", [cells]))
    project.add_soundings("2025-01-01", [("A", "3", 17)])
    assert measured(project, 2)[0] == 3


def test_a_sounding_typed_into_a_support_goes_on_record_once(project):
    project.save(edits.put_bent(project.inventory, "A", "1", [{"sounding_ft": 19, "survey_date": "2025-02-02"}]))
    project.save(edits.put_bent(project.inventory, "A", "1", [{"observed_scour_ft": None}]))
    assert project.soundings("A")[["date", "sounding_ft"]].to_numpy().tolist() == [["2025-02-02", 19]]


@pytest.mark.parametrize(
    ("date", "readings", "message"),
    [
        ("2999-01-01", [("A", "1", 20)], "in the future"),
        (TODAY, [("A", "1", 20), ("A", "2", "deep")], 'Support 2: Sounding "deep"'),
        (TODAY, [("Z", "1", 20)], 'no bridge "Z"'),
        (TODAY, [("A", "1", None)], "at least one"),
    ],
)
def test_bad_soundings_save_nothing(project, date, readings, message):
    with pytest.raises(InputError, match=message):
        project.add_soundings(date, readings)
    assert project.revision == 1


@pytest.mark.slow
def test_saves_are_undone_one_by_one_and_the_history_keeps_both(project):
    start = project.inventory
    project.save(edits.remove_bridge(start, "A"), Settings(watch_margin_ft=3.0))
    project.add_soundings(TODAY, [("B", "1", 20)])
    assert project.undoable == "1 change to bridge B"
    project.undo()
    project.undo()
    assert_file_holds(project, start)
    assert Project.open(project.path).settings == Settings()
    project.add_measurement("A", "1", "2024-01-01", 9)
    project.undo()
    assert project.measurements("A", "1")[["scour_ft", "note"]].to_numpy().tolist() == [[1, ""]]
    assert (project.undoable, project.revision, project.history()["note"][0]) == ("", 7, "Undone")
    with pytest.raises(InputError, match="nothing to undo"):
        project.undo()


def test_undoing_never_takes_back_someone_elses_save(project):
    project.add_soundings(TODAY, [("B", "1", 20)])
    Project.open(project.path).add_soundings(TODAY, [("B", "2", 20)])
    with pytest.raises(ConflictError):
        project.undo()
    project.reload()
    assert not project.undoable


def test_preferences_are_no_edit_and_wait_for_a_busy_file(project):
    other = Project.open(project.path)
    other.remember("preparer", "A. Engineer")
    with closing(sqlite3.connect(project.path, isolation_level=None)) as db:
        db.execute("BEGIN IMMEDIATE")
        project.remember("filters", {"status": ("critical",)})
    project.remember("draft", object())
    project.remember("budget", 5e5)
    project.remember("budget", None)
    assert not other.is_stale() and not project.is_stale()
    assert Project.open(project.path).preferences == {"preparer": "A. Engineer", "filters": {"status": ["critical"]}}
