"""What is done to the grid, from the browser's edits to the inventory that is saved."""

import json

import pandas as pd
import pytest

import scour_core
from dashboard.grid import cells, saving
from dashboard.grid.draft import Draft
from dashboard.grid.rows import stored_rows
from dashboard.grid.widget import EVERY, apply
from scour_core.errors import InputError
from scour_core.inventory import edits

BENT = {"bridge_id": "1", "material": "timber", "pile_count": 4, "height_ft": 9, "embedment_ft": 20}
OFFERED = [
    {"bent_id": "1", "kind": "abutment"},
    {"bent_id": "2"},
    {"bent_id": "3"},
    {"bent_id": "4", "kind": "abutment"},
]


def load(*rows):
    return scour_core.load(bents=pd.DataFrame([BENT | row for row in rows]))


def draft_of(inventory, key="1"):
    return Draft(stored_rows(inventory.bents[inventory.bents["bridge_key"] == key], "bent_id"))


def do(draft, action, name=None, **edit):
    row = next((row.key for row in draft.rows if draft.name(row) == name), name or "")
    return apply(draft, {"action": action, "row": row, **edit})


def put(draft, name, column, text):
    do(draft, "set", name, column=column, text=text)


def saved(inventory, draft, *columns):
    saving.finish(draft)
    return (
        saving.with_supports(inventory, "1", draft)
        .bents[["bent_id", *columns]]
        .astype(object)
        .fillna("")
        .to_numpy()
        .tolist()
    )


@pytest.fixture(scope="module")
def inventory():
    return load({"bent_id": "2", "observed_scour_ft": 3, "section_loss_pct": 10})


@pytest.fixture
def draft(inventory):
    draft = draft_of(inventory)
    draft.offer(OFFERED)
    return draft


def test_rows_that_are_only_offered_are_in_order_and_are_not_saved(inventory, draft):
    assert [draft.name(row) for row in draft.rows] == ["1", "2", "3", "4"]
    assert draft.is_saved
    put(draft, "1", "height_ft", "6'6\"")
    assert saved(inventory, draft, "kind", "height_ft") == [["1", "abutment", 6.5], ["2", "", 9]]


def test_the_top_row_sets_every_support_and_one_undo_takes_it_back(inventory, draft):
    put(draft, EVERY, "scour_ft", "2 m")
    assert [ft for _, ft in saved(inventory, draft, "scour_ft")] == pytest.approx([6.56168] * 4)
    draft.undo()
    assert draft.is_saved


@pytest.mark.parametrize(("text", "words"), [("22'-6\"", "= 22.5 ft"), ("2 m", "= 6.562 ft"), ("22.5", "")])
def test_what_was_understood_is_shown_where_it_is_not_plain(text, words):
    assert cells.read("embedment_ft", text).words == words


def test_a_cell_that_cannot_be_read_is_not_saved_as_a_blank(inventory, draft):
    put(draft, "2", "section_loss_pct", "bad")
    with pytest.raises(InputError, match="not read"):
        saved(inventory, draft)


def test_a_copy_of_a_cell_that_its_file_garbled_must_be_mended():
    garbled = load({"bent_id": "2", "section_loss_pct": "half gone?"})
    draft = draft_of(garbled)
    put(draft, "2", "height_ft", "10")
    assert saved(garbled, draft, "unreadable") == [["2", "section_loss_pct"]]
    do(draft, "copy", "2")
    with pytest.raises(InputError, match="not read"):
        saved(garbled, draft)


def test_a_range_or_a_copy_takes_the_place_of_offered_rows_without_what_was_measured(inventory, draft):
    expected = [["2", 20, 3], ["3", 20, ""]]
    put(draft, "2", "bent_id", "2-3")
    assert [draft.name(row) for row in draft.rows] == ["1", "2", "3", "4"]
    assert saved(inventory, draft, "embedment_ft", "observed_scour_ft") == expected
    draft.undo()
    do(draft, "copy", "2")
    assert saved(inventory, draft, "embedment_ft", "observed_scour_ft") == expected


def test_what_is_typed_after_a_range_serves_each_of_its_supports(inventory, draft):
    put(draft, "3", "bent_id", "3-5")
    put(draft, "3-5", "height_ft", "7")
    put(draft, "3-5", "embedment_ft", "18")
    assert [draft.name(row) for row in draft.rows] == ["1", "2", "3-5"]
    do(draft, "look", "1")
    assert [draft.name(row) for row in draft.rows] == ["1", "2", "3", "4", "5"]
    assert saved(inventory, draft, "height_ft", "embedment_ft")[1:] == [[name, 7, 18] for name in "345"]


def test_a_range_over_entered_supports_makes_them_alike_but_an_empty_one_wipes_nothing():
    three = load(*({"bent_id": name, "height_ft": int(name), "observed_scour_ft": int(name)} for name in "234"))
    draft = draft_of(three)
    put(draft, "3", "bent_id", "2-4")
    assert saved(three, draft, "height_ft", "observed_scour_ft") == [["2", 3, 2], ["3", 3, 3], ["4", 3, 4]]
    draft.undo()
    do(draft, "add")
    put(draft, "5", "bent_id", "3-4")
    put(draft, EVERY, "scour_ft", "4")
    with pytest.raises(InputError, match="More than one row"):
        saved(three, draft)


