"""Nothing that a save acknowledged is lost when the process dies or the disk refuses."""

import shutil
import sqlite3
from contextlib import closing

import numpy as np
import pandas as pd
import pytest

from scour_core.errors import ScourmapError
from scour_core.inventory.project import Project
from scour_core.inventory.project.storage import database
from tests.helpers import TIMBER, inventory
from tests.inventory.project.crashes import connecting_with, everything_in, kill_during, left_by_each_crash

BENTS = 20


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    county = inventory([{**TIMBER, "scour_ft": 0}] * BENTS)
    return Project.create(tmp_path_factory.mktemp("made") / "county.gpkg", county).path


@pytest.fixture
def project(made, tmp_path):
    return Project.open(shutil.copy(made, tmp_path))


def save_next(project):
    """Every bent's scour becomes the number of saves so far, so a part-written save would show."""
    project.inventory.bents["scour_ft"] = float(project.revision)
    project.inventory.bents["notes"] = f"{project.revision} " * 400
    project.save()


def test_killing_the_process_in_the_middle_of_saves_loses_nothing(project, context):
    save_next(project)
    saved = everything_in(project.path)
    for statements in (30, 90, 150):
        kill_during(context, save_next, project, statements)
        assert project.path.with_name("county.gpkg-journal").exists()
        assert not project.is_stale()
        assert everything_in(project.path) == saved
    kill_during(context, save_next, project, -1)
    project.reload()
    assert project.revision in (2, 3)
    assert set(project.inventory.bents["scour_ft"]) == {project.revision - 1}
    assert (project.history()["field"] == "Expected scour").sum() == BENTS * (project.revision - 1)


@pytest.mark.slow
def test_a_crash_between_any_two_statements_of_a_save_leaves_the_save_before(project, monkeypatch, tmp_path_factory):
    saved, content = everything_in(project.path), project.path.read_bytes()
    copies = left_by_each_crash(monkeypatch, save_next, project, tmp_path_factory.mktemp("crashes"))
    assert sum(copy.read_bytes() != content for copy in copies) > 10
    assert all(everything_in(copy) == saved for copy in copies)


def assert_refused_and_unharmed(project, message, mend):
    content, revision = project.path.read_bytes(), project.revision
    changed = inventory([{**TIMBER, "notes": "x" * 5000}] * BENTS)
    with pytest.raises(ScourmapError, match=f"Nothing was saved.*{message}"):
        project.save(changed)
    project.store_analysis(pd.DataFrame({"fingerprint": np.random.default_rng(0).integers(2**62, size=20_000)}))
    assert (project.inventory.bents["notes"] == "").all()
    mend()
    assert Project.open(project.path).revision == project.revision == revision
    assert project.path.read_bytes() == content
    project.save(changed)
    assert Project.open(project.path).inventory.bents.equals(changed.bents)


def test_a_full_disk_loses_nothing(project, monkeypatch):
    monkeypatch.setattr(database, "connect", connecting_with(lambda db: db.execute("PRAGMA max_page_count = 1")))
    with pytest.raises(ScourmapError, match="disk is full"):
        Project.create(project.path.with_name("new.gpkg"), project.inventory)
    assert list(project.path.parent.iterdir()) == [project.path]
    assert_refused_and_unharmed(project, "disk is full", monkeypatch.undo)


def save_past_a_size_limit(project):
    import resource

    allowed = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (project.path.stat().st_size + 10_000, allowed[1]))
    assert_refused_and_unharmed(project, "space", lambda: resource.setrlimit(resource.RLIMIT_FSIZE, allowed))


def test_a_write_that_the_system_refuses_part_way_loses_nothing(project, context):
    pytest.importorskip("resource", reason="this system can't limit the size of files")
    child = context.Process(target=save_past_a_size_limit, args=(project,))
    child.start()
    child.join()
    assert child.exitcode == 0


def test_a_read_only_project_opens_and_refuses_saves(project, monkeypatch):
    # Permissions don't bind an administrator, so open it as SQLite does when they forbid writing.
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda name, **how: connect(name.replace("mode=rw", "mode=ro"), **how))
    opened = Project.open(project.path)
    assert opened.to_bytes() == project.path.read_bytes()
    assert_refused_and_unharmed(opened, "read-only", monkeypatch.undo)


def test_a_file_that_another_program_has_locked_loses_nothing(project, monkeypatch):
    monkeypatch.setattr(database, "WAIT_S", 0.01)
    with closing(sqlite3.connect(project.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert_refused_and_unharmed(project, "another program is using it", other.rollback)


def test_a_project_that_has_been_moved_is_not_made_again_empty(project):
    project.path.rename(project.path.with_name("moved.gpkg"))
    with pytest.raises(ScourmapError, match="has been moved"):
        save_next(project)
    assert not project.path.exists()
