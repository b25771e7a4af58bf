import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.inventory import empty_inventory, find_bridge, join, read
from tests.inventory.files import load, messages, text_file


def _bridges(ids, **columns):
    return pd.DataFrame({"bridge_id": ids, "item_113": "5", "latitude": 32.5, "longitude": -86.5, **columns})


def _bents(ids, **columns):
    return pd.DataFrame({"bridge_id": ids, "bent_id": range(len(ids)), **columns})


def test_padding_zeros_and_case_do_not_matter():
    inventory = load(_bridges(["000019   ", "  00e101"]), _bents(["19", "019", "19.0", "E101"]))
    assert inventory.bents["bridge_id"].tolist() == ["000019"] * 3 + ["00e101"]
    assert inventory.bents["bridge_key"].tolist() == ["19"] * 3 + ["e101"]
    assert inventory.problems.empty


def test_they_matter_where_ids_collide():
    inventory = load(_bridges(["019", "19"]), _bents(["19", "019", "0019"]))
    assert inventory.bridges["stand_in"].tolist() == ["", "", "yes"]
    assert inventory.bridges["bridge_key"].is_unique
    assert inventory.bents["bridge_key"].tolist() == inventory.bridges["bridge_key"][[1, 0, 2]].tolist()
    assert inventory.problems["row"].tolist() == [4]


def test_one_id_in_two_states():
    bridges = _bridges(["7", "7", "8"], state=["AL", "GA", "GA"])
    inventory = load(bridges, _bents(["7", "7"], State=["Georgia", ""]))
    assert inventory.bridges["bridge_key"].tolist() == ["7 (AL)", "7 (GA)", "8", "7"]
    assert inventory.bents["bridge_key"].tolist() == ["7 (GA)", "7"]
    assert "Several bridges" in messages(inventory)
    assert find_bridge(inventory, "7 (AL)") == "7 (AL)"
    with pytest.raises(InputError, match=r'"7 \(AL\)", "7 \(GA\)"'):
        find_bridge(load(bridges), "7")


def test_finding_a_bridge():
    inventory = load(_bridges(["000019"]))
    assert find_bridge(inventory, " 019") == "19"
    with pytest.raises(InputError, match="no bridge"):
        find_bridge(inventory, "20")


def test_a_repeated_bridge_is_dropped_only_if_it_says_the_same():
    inventory = load(_bridges(["1", "1", "1"], item_113=["5", "5", "2"]), _bents(["1"]))
    assert inventory.bridges[["bridge_key", "item_113"]].to_numpy().tolist() == [["1", "5"], ["1 #2", "2"]]
    assert inventory.bents["bridge_key"].tolist() == ["1"]
    assert inventory.problems["row"].tolist() == [3, 4]


def test_duplicate_bents_are_kept_and_piles_are_not_duplicates():
    inventory = load(bents=text_file("bridge_id,bent_id,pile\nA,1,\nA,1,\nA,02,1\nA,2,2\nA,03,\nA,3,"))
    assert inventory.bents["bent_id"].tolist() == ["1", "1", "02", "02", "03", "3"]
    assert inventory.problems["row"].tolist() == [3]


def test_bents_alone_place_their_bridges():
    inventory = load(bents=_bents(["A", "A", "B"], latitude=[None, 32.5, None], longitude=[None, -86.5, None]))
    assert inventory.bridges["latitude"].fillna(0).tolist() == [32.5, 0]
    assert inventory.problems.empty


def test_a_stand_in_gives_way_to_the_real_bridge():
    before = load(_bridges(["1"]), _bents(["1", "19", "20"]))
    assert before.problems[["file", "row", "value"]].to_numpy().tolist() == [
        ["bents table", 3, "19"],
        ["bents table", 4, "20"],
    ]
    before.bridges.loc[2, "name"] = "Typed in"
    arrived = read(_bridges(["000019", "0001"])).bridges
    after = join(pd.concat([arrived, before.bridges[1:]]), before.bents, before.problems)
    assert after.bents["bridge_key"].equals(before.bents["bridge_key"])
    assert after.bridges[["stand_in", "name"]].to_numpy().tolist() == [["", ""], ["", ""], ["yes", "Typed in"]]
    assert after.problems["value"].tolist() == ["20"]


def test_joining_again_changes_nothing():
    bridges = _bridges(["7", "7", "07", "8"], state=["AL", "GA", "GA", "GA"], Crew="A")
    first = load(bridges, _bents(["7", "7", "9", "07"], state=["AL", "", "", ""], scour_ft=["x", 1, 2, 3]))
    again = join(first.bridges, first.bents, first.problems)
    reread = load(first.bridges, first.bents)
    for table in ("bridges", "bents", "problems"):
        pd.testing.assert_frame_equal(getattr(again, table), getattr(first, table))
    assert reread.bents["unreadable"].tolist() == ["scour_ft", "", "", ""]


def test_the_users_table_is_left_alone():
    bents = _bents([" A"], scour_ft=[-1.0], notes="'=1")
    original = bents.copy()
    load(bents=bents)
    pd.testing.assert_frame_equal(bents, original)


def test_an_empty_inventory_has_every_column():
    assert empty_inventory().bents.dtypes.equals(load(bents=_bents(["A"])).bents.dtypes)
    assert empty_inventory().bridges.dtypes.equals(load(_bridges(["A"])).bridges.dtypes)


def test_a_bents_file_with_no_rows_is_refused_only_when_alone():
    empty = text_file("bridge_id,bent_id\n")
    assert "no rows" in messages(load(_bridges(["A"]), empty))
    with pytest.raises(InputError, match="no rows"):
        load(bents=empty)
