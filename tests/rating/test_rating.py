import numpy as np
import pytest

from scour_core.rating import verdicts
from scour_core.results import screen_inventory
from tests.helpers import TIMBER, inventory, screen_bent, screen_bents

SOUND = TIMBER | {"scour_ft": 5}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, ("stable", "5", "A")),
        ({"scour_ft": 23}, ("critical", "3", "D")),
        ({"scour_ft": 23, "observed_scour_ft": 1}, ("critical", "3", "D")),
        ({"observed_scour_ft": 23}, ("critical", "2", "D")),
        ({"scour_ft": None, "observed_scour_ft": 23}, ("critical", "2", "D")),
        ({"scour_ft": None, "observed_scour_ft": 1}, ("needs_data", "6", "0")),
        ({"embedment_ft": None}, ("needs_data", "U", "U")),
        ({"height_ft": None}, ("needs_data", "6", "0")),
        ({"span_ft": None}, ("needs_data", "6", "0")),
        ({"embedment_ft": 288}, ("needs_data", "6", "0")),
        ({"bent_load_kips": 400}, ("needs_data", "6", "0")),
        ({"dead_load_kips": 400}, ("needs_data", "6", "0")),
        ({"scour_ft": None, "contraction_scour_ft": 1}, ("needs_data", "6", "0")),
        ({"material": "concrete"}, ("needs_data", "6", "0")),
        ({"unreadable": "section_loss_pct"}, ("needs_data", "6", "0")),
        ({"section_loss_pct": 21, "butt_diameter_in": 16}, ("watch", "4", "A")),
        ({"embedment_ft": 9.9, "pile_load_kips": 10}, ("watch", "4", "A")),
        ({"scour_ft": 16, "pile_load_kips": 20, "embedment_ft": 30, "soil": "stiff_clay"}, ("stable", "5", "A")),
        ({"scour_ft": 16, "soil": "stiff_clay"}, ("watch", "5", "A")),
        ({"scour_ft": 16}, ("needs_data", "6", "0")),
    ],
)
def test_status_and_suggested_codes(change, expected):
    assert tuple(screen_bent(**SOUND | change)[["status", "suggested_item_113", "suggested_bap03"]]) == expected


@pytest.mark.parametrize(
    ("change", "mode"),
    [
        ({"height_ft": None, "scour_ft": 23}, "kickout"),
        ({"embedment_ft": None, "bracing": "none", "butt_diameter_in": 8}, "buckling"),
        ({"scour_ft": None, "bracing": "none", "butt_diameter_in": 8}, "buckling"),
        ({"embedment_ft": None, "pile_load_kips": 300}, "plunging"),
        ({"hammer": None, "blows_per_inch": 0.3, "plan_capacity_tons": 40}, "plunging"),
        ({"hammer": None, "blows_per_inch": 0.3, "soil_cohesion_psf": 5000}, "plunging"),
        ({"scour_ft": None, "contraction_scour_ft": 23}, "kickout"),
    ],
)
def test_missing_data_never_hides_a_failure_that_the_known_data_shows(change, mode):
    bent = screen_bent(**SOUND | change)
    assert (bent["status"], bent[f"{mode}_status"]) == ("critical", "fail")


def test_with_no_embedment_left_every_mode_fails():
    assert set(screen_bent(**SOUND | {"scour_ft": 24}).filter(regex="^(kick|plung|buckl|push|beam).*_status")) == {
        "fail"
    }


def test_a_crib_or_culvert_that_is_not_timber_never_rates_stable():
    culvert = {"kind": "culvert", "culvert_span_ft": 4, "culvert_rise_ft": 4, "cover_ft": 3, "member_size_in": 10}
    rated = screen_bents(**culvert, embedment_ft=6, scour_ft=[1, 1, 7], material=[None, "concrete", "concrete"])
    assert rated["status"].tolist() == ["stable", "needs_data", "critical"]


