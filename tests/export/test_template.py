import io
import runpy
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from scour_core.demo import load_demo
from scour_core.export.template import template_bytes
from scour_core.fields import BENT_COLUMNS, BENT_FIELDS, BRIDGE_FIELDS
from scour_core.inventory import Upload, load
from scour_core.inventory.editing.changes import compare

BRIDGES = """bridge_id,name,over_water,item_113,state,Paint
"  000E101",=1+1,yes,5,AL,http://example.com
002,Peña <b>,no,,AL,{=A1}
003,Dry,,N,AL,
004,Wet,yes,U,AL,
"""
BENTS = """bridge_id,bent_id,pile,material,bracing,section_loss_pct,embedment_ft,survey_date,posted_piles,crew
E101,1-2,1,timber,two_story_x,lots,20.123456789,2024-05-31,1;3,007
E101,1-2,2,,,,15,,,
99,1,,steel,,,30,,,
"""


@pytest.fixture(scope="module")
def county():
    return load(Upload("bridges.csv", BRIDGES.encode()), Upload("bents.csv", BENTS.encode()))


@pytest.fixture(scope="module")
def book(county):
    return openpyxl.load_workbook(io.BytesIO(template_bytes(county)))


def read_back(inventory):
    return load(bents=Upload("template.xlsx", template_bytes(inventory)))


def test_it_reads_back_as_the_same_inventory(county):
    back = read_back(county)
    pd.testing.assert_frame_equal(back.bridges, county.bridges)
    where = ["source_file", "source_row"]
    pd.testing.assert_frame_equal(back.bents.drop(columns=where), county.bents.drop(columns=where))
    assert back.bents["unreadable"][0] == "section_loss_pct"


def test_the_demo_reads_back_with_every_kind_of_support():
    demo = load_demo()
    assert compare(demo, read_back(demo)).empty


def test_a_real_nbi_file_reads_back(shared):
    inventory = load(shared / "samples/nbi/AL_first300_1992.txt")
    pd.testing.assert_frame_equal(read_back(inventory).bridges, inventory.bridges, rtol=1e-14)


def test_bents_stay_with_their_state_where_two_states_share_an_id():
    bridges = pd.DataFrame({"bridge_id": ["1", "1"], "state": ["AL", "GA"]})
    inventory = load(bridges, pd.DataFrame({"bridge_id": ["1"], "bent_id": ["2"], "state": ["GA"]}))
    inventory.bents.pop("state")
    assert read_back(inventory).bents["bridge_key"].equals(inventory.bents["bridge_key"])


def test_bridges_over_water_without_bents_get_a_row_to_fill_in(book):
    assert book.sheetnames[:3] == ["Bents", "Bridges", "Help"]
    assert book["Lists"].sheet_state == "hidden"
    assert [[cell for cell in row if cell is not None] for row in book["Bents"].values][4:] == [["004"]]


def test_text_stays_text(book):
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=1+1", "{=A1}", "http://example.com", "007", "Two-story X"} <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    assert book["Bents"].column_dimensions["A"].number_format == "@"
    assert book["Bents"].freeze_panes == "C2"


@pytest.mark.parametrize(("name", "fields"), [("Bents", BENT_FIELDS), ("Bridges", BRIDGE_FIELDS)])
def test_every_field_has_a_column_with_its_hint_and_rule(book, name, fields):
    column_of = {cell.value: cell.column for cell in book[name][1]}
    rules = {min(rule.sqref.ranges).min_col: rule for rule in book[name].data_validations.dataValidation}
    for field in fields:
        rule = rules[column_of[field.title]]
        assert field.help in rule.prompt
        if field.choices:
            listed = book["Lists"][rule.formula1.partition("!")[2].replace("$", "")]
            assert [cell.value for (cell,) in listed] == list(field.choices.values())
        elif field.limits:
            assert (float(rule.formula1), float(rule.formula2)) == field.limits


def test_a_blank_template_can_be_filled_in_and_loaded():
    book, saved = openpyxl.load_workbook(io.BytesIO(template_bytes())), io.BytesIO()
    typed = {"bridge_id": "0042", "bent_id": "2", "material": "Steel H-pile", "height_ft": 14}
    for cell in book["Bents"][1]:
        for name, value in typed.items():
            if cell.value == BENT_COLUMNS[name].title:
                book["Bents"].cell(2, cell.column, value)
    book.save(saved)
    inventory = load(bents=Upload("filled.xlsx", saved.getvalue()))
    assert inventory.bents[list(typed)].to_numpy().tolist() == [["0042", "2", "steel", 14]]
    assert inventory.problems.empty


def test_the_input_reference_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "make_inputs.py"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert page == script["page"](), "Run docs/make_inputs.py"
    assert all(f"| `{field.name}` |" in page for field in (*BENT_FIELDS, *BRIDGE_FIELDS))
