from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.inventory.editing.changes import CHANGE_COLUMNS, compare
from tests.helpers import TIMBER, inventory


def said(before, after, *columns):
    return compare(before, after)[list(columns)].to_numpy().tolist()


def test_equal_inventories_have_no_changes_in_whatever_order():
    before = inventory([TIMBER, {**TIMBER, "height_ft": 9}, {"material": "steel"}])
    changes = compare(before, replace(before, bents=before.bents[::-1].reset_index(drop=True)))
    assert changes.empty
    assert tuple(changes.columns) == CHANGE_COLUMNS


def test_a_changed_cell_is_given_with_its_label_and_unit():
    before = inventory([TIMBER, TIMBER])
    after = inventory([TIMBER, {**TIMBER, "embedment_ft": None, "bracing": "none", "hammer_energy_ftlb": 22_500}])
    assert sorted(said(before, after, "bridge_id", "bent_id", "change", "field", "before", "after")) == [
        ["B1", "2", "changed", "Bracing", "X-bracing", "None"],
        ["B1", "2", "changed", "Embedment", "24 ft", ""],
        ["B1", "2", "changed", "Hammer energy", "20,000 ft-lb", "22,500 ft-lb"],
    ]


def test_a_small_change_shows_enough_digits_but_rounding_noise_is_none():
    def at(latitude, span_ft):
        return inventory([TIMBER], {"bridge_id": ["B1"], "latitude": [latitude], "span_ft": [span_ft]})

    assert said(at(32.123456, 20), at(32.123457, 20.0001), "before", "after") == [
        ["32.123456 deg", "32.123457 deg"],
        ["20 ft", "20.0001 ft"],
    ]
    assert compare(at(32, 20.1), at(32, np.nextafter(20.1, 21))).empty


def test_added_and_removed_rows_carry_their_values():
    before = inventory([{"bridge_id": "A", "height_ft": 12, "crew": "Day"}], {"bridge_id": ["A"], "adt": [1200]})
    after = inventory([{"bridge_id": "B", "material": "steel"}])
    assert said(before, after, "bridge_id", "bent_id", "change", "before", "after") == [
        ["B", "", "added", "", ""],
        ["A", "", "removed", "Daily traffic: 1,200 vehicles", ""],
        ["B", "1", "added", "", "Material: Steel H-pile"],
        ["A", "1", "removed", "Height: 12 ft; crew: Day", ""],
    ]


def test_piles_are_told_apart_and_repeated_ids_pair_in_order():
    def bent(*piles):
        return inventory(pd.DataFrame(piles, columns=["pile", "embedment_ft"]).assign(bent_id="2"))

    changes = said(bent(("1", 20), ("3", 15), ("3", 14)), bent(("3", 15), ("3", 13)), "pile", "change", "before")
    assert changes == [["3", "changed", "14 ft"], ["1", "removed", "Embedment: 20 ft"]]


def test_a_new_id_is_a_change_not_a_removal():
    before, after = inventory([{**TIMBER, "bent_id": "2"}]), inventory([{**TIMBER, "bent_id": "2A"}])
    assert said(before, after, "change", "field", "before", "after") == [["changed", "Bent ID", "2", "2A"]]


def test_a_users_column_that_comes_or_goes_is_compared_with_blanks():
    before, after = inventory([TIMBER, TIMBER]), inventory([{**TIMBER, "crew": ""}, {**TIMBER, "crew": "Night"}])
    assert said(before, after, "bent_id", "field", "before", "after") == [["2", "crew", "", "Night"]]
    assert said(after, before, "bent_id", "field", "before", "after") == [["2", "crew", "Night", ""]]
