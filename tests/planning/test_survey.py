import pytest

from scour_core.fields import BENT_COLUMNS
from scour_core.planning.survey import COLUMNS, INSPECT, inspect_headings, survey_list
from scour_core.results import screen_inventory
from tests.helpers import STEEL, TIMBER, inventory
from tests.planning.cases import random_bents

BENTS = {
    "complete": STEEL,
    "traffic": TIMBER,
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
    bridges = [{"bridge_id": name, **RECORDS.get(name, {})} for name in (*BENTS, *RECORDS)]
    return screen_inventory(inventory(bents, bridges))


def test_it_lists_what_a_visit_can_supply_in_priority_order(results):
    survey = survey_list(results)
    assert list(zip(survey["bridge_id"], survey["missing"], strict=True)) == [
        ("failing", "hammer; hammer_energy_ftlb; blows_per_inch"),
        ("no depth", "embedment_ft"),
        ("neither", "embedment_ft; scour_ft"),
        ("record U", "kind; material; pile_count; height_ft; embedment_ft; scour_ft"),
        ("no scour", "scour_ft"),
        ("unreadable", "section_loss_pct"),
        ("traffic", "dead_load_kips"),
    ]
    assert survey["rank"].tolist() == list(range(1, 8))


def test_each_row_says_why(results):
    survey, bents = survey_list(results).set_index("bridge_id"), results.bents.set_index("bridge_id")
    assert f"{bents.loc['no scour', 'critical_scour_ft']:.1f} ft of scour" in survey.loc["no scour", "why"]
    assert "No check fails if the piles go down" in survey.loc["no depth", "why"]
    assert survey.loc["traffic", "why"] == "Bent 2 can't be rated for traffic."
    assert survey.loc["failing", "to_measure"].count("Driving record") == 1
    assert survey.loc["no depth", "to_measure"] == "Embedment (ft)"


def test_every_gap_is_named_in_words():
    results = screen_inventory(inventory(random_bents(5, 150)))
    survey = survey_list(results)
    assert len(survey) == ((results.bents["missing"] != "") | (results.bents["traffic_missing"] != "")).sum()
    assert set(survey["missing"].str.split("; ").explode()) <= set(BENT_COLUMNS)
    assert not (survey["to_measure"] + survey["why"]).str.contains(r"_|\bnan\b").any()


def test_an_empty_selection(results):
    survey = survey_list(results.select(results.bridges["priority"] < 0))
    assert survey.empty
    assert tuple(survey) == COLUMNS


def test_what_to_inspect_follows_the_support():
    assert inspect_headings("abutment", "steel") == ["Every support", "Steel piles"]
    assert inspect_headings("crib", "timber") == ["Every support", "Timber culverts and cribs"]
    assert inspect_headings("", "") == list(INSPECT)