def test_a_bent_with_no_scour_estimate_still_gets_its_critical_scour():
    bent = screen_bent(**SOUND | {"scour_ft": None})
    assert bent["critical_scour_ft"] == pytest.approx(screen_bent(**SOUND)["critical_scour_ft"], abs=0.05)
    assert np.isnan(bent["margin_ft"])
    assert bent["missing"] == "scour_ft"


def test_the_required_embedment_is_the_least_at_which_nothing_fails():
    given = SOUND | {"scour_ft": [2, 5, 8, 12, 15], "pile_load_kips": [50, 40, 20, 10, 30]}
    required_ft = screen_bents(**given | {"embedment_ft": None})["required_embedment_ft"]
    assert "critical" not in set(screen_bents(**given | {"embedment_ft": required_ft.tolist()})["status"])
    assert set(screen_bents(**given | {"embedment_ft": (required_ft - 0.02).tolist()})["status"]) == {"critical"}


def test_no_embedment_is_promised_to_a_bent_that_fails_however_deep_it_goes():
    assert np.isnan(screen_bent(**SOUND | {"bracing": "none", "butt_diameter_in": 8})["required_embedment_ft"])


def rated_bridges(codes, bents):
    bridges = {"bridge_id": [f"B{n}" for n in range(1, len(codes) + 1)], "item_113": codes, "span_count": 3}
    return screen_inventory(inventory(bents, bridges)).bridges


def test_a_bridge_with_no_bents_shows_its_record_and_suggests_nothing():
    meanings = {
        "critical": "0123",
        "watch": "47",
        "needs_data": ["U", "T", "6", ""],
        "stable": "589",
        "not_over_water": "N",
    }
    bridges = rated_bridges(["5", *(code for codes in meanings.values() for code in codes)], [SOUND]).iloc[1:]
    assert bridges["status"].tolist() == [status for status, codes in meanings.items() for _ in codes]
    assert set(bridges["basis"]) == {"recorded"}
    assert set(bridges["suggested_item_113"]) == {""}


def test_a_bridge_takes_its_worst_bent_and_says_what_that_covers():
    bridge = rated_bridges(["8"], [SOUND, SOUND | {"scour_ft": 23}]).iloc[0]
    assert (bridge["status"], bridge["basis"], bridge["governing_bent"]) == ("critical", "screened", "2")
    assert (bridge["recorded_item_113"], bridge["suggested_item_113"]) == ("8", "3")
    assert "record says stable" in bridge["disagreement"]
    assert "2 of its 4 supports" in verdicts.coverage(bridge)


def test_a_recorded_critical_code_stands_whatever_the_screening_says():
    bridge = rated_bridges(["3"], [SOUND] * 4).iloc[0]
    assert (bridge["status"], bridge["suggested_item_113"]) == ("critical", "5")
    assert bridge["disagreement"]


def test_an_unknown_foundation_on_record_stands_until_every_support_is_entered():
    assert rated_bridges(["U"], [SOUND] * 3)["at_risk"][0]
    assert not rated_bridges(["U"], [SOUND] * 4)["at_risk"][0]


def test_a_support_that_fails_today_leads_the_verdict():
    results = screen_inventory(inventory([SOUND | {"scour_ft": 23}, SOUND | {"observed_scour_ft": 19}]))
    trigger, governing = results.bridge("B1")["verdict"].split(" ft. ", 1)
    assert trigger.startswith("Closure trigger passed at Bent 2: 19.0 ft of scour is measured")
    assert governing.startswith("Bent 1 ")


def test_verdicts_in_sentences():
    given = SOUND | {"hammer_energy_ftlb": 12_000, "scour_ft": 15, "soil": "stiff_clay"}
    assert verdicts.bent_verdict(screen_bent(**given)) == "Bent 1 plunges at 15.7 ft of scour; 15.0 ft is expected."
    unknown = verdicts.bent_verdict(screen_bent(**given | {"embedment_ft": None}))
    assert unknown == "Bent 1 has an unknown foundation. No check fails if the piles go down 22.9 ft."
