"""The documents, read back as text."""

import re
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import scour_core
from scour_core.errors import InputError
from scour_core.export import pdf
from scour_core.export.pdf import bundle, survey_sheet
from scour_core.export.pdf.layout import text
from scour_core.planning.decisions import adopt
from scour_core.rating.statuses import ADVISORY
from scour_core.results import screen_inventory
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, inventory

DETAILS = pdf.ReportDetails("The county engineer", "Highway department", "No rot was seen.")
DOCUMENTS = {
    "report": lambda results, details=None: pdf.bridge_report(results, results.bridges["bridge_key"][0], details),
    "plan": lambda results, details=None: pdf.plan_of_action(results, results.bridges["bridge_key"][0], details),
    "summary": pdf.county_summary,
    "sheet": pdf.field_sheet,
}


def pages(document):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(document)).pages]


def read(document):
    return " ".join(pages(document))


def report_on(*bents, **bridge):
    return read(pdf.bridge_report(screen_inventory(inventory(list(bents), [{"bridge_id": "B1", **bridge}])), "B1"))


def records(count, **columns):
    """Bridges with no supports entered."""
    made = inventory([TIMBER], {"bridge_id": [f"B{n + 1}" for n in range(count)], **columns})
    return screen_inventory(replace(made, bents=made.bents.iloc[:0]))


@pytest.fixture(scope="module")
def county():
    bents = [
        TIMBER | {"bridge_id": "B1", "scour_ft": 22},
        TIMBER | {"bridge_id": "B2", "embedment_ft": None},
        STEEL | {"bridge_id": "B3"},
    ]
    bridges = {
        "bridge_id": ["B1", "B2", "B3", "B4"],
        "route": ["Mill Road", "Gin Road", "Ferry Road", "Kiln Road"],
        "county": "Lee",
        "item_113": ["8", "U", "5", "3"],
        "latitude": [32.6, 32.5, 32.55, np.nan],
        "longitude": [-85.4, -85.3, -85.5, np.nan],
    }
    return screen_inventory(inventory(bents, bridges), Settings(watch_margin_ft=3))


@pytest.mark.parametrize("make", DOCUMENTS.values(), ids=DOCUMENTS)
def test_every_document_says_who_when_and_from_what(make, county):
    document = make(county, DETAILS)
    said, sheets = read(document), PdfReader(BytesIO(document)).pages
    assert said.count(ADVISORY) == 1
    assert re.search(r"by The county engineer, Highway department on \d+ \w+ \d{4}", said)
    assert "No rot was seen." in said
    assert "Watch a margin under = 3 ft" in said
    assert "made-up" not in said
    for number, (sheet, words) in enumerate(zip(sheets, pages(document), strict=True), start=1):
        assert f"Page {number} of {len(sheets)}" in words
        assert (sheet.mediabox.width, sheet.mediabox.height) == (612, 792)
        assert not sheet.images
        assert all("/FontFile2" in font["/FontDescriptor"] for font in sheet["/Resources"]["/Font"].values())


@pytest.mark.parametrize("make", DOCUMENTS.values(), ids=DOCUMENTS)
@pytest.mark.slow
def test_made_up_data_is_named_on_every_page(make, county):
    made_up = replace(county, inventory=replace(county.inventory, made_up=True))
    assert all("made-up demonstration data" in page for page in pages(make(made_up)))


@pytest.mark.parametrize("make", DOCUMENTS.values(), ids=DOCUMENTS)
@pytest.mark.slow
def test_names_stay_plain_text(make):
    name = "=1+1 <b> ${x} {{x}} &amp; Peña Creek"
    bents = [TIMBER | {"bent_id": "<i>", "pile": "<br/>", "embedment_ft": None, "notes": name}]
    said = read(make(screen_inventory(inventory(bents, [{"bridge_id": "B1", "name": name}])), pdf.ReportDetails(name)))
    assert said.count(name) >= 2
    assert "Bent <i>" in said


