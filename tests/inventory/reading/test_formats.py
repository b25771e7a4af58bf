import json

import geopandas
import numpy as np
import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.fields import BENT_FIELDS
from scour_core.inventory import Upload, read
from scour_core.inventory.reading import limits
from tests.inventory.files import BENTS, load, messages, text_file, values, workbook, zipped

CLEAN = text_file(BENTS).data.decode()
SAME_BENTS = {
    "byte-order mark": text_file(BENTS, encoding="utf-8-sig", end="\r\n"),
    "Excel's Unicode text": text_file(BENTS, "\t", "utf-16"),
    "UTF-16 with no mark": text_file(BENTS, "|", "utf-16-le"),
    "old Mac line ends": text_file(BENTS, end="\r"),
    "decimal commas": text_file([[cell.replace(".", ",") for cell in row] for row in BENTS], ";"),
    "a sep line": text_file("sep=;\n" + CLEAN.replace(",", ";")),
    "titles and blanks": text_file(
        [["Bent survey"], ["County:", "Made up"], [], *BENTS[:2], [" "], BENTS[2], [""] * 8]
    ),
    "spaces and quotes": text_file("\n".join(", ".join(f'"{cell}"' for cell in row) for row in BENTS)),
    "capitals": text_file(CLEAN.upper()),
    "reversed columns": text_file([row[::-1] for row in BENTS]),
    "a separator after each row": text_file([BENTS[0], *([*row, ""] for row in BENTS[1:])]),
    "two files end to end": text_file([*BENTS[:2], BENTS[0], BENTS[2]]),
    "a code fence": text_file(f"```csv\n{CLEAN}```\n"),
    "a workbook": workbook(Cover=[["Bent survey"]], Sheet2=[["Title"], [], *BENTS]),
    "a workbook called .csv": Upload("bents.csv", workbook(a=BENTS).data),
    "a zip": zipped({"read me.txt": "About these bents", "a/bents.csv": CLEAN, "__MACOSX/a/._bents.csv": "\1\2"}),
    "JSON records": text_file(json.dumps([dict(zip(BENTS[0], row, strict=True)) for row in BENTS[1:]])),
    "a DataFrame": pd.DataFrame(BENTS[1:], columns=BENTS[0], index=[7, 7]).astype({"height_ft": np.float32}),
    "an indexed DataFrame": pd.DataFrame(BENTS[1:], columns=BENTS[0]).set_index(["bridge_id", "bent_id"]),
}


@pytest.mark.parametrize("form", SAME_BENTS)
@pytest.mark.slow
def test_every_form_gives_the_same_bents(form):
    inventory = load(bents=SAME_BENTS[form])
    pd.testing.assert_frame_equal(values(inventory.bents), values(load(bents=text_file(BENTS)).bents))
    assert inventory.bents["height_ft"].tolist() == [12.5, 13.25]
    assert inventory.problems.empty


def test_published_examples_load_clean_and_typed(published):
    inventory = load(bents=published / "published_examples.csv")
    assert inventory.problems.empty
    assert inventory.bents["pile"].tolist() == ["1", "2", "3", "4", "", "", "", ""]
    for field in BENT_FIELDS:
        assert inventory.bents[field.name].dtype == (float if field.is_numeric else "str")
    assert inventory.sources[0].description == "Delimited file, 8 bent rows"


@pytest.mark.parametrize(
    ("name", "encoding"), [("Peña Creek", "cp1252"), ("Peña Creek", "utf-8"), ("Большая река у моста", "cp1251")]
)
def test_names_survive_their_encoding(name, encoding):
    assert load(text_file([["bridge_id", "name"], ["1", name]], encoding=encoding)).bridges["name"][0] == name


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    rows = [
        ["Title"],
        [],
        ["bridge_id", "bent_id", "notes", "scour_ft"],
        ["B", 1, "two\nlines", 1],
        [],
        ["B", 2, "", "x"],
    ]
    for file in (text_file(rows), workbook(a=rows)):
        assert load(bents=file).problems["row"].tolist() == [6]


@pytest.mark.parametrize("cell", ['"', '"12 in piles', '12" piles'])
def test_a_stray_quotation_mark_swallows_no_row(cell):
    bents = load(bents=text_file(f'bridge_id,bent_id,notes,scour_ft\nB,1,{cell},1\nB,2,{cell},2\nB,3,"a, b",3\n')).bents
    assert bents["scour_ft"].tolist() == [1, 2, 3]
    assert bents["notes"].tolist() == [cell, cell, "a, b"]


