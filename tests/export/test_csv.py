import csv
import subprocess
import sys
from io import BytesIO, StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scour_core import export
from scour_core.errors import InputError
from scour_core.export import csv_text
from tests.export.cases import IDS, NAMES, awkward, nothing

FILES = ["bridges.csv", "bents.csv", "at_risk.csv", "problems.csv"]


def rows(data):
    return list(csv.DictReader(StringIO(data.decode("utf-8"), newline="")))


def cells(name, values):
    return [row[name] for row in rows(export.csv_bytes(pd.DataFrame({"row": 1, name: values})))]


def test_the_files_read_back_with_the_same_values(tmp_path):
    results = awkward()
    assert [path.name for path in export.write(results, tmp_path / "new" / "out")] == FILES
    files = {path.name: path.read_bytes() for path in (tmp_path / "new" / "out").iterdir()}
    assert files == export.csv_files(results)
    bridges = rows(files["bridges.csv"])
    assert [row["bridge_id"] for row in bridges] == list(IDS)
    assert [row["name"] for row in bridges] == ["'=1+1", *NAMES[1:]]
    assert [bridges[0][name] for name in ("latitude", "priority", "geometry", "'@own")] == [
        "32.123457",
        "1",
        "-12.5",
        "",
    ]
    assert bridges[1]["latitude"] == bridges[4]["margin_ft"] == ""
    numbers = results.bent_table().select_dtypes("number")
    assert np.allclose(pd.read_csv(BytesIO(files["bents.csv"]))[list(numbers)], numbers, atol=0.005, equal_nan=True)
    assert [row["reason"] for row in rows(files["at_risk.csv"])] == results.at_risk["reason"].tolist()
    assert files["problems.csv"] == b"file,row,column,value,message\r\nb.csv,7,scour_ft,'=A1,Not a number.\r\n"


def test_numbers():
    values = [-0.004, 0, -2.456, 1e7, np.nan, np.inf]
    assert cells("margin_ft", values) == ["0.00", "0.00", "-2.46", "10000000.00", "", ""]
    assert cells("longitude", [0, -1e-6, -1e-9]) == ["0.000000", "-0.000001", "0.000000"]
    assert cells("adt", [1200.0, np.nan]) == ["1200", ""]
    assert cells("supports", pd.array([3, None], dtype="Int64")) == ["3", ""]
    assert cells("funded", [True, False]) == ["yes", "no"]
    assert cells("own", np.array([1.5, None], dtype=object)) == ["1.50", ""]
    assert cells("own", [None, None]) == ["", ""]


def test_formulas_are_neutralised_but_negative_numbers_are_not():
    formulas = ["=1+1", "+A1", "-1+1", "@SUM(A1)", "\t=1", " =1", "-"]
    assert cells("name", formulas) == [f"'{text}" for text in formulas]
    assert cells("name", ["-12", "-.5", "-1e3", "a=b"]) == ["-12", "-.5", "-1e3", "a=b"]


@given(st.lists(st.text(st.sampled_from('aé ,;"\r\n\t橋')).map("x{}".format), min_size=1, max_size=5))
@pytest.mark.slow
def test_any_text_reads_back(texts):
    assert cells("name", texts) == texts


def test_a_long_table_is_the_same_in_pieces(monkeypatch):
    table = pd.concat([awkward().bridge_table()] * 3)
    whole = export.csv_bytes(table)
    monkeypatch.setattr(csv_text, "_CHUNK_ROWS", 5)
    assert export.csv_bytes(table) == whole
    assert len(rows(whole)) == 24


def test_only_a_file_for_excel_has_a_byte_order_mark():
    table = awkward().bridge_table()
    assert export.csv_bytes(table).startswith(b"bridge_id,")
    assert export.csv_bytes(table, for_excel=True) == b"\xef\xbb\xbf" + export.csv_bytes(table)


def test_an_empty_selection_keeps_its_headers():
    for name in FILES[:3]:
        assert export.csv_files(nothing())[name] == export.csv_files(awkward())[name].splitlines(keepends=True)[0]


def test_formats_are_added_once_and_checked_first(tmp_path):
    with pytest.raises(InputError, match="no format named pdf"):
        export.write(awkward(), tmp_path, ["snbi", "pdf"])
    assert not list(tmp_path.iterdir())
    written = export.write(awkward(), tmp_path, [*export.FORMATS, "snbi"])
    assert [path.name for path in written] == [
        *FILES,
        *(each.file_name for each in export.FORMATS.values()),
        "snbi_left_out.csv",
    ]
    assert sorted(tmp_path.iterdir()) == sorted(written)


def test_listing_the_formats_imports_nothing_heavy():
    code = "import sys, scour_core.export; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=False).returncode == 0