@pytest.mark.parametrize(("rename", "expected"), [(True, [["7", 3]]), (False, [["2", 3], ["7", ""]])])
def test_another_id_is_not_saved_until_it_is_a_rename_or_a_copy(inventory, draft, rename, expected):
    put(draft, "2", "bent_id", "7")
    with pytest.raises(InputError, match="rename or to add a copy"):
        saved(inventory, draft)
    draft.answer(rename=rename)
    assert saved(inventory, draft, "observed_scour_ft") == expected


def test_a_new_row_keeps_nothing_of_a_removed_one_with_its_id(inventory, draft):
    do(draft, "remove", "2")
    put(draft, "3", "bent_id", "2")
    put(draft, "2", "height_ft", "5")
    assert saved(inventory, draft, "height_ft", "embedment_ft") == [["2", 5, ""]]


def test_piles_move_with_their_support(inventory, draft):
    do(draft, "pile", "2")
    apply(draft, {"action": "set", "row": draft.current, "column": "embedment_ft", "text": "12"})
    put(draft, "3", "height_ft", "8")
    do(draft, "down", "2")
    assert saved(inventory, draft, "pile", "embedment_ft") == [["3", "", ""], ["2", "1", 20], ["2", "2", 12]]


def test_a_block_is_pasted_from_the_cursor_and_adds_the_rows_that_it_needs(inventory, draft):
    said = do(draft, "paste", "4", columns=["height_ft", "bracing"], text='"6\'6"""\tX\r\n8\t\textra\r\n')
    assert saved(inventory, draft, "height_ft", "bracing")[1:] == [["4", 6.5, "x"], ["5", 8, ""]]
    assert "left out" in said[0]


def test_pasted_headings_choose_the_columns_their_units_and_the_rows(inventory, draft):
    text = "Bent No.\tEmbedment (m)\tPainter\n2-3\t3.048\tAl\n1\t11 ft\t\n"
    said = do(draft, "paste", "4", columns=["height_ft"], text=text)
    assert saved(inventory, draft, "embedment_ft", "pile_count") == [["1", 11, ""], ["2", 10, 4], ["3", 10, ""]]
    assert said == ['The column "Painter" was left out: its heading was not recognised.']


def test_rows_of_several_bridges_are_not_pasted_into_one(draft):
    with pytest.raises(InputError, match="several bridges"):
        do(draft, "paste", "1", columns=[], text="Bridge\tBent\tHeight\n1\t1\t5\n2\t1\t6")
    assert draft.is_saved


def test_another_bridge_is_copied_but_each_keeps_its_own_measurements():
    both = load(
        {"bent_id": "2", "observed_scour_ft": 3, "bracing": "x"},
        *({"bridge_id": "9", "bent_id": name, "height_ft": 14, "observed_scour_ft": 1} for name in "23"),
    )
    draft = draft_of(both)
    draft.copy_in(draft_of(both, "9").stored.values())
    assert saved(both, draft, "height_ft", "bracing", "observed_scour_ft")[:2] == [["2", 14, "", 3], ["3", 14, "", ""]]


def test_a_support_becomes_a_plan_that_the_others_follow_when_it_is_edited_and_renamed(inventory, draft):
    saving.make_plan(draft, draft.rows[1], "T-4", {})
    after = saving.with_supports(inventory, "1", draft)
    plans = Draft(stored_rows(after.standard_plans, "standard_plan"), "standard_plan")
    put(plans, "T-4", "height_ft", "11")
    put(plans, "T-4", "standard_plan", "T-5")
    plans.answer(rename=True)
    supports = scour_core.screen(saving.with_plans(after, plans), modes=["kickout"]).inputs.supports
    assert supports.height_ft.tolist() == [11] * 4
    assert supports.section_loss_pct.tolist() == [0, 10, 0, 0]


def test_a_kept_draft_lies_over_what_was_saved_meanwhile(inventory, draft):
    put(draft, "2", "height_ft", "12")
    put(draft, "3", "height_ft", "13")
    later = edits.put_bent(inventory, "1", "2", [{"embedment_ft": 15}])
    later = edits.put_bent(later, "1", "4", [{"height_ft": 4}])
    again = Draft.from_json(json.loads(json.dumps(draft.to_json())), "bent_id")
    again.rest_on(draft_of(later).stored)
    assert [again.name(row) for row in again.rows] == ["1", "2", "3", "4"]
    assert saved(later, again, "height_ft", "embedment_ft") == [["2", 12, 15], ["3", 13, ""], ["4", 4, ""]]


def test_a_section_loss_under_one_needs_its_percent_sign():
    inventory = load({"bent_id": "2", "section_loss_pct": "0.5%"}, {"bent_id": "3", "section_loss_pct": "0.5"})
    draft = draft_of(inventory)
    assert [bool(cells.errors(draft.cells(row))) for row in draft.rows] == [False, True]
    put(draft, "3", "section_loss_pct", "0.25")
    assert "may mean 25% or 0.25%" in cells.errors(draft.rows[1].typed)[0]
    put(draft, "3", "section_loss_pct", "0.25%")
    assert saved(inventory, draft, "section_loss_pct", "unreadable") == [["2", 0.5, ""], ["3", 0.25, ""]]


@pytest.mark.parametrize(("material", "shown"), [("steel", True), ("timber", False)])
def test_batter_is_asked_for_where_a_blank_is_not_plumb(material, shown):
    columns = cells.columns(draft_of(load({"bent_id": "2", "material": material})), {})
    assert any(field.name == "batter_in_per_ft" for field in columns) == shown
