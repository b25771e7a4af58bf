"""What is kept of a plan of action, and what the project fills in."""

from dataclasses import replace
from datetime import date

import pytest

from scour_core.errors import InputError
from scour_core.planning import action_plan
from scour_core.planning.action_plan import entered, filled, prefilled, put
from scour_core.results import screen_inventory
from tests.helpers import TIMBER, inventory

SITE = {"q2_cfs": 800, "q100_cfs": 9000, "channel_width_ft": 30, "bank_height_ft": 8, "channel_slope": 0.004}


def two_bridges():
    return inventory([TIMBER | {"bridge_id": "B1"}, TIMBER | {"bridge_id": "B2"}])


def known(bent=None, **bridge):
    return prefilled(screen_inventory(inventory([TIMBER | (bent or {})], [{"bridge_id": "B1", **bridge}])), "B1")


def test_the_countys_answers_serve_every_bridge_that_has_none():
    kept = put(two_bridges(), "B1", {"telephone": " 555-0100 ", "detour_route": "By Gin Road"}, for_county=True)
    assert entered(kept, "B1") == {"telephone": "555-0100", "detour_route": "By Gin Road"}
    assert entered(kept, "B2") == {"telephone": "555-0100"}
    kept = put(put(kept, "B2", {"telephone": "555-0101"}), "B1", {"telephone": "555-0102"}, for_county=True)
    assert [entered(kept, key)["telephone"] for key in ("B1", "B2")] == ["555-0102", "555-0101"]
    assert entered(put(kept, "B2", {"telephone": ""}), "B2") == {"telephone": "555-0102"}


def test_what_is_typed_wins_over_what_is_known():
    results = screen_inventory(put(two_bridges(), "B1", {"bed": "Gravel"}))
    assert (filled(results, "B1")["bed"], filled(results, "B2")["bed"]) == ("Gravel", "Expected scour: as entered.")
    assert list(filled(results, "B1")) == list(action_plan.ITEMS)


@pytest.mark.parametrize(
    ("key", "values", "words"),
    [
        ("B9", {}, "no bridge 'B9'"),
        ("B1", {"phone": "1"}, "no item named 'phone'"),
        ("B1", {"emergency_route": "Yes; No"}, "isn't one of"),
        ("B1", {"methods": "Guessing"}, "isn't one of"),
        ("B1", {"history": "x" * 1001}, "1,001 characters"),
    ],
)
def test_what_cannot_be_kept_is_refused(key, values, words):
    with pytest.raises(InputError, match=words):
        put(two_bridges(), key, values)


def test_the_record_and_the_supports_fill_their_items():
    record = {"owner": "County", "county": "Lee", "emergency_route": "yes", "dead_end": "yes", "bc11": "4"}
    sounded = {"observed_scour_ft": 3.2, "survey_date": "2024-05-01"}
    said = known(sounded, **record, soil="stiff_clay", inspection_date=date.today().isoformat(), inspection_months=24)
    assert (said["agency"], said["emergency_route"], said["detour_route"]) == ("Lee County", "Yes", "None: a dead end")
    assert said["history"].startswith("Scour measured: 3.2 ft at Bent 1 on 2024-05-01. Recorded B.C.11 is 4")
    assert said["bed"].startswith("Bed: stiff clay.")
    assert said["next_update"].endswith(str(date.today().year + 2))
    assert "bap04" not in said
    assert known(item_113="3")["bap04"].startswith("N: required")
    assert known(inspection_date="2018-03-01", inspection_months=24)["next_update"] == "At the next routine inspection"


def test_a_closure_flow_is_given_at_the_bridge_and_at_its_gauge():
    said = known(gauge_id="02418760", gauge_area_ratio=0.5, closure_discharge_cfs=1000)
    assert said["gauge"] == "USGS gauge 02418760"
    assert said["close_at"] == "1,000 cfs at the bridge (1,515 cfs at the gauge): as the engineer set it"
    assert said["start_monitoring"].startswith("700 cfs at the bridge (1,061 cfs at the gauge)")
    assert "close_at" not in known()


def test_a_flow_worked_out_for_part_of_a_bridge_says_so():
    said = known(
        {"scour_ft": None, "embedment_ft": 12}, **SITE, floodplain_width_ft=0, opening_width_ft=50, span_count=3
    )
    assert said["close_at"].endswith("as far as it could be checked")
    assert said["bed"].endswith("for the 100-year flood.")


def test_planned_repairs_are_the_countermeasure_and_done_ones_only_without_them():
    made = two_bridges()
    done = made.records.adding(
        "repairs", bridge_key="B1", bent_id="1", remedy="bracing", done_on="2024-06-01", cost_usd="900"
    )
    planned = done.adding("repairs", bridge_key="B1", bent_id="1", remedy="riprap", cost_usd="12500")
    first, then = (prefilled(screen_inventory(replace(made, records=records)), "B1") for records in (done, planned))
    assert (first["countermeasure"], first["cost"], first["built_by"]) == (
        "Bracing at support 1",
        "$900",
        "Done 2024-06-01",
    )
    assert (then["countermeasure"], then["cost"], then["considered"]) == (
        "Riprap at support 1",
        "$12,500",
        "Riprap; Bracing",
    )
    assert "built_by" not in then