@pytest.mark.parametrize(
    ("row", "trusted"),
    [
        ("0012,4,timber,4,x,24,12000", ["material"]),
        ("0012,4,timber,4,x,24,12000,", ["material"]),
        ("0012,4,timber,4,12,5,x,24,12000", ["material"]),
        ("0012,4,timber,4,12.5,x,24,12,000", ["material", "pile_count", "height_ft", "bracing"]),
        ("0012,4,4,12.5", []),
    ],
)
@pytest.mark.slow
def test_a_shifted_row_keeps_only_cells_known_to_be_in_place(row, trusted):
    inventory = load(bents=text_file(f"{CLEAN}{row}\n"))
    bent = inventory.bents.iloc[2]
    assert [name for name in BENTS[0][2:] if pd.notna(bent[name]) and bent[name] != ""] == trusted
    assert set(bent["unreadable"].split(";")) == set(BENTS[0][2:]) - set(trusted)
    assert inventory.problems["row"].tolist() == [4]
    assert inventory.bents["unreadable"][:2].tolist() == ["", ""]


def test_rows_without_ids():
    inventory = load(bents=text_file("bridge_id,bent_id,scour_ft\n,1,5\nB,,6\nC,,\nD,,\nTotal,,11"))
    assert inventory.bents[["bridge_id", "bent_id"]].to_numpy().tolist() == [["B", "row 3"]]
    assert inventory.problems["row"].tolist() == [2, 3, 4, 6]
    assert "Skipped 2 rows" in messages(inventory)


@pytest.mark.slow
def test_a_workbook_gives_both_tables_and_ignores_its_help():
    bridges = [["Bridge ID", "Recorded Item 113"], [12, "3: critical for the calculated scour"]]
    book = workbook(Help=[["Bridge ID", "Bent ID"], ["a", "b"]], Bents=BENTS, Bridges=bridges)
    for inventory in (load(book), load(bents=book), load(book, book)):
        assert inventory.bridges[["bridge_id", "item_113"]].to_numpy().tolist() == [["12", "3"]]
        assert inventory.bents["bridge_key"].tolist() == ["12", "12"]
        assert len(inventory.sources) == 1


@pytest.mark.slow
def test_every_sheet_of_bents_is_read_unless_one_is_named_bents():
    north, south = BENTS[:2], [[*BENTS[0], "Crew"], [*BENTS[2], "A"]]
    assert load(bents=workbook(North=north, South=south)).bents["Crew"].tolist() == ["", "A"]
    inventory = load(bents=workbook(Bents=north, Old=south))
    assert len(inventory.bents) == 1
    assert '"Old" was not read' in messages(inventory)


def test_percentages_errors_and_merged_cells_in_a_workbook():
    def finish(book, sheet):
        sheet.merge_range(1, 0, 2, 0, "B")
        sheet.write_number(1, 2, 0.25, book.add_format({"num_format": "0.0%"}))
        sheet.write_formula(2, 2, "=1/0", None, "#DIV/0!")

    bents = load(bents=workbook(finish, a=[["bridge_id", "bent_id", "Section loss"], ["", 1], ["", 2]])).bents
    assert bents["bridge_id"].tolist() == ["B", "B"]
    assert bents["section_loss_pct"][0] == 25
    assert bents["unreadable"].tolist() == ["", "section_loss_pct"]


@pytest.mark.parametrize("suffix", ["frame", "geojson", "gpkg", "shp", "zip"])
@pytest.mark.slow
def test_gis_files_in_another_projection(tmp_path, suffix):
    points = geopandas.points_from_xy([-86.5, -86.6], [32.5, 32.6])
    table = geopandas.GeoDataFrame({"bridge_id": ["007", "008"], "item_113": ["3", "U"]}, geometry=points, crs=4326)
    source = table = table.to_crs(26916)
    if suffix != "frame":
        source = tmp_path / f"bridges.{suffix.replace('zip', 'shp')}"
        table.to_file(source)
    if suffix == "zip":
        source = zipped({f"folder/{part.name}": part.read_bytes() for part in tmp_path.iterdir()})
    inventory = load(source)
    assert inventory.bridges["bridge_id"].tolist() == ["007", "008"]
    assert inventory.bridges[["latitude", "longitude"]].to_numpy() == pytest.approx(np.c_[[32.5, 32.6], [-86.5, -86.6]])
    assert inventory.problems.empty


