from io import BytesIO

import openpyxl
import pytest

from scour_core import export
from scour_core.export import workbook
from scour_core.export.provenance import MADE_UP
from tests.export.cases import IDS, NAMES, awkward, nothing

SHEETS = ["At risk", "Bridges", "Bents", "Disagreements", "Problems", "Assumptions", "About"]


def opened(results):
    return openpyxl.load_workbook(BytesIO(export.to_bytes(results, "xlsx")))


def columns(sheet):
    return {heading: list(values) for heading, *values in sheet.iter_cols(values_only=True)}


@pytest.fixture(scope="module")
def book():
    return opened(awkward())


def test_it_reads_back_with_the_same_values(book):
    assert book.sheetnames == SHEETS
    bridges, bents = columns(book["Bridges"]), columns(book["Bents"])
    assert bridges["Bridge ID"] == list(IDS)
    assert bridges["Latitude (deg)"][:2] == [32.123457, None]
    assert bents["Bent"] == ["02"] * 4
    assert bents["Critical scour (ft)"][0] == round(awkward().bents.loc[0, "critical_scour_ft"], 2)
    assert "Sliding" not in bents
    assert columns(book["At risk"])["Reason"] == awkward().at_risk["reason"].tolist()
    assert columns(book["Disagreements"])["Bridge ID"] == [IDS[0], IDS[3]]
    assert columns(book["Problems"])["Row"] == [7]
    assert "Pile spacing: 8 ft" in columns(book["Assumptions"])["Assumptions"]
    assert MADE_UP in columns(book["About"])["About"]


def test_text_is_never_a_formula_or_a_link(book):
    assert columns(book["Bridges"])["Name"] == list(NAMES)
    assert columns(book["Problems"])["Value"] == ["=A1"]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]


def test_a_table_too_long_for_a_sheet_goes_on_to_the_next(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 5)
    book = opened(awkward())
    assert columns(book["Bridges"])["Bridge ID"] + columns(book["Bridges (2)"])["Bridge ID"] == list(IDS)


def test_an_empty_selection():
    book = opened(nothing())
    assert book.sheetnames == SHEETS
    assert columns(book["At risk"])["Bridge ID"] == []
