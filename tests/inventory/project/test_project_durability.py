"""Nothing that a save acknowledged is lost when the process dies or the disk refuses."""

import multiprocessing
import sqlite3
import threading
from contextlib import closing

import numpy as np
import pandas as pd
import pytest

from scour_core.errors import ScourmapError
from scour_core.inventory.project import Project, database
from tests.helpers import TIMBER, inventory

BENTS, KILLS = 20, 50
CONNECT = database.connect


@pytest.fixture
def project(tmp_path):
    return Project.create(tmp_path / "county.gpkg", inventory([{**TIMBER, "scour_ft": 0}] * BENTS))


@pytest.fixture(scope="module")
def context():
    """Starts child processes, without importing pandas afresh for each where the system allows."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(["scour_core.inventory.project", "tests.helpers", "pytest"])
    return multiprocessing.get_context("forkserver")


def connecting_with(prepare):
    def connect(*args):
        db = CONNECT(*args)
        prepare(db)
        return db

    return connect


def save_next(project):
    """Every bent's scour becomes the number of saves so far, so a part-written save would show."""
    count = project.revision
    project.inventory.bents["scour_ft"] = float(count)
    project.inventory.bents["notes"] = f"{count} " * 400
    project.save()
    return count


def save_until_killed(project, pipe, acknowledged, statements):
    """Make some whole saves, then ask to be killed after so many statements of the next, or as it commits."""
    for _ in range(acknowledged):
        pipe.send(save_next(project))

    def trace(statement):
        nonlocal statements
        statements -= 1
        if statement == "COMMIT" or not statements:
            pipe.send("now")
        if not statements and statement != "COMMIT":
            threading.Event().wait()

    def prepare(db):
        db.execute("PRAGMA cache_size = 1")  # Pages then reach the file before the commit, as in a large save.
        db.set_trace_callback(trace)

    database.connect = connecting_with(prepare)
    save_next(project)
    threading.Event().wait()


def test_killing_the_process_in_the_middle_of_saves_loses_nothing(project, context):
    random, half_written = np.random.default_rng(1), 0
    for kill in range(KILLS):
        (ours, theirs), saved = context.Pipe(duplex=False), project.revision - 1
        child = context.Process(target=save_until_killed, args=(project, theirs, kill % 2, random.integers(20, 250)))
        child.start()
        theirs.close()
        try:
            while (message := ours.recv()) != "now":
                saved = message
        finally:
            child.kill()
            child.join()
            ours.close()
        half_written += project.path.with_name("county.gpkg-journal").exists()

        project.reload()
        assert project.revision - 1 in (saved, saved + 1)
        assert set(project.inventory.bents["scour_ft"]) == {project.revision - 1}
    assert half_written >= KILLS // 2
    assert (project.history()["field"] == "Expected scour").sum() == BENTS * (project.revision - 1)
    with closing(sqlite3.connect(project.path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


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