def test_shapes_on_an_unnamed_grid_are_not_guessed_at():
    table = geopandas.GeoDataFrame({"bridge_id": ["1"]}, geometry=geopandas.points_from_xy([5e5], [36e5]))
    inventory = load(table)
    assert inventory.bridges["latitude"].isna().all()
    assert "map grid" in messages(inventory)


def test_an_arcgis_feature_set():
    feature = {"attributes": {"BIN": "1"}, "geometry": {"x": -9629135.95, "y": 3829123.84}}
    file = text_file(json.dumps({"spatialReference": {"wkid": 102100, "latestWkid": 3857}, "features": [feature]}))
    assert load(file).bridges.loc[0, ["latitude", "longitude"]].tolist() == pytest.approx([32.5, -86.5], abs=1e-4)


def test_snbi():
    road = {"BF01": "H01", "BF02": "C", "BF03": "Mill Road", "BH09": 80, "BH17": 999}
    creek = {"BF01": "W01", "BF02": "B", "BF03": "Made-up Creek"}
    bridge = {"BID01": "007", "BL01": 1, "BL02": 21, "BL05": 32.7, "BL06": -86.6, "BCL01": "L01", "BAP03": "CD-T"}
    dry = {"BID01": "008", "Features": [road, {"BF01": "R01", "BF02": "B"}]}
    reading = read(text_file(json.dumps([bridge | {"Features": [road, creek], "BG03": 20.5, "BC03": "N"}, dry])))
    expected = {"bridge_id": "007", "county": "Chilton", "state": "AL", "owner": "County", "bap03": "CD-T", "adt": 80}
    expected |= {"dead_end": "yes", "feature_crossed": "Made-up Creek", "span_ft": 20.5, "latitude": 32.7}
    assert reading.bridges.iloc[0][list(expected)].to_dict() == expected
    assert reading.bridges["over_water"].tolist() == ["yes", "no"]
    assert reading.source.description == "SNBI JSON file, 2 bridges"


UNUSABLE = {
    "is empty": b"\n \n",
    "no rows": b"bridge_id,bent_id\n",
    "not a table": np.random.default_rng(1).bytes(3000),
    "a PDF": b"%PDF-1.7",
    "damaged or incomplete": workbook(a=BENTS).data[:2000],
    "not a workbook": zipped({"xl/workbook.xml": "<broken"}).data,
    "password": b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"),
    "holds no table": zipped({"photo.jpg": "x"}).data,
    "zip inside a zip": zipped({"inner.zip": zipped({"a.csv": CLEAN}).data}).data,
    "without its .shx or .dbf": zipped({"a.shp": "x"}).data,
    "not a GeoPackage": b"SQLite format 3\0" + bytes(200),
    "not complete JSON": b'[{"BID01": "1"',
    "cells": workbook(lambda _, sheet: sheet.write("XFD1048576", 1), a=BENTS).data,
}


@pytest.mark.parametrize("cause", UNUSABLE)
def test_an_unusable_file_gets_one_line(cause):
    with pytest.raises(InputError, match=cause) as raised:
        read(Upload("given.csv", UNUSABLE[cause]))
    assert "given.csv" in str(raised.value)
    assert "\n" not in str(raised.value)


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        load(tmp_path)
    with pytest.raises(InputError, match="There is no file"):
        load(tmp_path / "absent.csv")


@pytest.mark.parametrize(
    ("limit", "value", "file", "cause"),
    [
        ("FILE_BYTES", 50, text_file(BENTS), "MB, and the limit"),
        ("ROWS", 1, text_file(BENTS), "2 rows, and the limit is 1"),
        ("COLUMNS", 5, text_file(BENTS), "columns"),
        ("UNZIPPED_BYTES", 1000, workbook(a=BENTS), "unzipped"),
        ("FILE_BYTES", 100_000, zipped({"a.csv": bytes(2_000_000)}), "times its size"),
    ],
)
def test_limits(monkeypatch, limit, value, file, cause):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=cause):
        read(file)