@pytest.mark.parametrize("make", DOCUMENTS.values(), ids=DOCUMENTS)
@pytest.mark.parametrize("long", ["W" * 5000, "long name\n" * 150], ids=["one word", "many lines"])
@pytest.mark.slow
def test_very_long_text_breaks_no_layout(make, long):
    names = dict.fromkeys(("bridge_id", "name", "route", "feature_crossed", "county", "location", "notes"), long)
    texts = dict.fromkeys(("bridge_id", "bent_id", "pile", "posted_piles", "notes"), long)
    results = screen_inventory(inventory([TIMBER | texts | {"embedment_ft": None, "soil": "stiff_clay"}] * 2, [names]))
    said = pages(make(results, pdf.ReportDetails(long, long, f"{long} THE END")))
    assert len(said) == 2 if make is pdf.county_summary else "THE END" in " ".join(said)
    assert "No check fails if the piles go down" in " ".join(said)


def test_the_fonts_have_every_character_that_the_library_writes():
    writers = (path for path in Path(scour_core.__file__).parent.rglob("*.py") if "reading" not in path.parts)
    source = "".join(path.read_text(encoding="utf-8") for path in writers)
    assert set("π√²⁴−×≤Σ") <= set(source)
    assert [sign for sign in set(source) | set("αλφ") if "U+" in text.plain(sign)] == []


def test_a_character_that_the_fonts_lack_is_spelt_out():
    assert text.plain("Pen\u0303a\x00\t橋\u200b") == "Peña [U+6A4B]"


def test_the_report_has_what_the_2012_tool_printed(published):
    """Schambeau 2012, figures 6.20 and 6.21."""
    table = pd.read_csv(published / "published_examples.csv", dtype={"bent_id": str, "pile": str})
    example = inventory(table[table["bridge_id"] == "AL-2867"])
    said = read(pdf.bridge_report(screen_inventory(example, Settings(sources_bases_only=True)), "AL-2867"))
    for printed in (
        *("Span 36 ft", "Height 16 ft", "Water depth 0 ft *", "Number of piles 4", "Bracing X-bracing"),
        *("Butt diameter 12 in", "Hammer Drop", "Hammer efficiency 50%", "Embedment 24 ft", "Pile load 40 kips"),
        *("Bent load 160 kips", "Effective I", "π d⁴ / 64", "Buckling mode", "12.93 kips", "Signature"),
        "Hammer energy 12,000 ft-lb 11,500 ft-lb 11,000 ft-lb 12,000 ft-lb",
        "Embedment left after scour 9.00 ft 14.00 ft 14.00 ft 12.00 ft",
        "Friction: capacity after scour 21.24 tons 33.28 tons 30.63 tons 27.32 tons",
        "Friction: critical scour 15.72 ft 16.96 ft 16.05 ft 16.13 ft",
        "End bearing: capacity after scour 28.56 tons 38.74 tons 35.65 tons 33.39 tons",
        "End bearing: critical scour 22.01 ft 23.74 ft 22.47 ft 22.59 ft",
        "Bent 2 plunges at 15.7 ft of scour; 15.0 ft is expected.",
        "Critical scour 15.7 ft",
        "Taper: 0.12 in/ft",
    ):
        assert printed in said


def test_the_report_sets_the_record_beside_the_suggestion(county):
    first = pages(pdf.bridge_report(county, "B1"))[0]
    assert "NBI Item 113 8: stable, scour above the footing 3: critical for the calculated scour" in first
    assert "the record says stable" in first
    assert "Screened on 1 support" in first


def test_stable_never_stands_alone_over_overloaded_piles(published):
    table = pd.read_csv(published / "published_examples.csv", dtype={"bent_id": str, "pile": str})
    results = screen_inventory(inventory(table[table["bridge_id"] == "IL-019-5010"]))
    said = read(pdf.bridge_report(results, "IL-019-5010"))
    assert "Needs data, and overloaded by traffic" in said
    assert said.count("Stable for scour, but overloaded by traffic") == said.count(": ● Stable") > 0


