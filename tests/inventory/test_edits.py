import numpy as np
import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.inventory import Upload, edits, empty_inventory, load
from scour_core.inventory.editing.changes import compare
from tests.helpers import TIMBER

BRIDGES = b"bridge_id,name,state,item_113\n001,Mill,AL,5\n002,Ford,AL,8\n"
BENTS = b"""bridge_id,bent_id,pile,Material,Height (ft),Embedment,Section loss,crew
1,2,1,timber,tall,20,lots,Day
1,2,2,,,15,,Night
1,3,,timber,90,22,,Day
2,2,,steel,12,oops,,
9,1,,steel,12,30,,
"""


@pytest.fixture(scope="module")
def county():
    return load(Upload("bridges.csv", BRIDGES), Upload("bents.csv", BENTS))


def cells(table, *columns):
    return table[list(columns)].replace(np.nan, None).to_numpy().tolist()


def troubles(inventory):
    problems = inventory.problems[inventory.problems["file"] == "bents.csv"]
    return sorted(map(tuple, cells(problems, "row", "column")))


def test_an_edit_changes_only_the_cells_it_names(county):
    before = county.bents.copy()
    after = edits.put_bent(county, "1", "3", [{"height_ft": 9.0, "embedment_ft": None}])
    assert cells(compare(county, after), "bent_id", "field", "after") == [
        ["3", "Embedment", ""],
        ["3", "Height", "9 ft"],
    ]
    assert after.bents.dtypes.equals(before.dtypes)
    pd.testing.assert_frame_equal(county.bents, before)


def test_a_new_bent_goes_with_its_bridges_others(county):
    after = edits.put_bent(county, "1", "4", [TIMBER])
    assert cells(after.bents, "bridge_id", "bent_id", "crew")[2:5] == [
        ["001", "3", "Day"],
        ["001", "4", ""],
        ["002", "2", ""],
    ]


def test_a_cell_that_is_given_loses_its_mark_and_its_problem(county):
    after = edits.put_bent(county, "1", "2", [{"height_ft": 14.0, "section_loss_pct": None}, {}])
    assert after.bents["unreadable"].tolist() == ["section_loss_pct", "", "", "embedment_ft", ""]
    assert set(troubles(county)) - set(troubles(after)) == {(2, "Height (ft)")}


def test_a_mark_goes_when_its_field_no_longer_applies():
    county = load(bents=Upload("bents.csv", b"bridge_id,bent_id,material,height_ft,species\n1,2,timber,tall,balsa"))
    after = edits.put_bent(county, "1", "2", [{"material": "steel"}])
    assert after.bents["unreadable"][0] == "height_ft"


def test_piles_keep_their_own_cells_when_others_come_and_go(county):
    after = edits.put_bent(county, "1", "2", [{"pile": "1"}, {"pile": "4", "embedment_ft": 9}, {"pile": "2"}])
    assert cells(after.bents[:4], "pile", "embedment_ft", "crew") == [
        ["1", 20, "Day"],
        ["4", 9, ""],
        ["2", 15, "Night"],
        ["", 22, "Day"],
    ]


def test_removing_the_first_pile_keeps_what_it_said_of_the_bent(county):
    after = edits.put_bent(county, "1", "2", [{"pile": "2"}])
    assert cells(after.bents[:1], "pile", "material", "embedment_ft") == [["2", "timber", 15]]
    assert "section_loss_pct" in after.bents["unreadable"][0]


def test_renaming_a_bent_renames_all_its_piles(county):
    after = edits.put_bent(county, "1", "2", [{"bent_id": "2A"}, {}])
    assert after.bents["bent_id"].tolist() == ["2A", "2A", "3", "2", "1"]


