from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from scour_core import export
from scour_core.export import workbook
from scour_core.export.excel import rows
from scour_core.export.provenance import MADE_UP
from tests.export.cases import IDS, NAMES, awkward, nothing

SHEETS = ["At risk", "Bridges", "Bents", "Disagreements", "Problems", "Assumptions", "About", "Not in SNBI proposals"]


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


def named(*names):
    results = awkward()
    return replace(results, bridges=results.bridges.assign(name=[*names, *NAMES[len(names) :]]).astype({"name": "str"}))


def test_any_text_reads_back_as_it_was(monkeypatch):
    monkeypatch.setattr(rows, "_CHUNK_ROWS", 3)
    names = ["a\x01b\x1f", "_x0041_", " padded ", "R&D </t></is>", "line\r\nbreak", "橋 🌉", '"', "12"]
    book = CalamineWorkbook.from_filelike(BytesIO(export.to_bytes(named(*names), "xlsx")))
    assert [row[1] for row in book.get_sheet_by_name("Bridges").to_python()[1:]] == names


def test_cells_keep_their_looks(book):
    headings, critical, *_ = book["Bents"].rows
    cells = {heading.value: cell for heading, cell in zip(headings, critical, strict=True)}
    assert (cells["Bent"].number_format, cells["Critical scour (ft)"].number_format) == ("@", "0.00")
    assert len({cell.fill.fgColor.rgb for cell in book["Bents"]["C"][1:]}) == 3
    assert book["At risk"].row_dimensions[2].height > 30
    streamed = openpyxl.load_workbook(BytesIO(export.to_bytes(awkward(), "xlsx")), read_only=True)
    assert streamed["Bents"].max_row == 5


def test_text_that_is_cut_to_fit_a_cell_is_marked_and_reported():
    results = named(*NAMES[:5], "x" * 32_767, "y" * 40_000, "🌉" * 20_000)
    book = opened(results)
    whole, *cut = columns(book["Bridges"])["Name"][5:]
    assert whole == "x" * 32_767
    assert all(text.endswith("[cut to fit the cell]") and len(text.encode("utf-16-le")) <= 65_534 for text in cut)
    said = export.cautions(results, ["xlsx"])
    assert said[0].startswith("screening.xlsx: Sheet Bridges, column Name, row 8 and 1 more: the text was cut")
    assert said[0].removeprefix("screening.xlsx: ") in columns(book["About"])["About"]
    assert export.cautions(results, ["gpkg"]) == export.cautions(awkward(), ["xlsx"]) == []
