"""Each kind of fault in an agency's file, in other words, orders and separators than the samples have."""

import json
from math import nan

import pytest

from scour_core.errors import InputError
from scour_core.inventory import read
from scour_core.inventory.reading.agencies.nbi import owner_in_words
from tests.conftest import TESTS
from tests.inventory.files import nbi_file, nbi_line, text_file, workbook, zipped

HERE = {"latitude": [32.61], "longitude": [-85.41]}
CRITICAL = {"item_113": ["3"], "adt": [5]}
NBI_HEADINGS, _, BORDER_BRIDGE, _ = (TESTS / "data/field/16_comma_in_item_99.txt").read_text("ascii").splitlines()
KML = '<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document/></kml>'


def arcgis(geometry):
    return json.dumps({"features": [{"attributes": {"BRIDGE_ID": "1"}, "geometry": geometry}]})


def by_year(heading, *years):
    return "{0};Structure Number;Item 113\n{2};1;8\n{1};1;3\n{1};2;8\n{2};2;3".format(heading, *years)


# The file, what must be read from it, and words of its one problem besides what it lacks; or None for any.
FILES = {
    "cut length": (
        "STRUCTURE_,CNTY_BR_NO,DECK_WIDTH,YEAR_BUILT,FACILITY_C\n84,K1,20,1950,A\n132,K2,32,1960,B",
        {"bridge_id": ["K1", "K2"], "width_ft": [20, 32]},
        None,
    ),
    "cut material": (
        "STRUCTURE_,BRIDGE_NO,MAX_SPAN_L,YEAR_BUILT,SCOUR_CRIT\nSteel,11,40,1950,3",
        {"bridge_id": ["11"], "span_ft": [40], "item_113": ["3"]},
        "",
    ),
    "numbers alone": ("8,48,52,113\n1,40,24,3", {"span_ft": [40], "width_ft": [24]}, '"48" in feet'),
    "numbers, metric": ("NBI_008;NBI_052;NBI_113\n1;7,3;3", {"width_ft": [23.95]}, '"NBI_052" in metres'),
    "B.C.11 in words": ("BID01,Scour Condition Rating (B.C.11)\n1,1 - Imminent failure", {"bc11": ["1"]}, ""),
    "B.C.11, other keys": (
        json.dumps([{"b.id.01": "1", "b.c.11": 2, "features": [{"bf01": "H01", "bf02": "C", "bh09": 5}]}]),
        {"bc11": ["2"], "adt": [5]},
        "",
    ),
    "dry": ("Bridge ID,B.AP.03\n1,n\n2,N - Not over waterway\n3,D", {"over_water": ["no", "no", "yes"]}, ""),
    "dry, by name": ("Bridge ID|Scour Vulnerability\n1|N\n2|A", {"over_water": ["no", "yes"]}, ""),
    "postings": (
        "BID01,BPS01,BCL01\n1,tp-t,F05\n2,SO-T,D02\n3,C,LX",
        {"posting": ["posted", "open", "closed"], "owner": ["Federal", "Federal", "Other local"]},
        "",
    ),
    "postings in words": (
        "BID01;BPS01;BCL01\n1;PM - Posted;L01 - County",
        {"posting": ["posted"], "owner": ["County"]},
        "",
    ),
    "ID often n/a": ("NBI No.,Co. Br. #\n1,A1\nN/A,A2\nnone,A3", {"bridge_id": ["A1", "A2", "A3"]}, "blank in 2 of 3"),
    "ID once blank": (
        "SFN,Local No\n,A0\n" + "\n".join(f"{n},A{n}" for n in range(1, 6)),
        {"bridge_id": ["A0", *"12345"]},
        'listed by its "Local No"',
    ),
    "ID is a type": ("Structure,Inv_No\nCulvert,7\nBridge,8\nCulvert,9", {"bridge_id": [*"789"]}, "repeated words"),
    "ID is a flag": ("Bridge,Tag\nYes,T1\nYes,T2\nNo,T3", {"bridge_id": ["T1", "T2", "T3"]}, "repeated words"),
    "years": (by_year("Reporting Period", 2023, 2025), {"item_113": ["8", "3"]}, "several years"),
    "inspections": (by_year("Inspection Date", "5/1/2021", "5/1/2023"), {"item_113": ["8", "3"]}, "several years"),
    "a sheet a year": (
        workbook(**{"2025": [["Bridge ID", "Item 113"], [1, 8]], "2023": [["Bridge ID", "Item 113"], [1, 3]]}),
        {"item_113": ["8"]},
        "several years",
    ),
    "open ring": (arcgis({"rings": [[[-85.42, 32.6], [-85.42, 32.62], [-85.4, 32.62], [-85.4, 32.6]]]}), HERE, ""),
    "path on a grid": (
        arcgis(
            {"paths": [[[-9507807.71, 3843651.67], [-9507787.71, 3843651.67]]], "spatialReference": {"wkid": 102100}}
        ),
        HERE,
        "",
    ),
    "line as text": ('Bridge ID,WKT\n1,"LINESTRING (-85.411 32.61, -85.409 32.61)"', HERE, ""),
    "codes last": (
        "Number [B.ID.01];Lat [B.L.05];Long [B.L.06];Vuln [B.AP.03]\n1;32.61;-85.41;D",
        HERE | {"bap03": ["D"]},
        "",
    ),
    "codes run on": (
        "BID01BridgeNumber,BridgeScourBAP03,B.PS.1 Status\n1,D,PP",
        {"bap03": ["D"], "posting": ["posted"]},
        "",
    ),
    "items in brackets": ("[008] Structure No,Traffic (29),(113) SC\n1,5,3", CRITICAL, ""),
    "items in a row above": ("8,29,113\nStructure Number,ADT,Scour\n1,5,3", CRITICAL, ""),
    "items in a row below": ("Structure Number,ADT,Scour\n8,29,113\n1,5,3", CRITICAL, ""),
    "items first": ("008 Structure Number\t029 ADT\t113 Scour Critical\n1\t5\t3", CRITICAL, ""),
    "items with stops": ("8.Structure Number,113) Scour Critical Bridges,29_ADT\n1,3,5", CRITICAL, ""),
    "items with remarks": ("STRUCTURE_NUMBER_008,ADT_029 (vpd),SCOUR_CRITICAL_113 (code)\n1\xa0042,5,3", CRITICAL, ""),
    "pasted JSON": (f"```json\n{arcgis({'x': '-85.41', 'y': '32.61'})}\n```\n", HERE, ""),
    "BrM": ("struct_num;scourcrit;adttotal;precise_lat;precise_lon\n1;3;5;32.61;-85.41", CRITICAL | HERE, ""),
    "BrM's tables": (
        "bridge.brkey,inspevnt.scourcrit,roadway.adttotal,bridge.latitude,bridge.longitude\n1,3,5,323636,852436",
        CRITICAL | HERE,
        "",
    ),
    "rows differ": ("Bridge ID;Item 113;Lane\n1;5;L\n1;5;R", {"Lane": ["L", "R"]}, "both are listed"),
    "records differ": (nbi_file(nbi_line(), nbi_line({"109": "11"})), {"truck_pct": [10, 11]}, "both are listed"),
    "more commas": (
        f"{NBI_HEADINGS}\n{BORDER_BRIDGE.replace('52A9902', '52A9902, 52A9903')}",
        {"item_113": ["3"]},
        "put back",
    ),
    "commas twice": (f"{NBI_HEADINGS}\n{BORDER_BRIDGE.replace('STATE LINE', 'LINE, N')}", {"adt": [480]}, "put back"),
    "Mercator": ("Bridge ID;POINT_X;POINT_Y\n1;-9507797,71;3843651,67", HERE, "Web Mercator"),
    "Mercator, grouped": ('Bridge ID,Easting,Northing\n1,"-9,507,797.71","3,843,651.67"', HERE, "Web Mercator"),
    "another grid": ("Bridge ID,X,Y\n1,749000,760000", {"latitude": [nan]}, "State Plane"),
    "flat SNBI": (
        workbook(a=[["Number (BID01)", "Detour (BH17)", "Spans (BSP02)", "Skew (BG11)"], [1, 999.0, 3, 99]]),
        {"dead_end": ["yes"], "span_count": [3], "skew_deg": [nan]},
        "",
    ),
    "flat SNBI, a row a feature": (
        "BID01,BF01,BF02,BF03,BH09,BSP01,BSP02\n1,H01,C,Alder,5,M01,3\n1,W01,B,Mill,,M01,3\n1,W01,B,Mill,,A01,2",
        {"adt": [5], "route": ["Alder"], "feature_crossed": ["Mill"], "span_count": [5]},
        "put together",
    ),
    "parishes": ("Parish;Structure No\nA;1\nB;1\nB;2\nA;2", {"county": [*"ABBA"]}, "told apart by county"),
    "county names": ("CO_NAME,Bridge\nA,1\nB,1\nA,2\nB,2", {"bridge_id": [*"1122"]}, "told apart by county"),
    "street": ("Bridge ID,Street Name\n1,Alder", {"name": ["Alder"]}, ""),
    "some names": ("Bridge ID,Name,RD_NAME\n1,,Alder\n2,Old Mill,Quarry", {"name": ["Alder", "Old Mill"]}, ""),
}