@pytest.mark.parametrize(
    ("bent_id", "rows", "message"),
    [
        ("2", [{"bent_id": "03"}], 'already has a bent with the ID "3"'),
        ("03", [TIMBER], "already has a bent"),
        (" ", [TIMBER], "Give the bent an ID"),
        ("3", [], "at least one row"),
        ("3", [{"height_ft": 500}], "Height .* 100 ft"),
        ("3", [{"height_ft": np.inf}], "Height"),
        ("3", [{"pile_count": 3.5}], "whole number"),
        ("3", [{"hammer": "rubber"}], "Hammer"),
        ("3", [{"survey_date": "spring"}], "not a date"),
        ("3", [{"posted_piles": "left one"}], "Posted piles"),
        ("3", [{"posted_piles": "7", "pile_count": 4}], "pile 7"),
        ("3", [{"pile": "1"}, {"pile": "01"}], "own pile number"),
        ("3", [{}, {}], "own pile number"),
        ("3", [{"hieght_ft": 3}], "no column"),
    ],
)
def test_impossible_bents_are_refused(county, bent_id, rows, message):
    with pytest.raises(InputError, match=message):
        edits.put_bent(county, "1", bent_id, rows)


def test_removing_a_bent_or_a_bridge_takes_its_problems_along(county):
    assert {row for row, _ in troubles(edits.remove_bent(county, "1", "2"))} == {4, 5, 6}
    after = edits.remove_bridge(county, "1")
    assert after.bridges["bridge_id"].tolist() == after.bents["bridge_id"].tolist() == ["002", "9"]
    assert {row for row, _ in troubles(after)} == {5, 6}
    with pytest.raises(InputError, match="no bent"):
        edits.remove_bent(county, "1", "7")
    with pytest.raises(InputError, match="no bridge"):
        edits.remove_bridge(after, "1")


def test_a_bent_can_be_entered_with_no_inventory():
    alone, key = edits.put_bridge(empty_inventory(), None, {"bridge_id": "007", "state": "al", "county": "081"})
    after = edits.put_bent(alone, key, "2", [TIMBER])
    assert cells(after.bridges, "bridge_key", "state", "county_fips") == [[key, "AL", "01081"]]
    assert cells(after.bents, "bridge_key", "bridge_id", "height_ft") == [[key, "007", 16]]


def test_a_new_bridge_gets_its_own_key_beside_stand_ins(county):
    after, key = edits.put_bridge(county, None, {"bridge_id": "1", "state": "GA", "name": "Other"})
    assert after.bridges.set_index("bridge_key")["name"][key] == "Other"
    assert after.bents["bridge_key"].equals(county.bents["bridge_key"])


def test_a_bridge_with_a_new_id_keeps_its_key_and_bents(county):
    after, key = edits.put_bridge(county, "1", {"bridge_id": "100"})
    assert cells(after.bents[:3], "bridge_key", "bridge_id") == [[key, "100"]] * 3
    assert cells(compare(county, after), "field", "before", "after") == [["Bridge ID", "001", "100"]]


def test_describing_a_stand_in_makes_it_a_bridge(county):
    after, _ = edits.put_bridge(county, "9", {"name": "Farm"})
    assert (after.bridges["stand_in"] == "").all()
    assert (6, "bridge_id") in set(troubles(county)) - set(troubles(after))


@pytest.mark.parametrize(
    ("key", "values", "message"),
    [
        (None, {"name": "No ID"}, "Give the bridge an ID"),
        (None, {"bridge_id": "2", "state": "alabama"}, 'already a bridge with the ID "002"'),
        ("1", {"bridge_id": "0002"}, "already a bridge"),
        ("1", {"latitude": 95, "longitude": -86}, "Latitude"),
        ("1", {"latitude": 32}, "both the latitude and the longitude"),
    ],
)
def test_impossible_bridges_are_refused(county, key, values, message):
    with pytest.raises(InputError, match=message):
        edits.put_bridge(county, key, values)


def test_warnings_name_likely_slips_and_their_pile():
    assert edits.warnings([TIMBER]) == edits.warnings([{"height_ft": None, "notes": ""}]) == []
    assert edits.warnings([{"bridge_id": "1", "bent_id": "", "latitude": None}]) == []
    slips = edits.warnings([{**TIMBER, "pile": "1", "bent_load_kips": 20}, {"pile": "3", "embedment_ft": 240}])
    assert len(slips) == 2
    assert slips[0].startswith("Pile 1: Bent load is no more than the load on one pile")
    assert slips[1].startswith("Pile 3: Embedment is deeper than most piles")
