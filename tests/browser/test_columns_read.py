"""Checking and correcting how a file was read, before it is loaded."""

import pytest

from tests.inventory.bent_sheets import bent, head
from tests.inventory.files import text_file


@pytest.mark.slow
def test_a_unit_and_a_column_are_corrected(new_tab, demo, tmp_path):
    path = tmp_path / "survey.csv"
    path.write_bytes(text_file([head("<b>Pitted</b>", scour="Scour"), bent(10, scour=7)]).data)
    tab = new_tab(f"{demo}/data")
    tab.upload(path, slot=1)
    tab.sees("were assumed: Scour in ft")
    tab.press("Check its columns and units: 14 read, 1 not")
    tab.sees("<b>Pitted</b>", "[role=dialog]")
    tab.choose("Unit of Scour", "cm")
    tab.sees("7 → 0.23 ft", "[role=dialog]")
    tab.choose("Read <b>Pitted</b> as", "Section loss")
    tab.sees("with 0 problems", "[role=dialog]")
    tab.choose("Read Bent as", "Not screened")
    tab.sees("That wasn't changed", "[role=dialog]")
    tab.press("These are right")
    tab.sees("15 read, 0 not")
