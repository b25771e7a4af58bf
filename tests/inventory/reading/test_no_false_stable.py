"""Files as people type them, in which a careless reading would rate a failing bent stable."""

import pytest

import scour_core
from scour_core.export.template import template_bytes
from scour_core.inventory import Upload

HEADINGS = "bridge_id,bent_id,pile,material,pile_count,height_ft,bracing,butt_diameter_in,span_ft,pile_load_kips"
HEADINGS += ",plan_capacity_tons,embedment_ft,scour_ft"
SOUND = "timber,4,12,x,12,24,30,50,24"


def screened(*lines):
    return scour_core.screen(bents=Upload("bents.csv", "\n".join(lines).encode()))


def test_the_bent_is_stable_to_begin_with():
    results = screened(HEADINGS, f"A,2,,{SOUND},5")
    assert (results.bents["status"].tolist(), len(results.problems)) == (["stable"], 0)


@pytest.mark.parametrize(
    "rows",
    [
        [f"A,2,,{SOUND},5", f",3,,{SOUND},5", f",4,,{SOUND},23"],
        [f"A,2,,{SOUND},5", f'"""",3,,{SOUND},23'],
        [f"A,2,1,{SOUND},5", ",,2,,,,,,,,,,23"],
        [f"A,2,1,{SOUND},5", "A,,2,,,,,,,,,,23"],
    ],
)
def test_ids_left_to_the_row_above_are_taken_from_it_and_reported(rows):
    results = screened(HEADINGS, *rows)
    assert results.bridges["status"].tolist() == ["critical"]
    assert results.problems["message"].str.contains("from the row above").all()
    assert len(results.problems)


def test_a_stray_row_with_no_bridge_is_not_given_to_a_neighbour():
    results = screened(HEADINGS, f"A,2,,{SOUND},5", f"A,3,,{SOUND},5", f",4,,{SOUND},23", f",5,,{SOUND},23")
    assert (len(results.bents), results.problems["row"].tolist()) == (2, [4, 5])


def test_a_pile_row_with_no_number_still_takes_the_first_rows_cells():
    assert screened(HEADINGS, f"A,2,1,{SOUND},5", "A,2,,,,,,,,,,,23").bents["status"].tolist() == ["critical"]


@pytest.mark.parametrize(
    ("heading", "value", "status"),
    [
        ("Scour Hole Depth (ft)", 23, "critical"),
        ("Rot (%)", 60, "critical"),
        ("Scour seen in May", 23, "needs_data"),
        ("Scour seen in May", 2, "stable"),
        ("Worst decay found", 60, "needs_data"),
        ("section_loss_pct", 0.6, "needs_data"),
    ],
)
def test_a_column_that_may_hold_bad_news(heading, value, status):
    assert screened(f"{HEADINGS},{heading}", f"A,2,,{SOUND},5,{value}").bents["status"].tolist() == [status]


def test_a_high_blow_count_with_no_unit_is_queried():
    assert "blows a foot" in screened(f"{HEADINGS},Blow Count", f"A,2,,{SOUND},5,12").problems["message"][0]


def test_a_row_that_lacks_only_its_notes_is_whole():
    bents = screened(f"{HEADINGS},notes", f"A,2,,{SOUND},23", f"B,2,,{SOUND},see plans").bents
    assert bents["status"].tolist() == ["critical", "needs_data"]


def test_a_template_beside_the_file_it_was_made_from_raises_no_problem_about_its_bridges():
    bridges = Upload("bridges.csv", b"bridge_id,latitude,longitude,item_113\nA,32.5,-86.6,5\n")
    inventory = scour_core.load(bridges, Upload("bents.csv", f"{HEADINGS}\nA,2,,{SOUND},5".encode()))
    assert scour_core.load(bridges, Upload("bents.xlsx", template_bytes(inventory))).problems.empty
