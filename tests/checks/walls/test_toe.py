import numpy as np
import pytest

from scour_core.checks.walls import toe
from scour_core.settings import Settings
from tests.helpers import screen_bent, screen_bents, supports

# fmt: off
WALL = {
    "kind": "abutment", "material": "timber", "pile_count": 5, "height_ft": 4, "butt_diameter_in": 12, "scour_ft": 2,
    "embedment_ft": 12, "pile_load_kips": 5, "plan_capacity_tons": 30, "lagging_depth_ft": 3,
}
# fmt: on
STEEL = WALL | {"material": "steel", "butt_diameter_in": None, "section": "HP10x42"}


def held(**columns):
    piles = supports(**columns)
    return toe.loads_held(piles, piles.scour_ft, Settings())


@pytest.mark.parametrize("wall", [WALL, STEEL], ids=["timber", "steel"])
def test_the_required_embedment_is_where_the_toe_just_holds(wall):
    bent = screen_bent(**wall, soil="loose_sand")
    assert (bent["status"], bent["governing_mode"]) == ("critical", "kickout")
    assert held(**wall | {"embedment_ft": bent["required_embedment_ft"]}, soil="loose_sand") == pytest.approx(1, 0.01)


def test_an_unknown_soil_passes_only_if_both_weak_soils_would():
    short, deep = screen_bents(**WALL | {"embedment_ft": [12, 22]}).itertuples()
    assert (short.status, short.missing, deep.status) == ("needs_data", "soil", "stable")
    assert short.holds_in_soils == "medium_sand; dense_sand; medium_clay; stiff_clay"


def test_the_sources_bases_alone_keep_the_plain_rule():
    assert screen_bent(Settings(sources_bases_only=True), **WALL)["kickout_critical_scour_ft"] == pytest.approx(9.5)


def test_a_fastened_deck_holds_the_head_as_a_tie_does():
    free, tied, fastened = held(**WALL, soil="soft_clay", tied_back=["no", "yes", "no"], deck_fastened=["", "", "yes"])
    assert free < tied == fastened


def test_a_toe_that_holds_only_without_the_decks_load_is_a_caution():
    light, heavy = screen_bents(**WALL | {"pile_load_kips": [1, 50]}, soil="medium_clay").itertuples()
    assert (light.kickout_status, heavy.kickout_status) == ("pass", "caution")
    assert toe.LEANS in heavy.assumptions


def test_too_little_embedment_fails_whatever_else_is_unknown():
    rated = screen_bents(kind="abutment", material=["timber", "steel"], embedment_ft=4, scour_ft=2)
    assert rated["kickout_status"].tolist() == ["fail", "fail"]


def test_more_scour_never_helps():
    assert (np.diff(held(**WALL | {"scour_ft": np.linspace(0, 11, 23)}, soil="medium_sand")) < 0).all()


@pytest.mark.parametrize(
    ("soil", "last"), [("medium_sand", "The same under"), ("", "Pressure held if the soil is soft")]
)
def test_the_working_gives_what_is_held(soil, last):
    assert toe.CHECK.working(supports(**WALL, soil=soil), 2.0, Settings())[-1].quantity.startswith(last)


def test_a_pile_that_would_break_below_the_bed_is_not_stable():
    """By statics, with all the sand at its full strength, the moment some way down is 1.26 times what breaks it."""
    tall = {"height_ft": 15, "scour_ft": 1, "butt_diameter_in": 14, "pile_spacing_ft": 4, "embedment_ft": 35}
    bent = screen_bent(**WALL | tall, soil="dense_sand")
    assert bent[["beam_column_status", "kickout_status"]].tolist() == ["pass", "caution"]
