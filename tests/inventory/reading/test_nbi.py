import numpy as np
import pandas as pd
import pytest

from scour_core.errors import InputError
from scour_core.inventory import read
from scour_core.inventory.reading.agencies import nbi
from tests.inventory.files import (
    NBI_ITEMS,
    fixed_width_line,
    load,
    messages,
    nbi_file,
    nbi_line,
    text_file,
    values,
    workbook,
    zipped,
)

BRIDGE = {
    **{"bridge_id": "000000000012345", "name": "O'HARA ROAD", "feature_crossed": "MADE-UP CREEK", "owner": "County"},
    **{"state": "AL", "county": "Chilton", "county_fips": "01021", "location": "300' WEST OF NOWHERE", "adt": 125},
    **{"latitude": 32.706667, "longitude": -86.636667, "over_water": "yes", "detour_miles": 9.94, "dead_end": "no"},
    **{"posting": "posted", "span_count": 3, "span_ft": 20.01, "width_ft": 25.26, "skew_deg": 15, "item_113": "3"},
}
HEADINGS = [item.heading for item in nbi.ITEMS.values()]
INFOBRIDGE = """\
1 - State Name,8 - Structure Number,3 - County Name,6A - Features Intersected,7 - Facility Carried By Structure,\
9 - Location,16 - Latitude (decimal),17 - Longitude (decimal),19 - Bypass or Detour Length (miles),22 - Owner Agency,\
29 - Average Daily Traffic,34 - Skew Angle (degrees),41 - Structure Operational Status,42B - Type of Service Under,\
45 - Number of Spans in Main Unit,48 - Length of Maximum Span (ft.),52 - Deck Width - Out to Out (ft.),\
113 - Scour Critical Bridge Value
'Alabama',000000000012345,'Chilton','MADE-UP CREEK','O'HARA ROAD','300' WEST OF NOWHERE',32.706667,-86.636667,9.942,\
'County Highway Agency',125,15,'Posted for load','Highway, waterway',3,20.013,25.262,3
"""
FORMS = {
    "delimited": nbi_file(nbi_line()),
    "zipped": zipped({"AL.txt": nbi_file(nbi_line()).data}),
    "fixed-width": text_file(fixed_width_line(NBI_ITEMS)),
    "fixed-width of 445": text_file(fixed_width_line(NBI_ITEMS).ljust(445) + "\r\n"),
    "saved from a spreadsheet": nbi_file(nbi_line({"1": "1", "3": "21", "17": "86381200", "22": "2"})),
    "workbook": workbook(a=[HEADINGS, nbi_line().split(",")]),
    "ArcGIS": text_file(
        [
            [*(heading[:10] for heading in HEADINGS), "LATDD", "LONGDD"],
            [*nbi_line({"16": "0", "17": "0"}).split(","), 32.706667, -86.636667],
        ]
    ),
    "InfoBridge": text_file(INFOBRIDGE),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_bridge(form):
    inventory = load(FORMS[form])
    assert inventory.bridges.iloc[0][list(BRIDGE)].to_dict() == pytest.approx(BRIDGE)
    assert inventory.problems.empty
    assert inventory.sources[0].description.startswith("NBI")


def test_codes_that_are_not_amounts():
    inventory = load(nbi_file(nbi_line({"8": "  0E101", "19": "199", "34": "99", "52": "0", "42B": "1", "113": "N"})))
    bridge = inventory.bridges.iloc[0]
    assert bridge[["bridge_id", "id_as_written", "dead_end", "over_water"]].tolist() == [
        "0E101",
        "  0E101",
        "yes",
        "no",
    ]
    assert bridge[["skew_deg", "width_ft", "channel_condition"]].isna().all()
    assert inventory.problems.empty


def test_a_comma_between_apostrophes_shifts_nothing():
    inventory = load(nbi_file(nbi_line({"7": "O'HARA RD, OLD", "9": "5', OR SO"}), nbi_line({"8": "2"})))
    assert inventory.bridges["item_113"].tolist() == ["3", "3"]
    assert inventory.bridges.loc[0, ["route", "location"]].tolist() == ["O'HARA RD, OLD", "5', OR SO"]


@pytest.mark.parametrize("padding", ["", ",,,"])
def test_a_short_row_keeps_its_bridge_and_no_shifted_cell(padding):
    cells = nbi_line({"8": "2"}).split(",")
    short = ",".join(cells[:7] + cells[10:]) + padding
    inventory = load(nbi_file(nbi_line(), short, nbi_line({"5A": "2"}), nbi_line({"5A": "B"})))
    bridge = inventory.bridges.iloc[1]
    assert bridge[["bridge_id", "county", "name", "item_113", "owner"]].tolist() == [
        "2",
        "Chilton",
        "O'HARA ROAD",
        "",
        "",
    ]
    assert bridge[["latitude", "adt", "year_built"]].isna().all()
    assert inventory.problems["row"].tolist() == [3, 4]
    assert "Left out 2 records" in messages(inventory)


def test_a_fixed_width_record_may_be_trimmed_but_not_shifted():
    line = fixed_width_line(NBI_ITEMS | {"6A": "PEÑA CREEK", "112": "Y", "114": "200", "115": "2040"})
    other = line.replace("12345", "54321").replace("O'HARA", "OHARA")
    inventory = load(text_file(f"{line.rstrip()}\n{other}\n"))
    assert inventory.bridges["feature_crossed"][0] == "PEÑA CREEK"
    assert inventory.bridges["item_113"].tolist() == ["3", ""]
    assert "431 characters" in messages(inventory)


@pytest.mark.parametrize(
    ("name", "bridges", "critical"),
    [
        ("nbi/AL_first300_1992.txt", 300, 6),
        ("nbi/AL_first300_2017.txt", 300, 5),
        ("nbi/AL_first300_2025.txt", 300, 6),
        ("nbi/AZ19.txt", 8320, 201),
        ("nbi/DC19.txt", 244, 4),
        ("nbi/minitest.csv", 11, 0),
        ("other/infobridge_first300.txt", 300, 0),
        ("other/NY_conditions_first100.csv", 100, 0),
        ("snbi/example_bridge.json", 1, 0),
    ],
)
def test_sample_counts(shared, name, bridges, critical):
    inventory = load(shared / "samples" / name)
    assert (len(inventory.bridges), inventory.bridges["item_113"].isin(list("0123")).sum()) == (bridges, critical)
    assert "shifted" not in messages(inventory)
    assert ("no locations" in messages(inventory)) == ("no scour codes" in messages(inventory)) == ("other" in name)


def test_sample_points_are_in_arizona(shared):
    inventory = load(shared / "samples/nbi/AZ19.txt")
    placed = inventory.bridges.dropna(subset="latitude")
    assert placed["latitude"].between(31, 37.2).all()
    assert placed["longitude"].between(-115, -109).all()
    assert messages(inventory).count("has no location") == 4


def test_damaged_sample(shared):
    inventory = load(shared / "samples/nbi/WV_damaged_excerpt.csv")
    short = inventory.problems[inventory.problems["message"].str.contains("shifted")]
    assert (len(inventory.bridges), len(short), short["row"].iloc[0]) == (1500, 256, 78)
    assert (inventory.bridges.loc[short["row"] - 2, "item_113"] == "").all()


def test_a_schema_is_explained(shared):
    with pytest.raises(InputError, match="schema"):
        read(shared / "samples/snbi/snbi_schema.json")


@pytest.mark.parametrize("name", ["AL_first300_1992.txt", "AL_first300_2025.txt"])
@pytest.mark.slow
def test_the_fixed_width_form_of_a_sample_gives_the_same_bridges(shared, name):
    path = shared / "samples/nbi" / name
    headings, *rows = (line.split(",") for line in path.read_text(encoding="ascii").splitlines())
    items = [nbi.item_number(heading) for heading in headings]
    cells = [[cell[1:-1] if cell.startswith("'") else cell for cell in row] for row in rows]
    fixed = load(text_file("\n".join(fixed_width_line(dict(zip(items, row, strict=True))) for row in cells)))
    pd.testing.assert_frame_equal(values(fixed.bridges), values(load(path).bridges))
    assert np.array_equal(fixed.problems["row"] + 1, load(path).problems["row"])
