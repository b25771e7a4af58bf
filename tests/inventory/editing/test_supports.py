import numpy as np
import pytest

from scour_core.errors import InputError
from scour_core.inventory import edits, join
from tests.helpers import TIMBER, inventory


@pytest.fixture(scope="module")
def county():
    """Bridge A has supports 1, 2 (of two piles) and 3. B has support 1, and C none."""
    rows = [
        {**TIMBER, "bridge_id": "A", "bent_id": "1", "observed_scour_ft": 2, "notes": "Leaning"},
        {**TIMBER, "bridge_id": "A", "bent_id": "2", "pile": "1"},
        {"bridge_id": "A", "bent_id": "2", "pile": "2", "embedment_ft": 9},
        {**TIMBER, "bridge_id": "A", "bent_id": "3", "height_ft": 8},
        {**TIMBER, "bridge_id": "B", "bent_id": "1", "observed_scour_ft": 5, "survey_date": "2024-01-01"},
    ]
    made = inventory(rows, {"bridge_id": list("ABC"), "span_count": [2, 2, 5], "item_113": list("853")})
    return join(made.bridges, made.bents)


def cells(inventory, key, *names):
    return (
        inventory.bents.loc[inventory.bents["bridge_key"] == key, list(names)]
        .astype(object)
        .fillna("")
        .to_numpy()
        .tolist()
    )


def test_a_bridges_supports_go_in_at_once_in_the_order_given(county):
    rows = [
        {"bent_id": "1", "kind": "abutment", "height_ft": "6'6\""},
        {"bent_id": "2 thru 4", "standard_plan": "T-24"},
        {"bent_id": "5"},
        {"bent_id": None, "height_ft": np.nan},
    ]
    after = edits.put_supports(county, "C", rows)
    assert cells(after, "C", "bent_id", "height_ft", "standard_plan") == [["1", 6.5, ""]] + [
        [n, "", "T-24"] for n in "234"
    ]
    assert after.bents[:5].equals(county.bents)


def test_cells_and_piles_that_the_grid_does_not_show_are_kept_and_unlisted_supports_go(county):
    after = edits.put_supports(county, "A", [{"bent_id": "2", "height_ft": 20}, {"bent_id": "01"}])
    assert cells(after, "A", "bent_id", "pile", "height_ft", "embedment_ft", "notes") == [
        ["2", "1", 20, 24, ""],
        ["2", "2", "", 9, ""],
        ["01", "", 16, 24, "Leaning"],
    ]


def test_a_stored_id_is_not_taken_for_a_range(county):
    stored = edits.put_bent(county, "C", "2-5", [TIMBER])
    assert cells(edits.put_supports(stored, "C", [{"bent_id": "2-5", "height_ft": 9}]), "C", "bent_id") == [["2-5"]]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"bent_id": "1-3", **TIMBER}, {"bent_id": "03", **TIMBER}], 'More than one row has the ID "3"'),
        ([{"bent_id": "1", **TIMBER}, TIMBER], "support in row 2 an ID"),
        ([{"bent_id": "4", "height_ft": "tall"}], 'Support 4: Height "tall"'),
    ],
)
def test_a_faulty_grid_is_refused_with_its_place(county, rows, message):
    with pytest.raises(InputError, match=message):
        edits.put_supports(county, "C", rows)


def test_a_copy_has_the_piles_but_not_the_measurements(county):
    after = edits.copy_bent(edits.copy_bent(county, "A", "1", "4-5"), "A", "2", "6")
    assert cells(after, "A", "bent_id", "embedment_ft", "observed_scour_ft", "notes")[4:] == [
        ["4", 24, "", ""],
        ["5", 24, "", ""],
        ["6", 24, "", ""],
        ["6", 9, "", ""],
    ]
    with pytest.raises(InputError, match='already has a bent with the ID "3"'):
        edits.copy_bent(county, "A", "1", "3-4")


def test_copying_a_bridges_supports_keeps_the_scour_measured_at_the_other(county):
    after = edits.copy_supports(county, "A", "B")
    assert cells(after, "B", "bent_id", "observed_scour_ft", "survey_date") == [["1", 5, "2024-01-01"]] + [
        [n, "", ""] for n in "223"
    ]


def test_a_copied_bridge_has_no_recorded_code(county):
    after, key = edits.copy_bridge(county, "A", {"bridge_id": "D"})
    assert after.bridges.set_index("bridge_key").loc[key, ["span_count", "item_113"]].tolist() == [2, ""]
    assert cells(after, key, "bent_id", "embedment_ft") == cells(county, "A", "bent_id", "embedment_ft")


def test_a_standard_plan_is_renamed_in_its_supports_and_stays_while_they_use_it(county):
    planned = edits.put_standard_plan(county, "T-24", {"material": "timber", "embedment_ft": "22'-6\""})
    planned = edits.put_supports(planned, "C", [{"bent_id": "1-2", "standard_plan": "t24"}])
    renamed = edits.put_standard_plan(planned, "T-24", {"standard_plan": "T-25"})
    assert renamed.standard_plans[["standard_plan", "embedment_ft"]].to_numpy().tolist() == [["T-25", 22.5]]
    assert cells(renamed, "C", "standard_plan") == [["T-25"]] * 2
    with pytest.raises(InputError, match='used by 1 bridge, such as "C"'):
        edits.remove_standard_plan(renamed, "T-25")
    with pytest.raises(InputError, match="already a standard plan"):
        edits.put_standard_plan(edits.put_standard_plan(renamed, "S-1", {}), "S-1", {"standard_plan": "t 25"})
    assert edits.remove_standard_plan(edits.put_supports(renamed, "C", []), "T-25").standard_plans.empty


def test_what_a_file_left_out_is_cleared_only_on_the_engineers_word(county):
    doubted = join(county.bridges, county.bents.assign(left_out="row 9"))
    saved = edits.put_supports(doubted, "B", [{"bent_id": "1", "height_ft": 9}])
    assert cells(saved, "B", "left_out") == [["row 9"]]
    assert edits.clear_left_out(saved, "B").bents["left_out"].tolist() == ["row 9"] * 4 + [""]


def test_a_confirmation_does_not_cover_a_later_unusual_value(county):
    confirmed = edits.put_bent(county, "B", "1", [{"embedment_ft": 130, "confirmed": "yes"}])
    assert cells(edits.put_bent(confirmed, "B", "1", [{"height_ft": 12}]), "B", "confirmed") == [["yes"]]
    assert cells(edits.put_bent(confirmed, "B", "1", [{"butt_diameter_in": 34}]), "B", "confirmed") == [[""]]
