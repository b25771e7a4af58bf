from dataclasses import replace

import pandas as pd
import pytest

from scour_core.export.template import template_bytes
from scour_core.inventory import Upload, edits, empty_inventory, load, read
from scour_core.inventory.editing.changes import compare
from scour_core.inventory.editing.merging import unlisted_count
from scour_core.inventory.project import Project
from tests.helpers import TIMBER

LAST_YEAR = "bridge_id,state,name,item_113,adt\n001,AL,Mill,5,10\n002,AL,Ford,8,20\n003,AL,Gin,8,many\n004,AL,Dam,5,40"
BENTS = "bridge_id,bent_id,height_ft,crew\n1,2,tall,Day\n1,3,12,Day\n2,2,short,Night"


def upload(name, text):
    return Upload(name, text.encode())


def merged(inventory, name, text):
    return edits.merge(inventory, read(upload(name, text)))


def column(inventory, name):
    return dict(zip(inventory.bridges["bridge_key"], inventory.bridges[name], strict=True))


def troubles(inventory):
    return inventory.problems[inventory.problems["row"].notna()][["file", "value"]].to_numpy().tolist()


@pytest.fixture(scope="module")
def county():
    return load(upload("2024.csv", LAST_YEAR), upload("bents.csv", BENTS))


def test_merging_into_nothing_is_loading(county):
    after = merged(merged(empty_inventory(), "bents.csv", BENTS), "2024.csv", LAST_YEAR)
    assert after.bridges.equals(county.bridges)
    assert after.bents.equals(county.bents)
    assert set(after.sources) == set(county.sources)
    assert sorted(troubles(after)) == sorted(troubles(county))


def test_next_years_bridges_replace_the_records_and_keep_the_work(county):
    typed, _ = edits.put_bridge(county, None, {"bridge_id": "77", "name": "Private"})
    after = merged(typed, "2025.csv", "bridge_id,state,item_113\n0000001,AL,3\n4,AL,\n5,AL,8")
    assert column(after, "item_113") == {"1": "3", "4": "", "5": "8", "2": "8", "77": ""}
    assert column(after, "name")["1"] == "Mill"
    assert after.bents["bridge_id"].tolist() == ["0000001", "0000001", "002"]
    assert after.bents.drop(columns="bridge_id").equals(county.bents.drop(columns="bridge_id"))
    assert [source.name for source in after.sources] == ["bents.csv", "2025.csv"]
    assert troubles(after) == [["bents.csv", "tall"], ["bents.csv", "short"]]
    assert after.problems["value"][after.problems["message"].str.contains("It was kept")].tolist() == ["002", "77"]


def test_a_typed_cell_is_never_blanked_and_is_not_replaced_in_silence(county):
    typed, _ = edits.put_bridge(county, "4", {"item_113": "3", "adt": 99.0, "notes": "Ask the farmer"})
    after = merged(typed, "2025.csv", "bridge_id,item_113,adt,notes\n4,,45,\n1,5,10,")
    assert [column(after, name)["4"] for name in ("item_113", "adt", "notes")] == ["3", 45, "Ask the farmer"]
    assert after.problems["message"].str.contains('typed as "99 vehicles"').sum() == 1
    assert column(merged(after, "2026.csv", "bridge_id,item_113\n1,5"), "notes")["4"] == "Ask the farmer"


def test_another_states_bridge_of_the_same_id_does_not_take_the_bents(county):
    after = merged(county, "ga.csv", "bridge_id,state,name\n001,GA,Peach")
    assert [column(after, "name")[key] for key in after.bents["bridge_key"]] == ["Mill", "Mill", "Ford"]
    assert "Peach" in column(after, "name").values()


def test_a_bents_file_replaces_the_same_bents_where_they_stand(county):
    after = merged(county, "more.csv", "bridge_id,bent_id,pile,height_ft\n3,1,,9\n001,02,1,14\n001,02,2,")
    assert after.bents[["bridge_key", "pile", "crew", "unreadable"]].to_numpy().tolist() == [
        ["1", "1", "Day", ""],
        ["1", "2", "", ""],
        ["1", "", "Day", ""],
        ["2", "", "Night", "height_ft"],
        ["3", "", "", ""],
    ]
    assert after.bridges.equals(county.bridges)
    assert troubles(after) == [["2024.csv", "many"], ["bents.csv", "short"]]


@pytest.mark.parametrize(
    ("cells", "expected", "remarks"),
    [(",", [6, "2024-05-01"], 1), ("2,2020-01-01", [6, "2024-05-01"], 1), ("2,2025-01-01", [2, "2025-01-01"], 0)],
)
@pytest.mark.slow
def test_an_older_file_does_not_undo_a_measured_scour(county, cells, expected, remarks):
    measured = edits.put_bent(county, "1", "3", [{"observed_scour_ft": 6, "survey_date": "2024-05-01"}])
    after = merged(measured, "old.csv", f"bridge_id,bent_id,pile,observed_scour_ft,survey_date\n1,3,1,{cells}")
    assert after.bents.loc[1, ["observed_scour_ft", "survey_date"]].tolist() == expected
    assert after.problems["message"].str.contains("6 ft was kept").sum() == remarks


