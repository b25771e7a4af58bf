"""From format 1, which release 1.0.0 wrote, to format 2."""

import errno
import os
import shutil
import sqlite3
from contextlib import closing

import pytest
from typer.testing import CliRunner

from scour_core import screen
from scour_core.cli import app
from scour_core.errors import ScourmapError
from scour_core.inventory import edits
from scour_core.inventory.project import ConflictError, Project
from scour_core.inventory.project.storage import database
from tests.inventory.project.crashes import connecting_with, everything_in, kill_during, left_by_each_crash

COPY = "county.gpkg.format1.bak"


@pytest.fixture
def original(published):
    return (published / "project_v1.gpkg").read_bytes()


@pytest.fixture
def project(published, tmp_path):
    return Project.open(shutil.copy(published / "project_v1.gpkg", tmp_path / "county.gpkg"))


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        return db.execute(statement).fetchall()


def version(path):
    return sql(path, "SELECT format_version FROM scourmap_project")[0][0]


def beside(project):
    return {file.name for file in project.path.parent.iterdir()} - {project.path.name}


def edit(project):
    project.inventory.bents.loc[0, "height_ft"] = 9.0
    project.save()


def test_the_first_write_keeps_a_copy_and_everything_that_was_there(project, original):
    before, history, measured = project.inventory, project.history(), project.measurements("MADE-UP-1", "2")
    project.remember("budget", 5000)
    after = Project.open(project.path)
    assert (version(project.path), beside(project)) == (2, {COPY})
    assert project.path.with_name(COPY).read_bytes() == original
    for name in ("bridges", "bents", "problems"):
        assert getattr(after.inventory, name).equals(getattr(before, name))
    assert (after.settings, after.inventory.sources) == (project.settings, before.sources)
    assert after.measurements("MADE-UP-1", "2").equals(measured)
    assert after.history()[1:].reset_index(drop=True).equals(history)
    assert COPY in after.history()["note"][0]

    project.save(edits.put_standard_plan(project.inventory, "T-24", {"embedment_ft": 20}))
    assert Project.open(project.path).inventory.standard_plans["embedment_ft"].tolist() == [20]
    assert beside(project) == {COPY}


def test_a_copy_of_another_file_of_that_name_is_never_replaced(project, original):
    project.path.with_name(COPY).write_bytes(b"Last year's")
    edit(project)
    assert project.path.with_name(COPY).read_bytes() == b"Last year's"
    assert project.path.with_name("county.gpkg.format1-2.bak").read_bytes() == original


def test_a_tab_that_opened_it_before_the_migration_overwrites_nothing(project):
    other = Project.open(project.path)
    edit(project)
    with pytest.raises(ConflictError):
        edit(other)


def test_a_users_own_layer_and_column_keep_their_values_where_format_2_takes_their_names(project):
    sql(project.path, "CREATE TABLE Repairs AS SELECT 'Paint' AS work")
    sql(project.path, "ALTER TABLE bents ADD COLUMN soil TEXT DEFAULT 'see boring log'")
    project.reload()
    edit(project)
    after = Project.open(project.path).inventory
    assert after.bents.loc[0, ["soil", "soil (own)"]].tolist() == ["", "see boring log"]
    assert (sql(project.path, "SELECT * FROM repairs_own"), len(after.records.repairs)) == ([("Paint",)], 0)


@pytest.mark.parametrize(
    "command", [["screen", "--out", "out"], ["report", "MADE-UP-1", "--out", "a.pdf"], ["template", "--out", "a.xlsx"]]
)
@pytest.mark.slow
def test_commands_that_only_read_leave_it_as_it_is(project, original, command, monkeypatch, tmp_path_factory):
    monkeypatch.chdir(tmp_path_factory.mktemp("out"))
    assert CliRunner().invoke(app, [*command, "--project", str(project.path)]).exit_code == 0
    assert (project.path.read_bytes(), beside(project)) == (original, set())


def test_an_analysis_stored_by_an_earlier_release_is_never_reused(project):
    stale = project.analysis.assign(**{name: 999.0 for name in project.analysis if name.endswith("_scour_ft")})
    fresh, offered = (screen(project.inventory, settings=project.settings, earlier=one) for one in (None, stale))
    assert offered.bents.equals(fresh.bents)
    assert not fresh.analysis["fingerprint"].isin(stale["fingerprint"]).any()


def test_killing_the_process_during_the_migration_loses_nothing(project, original, context):
    for statements in (30, 70):
        kill_during(context, edit, project, statements)
        assert project.path.with_name("county.gpkg-journal").exists()
        assert not project.is_stale()
        assert project.path.read_bytes() == original
    edit(project)
    assert (version(project.path), beside(project)) == (2, {COPY})
    assert project.path.with_name(COPY).read_bytes() == original


def test_a_crash_between_any_two_statements_leaves_format_1_whole(project, original, monkeypatch, tmp_path_factory):
    saved = everything_in(project.path)
    copies = left_by_each_crash(monkeypatch, edit, project, tmp_path_factory.mktemp("crashes"))
    assert sum(copy.read_bytes() != original for copy in copies) > 10
    assert all(everything_in(copy) == saved for copy in copies[::3])


def no_space(_):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    ("module", "name", "full", "left"),
    [
        (os, "fsync", no_space, set()),
        (database, "connect", connecting_with(lambda db: db.execute("PRAGMA max_page_count = 1")), {COPY}),
    ],
    ids=["copying", "migrating"],
)
def test_a_full_disk_gives_one_line_and_leaves_it_whole(project, original, monkeypatch, module, name, full, left):
    monkeypatch.setattr(module, name, full)
    with pytest.raises(ScourmapError, match=r"^Nothing was saved to county.gpkg: .*the disk is full.*again\.$"):
        edit(project)
    assert (project.path.read_bytes(), beside(project)) == (original, left)
    monkeypatch.undo()
    edit(project)
    assert (version(project.path), beside(project)) == (2, {COPY})