def test_a_bridge_with_no_supports_gets_one_page(county):
    (page,) = pages(pdf.bridge_report(county, "B4"))
    assert "this is the record alone" in page
    assert "None: not screened" in page


def test_gaps_are_named_and_figures_that_rest_on_them_are_bounds():
    said = report_on(TIMBER | {"hammer": None, "soil": "stiff_clay"})
    assert "Missing: Hammer." in said
    assert "Plunging Needs data – –" in said
    assert "≤ marks a support that isn't fully checked" in said


def test_the_traffic_check_and_a_scour_estimate_are_worked():
    said = report_on(
        TIMBER | {"dead_load_kips": 30, "posted_piles": "2", "scour_ft": None, "flow_depth_ft": 8, "velocity_fps": 5}
    )
    assert re.search(r"Rating factor \d\.\d\d\.", said)
    assert "2: posted" in said
    assert "Froude number" in said


@pytest.mark.parametrize("kind", ["bent", "abutment", "crib", "culvert", "footing"])
@pytest.mark.slow
def test_a_support_of_which_nothing_is_known_is_reported(kind):
    said = report_on({"kind": kind})
    assert "Unknown, so dashed" in said
    assert not re.search(r"\bnan\b|\w_ft", said)


def test_the_report_charts_the_soil_beside_the_sources_base():
    said = report_on(TIMBER | {"soil": "stiff_clay", "scour_ft": 5})
    in_soil, on_base = re.search(r"In stiff clay: ([\d.]+) kips On the sources' base: ([\d.]+) kips", said).groups()
    assert float(in_soil) < float(on_base)
    assert f"Shape at {in_soil} kips" in said


def test_supports_that_are_alike_are_worked_once():
    said = report_on(TIMBER, TIMBER, TIMBER | {"notes": "Split at the bed"}, TIMBER | {"embedment_ft": 25})
    assert re.findall(r"Working for Bent (\d)", said) == ["1", "3", "4"]
    assert "All of this holds for Bent 2 too" in said


def test_a_passed_trigger_opens_the_report_and_the_summary():
    sounded = TIMBER | {"soil": "stiff_clay", "observed_scour_ft": 17, "scour_ft": 17}
    results = screen_inventory(inventory([sounded]))
    said = pages(pdf.bridge_report(results, "B1"))[0]
    assert said.index("Closure trigger passed") == said.index(ADVISORY) + len(ADVISORY) + 1
    assert "Closure trigger passed at 1 bridge Bridge B1." in pages(pdf.county_summary(results))[0]


@pytest.mark.slow
def test_a_decision_stands_beside_the_codes_until_it_lapses(county):
    decided = adopt(county, "B3", item_113="7", by="The county engineer", on="2024-05-01", reason="Riprap in place")
    results = screen_inventory(decided, county.settings, earlier=county.analysis)
    said = pages(pdf.bridge_report(results, "B3"))[0]
    assert "7: countermeasures installed" in said
    assert "By The county engineer on 2024-05-01. Reason: Riprap in place" in said
    assert "With an engineer's decision standing 1" in read(pdf.county_summary(results))
    changed = replace(decided, bents=decided.bents.assign(height_ft=decided.bents["height_ft"] + 1))
    assert "Adopted, but lapsed" in pages(pdf.bridge_report(screen_inventory(changed, county.settings), "B3"))[0]


def test_the_report_maps_the_bridge_and_the_summary_names_the_chosen_county():
    place = {"state": "AL", "county": "Lee", "county_fips": "01081", "latitude": 32.6, "longitude": -85.4}
    results = records(3, owner=["County", "County", "State"], **place).within("Lee", "County")
    assert re.search(r"Lee .*\d+ mi ↑ N 32.60000, -85.40000", read(pdf.bridge_report(results, "B1")))
    said = read(pdf.county_summary(results))
    assert "Scour screening: Lee, owner County 2 bridges" in said
    assert "Covers Lee, owner County: 2 bridges" in said