def test_a_corrected_file_replaces_its_problems(county):
    after = merged(county, "bents.csv", BENTS.replace("tall", "11").replace("short", "8"))
    assert troubles(after) == [["2024.csv", "many"]]
    assert [source.name for source in after.sources] == ["2024.csv", "bents.csv"]


def test_rows_of_an_earlier_file_of_the_same_name_stay_apart(county):
    after = merged(county, "bents.csv", "bridge_id,bent_id,height_ft\n1,2,11\n1,3,12\n4,1,low")
    assert troubles(after)[1:] == [["earlier bents.csv", "short"], ["bents.csv", "low"]]
    assert troubles(edits.remove_bent(after, "4", "1"))[1:] == [["earlier bents.csv", "short"]]


@pytest.mark.slow
def test_a_workbook_of_a_few_bridges_removes_none(county):
    few, key = edits.put_bridge(empty_inventory(), None, {"bridge_id": "50", "name": "New"})
    after = edits.merge(county, read(Upload("few.xlsx", template_bytes(edits.put_bent(few, key, "1", [TIMBER])))))
    assert compare(county, after)[["bridge_id", "change"]].to_numpy().tolist() == [["50", "added"]] * 2
    without_bents = edits.remove_bent(after, "50", "1")
    assert "50" in column(merged(without_bents, "2025.csv", LAST_YEAR), "name")


def test_made_up_data_is_never_mixed_with_a_real_file(county):
    after = merged(replace(county, made_up=True), "real.csv", "bridge_id,item_113\n001,3")
    assert (len(after.bridges), len(after.bents), after.made_up, len(after.sources)) == (1, 0, False, 1)


@pytest.mark.slow
def test_next_years_nbi_keeps_the_bents_and_shows_what_changed(shared, tmp_path):
    old, new = (shared / f"samples/nbi/AL_first300_{year}.txt" for year in (2017, 2025))
    before, later = load(old), load(new)
    was, now = column(before, "item_113"), column(later, "item_113")
    recoded, gone = {key for key in was if key in now and was[key] != now[key]}, sorted(set(was) - set(now))
    for key in (min(recoded), gone[0]):
        before = edits.put_bent(before, key, "2", [TIMBER])
    project = Project.create(tmp_path / "county.gpkg", before)

    changes = project.save(edits.merge(project.inventory, read(new)))
    assert set(changes["bridge_key"][changes["field"] == "Recorded Item 113"]) == recoded
    assert sorted(changes["bridge_key"][changes["change"] == "removed"]) == gone[1:]
    assert set(changes["bridge_key"][changes["change"] == "added"]) == set(now) - set(was)
    assert (changes["bent_id"] == "").all()
    reopened = Project.open(project.path).inventory
    assert column(reopened, "item_113") == now | {gone[0]: was[gone[0]]}
    assert reopened.bents[["bridge_key", "height_ft"]].equals(before.bents[["bridge_key", "height_ft"]])


def test_bridges_that_a_file_does_not_list_are_counted_and_can_be_kept():
    before = load(pd.DataFrame({"bridge_id": ["1", "2", "3"]}), pd.DataFrame({"bridge_id": ["3"], "bent_id": ["1"]}))
    reading = read(pd.DataFrame({"bridge_id": ["1", "4"]}), "bridges")
    assert unlisted_count(before, reading) == 1
    assert set(edits.merge(before, reading).bridges["bridge_id"]) == {"1", "3", "4"}
    assert len(edits.merge(before, reading, keep_unlisted=True).bridges) == 4


def test_a_file_of_a_few_columns_changes_only_those():
    piles = (
        "bridge_id,bent_id,pile,height_ft,embedment_ft,scour_ft,crew\n1,2,1,tall,20,5,Day\n1,2,2,,12,4,\n1,3,,9,30,2,"
    )
    before = load(bents=Upload("bents.csv", piles.encode()))
    after = edits.merge(
        before, read(Upload("new.csv", b"bridge_id,bent_id,scour_ft,by\n01,02,11,Lab\n1,4,3,Lab"), "bents")
    )
    columns = ["bent_id", "pile", "embedment_ft", "scour_ft", "crew", "by", "unreadable"]
    assert after.bents[columns].fillna(0).values.tolist() == [
        ["2", "1", 20, 11, "Day", "Lab", "height_ft"],
        ["2", "2", 12, 0, "", "", ""],
        ["3", "", 30, 2, "", "", ""],
        ["4", "", 0, 3, "", "Lab", ""],
    ]
