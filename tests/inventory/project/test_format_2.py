"""A made-up project with one of everything, as format 2 was first written. Never regenerate it."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from scour_core import Project, Settings, screen
from scour_core.inventory import edits
from scour_core.planning import action_plan, works


@pytest.fixture(scope="module")
def project(published, tmp_path_factory):
    return Project.open(shutil.copy(published / "project_v2.gpkg", tmp_path_factory.mktemp("v2")))


def rows(table, *names):
    return table[list(names)].to_numpy().tolist()


def test_every_stored_cell_comes_back_under_its_name(project):
    with closing(sqlite3.connect(project.path)) as db:
        stored = db.execute("SELECT layer, stored_as, name FROM scourmap_columns").fetchall()
        for layer, stored_as, name in stored:
            cells = [cell for (cell,) in db.execute(f'SELECT "{stored_as}" FROM {layer} ORDER BY row_order')]
            read = getattr(project.inventory, layer)[name].tolist()
            assert [None if cell == "" or cell != cell else cell for cell in read] == cells, (layer, name)
        assert [(len(project.inventory.problems),)] == db.execute("SELECT count(*) FROM problems").fetchall()
    assert len(stored) > 200
    assert project.inventory.bents["bent_id"].tolist() == ["1", "2", "3", "2-3", "4", "1", "1"]


def test_its_records_history_and_preferences_are_whole(project):
    inventory = project.inventory
    assert (project.settings, project.revision, inventory.made_up) == (Settings(watch_margin_ft=3.0), 9, True)
    assert project.preferences["budget_usd"] == 50_000
    assert [source.name for source in inventory.sources] == ["bridges.csv", "bents.csv"]
    assert rows(project.measurements("MADE-UP-1", "2"), "date", "scour_ft") == [["2023-04-01", 1.5]]
    assert rows(project.soundings("MADE-UP-1"), "date", "sounding_ft", "scour_ft") == [["2024-05-01", 18.5, 2.5]]
    assert rows(project.soundings("MADE-UP-2"), "bent_id", "sounding_ft") == [["9", 12]]
    assert sorted(rows(works.on_record(inventory), "bent_id", "stage")) == [["2-3", "Planned"], ["4", "Done"]]
    assert rows(inventory.records.closures, "bridge_key", "action") == [["MADE-UP-2", "closed"]]
    assert action_plan.entered(inventory, "MADE-UP-1") == {"author": "A. Made-Up", "history": "Made up."}
    assert ["Embedment", "26 ft", "Probed"] in rows(project.history("MADE-UP-1"), "field", "after", "note")
    assert len(project.analysis) == 7


def test_its_decision_still_stands_and_it_takes_an_edit_with_no_migration(project, tmp_path):
    copy = Project.open(shutil.copy(project.path, tmp_path))
    copy.save(edits.put_bent(copy.inventory, "MADE-UP-2", "2-3", [{"height_ft": 9}]))
    bridge = screen(project=copy.path, modes=["kickout"]).bridge("MADE-UP-1")
    assert bridge[["adopted_item_113", "status", "decision_lapsed"]].tolist() == ["3", "critical", ""]
    assert list(tmp_path.iterdir()) == [copy.path]
