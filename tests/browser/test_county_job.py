"""From a state's NBI file to the SNBI file and the plan of action, as a county engineer does it."""

import datetime
import io
import json

import pandas as pd
import pypdf
import pytest

FAIRGROUNDS = {
    "STATE_CODE_001": "04",
    "STRUCTURE_NUMBER_008": "08142",
    "RECORD_TYPE_005A": "1",
    "COUNTY_CODE_003": "011",
    "FEATURES_DESC_006A": "'Made-up Wash'",
    "FACILITY_CARRIED_007": "'Fairgrounds Rd'",
    "LOCATION_009": "'0.4 mi N Jct SR 75'",
    "LAT_016": "32440000",
    "LONG_017": "109060000",
    "DETOUR_KILOS_019": "3",
    "OWNER_022": "02",
    "YEAR_BUILT_027": "1935",
    "ADT_029": "400",
    "OPEN_CLOSED_POSTED_041": "P",
    "SERVICE_UND_042B": "5",
    "STRUCTURE_KIND_043A": "7",
    "STRUCTURE_TYPE_043B": "02",
    "MAIN_UNIT_SPANS_045": "5",
    "APPR_SPANS_046": "0",
    "MAX_SPAN_LEN_MT_048": "5.8",
    "DECK_WIDTH_MT_052": "6.3",
    "WATERWAY_EVAL_071": "6",
    "DATE_OF_INSPECT_090": "817",
    "INSPECT_FREQ_MONTHS_091": "24",
    "STRAHNET_HIGHWAY_100": "0",
    "PERCENT_ADT_TRUCK_109": "5",
    "SCOUR_CRITICAL_113": "3",
}
"""A made-up bridge, with the ID and the few facts of Arizona's that the test looks for."""
BENT = {
    "Material": "Timber",
    "Number of piles": "5",
    "Height (ft)": "8'6\"",
    "Butt diameter (in)": "12",
    "Bracing": "X-bracing",
    "Embedment (ft)": "22'-6\"",
    "Pile load (kips)": "12 tons",
    "Plan capacity (tons)": "20",
}


@pytest.fixture(params=[pytest.param("Arizona", marks=pytest.mark.slow), "made up"])
def state_file(request, tmp_path):
    """An NBI file, and how many bridges Greenlee County owns in it."""
    if request.param == "Arizona":
        return request.getfixturevalue("shared") / "samples" / "nbi" / "AZ19.txt", 24
    others = (
        {"STRUCTURE_NUMBER_008": "2", "LAT_016": "32500000", "SCOUR_CRITICAL_113": "8"},
        {"STRUCTURE_NUMBER_008": "3", "LAT_016": "32550000", "OWNER_022": "01"},
        {"STRUCTURE_NUMBER_008": "4", "COUNTY_CODE_003": "009", "LONG_017": "109500000"},
    )
    pd.DataFrame([FAIRGROUNDS | other for other in ({}, *others)]).to_csv(tmp_path / "AZ.txt", index=False)
    return tmp_path / "AZ.txt", 2


def test_a_county_enters_sounds_decides_and_exports_a_bridge(new_tab, demo, state_file):
    path, owned = state_file
    tab = new_tab(f"{demo}/data")
    tab.upload(path)
    tab.press("Load and screen")
    tab.choose("Your county", "Greenlee")
    tab.press("Show my bridges")
    tab.map(owned)
    tab.go("Bridge")
    tab.sees(f"of {owned}")
    if "id=8142" not in tab.page.url:
        tab.choose("Bridge", "8142")
    tab.sees("Fairgrounds Rd", "h2")
    tab.sees("5 spans")

    enter(tab)
    sound(tab)
    tab.press("Decision", "tab")
    tab.type("Engineer's name", "Peña Valley engineer")
    tab.press("Adopt this code")
    tab.sees("The decision is on record")

    tab.page.reload()
    tab.sees("Adopted", "table.codes")
    tab.sees("Peña Valley engineer", "table.decisions")
    tab.press("Plan of action", "tab")
    tab.type("Telephone, day and night †", "555-0100")
    tab.press("Save the plan")
    tab.sees("The plan of action is saved")
    check_plan(tab.download("Plan of action (PDF)"))

    tab.go("Export")
    proposed = json.loads(tab.download("SNBI"))
    assert [each | {"BID01": each["BID01"].strip()} for each in proposed] == [
        {"BL01": 4, "BID01": "08142", "BL02": 11, "BAP03": "D"}
    ]


def enter(tab):
    """The plan is typed here too, so a second bridge on it takes only three entries."""
    tab.press("Enter its supports")
    before = tab.entries
    for column, value in BENT.items():
        tab.cell(column, "2", value)
    tab.sees("= 22.5 ft", ".grid")
    tab.press("Make a standard plan")
    tab.type("Name of the plan", "T-4")
    tab.holds(tab.cell("Standard plan", "6"), "T-4")
    tab.cell("Expected scour (ft)", "all", "2 m")
    tab.holds(tab.cell("Expected scour (ft)", "6"), "2 m")
    tab.choose("Soil at the bridge", "Stiff clay")
    tab.sees("Stiff clay", ".st-key-preview")
    assert tab.entries - before <= 15
    tab.press("Save")
    tab.sees("6 supports saved")
    tab.sees("Scour critical", ".st-key-bridge-verdict")
    tab.press("See its result")
    tab.sees("Screened on all 6 of its supports", ".verdict")
    tab.sees("6.6 ft is expected", ".verdict")


def sound(tab):
    tab.press("Soundings", "tab")
    tab.type("Reading at Bent 2 (ft)", "9'6\"")
    tab.type("Reading at Bent 3 (ft)", "11")
    tab.sees("2.5 ft of scour", ".st-key-soundings")
    tab.press("Save the soundings")
    tab.sees("2 soundings saved")
    tab.sees("Closure trigger", ".stPlotlyChart")


def check_plan(pdf):
    words = " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages).split())
    today = datetime.date.today().isoformat()
    known = (
        *("Fairgrounds Rd", "0.4 mi N Jct SR 75", "1935", "400 vehicles", "Greenlee County", "555-0100"),
        *("Written by Peña Valley engineer", f"2.5 ft at Bent 3 on {today}", "stiff clay", "1.9 mi"),
    )
    assert [fact for fact in known if fact not in words] == []
    assert "Not on record" not in words
