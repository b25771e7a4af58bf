"""Made-up sheets of bents, typed as inspectors type them. Each was once misread."""

import pandas as pd
import pytest
from typer.testing import CliRunner

import scour_core
from scour_core.cli import app
from scour_core.inventory import load, read
from scour_core.inventory.editing.merging import merge
from scour_core.inventory.problems import rows_left_out
from tests.conftest import TESTS
from tests.inventory.bent_sheets import Screened

FOLDER = TESTS / "data" / "sheets"
S, C, N = "stable", "critical", "needs_data"
SEVEN_M = 22.97
# The statuses; a column with its last value; and words of a problem, or "" for no problem at all.
RIGHT = {
    "second_block_swapped.csv": ([S, C], "embedment_ft", 10, ""),
    "second_block_metric.csv": ([S, C], "scour_ft", SEVEN_M, ""),
    "units_above_full.xlsx": ([C], "scour_ft", 19.69, ""),
    "group_m.xlsx": ([C], "embedment_ft", 45.93, ""),
    "three_rows.xlsx": ([C], "observed_scour_ft", SEVEN_M, ""),
    "unit_row_remark.xlsx": ([C], "scour_ft", SEVEN_M, "from bed"),
    "fmt_m.xlsx": ([C], "scour_ft", SEVEN_M, ""),
    "formula_xlsxwriter.xlsx": ([N], "unreadable", "scour_ft", "formula"),
    "sheet_no_heads.xlsx": ([S, C, C], "bent_id", "4", "has no headings"),
    "cond_average.csv": ([S, C], "Condition", "Average", ""),
    "blank_id_once.csv": ([S, C, S], "bridge_id", "2", "from the row above"),
    "loss_fraction_half.csv": ([S, C], "section_loss_pct", 75, ""),
    "frac_with_pct.csv": ([S, N], "unreadable", "section_loss_pct", "1% or less"),
    "loss_unk.csv": ([N] * 4, "unreadable", "section_loss_pct", "isn't known"),
    "pile_unknown.csv": ([N], "unreadable", "embedment_ft", "isn't known"),
    "section_remaining.csv": ([N], "section_loss_pct", 40, ""),
    "future_date_1.csv": ([S], "survey_date", "", "in the future"),
    "bad_measured_persists_1.csv": ([N], "unreadable", "observed_scour_ft", "not a number"),
    "range.csv": ([S] * 9, "bent_id", "All", "number of spans isn't known"),
    "date_id.xlsx": ([N, S], "bent_id", "5", 'into a date, as it does "2-4"'),
    "formula_id.xlsx": ([N], "bridge_id", "1", "formula with no result"),
    "totals.xlsx": ([S, S], "bridge_id", "1", "taken for a total"),
    "no_units.csv": ([S], "bridge_id", "1042", ""),
    "stray_cell_last_row.xlsx": ([S], "scour_ft", 3.5, "A1048576"),
    "stray_cell_far_corner.xlsx": ([S], "scour_ft", 3.5, "CQ1048576"),
}


@pytest.fixture(scope="module")
def screened():
    return Screened({name: FOLDER / name for name in RIGHT})


@pytest.mark.parametrize("name", RIGHT)
def test_each_sheet_gives_its_right_result(screened, name):
    statuses, column, value, words = RIGHT[name]
    assert screened.statuses(name) == statuses
    assert screened.readings[name].bents[column].iloc[-1] == pytest.approx(value, abs=0.01)
    assert words in screened.messages(name) if words else not screened.messages(name)


def test_ranges_are_spread_and_totals_counted(screened):
    assert screened.readings["range.csv"].bents["bent_id"].tolist() == [*"23456789", "All"]
    assert rows_left_out(screened.readings["totals.xlsx"].problems) == 5


@pytest.mark.parametrize(("name", "status"), [("future_date", C), ("bad_measured_persists", N)])
def test_a_second_file_laid_over_the_first(name, status):
    inventory = merge(load(bents=FOLDER / f"{name}_1.csv"), read(FOLDER / f"{name}_2.csv", "bents"))
    assert scour_core.screen(inventory).bents["status"].tolist() == [status]


def test_the_command_says_how_many_rows_it_left_out(tmp_path):
    ran = CliRunner().invoke(app, ["screen", "--bents", str(FOLDER / "formula_id.xlsx"), "--out", str(tmp_path)])
    assert ran.exit_code == 0
    assert "with 1 row left out" in ran.output
    written = {name: pd.read_csv(tmp_path / f"{name}.csv") for name in ("bents", "bridges", "problems")}
    assert written["bents"]["status"].tolist() == written["bridges"]["status"].tolist() == [N]
    assert set(written["problems"]["row"]) == {3}
