"""An older workbook, loaded after the project has been edited."""

import shutil

import pandas as pd
import pytest

from scour_core import Project, console, load, screen
from scour_core.export.template import template_bytes
from scour_core.inventory import Upload, edits, read
from scour_core.inventory.editing.changes import compare
from tests.helpers import TIMBER
from tests.inventory.workbooks import Workbook


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A project, and the template that was made from it before these edits."""
    bents = [{**TIMBER, "bridge_id": bridge, "bent_id": one} for bridge in "AB" for one in "12"]
    bridges = pd.DataFrame({"bridge_id": ["A", "B"], "span_count": 1, "item_113": "8", "soil": "dense_sand"})
    county = load(bridges, pd.DataFrame([*bents, {"standard_plan": "T", "embedment_ft": 20}]))
    project = Project.create(tmp_path_factory.mktemp("made") / "county.gpkg", county)
    later = edits.put_bent(project.inventory, "A", "1", [{"embedment_ft": 30, "height_ft": 15}])
    later = edits.put_standard_plan(edits.remove_bent(later, "B", "2"), "T", {"embedment_ft": 18})
    project.save(edits.put_bridge(later, "A", {"soil": "medium_sand"})[0])
    return project, template_bytes(county)


@pytest.fixture(scope="module")
def filled(made):
    """Two cells that the project changed too, and one that it didn't."""
    book = Workbook(made[1])
    book.type("Bents", ["A", "1"], embedment_ft=12, blows_per_inch=5)
    book.type("Sites", ["A"], soil="Soft clay")
    return book.upload()


def said(before, after):
    return compare(before, after)[["bridge_id", "bent_id", "change", "field", "after"]].to_numpy().tolist()


def test_an_untouched_older_workbook_reverts_no_edit_sounding_or_later_record(made, tmp_path):
    project, old = Project.open(shutil.copy(made[0].path, tmp_path)), read(Upload("old.xlsx", made[1]), "bents")
    project.add_soundings("2024-05-01", [("A", "2", 30)])
    for text in (b"bridge_id,item_113\nA,3\nB,8", b"bridge_id,bent_id,scour_ft\nB,1,19"):
        project.save(edits.merge(project.inventory, read(Upload(f"{len(text)}.csv", text))))
    after = edits.merge(project.inventory, old, history=project.history())
    assert said(project.inventory, after) == []
    assert set(after.bents["left_out"]) == set(after.bridges["left_out"]) == {""}
    assert "The project's edit was kept in 6" in " ".join(after.problems["message"])


def test_a_workbook_from_another_copy_of_the_project_is_not_taken_for_an_older_one(made):
    project = made[0]
    elsewhere = edits.put_bent(project.inventory, "B", "1", [{"embedment_ft": 10}])
    reading = read(Upload("laptop.xlsx", template_bytes(elsewhere)), "bents")
    (conflict,) = edits.conflicts(project.inventory, reading, project.history())
    assert (conflict.in_project, conflict.in_file, conflict.file_is_older) == ("24 ft", "10 ft", False)


def test_conflicts_are_listed_and_each_is_settled_by_itself(made, filled):
    project, reading = made[0], read(filled, "bents")
    found = edits.conflicts(project.inventory, reading, project.history())
    assert [one[1:6] for one in found] == [
        ("Bridge A", "Soil", "Medium sand", "Soft clay", False),
        ("Bridge A, support 1", "Embedment", "30 ft", "12 ft", False),
        ("Bridge A, support 1", "Height", "15 ft", "16 ft", True),
        ("Bridge B, support 2", "Support", "Removed", "Listed", True),
        ("Plan T", "Embedment", "18 ft", "20 ft", True),
    ]
    choices = {one.key: keep for one, keep in zip(found, (False, False, True, False, True), strict=True)}
    after = edits.merge(project.inventory, reading, history=project.history(), choices=choices)
    assert after.bents.loc[0, ["embedment_ft", "height_ft", "blows_per_inch", "left_out"]].tolist() == [12, 15, 5, ""]
    assert (len(after.bents), after.bridges["soil"][0], after.standard_plans["embedment_ft"][0]) == (
        4,
        "soft_clay",
        18,
    )
    assert not after.problems["message"].str.contains("conflict").any()


@pytest.mark.slow
def test_with_nobody_to_ask_the_edit_is_kept_said_aloud_and_not_stable(made, filled):
    results = screen(project=made[0].path, bents=filled, modes=["kickout"])
    assert results.inventory.bents.loc[0, ["embedment_ft", "blows_per_inch"]].tolist() == [30, 5]
    assert results.bents["missing"].str.contains("conflicts with a later edit")[0]
    assert "conflicts with a later edit" in results.inventory.bridges["left_out"][0]
    assert "kept in 5 (such as Bridge A: Soil Medium sand, not Soft clay)" in " ".join(console.summary(results))


def test_any_other_file_may_bring_a_new_value_but_not_one_that_was_typed_over(made):
    project, text = made[0], b"bridge_id,bent_id,embedment_ft,height_ft\nA,1,24,14"
    after = edits.merge(project.inventory, read(Upload("own.csv", text), "bents"), history=project.history())
    assert said(project.inventory, after) == [["A", "1", "changed", "Height", "14 ft"]]
    assert (
        "kept in 1 (Bridge A, support 1: Embedment 30 ft, not 24 ft). The file's new value was used in 1"
        in " ".join(after.problems["message"])
    )


@pytest.mark.slow
def test_a_workbook_that_is_corrected_and_loaded_again_has_no_quarrel_with_itself(made, tmp_path):
    project, book = Project.open(shutil.copy(made[0].path, tmp_path)), Workbook(made[1])
    for scour_ft in (9, 11):
        book.type("Bents", ["A", "2"], scour_ft=scour_ft)
        project.save(edits.merge(project.inventory, book.reading(), history=project.history()))
    assert project.inventory.bents[["scour_ft", "embedment_ft"]][:2].to_numpy().tolist() == [[15, 30], [11, 24]]
    assert set(project.inventory.bents["left_out"]) == {""}
