import io
import runpy
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from scour_core import screen
from scour_core.cli import app
from scour_core.demo import load_demo
from scour_core.export.template import ESSENTIALS, template_bytes
from scour_core.fields import BENT_COLUMNS, BENT_FIELDS, BRIDGE_FIELDS
from scour_core.inventory import Upload, edits, load, read
from scour_core.inventory.editing.changes import compare
from scour_core.inventory.sites import SITE_COLUMNS
from tests.helpers import TIMBER
from tests.inventory.workbooks import Workbook

BRIDGES = """bridge_id,name,over_water,item_113,state,span_count,soil,Paint
"  000E101",=1+1,yes,5,AL,,soft clay,http://example.com
002,Peña <b>,no,,AL,1,,{=A1}
003,Dry,,N,AL,1,,
004,Wet,yes,U,AL,2,,
005,Half done,yes,U,AL,1,,
006,No spans,yes,U,AL,,,
"""
BENTS = """bridge_id,bent_id,standard_plan,pile,material,bracing,section_loss,embedment,survey_date,posted_piles,crew
E101,\"\"\"1-2\"\"\",,1,timber,two_story_x,lots,20.123456789,2024-05-31,1;3,007
E101,\"\"\"1-2\"\"\",,2,,,,15,,,
005,2,T-24,,,,,,,,
99,1,,,steel,,,30,,,
,,T-24,,timber,x,,24,,,
"""
WHERE = ["source_file", "source_row"]


@pytest.fixture(scope="module")
def county():
    return load(Upload("bridges.csv", BRIDGES.encode()), Upload("bents.csv", BENTS.encode()))


@pytest.fixture(scope="module")
def book(county):
    return openpyxl.load_workbook(io.BytesIO(template_bytes(county)))


def read_back(inventory):
    return load(bents=Upload("template.xlsx", template_bytes(inventory)))


@pytest.mark.slow
def test_it_reads_back_as_the_same_inventory(county):
    back = read_back(county)
    for name in ("bridges", "bents", "standard_plans"):
        pd.testing.assert_frame_equal(*(getattr(one, name).drop(columns=WHERE) for one in (back, county)))
    assert back.bents.loc[0, ["bent_id", "unreadable"]].tolist() == ["1-2", "section_loss_pct"]


@pytest.mark.slow
def test_the_demo_reads_back_with_every_kind_of_support():
    demo = load_demo()
    assert compare(demo, read_back(demo)).empty


@pytest.mark.slow
def test_a_real_countys_template_is_short_and_untouched_changes_nothing(shared, tmp_path):
    nbi, path = shared / "samples/nbi/AZ19.txt", tmp_path / "greenlee.xlsx"
    command = ["template", "--bridges", str(nbi), "--county", "Greenlee", "--owner", "County", "--out", str(path)]
    assert CliRunner().invoke(app, command).exit_code == 0
    book, reading, state = openpyxl.load_workbook(path), read(path, "bents"), load(nbi)
    assert (book["Bridges"].max_row, 24 < book["Bents"].max_row < 100) == (25, True)
    assert all(name for (name,) in book["Bents"].iter_rows(min_col=3, max_col=3, values_only=True))
    after = edits.merge(state, reading)
    assert reading.problems.empty and after.bents.empty
    assert after.bridges.equals(state.bridges) and after.problems.equals(state.problems)


def test_bents_stay_with_their_state_where_two_states_share_an_id():
    bridges = pd.DataFrame({"bridge_id": ["1", "1"], "state": ["AL", "GA"]})
    inventory = load(bridges, pd.DataFrame({"bridge_id": ["1"], "bent_id": ["2"], "state": ["GA"], "scour_ft": [3]}))
    inventory.bents.pop("state")
    assert read_back(inventory).bents["bridge_key"].equals(inventory.bents["bridge_key"])


def test_each_support_over_water_has_a_row_with_the_essential_columns_first(book):
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert shown == ["Bents", "Bridges", "Standard plans", "Sites", "Help"]
    headings, *rows = book["Bents"].values
    assert [row[:4] for row in rows[2:-1]] == [
        ("004", "1", "Wet", "End, 1 of 3"),
        ("004", "2", "Wet", "2 of 3"),
        ("004", "3", "Wet", "End, 3 of 3"),
        ("005", "1", "Half done", "End, 1 of 2"),
        ("005", "2", "Half done", "End, 2 of 2"),
        ("006", None, "No spans", None),
    ]
    assert [*headings[:2], *headings[4:]][: len(ESSENTIALS)] == [BENT_COLUMNS[name].title for name in ESSENTIALS]


def test_a_hundred_bridges_on_three_plans_take_two_hundred_rows():
    spans = [2 + n % 5 for n in range(100)]
    county = load(
        pd.DataFrame({"bridge_id": [f"{n:04}" for n in range(100)], "span_count": spans, "item_113": "U"}).assign(
            latitude=32.5, longitude=-86.5
        )
    )
    book = Workbook(template_bytes(county))
    book.sheets["Bents"].delete_rows(2, 1000)
    for name, embedment_ft in (("Deep", 30), ("Usual", 24), ("Shallow", 12)):
        book.add("Standard plans", **TIMBER | {"standard_plan": name, "embedment_ft": embedment_ft})
    for n, count in enumerate(spans):
        book.add("Bents", bridge_id=f"{n:04}", bent_id=f"1,{count + 1}", standard_plan="Deep", scour_ft=2)
        inner = f"2-{count}" if count > 2 else "2"
        book.add("Bents", bridge_id=f"{n:04}", bent_id=inner, standard_plan="Usual" if n % 2 else "Shallow")
    book.type("Sites", ["0007"], soil="Dense sand")
    after = edits.merge(county, book.reading())
    assert (book.sheets["Bents"].max_row, len(after.bents)) == (201, sum(spans) + 100)
    assert after.problems.equals(county.problems)
    assert after.bridges["soil"][7] == "dense_sand"
    bridges = screen(after, modes=["kickout"]).bridges.sort_values("bridge_id")
    assert set(bridges["coverage"]) == {"all"}
    assert (bridges["status"] == "critical").tolist() == [n % 2 == 0 for n in range(100)]


def test_text_stays_text(book):
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=1+1", "{=A1}", "http://example.com", "007", "Two-story X"} <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    assert book["Bents"].column_dimensions["A"].number_format == "@"
    assert book["Bents"].freeze_panes == "C2"


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("Bents", BENT_FIELDS),
        ("Bridges", [field for field in BRIDGE_FIELDS if field.name not in SITE_COLUMNS]),
        ("Sites", SITE_COLUMNS.values()),
    ],
)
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
    book, typed = (
        Workbook(template_bytes()),
        {"bridge_id": "0042", "bent_id": "2", "material": "Steel H-pile", "height_ft": 14},
    )
    book.add("Bents", **typed)
    inventory = load(bents=book.upload())
    assert inventory.bents[list(typed)].to_numpy().tolist() == [["0042", "2", "steel", 14]]
    assert inventory.problems.empty


def test_the_input_reference_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "make_inputs.py"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert page == script["page"](), "Run docs/make_inputs.py"
    assert all(f" `{field.name}`" in page for field in (*BENT_FIELDS, *BRIDGE_FIELDS))
