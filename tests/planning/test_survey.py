import pytest

from scour_core.fields import BENT_COLUMNS
from scour_core.planning.survey import COLUMNS, INSPECT, inspect_headings, survey_list
from scour_core.results import screen_inventory
from tests.helpers import STEEL, TIMBER, inventory
from tests.planning.cases import random_bents

BENTS = {
    "complete": STEEL,
    "traffic": {**TIMBER, "soil": "stiff_clay"},
    "no soil": {**TIMBER, "dead_load_kips": 20},
    "no scour": {**STEEL, "scour_ft": None},
    "no depth": {**STEEL, "embedment_ft": None},
    "neither": {**STEEL, "embedment_ft": None, "scour_ft": None},
    "failing": {**STEEL, "embedment_ft": 7, "plan_capacity_tons": None},
    "concrete": {**STEEL, "material": "concrete"},
    "unreadable": {**STEEL, "unreadable": "section_loss_pct"},
}
RECORDS = {"record U": {"item_113": "U"}, "record 8": {"item_113": "8"}, "dry": {"item_113": "6", "over_water": "no"}}


@pytest.fixture(scope="module")
def results():
    bents = [{"unreadable": "", **bent, "bridge_id": name} for name, bent in BENTS.items()]
    bridges = [{"bridge_id": name, **RECORDS.get(name, {"item_113": "5"})} for name in (*BENTS, *RECORDS)]
    return screen_inventory(inventory(bents, bridges))


def test_it_lists_what_a_visit_can_supply_in_priority_order(results):
    survey = survey_list(results)
    rows = survey[(survey["bent_id"] != "") | (survey["bridge_id"] == "record U")]
    assert list(zip(rows["bridge_id"], rows["missing"], strict=True)) == [
        ("failing", "hammer; hammer_energy_ftlb; blows_per_inch"),
        ("no depth", "embedment_ft"),
        ("neither", "embedment_ft; scour_ft"),
        ("record U", "kind; material; pile_count; height_ft; embedment_ft; scour_ft"),
        ("no scour", "scour_ft"),
        ("no soil", "soil"),
        ("unreadable", "section_loss_pct"),
        ("traffic", "dead_load_kips"),
    ]
    assert survey["rank"].tolist() == list(range(1, len(survey) + 1))


def test_each_row_says_why(results):
    survey, bents = (
        survey_list(results).query("bent_id != ''").set_index("bridge_id"),
        results.bents.set_index("bridge_id"),
    )
    assert f"{bents.loc['no scour', 'critical_scour_ft']:.1f} ft of scour" in survey.loc["no scour", "why"]
    assert "No check fails if the piles go down" in survey.loc["no depth", "why"]
    assert survey.loc["traffic", "why"] == "Bent 2 can't be rated for traffic."
    assert "it holds only in" in survey.loc["no soil", "why"]
    assert survey.loc["failing", "to_measure"].count("Driving record") == 1
    assert survey.loc["no depth", "to_measure"] == "Embedment (ft)"


@pytest.mark.slow
def test_every_gap_is_named_in_words():
    results = screen_inventory(inventory(random_bents(5, 150)))
    survey = survey_list(results).query("bent_id != ''")
    assert len(survey) == ((results.bents["missing"] != "") | (results.bents["traffic_missing"] != "")).sum()
    assert set(survey["missing"].str.split("; ").explode()) <= set(BENT_COLUMNS)
    assert not (survey["to_measure"] + survey["why"]).str.contains(r"_|\bnan\b").any()


def of_the_bridge(bents, **bridge):
    survey = survey_list(screen_inventory(inventory(bents, [{"bridge_id": "B1", **bridge}])))
    return survey[survey["bent_id"] == ""]


def test_a_site_is_asked_for_once_where_it_would_give_the_scour():
    unscoured = {**STEEL, "scour_ft": None}
    (site,) = of_the_bridge([unscoured] * 2, span_count=1, length_ft=30).itertuples()
    assert site.missing == "q100_cfs; channel_width_ft; bank_height_ft; floodplain_width_ft; channel_slope"
    assert site.why.endswith("and settle it.")
    (site,) = of_the_bridge([unscoured, {**unscoured, "height_ft": None}], span_count=1).itertuples()
    assert site.missing.endswith("opening_width_ft")
    assert "settle" not in site.why
    assert of_the_bridge([STEEL] * 2, span_count=1).empty


def test_only_what_a_site_lacks_is_asked_for():
    site = {"q100_cfs": 900, "channel_width_ft": 20, "bank_height_ft": 5, "floodplain_width_ft": 0, "length_ft": 30}
    assert of_the_bridge([{**STEEL, "scour_ft": None}] * 2, span_count=1, **site)["missing"].tolist() == [
        "channel_slope"
    ]


def test_a_bridge_in_doubt_is_asked_for_the_rest_of_its_supports():
    assert of_the_bridge([STEEL])["missing"].tolist() == ["span_count"]
    assert "1 of its 4 supports" in of_the_bridge([STEEL], span_count=3)["why"].item()


def test_an_empty_selection(results):
    survey = survey_list(results.select(results.bridges["priority"] < 0))
    assert survey.empty
    assert tuple(survey) == COLUMNS


def test_what_to_inspect_follows_the_support():
    assert inspect_headings("abutment", "steel") == ["Every support", "Steel piles"]
    assert inspect_headings("crib", "timber") == ["Every support", "Timber culverts and cribs"]
    assert inspect_headings("", "") == list(INSPECT)
