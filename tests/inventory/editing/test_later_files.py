"""Later files of measurements, ranges, plans and sites, brought into a project."""

import shutil
import sqlite3
from contextlib import closing

import pandas as pd
import pytest

from scour_core import Project, load, screen
from scour_core.inventory import Upload, edits, read
from tests.helpers import TIMBER


def sheet(name, **cells):
    return Upload(name, pd.DataFrame([{"Bridge": "1", "Bent": "2", **TIMBER, **cells}]).to_csv(index=False).encode())


def merged(inventory, text, role="bents"):
    return edits.merge(inventory, read(Upload("later.csv", text.encode()), role))


def test_a_survey_dated_in_the_future_does_not_hide_a_later_one(tmp_path):
    first = load(bents=sheet("1.csv", observed_scour_ft=2, survey_date="2962-05-01"))
    assert "2962-05-01" in first.problems["value"].tolist()
    project = Project.create(tmp_path / "a.gpkg", first)
    later = sheet("2.csv", observed_scour_ft=23, survey_date="2024-06-01")
    bent = screen(project=project.path, bents=later, modes=["kickout"]).bents.iloc[0]
    assert (bent["scour_ft"], bent["status"]) == (23, "critical")


@pytest.mark.slow
def test_nor_does_one_that_an_earlier_release_stored(published, tmp_path):
    path = shutil.copy(published / "project_v1.gpkg", tmp_path)
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.execute("UPDATE scourmap_project SET made_up = 0, saving = 1")
        db.execute("UPDATE bents SET survey_date = '2962-05-01' WHERE observed_scour_ft = 2.5")
        db.execute("UPDATE measurements SET date = '2962-05-01' WHERE scour_ft = 2.5")
        db.execute("UPDATE scourmap_project SET saving = 0")
    project = Project.open(path)
    assert "2962-05-01" in project.inventory.problems["value"].tolist()
    project.save(merged(project.inventory, "Bridge,Bent,Measured scour,Survey date\nMADE-UP-1,2,23,2025-12-01"))
    assert project.inventory.bents.loc[0, ["observed_scour_ft", "unreadable"]].tolist() == [23, ""]
    project.remove_measurement("MADE-UP-1", "2", "2025-12-01", project.measurements("MADE-UP-1", "2")["pile"].iloc[-2])
    assert project.inventory.bents.loc[0, ["observed_scour_ft", "survey_date"]].tolist() == [2.5, ""]


def test_a_blank_is_no_answer_to_a_measurement_that_could_not_be_read():
    first = load(bents=sheet("1.csv", observed_scour_ft=">20"))
    after = edits.merge(first, read(sheet("2.csv", observed_scour_ft=""), "bents"))
    assert after.bents["unreadable"].tolist() == ["observed_scour_ft"]
    assert "could not be read" in after.problems["message"].iloc[-1]
    mended = merged(after, "Bridge,Bent,Measured scour\n1,2,21")
    assert (mended.bents["unreadable"].tolist(), len(mended.problems)) == ([""], 0)


def test_a_range_replaces_each_of_its_supports_unless_it_is_a_stored_id():
    county = load(bents=Upload("a.csv", b'Bridge,Bent,Scour\nA,"""2-3""",1\nB,2,1'))
    after = merged(county, "Bridge,Bent,Scour\nA,2-3,7\nB,2-3,8")
    assert after.bents[["bent_id", "scour_ft"]].to_numpy().tolist() == [["2-3", 7], ["2", 8], ["3", 8]]


def test_plans_and_sites_are_added_by_name_and_outlast_next_years_bridges():
    county = load(bents=Upload("a.csv", b"Bridge,Bent,Standard plan,Embedment\nA,2,T-1,\n,,T-1,20\n,,T-2,30"))
    after = merged(county, "Bridge,Bent,Standard plan,Embedment\n,,t1,18")
    assert sorted(after.standard_plans["embedment_ft"]) == [18, 30]
    after = merged(after, "bridge_id,soil\nA,soft clay", "sites")
    after = merged(after, "bridge_id,name,item_113\nA,Mill,8", "bridges")
    assert after.bridges[["name", "soil"]].to_numpy().tolist() == [["Mill", "soft_clay"]]
    assert (len(after.bents), len(after.standard_plans)) == (1, 2)