@pytest.mark.parametrize("name", FILES)
def test_each_shape(name):
    file, columns, words = FILES[name]
    reading = read(text_file(file) if isinstance(file, str) else file, "bridges")
    for column, values in columns.items():
        assert reading.bridges[column].tolist() == pytest.approx(values, abs=1e-4, nan_ok=True)
    messages = [text for text in reading.problems["message"] if not text.startswith("This file gives no")]
    assert words is None or (len(messages) == bool(words) and words in "".join(messages)), messages


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (text_file("STRUCTURE_NO,NAME,SPAN (Main)\n,A,30\n,B,20"), '"STRUCTURE_NO" is empty.*Choose another'),
        (text_file("Bridge ID;Name\n<Null>;A\n<Null>;B"), '"Bridge ID" is empty.*Choose another'),
        (text_file("Structure,Name\n2 span timber,A\n2 span timber,B"), "repeated words"),
        (text_file(KML, encoding="utf-16"), "KML"),
        (zipped({"files/a.KML": KML, "README.txt": "Open in Google Earth"}), "KML"),
        (text_file("StreamStats Output Report\n\nState/Region ID,AL"), "Floods tab"),
    ],
)
def test_a_refusal_says_what_the_file_is(file, words):
    with pytest.raises(InputError, match=words):
        read(file, "bridges")


@pytest.mark.parametrize("owner", ["U.S. Army", "NAVY / MARINES", "Dept. of Defense", "72 - Air Force", "USACE"])
def test_the_military_is_federal(owner):
    assert owner_in_words(owner) == "Federal"