def test_the_summary_counts_and_lists_the_selection(county):
    front, back = pages(pdf.county_summary(county))
    assert "▲ 2 ■ 1 ◆ 0 ● 1 ○ 0" in front
    assert "Not shown: 1 bridge with no location" in front
    assert back.index("Mill Road") < back.index("Gin Road")
    assert "the record says stable" in back
    assert "Supports lacking: embedment 1" in back
    assert "Mill Road" not in read(pdf.county_summary(county.select(county.bridges["bridge_id"] != "B1")))


def test_an_empty_selection_still_gives_documents(county):
    nothing = county.select(county.bridges["bridge_id"] == "")
    assert len(pages(pdf.county_summary(nothing))) == 2
    assert "Nothing to measure" in read(pdf.field_sheet(nothing))
    assert ZipFile(BytesIO(pdf.reports_zip(nothing, "plan"))).namelist() == ["README.txt"]


@pytest.mark.slow
def test_a_states_summary_is_two_pages_and_names_a_stray_point():
    rng, count = np.random.default_rng(1), 16_000
    place = {"latitude": [61.0, *rng.uniform(31, 35, count - 1)], "longitude": rng.uniform(-88, -85, count)}
    codes = rng.choice(list("3U48N"), count, p=[0.02, 0.02, 0.02, 0.92, 0.02])
    front, back = pages(pdf.county_summary(records(count, item_113=codes, **place)))
    assert "16,000 bridges" in front
    assert "1 bridge with a location far from the rest" in front
    assert "the first 10 of" in back


def test_the_field_sheet_lists_gaps_in_rank_order(county):
    said = read(pdf.field_sheet(county.select(county.bridges["bridge_id"] != "B1")))
    assert said.index("Kiln Road") < said.index("Gin Road") < said.rindex("Embedment (ft)")
    assert "Ferry Road" not in said
    assert "Timber piles" in said


def test_a_field_sheet_says_where_it_stops(monkeypatch):
    monkeypatch.setattr(survey_sheet, "MOST_ENTRIES", 4)
    said = read(pdf.field_sheet(records(5, item_113="U")))
    assert "It stops at entry 4 of 5" in said
    assert said.count("No supports have been entered") == 4


def test_the_zip_holds_a_report_for_each_and_a_plan_where_needed(county):
    told = []
    reports = ZipFile(BytesIO(pdf.reports_zip(county, "report", DETAILS, lambda _, done: told.append(done))))
    assert sorted(reports.namelist()) == [f"report_B{n}.pdf" for n in (1, 2, 3, 4)]
    assert "Ferry Road" in read(reports.read("report_B3.pdf"))
    assert told == [0.25, 0.5, 0.75, 1]
    plans = ZipFile(BytesIO(pdf.reports_zip(county, "plan")))
    assert sorted(plans.namelist()) == [f"plan_B{n}.pdf" for n in (1, 2, 4)]


def test_file_names_are_safe_and_distinct():
    names = pdf.file_names("plan", ["../a", "A", "a_2", "Peña:1", "橋", "", "x" * 300])
    stems = ["a", "A_2", "a_2_2", "Pena_1", "bridge", "bridge_2", "x" * 60]
    assert names == [f"plan_{stem}.pdf" for stem in stems]


def test_what_cannot_be_made_is_refused_in_a_line(county):
    with pytest.raises(InputError, match="Select fewer bridges"):
        pdf.reports_zip(records(bundle.MOST_DOCUMENTS + 1), "report")
    with pytest.raises(InputError, match="Choose 'report' or 'plan'"):
        pdf.reports_zip(county, "memo")
    with pytest.raises(InputError, match="no bridge 'B9'"):
        pdf.bridge_report(county, "B9")
